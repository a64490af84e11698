/* Advice as data, and the commands and the JSON that are made from it. */
#include <string.h>

#include "sim/options/candidates.h"
#include "sim/options/parse.h"
#include "sim/report/check_json.h"
#include "tests/support/suite.h"

static char printed[4096];

static FILE *open_printed(void) {
    return fmemopen(printed, sizeof printed, "w");
}

static void refuse(Error *error) {
    memset(error, 0xA5, sizeof *error);
    error_set(error, "unsure");
    Advice *advice = error_add_candidate(error, "12:34");
    advice_add(advice, "chip", "pt6961");
    advice_add(advice, "map", "clk=Channel 0");
    error_advise(error, "sample-rate", NULL);
    advice_add(error_add_candidate(error, NULL), "chip", "m5450");
    advice_add(error_add_candidate(error, "one too many"), "chip", "m5451");
    error_prefix(error, "a.vcd");
}

START_TEST(a_value_is_never_cut_short) {
    char value[ADVICE_SIZE] = "";
    size_t most = ADVICE_SIZE - sizeof "map" - 2;
    Advice advice = {0};
    memset(value, 'x', most + (size_t)_i);
    advice_add(&advice, "map", value);
    ck_assert_uint_eq(strlen(advice_value(&advice, "map")), _i ? 0 : most);
    advice_add(&advice, "chip", "m5450");
    ck_assert_pstr_eq(advice_value(&advice, "chip"), _i ? "m5450" : NULL);
}
END_TEST

START_TEST(a_candidate_is_a_whole_command) {
    char *argv[] = {"check",    "it's $x.vcd", "--map=clk=D9", "-v", "--panel",
                    "ltm-8328", "--",          "-b.vcd",       NULL};
    Options options;
    Error error;
    ck_assert(options_parse(&options, VERB_CHECK, 8, argv, &error));
    options.program = "segsim";
    refuse(&error);
    Terminal terminal = {open_printed()};
    say_candidates(&terminal, &error, &options, _i ? options.paths[1] : options.paths[0]);
    fclose(terminal.file);
    const char *file = _i ? "./-b.vcd" : "'it'\\''s $x.vcd'";
    char expected[sizeof printed];
    snprintf(expected, sizeof expected,
             "    segsim check %s --verbose --chip pt6961 --map 'clk=Channel 0'\n"
             "        would show \"12:34\"\n"
             "    segsim check %s --map clk=D9 --verbose --panel ltm-8328 --chip m5450\n",
             file, file);
    ck_assert_str_eq(printed, expected);
}
END_TEST

START_TEST(json_keeps_candidates_apart_from_other_advice) {
    Error error;
    refuse(&error);
    FILE *file = open_printed();
    ck_assert(check_json_error(file, "a.vcd", &error));
    fclose(file);
    ck_assert_ptr_nonnull(
        strstr(printed, "\"candidates\":[{\"options\":[\"--chip\",\"pt6961\",\"--map\",\"clk="
                        "Channel 0\"],\"text\":\"12:34\"},{\"options\":[\"--chip\",\"m5450\"]}]"));
    ck_assert_ptr_nonnull(strstr(printed, "\"advice\":[{\"options\":[\"--sample-rate\"]}]"));
    error_set(&error, "another");
    ck_assert_uint_eq(error.remedy_count, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_value_is_never_cut_short, 0, 2);
    tcase_add_loop_test(tests, a_candidate_is_a_whole_command, 0, 2);
    tcase_add_test(tests, json_keeps_candidates_apart_from_other_advice);
}
