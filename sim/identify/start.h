/* Whether each part is at power-on as a capture opens, or has been running. */
#ifndef SIM_IDENTIFY_START_H
#define SIM_IDENTIFY_START_H

#include "sim/identify/by_traffic.h"
#include "sim/identify/opening.h"

/* Holds the capture's first steps, as many as an opening takes. */
bool start_look(FirstLook *look, const PinMap *map, Error *error);
/* From the steps that are held. False if out of memory. */
bool start_opening(const FirstLook *look, const PartMap *part, Opening *opening);
/* Sets the parts of the board going as `--start` asks, and says what was chosen. */
bool start_parts(const FirstLook *look, const PinMap *map, BoardConfig *config, Notes *notes,
                 Error *error);

#endif
