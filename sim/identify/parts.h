/* Puts hypotheses together into a board of one chip or several. */
#ifndef SIM_IDENTIFY_PARTS_H
#define SIM_IDENTIFY_PARTS_H

#include "sim/identify/search.h"

typedef struct {
    size_t count; /* one more than MAX_PARTS: too many */
    Hypothesis items[MAX_PARTS + 1];
    uint32_t echoes; /* lines that so far only repeat the parts' traffic, as a second probe does */
    double score;
} Parts;

/* The board that has this hypothesis as a part. `mixes_designs` is for a panel that does. */
Parts parts_around(const Search *search, const Hypothesis *first, bool mixes_designs);
/* That of the best hypothesis that can run. It has no parts if there is none. */
Parts parts_of_best(const Search *search, bool mixes_designs);
/* Adds the further parts that a search of another stretch has found. */
void parts_add_siblings(Parts *parts, const Search *search, bool mixes_designs);
/* Another reading that is as good and is no further part, or NULL. */
const Hypothesis *parts_rival(const Parts *parts, const Search *search);

/* The lines of all their pins. */
uint32_t parts_lines(const Parts *parts);
/* `map` with these parts in place of its own, in the order of their channels. */
PinMap parts_map(const Parts *parts, const PinMap *map);

#endif
