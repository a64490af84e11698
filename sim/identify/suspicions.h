/* What the traffic holds against a map that the user gave, or that the channels' names did. */
#ifndef SIM_IDENTIFY_SUSPICIONS_H
#define SIM_IDENTIFY_SUSPICIONS_H

#include "sim/identify/board.h"

/* Fills in one of the suspicions if a free search beats the map's parts by a wide margin. */
void suspect_map(FirstLook *look, const PinMap *map, const Study *study,
                 Suspicion suspicions[SUSPICIONS]);
/* Says if pins that the user did not map are on channels that are named for others. */
void suspect_names(const PinMap *map, Suspicion *pins_crossed);
/* Appends "CLK and DIN seem to be inverted ...". */
void append_inversions(Error *text, const Chip *chip, uint32_t pins);

#endif
