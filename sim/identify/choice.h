/* The three outcomes: a board is sure and is taken, or some are possible, or none is ours. */
#ifndef SIM_IDENTIFY_CHOICE_H
#define SIM_IDENTIFY_CHOICE_H

#include "sim/identify/look.h"

typedef enum {
    CHOICE_MADE,
    CHOICE_REFUSED, /* nothing is sure enough; refusal_explain() says why */
    CHOICE_FAILED,  /* the error is set */
} ChoiceOutcome;

/* Looks at the capture, and completes the map that the user gave. Its chip may be unknown; the
 * parts then get the first chip of their design. */
ChoiceOutcome choose_map(FirstLook *look, PinMap *map, Error *error);
/* The given map completed by these parts, and by the channels' names. */
bool complete_map(const FirstLook *look, const Parts *parts, PinMap *map, Error *error);

#endif
