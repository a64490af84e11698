/* Checks of the levels and edges at a chip's inputs: `input-level` and `clock-edge`. */
#ifndef SIM_CHECK_INPUTS_H
#define SIM_CHECK_INPUTS_H

#include "sim/capture/slicer.h"
#include "sim/check/checker.h"

/* Judges the controller's high level, if that was stated. */
void inputs_start(Checker *checker);
/* For each edge of the data that the chip listens to, before `edges.data_ps` moves. */
void inputs_follow_data(Checker *checker, const Step *step);
void inputs_finish(Checker *checker);
/* The pin that shows the chip's key replies. */
Pin inputs_reply_pin(const Checker *checker);
/* For each step of a key reply that was captured in volts, before its edges are taken. */
void inputs_follow_reply(Checker *checker, const Step *step, uint32_t changed);
/* At the end, for each pin that was captured in volts. */
void inputs_add_volts(Checker *checker, Pin pin, const Slicer *slicer);

/* A line with so many more edges against a weak pull-up than for it is driven. It is followed no
 * further. */
static inline bool inputs_may_rise_slowly(const Checker *checker) {
    enum { ENOUGH_AGAINST = 64 };
    return checker->data_rises.against < checker->data_rises.late + ENOUGH_AGAINST;
}

#endif
