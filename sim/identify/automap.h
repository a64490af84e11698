/* The first look at a capture: completes its map by name or by behaviour, and verifies it. */
#ifndef SIM_IDENTIFY_AUTOMAP_H
#define SIM_IDENTIFY_AUTOMAP_H

#include "sim/identify/verify_map.h"

/* Completes the map that the user gave, whose chip may be unknown. Unless it had no need to look,
 * the capture then has lines selected, those of the map among them. */
bool automap(FirstLook *look, PinMap *map, Doubt *doubt, Error *error);

#endif
