/* Plays the opening of a capture to the real model and checker, as a plan would. */
#ifndef SIM_IDENTIFY_REHEARSAL_H
#define SIM_IDENTIFY_REHEARSAL_H

#include "panels/text.h"
#include "sim/identify/clock.h"
#include "sim/input/plan.h"

typedef struct {
    bool breaks_limit;          /* of its chips' timing */
    char text[PANEL_TEXT_SIZE]; /* the last that is shown; empty if no digits can be read */
} Rehearsal;

/* With too little memory, it finds nothing. */
Rehearsal rehearse(const Plan *plan, const Stretch *stretch);

#endif
