/* The M5450 as gates, and the wrapper that puts levels on its pins and reads its nets. */
#ifndef MODELS_M5450_NETLIST_H
#define MODELS_M5450_NETLIST_H

#include "models/gates/solver.h"
#include "models/m5450/twin.h"

typedef struct {
    Net pins[PIN_COUNT];
    Net power_on_reset, load, reset;
    Net stages[M5450_FRAME_CLOCKS]; /* the slaves; the last catches the start bit */
    Net latches[M5450_BITS];
} M5450Nets;

void m5450_build(Netlist *netlist, const Chip *chip, M5450Nets *nets);
/* Powers the circuit up with `state->pins` on its pins. */
void m5450_gates_start(Solver *solver, const M5450Nets *nets, const M5450 *state);
void m5450_gates_step(Solver *solver, const M5450Nets *nets, M5450 *state, uint32_t pins,
                      ChipEvent *event);

#endif
