/* Tells the user what was taken, what is in doubt, and on request the evidence. */
#ifndef SIM_IDENTIFY_ACCOUNT_H
#define SIM_IDENTIFY_ACCOUNT_H

#include "sim/identify/board.h"

/* The line "using ...", and the relatives that are in doubt. */
void account_of_map(const PinMap *map, const Study *study, Plan *plan);
/* The other doubts about a capture, what a pass would rest on, and the evidence. */
void account_of_capture(const FirstLook *look, const PinMap *map, const Study *study, Plan *plan);

#endif
