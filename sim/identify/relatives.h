/* Which of a design's chips explains the traffic on a map. */
#ifndef SIM_IDENTIFY_RELATIVES_H
#define SIM_IDENTIFY_RELATIVES_H

#include "sim/identify/by_traffic.h"

/* What the first look holds against the board as it was given or named. */
typedef struct {
    char message[NOTE_SIZE], fix[NOTE_SIZE]; /* empty if there is nothing */
    bool spoils_all; /* the model gets nothing like what the real chip got */
} Suspicion;

/* With no chip given, puts the one that fits into the map, names the others in `others`, and fails
 * if the traffic is that of a chip that is not modelled. With one, says if another fits better. */
bool relatives_choose(const FirstLook *look, PinMap *map, char others[NOTE_SIZE],
                      Suspicion *wrong_chip, Error *error);

#endif
