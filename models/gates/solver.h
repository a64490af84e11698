/* An event-driven, two-level, unit-delay simulator. A change of input is followed, one gate delay
 * at a time, until nothing moves; those delays take no simulated time. */
#ifndef MODELS_GATES_SOLVER_H
#define MODELS_GATES_SOLVER_H

#include "models/gates/netlist.h"

typedef struct {
    Net inputs[CELL_INPUTS];
    uint16_t truth; /* indexed by the inputs and then the present output */
} SolverCell;

typedef struct {
    SolverCell cells[NETLIST_CAPACITY];
    uint8_t levels[NETLIST_CAPACITY];
    uint8_t queued[NETLIST_CAPACITY];
    uint16_t fanout_start[NETLIST_CAPACITY + 1];
    Net fanout[NETLIST_CAPACITY * CELL_INPUTS];
    Net waves[2][NETLIST_CAPACITY + 1];
    Net restless; /* a net that would not settle, or NET_LOW; once set it stays */
} Solver;

/* Starts with all inputs and latches low, and settles. */
void solver_init(Solver *solver, const Netlist *netlist);
/* Sets an input, or the content of a closed latch, and settles. */
void solver_set(Solver *solver, Net net, bool level);
uint64_t solver_bus(const Solver *solver, const Net *bus, size_t width);

static inline bool solver_level(const Solver *solver, Net net) {
    return solver->levels[net];
}

#endif
