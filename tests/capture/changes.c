#include "sim/capture/binary/changes.h"
#include "tests/support/suite.h"

enum { SAMPLES = 700, ROOM = 3 * BLOCK_BYTES };

static void compare_with_plain_loop(ChangeFinder *find, const char *bytes, const uint8_t *mask,
                                    size_t unit) {
    Stencil stencil = stencil_of(mask, unit);
    uint32_t offsets[ROOM];
    for (size_t left = SAMPLES * unit; left;) {
        ChangeSearch search = {.bytes = bytes, .size = left, .offsets = offsets, .room = ROOM};
        find(&stencil, &search);
        ck_assert(search.size && search.size <= left && search.size % unit == 0);
        size_t count = 0;
        bool same = search.count <= ROOM;
        for (size_t at = 0; at < search.size; at++)
            if ((uint8_t)(bytes[at] ^ (bytes - unit)[at]) & mask[at % unit])
                same = same && count < search.count && offsets[count++] == at;
        ck_assert(same && count == search.count);
        bytes += search.size;
        left -= search.size;
    }
}

START_TEST(every_finder_agrees_with_a_plain_loop) {
    static char bytes[(SAMPLES + 2) * MAX_UNIT_BYTES];
    size_t unit = (size_t)_i;
    uint64_t seed = unit;
    uint8_t mask[MAX_UNIT_BYTES];
    for (uint64_t rarity = 1; rarity < 1000; rarity *= 7) {
        for (size_t i = 0; i < unit; i++)
            mask[i] = (uint8_t)random_next(&seed);
        for (size_t i = unit; i < sizeof bytes; i++)
            bytes[i] = (char)(bytes[i - unit] ^
                              (random_next(&seed) % rarity ? 0 : 1 << random_next(&seed) % 8));
        for (size_t i = 0; change_finder(i); i++)
            compare_with_plain_loop(change_finder(i), bytes + unit, mask, unit);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_finder_agrees_with_a_plain_loop, 1, MAX_UNIT_BYTES + 1);
}
