/* The words for a capture that is not run: what is possible, or what it looks like instead. */
#ifndef SIM_IDENTIFY_REFUSAL_H
#define SIM_IDENTIFY_REFUSAL_H

#include "sim/identify/look.h"

/* Sets the error, with up to three candidates. `given` is the map that could not be completed. */
void refusal_explain(FirstLook *look, const PinMap *given, Error *error);
/* Appends a line on what the busiest lines carry, if that can be told. */
void refusal_append_sighting(FirstLook *look, const Capture *capture, Error *error);

#endif
