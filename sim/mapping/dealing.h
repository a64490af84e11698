/* Matches the parts that were found in a capture to those that a panel or --map speaks of. */
#ifndef SIM_MAPPING_DEALING_H
#define SIM_MAPPING_DEALING_H

#include "sim/mapping/pin_map.h"

/* `part` with what it lacks taken from one that was found. */
PartMap part_completed(PartMap part, const PartMap *found);
/* Completes the given map. One that speaks of a single part stands for any number of them. */
bool deal_parts(PinMap *map, const PinMap *found, Error *error);
/* Fails if the user put two parts on the same channels. */
bool check_repeats(const PinMap *map, Error *error);

#endif
