#include "sim/mapping/names.h"
#include "tests/capture/support/memory_file.h"
#include "tests/support/suite.h"

static const char HEADER[] =
    "$scope module top $end $var wire 1 a clk $end $var wire 1 b Channel 5 $end\n"
    "$scope module cpu $end $var wire 1 c clk $end $var wire 8 d PORTB [7:0] $end\n"
    "$var wire 4 e up [1:4] $end $var real 64 f heat $end $upscope $end $upscope $end\n"
    "$enddefinitions $end\n";

static const struct {
    const char *text;
    Line line;
    const char *error;
} LOOKUPS[] = {
    {"top.clk", {0, 0}, NULL},
    {"cpu.clk", {2, 0}, NULL},
    {"TOP.CPU.CLK", {2, 0}, NULL},
    {"#2", {2, 0}, NULL},
    {"5", {1, 0}, NULL},
    {"D5", {1, 0}, NULL},
    {"PORTB[5]", {3, 5}, NULL},
    {"up[1]", {4, 3}, NULL},
    {"clk", .error = "could be top.clk or top.cpu.clk"},
    {"PORTB", .error = "has 8 bits"},
    {"PORTB[8]", .error = "has the bits [7:0]"},
    {"heat", .error = "does not hold logic levels"},
    {"strobe", .error = "no channel is named \"strobe\""},
};

static const struct {
    char *name;
    Pin for_m5450, for_pt6961;
} NAMES[] = {
    {"SCK", PIN_CLK, PIN_CLK},
    {"CH1 MOSI", PIN_DATA, PIN_DATA},
    {"DATA ENABLE", PIN_SELECT, PIN_DATA},
    {"/stb", PIN_COUNT, PIN_SELECT},
    {"CS#", PIN_SELECT, PIN_SELECT},
    {"data_out", PIN_DATA, PIN_DOUT},
    {"RESET", PIN_RESET, PIN_COUNT},
    {"cpu_reset", PIN_COUNT, PIN_COUNT},
    {"D3", PIN_COUNT, PIN_COUNT},
    {"EN2", PIN_SELECT, PIN_COUNT},
    {"STB_12", PIN_COUNT, PIN_SELECT},
    {"DINA", PIN_DATA, PIN_DATA},
    {"END", PIN_COUNT, PIN_COUNT},
    {"VDD1", PIN_COUNT, PIN_COUNT},
};

START_TEST(typed_names) {
    Error error;
    Line line, again;
    char shortest[CHANNEL_TEXT_SIZE];
    Capture *capture =
        capture_open(memory_file(HEADER, strlen(HEADER)), &(CaptureOptions){0}, &error);
    ck_assert_int_eq(names_find(capture, LOOKUPS[_i].text, &line, &error), !LOOKUPS[_i].error);
    if (LOOKUPS[_i].error) {
        assert_contains(error.message, LOOKUPS[_i].error);
    } else {
        ck_assert_mem_eq(&line, &LOOKUPS[_i].line, sizeof line);
        names_of_line(capture, line, false, shortest);
        ck_assert(names_find(capture, shortest, &again, &error) &&
                  lines_equal(capture, line, again));
    }
    capture_close(capture);
}
END_TEST

START_TEST(usual_names) {
    Channel channel = {.name = NAMES[_i].name};
    ck_assert_int_eq(names_parse(&channel, DESIGN_M5450).pin, NAMES[_i].for_m5450);
    ck_assert_int_eq(names_parse(&channel, DESIGN_PT6961).pin, NAMES[_i].for_pt6961);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, typed_names, 0, COUNT_OF(LOOKUPS));
    tcase_add_loop_test(tests, usual_names, 0, COUNT_OF(NAMES));
}
