/* Every check by its number and name: the timing rules, and then the findings. */
#ifndef SIM_CHECK_FINDINGS_H
#define SIM_CHECK_FINDINGS_H

#include "base/advice.h"
#include "models/chips.h"
#include "sim/check/verdict.h"

/* A Rule, or one of these. In the order they are reported: likely causes before their effects. */
typedef enum {
    FINDING_PINS_CROSSED = RULE_COUNT,
    FINDING_LINE_INVERTED,
    FINDING_WRONG_CHIP,
    FINDING_GLITCH,
    FINDING_STUCK_LINE,
    FINDING_SUPPLY_RANGE,
    FINDING_BRIGHTNESS_CURRENT,
    FINDING_LEDS_DARK,
    FINDING_POWER_DISSIPATION,
    FINDING_DRIVE_CURRENT,
    FINDING_OSCILLATOR_RANGE,
    FINDING_INPUT_LEVEL,
    FINDING_CLOCK_EDGE,
    FINDING_LOST_DATA,
    FINDING_UNKNOWN_LEVEL,
    FINDING_RESTART,
    FINDING_BUS_CONTENTION,
    FINDING_BLIND_READ,
    FINDING_EARLY_READ,
    FINDING_STARTUP_WAIT,
    FINDING_BIT_ORDER,
    FINDING_STROBE_PER_BYTE,
    FINDING_PARTIAL_BYTE,
    FINDING_ADDRESS_AS_DATA,
    FINDING_FIXED_BURST,
    FINDING_ADDRESS_INVALID,
    FINDING_RAM_OVERRUN,
    FINDING_EXTRA_BYTES,
    FINDING_WRITE_IN_READ_MODE,
    FINDING_TEST_MODE,
    FINDING_UNDOCUMENTED_MODE,
    FINDING_NO_REPLY,
    FINDING_CORRUPT_REPLY,
    FINDING_UNINITIALISED_RAM,
    FINDING_UNSCANNED_GRID,
    FINDING_MISSING_SEGMENT,
    FINDING_DISPLAY_LEFT_OFF,
    FINDING_FRAME_SPLIT,
    FINDING_FRAME_INCOMPLETE,
    FINDING_CLOCK_DUTY,
    FINDING_FLICKER,
    FINDING_NO_TRAFFIC,
    FINDING_CHIP_LEFT_OUT,
    FINDING_START_MID_TRANSFER,
    CHECK_COUNT,
    CHECK_EXPECTATION = CHECK_COUNT
} CheckId;

typedef struct {
    const char *name;
    Severity severity;
    bool is_off_the_bus; /* the pins would show nothing of it */
    const char *fix;
    const char *driven_fix; /* in its place where nothing was captured, if it would not do */
    AdvisedOption advice;   /* the option that `fix` advises; its name is NULL if there is none */
    uint64_t effects;       /* a bit for each CheckId that merely follows from it */
} CheckFacts;

/* The checks that a disturbed or wrongly mapped bus can upset. */
#define BUS_CHECKS                                                                                 \
    (((UINT64_C(1) << RULE_COUNT) - 1) | ~UINT64_C(0) << FINDING_BIT_ORDER |                       \
     UINT64_C(1) << FINDING_STUCK_LINE)

/* What to look for when a line never moves. */
#define STILL_LINE_CAUSES "a bad joint, or a pin that is never driven"

const CheckFacts *finding_facts(CheckId kind);
const char *check_name(CheckId id);
/* CHECK_COUNT if there is none. */
CheckId check_find(const char *name);

static inline bool check_is_rule(CheckId id) {
    return id < (CheckId)RULE_COUNT;
}

enum { SENTENCE_SIZE = 320 };

/* "CLK is low for 125 ns". `unordered`: data and clock changed in the same sample. */
void rule_describe(const Chip *chip, Rule rule, int64_t interval_ps, bool unordered,
                   char text[SENTENCE_SIZE]);
/* "keep CLK low at least 275 ns longer" */
void rule_advise(Rule rule, int64_t shortfall_ps, char text[SENTENCE_SIZE]);

#endif
