/* Checks of the levels and edges at a chip's inputs: `input-level` and `clock-edge`. */
#ifndef SIM_CHECK_INPUTS_H
#define SIM_CHECK_INPUTS_H

#include "sim/capture/slicer.h"
#include "sim/check/checker.h"

/* The pin that shows the chip's key replies. */
Pin inputs_reply_pin(const Checker *checker);
/* For each step of a key reply that was captured in volts, before its edges are taken. */
void inputs_follow_reply(Checker *checker, const Step *step, uint32_t changed);
/* At the end, for each pin that was captured in volts. */
void inputs_add_volts(Checker *checker, Pin pin, const Slicer *slicer);

#endif
