#include "gui/draw/m5450.h"

#include <math.h>

#include "gui/state/hardware.h"

enum { COLUMNS = 12, ROWS = 3, KNOB_DOTS = 21 };

#define KNOB_SWEEP 4.7F /* radians */

/* Bits enter the shift register at cell 0 and move to the right, as in the chip view. */
static Rect cell_at(Rect area, unsigned cell) {
    return rect_cell(rect_inset(area, -1, 0), cell % COLUMNS, COLUMNS, cell / COLUMNS, ROWS);
}

static void draw_shift_register(Frame *frame, const M5450 *state, Rect area) {
    draw_caption(frame, cut_top(&area, 22), "Shift register");
    for (unsigned cell = 0; cell < M5450_FRAME_CLOCKS; cell++) {
        unsigned stage = M5450_BITS - cell, filled = m5450_clocks(state);
        bool set = bit_of(state->shift, stage);
        draw_cell(frame, cell_at(area, stage),
                  !set                  ? 0
                  : stage + 1 == filled ? VIOLET
                                        : TEAL,
                  false, TYPE_TINY,
                  stage >= filled ? "\xC2\xB7"
                  : set           ? "1"
                                  : "0");
    }
}

static void draw_latches(Frame *frame, const M5450 *state, Rect area) {
    draw_caption(frame, cut_top(&area, 22), "Latches");
    for (unsigned output = 0; output < M5450_BITS; output++) {
        char number[8];
        snprintf(number, sizeof number, "%u", output + 1);
        draw_cell(frame, cell_at(area, output + 1), bit_of(state->latches, output) ? EMBER : 0,
                  frame->pointed_led && frame->pointed_led->output == output, TYPE_TINY, number);
    }
}

static Rect on_knob(Rect knob, float share, float radius) {
    float angle = (share - 0.5F) * KNOB_SWEEP;
    return (Rect){knob.x + radius * sinf(angle), knob.y - radius * cosf(angle), knob.w, knob.h};
}

static void draw_knob(Frame *frame, Rect knob, float share) {
    Painter *painter = frame->painter;
    bool held = is_pointed_at(frame, knob) || frame->viewer->pointer.drag == DRAG_KNOB;
    for (int i = 0; i < KNOB_DOTS; i++) {
        float at = (float)i / (KNOB_DOTS - 1);
        paint_icon(painter, on_knob(knob, at, knob.w * 0.46F), ICON_DISC, 3,
                   at <= share + 1e-3F ? EMBER : HOVERED);
    }
    paint_icon(painter, knob, ICON_DISC, 2 * roundf(knob.w * 0.34F), held ? INK_MUTED : INK_FAINT);
    paint_icon(painter, knob, ICON_DISC, 2 * roundf(knob.w * 0.34F) - 2, HOVERED);
    paint_icon(painter, on_knob(knob, share, knob.w * 0.21F), ICON_DISC, 5, INK);
    if (is_pointed_at(frame, knob))
        set_tip(frame, "Brightness", "drag or scroll");
}

static void draw_brightness(Frame *frame) {
    const BoardConfig *config = &frame->history->config;
    const Limits *limits = &selected_part(frame)->limits;
    unsigned part = frame->viewer->part;
    double pin_ma = config->parts[part].circuit.brightness_ma, led_ma = config_led_ma(config, part);
    bool pin_over = limits->brightness_max_ma > 0 && pin_ma > limits->brightness_max_ma + 1e-9;
    bool led_over = limits->output_max_ma > 0 && led_ma > limits->output_max_ma + 1e-9;
    Rect row = frame->panes->controls, knob = frame->panes->knob;
    knob.y += 7;
    if (knob.w > 0)
        draw_knob(frame, knob, (float)fmin(pin_ma / KNOB_FULL_MA, 1));
    row = rect_centred(row, row.w, 32);
    row.y += 6;
    draw_fact(frame, rect_cell(row, 1, 3, 0, 1), knob.w > 0 ? "Brightness pin" : "Preset",
              pin_over ? CORAL : INK,
              "%.0f \xC2\xB5"
              "A",
              1000 * pin_ma);
    draw_fact(frame, rect_cell(row, 2, 3, 0, 1), "Each output", led_over ? CORAL : INK, "%.1f mA",
              led_ma);
}

void draw_m5450(Frame *frame, const Device *device) {
    const M5450 *state = &device->m5450;
    Rect area = frame->panes->state, facts = cut_top(&area, 34);
    if (m5450_held(state->pins))
        draw_fact(frame, rect_cell(facts, 0, 3, 0, 1), "Clocks", AMBER, "held clear");
    else
        draw_fact(frame, rect_cell(facts, 0, 3, 0, 1), "Clocks", INK, "%u of %d",
                  m5450_clocks(state), M5450_FRAME_CLOCKS);
    draw_fact(frame, rect_cell(facts, 1, 3, 0, 1), "LOAD", state->load ? MINT : INK_MUTED,
              state->load ? "high" : "low");
    draw_fact(frame, rect_cell(facts, 2, 3, 0, 1), "RESET", state->reset ? MINT : INK_MUTED,
              state->reset ? "high" : "low");
    draw_shift_register(frame, state, rect_inset(rect_cell(area, 0, 1, 0, 2), 0, 1));
    draw_latches(frame, state, rect_inset(rect_cell(area, 0, 1, 1, 2), 0, 1));
    draw_brightness(frame);
}
