/* A bad file is refused with its name, the line or key, and what was expected. */
#include <stdio.h>

#include "tests/panels/support/panels.h"

#define M5450(rest) "{`version`: 1, `chip`: `m5450`, " rest "}"
#define PT6961(rest) "{`version`: 1, `chip`: `pt6961`, " rest "}"
#define DIGIT(entry) M5450("`digits`: [" entry "]")
#define LAMPS(entry) M5450("`digits`: [`OUT1-8`], `lamps`: [" entry "]")
#define KEYS(keys) PT6961("`lamps`: [`GR1.SG1`], `keys`: " keys)
#define V2(rest) "{`version`: 2, " rest "}"
#define WIRES(list) V2("`chip`: `m5450`, `wires`: " list)
#define BANKS(entries) WIRES("[`BANK`], `lamps`: [" entries "]")
#define UNDER(common) "{`outputs`: `OUT1`, `common`: " common "}"
#define TWINS(rest) V2("`chips`: {`a`: `m5450`, `b`: `m5451`}, " rest)
#define MIXED(rest) V2("`chips`: {`a`: `m5450`, `b`: `pt6961`, `c`: `tm1638`}, " rest)
#define MIXED_KEYS(keys) MIXED("`lamps`: [`a:OUT1`], `keys`: " keys)
#define FOUR(x) "`" x "1`, `" x "2`, `" x "3`, `" x "4`, "
#define LONG "0123456789012345678901234567890123456789012345678901234567890123456789"

static const char *const CASES[][2] = {
    {" \n", "is empty; expected a JSON object"},
    {"{\n`version`: 1\n`chip`: 2}", "line 3: not valid JSON: check the commas"},
    {"{\r\n`version`: 1,\r\n}", "line 3: not valid JSON: expected no comma before"},
    {"{\r`digits`: [1,]}", "line 2: not valid JSON: expected no comma before"},
    {"{\n// mine\n}", "line 2: not valid JSON: JSON has no comments"},
    {"{'version': 1}", "line 1: not valid JSON: expected double quotes"},
    {"{`version`: 1", "line 1: not valid JSON: it ends early"},
    {"{`version`: NaN}", "line 1: not valid JSON"},
    {"{}\n\n{}", "line 3: expected the end of the file"},
    {M5450("\n`name`: `a\\u0000b`"), "line 2: expected text with no control characters"},
    {"[1]", "expected an object in { }, but found a list"},
    {"{}", "version: expected the number 1, 2 or 3, but found no such key"},
    {"{`verison`: 1}", "unknown key \"verison\"; did you mean version?"},
    {"{`version`: `1`}", "version: expected the number 1, 2 or 3, but found the text \"1\""},
    {"{`version`: 0}", "version: expected the number 1, 2 or 3, but found 0"},
    {"{`new`: 0, `version`: 4}", "version: this file is of version 4"},
    {M5450("`prefer`: `6`"), "prefer: is not in versions 1 and 2; write \"version\": 3"},
    {V2("`inputs`: {}"), "inputs: is not in versions 1 and 2"},
    {V2("`prefer`: `6`"), "prefer: is not in versions 1 and 2; write \"version\": 3"},
    {"{`version`: 3, `chip`: `m5450`, `digits`: [`OUT1-7`], `prefer`: 6}",
     "prefer: expected text in quotes"},
    {"{`version`: 1}", "chip: expected a name such as"},
    {"{`version`: 1, `chip`: `pt6916`}", "chip: unknown chip \"pt6916\"; did you mean pt6961?"},
    {M5450("`name`: `x`"), "expected \"digits\" or \"lamps\""},
    {M5450("`digts`: []"), "unknown key \"digts\"; did you mean digits?"},
    {M5450("`\\u001b[2J`: 1"), "unknown key \"?[2J\"; expected version, name, "},
    {M5450("`CHIP`: `m5451`"), "chip: given twice"},
    {M5450("`name`: 5"), "name: expected text in quotes, but found 5"},
    {M5450("`name`: ``"), "name: expected 1 to 63 bytes of text, but found 0"},
    {M5450("`name`: `" LONG "`"), "name: expected 1 to 63 bytes of text, but found 70"},
    {M5450("`name`: `a\\nb`"), "name: expected text with no control characters, but found U+000A"},
    {M5450("`description`: `\\u009b`"), "description: expected text with no control"},
    {M5450("`assumed`: `all`"), "assumed: expected a list"},
    {M5450("`assumed`: [null]"), "assumed: expected text in quotes, but found null"},
    {M5450("`grids`: 7"), "grids: does not apply to the M5450"},
    {PT6961("`grids`: 6.5"), "grids: expected a whole number from 4 to 7, but found 6.5"},
    {"{`version`: 1, `chip`: `tm1638`, `grids`: 7}", "grids: expected 8, but found 7"},
    {M5450("`circuit`: true"), "circuit: expected an object in { }, but found true"},
    {M5450("`circuit`: {`vdd`: 5}"), "circuit: unknown key \"vdd\"; did you mean vdd_v?"},
    {M5450("`circuit`: {`gain`: 2, `gain`: 3}"), "circuit: gain: given twice"},
    {M5450("`circuit`: {`gain`: `25`}"), "circuit: gain: expected a number from 1 to 1000"},
    {M5450("`circuit`: {`gain`: -1}"),
     "circuit: gain: expected a number from 1 to 1000, but found -1"},
    {M5450("`circuit`: {`vdd_v`: 1e999}"),
     "circuit: vdd_v: expected a number from 0.1 to 100, but found inf"},
    {PT6961("`circuit`: {`segment_ma`: 25}"), "circuit: segment_ma: is not in versions 1 and 2"},
    {PT6961("`circuit`: {`gain`: 25}"), "circuit: gain: does not apply to the PT6961"},
    {PT6961("`limits`: {`output_max_ma`: 25}"), "limits: output_max_ma: does not apply"},
    {PT6961("`limits`: {`vdd_min_v`: 6}"), "limits: vdd_min_v: expected at most vdd_max_v"},
    {M5450("`limits`: {`clock_duty_min`: 40}"),
     "limits: clock_duty_min: expected a number from 0 to 1"},
    {M5450("`timing_ns`: {`clock_high`: 1}"),
     "timing_ns: unknown key \"clock_high\"; did you mean clock-high?"},
    {M5450("`timing_ns`: {`read-wait`: 1}"), "timing_ns: read-wait: does not apply to the M5450"},
    {M5450("`timing_ns`: {`clock-low`: 0}"), "timing_ns: clock-low: expected a number from 0.001"},
    {M5450("`size`: {`height_mm`: 0}"), "size: height_mm: expected a number from 1 to 500"},
    {M5450("`face`: `#12345`"), "face: unknown colour \"#12345\"; expected black, "},
    {M5450("`led`: {`peak_nm`: 940}"), "led: peak_nm: expected a number from 380 to 780"},
    {M5450("`led`: {`at_ma`: 20}"), "led: at_ma: expected \"mcd\" beside it"},
    {M5450("`digits`: 4"), "digits: expected a list in [ ], but found 4"},
    {DIGIT("[1, 2]"), "digits, entry 1: expected outputs in quotes, or an object"},
    {DIGIT("{}"), "digits, entry 1: outputs: expected text in quotes, but found no such key"},
    {DIGIT("``"), "digits, entry 1: outputs: expected at least one output"},
    {DIGIT("`1-8`"), "digits, entry 1: outputs: expected outputs such as OUT3 or OUT1-8"},
    {DIGIT("`OUT1-8x`"), "digits, entry 1: outputs: expected outputs such as"},
    {DIGIT("`OUT4294967297-8`"), "digits, entry 1: outputs: expected outputs such as"},
    {DIGIT("`OUT0-7`"), "digits, entry 1: outputs: the M5450 has no OUT0; expected OUT1 to OUT34"},
    {DIGIT("`OUT28-35`"), "digits, entry 1: outputs: the M5450 has no OUT35"},
    {DIGIT("`OUT1-6`"), "digits, entry 1: outputs: expected 7 for a 7-segment digit, or 8"},
    {DIGIT("`OUT1-7 OUT3`"), "digits, entry 1: outputs: OUT3 is wired twice"},
    {DIGIT("`OUT1-8`, `OUT8-15`"),
     "digits, entry 2: outputs: OUT8 is wired twice: it already drives 1.DP"},
    {DIGIT("{`outputs`: `OUT1`, `shape`: `16-segment`}"),
     "digits, entry 1: unknown shape \"16-segment\"; did you mean 14-segment?"},
    {DIGIT("{`outputs`: `OUT1`, `segments`: `H`}"),
     "digits, entry 1: segments: unknown segment \"H\"; expected one of A B C D E F G DP"},
    {DIGIT("{`outputs`: `OUT1`, `segments`: `A-`}"), "digits, entry 1: segments: unknown segment"},
    {DIGIT("{`outputs`: `OUT1-2`, `segments`: `A a`}"),
     "digits, entry 1: segments: A is given twice"},
    {DIGIT("{`outputs`: `OUT1-2`, `segments`: `COLON COLON1`}"),
     "digits, entry 1: segments: COLON is both dots"},
    {DIGIT("{`outputs`: `OUT1-2`, `segments`: `A-C`}"),
     "digits, entry 1: segments: expected 2, one for each output, but found 3"},
    {DIGIT("{`outputs`: `OUT1-8`, `x_mm`: 1e6}"), "digits, entry 1: x_mm: expected a number"},
    {PT6961("`digits`: [`OUT1-8`]"), "digits, entry 1: outputs: expected outputs such as GR1.SG3"},
    {PT6961("`digits`: [`GR8.SG1-8`]"), "digits, entry 1: outputs: the PT6961 has no GR8"},
    {PT6961("`lamps`: [`GR1.SG13`]"), "lamps, entry 1: outputs: the PT6961 has no SG13"},
    {PT6961("`lamps`: [`GR1.SG0`]"), "lamps, entry 1: outputs: the PT6961 has no SG0"},
    {PT6961("`lamps`: [`GR1.SG12`]"),
     "lamps, entry 1: outputs: the PT6961 does not drive GR1.SG12 with 7 grids"},
    {PT6961("`grids`: 6, `lamps`: [`GR7.SG1`]"),
     "lamps, entry 1: outputs: the PT6961 does not drive GR7.SG1 with 6 grids"},
    {LAMPS("{`outputs`: `OUT9-10`, `names`: `A`}"),
     "lamps, entry 1: names: expected a name for each output, but found too few"},
    {LAMPS("{`outputs`: `OUT9`, `names`: `A B`}"),
     "lamps, entry 1: names: expected a name for each output, but found too many"},
    {LAMPS("{`outputs`: `OUT9`, `names`: `1.a`}"), "lamps, entry 1: names: two LEDs are named 1.a"},
    {LAMPS("{`outputs`: `OUT9`, `names`: `" LONG "`}"),
     "lamps, entry 1: names: expected 1 to 31 bytes"},
    {M5450("`lamps`: [`OUT1`], `keys`: {}"), "keys: does not apply to the M5450"},
    {KEYS("[]"), "keys: expected an object"},
    {KEYS("{`UP`: 1}"), "keys: UP: expected a place such as"},
    {KEYS("{`UP`: `KS1.K4`}"), "keys: UP: unknown place \"KS1.K4\"; expected a place from"},
    {KEYS("{`UP`: `KS1.K1`, `up`: `KS1.K2`}"), "keys: up: given twice"},
    {KEYS("{`UP`: `KS1.K1`, `DOWN`: `KS1.K1`}"), "keys: DOWN: is wired to the same place as UP"},
    {KEYS("{`KS2.K1`: `KS1.K1`}"), "keys: KS2.K1: is the name of another place"},
    {KEYS("{`a@b`: `KS1.K1`}"), "keys: a@b: expected a name such as S1"},
    {KEYS("{`\\t`: `KS1.K1`}"), "keys: ?: expected text with no control characters"},
    {"{`version`: 1, `chips`: {}}", "chips: is not in version 1; write \"version\": 2"},
    {M5450("`wires`: []"), "wires: is not in version 1; write \"version\": 2"},
    {LAMPS("`OUT9`, " UNDER("`OUT33`")), "lamps, entry 2: common: is not in version 1; write"},
    {DIGIT("`a:OUT1-8`"), "digits, entry 1: outputs: \"a:OUT1-8\" names a chip, which needs"},
    {TWINS("`chip`: `m5450`"), "expected \"chip\" or \"chips\", but found both"},
    {V2("`chips`: [`m5450`]"), "chips: expected an object"},
    {V2("`chips`: {}"), "chips: expected 1 to 16 chips, but found 0"},
    {V2("`chips`: {`a`: 1}"), "chips: a: expected a name such as \"m5450\""},
    {V2("`chips`: {`a`: `m5405`}"), "chips: a: unknown chip \"m5405\""},
    {V2("`chips`: {`a`: `m5450`, `A`: `m5450`}"), "chips: A: given twice"},
    {V2("`chips`: {`a.b`: `m5450`}"), "chips: a.b: expected a name that is no number, with no"},
    {V2("`chips`: {`2`: `m5450`}"), "chips: 2: expected a name that is no number"},
    {V2("`chips`: {`Data`: `m5450`}"), "chips: Data: is the name of a pin"},
    {WIRES("`A`"), "wires: expected a list"},
    {WIRES("[1]"), "wires: expected a name in quotes"},
    {WIRES("[``]"), "wires: : expected 1 to 31 bytes"},
    {WIRES("[`A B`]"), "wires: A B: expected a name that"},
    {WIRES("[`!A`]"), "wires: !A: expected a name that"},
    {WIRES("[`STB`]"), "wires: STB: is the name of a pin"},
    {WIRES("[`dio`]"), "wires: dio: is the name of a pin"},
    {WIRES("[`out3`]"), "wires: out3: reads as an output"},
    {TWINS("`wires`: [`B`]"), "wires: B: given twice"},
    {WIRES("[" FOUR("A") FOUR("B") FOUR("C") FOUR("D") "`E`]"), "wires: expected at most 16 wires"},
    {TWINS("`grids`: 7"), "grids: applies to none of the chips"},
    {MIXED("`grids`: 3"), "grids: expected a whole number from 4 to 7"},
    {TWINS("`timing_ns`: {`read-wait`: 1}"), "timing_ns: read-wait: applies to none of the chips"},
    {V2("`chips`: {`a`: `pt6961`, `b`: `tm1638`}, `circuit`: {`gain`: 25}"),
     "circuit: gain: applies to none of the chips"},
    {TWINS("`lamps`: [`OUT1`]"),
     "lamps, entry 1: outputs: expected a chip before \"OUT1\", as in CHIP:OUT1"},
    {TWINS("`lamps`: [`score:OUT1`]"), "lamps, entry 1: outputs: unknown chip \"score\""},
    {TWINS("`lamps`: [`b:OUT35 a:OUT35`]"), "lamps, entry 1: outputs: the M5450 has no OUT35"},
    {TWINS("`lamps`: [`a:OUT1 b:OUT1 B:OUT1`]"), "lamps, entry 1: outputs: b:OUT1 is wired twice"},
    {BANKS(UNDER("33")), "lamps, entry 1: common: expected text in quotes"},
    {BANKS(UNDER("`!`")), "lamps, entry 1: common: expected one output or wire"},
    {BANKS(UNDER("`OUT33 BANK`")), "lamps, entry 1: common: expected one output or wire"},
    {BANKS(UNDER("`OUT33-34`")), "lamps, entry 1: common: expected one output, but OUT33-34 is 2"},
    {BANKS(UNDER("`OUT35`")), "lamps, entry 1: common: the M5450 has no OUT35"},
    {BANKS(UNDER("`BANC`")), "lamps, entry 1: common: unknown wire \"BANC\"; did you mean BANK?"},
    {TWINS("`lamps`: [" UNDER("`BANK`") "]"),
     "lamps, entry 1: common: \"BANK\" is no output; if it is a captured line, list it"},
    {MIXED("`lamps`: [" UNDER("`b:GR1.SG1`") "]"), "lamps, entry 1: common: b:GR1.SG1 is scanned"},
    {BANKS(UNDER("`OUT1`")), "lamps, entry 1: outputs: OUT1 is a common, so it cannot drive"},
    {BANKS("`OUT2`, " UNDER("`!OUT2`")),
     "lamps, entry 2: common: OUT2 drives OUT2, so it cannot be a common"},
    {BANKS(UNDER("`BANK`") ", " UNDER("`bank`")),
     "lamps, entry 2: outputs: OUT1 is wired twice: it already drives OUT1/BANK, and only"},
    {BANKS(UNDER("`BANK`") ", `OUT1`"), "lamps, entry 2: outputs: OUT1 is wired twice"},
    {BANKS("`OUT1`, " UNDER("`BANK`")), "lamps, entry 2: outputs: OUT1 is wired twice"},
    {TWINS("`lamps`: [`a:OUT1`], `keys`: {}"), "keys: applies to none of the chips"},
    {MIXED_KEYS("{`UP`: `KS1.K1`}"), "keys: UP: expected a chip before \"KS1.K1\""},
    {MIXED_KEYS("{`UP`: `a:KS1.K1`}"), "keys: UP: the M5450 scans no keys"},
    {MIXED_KEYS("{`b:UP`: `b:KS1.K1`}"), "keys: b:UP: expected a name with no colon"},
    {MIXED_KEYS("{`UP`: `b:KS1.K1`, `up`: `c:KS1.K1`}"), "keys: up: given twice"},
};

static void assert_refused(const char *json, const char *message) {
    Panel panel = {.name = "untouched"};
    Error error;
    char expected[256];
    snprintf(expected, sizeof expected, "boards/mine.json: %s", message);
    ck_assert_msg(!try_parse(&panel, json, &error), "accepted: %s", json);
    assert_contains(error.message, expected);
    ck_assert_str_eq(panel.name, "untouched");
}

START_TEST(each_fault_is_named) {
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_refused(CASES[i][0], CASES[i][1]);
}
END_TEST

START_TEST(too_many_digits_or_leds) {
    char json[2048];
    int used = sprintf(json, "{`version`: 1, `chip`: `m5450`, `digits`: [");
    for (int i = 1; i <= 21; i++)
        used +=
            sprintf(json + used, "{`segments`: `G`, `outputs`: `OUT%d`}%s", i, i < 21 ? "," : "]}");
    assert_refused(json, "digits: expected at most 20 digits; for more, write \"version\": 2");
    assert_refused(crowded_json("digits", "", 193),
                   "digits, entry 193: expected at most 192 digits");
    assert_refused(crowded_json("lamps", "", 193),
                   "lamps, entry 193: outputs: expected at most 1536 LEDs");
}
END_TEST

START_TEST(deep_nesting) {
    static char json[100000];
    memset(json, '[', sizeof json - 1);
    assert_refused(json, "line 1: not valid JSON");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_fault_is_named);
    tcase_add_test(tests, too_many_digits_or_leds);
    tcase_add_test(tests, deep_nesting);
}
