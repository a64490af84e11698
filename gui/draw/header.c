#include "gui/draw/header.h"

#include <inttypes.h>

#include "base/text.h"
#include "gui/state/dialogs/menu.h"
#include "sim/report/words.h"

static void draw_live(Frame *frame, Rect button) {
    bool following = frame->viewer->timeline.motion == MOTION_FOLLOWING;
    Colour colour = draw_button(frame, ACTION_END, false);
    if (following)
        paint_round(frame->painter, button, 6, faded(MINT, 0.14F));
    const char *words = following ? "Live" : "Back to live";
    Rect line = rect_centred(button, text_width(frame->painter, TYPE_STRONG, words) + 16, button.h);
    paint_icon(frame->painter, cut_left(&line, 8), ICON_DISC, 8, following ? MINT : INK_FAINT);
    text_draw(frame->painter, line, (Pen){TYPE_STRONG, following ? MINT : colour, RIGHT}, words);
}

static void draw_progress(Frame *frame, Rect button) {
    Rect header = frame->panes->header;
    double progress = frame->viewer->loader->progress;
    text_print(frame->painter, button, (Pen){TYPE_BODY, SKY, RIGHT},
               progress < 0 ? "Reading" : "Reading, %.0f%%", 100 * progress);
    paint_fill(frame->painter, (Rect){0, rect_bottom(header) - 2, header.w * (float)progress, 2},
               SKY);
}

/* "12 frames", or with parts of both kinds "12 frames and transfers". */
static void append_count(const History *history, char words[WORDS_SIZE]) {
    const Panel *panel = &history->config.panel;
    uint32_t named = 0;
    append(words, WORDS_SIZE, "  \xC2\xB7  %" PRIu64, history->completed);
    for (size_t i = 0; i < panel->part_count; i++) {
        const Chip *chip = panel->parts[i].chip;
        if (!bit_of(named, chip->design))
            append(words, WORDS_SIZE, "%s %s%s", named ? " and" : "", design_of(chip)->unit,
                   plural(history->completed));
        named |= 1U << chip->design;
    }
}

/* These change what the chips see, so "no faults" holds only with them. They come before the
 * contents, which a narrow window cuts short. */
static void draw_filters(Frame *frame, Rect *line) {
    const Viewer *viewer = frame->viewer;
    char words[WORDS_SIZE] = "", value[PATH_MAX];
    if (viewer->input.setup.deglitch_ps)
        append(words, sizeof words, "deglitched at %s",
               time_label(viewer->input.setup.deglitch_ps).text);
    if (input_value(&viewer->input, input_option("invert"), value))
        append(words, sizeof words, "%s%s inverted", words[0] ? ", " : "", value);
    if (words[0] && !viewer->loader->is_unsuited)
        cut_left(line,
                 text_draw(frame->painter, *line, (Pen){TYPE_STRONG, AMBER, LEFT}, words) + 16);
}

static void draw_contents(Frame *frame, Rect line) {
    const History *history = frame->history;
    char words[WORDS_SIZE];
    draw_filters(frame, &line);
    board_words(&history->config, words);
    append_count(history, words);
    if (history->config.times != TIMES_MEASURED)
        append(words, sizeof words, "  \xC2\xB7  a log with made-up %s",
               history->config.times == TIMES_INVENTED ? "times" : "edges");
    if (history->has_forgotten)
        append(words, sizeof words, "  \xC2\xB7  the last %s are kept",
               time_label(interval_ps(history->kept)).text);
    text_draw(frame->painter, line, (Pen){TYPE_BODY, INK_MUTED, LEFT}, words);
}

static void draw_menu(Frame *frame) {
    for (size_t i = 0; menu_entry(i); i++) {
        const MenuEntry *entry = menu_entry(i);
        Rect button = menu_button(frame->viewer, i);
        bool works = frame->history || !entry->needs_history;
        bool pointed = works && is_pointed_at(frame, button);
        if (pointed)
            set_tip(frame, entry->words, control_key_name(entry->letter).text);
        if (pointed && entry->label)
            paint_round(frame->painter, button, 6, HOVERED);
        if (entry->label)
            text_draw(frame->painter, button,
                      (Pen){TYPE_BODY,
                            pointed ? INK
                            : works ? INK_SOFT
                                    : INK_FAINT,
                            CENTRE},
                      entry->label);
    }
}

void draw_header(Frame *frame) {
    Painter *painter = frame->painter;
    const Panes *panes = frame->panes;
    const char *name = viewer_name(frame->viewer);
    Rect line = rect_inset(panes->header, 12, 0), status = panes->buttons[ACTION_END];
    paint_fill(painter, panes->header, PANE);
    paint_fill(painter, (Rect){0, rect_bottom(panes->header) - 1, panes->header.w, 1}, HAIRLINE);
    cut_right(&line, 40 + status.w);
    paint_icon(painter, cut_left(&line, 20), ICON_EIGHT, 20, EMBER);
    cut_left(&line, 6);
    text_draw(painter, line, (Pen){TYPE_STRONG, INK, LEFT}, "segsim");
    draw_menu(frame);
    cut_left(&line, menu_right(frame->viewer) + 6 - line.x);
    if (name) {
        paint_fill(painter, rect_inset(cut_left(&line, 1), 0, 13), HOVERED);
        cut_left(&line, 14);
        Rect room = {line.x, line.y, line.w * 0.6F, line.h};
        cut_left(&line, text_draw(painter, room, (Pen){TYPE_BODY, INK, LEFT}, name) + 16);
    }
    if (frame->history)
        draw_contents(frame, line);
    if (status.w > 0)
        (frame->viewer->loader->live ? draw_live : draw_progress)(frame, status);
    text_draw(
        painter, panes->buttons[ACTION_HELP],
        (Pen){TYPE_STRONG, draw_button(frame, ACTION_HELP, frame->viewer->shows_help), CENTRE},
        "?");
}
