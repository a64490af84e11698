/* Recognises the traffic of the PT6961 and its relatives. */
#ifndef SIM_IDENTIFY_DETECT_PT6961_H
#define SIM_IDENTIFY_DETECT_PT6961_H

#include "sim/identify/detector.h"

extern const Detector PT6961_DETECTOR;

#endif
