/* The table of chips, and the design of each. */
#ifndef MODELS_CHIPS_H
#define MODELS_CHIPS_H

#include "base/units.h"
#include "models/design.h"

/* The chips in the order they are listed to users; NULL past the last. */
const Chip *chip_at(size_t index);
size_t chip_count(void);
/* In any letter case. NULL if there is none. */
const Chip *chip_find(const char *name);
/* A note for the user if chip_find() takes this name as another chip, and else NULL. */
const char *chip_assumption(const char *name);
/* Why a known look-alike of these chips is not taken, and else NULL. */
const char *chip_not_modelled(const char *name);

const Design *design_at(DesignId id);

static inline const Design *design_of(const Chip *chip) {
    return design_at(chip->design);
}

/* The pin's name as a datasheet prints it, such as "STB". */
static inline const char *chip_pin_label(const Chip *chip, Pin pin) {
    return design_of(chip)->pin_labels[pin];
}

/* As --invert takes them: "clk,din". */
Label chip_pin_names(const Chip *chip, uint32_t pins);

/* The pins without which the chip cannot be driven. */
static inline uint32_t chip_required_pins(const Chip *chip) {
    return design_of(chip)->required_pins;
}

/* Those that read high while they are x or z: boards pull a strobe up. */
static inline uint32_t chip_pulled_up_pins(const Chip *chip) {
    return design_of(chip)->idle_pins & SELECT_BIT;
}

#endif
