#include "gui/chip/schematic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gui/chip/mirror.h"
#include "gui/chip/section.h"

enum { TITLE_ROOM = 4, CAPTION_ROOM = 4, MARGIN = 2, GAP = 3 };
enum { LONGEST_SHELF = 2000, SHELF_STEP = 10 };
#define VIEW_ASPECT 4.1F

/* Drawings that were each made at the sheet's corner, and wait for their places. */
typedef struct {
    size_t count;
    Rect places[MAX_SECTIONS];
    size_t first_marks[MAX_SECTIONS + 1];
} Pieces;

typedef struct {
    int length;
    bool upright;
    float gap;
} Shelves;

/* It has the marks that were added since the last. */
static void add_piece(Pieces *pieces, const ChipSheet *sheet, Rect rect) {
    pieces->places[pieces->count++] = rect;
    pieces->first_marks[pieces->count] = sheet->count;
}

static Rect turned(Rect rect, bool turns) {
    return turns ? (Rect){rect.y, rect.x, rect.h, rect.w} : rect;
}

/* In order, on shelves of this length, or in such columns. Returns the room they take. */
static Rect shelve(Pieces *pieces, Shelves shelves) {
    Rect bounds = {0};
    float x = 0, y = 0;
    for (Rect *piece = pieces->places; piece < pieces->places + pieces->count; piece++) {
        Rect place = turned(*piece, shelves.upright);
        if (place.w <= 0)
            continue;
        if (x > 0 && x + place.w > (float)shelves.length) {
            x = 0;
            y = bounds.h + shelves.gap;
        }
        *piece = turned((Rect){x, y, place.w, place.h}, shelves.upright);
        bounds.w = fmaxf(bounds.w, x + place.w);
        bounds.h = fmaxf(bounds.h, y + place.h);
        x += place.w + shelves.gap;
    }
    return turned(bounds, shelves.upright);
}

/* Moves them to the shelves that fill the view best, from `top` down. */
static Rect pack(Pieces *pieces, ChipSheet *sheet, float top, float gap) {
    Shelves best = {.gap = gap};
    float least = INFINITY;
    for (int i = 0; i < 2 * LONGEST_SHELF; i += SHELF_STEP) {
        Shelves shelves = {i % LONGEST_SHELF, i >= LONGEST_SHELF, gap};
        Rect bounds = shelve(pieces, shelves);
        float size = fmaxf(bounds.w, bounds.h * VIEW_ASPECT) + bounds.h / LONGEST_SHELF;
        best = size < least ? shelves : best;
        least = fminf(size, least);
    }
    Rect bounds = shelve(pieces, best);
    bounds.h += top;
    for (size_t i = 0; i < pieces->count; i++) {
        for (size_t mark = pieces->first_marks[i]; mark < pieces->first_marks[i + 1]; mark++) {
            sheet->marks[mark].rect.x += pieces->places[i].x;
            sheet->marks[mark].rect.y += pieces->places[i].y + top;
        }
    }
    return bounds;
}

static Rect lay_out_gates(ChipSheet *sheet, const Netlist *netlist, Seating *seating) {
    Pieces pieces = {.first_marks = {sheet->count}};
    for (unsigned i = 0; i < netlist->section_count; i++) {
        const char *title = netlist->sections[i].title;
        if (netlist->sections[i].block != sheet->block)
            continue;
        seating_arrange(seating, netlist, i);
        if (!seating->count)
            continue;
        Rect rect = section_lay_out(sheet, seating, title ? CAPTION_ROOM : 0);
        if (title)
            sheet_add(sheet,
                      (Mark){MARK_CAPTION, .rect = {MARGIN, 0.5F, rect.w - 2 * MARGIN, 3},
                             .caption = title},
                      NULL);
        add_piece(&pieces, sheet, rect);
    }
    Rect bounds = pack(&pieces, sheet, TITLE_ROOM, 1);
    bounds.h += 1;
    return bounds;
}

void schematic_lay_out(ChipSheet *sheet, const Netlist *netlist) {
    Seating *seating = malloc(sizeof *seating);
    Pieces pieces = {0};
    sheet->incomplete = !seating;
    for (sheet->block = 0; seating && sheet->block < netlist->block_count; sheet->block++) {
        const NetlistBlock *block = &netlist->blocks[sheet->block];
        Rect rect = {0};
        if (block->title) {
            rect = block->is_mirror ? mirror_lay_out(sheet, netlist)
                                    : lay_out_gates(sheet, netlist, seating);
            rect.w = fmaxf(rect.w, 1.5F * (float)strlen(block->title) + 2 * MARGIN);
            sheet_add(sheet, (Mark){MARK_FRAME, .rect = rect}, NULL);
        }
        add_piece(&pieces, sheet, rect);
    }
    free(seating);
    sheet->bounds = pack(&pieces, sheet, 0, GAP);
    memcpy(sheet->blocks, pieces.places, sizeof sheet->blocks);
    sheet_finish(sheet);
}
