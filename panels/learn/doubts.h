/* What the data left open, in words, and what the display should show to settle it. */
#ifndef PANELS_LEARN_DOUBTS_H
#define PANELS_LEARN_DOUBTS_H

#include "panels/learn/draft.h"
#include "panels/learn/fit.h"

/* The segments of a digit, counted from the right, that could be on another output. */
SegmentSet doubts_open(const Fits *fits, size_t digit);
/* Adds to the draft's `assumed`. The draft has the same digits as the fits. */
void doubts_note(const Fits *fits, Draft *draft);
/* Figures that would settle as much as can be, or an empty text if none would settle anything. */
void doubts_next_text(const Fits *fits, char text[FIT_MAX_DIGITS + 1]);

#endif
