/* How well traffic on the PT6961's bus suits each of the chips that use it. */
#ifndef SIM_IDENTIFY_PT6961_RELATIVES_H
#define SIM_IDENTIFY_PT6961_RELATIVES_H

#include "sim/identify/opening.h"

/* Adds to the fit of each row of the design's chips. */
void pt6961_weigh_chips(const Opening *opening, ChipFit *fits);
/* The fluorescent drivers, if the traffic is theirs, and else NULL. */
const char *pt6961_name_cousins(const Opening *opening);

#endif
