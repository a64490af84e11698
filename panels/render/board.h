/* The backdrop, and the circuit board that lies on it. */
#ifndef PANELS_RENDER_BOARD_H
#define PANELS_RENDER_BOARD_H

#include "panels/render/canvas.h"
#include "panels/render/layout.h"

/* Covers the whole canvas. */
void board_paint(Canvas *canvas, const Layout *layout, const char *title);

#endif
