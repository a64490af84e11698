/* Learns a board's wiring from the pictures that its display showed. */
#ifndef PANELS_LEARN_LEARN_H
#define PANELS_LEARN_LEARN_H

#include "panels/learn/album.h"
#include "panels/learn/draft.h"
#include "panels/learn/hint.h"

typedef enum { LEARNT_FROM_COUNT, LEARNT_FROM_HINTS, LEARNT_BY_GUESS } LearntFrom;

typedef struct {
    Draft draft; /* `assumed` has the doubts in words */
    LearntFrom source;
    SegmentSet open[PANEL_MAX_DIGITS];  /* of each digit: what the data did not decide */
    char next_text[FIT_MAX_DIGITS + 1]; /* what the display should show to settle that */
} Lesson;

/* `lesson` starts as zeros, but for the keys and grids of its draft. The album's pictures are of
 * `bare`, and it is tidied. Fails if hints contradict each other, or if nothing reads as digits.
 * On success, the draft's panel shows every hint. */
bool learn_wiring(const Panel *bare, Album *album, const Hint *hints, size_t hint_count,
                  Lesson *lesson, Error *error);

#endif
