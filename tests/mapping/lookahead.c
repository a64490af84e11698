/* Files long enough to be read on the second thread. */
#include <stdio.h>

#include "sim/input/lookahead.h"
#include "tests/capture/support/memory_file.h"
#include "tests/support/suite.h"

enum { EDGES = 200000 };

static Lookahead *lookahead;
static Error error;

static void open_square_wave(const char *ending) {
    static char text[16 * EDGES];
    size_t size =
        (size_t)sprintf(text, "$timescale 1ps $end $var wire 1 ! A $end $enddefinitions $end\n");
    for (int edge = 0; edge < EDGES; edge++)
        size += (size_t)sprintf(text + size, "#%d %d!\n", edge, edge % 2);
    size += (size_t)sprintf(text + size, "%s", ending);
    lookahead = lookahead_open(memory_file(text, size), &(CaptureOptions){0}, 0, &error);
    ck_assert_ptr_nonnull(lookahead);
    ck_assert(capture_select(lookahead->capture, &(Line){0, 0}, 1, &error));
}

/* Returns how many steps came, each at its own place. */
static int64_t read_up_to(int64_t most) {
    int64_t count = 0;
    static Batch batch;
    for (batch.ended = false;
         count < most && !batch.ended && lookahead_read(lookahead, &batch, &error);)
        for (size_t i = 0; i < batch.count; i++)
            count += batch.steps[i].t_ps == count && batch.steps[i].levels == (uint32_t)count % 2;
    lookahead_close(lookahead);
    return count;
}

START_TEST(what_was_looked_at_is_read_too) {
    open_square_wave("");
    ck_assert(lookahead_look(lookahead, &error) && lookahead_look(lookahead, &error));
    ck_assert_int_eq(read_up_to(INT64_MAX), EDGES);
}
END_TEST

START_TEST(an_error_crosses_the_threads) {
    open_square_wave("oops\n");
    read_up_to(INT64_MAX);
    assert_contains(error.message, "line 200002");
}
END_TEST

START_TEST(closing_early_stops_the_thread) {
    open_square_wave("");
    ck_assert_int_lt(read_up_to(EDGES / 8), EDGES);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, what_was_looked_at_is_read_too);
    tcase_add_test(tests, an_error_crosses_the_threads);
    tcase_add_test(tests, closing_early_stops_the_thread);
}
