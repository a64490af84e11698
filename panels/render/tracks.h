/* Copper tracks and vias under the solder mask. They are decoration, and no netlist. */
#ifndef PANELS_RENDER_TRACKS_H
#define PANELS_RENDER_TRACKS_H

#include "panels/render/layout.h"

void tracks_paint(Canvas *canvas, const Layout *layout);

#endif
