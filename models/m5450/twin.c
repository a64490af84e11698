#include "models/m5450/twin.h"

#define START_BIT (UINT64_C(1) << M5450_BITS)

void m5450_init(M5450 *state, const Chip *chip, bool new_data, uint32_t pins) {
    uint32_t inputs = CLK_BIT | DATA_BIT | VDD_BIT | RESET_BIT;
    inputs |= chip->pins[PIN_SELECT] ? SELECT_BIT : 0;
    *state = (M5450){.pins = pins & inputs, .input_pins = inputs, .new_data = new_data};
}

static uint64_t gated_data(uint32_t pins) {
    return (pins & (DATA_BIT | SELECT_BIT)) == DATA_BIT;
}

static unsigned clock_rise(M5450 *state, uint32_t sampled_pins) {
    state->reset = false;
    state->shift = state->shift << 1 | gated_data(sampled_pins);
    if (state->shift < START_BIT)
        return state->shift == 1 ? CHIP_OPENED : 0;
    state->load = true;
    state->latches = reverse_bits(state->shift, M5450_BITS);
    return CHIP_CLOSED;
}

static void clock_fall(M5450 *state) {
    if (!state->load)
        return;
    state->load = false;
    state->reset = true;
    state->shift = 0;
}

static unsigned take_step(M5450 *state, uint32_t pins) {
    uint32_t before = state->pins;
    state->pins = pins;
    unsigned flags = m5450_held(pins) != m5450_held(before) ? CHIP_POWER : 0;
    if (m5450_held(pins)) {
        state->shift = state->latches = 0;
        state->load = state->reset = false;
    } else if (pins & ~before & CLK_BIT) {
        flags |= clock_rise(state, state->new_data ? pins : before);
    } else if (before & ~pins & CLK_BIT) {
        clock_fall(state);
    }
    return flags;
}

/* Inside a frame, most steps only shift. Random data defeats branch prediction, so this takes
 * them without branching on it, and stops short of the 36th clock. */
static size_t shift_run(M5450 *state, const Step *steps, size_t count) {
    uint64_t shift = state->shift;
    uint32_t before = state->pins;
    size_t i = 0;
    for (; i < count && shift < START_BIT / 2; i++) {
        uint32_t pins = steps[i].levels & state->input_pins;
        if (m5450_held(pins))
            break;
        uint64_t rose = pins & ~before & CLK_BIT;
        shift = shift << rose | (rose & gated_data(state->new_data ? pins : before));
        before = pins;
    }
    state->shift = shift;
    state->pins = before;
    return i;
}

size_t m5450_run(M5450 *state, const Step *steps, size_t count, ChipEvent *event) {
    size_t taken = 0;
    while (taken < count && !event->flags) {
        if (state->shift)
            taken += shift_run(state, steps + taken, count - taken);
        if (taken < count)
            event->flags = take_step(state, steps[taken++].levels & state->input_pins);
    }
    return taken;
}
