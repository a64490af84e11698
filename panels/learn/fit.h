/* Which outputs each segment of each digit could be, given what the digits are taken to show. */
#ifndef PANELS_LEARN_FIT_H
#define PANELS_LEARN_FIT_H

#include "panels/led_set.h"
#include "panels/shape.h"

enum { FIT_MAX_DIGITS = 32, FIT_SEGMENTS = SEGMENT_COLON + 1 };

typedef struct {
    Shape shape;
    SegmentSet lit;               /* in some picture */
    LedSet options[FIT_SEGMENTS]; /* LEDs of the bare panel */
} DigitFit;

typedef struct {
    size_t count;
    DigitFit digits[FIT_MAX_DIGITS]; /* from the right */
} PanelFit;

/* What a search found. All zeros is nothing. */
typedef struct {
    PanelFit best;
    PanelFit possible; /* the options under every reading of the pictures */
    uint32_t doubtful; /* digits that the data only suggests */
    bool is_order_open;
    bool is_clock;      /* the count wraps at sixty */
    bool six_lacks_top; /* the count draws its 6 as others draw a b */
} Fits;

void digit_fit_start(DigitFit *digit, Shape shape, const LedSet *pool);
/* The digit showed these strokes while all of `always` were lit, and none but those of `ever`. */
void digit_fit_narrow(DigitFit *digit, SegmentSet strokes, const LedSet *always,
                      const LedSet *ever);
/* Whether there are outputs enough for the segments that were lit. */
bool digit_fits_have_room(const DigitFit *digits, size_t count);
/* Where some lit segments need all the outputs that they could be on, no other segment can be on
 * those. This takes them out of the others' options. */
void panel_fit_prune(PanelFit *fit);
/* Takes one more reading of the pictures. */
void fits_add(Fits *fits, const PanelFit *fit, bool is_best);

#endif
