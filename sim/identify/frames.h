/* How much sense some bits make as an M5450's frames. */
#ifndef SIM_IDENTIFY_FRAMES_H
#define SIM_IDENTIFY_FRAMES_H

#include "sim/identify/bits.h"
#include "sim/identify/figures.h"
#include "sim/input/input_options.h"

/* `start` says whether the bits may open inside a frame, and `is_exact` is as for a Stretch. */
Sense frames_weigh(const Bits *bits, const FigureOdds *odds, StartChoice start, bool is_exact);

#endif
