#include "gui/draw/chip.h"

#include "base/text.h"
#include "gui/chip/handling.h"
#include "gui/chip/stepping.h"
#include "gui/chip/words.h"
#include "gui/draw/sheet.h"

static void draw_text_button(Frame *frame, Action action, bool on, const char *text) {
    Rect button = frame->panes->buttons[action];
    paint_round(frame->painter, button, 6, RAISED);
    Colour colour = draw_button(frame, action, on);
    text_draw(frame->painter, rect_inset(button, 4, 0), (Pen){TYPE_BODY, colour, CENTRE}, text);
}

static void draw_sign_button(Frame *frame, Action action, unsigned icon) {
    paint_round(frame->painter, frame->panes->buttons[action], 6, RAISED);
    draw_icon_button(frame, action, icon, false);
}

static void explain_bus(Frame *frame, const Levels *levels, const Mark *mark) {
    const ChipView *view = &frame->viewer->chip;
    const Net *nets = sheet_nets(chip_view_sheet(view), mark);
    char words[WORDS_SIZE] = "";
    if (!mark->text[0]) {
        append_nets(&view->drawings->netlist, nets, mark->bundle.count, 6, words);
        set_tip(frame, label_of("%u nets", mark->bundle.count).text, words);
        return;
    }
    for (size_t i = mark->bundle.count; i-- > 0;)
        append(words, sizeof words, i % 4 || !i ? "%d" : "%d ", levels->high[nets[i]]);
    set_tip(frame, mark->text, mark->net && !levels->high[mark->net] ? "never written" : words);
}

static void explain(Frame *frame, const Levels *levels, const Mark *mark) {
    const ChipView *view = &frame->viewer->chip;
    const Netlist *netlist = &view->drawings->netlist;
    const char *title = netlist->blocks[mark->block].title;
    char words[WORDS_SIZE];
    if (mark->bundle.count) {
        explain_bus(frame, levels, mark);
    } else if (mark->net) {
        net_words(netlist, mark->net, words);
        set_tip(
            frame,
            label_of("%s = %d", net_label(netlist, mark->net).text, levels->high[mark->net]).text,
            words);
    } else if (title && (mark->kind == MARK_BOX || chip_view_is_distant(view))) {
        set_tip(frame, title, "click to open");
    }
}

/* The changes of the gate delay that is shown, those with names first. */
static void append_changes(const Netlist *netlist, const Levels *levels, bool high,
                           char words[WORDS_SIZE]) {
    Net nets[NETLIST_CAPACITY];
    size_t count = 0;
    for (int named = 1; named >= 0; named--)
        for (size_t net = 0; net < netlist->count; net++)
            if (levels->fresh[net] && levels->high[net] == high &&
                net_is_landmark(netlist, (Net)net) == named)
                nets[count++] = (Net)net;
    words[0] = '\0';
    append_nets(netlist, nets, count, 2, words);
    if (count)
        append(words, WORDS_SIZE, " %s%s", high ? "rise" : "fall", count == 1 ? "s" : "");
}

static void draw_changes(Frame *frame, Rect line, const Levels *levels) {
    char words[WORDS_SIZE];
    for (int high = 1; high >= 0; high--) {
        append_changes(&frame->viewer->chip.drawings->netlist, levels, high, words);
        if (words[0])
            cut_left(&line, text_draw(frame->painter, line,
                                      (Pen){TYPE_BODY, high ? AMBER : VIOLET, LEFT}, words) +
                                14);
    }
}

static void draw_advice(Frame *frame, Rect line) {
    const ChipView *view = &frame->viewer->chip;
    bool picks_nets = view->shows_gates && !chip_view_is_distant(view);
    const char *advice =
        picks_nets ? "Click a net for its lane. Drag to pan." : "Click a block to see its gates.";
    cut_left(&line, 10 + text_draw(frame->painter, line, (Pen){TYPE_STRONG, INK, LEFT},
                                   view->drawings->chip->label));
    if (text_width(frame->painter, TYPE_BODY, advice) <= line.w)
        text_draw(frame->painter, line, (Pen){TYPE_BODY, INK_MUTED, LEFT}, advice);
}

static void draw_bar(Frame *frame, const Levels *levels) {
    const ChipView *view = &frame->viewer->chip;
    const Rect *buttons = frame->panes->buttons;
    Rect back = buttons[ACTION_PREVIOUS_DELAY], part = buttons[ACTION_NEXT_PART];
    Rect count = {rect_right(back), back.y, buttons[ACTION_NEXT_DELAY].x - rect_right(back),
                  back.h};
    Rect line = {0, back.y, back.x - 8, back.h};
    cut_left(&line, rect_right(part.w > 0 ? part : buttons[ACTION_BLOCKS]) + 14);
    paint_fill(frame->painter, view->bar, PANE);
    paint_fill(frame->painter, (Rect){view->bar.x, rect_bottom(view->bar) - 1, view->bar.w, 1},
               HAIRLINE);
    draw_text_button(frame, ACTION_GATES, false, "Panel");
    draw_text_button(frame, ACTION_BLOCKS, false,
                     view->shows_gates ? "Block diagram" : "All gates");
    if (part.w > 0)
        draw_text_button(frame, ACTION_NEXT_PART, true,
                         part_title(&frame->history->config.panel, frame->viewer->part).text);
    draw_text_button(frame, ACTION_INSPECTOR, view->beside_inspector, "Inspector");
    draw_sign_button(frame, ACTION_PREVIOUS_DELAY, ICON_EDGE + ICON_MIRRORED);
    draw_sign_button(frame, ACTION_NEXT_DELAY, ICON_EDGE);
    if (view->delay && view->delay <= levels->delays) {
        text_print(frame->painter, count, (Pen){TYPE_BODY, INK, CENTRE}, "Gate delay %u of %u",
                   view->delay, levels->delays);
        draw_changes(frame, line, levels);
    } else {
        text_draw(frame->painter, count, (Pen){TYPE_BODY, INK_MUTED, CENTRE}, "Step a gate delay");
        draw_advice(frame, line);
    }
}

/* What the open block does, or else the one under the pointer, and the steps to a net's changes. */
static void draw_about(Frame *frame, const Levels *levels, const Mark *pointed) {
    enum { LINE = 17 };
    const ChipView *view = &frame->viewer->chip;
    const Netlist *netlist = &view->drawings->netlist;
    const NetlistBlock *decoder = open_decoder(view);
    int block = view->block == WHOLE_SHEET && pointed ? (int)pointed->block : view->block;
    const char *about = block == WHOLE_SHEET ? NULL : netlist->blocks[block].about;
    Rect back = frame->panes->buttons[ACTION_PREVIOUS_CHANGE],
         next = frame->panes->buttons[ACTION_NEXT_CHANGE];
    Rect both = {back.x - 8, back.y, rect_right(next) - back.x + 16, back.h};
    paint_fill(frame->painter, view->about, PANE);
    text_wrap(frame->painter, (Rect){12, view->about.y + 3, back.x - 28, LINE},
              (unsigned)(view->about.h / LINE),
              (Pen){TYPE_BODY, about ? INK_SOFT : INK_MUTED, LEFT},
              about ? about : "Point at a block to read what it does.");
    draw_sign_button(frame, ACTION_PREVIOUS_CHANGE, ICON_EDGE + ICON_MIRRORED);
    draw_sign_button(frame, ACTION_NEXT_CHANGE, ICON_EDGE);
    text_draw(frame->painter, both, (Pen){TYPE_BODY, INK_MUTED, CENTRE},
              decoder && !view->watched ? "Step a command" : "Step to a change");
    both.y += back.h;
    if (view->watched)
        text_print(frame->painter, both, (Pen){TYPE_BODY, INK, CENTRE}, "of %s, now %d",
                   net_label(netlist, view->watched).text, levels->high[view->watched]);
    else if (decoder && is_eighth_clock(decoder, levels))
        text_draw(frame->painter, both, (Pen){TYPE_BODY, TEAL, CENTRE}, "Clock 8: CMD counts now");
    else
        text_draw(frame->painter, both, (Pen){TYPE_BODY, decoder ? AMBER : INK_MUTED, CENTRE},
                  decoder ? "CMD means nothing now" : "of the net that you click");
}

/* The gates answer to edges, and a log of bytes has none of its own. */
static void draw_log_warning(Frame *frame) {
    const char *words = "From a log of bytes: these edges are made up";
    Rect corner = rect_inset(frame->viewer->chip.area, 10, 8);
    corner = cut_right(&corner, text_width(frame->painter, TYPE_BODY, words) + 16);
    corner.h = 24;
    paint_round(frame->painter, corner, 6, RAISED);
    text_draw(frame->painter, corner, (Pen){TYPE_BODY, AMBER, CENTRE}, words);
}

static void draw_view(Frame *frame) {
    const ChipView *view = &frame->viewer->chip;
    Levels levels = {0};
    Error error;
    paint_fill(frame->painter, view->area, BACKDROP);
    if (chip_levels(frame->viewer, &levels, &error)) {
        const Mark *pointed =
            is_pointed_at(frame, view->area) ? chip_pointed_mark(frame->viewer) : NULL;
        draw_sheet(frame, &levels, pointed);
        draw_about(frame, &levels, pointed);
        if (pointed)
            explain(frame, &levels, pointed);
    } else {
        text_draw(frame->painter, view->area, (Pen){TYPE_BODY, CORAL, CENTRE}, error.message);
    }
    if (frame->history->config.times != TIMES_MEASURED)
        draw_log_warning(frame);
    draw_sign_button(frame, ACTION_CHIP_ZOOM_OUT, ICON_MINUS);
    draw_sign_button(frame, ACTION_CHIP_ZOOM_IN, ICON_PLUS);
    draw_bar(frame, &levels);
}

void draw_chip(Frame *frame) {
    if (frame->viewer->chip.drawings)
        draw_view(frame);
    else
        draw_text_button(frame, ACTION_GATES, false, "Inside the chip");
}
