#include "panels/render/layout.h"

#include "base/text.h"
#include "panels/render/lettering.h"
#include "panels/render/outline.h"

enum { KEYS_A_ROW = 8 };
#define KEY_ROW_PITCH 0.74F

/* Of width to height. A row of modules that is wider is hard to read, and wraps. */
#define WIDEST_ROW 8.0F
#define BEST_BLOCK 2.0F

static Box face_box(const Panel *panel) {
    Box face = EMPTY_BOX;
    for (size_t i = 0; i < panel->digit_count; i++) {
        const Digit *digit = &panel->digits[i];
        float height_mm = (float)digit->place.height_mm;
        face = box_union(
            face, box_around(place_centre(&digit->place), 0.54F * height_mm, 0.68F * height_mm));
        for (size_t led = digit->first_led; led < digit->first_led + digit->led_count; led++) {
            Outline outline = segment_outline(&panel->look, digit->shape, panel->leds[led].segment);
            Box box = box_scaled(box_grown(outline_box(&outline), 0.09F), height_mm);
            face = box_union(face, box_moved(box, place_centre(&digit->place)));
        }
    }
    return face;
}

static float unit_mm(const Panel *panel) {
    double tallest_mm = 0;
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        double lamp_scale = panel->digit_count > 0 ? 3 : 5;
        tallest_mm = fmax(tallest_mm,
                          led->place.height_mm * (led->segment == SEGMENT_LAMP ? lamp_scale : 1));
    }
    return (float)tallest_mm;
}

static unsigned rows_of(unsigned count, unsigned columns) {
    return (count + columns - 1) / columns;
}

static Box widened(Box box, float width) {
    return box_around(box_centre(box), greater(box_width(box), width) / 2, box_height(box) / 2);
}

/* Below the other parts, in one row or else in a square block. Returns the box around them all. */
static Box place_keys(Layout *layout, const Panel *panel, Box parts) {
    unsigned count = 0;
    for (unsigned part = 0; part < panel->part_count; part++)
        count += (unsigned)keys_on_module(panel, part, layout->module);
    if (count == 0)
        return parts;
    layout->key_columns = count <= KEYS_A_ROW ? count : (unsigned)ceilf(sqrtf((float)count));
    float columns = (float)layout->key_columns, top = parts.bottom + 0.3F;
    float pitch = clamped(box_width(parts) / columns, 0.62F, 1.3F);
    float left = box_centre(parts).x - pitch * columns / 2;
    layout->first_key = (Box){left, top, left + pitch, top + KEY_ROW_PITCH};
    return box_union(
        box_union(parts, layout->first_key),
        layout_key(layout, rows_of(count, layout->key_columns) * layout->key_columns - 1));
}

/* Sets the size of the pins' names, and returns how far they reach from the pads. */
static float fit_pin_names(Layout *layout, const Panel *panel) {
    float longest = 0;
    for (size_t i = 0; i < panel->pin_count; i++)
        longest = greater(longest, lettering_width(panel->pin_names[i], 1));
    if (longest <= 0)
        return 0;
    layout->pin_name_height = layout->pad_scale * lesser(0.09F, 0.7F / longest);
    return layout->pad_scale * PIN_NAME_GAP + longest * layout->pin_name_height - 0.06F;
}

/* The pads are a row along the far edge. The board grows to hold a pinout. */
static void place_board(Layout *layout, const Panel *panel, Box parts) {
    layout->pad_scale = panel->pin_count > 0 ? clamped(box_width(parts) / 4.5F, 1, 1.5F) : 1;
    /* The body hides a strip of the board behind it. */
    float pads_y =
        lesser(parts.top - 0.2F, layout->face.top - 0.27F) - fit_pin_names(layout, panel);
    float pitch = PAD_PITCH * layout->pad_scale, row = pitch * (float)panel->pin_count;
    layout->board =
        widened((Box){parts.left - 0.27F, pads_y - 0.14F, parts.right + 0.27F, parts.bottom + 0.3F},
                row + 0.56F);
    if (panel->pin_count > 0) {
        layout->pad_count = (int)panel->pin_count;
        layout->first_pad = (Point){box_centre(layout->board).x - (row - pitch) / 2, pads_y};
    } else {
        layout->pad_count =
            (int)lesser((box_width(layout->board) - 0.62F) / PAD_PITCH, UNNAMED_PADS);
        layout->first_pad = (Point){layout->board.left + 0.44F, pads_y};
    }
}

Layout layout_module(const Panel *panel, unsigned module, Box lamps_mm, bool flat) {
    Layout layout = {.module = module, .flat = flat, .unit_mm = unit_mm(panel)};
    if (panel->repeated)
        append(layout.name, sizeof layout.name, "%s: ", panel_part_label(panel, module).text);
    append(layout.name, sizeof layout.name, "%s", panel->name);
    layout.face = box_scaled(face_box(panel), 1 / layout.unit_mm);
    Box parts = box_union(layout.face, box_scaled(lamps_mm, 1 / layout.unit_mm));
    if (box_is_empty(parts)) /* every LED is a pin */
        parts = box_around((Point){0}, 0.5F, 0.1F);
    if (flat) {
        layout.board = panel->digit_count > 0 ? layout.face : parts;
        layout.picture = box_grown(layout.board, 0.17F);
        return layout;
    }
    parts = place_keys(&layout, panel, parts);
    place_board(&layout, panel, parts);
    layout.picture = box_grown(layout.board, 0.17F);
    layout.picture.top -= 0.08F;
    layout.picture.bottom += 0.04F;
    layout.close_up = box_grown(panel->pin_count > 0 ? layout.board : parts, 0.08F);
    /* Seen from the front, the top of the body stands behind its place on the board. */
    layout.close_up = box_union(layout.close_up, (Box){parts.left - 0.2F, parts.top - 0.25F,
                                                       parts.right + 0.2F, parts.bottom});
    float room = box_width(layout.board) - 0.62F, left = layout.board.left + 0.31F;
    float width = lettering_width(layout.name, 1), height = lesser(0.085F, room / width);
    layout.title = box_around((Point){left + width * height / 2, layout.board.bottom - 0.13F},
                              width * height / 2, height / 2);
    return layout;
}

Box layout_key(const Layout *layout, unsigned place) {
    unsigned row = place / layout->key_columns, column = place % layout->key_columns;
    return box_moved(layout->first_key, (Point){box_width(layout->first_key) * (float)column,
                                                KEY_ROW_PITCH * (float)row});
}

/* The block nearest to a screen's shape, with few gaps in its last row. */
static unsigned choose_columns(unsigned count, float aspect) {
    if ((float)count * aspect <= WIDEST_ROW)
        return count;
    unsigned best = 1;
    float least = INFINITY;
    for (unsigned columns = 1; columns <= count; columns++) {
        unsigned rows = rows_of(count, columns);
        float cost = fabsf(logf(aspect * (float)columns / (float)rows / BEST_BLOCK)) +
                     3 * logf((float)(rows * columns) / (float)count);
        best = cost < least ? columns : best;
        least = lesser(cost, least);
    }
    return best;
}

Arrangement layout_arrange(const Panel *panel, const Layout *first) {
    Arrangement all = {.count = panel->repeated ? (unsigned)panel->part_count : 1,
                       .pitch = {box_width(first->board) + 0.2F, box_height(first->picture)},
                       .picture = first->picture};
    all.columns = choose_columns(all.count, all.pitch.x / all.pitch.y);
    all.picture.right += all.pitch.x * (float)(all.columns - 1);
    all.picture.bottom += all.pitch.y * (float)(rows_of(all.count, all.columns) - 1);
    return all;
}

Point arrangement_offset(const Arrangement *arrangement, unsigned module) {
    unsigned row = module / arrangement->columns, column = module % arrangement->columns;
    return (Point){arrangement->pitch.x * (float)column, arrangement->pitch.y * (float)row};
}

Sheet layout_sheet(const Layout *layout, Canvas *canvas, const Place *place) {
    Point centre = point_scaled(place_centre(place), 1 / layout->unit_mm);
    return (Sheet){canvas, centre, .z = box_distance(centre, layout->face, 0) < 0 ? FACE_Z : 0,
                   .scale = (float)place->height_mm / layout->unit_mm};
}
