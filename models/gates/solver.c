#include "models/gates/solver.h"

#include <string.h>

/* No path through a netlist is longer than it has cells, so more waves than this is a loop. */
enum { MAX_WAVES = NETLIST_CAPACITY };

static bool cell_function(CellKind kind, bool a, bool b, bool c, bool q) {
    switch (kind) {
    case CELL_BUF: return a;
    case CELL_NOT:
    case CELL_OPEN_DRAIN: return !a;
    case CELL_AND: return a && b && c;
    case CELL_OR: return a || b || c;
    case CELL_NOR: return !(a || b || c);
    case CELL_XOR: return a != b;
    case CELL_LATCH_HIGH: return !c && (b ? a : q);
    case CELL_LATCH_LOW: return !c && (b ? q : a);
    default: return q;
    }
}

static uint16_t truth_table(CellKind kind) {
    unsigned table = 0;
    for (unsigned i = 0; i < 16; i++)
        table |= (unsigned)cell_function(kind, i & 1, i & 2, i & 4, i & 8) << i;
    return (uint16_t)table;
}

static void index_fanout(Solver *solver, size_t count) {
    uint16_t next[NETLIST_CAPACITY + 1] = {0};
    for (size_t cell = 0; cell < count; cell++)
        for (size_t i = 0; i < CELL_INPUTS; i++)
            next[solver->cells[cell].inputs[i] + 1]++;
    for (size_t net = 0; net < count; net++)
        next[net + 1] = (uint16_t)(next[net + 1] + next[net]);
    memcpy(solver->fanout_start, next, sizeof next);
    for (size_t cell = 0; cell < count; cell++)
        for (size_t i = 0; i < CELL_INPUTS; i++)
            solver->fanout[next[solver->cells[cell].inputs[i]]++] = (Net)cell;
}

/* Appends the cell to `flips` if its output must change. Written without branches, as whether
 * it must is what a processor cannot predict. */
static inline size_t evaluate(Solver *solver, Net net, Net *flips, size_t count) {
    const SolverCell *cell = &solver->cells[net];
    const uint8_t *levels = solver->levels;
    unsigned q = levels[net];
    unsigned row = levels[cell->inputs[0]] + 2U * levels[cell->inputs[1]] +
                   4U * levels[cell->inputs[2]] + 8U * q;
    unsigned flip = (((unsigned)cell->truth >> row) ^ q) & ~(unsigned)solver->queued[net] & 1U;
    solver->queued[net] |= (uint8_t)flip;
    flips[count] = net;
    return count + flip;
}

/* Flips the nets in the first wave, and then all that follows from them. */
static void settle(Solver *solver, size_t count) {
    for (unsigned wave = 0; count; wave++) {
        const Net *flips = solver->waves[wave & 1];
        Net *next = solver->waves[~wave & 1];
        for (size_t i = 0; i < count; i++) {
            solver->levels[flips[i]] ^= 1;
            solver->queued[flips[i]] = 0;
        }
        if (wave == MAX_WAVES) {
            solver->restless = flips[0];
            return;
        }
        size_t next_count = 0;
        for (size_t i = 0; i < count; i++) {
            size_t end = solver->fanout_start[flips[i] + 1];
            for (size_t k = solver->fanout_start[flips[i]]; k < end; k++)
                next_count = evaluate(solver, solver->fanout[k], next, next_count);
        }
        count = next_count;
    }
}

void solver_init(Solver *solver, const Netlist *netlist) {
    memset(solver, 0, sizeof *solver);
    for (size_t net = 0; net < netlist->count; net++) {
        memcpy(solver->cells[net].inputs, netlist->cells[net].inputs, sizeof(Net[CELL_INPUTS]));
        solver->cells[net].truth = truth_table(netlist->cells[net].kind);
    }
    index_fanout(solver, netlist->count);
    solver->levels[NET_HIGH] = 1;
    size_t count = 0;
    for (size_t net = 0; net < netlist->count; net++)
        count = evaluate(solver, (Net)net, solver->waves[0], count);
    settle(solver, count);
}

void solver_set(Solver *solver, Net net, bool level) {
    if (solver->levels[net] == level || net <= NET_HIGH || solver->restless)
        return;
    solver->waves[0][0] = net;
    settle(solver, 1);
}

uint64_t solver_bus(const Solver *solver, const Net *bus, size_t width) {
    uint64_t value = 0;
    for (size_t bit = 0; bit < width; bit++)
        value |= (uint64_t)solver->levels[bus[bit]] << bit;
    return value;
}
