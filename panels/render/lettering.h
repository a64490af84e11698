/* Silkscreen text, in a stroke font of capitals, figures and a few signs. */
#ifndef PANELS_RENDER_LETTERING_H
#define PANELS_RENDER_LETTERING_H

#include "panels/render/canvas.h"

float lettering_width_mm(const char *text, float height_mm);
/* A character that the font lacks is left blank. */
void lettering_paint(Canvas *canvas, const char *text, Point centre, float height_mm);

#endif
