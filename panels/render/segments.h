/* The segments of digits: windows of diffusing resin, set into the face. */
#ifndef PANELS_RENDER_SEGMENTS_H
#define PANELS_RENDER_SEGMENTS_H

#include "panels/panel.h"
#include "panels/render/canvas.h"

Box segment_box(const Panel *panel, const Digit *digit, Segment segment);
void segments_paint(Canvas *canvas, const Panel *panel);

#endif
