#include "gui/draw/help.h"

#include "gui/state/dialogs/menu.h"

enum { HELP_WIDTH = 856, COLUMNS = 3, LINE = 21, KEY_WIDTH = 84, HEADING_GAP = 10 };
enum { TITLE_ROOM = 32, MARGIN = 18, MOST_ENTRIES = ACTION_COUNT + 32 };

typedef struct {
    const char *heading; /* of the group that it starts, or NULL */
    Label key;
    const char *words;
    bool is_key;
} HelpEntry;

typedef struct {
    size_t count;
    HelpEntry items[MOST_ENTRIES];
} HelpEntries;

static const HelpEntry OTHER_ENTRIES[] = {
    {"BENCH", {"T"}, "Show a text", true},
    {NULL, {"Y"}, "Send bytes or a command", true},
    {NULL, {"K"}, "Give one clock", true},
    {"POINTER", {"Drag"}, "Move the playhead", false},
    {NULL, {"Wheel"}, "Zoom at the pointer", false},
    {NULL, {"Right drag"}, "Pan the strip", false},
    {NULL, {"Shift wheel"}, "Pan the strip", false},
    {NULL, {"Click"}, "Go to a fault; press a key", false},
    {NULL, {"Click"}, "The part of an LED or a lane", false},
    {NULL, {"Hover"}, "Name an LED and its bit", false},
    {NULL, {"Click"}, "Open a block; add a net's lane", false},
    {NULL, {"Right click"}, "Go to a net's gate", false},
    {NULL, {"Drop"}, "Open a capture or a panel", false},
};

static void list_entries(HelpEntries *entries) {
    for (Action action = 0; action < ACTION_COUNT; action++) {
        const Binding *binding = action_binding(action);
        entries->items[entries->count++] =
            (HelpEntry){binding->heading, label_of("%s", binding->key_name), binding->words, true};
    }
    for (size_t i = 0; menu_entry(i); i++)
        entries->items[entries->count++] =
            (HelpEntry){i ? NULL : "DIALOGS", control_key_name(menu_entry(i)->letter),
                        menu_entry(i)->words, true};
    for (size_t i = 0; i < COUNT_OF(OTHER_ENTRIES); i++)
        entries->items[entries->count++] = OTHER_ENTRIES[i];
}

/* Where a column of this height that starts at `first` ends. It holds whole groups. */
static size_t column_end(const HelpEntries *entries, size_t first, int height) {
    size_t end = first;
    for (size_t i = first; i < entries->count; i++) {
        height -= entries->items[i].heading ? 2 * LINE + HEADING_GAP : LINE;
        if (height >= 0 && (i + 1 == entries->count || entries->items[i + 1].heading))
            end = i + 1;
    }
    return end;
}

static int least_height(const HelpEntries *entries) {
    for (int height = LINE;; height += HEADING_GAP) {
        size_t end = 0;
        for (int column = 0; column < COLUMNS; column++)
            end = column_end(entries, end, height);
        if (end == entries->count)
            return height;
    }
}

static void draw_entry(Frame *frame, Rect *column, const HelpEntry *entry) {
    Painter *painter = frame->painter;
    if (entry->heading) {
        cut_top(column, HEADING_GAP);
        text_draw(painter, cut_top(column, LINE), (Pen){TYPE_CAPTION, SKY, LEFT}, entry->heading);
    }
    Rect line = cut_top(column, LINE), cap = rect_inset(cut_left(&line, KEY_WIDTH), 0, 1);
    if (entry->is_key) {
        cap.w = SDL_max(text_width(painter, TYPE_CAPTION, entry->key.text) + 14, 22);
        paint_card(painter, cap, 4, RAISED, HOVERED);
    }
    text_draw(painter, cap, (Pen){TYPE_CAPTION, INK, entry->is_key ? CENTRE : LEFT},
              entry->key.text);
    text_draw(painter, line, (Pen){TYPE_BODY, INK_SOFT, LEFT}, entry->words);
}

void draw_help(Frame *frame) {
    HelpEntries entries = {0};
    list_entries(&entries);
    int height = least_height(&entries);
    Rect card =
        rect_centred(frame->panes->window, HELP_WIDTH, (float)(height + TITLE_ROOM + 2 * MARGIN));
    Rect body = rect_inset(card, 28, MARGIN);
    paint_fill(frame->painter, frame->panes->window, faded(BACKDROP, 0.78F));
    paint_card(frame->painter, card, 10, PANE, HOVERED);
    text_draw(frame->painter, cut_top(&body, TITLE_ROOM), (Pen){TYPE_TITLE, INK, LEFT}, "Keys");
    size_t at = 0;
    for (unsigned i = 0; i < COLUMNS; i++) {
        Rect column = rect_cell(body, i, COLUMNS, 0, 1);
        for (size_t end = column_end(&entries, at, height); at < end; at++)
            draw_entry(frame, &column, &entries.items[at]);
    }
}
