/* Icarus Verilog as an outside judge of the solver. */
#ifndef TESTS_MODELS_SUPPORT_ICARUS_H
#define TESTS_MODELS_SUPPORT_ICARUS_H

#include "tests/models/support/stimulus.h"

/* What the test bench prints; release it with free(). Without Icarus, the test fails. */
char *icarus_run(const Netlist *netlist, const Stimulus *stimulus);
/* Whether a gates device that has just been opened has the printed levels at every step. */
bool icarus_agrees(const char *printed, const Stimulus *stimulus, Device *device, Error *error);

#endif
