/* The bare circuit board, and its shadow on the table. */
#ifndef PANELS_RENDER_BOARD_H
#define PANELS_RENDER_BOARD_H

#include "panels/render/layout.h"

void board_paint(Canvas *canvas, const Layout *layout);

#endif
