/* Finds the digits to the left of a known one, which step each time it wraps round. */
#ifndef PANELS_LEARN_CARRY_H
#define PANELS_LEARN_CARRY_H

#include "base/error.h"
#include "panels/learn/dials.h"
#include "panels/learn/sharing.h"

/* Pictures in a row during which some digits keep one value. */
typedef struct {
    LedSet always, ever; /* lit */
    int value;           /* or NO_FIGURE */
} Spell;

typedef struct {
    const LedIndex *index;
    const SegmentSet *font; /* as a Dial's */
    LedSet pool;            /* the outputs that are still free */
    PanelFit fit;           /* the known digits */
    bool follows_sixty;     /* the leftmost of them counts from 0 to 5 */
    Fits *fits;

    int direction, best_score;
    unsigned tries;
    bool is_out_of_memory;
} CarrySearch;

/* `spells` has the values of the leftmost known digit. It tries counting up and down. */
bool carry_search(CarrySearch *search, const Spell *spells, size_t count, Error *error);

#endif
