/* Round LEDs that stand on the board, with their labels. */
#ifndef PANELS_RENDER_LAMPS_H
#define PANELS_RENDER_LAMPS_H

#include "panels/render/layout.h"

/* Around all of them, labels too, in millimetres. EMPTY_BOX if there are none. */
Box lamps_box(const Panel *panel);
void lamps_paint(Canvas *canvas, const Layout *layout, const Panel *panel);

#endif
