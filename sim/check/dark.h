/* The finding `leds-dark`: the firmware turns outputs on, but the circuit lets no current flow. */
#ifndef SIM_CHECK_DARK_H
#define SIM_CHECK_DARK_H

#include "sim/board/exposure.h"
#include "sim/check/checker.h"

/* Call it whenever other LEDs may be driven. The cause lies in the circuit and never changes, so
 * only the first time is recorded. */
void dark_follow(Checker *checker, const Exposure *exposure, int64_t t_ps);

#endif
