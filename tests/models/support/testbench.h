/* A Verilog test bench that plays a stimulus into an exported netlist. It has an oscillator and
 * key switches of its own, so it judges the pin wrapper as well as the solver. */
#ifndef TESTS_MODELS_SUPPORT_TESTBENCH_H
#define TESTS_MODELS_SUPPORT_TESTBENCH_H

#include <stdio.h>

#include "tests/models/support/stimulus.h"

/* The bench prints a line a step, with a character for each named net in the netlist's order.
 * It knows nothing of RAM noise or a running start, and half an oscillator cycle must be a whole
 * number of picoseconds. */
void testbench_write(FILE *file, const Netlist *netlist, const Stimulus *stimulus);

#endif
