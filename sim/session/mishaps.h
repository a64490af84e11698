/* Looks for the cause where a run of firmware does not show what was hoped for. That may take a
 * survey, which a run that goes well is spared. */
#ifndef SIM_SESSION_MISHAPS_H
#define SIM_SESSION_MISHAPS_H

#include "sim/check/checks.h"
#include "sim/identify/pin_stream.h"

/* Before the checks finish: gives the stream its suspicions, if the traffic went wrong. */
void mishaps_verify(const char *path, PinStream *stream, const Checks *checks);
/* After each batch: records the faults that no wire shows, and says why there is no traffic, or
 * notes what the CPU waits for. */
void mishaps_explain(const char *path, PinStream *stream, Checks *checks, const Batch *batch);

#endif
