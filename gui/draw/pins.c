#include "gui/draw/pins.h"

#include <math.h>

#include "gui/state/controls.h"
#include "sim/history/summary.h"

enum { MAX_COLUMNS = 4096 };

static RunKind kind_of(const Column *column, unsigned wire) {
    if (!column->known)
        return RUN_NONE;
    if (bit_of(column->marks, wire))
        return RUN_UNKNOWN;
    if (bit_of(column->changed, wire))
        return RUN_EDGES;
    return bit_of(column->levels, wire) ? RUN_HIGH : RUN_LOW;
}

void draw_run(Painter *painter, Rect run, RunKind kind, Colour colour) {
    Rect top = {run.x, run.y, run.w, 1}, bottom = {run.x, rect_bottom(run) - 1, run.w, 1};
    switch (kind) {
    case RUN_NONE: break;
    case RUN_LOW: paint_fill(painter, bottom, colour); break;
    case RUN_HIGH:
        paint_fill(painter, run, tinted(WELL, colour, 0.13F));
        paint_fill(painter, top, colour);
        break;
    case RUN_EDGES:
        paint_fill(painter, run, run.w < 1.6F ? colour : tinted(WELL, colour, 0.62F));
        paint_fill(painter, top, colour);
        paint_fill(painter, bottom, colour);
        break;
    case RUN_UNKNOWN:
        paint_fill(painter, run, tinted(WELL, AMBER, 0.16F));
        paint_fill(painter, rect_centred(run, run.w, 1), AMBER);
    }
}

/* A lane too thin for two levels has a bar where its wire is active: a strobe or an enable is low.
 */
static void draw_thin_run(Painter *painter, Rect run, RunKind kind, const Lane *lane,
                          Colour colour) {
    RunKind idle = lane->parts && lane->pin == PIN_SELECT ? RUN_HIGH : RUN_LOW;
    if (kind == idle)
        paint_fill(painter, (Rect){run.x, run.y + floorf(run.h / 2), run.w, 1}, HAIRLINE);
    else if (kind != RUN_NONE)
        paint_fill(painter, run, kind == RUN_UNKNOWN ? AMBER : colour);
}

/* Those of the other parts are dimmed. */
static Colour lane_colour(const Lane *lane, unsigned part) {
    static const Colour colours[PIN_COUNT] = {
        [PIN_CLK] = SKY,        [PIN_DATA] = TEAL, [PIN_SELECT] = VIOLET, [PIN_VDD] = INK_SOFT,
        [PIN_RESET] = INK_SOFT, [PIN_DOUT] = PINK, [PIN_BRT] = AMBER};
    if (!lane->parts)
        return EMBER;
    return bit_of(lane->parts, part) ? colours[lane->pin] : tinted(WELL, colours[lane->pin], 0.65F);
}

static void draw_name(Frame *frame, const Lane *lane) {
    const Panel *panel = &frame->history->config.panel;
    unsigned part = frame->viewer->part;
    const char *name = lane_name(lane, panel, part);
    char owners[WORDS_SIZE];
    Rect line = {12, lane->rect.y, lane->rect.x - 22, lane->rect.h};
    lane_owners(lane, panel, owners, sizeof owners);
    if (owners[0] && is_pointed_at(frame, frame->panes->strip) &&
        controls_lane(frame->viewer) == lane)
        set_tip(frame, name, owners);
    if (line.h < NAMED_LANE_HEIGHT) {
        Rect stub = {line.x, line.y + floorf(line.h / 2), 18, 1};
        paint_fill(frame->painter, stub, lane_colour(lane, part));
        return;
    }
    cut_right(&line, text_draw(frame->painter, line, (Pen){TYPE_MONO, INK_SOFT, RIGHT},
                               bit_of(frame->moment.cursor.wires.levels, lane->wire) ? "1" : "0"));
    cut_left(&line, 5 + text_draw(frame->painter, line,
                                  (Pen){TYPE_CAPTION, lane_colour(lane, part), LEFT}, name));
    draw_owner(frame, line, bit_of(lane->parts, part), owners);
}

static void draw_wire(Frame *frame, const Lane *wire, const Column *columns, size_t count,
                      float width) {
    Colour colour = lane_colour(wire, frame->viewer->part);
    Rect lane = wire->rect;
    bool thin = lane.h < NAMED_LANE_HEIGHT;
    if (thin)
        cut_bottom(&lane, ceilf(lane.h * 0.25F));
    else
        lane = rect_inset(lane, 0, roundf(fmaxf(lane.h * 0.2F, (lane.h - 32) / 2)));
    for (size_t from = 0, to = 1; from < count; from = to++) {
        RunKind kind = kind_of(&columns[from], wire->wire);
        while (to < count && kind_of(&columns[to], wire->wire) == kind)
            to++;
        Rect run = {lane.x + (float)from * width, lane.y, (float)(to - from) * width, lane.h};
        if (thin)
            draw_thin_run(frame->painter, run, kind, wire, colour);
        else
            draw_run(frame->painter, run, kind, colour);
    }
}

void draw_pins(Frame *frame) {
    Column columns[MAX_COLUMNS];
    float scale = frame->painter->scale, plot_width = frame->panes->plot.w;
    size_t count =
        min_size((size_t)lroundf(plot_width * scale / fmaxf(roundf(scale), 1)), MAX_COLUMNS);
    summarise(frame->history, frame->viewer->timeline.view, frame->viewer->timeline.kept.to_ps,
              columns, count);
    const WireLanes *lanes = &frame->panes->wire_lanes;
    for (const Lane *lane = lanes->items; lane < lanes->items + lanes->count; lane++) {
        if (lane->rect.h > 0) {
            draw_name(frame, lane);
            draw_wire(frame, lane, columns, count, plot_width / (float)count);
        }
    }
}
