/* Pins in, and the display and keys out. `_i` picks the engine. */
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "tests/library/driver.h"

START_TEST(a_frame_lights_its_outputs) {
    Segsim *sim = open_panel("ltm-8522", _i), *other = open_panel("ltm-8522", _i);
    uint64_t frame = (0x86 | 0x6D << 8 | 1 << 24) << 1 | 1;
    clock_in(sim, frame, 35, 1000);
    ck_assert_ptr_null(segsim_lit(sim, 0));
    clock_in(sim, 0, 1, 1000);
    ck_assert_str_eq(segsim_text(sim), "1.5 ");
    ck_assert(segsim_shows(sim, "1.S") && !segsim_shows(sim, "15"));
    ck_assert_str_eq(segsim_lit(sim, 0), "1.B");
    ck_assert_str_eq(segsim_lit(sim, 8), "OUT25");
    ck_assert_ptr_null(segsim_lit(sim, 9));
    ck_assert_double_eq(segsim_now_ns(sim), 36 * 3000);
    ck_assert_str_eq(segsim_text(other), "   ");
    segsim_set_pin(sim, SEGSIM_VDD, 0);
    ck_assert_str_eq(segsim_text(sim), "   ");
    segsim_close(sim);
    segsim_close(other);
}
END_TEST

START_TEST(a_long_low_on_brt_blanks_the_display) {
    Segsim *sim = open_panel("ltm-8522", _i), *preset = open_panel("tsm5052", _i);
    for (int clock = 0; clock < 36; clock++) {
        segsim_set_pin(sim, SEGSIM_DATA, clock < 8);
        segsim_wait_ns(sim, 1000);
        segsim_set_pin(sim, SEGSIM_CLK, 1);
        segsim_wait_ns(sim, 1000);
        segsim_set_pin(sim, SEGSIM_CLK, 0);
    }
    ck_assert_str_eq(segsim_text(sim), "8  ");
    ck_assert_int_eq(segsim_set_pin(sim, SEGSIM_BRT, 0), 0);
    segsim_wait_ns(sim, 5e6);
    ck_assert_str_eq(segsim_text(sim), "8  ");
    segsim_wait_ns(sim, 50e6);
    ck_assert_str_eq(segsim_text(sim), "   ");
    segsim_set_pin(sim, SEGSIM_BRT, 1);
    ck_assert_str_eq(segsim_text(sim), "8  ");
    ck_assert_int_eq(segsim_set_pin(preset, SEGSIM_BRT, 0), -1);
    assert_contains(segsim_error(preset), "preset current");
    segsim_close(sim);
    segsim_close(preset);
}
END_TEST

START_TEST(keys_come_back_on_dout) {
    Segsim *sim = open_panel("pt6961", _i);
    ck_assert_int_eq(segsim_press(sim, "KS1.K2", 1), 0);
    ck_assert_uint_eq(read_keys(sim, 300), 0); /* not scanned yet */
    segsim_press(sim, "KS10.K3", 1);
    segsim_wait_ns(sim, 20e6);
    ck_assert_uint_eq(read_keys(sim, 300), 0x2000000002);
    segsim_press(sim, "KS1.K2", 0);
    segsim_wait_ns(sim, 20e6);
    ck_assert_uint_eq(read_keys(sim, 300), 0x2000000000);
    ck_assert_int_eq(segsim_read_dout(sim), 1);
    ck_assert_int_eq(segsim_check(sim), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(a_transfer_may_begin_at_once) {
    Segsim *sim = open_panel("tofd-5465", _i);
    TRANSFER(sim, "\xC0\x06\0\x5B\0\x4F\0\x66\0");
    TRANSFER(sim, "\x8F");
    ck_assert_str_eq(segsim_text(sim), "1234");
    segsim_close(sim);
}
END_TEST

START_TEST(the_vcd_keeps_every_edge) {
    char path[] = "/tmp/segsim-XXXXXX", text[1000] = "";
    int fd = mkstemp(path);
    Segsim *sim = open_panel("m5450", _i);
    segsim_wait_ns(sim, 62.5);
    segsim_set_pin(sim, SEGSIM_CLK, 1);
    segsim_set_pin(sim, SEGSIM_CLK, 0);
    segsim_wait_ns(sim, 100);
    ck_assert_int_eq(segsim_save_vcd(sim, path), 0);
    close(fd);
    fd = open(path, O_RDONLY);
    ck_assert_int_gt(read(fd, text, sizeof text - 1), 0);
    unlink(path);
    close(fd);
    assert_contains(text, " A CLK ");
    assert_contains(text, "#62500\n1A\n#62501\n0A\n#162500\n");
    segsim_close(sim);
}
END_TEST

static void assert_fails(Segsim *sim, int result, const char *words) {
    ck_assert_int_eq(result, -1);
    assert_contains(segsim_error(sim), words);
}

/* Recorded, its 3.6 million edges would take 58 MB. */
START_TEST(a_run_that_is_not_recorded_does_not_grow) {
    struct rusage before, after;
    Segsim *sim = open_panel("ltm-8522", false);
    clock_in(sim, 0x06 << 1 | 1, 36, 1000);
    ck_assert_int_eq(segsim_stop_recording(sim), 0);
    segsim_set_call_ns(sim, 1000);
    getrusage(RUSAGE_SELF, &before);
    for (int edge = 0; edge < 3600000; edge++)
        segsim_set_pin(sim, SEGSIM_CLK, ~edge & 1);
    getrusage(RUSAGE_SELF, &after);
    ck_assert_int_lt(after.ru_maxrss - before.ru_maxrss, 8000); /* KiB */
    clock_in(sim, 0x5B << 1 | 1, 36, 1000);
    ck_assert_str_eq(segsim_text(sim), "2  ");
    ck_assert_int_eq(segsim_check(sim), 0);
    assert_fails(sim, segsim_save_vcd(sim, "/dev/null"), "segsim_stop_recording");
    segsim_close(sim);
}
END_TEST

START_TEST(misuse_is_an_error_and_a_finding) {
    Segsim *sim = open_panel("ltm-8522", _i);
    clock_in(sim, 1, 36, 1000);
    ck_assert_str_eq(segsim_error(sim), "");
    assert_fails(sim, segsim_set_pin(sim, SEGSIM_STB, 1), "has no pin SEGSIM_STB");
    assert_fails(sim, segsim_set_pin(sim, -1, 1), "is no pin");
    assert_fails(sim, segsim_set_pin(sim, 8, 1), "is no pin");
    assert_fails(sim, segsim_wait_ns(sim, -1), "cannot wait");
    assert_fails(sim, segsim_wait_ns(sim, NAN), "cannot wait");
    assert_fails(sim, segsim_wait_ns(sim, 1e30), "cannot wait");
    assert_fails(sim, segsim_read_dout(sim), "has no DOUT");
    assert_fails(sim, segsim_press(sim, NULL, 1), "key");
    assert_fails(sim, segsim_use_gates(sim), "before any wait");
    assert_fails(sim, segsim_save_vcd(sim, "/dev/full"), "cannot write /dev/full");
    ck_assert_int_eq(segsim_shows(sim, "12345"), 0);
    const SegsimFinding *finding = only_finding(sim, "failed-call");
    ck_assert_uint_eq(segsim_finding_count(finding), 11);
    assert_contains(segsim_finding_message(finding), "SEGSIM_STB");
    segsim_close(sim);
}
END_TEST

START_TEST(a_failed_open_is_safe_to_use) {
    char error[200], small[4];
    ck_assert_ptr_null(segsim_open(NULL, NULL, 0));
    ck_assert_ptr_null(segsim_open("nothing", small, sizeof small));
    Segsim *sim = segsim_open("ltm-8552", error, sizeof error);
    assert_contains(error, "ltm-8552");
    assert_fails(sim, segsim_set_pin(sim, SEGSIM_CLK, 1), "NULL");
    ck_assert_int_eq(segsim_wait_ns(sim, 1) + segsim_read_dout(sim) + segsim_press(sim, "", 1) +
                         segsim_use_gates(sim) + segsim_set_limit_ns(sim, "", 1) +
                         segsim_check(sim) + segsim_save_vcd(sim, "") + segsim_set_call_ns(sim, 1) +
                         segsim_stop_recording(sim),
                     -9);
    ck_assert(!*segsim_text(sim) && !segsim_shows(sim, "") && !segsim_lit(sim, 0));
    ck_assert_str_eq(segsim_finding_rule(segsim_finding(sim, 0)), "");
    segsim_close(sim);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_frame_lights_its_outputs, 0, 2);
    tcase_add_loop_test(tests, a_long_low_on_brt_blanks_the_display, 0, 2);
    tcase_add_loop_test(tests, keys_come_back_on_dout, 0, 2);
    tcase_add_loop_test(tests, a_transfer_may_begin_at_once, 0, 2);
    tcase_add_loop_test(tests, the_vcd_keeps_every_edge, 0, 2);
    tcase_add_loop_test(tests, misuse_is_an_error_and_a_finding, 0, 2);
    tcase_add_test(tests, a_run_that_is_not_recorded_does_not_grow);
    tcase_add_test(tests, a_failed_open_is_safe_to_use);
}
