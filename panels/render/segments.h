/* The segments of digits: windows of diffusing resin, set into the face. */
#ifndef PANELS_RENDER_SEGMENTS_H
#define PANELS_RENDER_SEGMENTS_H

#include "panels/render/layout.h"

/* In a digit that is 1 high and centred on the origin. */
Box segment_box(const Panel *panel, const Digit *digit, Segment segment);
void segments_paint(Canvas *canvas, const Layout *layout, const Panel *panel);

#endif
