/* What the user says that the display showed. */
#ifndef PANELS_LEARN_HINT_H
#define PANELS_LEARN_HINT_H

#include "base/error.h"
#include "panels/learn/fit.h"

enum { MAX_HINTS = 64, HINT_TEXT_SIZE = FIT_MAX_DIGITS * sizeof "°.:" };

/* One digit of a hint. */
typedef struct {
    char character[5]; /* UTF-8 */
    SegmentSet marks;  /* a point, a colon or both */
} HintCell;

typedef struct {
    const char *typed; /* borrowed */
    int64_t at_ps;     /* or NO_TIME */
    size_t size;
    HintCell cells[FIT_MAX_DIGITS]; /* from the right */
} Hint;

/* From "TEXT" or "TEXT@TIME". */
bool hint_parse(Hint *hint, const char *typed, Error *error);
/* The text as a panel would read it, with no time. `text` has room for HINT_TEXT_SIZE bytes. */
void hint_text(const Hint *hint, char *text);

#endif
