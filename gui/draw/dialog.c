#include "gui/draw/dialog.h"

#include <math.h>

#include "gui/draw/wiring.h"
#include "gui/state/dialogs/offers.h"
#include "gui/state/dialogs/settings.h"
#include "gui/state/dialogs/wiring.h"

enum { LONGEST_SHOWN = 160 };

static bool hovers(const Frame *frame, Rect rect) {
    return rect_has(rect, frame->viewer->pointer.x, frame->viewer->pointer.y);
}

static float width_between(Painter *painter, const char *from, const char *to) {
    char text[LONGEST_SHOWN + 1];
    snprintf(text, sizeof text, "%.*s", (int)(to - from), from);
    return text_width(painter, TYPE_BODY, text);
}

/* A long text is shown from far enough in for the caret to be seen. */
static const char *first_shown(Painter *painter, const Dialog *dialog, float width) {
    const char *caret = dialog->text + dialog->caret;
    const char *from = caret - min_size(dialog->caret, LONGEST_SHOWN);
    while (from < caret && ((*from & 0xC0) == 0x80 || width_between(painter, from, caret) > width))
        from += (*from & 0xC0) == 0x80 ? 1 : min_size(8, (size_t)(caret - from));
    return from;
}

static Rect field_line(Rect field) {
    return rect_inset(field, 10, 7);
}

size_t field_pointed_caret(Painter *painter, const Dialog *dialog, Rect field, float x) {
    Rect line = field_line(field);
    const char *from = first_shown(painter, dialog, line.w - 24), *at = from;
    for (float left = 0; *at && at < from + LONGEST_SHOWN;) {
        const char *next = at + 1;
        while ((*next & 0xC0) == 0x80)
            next++;
        float right = width_between(painter, from, next);
        if (x - line.x < (left + right) / 2)
            break;
        left = right;
        at = next;
    }
    return (size_t)(at - dialog->text);
}

/* How far along the line a place in the text is drawn. */
static float offset_of(Painter *painter, const char *from, const char *place, Rect line) {
    return place > from ? fminf(width_between(painter, from, place), line.w) : 0;
}

static void draw_field(Frame *frame, const Dialog *dialog, Rect field) {
    Painter *painter = frame->painter;
    Rect line = field_line(field);
    const char *from = first_shown(painter, dialog, line.w - 24);
    float caret = width_between(painter, from, dialog->text + dialog->caret);
    paint_card(painter, field, 6, WELL, tinted(PANE, SKY, 0.6F));
    size_t first, end;
    dialog_selection(dialog, &first, &end);
    float left = offset_of(painter, from, dialog->text + first, line),
          right = offset_of(painter, from, dialog->text + end, line);
    if (right > left)
        paint_round(painter, (Rect){line.x + left, line.y, right - left, line.h}, 3,
                    tinted(WELL, SKY, 0.3F));
    if (dialog->text[0])
        text_draw(painter, line, (Pen){TYPE_BODY, INK, LEFT}, from);
    else
        text_draw(painter, rect_inset(line, 4, 0), (Pen){TYPE_BODY, INK_FAINT, LEFT},
                  dialog->kind->prompt);
    paint_fill(painter, (Rect){line.x + caret, line.y + 1, 1, line.h - 2}, SKY);
}

static void draw_item(Frame *frame, const Dialog *dialog, const DialogItem *item, Rect row) {
    Painter *painter = frame->painter;
    bool is_tall = dialog->kind->has_tall_rows;
    Rect line = rect_inset(row, 10, is_tall ? 3 : 0);
    if (is_tall)
        text_draw(painter, cut_bottom(&line, DIALOG_LINE), (Pen){TYPE_TINY, INK_MUTED, LEFT},
                  item->detail);
    if (wiring_draft(dialog))
        paint_icon(painter, cut_left(&line, 16), ICON_DISC, 8,
                   wiring_is_lit(item, &frame->moment.light) ? EMBER : RAISED);
    Rect mark = {line.x + line.w * 0.6F, line.y, line.w * 0.4F, line.h};
    if (item->mark[0])
        cut_right(&line, text_draw(painter, mark, (Pen){TYPE_MONO, SKY, RIGHT}, item->mark) + 12);
    float width = text_draw(painter, line, (Pen){TYPE_BODY, INK, LEFT}, item->label);
    cut_left(&line, fmaxf(width + 16, dialog->kind->is_docked ? 96 : 136));
    if (!is_tall && line.w > 0)
        text_draw(painter, line, (Pen){TYPE_BODY, INK_MUTED, LEFT}, item->detail);
}

static void draw_list(Frame *frame, const Dialog *dialog, const DialogPlaces *places) {
    Painter *painter = frame->painter;
    for (size_t i = 0; i < places->row_count && dialog->top + i < dialog->match_count; i++) {
        Rect row = dialog_row(places, i);
        if (dialog->top + i == dialog->cursor)
            paint_round(painter, row, 5, tinted(PANE, SKY, 0.2F));
        else if (hovers(frame, row))
            paint_round(painter, row, 5, RAISED);
        draw_item(frame, dialog, &dialog->items[dialog->matches[dialog->top + i]], row);
    }
    if (dialog->item_count && !dialog->match_count)
        text_draw(painter, rect_inset(dialog_row(places, 0), 10, 0),
                  (Pen){TYPE_BODY, INK_FAINT, LEFT}, "Nothing in the list matches");
    if (dialog->match_count <= places->row_count)
        return;
    Rect list = places->list;
    float height = fmaxf(list.h * (float)places->row_count / (float)dialog->match_count, 20),
          share = (float)dialog->top / (float)(dialog->match_count - places->row_count);
    paint_round(painter,
                (Rect){rect_right(list) + 5, list.y + (list.h - height) * share, 4, height}, 2,
                HOVERED);
}

static void draw_words(Frame *frame, Rect area, Pen pen, const char *text) {
    unsigned lines = (unsigned)(area.h / DIALOG_LINE);
    text_wrap(frame->painter, cut_top(&area, DIALOG_LINE), lines, pen, text);
}

static void draw_buttons(Frame *frame, const Dialog *dialog, const DialogPlaces *places) {
    for (size_t i = 0; i < MAX_DIALOG_BUTTONS && dialog->buttons[i].label; i++) {
        const DialogButton *button = &dialog->buttons[i];
        bool hovered = hovers(frame, places->buttons[i]);
        draw_push_button(frame, places->buttons[i], button->label, i == 0, hovered);
        if (hovered && button->key)
            set_tip(frame, button->label, control_key_name(button->key - KEY_CONTROL).text);
    }
    paint_card(frame->painter, rect_inset(places->close, 3, 2), 4,
               hovers(frame, places->close) ? HOVERED : RAISED, HOVERED);
    text_draw(frame->painter, places->close, (Pen){TYPE_CAPTION, INK_SOFT, CENTRE}, "Esc");
}

/* Of a long folder, the end says the most. */
static void draw_title(Painter *painter, const Dialog *dialog, Rect line) {
    const char *shown = dialog->folder, *next;
    cut_left(&line,
             16 + text_draw(painter, line, (Pen){TYPE_TITLE, INK, LEFT}, dialog->title.text));
    if (!shown[0])
        return;
    while (text_width(painter, TYPE_BODY, shown) > line.w - 48 && (next = strchr(shown + 1, '/')) &&
           next[1])
        shown = next;
    text_print(painter, line, (Pen){TYPE_BODY, INK_MUTED, LEFT}, "in %s%s",
               shown == dialog->folder ? "" : "\xE2\x80\xA6", shown);
}

static void draw_one(Frame *frame, const Dialog *dialog) {
    Painter *painter = frame->painter;
    DialogPlaces places = dialog_places(frame->viewer, dialog);
    if (dialog->kind->is_docked) {
        draw_pane(frame, places.card, dialog->title.text);
        if (dialog->kind->has_preview && dialog->text[0])
            text_print(painter, places.title, (Pen){TYPE_BODY, INK_SOFT, RIGHT}, "%zu of %zu match",
                       dialog->match_count, dialog->item_count);
    } else {
        set_tip(frame, "", ""); /* of what lies under it */
        paint_fill(painter, frame->panes->window, faded(BACKDROP, 0.7F));
        paint_card(painter, places.card, 10, PANE, HOVERED);
        draw_title(painter, dialog, places.title);
    }
    if (wiring_draft(dialog))
        draw_wiring(frame, wiring_draft(dialog), places.picture);
    draw_field(frame, dialog, places.field);
    draw_list(frame, dialog, &places);
    draw_words(frame, places.remark,
               (Pen){TYPE_BODY, dialog->remark_is_error ? CORAL : INK_MUTED, LEFT},
               dialog->remark.message);
    if (dialog->kind->has_preview && dialog_choice(dialog)) {
        paint_card(painter, places.preview, 6, WELL, HAIRLINE);
        draw_words(frame, rect_inset(places.preview, 10, 6), (Pen){TYPE_MONO, TEAL, LEFT},
                   dialog_choice(dialog)->detail);
    }
    if (dialog->command) {
        paint_card(painter, places.command, 6, WELL, HAIRLINE);
        draw_words(frame, rect_inset(places.command, 10, 6), (Pen){TYPE_MONO, TEAL, LEFT},
                   dialog->command);
    }
    draw_buttons(frame, dialog, &places);
}

void draw_dialog(Frame *frame) {
    const Dialog *dialog = frame->viewer->dialog, *under = dialog->under;
    if (under && under->kind->is_docked)
        draw_one(frame, under);
    draw_one(frame, dialog);
}

void draw_offers(Frame *frame) {
    Offers offers = offers_find(frame->viewer);
    for (const Offer *offer = offers.items; offer < offers.items + offers.count; offer++) {
        bool pointed = is_pointed_at(frame, offer->rect);
        draw_push_button(frame, offer->rect, offer->label.text, true, pointed);
        char words[WORDS_SIZE] = "";
        advice_append_words(&offer->advice, words, sizeof words);
        if (pointed && offer->option)
            set_tip(frame, settings_title(offer->option->name), settings_words(offer->option));
        else if (pointed && words[0])
            set_tip(frame, "Read it with", words);
    }
}
