/* Traffic that is a display's, and traffic that only resembles it, with no names to go by. */
#include <stdlib.h>

#include "models/chips.h"
#include "models/pt6961/datasheet.h"
#include "sim/identify/detect.h"
#include "tests/support/suite.h"

#define ONE "101100000110110101111001001100110000"
#define TWO "110110110101111101110000011111110101"
#define ZEROS "000000000000000000000000000000000000"

/* 0 and 1 are clocked bits, and a space is a pause. [ and ] lower and raise the select line.
 * S and P are I2C's start and stop. <hh is a byte, least significant bit first. */
static const struct {
    const char *traffic;
    const Chip *chip, *if_told; /* what is found unaided, and with the chip given */
    bool selects;
} CASES[] = {
    {ONE, M5450_CHIPS, M5450_CHIPS, false},
    {ZEROS " " ONE " " TWO, M5450_CHIPS, M5450_CHIPS, false},
    {"0000" ONE " 0000" TWO, M5450_CHIPS, M5450_CHIPS, false},
    {ONE TWO ONE TWO ONE TWO ONE TWO ONE TWO, M5450_CHIPS, M5450_CHIPS, false},
    {"111111111111111111111111111111111111"
     "110000000000000000000000000000000001"
     "100000000000000000000000000000000000",
     M5450_CHIPS, M5450_CHIPS, false},
    {"[" ONE "] [" TWO "]", M5450_CHIPS, M5450_CHIPS, true},
    {"[" ONE "] 1101 [" TWO "] 10010111 ", M5450_CHIPS, M5450_CHIPS, true},
    /* Frames for a second display, and a line that only toggles after each frame. */
    {"[" ONE "] " TWO " [" TWO "] " ONE " [" ONE "]", M5450_CHIPS, M5450_CHIPS, true},
    {ONE "[ " TWO "] " ONE "[ " ONE "] " TWO "[ " TWO "]", M5450_CHIPS, M5450_CHIPS, false},
    {"000" ONE ZEROS ZEROS TWO ZEROS, NULL, M5450_CHIPS, false},
    {"S" ONE "0P S" TWO "0P S" ONE "0P", NULL, NULL, false},
    {"101010101010101010101010101010101010101010101010101010101010101010101010", NULL, NULL, false},
    {"[<40] [<c0<06<5b] [<8f]", PT6961_CHIPS, PT6961_CHIPS, true},
    {"[<c0<06<00<5b<00<4f] [<c0<66<00<6d<00<7d]", PT6961_CHIPS, PT6961_CHIPS, true},
    {"[<8f]", NULL, PT6961_CHIPS, true},
    {"[<40] [<c0<01<02<03<04<05<06<07<08<09<0a<0b<0c<0d<0e<0f<10] [<8f] [<42<00<00<00<00]",
     PT6961_CHIPS, NULL, true},
    /* A flash memory is read. */
    {"[<c0<00<08<00<ff<ff<ff<ff] [<c0<00<04<00<ff<ff<ff<ff]", NULL, NULL, true},
};

static Step steps[4096];
static size_t step_count;

static void set(uint32_t line, bool level, int64_t after_us) {
    Step step = steps[step_count - 1];
    step.t_ps += after_us * PS_PER_US;
    step.levels = (step.levels & ~line) | (level ? line : 0);
    steps[step_count++] = step;
}

static void send_bit(bool bit) {
    set(CLK_BIT, false, 2);
    set(DATA_BIT, bit, 1);
    set(CLK_BIT, true, 1);
}

static void send(const char *traffic) {
    steps[0] = (Step){0, CLK_BIT | SELECT_BIT | (*traffic == 'S' ? DATA_BIT : 0), 0};
    for (step_count = 1; *traffic; traffic++) {
        if (*traffic == '<') {
            unsigned long byte = strtoul(traffic + 1, NULL, 16);
            for (unsigned bit = 0; bit < 8; bit++)
                send_bit(bit_of(byte, bit));
            traffic += 2;
        } else if (*traffic == '0' || *traffic == '1') {
            send_bit(*traffic == '1');
        } else if (*traffic == ' ') {
            set(0, false, 1000);
        } else {
            set(strchr("SP", *traffic) ? DATA_BIT : SELECT_BIT, strchr("P]", *traffic), 2);
        }
    }
}

static void expect(const Chip *told, const Chip *chip, bool selects) {
    Evidence evidence = {.steps = steps, .count = step_count, .complete = true, .trusted = told};
    for (DesignId design = DESIGN_M5450; design <= DESIGN_PT6961; design++)
        for (Pin pin = 0; pin <= PIN_SELECT; pin++)
            evidence.candidates[design][pin] = !told || told->design == design ? PIN_BITS : 0;
    static Clock clock;
    Ranking ranking;
    detect(&evidence, &clock, &ranking);
    ck_assert_ptr_eq(ranking.count ? ranking.items[0].chip : NULL, chip);
    if (!chip)
        return;
    const int lines[] = {PIN_CLK, PIN_DATA, selects ? PIN_SELECT : NO_LINE};
    ck_assert_mem_eq(ranking.items[0].lines, lines, sizeof lines);
    ck_assert_ptr_null(ranking_rival(&ranking, 0));
}

START_TEST(by_behaviour) {
    send(CASES[_i].traffic);
    expect(NULL, CASES[_i].chip, CASES[_i].selects);
    if (CASES[_i].if_told)
        expect(CASES[_i].if_told, CASES[_i].if_told, CASES[_i].selects);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, by_behaviour, 0, COUNT_OF(CASES));
}
