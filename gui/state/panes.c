#include "gui/state/panes.h"

#include <math.h>
#include <string.h>

enum { HEADER_HEIGHT = 42, TRANSPORT_HEIGHT = 46, GUTTER_WIDTH = 78, BUTTON = 30, KEYS_A_ROW = 8 };
enum { TALLEST_INSPECTOR = 450, TABS_HEIGHT = 32, WIDEST_TAB = 96, BOARD_GUTTER_WIDTH = 120 };
enum { WIDE_BENCH = 900 }; /* which has room for all its buttons in one row */

/* What dragging a border must leave. */
enum { NARROWEST_SIDE = 320, NARROWEST_STAGE = 560, LOWEST_STAGE = 110, LOWEST_STRIP = 200 };
enum { LOWEST_INSPECTOR = 290, LOWEST_FINDINGS = 80 };

static float bounded(float value, float low, float high) {
    return roundf(fminf(fmaxf(value, low), high));
}

static void arrange_transport(Panes *panes) {
    static const Action order[] = {
        ACTION_PREVIOUS_FAULT, ACTION_PREVIOUS_FRAME, ACTION_PREVIOUS_EDGE, ACTION_PLAY,
        ACTION_NEXT_EDGE,      ACTION_NEXT_FRAME,     ACTION_NEXT_FAULT,    ACTION_LOOP};
    Rect bar = rect_inset(panes->transport, 10, (TRANSPORT_HEIGHT - BUTTON) / 2.0F);
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        panes->buttons[order[i]] = cut_left(&bar, order[i] == ACTION_PLAY ? 40 : BUTTON);
        cut_left(&bar, order[i] == ACTION_NEXT_FAULT ? 8 : 2);
    }
    panes->buttons[ACTION_FASTER] = cut_right(&bar, 26);
    panes->buttons[ACTION_REAL_TIME] = cut_right(&bar, 80);
    panes->buttons[ACTION_SLOWER] = cut_right(&bar, 26);
    panes->clock = rect_inset(bar, 10, 0);
}

static void arrange_strip(Panes *panes, const Panel *panel) {
    float gutter = panel->part_count > 1 || panel->wire_count || panes->layout.added_count
                       ? BOARD_GUTTER_WIDTH
                       : GUTTER_WIDTH;
    Rect rest = panes->strip, foot = cut_bottom(&rest, 32);
    Rect zoom = rect_inset(cut_left(&foot, GUTTER_WIDTH), 6, 5);
    panes->buttons[ACTION_ZOOM_OUT] = rect_cell(zoom, 0, 3, 0, 1);
    panes->buttons[ACTION_ZOOM_IN] = rect_cell(zoom, 1, 3, 0, 1);
    panes->buttons[ACTION_ZOOM_ALL] = rect_cell(zoom, 2, 3, 0, 1);
    cut_left(&foot, gutter - GUTTER_WIDTH);
    cut_right(&foot, 10);
    panes->overview = rect_inset(foot, 0, 7);
    cut_left(&rest, gutter);
    cut_right(&rest, 10);
    Rect tools = {5, rest.y + 4, GUTTER_WIDTH, 19};
    panes->buttons[ACTION_PICK_LANES] = cut_left(&tools, 34);
    panes->buttons[ACTION_MARKER_A] = cut_left(&tools, 18);
    panes->buttons[ACTION_MARKER_B] = cut_left(&tools, 18);
    panes->plot = rest;
    panes->ruler = cut_top(&rest, 24);
    panes->fault_lane = cut_top(&rest, 22);
    float lanes = (float)panes->wire_lanes.count, added = (float)panes->layout.added_count;
    float decode_height = bounded(rest.h / (lanes + added + LEVEL_COUNT),
                                  panel->part_count > 1 || added > 0 ? 19 : 16, 30);
    for (int level = LEVEL_COUNT - 1; level >= 0; level--)
        panes->decode_lanes[level] = cut_bottom(&rest, decode_height);
    /* Added lanes get their share, or as many whole ones as leave the wires legible. */
    float spare = fmaxf(rest.h - lanes * ADDED_LANE_HEIGHT, 0.4F * rest.h);
    float each = fmaxf(floorf(rest.h / fmaxf(lanes + added, 1)), ADDED_LANE_HEIGHT);
    panes->added = cut_bottom(&rest, each * fminf(added, floorf(spare / ADDED_LANE_HEIGHT)));
    panes->wires = rest;
}

bool panes_keys_are_matrix(const PanelPart *part) {
    return part->key_count == (size_t)part->chip->matrix.key_scans * part->chip->matrix.key_lines;
}

static void arrange_keys(Panes *panes, const PanelPart *part) {
    const Matrix *matrix = &part->chip->matrix;
    Rect area = panes->controls;
    unsigned count = (unsigned)part->key_count;
    cut_top(&area, 22);
    if (panes_keys_are_matrix(part)) {
        cut_top(&area, 14);
        cut_left(&area, 24);
        for (unsigned i = 0; i < count; i++)
            panes->keys[i] = rect_cell(area, part->keys[i].scan, matrix->key_scans,
                                       part->keys[i].line, matrix->key_lines);
        return;
    }
    unsigned rows = count <= 2                ? 1
                    : count <= 2 * KEYS_A_ROW ? 2
                                              : 4,
             columns = (count + rows - 1) / rows;
    for (unsigned i = 0; i < count; i++)
        panes->keys[i] = rect_cell(area, i % columns, columns, i / columns, rows);
}

static float tabs_height(const Panel *panel) {
    return panel->part_count > 1 ? TABS_HEIGHT : 0;
}

static void arrange_tabs(Panes *panes, Rect row, unsigned count) {
    row = rect_inset(row, -1, 0);
    row.w = fminf(row.w, (float)(count * WIDEST_TAB));
    cut_bottom(&row, 8);
    for (unsigned i = 0; i < count && count > 1; i++)
        panes->tabs[i] = rect_cell(row, i, count, 0, 1);
}

void panes_show_part(Panes *panes, const Panel *panel, unsigned part) {
    wires_arrange(&panes->wire_lanes, panes->wires, part);
    if (panes->layout.hides_inspector)
        return;
    Rect rest = rect_inset(panes->inspector, PADDING, 0);
    cut_top(&rest, TITLE_HEIGHT);
    arrange_tabs(panes, cut_top(&rest, tabs_height(panel)), (unsigned)panel->part_count);
    cut_bottom(&rest, 12);
    panes->knob = (Rect){0};
    memset(panes->keys, 0, sizeof panes->keys);
    if (panel->parts[part].circuit.gain > 0) {
        panes->controls = cut_bottom(&rest, bounded(rest.h * 0.21F, 52, 72));
        panes->knob = panes->controls;
        panes->knob.w = panel->parts[part].circuit.preset_ma > 0 ? 0 : panes->knob.h;
    } else {
        panes->controls = cut_bottom(&rest, bounded(rest.h * 0.34F, 90, 126));
        arrange_keys(panes, &panel->parts[part]);
    }
    panes->state = rest;
}

/* It grows with the lanes that are added, up to a point. */
static float strip_height(const Panes *panes, float room) {
    float wires = (float)panes->wire_lanes.count, added = (float)panes->layout.added_count;
    float usual = bounded(room * 0.43F, 240, 200 + 52 * wires);
    return bounded(140 + (wires + added) * (ADDED_LANE_HEIGHT + 4),
                   panes->layout.shows_chip ? 0 : usual,
                   added > 0 ? fmaxf(room * 0.55F, usual) : usual);
}

static float chosen_size(const Panes *panes, Border border, float usual, float low, float high) {
    float size = panes->layout.sizes[border];
    return bounded(size > 0 ? size : usual, low, high);
}

Rect panes_border(const Panes *panes, Border border) {
    Rect side = panes->inspector, findings = panes->findings;
    if (border == BORDER_SIDE)
        return (Rect){side.x, side.y, 0, side.h + findings.h};
    return border == BORDER_STRIP ? (Rect){0, panes->transport.y, panes->stage.w, 0}
                                  : (Rect){side.x, findings.y, side.w, 0};
}

void panes_arrange(Panes *panes, float width, float height, const BoardConfig *config,
                   unsigned part) {
    Rect rest = {0, 0, fmaxf(width, SMALLEST_WIDTH), fmaxf(height, SMALLEST_HEIGHT)};
    *panes = (Panes){.layout = panes->layout, .window = rest};
    panes->header = cut_top(&rest, HEADER_HEIGHT);
    Rect corner = rect_inset(panes->header, 10, 7);
    panes->buttons[ACTION_HELP] = cut_right(&corner, 28);
    panes->stage = rest;
    if (!config)
        return;
    cut_right(&corner, 6);
    panes->buttons[ACTION_END] = cut_right(&corner, 124);
    Rect side = cut_right(&rest, chosen_size(panes, BORDER_SIDE, fminf(rest.w * 0.28F, 440),
                                             NARROWEST_SIDE, rest.w - NARROWEST_STAGE));
    wires_list(&panes->wire_lanes, config);
    panes->strip =
        cut_bottom(&rest, chosen_size(panes, BORDER_STRIP, strip_height(panes, rest.h),
                                      LOWEST_STRIP, rest.h - TRANSPORT_HEIGHT - LOWEST_STAGE));
    float tabs = tabs_height(&config->panel);
    float inspector = chosen_size(panes, BORDER_INSPECTOR, fminf(rest.h, TALLEST_INSPECTOR) + tabs,
                                  LOWEST_INSPECTOR + tabs, side.h - LOWEST_FINDINGS);
    panes->transport = cut_bottom(&rest, TRANSPORT_HEIGHT);
    if (panes->layout.has_bench)
        panes->bench =
            cut_bottom(&rest, rest.w < WIDE_BENCH ? 2 * BENCH_ROW_HEIGHT : BENCH_ROW_HEIGHT);
    if (panes->layout.hides_inspector) {
        rest.w += cut_top(&side, rest.h).w;
        inspector = 0;
    }
    panes->inspector = cut_top(&side, inspector);
    panes->rows = panes->findings = side;
    cut_top(&panes->rows, TITLE_HEIGHT);
    if (panes->layout.has_serial && !panes->layout.shows_chip)
        panes->serial = cut_right(&rest, bounded(rest.w * 0.3F, 180, 420));
    panes->stage = rest;
    panes->buttons[ACTION_LIGHTING] = (Rect){10, rect_bottom(rest) - 32, 180, 24};
    panes->buttons[ACTION_FLAT] = (Rect){rest.w - 50, rect_bottom(rest) - 32, 40, 24};
    arrange_transport(panes);
    arrange_strip(panes, &config->panel);
    panes_show_part(panes, &config->panel, part);
}
