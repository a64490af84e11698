/* Given one part, finds the board's others in the same steps. */
#ifndef SIM_IDENTIFY_SIBLINGS_H
#define SIM_IDENTIFY_SIBLINGS_H

#include "panels/panel.h"
#include "sim/identify/detector.h"

typedef struct {
    size_t count; /* one more than MAX_PARTS: too many */
    Reading parts[MAX_PARTS + 1];
    uint32_t echoes; /* lines that so far only repeat the parts' traffic, as a second probe does */
} Siblings;

/* The lines of all their pins. */
uint32_t siblings_lines(const Siblings *siblings);
/* Adds the parts that the evidence shows. `clock` is room to work in. */
void siblings_find(Siblings *siblings, Evidence evidence, Clock *clock);

#endif
