/* The built-in modules against their datasheets. Every expected value is typed in from those. */
#include <stdio.h>

#include "panels/catalog.h"
#include "tests/panels/support/panels.h"

#define DIGIT_1 "1.A 1.B 1.C 1.D 1.E 1.F 1.G "
#define DIGIT_2 "2.A 2.B 2.C 2.D 2.E 2.F 2.G "
#define DIGIT_3 "3.A 3.B 3.C 3.D 3.E 3.F 3.G "
#define DIGIT_4 "4.A 4.B 4.C 4.D 4.E 4.F 4.G "
#define ALPHANUMERIC                                                                               \
    DIGIT_2 "2.H 2.K 2.M 2.N 2.R 2.S 2.T " DIGIT_1                                                 \
            "1.H 1.K 1.M 1.N 1.R 1.S 1.T 1.DP 2.DP OUT31 OUT32 OUT33 OUT34"

/* The LED on each serial bit from bit 1; or, after each |, on the next grid from SG1. */
static const struct {
    const char *name, *chip, *leds;
} WIRING[] = {
    {"ltm-8522", "m5450",
     DIGIT_1 "1.DP " DIGIT_2 "2.DP " DIGIT_3
             "3.DP OUT25 OUT26 OUT27 OUT28 OUT29 OUT30 OUT31 OUT32 OUT33 OUT34"},
    {"ltm-8529", "m5450",
     "1.B 1.C 1.G 1.H 1.J 1.DP " DIGIT_2 "2.DP OUT15 OUT16 OUT17 OUT18 OUT19 OUT20 OUT21 OUT22"},
    {"ltm-8530", "m5450",
     DIGIT_1 "1.DP " DIGIT_2 "2.DP OUT17 OUT18 OUT19 OUT20 OUT21 OUT22 OUT23 OUT24"},
    {"ltm-8647", "m5450", ALPHANUMERIC},
    {"bd-e522", "m5450", ALPHANUMERIC},
    {"tsm5052", "m5450", DIGIT_1 "- " DIGIT_2},
    {"tsm5252", "m5450", DIGIT_1 "- " DIGIT_2},
    {"tsm5752", "m5450", DIGIT_1 "- " DIGIT_2},
    {"ltm-0305", "pt6961",
     "1.A 1.B 1.C 1.D 1.E 1.F 1.G 1.DP 8.A 9.A 8.DP | "
     "2.A 2.B 2.C 2.D 2.E 2.F 2.G 2.DP 8.B 9.B 9.DP | "
     "3.A 3.B 3.C 3.D 3.E 3.F 3.G 3.DP 8.C 9.C | 4.A 4.B 4.C 4.D 4.E 4.F 4.G 4.DP 8.D 9.D | "
     "5.A 5.B 5.C 5.D 5.E 5.F 5.G 5.DP 8.E 9.E | 6.A 6.B 6.C 6.D 6.E 6.F 6.G 6.DP 8.F 9.F | "
     "7.A 7.B 7.C 7.D 7.E 7.F 7.G 7.DP 8.G 9.G"},
    {"ltm-8328", "m5450", DIGIT_1 "1.DP " DIGIT_2 "2.DP " DIGIT_3 "3.DP " DIGIT_4 "4.DP"},
    {"tofd-5465", "pt6961", DIGIT_1 "2.COLON1 | " DIGIT_2 "2.COLON2 | " DIGIT_3 "| " DIGIT_4},
    {"dvd-7digit", "pt6961",
     "- 1.E 2.E 3.E 4.E 5.E 6.E 7.E | - 1.B 2.B 3.B 4.B 5.B 6.B 7.B | "
     "- 1.C 2.C 3.C 4.C 5.C 6.C 7.C | - 1.F 2.F 3.F 4.F 5.F 6.F 7.F | "
     "- 1.D 2.D 3.D 4.D 5.D 6.D 7.D | - 1.A 2.A 3.A 4.A 5.A 6.A 7.A | "
     "- 1.G 2.G 3.G 4.G 5.G 6.G 7.G"},
    {"led-and-key", "tm1638",
     DIGIT_1 "1.DP LED1 | " DIGIT_2 "2.DP LED2 | " DIGIT_3 "3.DP LED3 | " DIGIT_4 "4.DP LED4 | "
             "5.A 5.B 5.C 5.D 5.E 5.F 5.G 5.DP LED5 | 6.A 6.B 6.C 6.D 6.E 6.F 6.G 6.DP LED6 | "
             "7.A 7.B 7.C 7.D 7.E 7.F 7.G 7.DP LED7 | 8.A 8.B 8.C 8.D 8.E 8.F 8.G 8.DP LED8"},
    {"qyf-tm1638", "tm1638",
     "8.A 7.A 6.A 5.A 4.A 3.A 2.A 1.A | 8.B 7.B 6.B 5.B 4.B 3.B 2.B 1.B | "
     "8.C 7.C 6.C 5.C 4.C 3.C 2.C 1.C | 8.D 7.D 6.D 5.D 4.D 3.D 2.D 1.D | "
     "8.E 7.E 6.E 5.E 4.E 3.E 2.E 1.E | 8.F 7.F 6.F 5.F 4.F 3.F 2.F 1.F | "
     "8.G 7.G 6.G 5.G 4.G 3.G 2.G 1.G | 8.DP 7.DP 6.DP 5.DP 4.DP 3.DP 2.DP 1.DP"},
    {"jy-lkm1638", "tm1638",
     "1.A 1.B 1.C 1.D 1.E 1.F 1.G 1.DP LED1.R LED1.G | "
     "2.A 2.B 2.C 2.D 2.E 2.F 2.G 2.DP LED2.R LED2.G | "
     "3.A 3.B 3.C 3.D 3.E 3.F 3.G 3.DP LED3.R LED3.G | "
     "4.A 4.B 4.C 4.D 4.E 4.F 4.G 4.DP LED4.R LED4.G | "
     "5.A 5.B 5.C 5.D 5.E 5.F 5.G 5.DP LED5.R LED5.G | "
     "6.A 6.B 6.C 6.D 6.E 6.F 6.G 6.DP LED6.R LED6.G | "
     "7.A 7.B 7.C 7.D 7.E 7.F 7.G 7.DP LED7.R LED7.G | "
     "8.A 8.B 8.C 8.D 8.E 8.F 8.G 8.DP LED8.R LED8.G"},
};

START_TEST(each_bit_drives_the_led_in_the_table) {
    ck_assert_str_eq(catalog_name((size_t)_i), WIRING[_i].name);
    Panel panel = open_panel(WIRING[_i].name);
    ck_assert_str_eq(panel.parts[0].chip->name, WIRING[_i].chip);
    ck_assert_uint_eq(panel.parts[0].mode, panel.parts[0].chip->matrix.grids ? 3 : 0);
    char table[512], *rest = NULL;
    snprintf(table, sizeof table, "%s", WIRING[_i].leds);
    OutputSet wired = {{0, 0}};
    unsigned output = 0, count = 0;
    for (char *name = strtok_r(table, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        if (!strchr("|-", *name)) {
            ck_assert_uint_eq(led_named(&panel, name)->output, output);
            output_set_add(&wired, output);
            count++;
        }
        output = *name == '|' ? (output / 16 + 1) * 16 : output + 1;
    }
    ck_assert_uint_eq(panel.led_count, count);
    ck_assert(output_set_equal(panel.parts[0].wired, wired));
}
END_TEST

START_TEST(every_module_has_a_table) {
    ck_assert_ptr_null(catalog_name(COUNT_OF(WIRING)));
    ck_assert_ptr_null(catalog_name(SIZE_MAX));
}
END_TEST

static const struct {
    const char *name;
    double gain, vled_v, idd_ma, height_mm;
    double limits[9]; /* VDD, VLED, I_B, an output, dissipation, clock duty */
} RATINGS[] = {
    {"ltm-8522", 25, 3.0, 7, 14.22, {4.75, 13.2, 2.8, 3.5, 0.75, 0, 350}},
    {"ltm-8529g", 25, 3.0, 7, 14.22, {4.75, 13.2, 2.8, 3.5, 0.75, 0, 350}},
    {"ltm-8530", 25, 3.0, 7, 14.22, {4.75, 13.2, 2.8, 3.5, 0.75, 0, 350}},
    {"ltm-8647", 25, 3.0, 8.5, 13.8, {4.75, 11, 2.8, 3.5, 0.75, 0, 335}},
    {"bd-e522", 36, 5.0, 7, 13.8, {3.5, 10, 4.5, 5.5, 0.55, 20, 0}},
    {"tsm5052", 25, 3.5, 7, 12.7, {4.75, 11, 0, 0, 0.6, 0, 600, 0.4, 0.6}},
    {"tsm5252", 25, 3.5, 7, 12.7, {4.75, 11, 0, 0, 0.6, 0, 600, 0.4, 0.6}},
    {"tsm5752", 25, 3.5, 7, 12.7, {4.75, 11, 0, 0, 0.6, 0, 600, 0.4, 0.6}},
    {"ltm-0305", 0, 0, 0, 10.5, {4.5, 5.5}},
    {"ltm-8328", 20, 3.0, 7, 14.22, {4.75, 13.2, 0, 0, 0.75}},
    {"tofd-5465", 0, 0, 0, 14.22, {4.5, 5.5}},
    {"m5450", 20, 3.0, 7, 14.22, {4.75, 13.2, 0, 0, 0.75}},
    {"m5451", 20, 3.0, 7, 14.22, {4.75, 13.2, 0, 0, 0.75}},
    {"pt6961", 0, 0, 0, 14.22, {4.5, 5.5}},
};

START_TEST(circuit_and_limits) {
    Panel panel = open_panel(RATINGS[_i].name);
    const Limits *is = &panel.parts[0].limits;
    double limits[] = {is->vdd_min_v,          is->vdd_max_v,         is->vled_min_v,
                       is->vled_max_v,         is->brightness_max_ma, is->output_max_ma,
                       is->dissipation_max_mw, is->duty_min,          is->duty_max};
    for (size_t i = 0; i < COUNT_OF(limits); i++)
        assert_near(limits[i], RATINGS[_i].limits[i]);
    assert_near(panel.parts[0].circuit.gain, RATINGS[_i].gain);
    assert_near(panel.parts[0].circuit.vdd_v, 5);
    assert_near(panel.parts[0].circuit.vled_v, RATINGS[_i].vled_v);
    assert_near(panel.parts[0].circuit.idd_ma, RATINGS[_i].idd_ma);
    assert_near(panel.parts[0].circuit.brightness_ma, RATINGS[_i].gain > 0 ? 0.4 : 0);
    assert_near(panel.look.height_mm, RATINGS[_i].height_mm);
    ck_assert_int_eq(is->timing_ps[RULE_CLOCK_LOW], RATINGS[_i].gain > 0 ? 950000 : 400000);
}
END_TEST

typedef struct {
    const char *name;
    double peak_nm, mcd_at_10_ma, vf_v;
    const char *face, *unlit;
} Colour;

static void assert_colour(const char *name, const Colour *colour) {
    Panel panel = open_panel(name);
    for (size_t i = 0; i < panel.led_count; i++) {
        assert_near(panel.leds[i].peak_nm, colour->peak_nm);
        assert_near(panel.leds[i].mcd_per_ma * 10, colour->mcd_at_10_ma);
        assert_near(panel.leds[i].vf_v, colour->vf_v);
    }
    char json[256];
    snprintf(json, sizeof json,
             "{`version`: 1, `chip`: `m5450`, `lamps`: [`OUT1`], `face`: `%s`, `unlit`: `%s`}",
             colour->face, colour->unlit);
    Look named = parse_panel(json).look;
    ck_assert(panel.look.face_rgb == named.face_rgb && panel.look.unlit_rgb == named.unlit_rgb);
}

START_TEST(the_ltm_85xx_suffix_is_the_colour) {
    static const Colour suffixes[] = {
        {"", 655, 0.5, 1.6, "black", "red"},   {"R", 655, 0.5, 1.6, "black", "red"},
        {"P", 700, 0.7, 1.7, "black", "red"},  {"G", 565, 2.0, 2.1, "grey", "white"},
        {"Y", 585, 1.7, 2.1, "grey", "white"}, {"E", 630, 2.0, 1.7, "orange", "orange"},
        {"HR", 635, 2.0, 1.7, "red", "red"}};
    static const char *const modules[] = {"LTM-8522", "LTM-8529", "LTM-8530"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        char name[32];
        snprintf(name, sizeof name, "%s%s", modules[_i], suffixes[i].name);
        assert_colour(name, &suffixes[i]);
        ck_assert(output_set_equal(open_panel(name).parts[0].wired,
                                   open_panel(modules[_i]).parts[0].wired));
    }
}
END_TEST

START_TEST(colours_of_the_other_parts) {
    static const Colour parts[] = {{"LTM-8647AG", 565, 2.3, 2.1, "grey", "white"},
                                   {"BD-E522RI-DR1", 568, 3.5, 2.1, "grey", "white"},
                                   {"TSM5052P", 655, 0.2, 1.6, "black", "red"},
                                   {"TSM5252P", 565, 1.5, 1.7, "black", "white"},
                                   {"TSM5752P", 635, 0.8, 1.7, "black", "white"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_colour(parts[i].name, &parts[i]);
}
END_TEST

START_TEST(the_ltm_0305_has_three_digits_of_each_colour) {
    Panel panel = open_panel("LTM-0305BM-02");
    for (size_t i = 0; i < panel.led_count; i++) {
        char digit = panel.leds[i].name[0];
        assert_near(panel.leds[i].peak_nm, digit <= '3' ? 632 : digit <= '6' ? 611 : 588);
        assert_near(panel.leds[i].vf_v, digit <= '6' ? 1.7 : 2.1);
        assert_near(panel.leds[i].mcd_per_ma * 25 / 8, 4.6);
    }
    ck_assert_uint_eq(panel.parts[0].key_count, 30);
}
END_TEST

START_TEST(a_bare_chip_has_an_led_on_each_output) {
    static const struct {
        const char *chip, *last;
        size_t count;
        unsigned output;
    } chips[] = {{"m5450", "OUT34", 34, 33},
                 {"m5451", "OUT35", 35, 34},
                 {"pt6961", "GR7.SG11", 6 * 12 + 11, 106},
                 {"pt6964", "GR7.SG10", 4 * 13 + 12 + 11 + 10, 105},
                 {"tm1638", "GR8.SG10", 80, 121}};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        Panel panel = open_panel(chips[i].chip);
        ck_assert_uint_eq(panel.digit_count, 0);
        ck_assert_uint_eq(panel.led_count, chips[i].count);
        ck_assert_str_eq(panel.leds[panel.led_count - 1].name, chips[i].last);
        ck_assert_uint_eq(panel.leds[panel.led_count - 1].output, chips[i].output);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, each_bit_drives_the_led_in_the_table, 0, COUNT_OF(WIRING));
    tcase_add_test(tests, every_module_has_a_table);
    tcase_add_loop_test(tests, circuit_and_limits, 0, COUNT_OF(RATINGS));
    tcase_add_loop_test(tests, the_ltm_85xx_suffix_is_the_colour, 0, 3);
    tcase_add_test(tests, colours_of_the_other_parts);
    tcase_add_test(tests, the_ltm_0305_has_three_digits_of_each_colour);
    tcase_add_test(tests, a_bare_chip_has_an_led_on_each_output);
}
