#include "gui/state/dialogs/dialog.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/array.h"
#include "base/text.h"
#include "gui/state/dialogs/question.h"

enum { WIDTH = 720, HEIGHT = 560, SHORT_HEIGHT = 220, ROW = 26, TALL_ROW = 42, BUTTON = 30 };

Dialog *dialog_open(Viewer *viewer, const DialogKind *kind, const char *title, size_t own_size) {
    Error error;
    Dialog *dialog = allocate(sizeof *dialog, &error);
    if (!dialog || !(dialog->own = allocate(own_size + 1, &error))) {
        free(dialog);
        viewer_alert(viewer, &error);
        return NULL;
    }
    dialog->kind = kind;
    dialog->under = viewer->dialog;
    dialog->title = label_of("%s", title);
    dialog->cursor = NO_ITEM;
    viewer->dialog = dialog;
    viewer->shows_help = false;
    viewer->dirty = true;
    return dialog;
}

void dialog_close(Viewer *viewer) {
    Dialog *dialog = viewer->dialog;
    viewer->dialog = dialog->under;
    viewer->dirty = true;
    if (dialog->kind->release)
        dialog->kind->release(viewer, dialog);
    dialog_clear(dialog);
    free(dialog->items);
    free(dialog->matches);
    free(dialog->command);
    free(dialog->own);
    free(dialog);
}

void dialog_close_all(Viewer *viewer) {
    while (viewer->dialog)
        dialog_close(viewer);
}

static void leave(Viewer *viewer) {
    if (!viewer->dialog->has_unsaved_work || question_allows(viewer, LOSES_DIALOGS, NULL))
        dialog_close(viewer);
}

void dialog_clear(Dialog *dialog) {
    while (dialog->item_count)
        free((char *)dialog->items[--dialog->item_count].label);
    dialog->match_count = 0;
    dialog->cursor = NO_ITEM;
}

void dialog_add(Dialog *dialog, DialogItem item) {
    const char **texts[] = {&item.label, &item.mark, &item.detail, &item.value};
    size_t size = 0, count = dialog->item_count + 1;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        size += (*texts[i] ? strlen(*texts[i]) : 0) + 1;
    bool has_room = array_reserve(&dialog->items, &dialog->item_capacity, count, sizeof item) &&
                    array_reserve(&dialog->matches, &dialog->match_capacity, count, sizeof count);
    char *end = has_room ? malloc(size) : NULL;
    if (!end) {
        dialog_refuse(dialog, &(Error){"there is no memory for the whole list"});
        return;
    }
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const char *text = *texts[i] ? *texts[i] : "";
        *texts[i] = end;
        end = stpcpy(end, text) + 1;
    }
    dialog->items[dialog->item_count++] = item;
}

void dialog_say(Dialog *dialog, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(dialog->remark.message, sizeof dialog->remark.message, format, args);
    va_end(args);
    dialog->remark_is_error = false;
}

void dialog_refuse(Dialog *dialog, const Error *error) {
    dialog->remark = *error;
    dialog->remark_is_error = true;
}

float button_width(const char *label) {
    return fmaxf(64, 22 + 7 * (float)strlen(label));
}

static Rect card_of(const Viewer *viewer, const Dialog *dialog) {
    Rect room = viewer->panes.window;
    cut_top(&room, viewer->panes.header.h);
    if (dialog->kind->is_docked)
        return cut_right(&room, fmaxf(viewer->panes.findings.w, 320));
    Rect card = rect_centred(room, WIDTH, fminf(room.h - 32, HEIGHT));
    float needed = SHORT_HEIGHT + (float)dialog->item_count * ROW;
    return (Rect){roundf(card.x), roundf(card.y), card.w,
                  dialog->kind->refill ? card.h : fminf(needed, card.h)};
}

DialogPlaces dialog_places(const Viewer *viewer, const Dialog *dialog) {
    const DialogKind *kind = dialog->kind;
    DialogPlaces places = {card_of(viewer, dialog),
                           .row_height = kind->has_tall_rows ? TALL_ROW : ROW};
    Rect rest = rect_inset(places.card, kind->is_docked ? PADDING : 24, kind->is_docked ? 6 : 16);
    places.title = cut_top(&rest, kind->is_docked ? 28 : 34);
    places.close = rect_centred(cut_right(&places.title, 40), 40, 24);
    places.picture = cut_top(&rest, kind->picture_height);
    cut_top(&rest, 8);
    places.field = cut_top(&rest, 32);
    cut_top(&rest, 8);
    cut_bottom(&rest, 4);
    Rect foot = cut_bottom(&rest, dialog->buttons[0].label ? BUTTON : 0);
    for (size_t i = 0; i < MAX_DIALOG_BUTTONS && dialog->buttons[i].label; i++) {
        places.buttons[i] = cut_right(&foot, button_width(dialog->buttons[i].label));
        cut_right(&foot, 8);
    }
    cut_bottom(&rest, 8);
    if (dialog->command)
        places.command = cut_bottom(&rest, REMARK_LINES * DIALOG_LINE + 12);
    else
        places.remark = cut_bottom(
            &rest, (float)(kind->has_preview ? 2 : REMARK_LINES + kind->is_docked) * DIALOG_LINE);
    if (dialog->command && dialog->remark.message[0])
        places.remark = cut_bottom(&rest, 2 * DIALOG_LINE + 4);
    cut_bottom(&rest, 8);
    places.preview = cut_bottom(&rest, kind->has_preview ? 4 * DIALOG_LINE + 12 : 0);
    places.list = rest;
    places.row_count = (size_t)fmaxf(rest.h / places.row_height, 1);
    return places;
}

Rect dialog_row(const DialogPlaces *places, size_t row) {
    Rect list = places->list;
    return (Rect){list.x, list.y + (float)row * places->row_height, list.w, places->row_height};
}

void dialog_choose(const Viewer *viewer, Dialog *dialog, size_t match) {
    size_t rows = dialog_places(viewer, dialog).row_count;
    dialog->cursor = match < dialog->match_count ? match : NO_ITEM;
    if (dialog->cursor != NO_ITEM && match < dialog->top)
        dialog->top = match;
    else if (dialog->cursor != NO_ITEM && match >= dialog->top + rows)
        dialog->top = match + 1 - rows;
}

/* The best match is the very label, or else one that starts so, or else the first. */
static void filter(const Viewer *viewer, Dialog *dialog) {
    const char *text = dialog->text + min_size(dialog->filter_from, strlen(dialog->text));
    size_t best = 0;
    int best_rank = 0;
    if (dialog->kind->is_unfiltered || dialog->is_selected)
        text = "";
    dialog->match_count = dialog->top = 0;
    for (size_t i = 0; i < dialog->item_count; i++) {
        const DialogItem *item = &dialog->items[i];
        bool by_value = dialog->kind->is_found_by_value && span_starts(span_of(item->value), text);
        bool starts = by_value || span_starts(span_of(item->label), text);
        bool found = starts || span_find(span_of(item->label), text);
        if (!found && !span_find(span_of(item->mark), text) &&
            !span_find(span_of(item->detail), text))
            continue;
        int rank = found + starts + (strcasecmp(item->label, text) == 0) +
                   (strcmp(item->label, text) == 0);
        if (rank > best_rank) {
            best_rank = rank;
            best = dialog->match_count;
        }
        dialog->matches[dialog->match_count++] = i;
    }
    dialog_choose(viewer, dialog, dialog->picks_first && text[0] ? best : NO_ITEM);
}

static void text_changed(Viewer *viewer, Dialog *dialog) {
    if (dialog->kind->refill) {
        dialog_clear(dialog);
        dialog->kind->refill(viewer, dialog);
    }
    filter(viewer, dialog);
}

void dialog_set_text(Viewer *viewer, Dialog *dialog, const char *text) {
    dialog->caret = strnlen(text, sizeof dialog->text - 1);
    memmove(dialog->text, text, dialog->caret);
    dialog->text[dialog->caret] = '\0';
    dialog->has_anchor = dialog->is_editing = false;
    text_changed(viewer, dialog);
}

/* The caret one character on. */
static size_t beside_caret(const Dialog *dialog, bool forward) {
    size_t at = dialog->caret;
    while (forward ? dialog->text[at] != '\0' : at > 0) {
        at = forward ? at + 1 : at - 1;
        if ((dialog->text[at] & 0xC0) != 0x80)
            break;
    }
    return at;
}

void dialog_selection(const Dialog *dialog, size_t *from, size_t *to) {
    size_t anchor = dialog->has_anchor ? dialog->anchor : dialog->caret;
    *from = dialog->is_selected ? 0 : min_size(anchor, dialog->caret);
    *to = dialog->is_selected ? strlen(dialog->text) : anchor + dialog->caret - *from;
}

/* Puts a byte, or with 0 nothing, in place of a stretch of the text. */
static void replace(Viewer *viewer, Dialog *dialog, size_t from, size_t to, int byte) {
    size_t size = strlen(dialog->text);
    bool has_selection =
        dialog->is_selected || (dialog->has_anchor && dialog->anchor != dialog->caret);
    if (has_selection)
        dialog_selection(dialog, &from, &to);
    if (byte && size - (to - from) + 1 >= sizeof dialog->text)
        return;
    if (has_selection || !dialog->is_editing)
        memcpy(dialog->undo_text, dialog->text, size + 1);
    dialog->can_undo = dialog->is_editing = true;
    dialog->is_selected = dialog->has_anchor = false;
    dialog->caret = from + (byte != 0);
    memmove(dialog->text + dialog->caret, dialog->text + to, size - to + 1);
    if (byte)
        dialog->text[from] = (char)byte;
    text_changed(viewer, dialog);
}

static void move_caret(Dialog *dialog, size_t caret) {
    dialog->caret = caret;
    dialog->is_selected = dialog->has_anchor = dialog->is_editing = false;
}

static void select_to(Dialog *dialog, size_t caret) {
    size_t anchor = dialog->is_selected ? 0 : dialog->has_anchor ? dialog->anchor : dialog->caret;
    move_caret(dialog, caret);
    dialog->anchor = anchor;
    dialog->has_anchor = true;
}

/* Swaps the two texts, so that a second undo redoes. */
static void undo(Viewer *viewer, Dialog *dialog) {
    char text[PATH_MAX];
    if (!dialog->can_undo)
        return;
    memcpy(text, dialog->undo_text, sizeof text);
    memcpy(dialog->undo_text, dialog->text, sizeof text);
    dialog->is_selected = false;
    dialog_set_text(viewer, dialog, text);
}

/* False if nothing is selected. */
static bool copy_selection(Viewer *viewer, const Dialog *dialog) {
    size_t from, to;
    dialog_selection(dialog, &from, &to);
    if (to > from)
        snprintf(viewer->copied, sizeof viewer->copied, "%.*s", (int)(to - from),
                 dialog->text + from);
    return to > from;
}

void dialog_drag(Viewer *viewer) {
    Dialog *dialog = viewer->dialog;
    if (dialog && dialog->is_dragging)
        select_to(dialog, min_size(viewer->pointer.caret, strlen(dialog->text)));
}

static void edit(Viewer *viewer, Dialog *dialog, int key) {
    size_t caret = dialog->caret;
    switch (key) {
    case KEY_LEFT: move_caret(dialog, beside_caret(dialog, false)); break;
    case KEY_RIGHT: move_caret(dialog, beside_caret(dialog, true)); break;
    case KEY_SHIFT_LEFT: select_to(dialog, beside_caret(dialog, false)); break;
    case KEY_SHIFT_RIGHT: select_to(dialog, beside_caret(dialog, true)); break;
    case KEY_CONTROL + 'z': undo(viewer, dialog); break;
    case KEY_CONTROL + 'x':
        if (copy_selection(viewer, dialog))
            replace(viewer, dialog, caret, caret, 0);
        break;
    case KEY_HOME: move_caret(dialog, 0); break;
    case KEY_END: move_caret(dialog, strlen(dialog->text)); break;
    case '\b': replace(viewer, dialog, beside_caret(dialog, false), caret, 0); break;
    case KEY_DELETE: replace(viewer, dialog, caret, beside_caret(dialog, true), 0); break;
    case KEY_CONTROL + 'a': dialog->is_selected = true; break;
    case KEY_CONTROL + 'u': replace(viewer, dialog, 0, caret, 0); break;
    default:
        if (key >= ' ' && key <= UCHAR_MAX)
            replace(viewer, dialog, caret, caret, key);
    }
}

/* Above the first item is the field, with none chosen. */
static void move_cursor(const Viewer *viewer, Dialog *dialog, int64_t rows) {
    int64_t from = dialog->cursor == NO_ITEM ? -1 : (int64_t)dialog->cursor;
    int64_t to = min_i64(max_i64(from + rows, from > 0 ? 0 : -1), (int64_t)dialog->match_count - 1);
    dialog_choose(viewer, dialog, to < 0 ? NO_ITEM : (size_t)to);
}

const DialogItem *dialog_choice(const Dialog *dialog) {
    return dialog->cursor == NO_ITEM ? NULL : &dialog->items[dialog->matches[dialog->cursor]];
}

void dialog_type(Viewer *viewer, int key) {
    Dialog *dialog = viewer->dialog;
    int64_t page = (int64_t)dialog_places(viewer, dialog).row_count;
    if (key == KEY_CONTROL + 'c' && copy_selection(viewer, dialog))
        return;
    for (size_t i = 0; i < MAX_DIALOG_BUTTONS; i++) {
        if (dialog->buttons[i].label && key == dialog->buttons[i].key) {
            dialog->buttons[i].press(viewer, dialog);
            return;
        }
    }
    switch (key) {
    case KEY_ESCAPE: leave(viewer); break;
    case '\r': dialog->kind->accept(viewer, dialog, dialog_choice(dialog)); break;
    case KEY_UP:
    case KEY_SHIFT_TAB: move_cursor(viewer, dialog, -1); break;
    case KEY_DOWN:
    case KEY_TAB: move_cursor(viewer, dialog, 1); break;
    case KEY_PAGE_UP: move_cursor(viewer, dialog, -page); break;
    case KEY_PAGE_DOWN: move_cursor(viewer, dialog, page); break;
    default: edit(viewer, dialog, key);
    }
}

void dialog_click(Viewer *viewer) {
    Dialog *dialog = viewer->dialog;
    DialogPlaces places = dialog_places(viewer, dialog);
    float x = viewer->pointer.x, y = viewer->pointer.y;
    for (size_t i = 0; i < MAX_DIALOG_BUTTONS; i++) {
        if (rect_has(places.buttons[i], x, y)) {
            dialog->buttons[i].press(viewer, dialog);
            return;
        }
    }
    if (!rect_has(places.card, x, y) || rect_has(places.close, x, y)) {
        leave(viewer);
    } else if (rect_has(places.picture, x, y)) {
        dialog->kind->click_picture(viewer, dialog);
    } else if (rect_has(places.field, x, y)) {
        move_caret(dialog, min_size(viewer->pointer.caret, strlen(dialog->text)));
        dialog->is_dragging = true;
        dialog->cursor = NO_ITEM;
    } else if (rect_has(places.list, x, y)) {
        size_t row = (size_t)((y - places.list.y) / places.row_height);
        if (row < places.row_count && dialog->top + row < dialog->match_count) {
            dialog->cursor = dialog->top + row;
            dialog->kind->accept(viewer, dialog, dialog_choice(dialog));
        }
    }
}

void dialog_scroll(Viewer *viewer, float notches) {
    Dialog *dialog = viewer->dialog;
    int64_t last = (int64_t)dialog->match_count - (int64_t)dialog_places(viewer, dialog).row_count;
    dialog->top =
        (size_t)clamp_i64((int64_t)dialog->top - llroundf(3 * notches), 0, max_i64(last, 0));
}
