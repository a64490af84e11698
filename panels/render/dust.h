/* The specks and fibres that any close photograph shows. */
#ifndef PANELS_RENDER_DUST_H
#define PANELS_RENDER_DUST_H

#include "panels/render/canvas.h"

void dust_paint(Sheet sheet, Box box);

#endif
