/* Findings. The limits are the datasheets': CLK high for 950 ns, and DOUT valid after 300 ns. */
#include "tests/library/driver.h"

START_TEST(a_limit_is_exact) {
    Segsim *sim = open_panel("m5450", _i);
    clock_in(sim, 1, 36, 950);
    ck_assert_int_eq(segsim_check(sim), 0);
    clock_in(sim, 1, 36, 949.999);
    const SegsimFinding *finding = only_finding(sim, "clock-high");
    ck_assert_str_eq(segsim_finding_severity(finding), "error");
    ck_assert_uint_eq(segsim_finding_count(finding), 36);
    ck_assert_double_eq_tol(segsim_finding_first_ns(finding), 36 * 2950 + 1949.999, 1e-4);
    assert_contains(segsim_finding_message(finding), "frame 2");
    assert_contains(segsim_finding_message(finding), "keep CLK high");
    segsim_close(sim);
}
END_TEST

START_TEST(the_logic_level_is_checked) {
    Segsim *sim = open_panel("m5450", _i);
    ck_assert_int_eq(segsim_set_logic_v(sim, 1.8), 0);
    clock_in(sim, 1, 36, 1000);
    only_finding(sim, "input-level");
    ck_assert_int_eq(segsim_set_logic_v(sim, 5), -1);
    segsim_close(sim);
    sim = open_panel("m5450", _i);
    ck_assert_int_eq(segsim_set_logic_v(sim, 3.3), 0);
    clock_in(sim, 1, 36, 1000);
    ck_assert_int_eq(segsim_check(sim), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(a_limit_can_be_changed) {
    Segsim *sim = open_panel("m5450", _i);
    ck_assert_int_eq(segsim_set_limit_ns(sim, "clock-high", 1200), 0);
    clock_in(sim, 1, 36, 1000);
    only_finding(sim, "clock-high");
    ck_assert_int_eq(segsim_set_limit_ns(sim, "clock-high", 0), -1);
    segsim_close(sim);
    sim = open_panel("m5450", _i);
    ck_assert_int_eq(segsim_set_limit_ns(sim, "clock-high", -1), -1);
    ck_assert_int_eq(segsim_set_limit_ns(sim, "strobe-high", 1), -1);
    assert_contains(segsim_error(sim), "enable-setup");
    segsim_close(sim);
}
END_TEST

START_TEST(a_pulse_with_no_wait_is_seen) {
    Segsim *sim = open_panel("m5450", _i);
    clock_in(sim, 0x7 << 1 | 1, 36, 0);
    ck_assert_ptr_nonnull(segsim_lit(sim, 2));
    only_finding(sim, "clock-high");
    segsim_close(sim);
}
END_TEST

START_TEST(checking_does_not_end_the_run) {
    Segsim *sim = open_panel("m5450", _i);
    only_finding(sim, "no-traffic");
    clock_in(sim, 1, 20, 1000);
    ck_assert_str_eq(segsim_finding_severity(only_finding(sim, "frame-incomplete")), "warning");
    clock_in(sim, 0, 16, 1000);
    ck_assert_int_eq(segsim_check(sim), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(an_early_read_is_a_fault_with_no_key_down) {
    Segsim *sim = open_panel("pt6961", _i);
    read_keys(sim, 300);
    ck_assert_int_eq(segsim_check(sim), 0);
    ck_assert_uint_eq(read_keys(sim, 299.999), 0);
    ck_assert_uint_eq(segsim_finding_count(only_finding(sim, "early-read")), 40);
    ck_assert_uint_eq(read_keys(sim, 99), 1); /* the pull-up, before the first bit has come */
    segsim_close(sim);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_limit_is_exact, 0, 2);
    tcase_add_loop_test(tests, a_limit_can_be_changed, 0, 2);
    tcase_add_loop_test(tests, the_logic_level_is_checked, 0, 2);
    tcase_add_loop_test(tests, a_pulse_with_no_wait_is_seen, 0, 2);
    tcase_add_loop_test(tests, checking_does_not_end_the_run, 0, 2);
    tcase_add_loop_test(tests, an_early_read_is_a_fault_with_no_key_down, 0, 2);
}
