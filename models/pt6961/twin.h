/* The PT6961's serial side, a machine word at a time. */
#ifndef MODELS_PT6961_TWIN_H
#define MODELS_PT6961_TWIN_H

#include "models/pt6961/state.h"

/* Takes steps up to and including the first that raises an event. Returns how many. The scan is
 * brought up to date only where the serial side depends on it. */
size_t pt6961_run(Pt6961 *state, const Step *steps, size_t count, ChipEvent *event);

#endif
