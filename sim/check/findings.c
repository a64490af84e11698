#include "sim/check/findings.h"

#include <stdio.h>
#include <strings.h>

#include "base/units.h"

#define BIT(finding) (UINT64_C(1) << FINDING_##finding)
/* What is seen when the chip gets other bytes than were meant. */
#define WRONG_PICTURE                                                                              \
    (BIT(UNINITIALISED_RAM) | BIT(UNSCANNED_GRID) | BIT(MISSING_SEGMENT) | BIT(DISPLAY_LEFT_OFF))
#define WRONG_BYTES                                                                                \
    (WRONG_PICTURE | BIT(ADDRESS_INVALID) | BIT(RAM_OVERRUN) | BIT(EXTRA_BYTES) |                  \
     BIT(FIXED_BURST) | BIT(WRITE_IN_READ_MODE) | BIT(TEST_MODE) | BIT(UNDOCUMENTED_MODE))

_Static_assert(CHECK_COUNT <= 64, "a set of checks is one word");

static const CheckFacts FACTS[CHECK_COUNT] = {
    [FINDING_PINS_CROSSED] = {"pins-crossed", SEVERITY_WARNING, .is_off_the_bus = true},
    [FINDING_LINE_INVERTED] = {"line-inverted", SEVERITY_ERROR, .is_off_the_bus = true},
    [FINDING_WRONG_CHIP] = {"wrong-chip", SEVERITY_NOTE, .is_off_the_bus = true,
                            .effects = BIT(ADDRESS_INVALID) | BIT(RAM_OVERRUN) |
                                       BIT(UNDOCUMENTED_MODE) | BIT(EXTRA_BYTES)},
    [FINDING_GLITCH] = {"glitch", SEVERITY_ERROR, .fix = NULL},
    [FINDING_STUCK_LINE] = {"stuck-line", SEVERITY_ERROR,
                            .fix = "make the data pin an output again after a key read; if it is "
                                   "one, look for a short or a loose wire",
                            .driven_fix = "make the data pin an output again after a key read",
                            .effects = WRONG_BYTES | BIT(NO_REPLY)},
    [FINDING_NO_REPLY] =
        {"no-reply", SEVERITY_WARNING,
         .fix =
             "check the chip's supply and data wire, and make the pin an input before the reply"},
    [FINDING_CORRUPT_REPLY] = {"corrupt-reply", SEVERITY_WARNING,
                               .fix = "look for noise or a weak pull-up on the data wire, and "
                                      "accept a key only when two reads agree"},
    [FINDING_SUPPLY_RANGE] = {"supply-range", SEVERITY_ERROR,
                              .fix = "bring the supply inside its range"},
    [FINDING_BRIGHTNESS_CURRENT] = {"brightness-current", SEVERITY_ERROR,
                                    .fix = "use a larger brightness resistor"},
    [FINDING_LEDS_DARK] = {"leds-dark", SEVERITY_ERROR,
                           .fix = "feed the brightness pin through a resistor, from a supply that "
                                  "is well over the 3 to 4.3 V that the pin drops",
                           .is_off_the_bus = true},
    [FINDING_POWER_DISSIPATION] =
        {"power-dissipation", SEVERITY_ERROR,
         .fix = "lower VLED or the brightness current, or light fewer segments at once"},
    [FINDING_DRIVE_CURRENT] = {"drive-current", SEVERITY_ERROR,
                               .fix = "light fewer segments on one grid, or lower their current "
                                      "with series resistors; dimming only shortens the pulses"},
    [FINDING_OSCILLATOR_RANGE] = {"oscillator-range", SEVERITY_WARNING,
                                  .fix =
                                      "check the value of --fosc, and the resistor on the OSC pin"},
    [FINDING_INPUT_LEVEL] =
        {"input-level", SEVERITY_ERROR,
         .fix = "drive the pin through a level shifter; if the chip's supply is not as "
                "assumed, give --vdd",
         .advice = {"vdd"}},
    [FINDING_CLOCK_EDGE] =
        {"clock-edge", SEVERITY_WARNING,
         .fix = "drive CLK push-pull, with a shorter wire or a smaller series resistor"},
    [FINDING_LOST_DATA] = {"lost-data", SEVERITY_WARNING,
                           .fix = "capture again at a lower sample rate, or with fewer channels",
                           .is_off_the_bus = true},
    [FINDING_UNKNOWN_LEVEL] = {"unknown-level", SEVERITY_WARNING,
                               .fix = "drive the pin before the first clock"},
    [FINDING_BUS_CONTENTION] =
        {"bus-contention", SEVERITY_ERROR,
         .fix = "make the data pin an input after the read command, before the next clock"},
    [FINDING_BLIND_READ] =
        {"blind-read", SEVERITY_WARNING,
         .fix = "make that pin an input after the read command, with pinMode() or its DDR bit",
         .is_off_the_bus = true},
    [FINDING_RESTART] = {"restart", SEVERITY_WARNING,
                         .fix =
                             "give each enabled interrupt a handler, and look for a call through a "
                             "null pointer; if the jump is meant, give --ignore restart",
                         .advice = {"ignore", "restart"}, .is_off_the_bus = true},
    [FINDING_EARLY_READ] = {"early-read", SEVERITY_ERROR,
                            .fix = "wait 300 ns after CLK falls, or read after raising CLK"},
    [FINDING_STARTUP_WAIT] = {"startup-wait", SEVERITY_WARNING,
                              .fix = "wait 200 ms after power-up before the first command"},
    [FINDING_BIT_ORDER] = {"bit-order", SEVERITY_ERROR,
                           .fix = "send the least significant bit first (LSBFIRST; DORD on an AVR)",
                           .effects = WRONG_BYTES | BIT(ADDRESS_AS_DATA)},
    [FINDING_STROBE_PER_BYTE] = {"strobe-per-byte", SEVERITY_ERROR,
                                 .fix = "keep STB low from the address through its data",
                                 .effects = WRONG_BYTES},
    [FINDING_FIXED_BURST] = {"fixed-burst", SEVERITY_ERROR,
                             .fix = "send 0x40 before a burst; 0x44 is for one byte an address",
                             .effects = WRONG_PICTURE},
    [FINDING_PARTIAL_BYTE] =
        {"partial-byte", SEVERITY_ERROR,
         .fix = "raise STB only after the eighth clock; with an SPI unit, wait until it is idle",
         .effects = WRONG_PICTURE},
    [FINDING_ADDRESS_AS_DATA] = {"address-as-data", SEVERITY_WARNING,
                                 .fix = "raise and lower STB before each address command",
                                 .effects =
                                     BIT(RAM_OVERRUN) | BIT(UNSCANNED_GRID) | BIT(MISSING_SEGMENT)},
    [FINDING_ADDRESS_INVALID] = {"address-invalid", SEVERITY_ERROR,
                                 .fix = "keep addresses inside the display RAM"},
    [FINDING_RAM_OVERRUN] = {"ram-overrun", SEVERITY_WARNING,
                             .fix = "end the burst at the last byte of RAM"},
    [FINDING_EXTRA_BYTES] = {"extra-bytes", SEVERITY_WARNING,
                             .fix =
                                 "give each command a transfer of its own, of the length it takes"},
    [FINDING_WRITE_IN_READ_MODE] =
        {"write-in-read-mode", SEVERITY_WARNING,
         .fix = "send 0x40 or 0x44 after reading the keys, before the next write"},
    [FINDING_TEST_MODE] = {"test-mode", SEVERITY_WARNING, .fix = "clear bit 3 of the data command"},
    [FINDING_UNDOCUMENTED_MODE] =
        {"undocumented-mode", SEVERITY_WARNING,
         .fix = "send only the commands that the datasheet lists, or pick the right --chip",
         .advice = {"chip"}},
    [FINDING_UNINITIALISED_RAM] =
        {"uninitialised-ram", SEVERITY_WARNING,
         .fix = "write all of the display RAM before turning the display on"},
    [FINDING_UNSCANNED_GRID] = {"unscanned-grid", SEVERITY_WARNING, .fix = NULL},
    [FINDING_MISSING_SEGMENT] =
        {"missing-segment", SEVERITY_WARNING,
         .fix = "if LEDs are meant to light there, check the mode and which chip it is"},
    [FINDING_DISPLAY_LEFT_OFF] =
        {"display-left-off", SEVERITY_ERROR,
         .fix = "send display-on (0x88 to 0x8F) last, after the mode command"},
    [FINDING_FRAME_SPLIT] =
        {"frame-split", SEVERITY_ERROR,
         .fix = "send a 1 and then 35 bits each time; at start-up, send 36 zeros to flush the chip",
         .effects = BIT(FRAME_INCOMPLETE)},
    [FINDING_FRAME_INCOMPLETE] = {"frame-incomplete", SEVERITY_WARNING,
                                  .fix = "send all 36 clocks"},
    [FINDING_CLOCK_DUTY] = {"clock-duty", SEVERITY_WARNING,
                            .fix = "make the clock's high and low times about equal"},
    [FINDING_FLICKER] = {"flicker", SEVERITY_WARNING,
                         .fix = "switch banks more often, so that a round takes 10 ms or less",
                         .is_off_the_bus = true},
    [FINDING_NO_TRAFFIC] = {"no-traffic", SEVERITY_WARNING,
                            .fix = "check this part's wiring and --map, or capture for longer",
                            .advice = {"map"},
                            .driven_fix = "check this part's pins, or run for longer",
                            .is_off_the_bus = true},
    [FINDING_CHIP_LEFT_OUT] = {"chip-left-out", SEVERITY_WARNING, .is_off_the_bus = true},
    [FINDING_START_MID_TRANSFER] =
        {"start-mid-transfer", SEVERITY_NOTE,
         .fix = "start the capture earlier, or have the firmware raise STB before it moves CLK",
         .driven_fix = "raise STB before the first clock"},
};

const CheckFacts *finding_facts(CheckId kind) {
    return &FACTS[kind];
}

const char *check_name(CheckId id) {
    return check_is_rule(id) ? rule_name((Rule)id) : id < CHECK_COUNT ? FACTS[id].name : "expect";
}

CheckId check_find(const char *name) {
    CheckId id = 0;
    while (id < CHECK_COUNT && strcasecmp(name, check_name(id)) != 0)
        id++;
    return id;
}

/* Each sentence is its two halves around a time. Those about data start with the pin's name. */
static const struct {
    bool names_data;
    const char *seen[2], *advice[2];
} RULE_WORDS[RULE_COUNT] = {
    [RULE_CLOCK_HIGH] = {false, {"CLK is high for", ""}, {"keep CLK high at least", " longer"}},
    [RULE_CLOCK_LOW] = {false, {"CLK is low for", ""}, {"keep CLK low at least", " longer"}},
    [RULE_CLOCK_PERIOD] = {false,
                           {"CLK rises again after", ""},
                           {"make each clock cycle at least", " longer"}},
    [RULE_DATA_SETUP] = {true,
                         {" changes", " before CLK rises"},
                         {"wait at least", " more between setting the data and raising CLK"}},
    [RULE_DATA_HOLD] = {true,
                        {" changes", " after CLK rises"},
                        {"wait at least", " more between raising CLK and changing the data"}},
    [RULE_ENABLE_SETUP] = {false,
                           {"EN falls", " before CLK rises"},
                           {"wait at least", " more between lowering EN and raising CLK"}},
    [RULE_STROBE_HIGH] = {false, {"STB is high for", ""}, {"keep STB high at least", " longer"}},
    [RULE_CLOCK_TO_STROBE] = {false,
                              {"STB rises", " after the last clock"},
                              {"wait at least", " more between the last clock and raising STB"}},
    [RULE_READ_WAIT] = {false,
                        {"CLK falls", " after the read command"},
                        {"wait at least", " more after the read command before lowering CLK"}},
};

void rule_describe(const Chip *chip, Rule rule, int64_t interval_ps, bool unordered,
                   char text[SENTENCE_SIZE]) {
    const char *data = RULE_WORDS[rule].names_data ? chip_pin_label(chip, PIN_DATA) : "";
    if (unordered)
        snprintf(text, SENTENCE_SIZE, "%s changes in the same sample as CLK rises (setup or hold)",
                 data);
    else
        snprintf(text, SENTENCE_SIZE, "%s%s %s%s", data, RULE_WORDS[rule].seen[0],
                 time_label(interval_ps).text, RULE_WORDS[rule].seen[1]);
}

void rule_advise(Rule rule, int64_t shortfall_ps, char text[SENTENCE_SIZE]) {
    snprintf(text, SENTENCE_SIZE, "%s %s%s", RULE_WORDS[rule].advice[0],
             time_label(shortfall_ps).text, RULE_WORDS[rule].advice[1]);
}
