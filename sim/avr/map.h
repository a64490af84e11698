/* From the user's --map to the AVR's pads. */
#ifndef SIM_AVR_MAP_H
#define SIM_AVR_MAP_H

#include "sim/avr/core/pads.h"
#include "sim/avr/wires.h"

/* `pads` must start with no pins. */
bool map_pins(const Job *job, const Core *core, Pad pads[PIN_COUNT], DoutWiring *dout,
              Error *error);

#endif
