#include "sim/avr/map.h"

#include <string.h>

static bool fail_missing(const Chip *chip, Pin missing, Error *error) {
    const char *const *keys = chip->pins;
    error_set(error, "say which of the AVR's pins drives %s, as in --map %s=PB0,%s=PB1",
              chip_pin_label(chip, missing), keys[PIN_CLK], keys[PIN_DATA]);
    if (chip_required_pins(chip) & SELECT_BIT)
        error_append(error, ",%s=PB2", keys[PIN_SELECT]);
    return false;
}

static bool map_pin(const Job *job, const Core *core, Pad pads[PIN_COUNT], Pin pin, Error *error) {
    const Chip *chip = job->device.chip;
    const char *name = job->pins[pin];
    if (!name[0] || strcmp(name, "none") == 0)
        return !bit_of(chip_required_pins(chip), pin) || fail_missing(chip, pin, error);
    if (!pad_find(core, name, &pads[pin], error)) {
        error_prefix(error, "--map %s", chip->pins[pin]);
        return false;
    }
    for (Pin other = 0; other < pin; other++)
        if (pads_equal(pads[other], pads[pin]) && (other != PIN_DATA || pin != PIN_DOUT))
            return fail(error, "--map puts both %s and %s on %s", chip->pins[other],
                        chip->pins[pin], pad_name(pads[pin]).text);
    return true;
}

bool map_pins(const Job *job, const Core *core, Pad pads[PIN_COUNT], DoutWiring *dout,
              Error *error) {
    const Chip *chip = job->device.chip;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (!map_pin(job, core, pads, pin, error))
            return false;
    bool inverted = job->inverted_pins & (DATA_BIT | DOUT_BIT);
    if (pads_equal(pads[PIN_DATA], pads[PIN_DOUT]))
        *dout = DOUT_JOINED;
    else if (job->pins[PIN_DOUT][0] || !chip->pins[PIN_DOUT] || inverted)
        *dout = DOUT_APART;
    else
        *dout = chip->matrix.one_data_pin ? DOUT_JOINED : DOUT_UNKNOWN;
    return *dout != DOUT_JOINED || !inverted ||
           fail(error, "--invert: a wire that carries both DIN and DOUT cannot be inverted");
}
