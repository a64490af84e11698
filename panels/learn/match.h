/* Finds the pictures that hints speak of, and the wirings under which they read so. */
#ifndef PANELS_LEARN_MATCH_H
#define PANELS_LEARN_MATCH_H

#include "panels/learn/album.h"
#include "panels/learn/hint.h"
#include "panels/learn/sharing.h"

typedef struct {
    const LedIndex *index;
    const Album *album;
    const Hint *hints;
    size_t hint_count;
    uint64_t left_out; /* a bit for each hint that does not count */
    LedSet blinkers;   /* a hint with no marks and no time means a picture with these off */
    Shape shape;
    const PanelFit *prior; /* what is known of the rightmost digits already, or NULL */
} MatchQuery;

typedef struct {
    bool is_found;
    bool is_complete;     /* every reading was tried */
    unsigned unexplained; /* outputs that the best reading leaves as lamps */
    unsigned shared;      /* its digits that have one order of segments, if several do */
} MatchResult;

/* `fits` starts as zeros. If it is NULL, the search ends at the first reading. */
bool match_hints(const MatchQuery *query, Fits *fits, MatchResult *result, Error *error);

#endif
