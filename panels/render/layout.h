/* Where the things on a module go. The digits, lamps, pins and keys are the panel's: the body and
 * the circuit board around them are an illustration. Lengths are in heights of the tallest digit.
 */
#ifndef PANELS_RENDER_LAYOUT_H
#define PANELS_RENDER_LAYOUT_H

#include "panels/panel.h"
#include "panels/render/canvas.h"

#define FACE_Z 0.32F
#define PAD_PITCH 0.18F
#define PIN_NAME_GAP 0.21F /* from the middle of its pad */

/* The pads of a panel whose pinout is unknown. They only hold its wires. */
enum { UNNAMED_PADS = 5 };

typedef struct {
    unsigned module;
    bool flat; /* there is only the face, or without one the lamps */
    char name[96];
    float unit_mm;
    Box face; /* of the body that holds the digits; EMPTY_BOX if there are none */
    Box board;
    Box picture;
    Box close_up;    /* the digits, lamps, keys and any named pads, without the rest of the board */
    Point first_pad; /* of the row of solder pads */
    int pad_count;
    float pad_scale; /* of the pads' pitch and print, to be read on a long board */
    float pin_name_height;
    Box first_key; /* its room, with its name */
    unsigned key_columns;
    Box title; /* the room for the name */
} Layout;

/* How the modules of a repeated panel lie on the table. Any other panel is one module. */
typedef struct {
    unsigned count, columns;
    Point pitch;
    Box picture; /* of them all */
} Arrangement;

Layout layout_module(const Panel *panel, unsigned module, Box lamps_mm, bool flat);
Arrangement layout_arrange(const Panel *panel, const Layout *first);
/* From the first module to this one. */
Point arrangement_offset(const Arrangement *arrangement, unsigned module);
/* The room of a module's key, by its place in reading order. */
Box layout_key(const Layout *layout, unsigned place);
/* Centred on a digit or a lamp, with its height as 1. It lies on the face or else on the board. */
Sheet layout_sheet(const Layout *layout, Canvas *canvas, const Place *place);

static inline bool is_on_module(const Panel *panel, const Led *led, unsigned module) {
    return !panel->repeated || led->part == module;
}

static inline size_t keys_on_module(const Panel *panel, unsigned part, unsigned module) {
    return panel->parts[part].names_keys && (!panel->repeated || part == module)
               ? panel->parts[part].key_count
               : 0;
}

static inline bool layout_has_pad(const Panel *panel, int index) {
    return panel->pin_count == 0 || panel->pin_names[index][0];
}

static inline Point layout_pad(const Layout *layout, int index) {
    return point_moved(layout->first_pad, (float)index * PAD_PITCH * layout->pad_scale, 0);
}

static inline Point place_centre(const Place *place) {
    return (Point){(float)place->x_mm, (float)place->y_mm};
}

#endif
