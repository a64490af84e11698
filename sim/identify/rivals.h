/* What else the traffic could be: the buses that a hypothesis has to beat. */
#ifndef SIM_IDENTIFY_RIVALS_H
#define SIM_IDENTIFY_RIVALS_H

#include "sim/identify/bits.h"

/* The chance that another bus sends a burst of this many clocks. */
double rival_length_chance(size_t clocks);
/* The number of clocks between most of the pauses, or 0 if there is no such word. */
size_t rival_word(const Bits *bits);
/* Whether the bits repeat with a period of fewer clocks than this, as a square wave does. */
bool rival_is_periodic(const Bit *items, size_t count, size_t clocks);

/* A bus of two wires, whose data starts and stops each message while the clock is high. */
typedef struct {
    double bits; /* the evidence for one; never under 0 */
    const char *name;
} TwoWire;

TwoWire rival_two_wire(const Clock *clock, int data);

/* What the busiest bus in a stretch looks like. */
typedef struct {
    const char *name; /* NULL if nothing can be told */
    int clk, data;
    bool is_two_wire;
} Sighting;

/* `clock` and `bits` are room to work in. */
Sighting rival_sighting(const Stretch *stretch, Clock *clock, Bits *bits);

#endif
