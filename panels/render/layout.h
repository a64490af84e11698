/* Where the parts of the picture go. Only the digits and lamps are the panel's: the body and the
 * circuit board around them are an illustration. */
#ifndef PANELS_RENDER_LAYOUT_H
#define PANELS_RENDER_LAYOUT_H

#include "panels/panel.h"
#include "panels/render/geometry.h"

typedef struct {
    float unit_mm; /* a digit's height, which all other sizes follow */
    Box face;      /* of the body that holds the digits, if there are any */
    float wall_mm; /* how much of the body's near side shows below its face */
    Box board;
    Box picture;
    Point pads;  /* the middle of the row of solder pads */
    Point title; /* the middle of the panel's name */
} Layout;

Layout layout_panel(const Panel *panel);

static inline Point place_centre(const Place *place) {
    return (Point){(float)place->x_mm, (float)place->y_mm};
}

#endif
