/* Finds the board of firmware from a survey: a first run, with no chip on its pins, which is then
 * looked at as a capture is. */
#ifndef SIM_IDENTIFY_FIRMWARE_H
#define SIM_IDENTIFY_FIRMWARE_H

#include "sim/input/plan.h"

/* The plan's map points into it. */
typedef struct {
    int64_t duration_ps; /* how long it had to run; 0 if it had no need to */
    Label texts[MAX_MAP_ENTRIES][2];
} PinSurvey;

/* Runs the firmware if the user left out the chip or a pin, and adds those to the plan's options.
 * `panel` is NULL while the chip is unknown. */
bool survey_board(PinSurvey *survey, Plan *plan, const Panel *panel, Error *error);
/* Appends lines that say which pins move in this time, and what their traffic would fit. */
void survey_explain(const Plan *plan, int64_t duration_ps, Error *text);
/* Fills in what the start of a run this long holds against the map and the chip, if anything. */
void survey_verify(Plan *plan, int64_t duration_ps);

#endif
