/* Looks for the cause where a run of firmware does not show what was hoped for. That may take a
 * survey, which a run that goes well is spared. */
#ifndef SIM_SESSION_MISHAPS_H
#define SIM_SESSION_MISHAPS_H

#include "sim/check/checks.h"
#include "sim/identify/identify.h"
#include "sim/input/pin_stream.h"

/* Before the checks finish: gives the plan its suspicions, if the traffic went wrong. */
void mishaps_verify(Identity *identity, const Checks *checks);
/* After each batch: records the faults that no wire shows, and says why there is no traffic, or
 * notes what the CPU waits for. */
void mishaps_explain(PinStream *stream, Checks *checks, const Batch *batch);

#endif
