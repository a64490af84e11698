#include "sim/check/ratings.h"

#include <math.h>

/* Margins are rounded to a millionth of their unit, so that a value at its limit is inside it. */
#define STEPS_PER_UNIT 1e6

const RatingFacts RATING_FACTS[RATING_COUNT] = {
    [RATING_VDD] = {"vdd", "VDD", "V", FINDING_SUPPLY_RANGE},
    [RATING_VLED] = {"vled", "VLED", "V", FINDING_SUPPLY_RANGE},
    [RATING_LOGIC] = {"logic-high", "the controller's high level", "V", FINDING_INPUT_LEVEL},
    [RATING_BRIGHTNESS] = {"brightness", "the brightness current", "mA",
                           FINDING_BRIGHTNESS_CURRENT},
    [RATING_OUTPUT] = {"output", "each output's current", "mA", FINDING_BRIGHTNESS_CURRENT},
    [RATING_DISSIPATION] = {"dissipation", "the dissipation", "mW", FINDING_POWER_DISSIPATION},
    [RATING_SEGMENT] = {"segment", "each segment's current", "mA", FINDING_DRIVE_CURRENT},
    [RATING_GRID] = {"grid", "a grid's current", "mA", FINDING_DRIVE_CURRENT},
    [RATING_TOTAL] = {"all-outputs", "the current of all outputs", "mA", FINDING_DRIVE_CURRENT},
    [RATING_FOSC] = {"fosc", "the oscillator", "kHz", FINDING_OSCILLATOR_RANGE},
};

double rating_margin(const Rating *rating) {
    double margin = fmin(rating->min > 0 ? rating->value - rating->min : INFINITY,
                         rating->max > 0 ? rating->max - rating->value : INFINITY);
    return round(margin * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0.0; /* the sum is never -0 */
}

const char *rating_verdict(const Rating *rating) {
    double margin = rating_margin(rating);
    return isinf(margin) ? "no limit" : verdict_name(margin < 0 ? SEVERITY_ERROR : SEVERITY_MET);
}
