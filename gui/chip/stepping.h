/* Moves through the edges of the selected part, one gate delay at a time. */
#ifndef GUI_CHIP_STEPPING_H
#define GUI_CHIP_STEPPING_H

#include "gui/chip/levels.h"
#include "gui/state/viewer.h"
#include "sim/history/seek.h"

/* The chip view must have its drawings. Needs the loader's lock. */
void step_gate_delay(Viewer *viewer, Direction direction);
/* Likewise to the gate delay at which the watched net changes, leaving out glitches within one
 * instant. With the command decoder open and no net watched, to a command's eighth clock. */
void step_to_change(Viewer *viewer, Direction direction);
/* The open block if its outputs count only at a command's eighth clock, or else NULL. */
const NetlistBlock *open_decoder(const ChipView *view);
bool is_eighth_clock(const NetlistBlock *decoder, const Levels *levels);

#endif
