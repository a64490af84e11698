#include "gui/draw/findings.h"

#include <inttypes.h>
#include <math.h>

#include "gui/state/rows.h"
#include "sim/report/words.h"

static void draw_tally(Frame *frame, Rect line) {
    const Loader *loader = frame->viewer->loader;
    unsigned counts[SEVERITY_ERROR + 1] = {0};
    FOR_EACH_DIAGNOSTIC (row, &loader->verdicts) {
        counts[row->severity] += !row->cause && row->severity != SEVERITY_UNRESOLVED;
    }
    for (Severity severity = SEVERITY_NOTE; severity <= SEVERITY_ERROR; severity++)
        if (counts[severity])
            cut_right(&line, 12 + text_print(frame->painter, line,
                                             (Pen){TYPE_BODY, severity_colour(severity), RIGHT},
                                             "%u %s%s", counts[severity], severity_name(severity),
                                             plural(counts[severity])));
    if (!counts[SEVERITY_ERROR] && !counts[SEVERITY_WARNING])
        text_draw(frame->painter, line, (Pen){TYPE_BODY, MINT, RIGHT},
                  loader->finished && !loader->failed ? "no faults" : "no faults so far");
}

/* Two bars to one scale. */
static void draw_gauge(Frame *frame, const Row *row, Rect area) {
    Spot place = frame->viewer->selection.place;
    const int64_t values_ps[] = {place.t_ps - place.from_ps, row->limit_ps};
    float longest_ps = (float)max_i64(max_i64(values_ps[0], values_ps[1]), 1);
    for (unsigned i = 0; i < COUNT_OF(values_ps); i++) {
        Rect line = rect_cell(rect_inset(area, 0, 3), 0, 1, i, 2);
        Colour colour = i ? INK_MUTED : severity_colour(row->severity);
        draw_caption(frame, cut_left(&line, 62), i ? "Limit" : "Measured");
        text_draw(frame->painter, cut_right(&line, 78),
                  (Pen){TYPE_MONO, i ? INK_SOFT : colour, RIGHT}, time_label(values_ps[i]).text);
        Rect bar = rect_centred(line, line.w, 6);
        paint_round(frame->painter, bar, 3, WELL);
        bar.w = fmaxf(bar.w * (float)values_ps[i] / longest_ps, 2);
        paint_round(frame->painter, bar, 3, colour);
    }
}

static void draw_paragraph(Frame *frame, Rect *body, Colour colour, const char *text) {
    unsigned lines =
        text_wrap(frame->painter, (Rect){body->x, body->y, body->w, ROW_LINE},
                  rows_lines(frame->viewer, text), (Pen){TYPE_BODY, colour, LEFT}, text);
    cut_top(body, (float)(lines * ROW_LINE));
}

static void draw_details(Frame *frame, const Row *row, Rect body) {
    const Selection *selection = &frame->viewer->selection;
    char where[WORDS_SIZE];
    spot_words(&frame->history->config.panel, &selection->place, where);
    draw_paragraph(frame, &body, INK, selection->message);
    if (selection->place.t_ps != NO_TIME)
        text_draw(frame->painter, cut_top(&body, ROW_LINE), (Pen){TYPE_BODY, INK_MUTED, LEFT},
                  where);
    if (check_is_rule(row->id))
        draw_gauge(frame, row, cut_top(&body, ROW_GAUGE));
    draw_paragraph(frame, &body, TEAL, row->fix);
}

static void draw_head(Frame *frame, const Row *row, Rect line, bool selected) {
    Painter *painter = frame->painter;
    Colour colour = severity_colour(row->severity);
    bool met = row->severity == SEVERITY_MET;
    bool is_fault = !met && row->severity != SEVERITY_UNRESOLVED && !row->cause;
    paint_icon(painter, (Rect){line.x - PADDING, line.y, 8, line.h}, met ? ICON_TICK : ICON_DISC,
               met ? 11 : 8, colour);
    cut_left(&line, 7 + text_draw(painter, line,
                                  is_fault ? (Pen){TYPE_STRONG, INK, LEFT}
                                           : (Pen){TYPE_BODY, INK_SOFT, LEFT},
                                  row->name));
    const Panel *panel = &frame->history->config.panel;
    if (panel->part_count > 1 && row->id < CHECK_COUNT && (!met || selected))
        cut_left(&line,
                 7 + text_draw(painter, (Rect){line.x, line.y, fminf(line.w, 72), line.h},
                               (Pen){TYPE_BODY,
                                     row->worst.part == frame->viewer->part ? SKY : INK_SOFT, LEFT},
                               part_title(panel, row->worst.part).text));
    if (row->count > 1)
        cut_left(&line, text_print(painter, line, (Pen){TYPE_BODY, INK_MUTED, LEFT},
                                   "\xC3\x97%" PRIu64, row->count));
    unsigned halvings =
        row_has_faults(row) ? frame->viewer->loader->faults.kinds[row_kind(row)].halvings : 0;
    if (selected && halvings)
        text_print(painter, line, (Pen){TYPE_BODY, INK_MUTED, RIGHT}, "1 in %" PRIu64 " marked",
                   UINT64_C(1) << halvings);
    else if (selected)
        text_draw(painter, line, (Pen){TYPE_BODY, INK_FAINT, RIGHT}, "Ctrl+C copies");
    if (!check_is_rule(row->id) || selected)
        return;
    if (row->severity == SEVERITY_UNRESOLVED) {
        text_draw(painter, line, (Pen){TYPE_BODY, colour, RIGHT},
                  verdict_name(SEVERITY_UNRESOLVED));
        return;
    }
    if (is_pointed_at(frame, line) && is_pointed_at(frame, frame->panes->rows))
        set_tip(frame, row->name, "the shortest seen / the limit");
    Label worst = time_label(row->worst.t_ps - row->worst.from_ps),
          limit = label_of(" / %s", time_label(row->limit_ps).text);
    if (text_width(painter, TYPE_BODY, worst.text) + text_width(painter, TYPE_BODY, limit.text) <=
        line.w + 1)
        cut_right(&line, text_draw(painter, line, (Pen){TYPE_BODY, INK_MUTED, RIGHT}, limit.text));
    text_draw(painter, line, (Pen){TYPE_BODY, met ? INK_SOFT : colour, RIGHT}, worst.text);
}

static void draw_row(Frame *frame, const Row *row, Rect place) {
    bool selected = row_is_selected(frame->viewer, row);
    if (selected || (is_pointed_at(frame, place) && is_pointed_at(frame, frame->panes->rows)))
        paint_round(frame->painter, rect_inset(place, 6, 1), 6, RAISED);
    Rect body = rect_inset(place, PADDING, 0);
    cut_left(&body, PADDING);
    draw_head(frame, row, cut_top(&body, ROW_HEAD), selected);
    body.y -= 3;
    if (selected)
        draw_details(frame, row, body);
    else if (!check_is_rule(row->id))
        text_wrap(frame->painter, (Rect){body.x, body.y - 1, body.w, ROW_LINE},
                  (unsigned)(body.h / ROW_LINE), (Pen){TYPE_BODY, INK_MUTED, LEFT}, row->message);
}

void draw_findings(Frame *frame) {
    const Diagnostics *verdicts = &frame->viewer->loader->verdicts;
    Rect pane = frame->panes->findings, rows = frame->panes->rows;
    draw_tally(frame, draw_pane(frame, pane, "Findings"));
    paint_fill(frame->painter, cut_top(&pane, 1), HAIRLINE);
    paint_clip(frame->painter, &rows);
    for (size_t i = 0; i < verdicts->count; i++) {
        Rect place = rows_place(frame->viewer, i);
        if (rect_bottom(place) > rows.y && place.y < rect_bottom(rows))
            draw_row(frame, &verdicts->items[i], place);
    }
    paint_clip(frame->painter, NULL);
    float share = rows.h / rows_height(frame->viewer);
    if (share < 1)
        paint_round(
            frame->painter,
            (Rect){rect_right(rows) - 5, rows.y + frame->viewer->scroll * share, 3, rows.h * share},
            1.5F, INK_FAINT);
}
