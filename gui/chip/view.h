/* The state of the chip view, which takes the panel's place while it is open. */
#ifndef GUI_CHIP_VIEW_H
#define GUI_CHIP_VIEW_H

#include "gui/chip/sheet.h"
#include "models/chip.h"

enum { WHOLE_SHEET = -1 };

typedef struct {
    const Chip *chip;
    Netlist netlist;
    ChipSheet diagram, schematic;
    uint32_t scan_blocks; /* a bit for each that the oscillator reaches */
} Drawings;

/* A point of a sheet lies at (x, y) + zoom times that point in the window. */
typedef struct {
    float x, y, zoom;
} Lens;

/* All zeros is closed. */
typedef struct {
    bool open;
    Drawings *drawings; /* of the selected part; NULL unless there is one to show */
    Rect bar, area;     /* the buttons' row, and the sheet's place below it */
    Rect about, digits; /* between those two: what the block does, and the panel in small */
    Net watched;        /* whose changes can be stepped to, or NET_LOW */
    bool beside_inspector, shows_gates;
    int block;   /* that was opened, or WHOLE_SHEET */
    bool roamed; /* the lens is the user's, and no longer fits that block */
    Lens lens;

    bool held;    /* a button is down */
    bool is_main; /* and it is the main one */
    bool dragged; /* the pointer has moved since */
    float held_x, held_y;

    unsigned delay; /* the gate delays shown of the instant at `delay_ps`; 0 for all */
    int64_t delay_ps;
} ChipView;

/* Keeps drawings of this chip, or with NULL of none. False if out of memory. */
bool chip_view_set_chip(ChipView *view, const Chip *chip);
const ChipSheet *chip_view_sheet(const ChipView *view);
void chip_view_show(ChipView *view, bool gates, int block);
/* Shows the gate that drives a net, in the middle. */
void chip_view_go_to(ChipView *view, Net net);
/* Fits the lens to `area`, unless the user has taken it over. */
void chip_view_fit(ChipView *view);
void chip_view_pan(ChipView *view, float dx, float dy);
void chip_view_zoom(ChipView *view, float factor, float x, float y);
/* Whether the gates are too small to be picked, so that only their blocks are. */
bool chip_view_is_distant(const ChipView *view);
/* At a place in the window. NULL if there is none. */
const Mark *chip_view_mark_at(const ChipView *view, float x, float y);

static inline Rect lens_rect(Lens lens, Rect rect) {
    return (Rect){lens.x + rect.x * lens.zoom, lens.y + rect.y * lens.zoom, rect.w * lens.zoom,
                  rect.h * lens.zoom};
}

#endif
