/* The characters that each shape of digit can show. */
#ifndef PANELS_FONT_H
#define PANELS_FONT_H

#include "panels/shape.h"

typedef struct {
    const char *text; /* UTF-8 */
    SegmentSet segments;
} Glyph;

/* Ends with a NULL text. Where glyphs share their segments, the first is how those are read. */
const Glyph *font_glyphs(Shape shape);

#endif
