#include "models/chip.h"

#include <string.h>
#include <strings.h>

#include "models/m5450/datasheet.h"
#include "models/pt6961/datasheet.h"

const Chip *chip_at(size_t index) {
    static const Chip *const chips[] = {&M5450_CHIP,  &M5451_CHIP,  &PT6961_CHIP,
                                        &PT6964_CHIP, &TM1628_CHIP, &TM1638_CHIP};
    return index < COUNT_OF(chips) ? chips[index] : NULL;
}

const Chip *chip_find(const char *name) {
    /* National's and Microchip's parts are the MM5450 and MM5451. */
    if (strncasecmp(name, "mm", 2) == 0)
        name++;
    for (size_t i = 0; chip_at(i); i++)
        if (strcasecmp(name, chip_at(i)->name) == 0)
            return chip_at(i);
    return NULL;
}

uint32_t chip_required_pins(const Chip *chip) {
    return CLK_BIT | DATA_BIT | (chip->family == FAMILY_PT6961 ? SELECT_BIT : 0);
}

const char *chip_pin_label(const Chip *chip, Pin pin) {
    static const char *const labels[][PIN_COUNT] = {
        [FAMILY_M5450] = {"CLK", "DATA", "EN", "VDD", "RESET", "DOUT"},
        [FAMILY_PT6961] = {"CLK", "DIN", "STB", "VDD", "RESET", "DOUT"},
    };
    return labels[chip->family][pin];
}

void chip_input_levels(const Chip *chip, double vdd_v, double *low_v, double *high_v) {
    if (chip->family == FAMILY_M5450) {
        *low_v = 0.8;
        *high_v = vdd_v > 5.25 ? vdd_v - 2 : 2.2;
    } else {
        *low_v = 0.3 * vdd_v;
        *high_v = 0.8 * vdd_v;
    }
}

const char *rule_name(Rule rule) {
    static const char *const names[RULE_COUNT] = {"clock-high",  "clock-low",       "clock-period",
                                                  "data-setup",  "data-hold",       "enable-setup",
                                                  "strobe-high", "clock-to-strobe", "read-wait"};
    return names[rule];
}

Rule rule_find(const char *name) {
    Rule rule = 0;
    while (rule < RULE_COUNT && strcasecmp(name, rule_name(rule)) != 0)
        rule++;
    return rule;
}
