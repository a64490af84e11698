#include "models/m5450/datasheet.h"

/* The limits are those that Lite-On gives for the M5450 in its modules. */
#define FAMILY                                                                                     \
    .design = DESIGN_M5450, .vdd_min_v = 4.75, .vdd_max_v = 13.2, .brightness_max_ma = 0.75

#define SHARED_LIMITS                                                                              \
    [RULE_CLOCK_HIGH] = 950 * PS_PER_NS, [RULE_CLOCK_LOW] = 950 * PS_PER_NS,                       \
    [RULE_CLOCK_PERIOD] = 2000 * PS_PER_NS, [RULE_DATA_SETUP] = 300 * PS_PER_NS,                   \
    [RULE_DATA_HOLD] = 300 * PS_PER_NS

const Chip M5450_CHIPS[] = {
    {.name = "m5450",
     .label = "M5450",
     FAMILY,
     .pins = {"clk", "data", "en", "vdd", "reset", [PIN_BRT] = "brt"},
     .limit_ps = {SHARED_LIMITS, [RULE_ENABLE_SETUP] = 100 * PS_PER_NS},
     .outputs = 34},
    {.name = "m5451",
     .label = "M5451",
     FAMILY,
     .pins = {"clk", "data", NULL, "vdd", "reset", [PIN_BRT] = "brt"},
     .limit_ps = {SHARED_LIMITS},
     .outputs = 35},
    {0},
};
