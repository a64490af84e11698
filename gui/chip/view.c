#include "gui/chip/view.h"

#include <math.h>
#include <stdlib.h>

#include "gui/chip/diagram.h"
#include "gui/chip/schematic.h"
#include "gui/chip/words.h"
#include "sim/board/probes.h"

#define DISTANT_ZOOM 2.6F
#define LEGIBLE_ZOOM 3.6F /* the least at which the names of nets are still written */
#define LARGEST_FIT 10.0F
#define LARGEST_ZOOM 24.0F
#define REACH 4.0F

static void lay_out(Drawings *drawings, Probes *probes) {
    const Netlist *netlist = &drawings->netlist;
    probes_add_nets(probes, netlist, "*");
    for (const Probe *probe = probes->items; probe < probes->items + probes->count; probe++)
        drawings->scan_blocks |= (uint32_t)probe->runs_free << netlist->cells[probe->index].block;
    diagram_lay_out(&drawings->diagram, netlist, probes);
    schematic_lay_out(&drawings->schematic, netlist);
}

static Drawings *drawings_new(const Chip *chip) {
    Gates *gates = gates_new(chip);
    Probes *probes = calloc(1, sizeof *probes);
    Drawings *drawings = gates && probes ? calloc(1, sizeof *drawings) : NULL;
    if (drawings) {
        drawings->chip = chip;
        drawings->netlist = gates->netlist;
        label_unnamed_nets(&drawings->netlist);
        lay_out(drawings, probes);
    }
    free(probes);
    free(gates);
    return drawings;
}

bool chip_view_set_chip(ChipView *view, const Chip *chip) {
    if (chip == (view->drawings ? view->drawings->chip : NULL))
        return true;
    if (view->drawings) {
        sheet_release(&view->drawings->diagram);
        sheet_release(&view->drawings->schematic);
    }
    free(view->drawings);
    view->drawings = chip ? drawings_new(chip) : NULL;
    view->held = false;
    chip_view_show(view, false, WHOLE_SHEET);
    return !chip || view->drawings;
}

const ChipSheet *chip_view_sheet(const ChipView *view) {
    return view->shows_gates ? &view->drawings->schematic : &view->drawings->diagram;
}

void chip_view_show(ChipView *view, bool gates, int block) {
    view->shows_gates = gates;
    view->block = block;
    view->roamed = false;
    const char *watched =
        block == WHOLE_SHEET ? NULL : view->drawings->netlist.blocks[block].watched;
    view->watched = watched ? netlist_find(&view->drawings->netlist, watched) : NET_LOW;
}

static float zoom_to_fit(const ChipView *view, Rect rect) {
    return fmaxf(
        fminf(fminf(view->area.w / (rect.w + 2), view->area.h / (rect.h + 2)), LARGEST_FIT), 0.05F);
}

/* A block too large to be read as a whole is shown from its top left corner. */
void chip_view_fit(ChipView *view) {
    if (view->roamed)
        return;
    const ChipSheet *sheet = chip_view_sheet(view);
    Rect rect = view->block == WHOLE_SHEET ? sheet->bounds : sheet->blocks[view->block];
    float zoom = fmaxf(zoom_to_fit(view, rect), view->block == WHOLE_SHEET ? 0 : LEGIBLE_ZOOM);
    Rect place = rect_centred(view->area, rect.w * zoom, rect.h * zoom);
    view->lens = (Lens){fmaxf(place.x, view->area.x + zoom) - rect.x * zoom,
                        fmaxf(place.y, view->area.y + zoom) - rect.y * zoom, zoom};
}

void chip_view_go_to(ChipView *view, Net net) {
    const ChipSheet *sheet = &view->drawings->schematic;
    for (const Mark *mark = sheet->marks; mark < sheet->marks + sheet->count; mark++) {
        if (mark->kind != MARK_GATE || mark->net != net)
            continue;
        chip_view_show(view, true, (int)mark->block);
        chip_view_fit(view);
        Rect gate = rect_centred(lens_rect(view->lens, mark->rect), 0, 0);
        Rect middle = rect_centred(view->area, 0, 0);
        chip_view_pan(view, middle.x - gate.x, middle.y - gate.y);
    }
}

/* The sheet stays under the middle of the view, so that it cannot be lost. */
void chip_view_pan(ChipView *view, float dx, float dy) {
    Lens *lens = &view->lens;
    Rect middle = rect_centred(view->area, 0, 0),
         sheet = lens_rect(*lens, chip_view_sheet(view)->bounds);
    lens->x = fminf(fmaxf(lens->x + dx, middle.x - sheet.w), middle.x);
    lens->y = fminf(fmaxf(lens->y + dy, middle.y - sheet.h), middle.y);
    view->roamed = true;
}

void chip_view_zoom(ChipView *view, float factor, float x, float y) {
    Lens *lens = &view->lens;
    float zoom = fminf(fmaxf(lens->zoom * factor, zoom_to_fit(view, chip_view_sheet(view)->bounds)),
                       LARGEST_ZOOM);
    float growth = zoom / lens->zoom - 1;
    lens->zoom = zoom;
    chip_view_pan(view, (lens->x - x) * growth, (lens->y - y) * growth);
}

bool chip_view_is_distant(const ChipView *view) {
    return view->shows_gates && view->lens.zoom < DISTANT_ZOOM;
}

const Mark *chip_view_mark_at(const ChipView *view, float x, float y) {
    Lens lens = view->lens;
    if (!rect_has(view->area, x, y))
        return NULL;
    return sheet_mark_at(chip_view_sheet(view), (x - lens.x) / lens.zoom, (y - lens.y) / lens.zoom,
                         REACH / lens.zoom, chip_view_is_distant(view) ? MARK_FRAME : MARK_NUMBER);
}
