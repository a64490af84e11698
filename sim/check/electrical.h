/* Checks of the circuit's values. */
#ifndef SIM_CHECK_ELECTRICAL_H
#define SIM_CHECK_ELECTRICAL_H

#include "sim/board/exposure.h"
#include "sim/check/checker.h"

void electrical_start(Checker *checker);
/* Whenever other LEDs may conduct. */
void electrical_follow(Checker *checker, const Exposure *exposure, Spot place);

#endif
