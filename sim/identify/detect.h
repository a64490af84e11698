/* Recognises a chip and its pins by how the lines behave. */
#ifndef SIM_IDENTIFY_DETECT_H
#define SIM_IDENTIFY_DETECT_H

#include "sim/identify/detector.h"

const Detector *detector_of(DesignId design);
uint32_t moving_lines(const Evidence *evidence);
/* `clock` is room to work in. */
void detect(const Evidence *evidence, Clock *clock, Ranking *ranking);

#endif
