#include "gui/draw/bench.h"

#include <ctype.h>

#include "gui/state/bench.h"
#include "gui/state/dialogs/bench_bar.h"

/* The lamp shows the level that the bench drives now, wherever the playhead is. */
static void draw_pin(Frame *frame, const BenchButton *button, bool pointed) {
    bool is_high = bench_level(frame->viewer, button->pin);
    Rect line = rect_inset(button->rect, 7, 0);
    draw_push_button(frame, button->rect, "", false, pointed);
    paint_icon(frame->painter, cut_left(&line, 8), ICON_DISC, 8, is_high ? MINT : INK_FAINT);
    text_draw(frame->painter, line, (Pen){TYPE_CAPTION, is_high ? INK : INK_SOFT, CENTRE},
              button->label.text);
    if (pointed)
        set_tip(frame, button->words, is_high ? "It is high" : "It is low");
}

void draw_bench(Frame *frame) {
    BenchButton buttons[MAX_BENCH_BUTTONS];
    size_t count = bench_bar_buttons(frame->viewer, buttons);
    Rect bar = frame->panes->bench;
    if (bar.h <= 0)
        return;
    paint_fill(frame->painter, bar, PANE);
    paint_fill(frame->painter, cut_top(&bar, 1), HAIRLINE);
    for (const BenchButton *button = buttons; button < buttons + count; button++) {
        bool pointed = is_pointed_at(frame, button->rect);
        if (pointed)
            set_tip(frame, button->words, label_of("%c", toupper(button->key)).text);
        if (button->toggles == 1)
            draw_pin(frame, button, pointed);
        else
            draw_push_button(frame, button->rect, button->label.text, button == buttons, pointed);
    }
}
