#include "gui/draw/messages.h"

#include <math.h>

#include "gui/draw/dialog.h"
#include "gui/state/dialogs/menu.h"
#include "gui/state/dialogs/offers.h"

enum { LINE = 19, MOST_ALERT_LINES = 9 };

static void draw_alert(Frame *frame, Rect area, const char *advice) {
    Painter *painter = frame->painter;
    const char *message = frame->viewer->alert.message;
    Rect line = {0, 0, fminf(area.w - 48, 680) - 40, LINE};
    unsigned lines = text_wrap(painter, line, MOST_ALERT_LINES, (Pen){TYPE_BODY, 0, LEFT}, message);
    Rect card = rect_centred(area, line.w + 40, (float)(lines * LINE) + 58);
    if (frame->history)
        card.y = area.y + 12;
    else if (offers_find(frame->viewer).count)
        card.y = area.y + area.h / 2 + OFFER_DROP - 28 - card.h;
    Rect body = rect_inset(card, 20, 14);
    paint_card(painter, card, 8, PANE, faded(CORAL, 0.7F));
    Rect title = cut_top(&body, 20);
    text_draw(painter, title, (Pen){TYPE_STRONG, CORAL, LEFT}, "Error");
    text_draw(painter, title, (Pen){TYPE_BODY, INK_MUTED, RIGHT}, advice);
    cut_top(&body, 8);
    text_wrap(painter, cut_top(&body, LINE), MOST_ALERT_LINES, (Pen){TYPE_BODY, INK, LEFT},
              message);
}

void draw_placeholder(Frame *frame) {
    Painter *painter = frame->painter;
    const Loader *loader = frame->viewer->loader;
    Rect block = rect_centred(frame->panes->stage, 640, 230);
    paint_fill(painter, frame->panes->stage, BACKDROP);
    if (frame->viewer->alert.message[0]) {
        draw_alert(frame, frame->panes->stage, "R tries again, and Ctrl+O opens another file");
        return;
    }
    Rect digits = rect_centred(cut_top(&block, 96), 4 * 72, 96);
    for (unsigned i = 0; i < 4; i++)
        paint_icon(painter, rect_cell(digits, i, 4, 0, 1), ICON_EIGHT, 96, faded(EMBER, 0.16F));
    cut_top(&block, 30);
    bool waiting = loader && !loader->finished;
    text_draw(painter, cut_top(&block, 34), (Pen){TYPE_TITLE, INK, CENTRE},
              waiting  ? "Waiting for the first edges"
              : loader ? "The capture is empty"
                       : "Drop a capture here");
    text_draw(painter, cut_top(&block, 24), (Pen){TYPE_BODY, INK_MUTED, CENTRE},
              waiting ? "The display appears as soon as the pins are recognised."
                      : "Files from logic analyzers, oscilloscopes and simulators open here. "
                        "Press ? for the keys.");
    Rect button = menu_welcome_button(frame->viewer);
    if (button.w > 0)
        draw_push_button(frame, button, "Open a file or an example", true,
                         is_pointed_at(frame, button));
    button = menu_bench_button(frame->viewer);
    if (button.w > 0)
        draw_push_button(frame, button, "Try a part on the bench", false,
                         is_pointed_at(frame, button));
}

static void draw_toast(Frame *frame) {
    Rect stage = frame->panes->stage;
    float width =
        fminf(text_width(frame->painter, TYPE_BODY, frame->viewer->toast), stage.w - 80) + 32;
    if (frame->history && offers_find(frame->viewer).count)
        cut_bottom(&stage, 32);
    Rect pill = rect_centred(cut_bottom(&stage, 52), width, 30);
    paint_card(frame->painter, pill, 15, RAISED, HOVERED);
    text_draw(frame->painter, rect_inset(pill, 14, 0), (Pen){TYPE_BODY, INK, CENTRE},
              frame->viewer->toast);
}

static void draw_tip(Frame *frame) {
    Painter *painter = frame->painter;
    const Pointer *pointer = &frame->viewer->pointer;
    Rect window = frame->panes->window;
    float width = text_width(painter, TYPE_STRONG, frame->tip_title) +
                  text_width(painter, TYPE_BODY, frame->tip) + 30;
    Rect card = {pointer->x + 12, pointer->y + 20, fminf(width, window.w - 16), 28};
    card.x = roundf(fminf(card.x, window.w - 8 - card.w));
    card.y = roundf(rect_bottom(card) > window.h - 8 ? pointer->y - 38 : card.y);
    paint_card(painter, card, 6, RAISED, INK_FAINT);
    Rect line = rect_inset(card, 10, 0);
    cut_left(&line, text_draw(painter, line, (Pen){TYPE_STRONG, INK, LEFT}, frame->tip_title));
    text_draw(painter, line, (Pen){TYPE_BODY, INK_SOFT, RIGHT}, frame->tip);
}

/* The first view seeks out a lit moment, which must not hide that the display was left dark. */
static void draw_darkness(Frame *frame) {
    const History *history = frame->history;
    Rect stage = frame->panes->stage;
    stage.w -= frame->panes->buttons[ACTION_FLAT].w; /* which is in the same corner */
    if (history->landmarks.picture_ps == NO_TIME && frame->viewer->loader->finished)
        text_draw(frame->painter, rect_inset(cut_bottom(&stage, 40), PADDING, 0),
                  (Pen){TYPE_BODY, AMBER, RIGHT},
                  history->landmarks.first_lit_ps == NO_TIME ? "Nothing is ever lit"
                                                             : "The display ends dark");
}

void draw_messages(Frame *frame) {
    if (frame->history && !frame->viewer->chip.drawings)
        draw_darkness(frame);
    if (frame->history && frame->viewer->alert.message[0])
        draw_alert(frame, frame->panes->stage, "Esc closes this");
    if (!frame->viewer->dialog)
        draw_offers(frame);
    if (frame->viewer->toast[0])
        draw_toast(frame);
    if (frame->viewer->dialog)
        draw_dialog(frame);
    if (frame->tip_title[0])
        draw_tip(frame);
}
