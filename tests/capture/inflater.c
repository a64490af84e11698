#include <zlib.h>

#include "sim/capture/zip/inflater.h"
#include "tests/support/suite.h"

enum { SIZE = 200000, ZLIB_HEADER_SIZE = 2 };

START_TEST(any_size_of_piece_gives_the_same_bytes) {
    static char plain[SIZE], packed[2 * SIZE], out[SIZE + 1];
    uint64_t seed = 1;
    for (size_t i = 1; i < SIZE; i++)
        plain[i] = (char)(random_next(&seed) % 20 ? plain[i - 1] : (char)random_next(&seed));
    uLongf packed_size = sizeof packed;
    ck_assert_int_eq(compress((Bytef *)packed, &packed_size, (Bytef *)plain, SIZE), Z_OK);
    Inflater *inflater = inflater_new();
    for (size_t piece = 1; piece < SIZE; piece *= 17) {
        InflateBuffers flow = {.in = packed + ZLIB_HEADER_SIZE, .out = out};
        InflateResult result = INFLATE_MORE;
        for (inflater_reset(inflater); result == INFLATE_MORE;) {
            flow.in_end = flow.in + min_size(piece, (size_t)(packed + packed_size - flow.in));
            flow.out_end = flow.out + min_size(piece, (size_t)(out + sizeof out - flow.out));
            result = inflater_run(inflater, &flow);
        }
        ck_assert_int_eq(result, INFLATE_END);
        ck_assert_int_eq(flow.out - out, SIZE);
        ck_assert_mem_eq(out, plain, SIZE);
    }
    inflater_free(inflater);
}
END_TEST

START_TEST(a_reserved_block_type_is_damage) {
    char in[16] = {0x07}, out[16];
    Inflater *inflater = inflater_new();
    inflater_reset(inflater);
    ck_assert_int_eq(inflater_run(inflater, &(InflateBuffers){in, in + 16, out, out + 16}),
                     INFLATE_DAMAGED);
    inflater_free(inflater);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, any_size_of_piece_gives_the_same_bytes);
    tcase_add_test(tests, a_reserved_block_type_is_damage);
}
