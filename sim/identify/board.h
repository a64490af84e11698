/* From a complete map to the board of a plan: which relative, and how each part starts. */
#ifndef SIM_IDENTIFY_BOARD_H
#define SIM_IDENTIFY_BOARD_H

#include "sim/identify/look.h"
#include "sim/identify/start.h"
#include "sim/input/plan.h"

/* What the opening says of the parts of a map. */
typedef struct {
    Hypothesis parts[MAX_PARTS];
    Routine routines[MAX_PARTS];
    Relatives relatives;
    uint32_t unpowered; /* the parts that are known to start at power-on */
    uint32_t running;   /* those that the plan takes as set up already */
} Study;

/* Also tells, in `wrong_chip`, of a given chip that a relative suits better. */
void study_parts(Study *study, FirstLook *look, const PinMap *map, Suspicion *wrong_chip);
/* For a map with no given chip: gives its parts the likeliest relative. Fails if the traffic is
 * that of a chip with no model. */
bool study_choose_chip(const Study *study, PinMap *map, Error *error);
/* Fills in the board, the wires and `repeat`. A chip that was not given may still give way to a
 * relative that suits the traffic as well, and whose timing it keeps. */
bool study_make_board(Study *study, const FirstLook *look, PinMap *map, Plan *plan, Error *error);

#endif
