/* Finds where the frames lie in an M5450 capture that may have begun inside one. */
#ifndef SIM_IDENTIFY_M5450_START_H
#define SIM_IDENTIFY_M5450_START_H

#include "sim/identify/opening.h"

LateStart m5450_find_start(const Opening *opening, bool is_running);

#endif
