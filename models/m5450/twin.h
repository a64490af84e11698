/* The M5450 a machine word at a time. */
#ifndef MODELS_M5450_TWIN_H
#define MODELS_M5450_TWIN_H

#include "models/m5450/datasheet.h"

typedef struct {
    uint32_t pins;
    uint32_t input_pins; /* the pins that this chip has */
    bool new_data;       /* a clock sees the DATA and EN that change with it */
    uint64_t shift;      /* bit 0 is the first stage; the start bit ends in bit 35 */
    uint64_t latches;    /* bit 0 is OUT1 */
    bool load, reset;    /* the internal LOAD and RESET signals */
} M5450;

void m5450_init(M5450 *state, const Chip *chip, bool new_data, uint32_t pins);
/* Takes steps up to and including the first that raises an event. Returns how many. */
size_t m5450_run(M5450 *state, const Step *steps, size_t count, ChipEvent *event);

/* Without power, or with RESET high, the chip is held clear. */
static inline bool m5450_held(uint32_t pins) {
    return (pins & (VDD_BIT | RESET_BIT)) != VDD_BIT;
}

/* How many of the 36 clocks of the open frame have come. */
static inline unsigned m5450_clocks(const M5450 *state) {
    return state->shift ? 64U - (unsigned)__builtin_clzll(state->shift) : 0;
}

#endif
