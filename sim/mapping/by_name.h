/* Completes a map from the channels' names, for parts whose chip is known. */
#ifndef SIM_MAPPING_BY_NAME_H
#define SIM_MAPPING_BY_NAME_H

#include "sim/mapping/pin_map.h"

/* The chip that a VCD from segsim states, or NULL if it states none or several. */
const Chip *by_name_stated_chip(const Capture *capture);
/* Takes the parts and pins of such a VCD, if it has a scope for each part and they suit the map. */
void by_name_take_stated_parts(PinMap *map);
/* Fills in the pins that just one channel is named for. */
void by_name_add_pins(PinMap *map);
/* Adds a part for each unused line that is numbered like a part's, as STB2 beside STB1. It must be
 * among the selected lines in `may_be[pin]`. False if that makes too many. */
bool by_name_add_parts(PinMap *map, const uint32_t may_be[PIN_COUNT]);
/* Warns of channels that are named like the pins of further parts. */
void by_name_warn_of_unused(const PinMap *map, Notes *notes);

#endif
