/* The datasheets' figures: limits and input levels. */
#include "models/chips.h"
#include "models/m5450/datasheet.h"
#include "models/pt6961/datasheet.h"
#include "models/pt6961/transfer.h"
#include "tests/support/suite.h"

static const char *const RULES[] = {"clock-high",  "clock-low",       "clock-period",
                                    "data-setup",  "data-hold",       "enable-setup",
                                    "strobe-high", "clock-to-strobe", "read-wait"};

static const struct {
    const char *name;
    int64_t limit_ns[COUNT_OF(RULES)];
} CHIPS[] = {
    {"m5450", {950, 950, 2000, 300, 300, 100, 0, 0, 0}},
    {"m5451", {950, 950, 2000, 300, 300, 0, 0, 0, 0}},
    {"pt6961", {400, 400, 0, 100, 100, 0, 1000, 1000, 1000}},
    {"pt6964", {400, 400, 0, 100, 100, 0, 1000, 1000, 1000}},
    {"tm1628", {500, 500, 1000, 100, 100, 0, 1000, 1000, 2000}},
    {"tm1638", {400, 400, 1000, 100, 100, 0, 1000, 1000, 1000}},
    {"tm1668", {500, 500, 1000, 100, 100, 0, 1000, 1000, 2000}},
    {"fd628", {500, 500, 1000, 100, 100, 0, 1000, 1000, 1000}},
    {"aip1628", {400, 400, 1000, 100, 100, 0, 1000, 1000, 1000}},
    {"tm1618", {400, 400, 1000, 100, 100, 0, 1000, 1000, 1000}},
    {"aip1618", {400, 400, 1000, 100, 100, 0, 1000, 1000, 1000}},
    {"tm1620", {500, 500, 1000, 100, 100, 0, 1000, 1000, 0}},
};

START_TEST(timing_limits_are_the_datasheets) {
    const Chip *chip = chip_find(CHIPS[_i].name);
    ck_assert_ptr_eq(chip, chip_at((size_t)_i));
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        ck_assert_int_lt(rule_find(RULES[i]), RULE_COUNT);
        ck_assert_int_eq(chip->limit_ps[rule_find(RULES[i])], CHIPS[_i].limit_ns[i] * 1000);
    }
}
END_TEST

START_TEST(names_are_found_in_any_case) {
    ck_assert_ptr_eq(chip_find("PT6961"), PT6961_CHIPS);
    ck_assert_ptr_eq(chip_find("MM5451"), &M5450_CHIPS[1]);
    ck_assert_ptr_null(chip_find(""));
    ck_assert_ptr_null(chip_find("max7219"));
    ck_assert_ptr_null(chip_at(COUNT_OF(CHIPS)));
    ck_assert_int_eq(rule_find("clock"), RULE_COUNT);
}
END_TEST

START_TEST(the_families_name_and_need_different_pins) {
    ck_assert_str_eq(chip_pin_label(chip_find("m5450"), PIN_SELECT), "EN");
    ck_assert_str_eq(chip_pin_label(chip_find("tm1638"), PIN_SELECT), "STB");
    ck_assert_uint_eq(chip_required_pins(chip_find("m5450")), CLK_BIT | DATA_BIT);
    ck_assert_uint_eq(chip_required_pins(chip_find("pt6961")), CLK_BIT | DATA_BIT | SELECT_BIT);
    ck_assert(chip_find("pt6964")->matrix.one_data_pin &&
              !chip_find("pt6961")->matrix.one_data_pin);
}
END_TEST

START_TEST(mode_2_scans_six_grids) {
    ck_assert_uint_eq(chip_find("pt6961")->matrix.modes[2].grids, 6);
}
END_TEST

static void assert_levels(const Chip *chip, double vdd_v, double low_v, double high_v) {
    InputLevels found = design_of(chip)->input_levels(chip, vdd_v);
    ck_assert_double_eq_tol(found.low_v, low_v, 1e-9);
    ck_assert_double_eq_tol(found.high_v, high_v, 1e-9);
}

START_TEST(input_levels_follow_the_supply) {
    assert_levels(chip_find("m5450"), 5.25, 0.8, 2.2);
    assert_levels(chip_find("m5450"), 9, 0.8, 7);
    assert_levels(chip_find("pt6961"), 5, 1.5, 4);
    assert_levels(chip_find("pt6961"), 4.5, 1.35, 3.6);
    assert_levels(chip_find("tm1638"), 5, 1.5, 3.5);
    assert_levels(chip_find("fd628"), 5, 1.5, 3.5);
    assert_levels(chip_find("aip1618"), 5, 1, 3.5);
}
END_TEST

START_TEST(parts_without_a_row_are_marked_as_assumed) {
    ck_assert_ptr_eq(chip_find("SM1628"), chip_find("tm1628"));
    ck_assert_ptr_eq(chip_find("aip1617"), chip_find("tm1628"));
    ck_assert_ptr_nonnull(strstr(chip_assumption("AiP1617"), "assumed"));
    ck_assert_ptr_null(chip_assumption("tm1628"));
}
END_TEST

START_TEST(data_may_follow_a_write_command) {
    ck_assert(transfer_is_sensible((uint8_t[]){0x40, 0x06}, 17));
    ck_assert(transfer_is_sensible((uint8_t[]){0x44, 0x06}, 2));
    ck_assert(!transfer_is_sensible((uint8_t[]){0x40, 0x06}, 18));
    ck_assert(!transfer_is_sensible((uint8_t[]){0x8F, 0x06}, 2));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, timing_limits_are_the_datasheets, 0, COUNT_OF(CHIPS));
    tcase_add_test(tests, names_are_found_in_any_case);
    tcase_add_test(tests, the_families_name_and_need_different_pins);
    tcase_add_test(tests, parts_without_a_row_are_marked_as_assumed);
    tcase_add_test(tests, data_may_follow_a_write_command);
    tcase_add_test(tests, mode_2_scans_six_grids);
    tcase_add_test(tests, input_levels_follow_the_supply);
}
