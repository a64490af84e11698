/* Recognises the traffic of the M5450 and its relatives. */
#ifndef SIM_IDENTIFY_DETECT_M5450_H
#define SIM_IDENTIFY_DETECT_M5450_H

#include "sim/identify/detector.h"

extern const Detector M5450_DETECTOR;

#endif
