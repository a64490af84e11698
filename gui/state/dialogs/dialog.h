/* The one dialog: a title, a text field, a list that the text filters, a remark and buttons. One
 * may stand on another. All of it is used without the loader's lock. */
#ifndef GUI_STATE_DIALOGS_DIALOG_H
#define GUI_STATE_DIALOGS_DIALOG_H

#include "gui/state/viewer.h"

enum { MAX_DIALOG_BUTTONS = 4, DIALOG_LINE = 18, REMARK_LINES = 3 };

/* Besides those of actions.h. KEY_CONTROL is added to a small letter. */
enum { KEY_PAGE_UP = 1024, KEY_PAGE_DOWN, KEY_CONTROL = 2048, KEY_DELETE = 127 };

/* What the user reads is `label`, `mark` and `detail`. The label's memory holds all the text. */
typedef struct {
    const char *label, *mark, *detail, *value;
    int64_t number;
} DialogItem;

typedef struct Dialog Dialog;

/* These may close the dialog. */
typedef struct {
    const char *label;
    int key; /* or 0 */
    void (*press)(Viewer *viewer, Dialog *dialog);
} DialogButton;

typedef struct {
    const char *prompt; /* in the empty field */
    bool is_docked;     /* over the side panes, and the rest of the window still works */
    bool is_unfiltered, has_tall_rows;
    bool is_found_by_value; /* typing the start of an item's value finds it too */
    bool has_preview;       /* the chosen item's detail is shown in full, under the list */
    float picture_height;   /* of room that the kind uses itself */
    /* Lists the items anew after a change of the text. May be NULL. */
    void (*refill)(Viewer *viewer, Dialog *dialog);
    /* Enter, or a click on an item. `item` is NULL if none is chosen. It may close the dialog. */
    void (*accept)(Viewer *viewer, Dialog *dialog, const DialogItem *item);
    /* These two may be NULL. */
    void (*click_picture)(Viewer *viewer, Dialog *dialog);
    void (*release)(Viewer *viewer, Dialog *dialog);
} DialogKind;

struct Dialog {
    const DialogKind *kind;
    Dialog *under;
    void *own; /* the kind's; freed with the dialog */
    Label title;
    char folder[PATH_MAX]; /* where its paths start, with a final slash; or empty */
    bool has_unsaved_work; /* which its first button saves */

    char text[PATH_MAX];
    size_t caret, filter_from; /* what lies before that, such as a folder, filters nothing */
    size_t anchor;             /* the other end of a selection that was made by hand */
    bool has_anchor, is_dragging;
    char undo_text[PATH_MAX]; /* as it was before the last run of edits */
    bool can_undo, is_editing;
    bool is_selected; /* so that typing replaces the text */

    DialogItem *items;
    size_t *matches;
    size_t item_count, item_capacity, match_count, match_capacity;
    size_t cursor, top; /* among the matches; the cursor may be NO_ITEM */
    bool picks_first;   /* typing chooses the best match */

    Error remark;
    bool remark_is_error, wants_copy;
    char *command; /* may be NULL; shown to be copied, and freed with the dialog */
    DialogButton buttons[MAX_DIALOG_BUTTONS]; /* from the right */
};

#define NO_ITEM SIZE_MAX

typedef struct {
    Rect card, title, close, picture, field, list, preview, remark, command,
        buttons[MAX_DIALOG_BUTTONS];
    float row_height;
    size_t row_count;
} DialogPlaces;

/* On top of any other. NULL, after an alert, if there is no memory. */
Dialog *dialog_open(Viewer *viewer, const DialogKind *kind, const char *title, size_t own_size);
void dialog_close(Viewer *viewer);
void dialog_close_all(Viewer *viewer);

void dialog_clear(Dialog *dialog);
/* Copies the text. NULL stands for none. */
void dialog_add(Dialog *dialog, DialogItem item);
/* Puts the caret at its end, and lists what matches. */
void dialog_set_text(Viewer *viewer, Dialog *dialog, const char *text);
void dialog_choose(const Viewer *viewer, Dialog *dialog, size_t match);
/* NULL if none is chosen. */
const DialogItem *dialog_choice(const Dialog *dialog);
void dialog_say(Dialog *dialog, const char *format, ...) PRINTF_LIKE(2);
void dialog_refuse(Dialog *dialog, const Error *error);

DialogPlaces dialog_places(const Viewer *viewer, const Dialog *dialog);
/* Where the row that is this far from the top stands. */
Rect dialog_row(const DialogPlaces *places, size_t row);
/* About how wide a button with this label is. */
float button_width(const char *label);

/* The selected bytes of the text. If there are none, both ends are at the caret. */
void dialog_selection(const Dialog *dialog, size_t *from, size_t *to);
/* The pointer has moved. While it is held down in the field, that selects. */
void dialog_drag(Viewer *viewer);

/* These three work the dialog that is on top. */
void dialog_type(Viewer *viewer, int key);
void dialog_click(Viewer *viewer);
void dialog_scroll(Viewer *viewer, float notches);

#endif
