/* Says why no channels were taken for a chip's pins, and what they carry instead. */
#ifndef SIM_IDENTIFY_NO_FIT_H
#define SIM_IDENTIFY_NO_FIT_H

#include "sim/identify/by_traffic.h"

/* Sets the error's message. `given` is the map that could not be completed. */
void explain_no_fit(FirstLook *look, const PinMap *given, Error *error);
/* Appends a line on what the lines carry, if that can be told. It suits firmware's pins. */
void no_fit_append_hints(FirstLook *look, const PinMap *given, Error *error);

#endif
