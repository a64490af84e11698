/* Checks of what firmware does with an M5450's brightness pin, where that is connected. */
#ifndef SIM_CHECK_BRT_H
#define SIM_CHECK_BRT_H

#include "sim/board/exposure.h"
#include "sim/check/checker.h"

/* Whenever BRT may have changed, or come to rest. */
void brt_follow(Checker *checker, const Exposure *exposure, int64_t t_ps);
void brt_finish(Checker *checker, const Exposure *exposure, int64_t t_ps);

#endif
