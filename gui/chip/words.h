/* What the chip view calls a net, and says of it. */
#ifndef GUI_CHIP_WORDS_H
#define GUI_CHIP_WORDS_H

#include "base/units.h"
#include "models/chip.h"
#include "models/gates/netlist.h"

/* Its name, or else "n17", as in the exported Verilog. */
Label net_lane_name(const Netlist *netlist, Net net);
/* Calls each net that has no name or label after the named one that it leads to, as "PULSE.2". */
void label_unnamed_nets(Netlist *netlist);
/* Its label or else its name, and "/CLK" for the inverse of a named net. */
Label net_label(const Netlist *netlist, Net net);
/* Whether it has a name, other than as the master of a flip-flop. */
bool net_is_landmark(const Netlist *netlist, Net net);
/* "AND of START, CLK; drives OUT1, OUT2, OUT3 and 32 more" */
void net_words(const Netlist *netlist, Net net, char words[WORDS_SIZE]);
/* Appends "OUT1, OUT2, OUT3 and 32 more". */
void append_nets(const Netlist *netlist, const Net *nets, size_t count, size_t most,
                 char words[WORDS_SIZE]);
/* Those of its inputs that have an effect, in order. Returns how many. */
unsigned cell_inputs(const Cell *cell, Net inputs[CELL_INPUTS]);

/* An AND of one input is a buffer. */
CellKind cell_acts_as(const Cell *cell);

#endif
