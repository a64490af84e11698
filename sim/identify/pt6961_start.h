/* Tells a PT6961 that was set up before the capture from one that is starting, perhaps badly. */
#ifndef SIM_IDENTIFY_PT6961_START_H
#define SIM_IDENTIFY_PT6961_START_H

#include "sim/identify/opening.h"

LateStart pt6961_find_start(const Opening *opening, bool is_running);

#endif
