/* Checks of the circuit's values. */
#ifndef SIM_CHECK_ELECTRICAL_H
#define SIM_CHECK_ELECTRICAL_H

#include "sim/board/exposure.h"
#include "sim/check/checker.h"

void electrical_start(Checker *checker);
/* Whenever other LEDs of this part may conduct, if a circuit value was given. */
void electrical_follow(Checker *checker, const Exposure *exposure, Spot place);
void electrical_finish(Checker *checker);
/* Gives a value its row in the report's table, and leaves any finding to the caller. A limit of 0
 * is none. Returns the margin, which is negative outside the limits. */
double electrical_rate(Checker *checker, RatingId id, double value, double min, double max);

#endif
