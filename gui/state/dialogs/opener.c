#include "gui/state/dialogs/opener.h"

#include <errno.h>
#include <stdlib.h>

#include "base/os/files.h"
#include "base/span.h"
#include "base/text.h"
#include "gui/state/dialogs/folder.h"
#include "gui/state/dialogs/question.h"
#include "gui/state/lifecycle.h"
#include "gui/state/recent.h"

/* An item's value is a path, or a line as in the list of recent files. */
enum { IS_PATH, IS_RECORD };

typedef struct {
    bool is_browsing; /* so the list has the folder alone */
} Opener;

static const struct {
    const char *name, *panel, *words;
} EXAMPLES[] = {
    {"counter.vcd", "ltm-8328", "An M5450 counts tenths of a second"},
    {"clock.vcd", "tofd-5465", "A PT6961 clock with two keys"},
    {"bug.vcd", "tofd-5465", "A counter with two faults to find"},
    {"duplex.vcd", "duplex.json", "Eight digits that take turns in two banks"},
    {"oven.vcd", NULL, "A timer on an unknown board, to try Wire on"},
    {"ltm-8522.vcd", "ltm-8522", "A thermometer on three digits"},
    {"ltm-8529.vcd", "ltm-8529", "A meter with a sign and a half digit"},
    {"ltm-8530.vcd", "ltm-8530", "A countdown on two digits"},
    {"ltm-8647.vcd", "ltm-8647", "The days of the week on 14 segments"},
    {"bd-e522.vcd", "bd-e522", "A compass on 14 segments"},
    {"tsm5052.vcd", "tsm5052", "A channel number in red"},
    {"tsm5252.vcd", "tsm5252", "A lift's floors in green"},
    {"tsm5752.vcd", "tsm5752", "A heater's setting in bright red"},
    {"ltm-0305.vcd", "ltm-0305", "Volts, amperes and watts in three colours"},
};

static void list_recent(const Viewer *viewer, Dialog *dialog) {
    char *lines[MAX_RECENT], path[PATH_MAX], folder[PATH_MAX];
    size_t count = recent_read(viewer->recent_file, lines);
    for (size_t i = 0; i < count; i++) {
        snprintf(path, sizeof path, "%.*s", (int)strcspn(lines[i], "\t"), lines[i]);
        snprintf(folder, sizeof folder, "%.*s", (int)(path_name(path) - path), path);
        if (file_facts(path).kind != FILE_MISSING)
            dialog_add(dialog,
                       (DialogItem){path_name(path), "recent", folder, lines[i], IS_RECORD});
        free(lines[i]);
    }
}

static void list_examples(const Viewer *viewer, Dialog *dialog) {
    const char *folder = viewer->examples;
    for (size_t i = 0; folder[0] && i < COUNT_OF(EXAMPLES); i++) {
        char record[3 * PATH_MAX] = "";
        const char *panel = EXAMPLES[i].panel;
        append(record, sizeof record, "%s/%s", folder, EXAMPLES[i].name);
        if (panel && path_ends_in(panel, ".json"))
            append(record, sizeof record, "\tpanel\t%s/%s", folder, panel);
        else if (panel)
            append(record, sizeof record, "\tpanel\t%s", panel);
        dialog_add(dialog,
                   (DialogItem){EXAMPLES[i].name, "example", EXAMPLES[i].words, record, IS_RECORD});
    }
}

static void list_all(Viewer *viewer, Dialog *dialog) {
    dialog_say(dialog, "A capture or AVR firmware opens, and a .json file becomes the panel. A "
                       "recent file comes with the options that it had.");
    if (!((const Opener *)dialog->own)->is_browsing && !strchr(dialog->text, '/')) {
        list_recent(viewer, dialog);
        list_examples(viewer, dialog);
    }
    folder_list(dialog);
}

static void list_folder(Viewer *viewer, Dialog *dialog) {
    (void)viewer;
    dialog_say(dialog, "A panel file's name ends in .json.");
    folder_list(dialog);
}

/* Options that were given before any file are meant for the first. */
static void open_path(Viewer *viewer, Dialog *dialog, const char *text) {
    Input input = {0};
    folder_expand(dialog, text, input.path);
    if (!file_is_readable(input.path)) {
        Error error;
        error_set(&error, "cannot open %s: %s", input.path, strerror(errno));
        dialog_refuse(dialog, &error);
        return;
    }
    if (!path_ends_in(input.path, ".json") && !question_allows(viewer, LOSES_ALL, NULL))
        return;
    dialog_close_all(viewer);
    if (path_ends_in(input.path, ".json") || !viewer_name(viewer) || input_is_bench(&viewer->input))
        viewer_drop(viewer, input.path);
    else
        viewer_open(viewer, &input);
}

static void open_record(Viewer *viewer, Dialog *dialog, const char *record) {
    Input input = {0};
    Error error;
    if (!recent_parse(record, &input, &error)) {
        dialog_refuse(dialog, &error);
        return;
    }
    if (!question_allows(viewer, LOSES_ALL, NULL))
        return;
    dialog_close_all(viewer);
    if (input.panel[0] == '/' && file_facts(input.panel).kind == FILE_MISSING) {
        viewer_toast(viewer, "Its panel %s is gone", input.panel);
        input_remove(&input, "panel");
    }
    viewer_open(viewer, &input);
}

static void list_anew(Viewer *viewer, Dialog *dialog, bool is_browsing) {
    ((Opener *)dialog->own)->is_browsing = is_browsing;
    dialog->is_selected = false;
    dialog_set_text(viewer, dialog, "");
}

static void accept_file(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    const char *text = item ? item->value : dialog->text;
    if (item && item->number == IS_RECORD)
        open_record(viewer, dialog, text);
    else if (folder_enter(dialog, text))
        list_anew(viewer, dialog, true);
    else if (text[0])
        open_path(viewer, dialog, text);
}

static void go_home(Viewer *viewer, Dialog *dialog) {
    list_anew(viewer, dialog, folder_enter(dialog, "~"));
}

static void go_back(Viewer *viewer, Dialog *dialog) {
    list_anew(viewer, dialog, false);
}

/* With nothing chosen, a folder is opened as a capture, since some analyzers export one. */
static void press_open(Viewer *viewer, Dialog *dialog) {
    if (dialog_choice(dialog))
        accept_file(viewer, dialog, dialog_choice(dialog));
    else if (dialog->text[0] || ((const Opener *)dialog->own)->is_browsing)
        open_path(viewer, dialog, dialog->text);
}

static Dialog *show(Viewer *viewer, const DialogKind *kind, const char *title) {
    Dialog *dialog = dialog_open(viewer, kind, title, sizeof(Opener));
    if (!dialog)
        return NULL;
    folder_begin(viewer, dialog, file_is_readable);
    dialog->picks_first = true;
    dialog->buttons[0] = (DialogButton){"Open", 0, press_open};
    dialog->buttons[1] = (DialogButton){"Home", 0, go_home};
    dialog_set_text(viewer, dialog, "");
    return dialog;
}

void opener_show(Viewer *viewer) {
    static const DialogKind kind = {"A name or a path", .refill = list_all, .accept = accept_file};
    Dialog *dialog = show(viewer, &kind, "Open");
    if (dialog)
        dialog->buttons[2] = (DialogButton){"Recent", 0, go_back};
}

void opener_show_panels(Viewer *viewer) {
    static const DialogKind kind = {"A name or a path", .refill = list_folder,
                                    .accept = accept_file};
    show(viewer, &kind, "Open a panel");
}
