/* Completes a map from the channels' names, for parts whose chip is known. */
#ifndef SIM_IDENTIFY_BY_NAME_H
#define SIM_IDENTIFY_BY_NAME_H

#include "sim/mapping/pin_map.h"

/* Fills in the pins that just one channel is named for. With `loosely`, for want of anything
 * better, a whole name such as "clk" wins over "spi_clk", and "DATA0" over "DATA1". */
void by_name_add_pins(PinMap *map, bool loosely);
/* Whether no two channels are named for one pin of the bus, and none is numbered. */
bool by_name_is_plain(const PinMap *map);
/* Adds a part for each unused line that is numbered like a part's, as STB2 beside STB1. It must be
 * among the selected lines in `may_be[pin]`. False if that makes too many. */
bool by_name_add_parts(PinMap *map, const uint32_t may_be[PIN_COUNT]);
/* Warns of channels that are named like the pins of further parts. */
void by_name_warn_of_unused(const PinMap *map, Notes *notes);

#endif
