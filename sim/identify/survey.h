/* A first run of firmware, with no chip on its pins, which is then probed as a capture is. */
#ifndef SIM_IDENTIFY_SURVEY_H
#define SIM_IDENTIFY_SURVEY_H

#include "sim/identify/verify_map.h"

/* It points into itself: do not copy it. */
typedef struct {
    InputOptions options; /* the user's, with the chip and the map filled in */
    int64_t duration_ps;  /* how long it had to run; 0 if it had no need to */
    Label texts[MAX_MAP_ENTRIES][2];
} PinSurvey;

/* Runs the firmware if the user left out the chip or a pin, and notes what it found. `panel` is
 * NULL while the chip is unknown. */
bool survey_board(PinSurvey *survey, const char *path, const InputOptions *input,
                  const Panel *panel, Notes *notes, Error *error);
/* Appends lines that say which pins move in this time, and what their traffic would fit. */
void survey_explain(const char *path, const InputOptions *input, const Panel *panel,
                    int64_t duration_ps, Error *text);
/* Fills in what the start of a run this long holds against the map and the chip, if anything. */
void survey_verify(const char *path, const InputOptions *input, const Panel *panel,
                   int64_t duration_ps, Suspicion *wrong_chip, Suspicion *pins_crossed);

#endif
