/* Textbook circuits, made of the netlist's cells. A bus is an array, least significant bit first.
 */
#ifndef MODELS_GATES_BLOCKS_H
#define MODELS_GATES_BLOCKS_H

#include "models/gates/netlist.h"

/* A flip-flop is two latches. It is made first and given its D later, so that D may depend on Q. */
typedef struct {
    Net master, q;
} Flop;

Flop flop_rising(Netlist *netlist, Net clock, Net clear);
Flop flop_falling(Netlist *netlist, Net clock, Net clear);
void flop_connect(Netlist *netlist, Flop flop, Net d);
/* Names Q, and the master after it. Returns Q. */
Net flop_name(Netlist *netlist, Flop flop, const char *format, ...) PRINTF_LIKE(3);

/* Passes the high phases of a clock for which `enable` was high just before, without glitches. */
Net clock_gate(Netlist *netlist, Net clock, Net enable, Net clear);
Net mux(Netlist *netlist, Net select, Net if_low, Net if_high);
Net any_of(Netlist *netlist, const Net *nets, size_t count);
Net all_of(Netlist *netlist, const Net *nets, size_t count);
/* Sets `lines[v]` to a net that is high while the bus holds v, for v below `count`. */
void decoder(Netlist *netlist, const Net *bus, size_t width, Net *lines, size_t count);
/* High while the bus holds `limit` or less. */
Net at_most(Netlist *netlist, const Net *bus, size_t width, unsigned limit);
/* sum = bus + carry */
void increment(Netlist *netlist, const Net *bus, size_t width, Net carry, Net *sum);

#endif
