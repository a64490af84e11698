/* The registers that firmware waits on, by their names in the datasheet. */
#ifndef SIM_AVR_NAMES_REGISTERS_H
#define SIM_AVR_NAMES_REGISTERS_H

#include "base/units.h"
#include "sim/avr/core/core.h"

#define ADVICE_SERIAL "types to it"

typedef struct {
    Label name;         /* empty if it is none of them */
    const char *advice; /* why it may never change; may be NULL */
    bool is_timer;      /* code that tells the time reads it too */
    const char *option; /* the one that `advice` tells of, and that comes before it; may be NULL */
} KnownRegister;

/* `bits` are those that the firmware tests. */
KnownRegister register_at(const Core *core, unsigned address, unsigned bits);

#endif
