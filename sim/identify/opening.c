#include "sim/identify/opening.h"

#include <stdlib.h>

/* Most pins are on the line of their own number, and the others are `moved`. */
static uint32_t pins_of(uint32_t bits, const int lines[PIN_COUNT], uint32_t mapped,
                        uint32_t moved) {
    uint32_t pins = bits & mapped & ~moved;
    for (; moved; moved &= moved - 1)
        pins |= (bits >> lines[lowest_bit(moved)] & 1) << lowest_bit(moved);
    return pins;
}

bool opening_open(Opening *opening, const Step *steps, size_t count, const int lines[PIN_COUNT],
                  uint32_t inverted_pins) {
    uint32_t mapped = 0, moved = 0, pulled_up = chip_pulled_up_pins(opening->device.chip);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        mapped |= lines[pin] >= 0 ? 1U << pin : 0;
        moved |= lines[pin] != (int)pin ? mapped & 1U << pin : 0;
    }
    const uint32_t flipped = (inverted_pins & mapped) | (VDD_BIT & ~mapped);
    Step *kept = opening->steps = calloc(min_size(count, OPENING_STEPS) + 1, sizeof(Step));
    if (!kept)
        return false;
    size_t used = 0;
    for (const Step *from = steps; from < steps + count && used < OPENING_STEPS; from++) {
        uint32_t marks = from->marks ? pins_of(from->marks, lines, mapped, moved) : 0;
        uint32_t levels =
            (pins_of(from->levels, lines, mapped, moved) ^ flipped) | (marks & pulled_up);
        if (!used || levels != kept[used - 1].levels)
            kept[used++] = (Step){from->t_ps, levels, marks};
    }
    opening->count = used ? used : 1;
    opening->device.has_dout = mapped & DOUT_BIT;
    return true;
}

void opening_close(Opening *opening) {
    free(opening->steps);
}

/* A data line may float between transfers, so it says nothing. */
bool opening_is_unpowered(const Opening *opening) {
    const Step *first = opening->steps;
    return !(first->levels & VDD_BIT) || first->marks & (CLK_BIT | SELECT_BIT);
}
