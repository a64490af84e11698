/* A map or a set of names can be wrong, as when two probes were swapped. */
#ifndef SIM_IDENTIFY_VERIFY_MAP_H
#define SIM_IDENTIFY_VERIFY_MAP_H

#include "sim/identify/relatives.h"

typedef struct {
    PinMap found;    /* what the traffic shows instead; it has no parts if there is no doubt */
    bool same_lines; /* it has the lines of the map, in another order */
    bool if_silent;  /* it holds only if the mapped lines never move */
} Doubt;

/* Whether the steps that are held do not fit the map, and do fit another. */
Doubt verify_map(FirstLook *look, const PinMap *used);
/* Where only the channels' names were wrong, puts the map right and drops the doubt. */
bool doubt_overrules_names(Doubt *doubt, PinMap *map);
/* Fills in one of the two, if there is a doubt. */
void doubt_explain(const Doubt *doubt, const PinMap *used, Suspicion *wrong_chip,
                   Suspicion *pins_crossed);
/* Says if pins that the user did not map are on channels that are named for others. */
void verify_names(const PinMap *map, Suspicion *pins_crossed);

#endif
