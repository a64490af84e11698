/* How much sense some transfers make as the commands of a PT6961, or of each of its relatives. */
#ifndef SIM_IDENTIFY_COMMANDS_H
#define SIM_IDENTIFY_COMMANDS_H

#include "sim/identify/figures.h"
#include "sim/identify/transfers.h"

enum { MAX_RELATIVES = 24 };

/* One chip on this bus, and how the traffic suits it. */
typedef struct {
    const Chip *chip;       /* NULL if it has no model */
    const char *unmodelled; /* then its name */
    double rarity_bits;
    double bits;      /* the evidence, beside the other relatives */
    const char *slip; /* something that it lacks, as "writes past the end of its RAM", or NULL */
} Relative;

/* The PT6961 comes first. All zeros is before any traffic. */
typedef struct {
    size_t count;
    Relative items[MAX_RELATIVES];
} Relatives;

/* Tries each kind of sender, and leaves the likeliest one's transfers in `transfers`. */
Sense commands_weigh(const Bits *bits, const FigureOdds *odds, bool has_select,
                     Transfers *transfers);
/* Adds one part's transfers to the evidence. */
void relatives_add(Relatives *relatives, const Transfers *transfers, const FigureOdds *odds);

#endif
