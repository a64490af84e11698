/* Round LEDs that stand on the board, with their labels. */
#ifndef PANELS_RENDER_LAMPS_H
#define PANELS_RENDER_LAMPS_H

#include "panels/panel.h"
#include "panels/render/canvas.h"

/* Around all of them, labels too. EMPTY_BOX if there are none. */
Box lamps_box(const Panel *panel);
void lamps_paint(Canvas *canvas, const Panel *panel);

#endif
