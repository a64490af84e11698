#include "sim/input/deglitch.h"
#include "tests/support/suite.h"

static Deglitch filter;
static Batch batch;

static size_t run(const Step *steps, size_t count, int64_t until_ps, bool ended) {
    memcpy(batch.steps, steps, count * sizeof *steps);
    batch.count = count;
    batch.until_ps = until_ps;
    batch.ended = ended;
    return deglitch_run(&filter, &batch);
}

START_TEST(only_pulses_under_the_limit_go) {
    const Step in[] = {{0, 0, 0}, {100, 1, 0}, {105, 3, 0}, {109, 2, 0}, {115, 0, 0}};
    const Step out[] = {{0, 0, 0}, {105, 2, 0}, {115, 0, 0}};
    filter = (Deglitch){.limit_ps = 10};
    ck_assert_uint_eq(run(in, COUNT_OF(in), 115, true), COUNT_OF(out));
    ck_assert_mem_eq(filter.out, out, sizeof out);
    ck_assert_uint_eq(filter.removed, 1);
}
END_TEST

START_TEST(an_edge_waits_for_the_next_batch) {
    filter = (Deglitch){.limit_ps = 10};
    ck_assert_uint_eq(run((Step[]){{0, 0, 0}, {100, 1, 0}}, 2, 104, false), 1);
    ck_assert_int_eq(batch.until_ps, 100);
    ck_assert_uint_eq(run((Step[]){{105, 0, 0}, {200, 1, 0}}, 2, 300, false), 1);
    ck_assert_int_eq(filter.out[0].t_ps, 200);
    ck_assert_int_eq(batch.until_ps, 300);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, only_pulses_under_the_limit_go);
    tcase_add_test(tests, an_edge_waits_for_the_next_batch);
}
