/* How much the shapes on some outputs look like a digit's, and how little like lamps. */
#ifndef PANELS_LEARN_LEGIBILITY_H
#define PANELS_LEARN_LEGIBILITY_H

#include "panels/learn/draft.h"

enum { MAX_READ_PICTURES = 256 };

typedef struct {
    double evidence;           /* the logarithm of the odds for a digit */
    double repeated;           /* the part of that which other digits have given already */
    unsigned shapes;           /* different ones, of two segments or more */
    unsigned figures, unknown; /* of those */
    bool is_lit;               /* ever */
} Legibility;

/* The shapes that some digits have shown, by their last seven bits. */
typedef struct {
    bool has[128];
} ShapeSet;

/* The logarithm of the odds that these segments are lit on a digit, and not on lamps. */
double legibility_of_shape(Shape shape, SegmentSet segments);
/* Takes up to MAX_READ_PICTURES, and adds its shapes to `others`. */
Legibility legibility_of(const DraftDigit *digit, const OutputSet *pictures, size_t count,
                         ShapeSet *others);
/* A panel's digit, by its outputs. */
DraftDigit draft_digit_of(const Panel *panel, const Digit *digit);

#endif
