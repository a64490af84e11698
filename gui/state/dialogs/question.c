#include "gui/state/dialogs/question.h"

#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/menu.h"
#include "gui/state/dialogs/recording.h"
#include "gui/state/lifecycle.h"

enum { SAVE, DISCARD, GO_BACK };

typedef struct {
    Gesture gesture;
    char dropped[PATH_MAX];
} Attempt;

static Dialog *unsaved_dialog(const Viewer *viewer) {
    Dialog *dialog = viewer->dialog;
    while (dialog && !dialog->has_unsaved_work)
        dialog = dialog->under;
    return dialog;
}

static void take_answer(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    Attempt attempt = *(const Attempt *)dialog->own;
    Dialog *unsaved = unsaved_dialog(viewer);
    int64_t answer = item ? item->number : GO_BACK;
    dialog_close(viewer);
    while (answer == SAVE && viewer->dialog != unsaved)
        dialog_close(viewer);
    viewer->is_discarding = answer == DISCARD;
    if (answer == SAVE && unsaved)
        unsaved->buttons[0].press(viewer, unsaved);
    else if (answer == SAVE)
        recording_show(viewer);
    else if (answer == DISCARD && attempt.dropped[0])
        viewer_drop(viewer, attempt.dropped);
    else if (answer == DISCARD)
        menu_handle(viewer, attempt.gesture);
    viewer->is_discarding = false;
}

bool question_allows(Viewer *viewer, Loss loss, const char *dropped) {
    static const DialogKind kind = {"Choose an answer", .accept = take_answer};
    bool has_wiring = unsaved_dialog(viewer);
    bool has_run = loss == LOSES_ALL && recording_is_unsaved(viewer);
    if (viewer->is_discarding || !(has_wiring || has_run))
        return true;
    if (viewer->dialog && viewer->dialog->kind == &kind)
        dialog_close(viewer);
    const char *title = !has_run     ? "The wiring is not saved"
                        : has_wiring ? "The wiring and the recording are not saved"
                                     : "The recording is not saved";
    Dialog *dialog = dialog_open(viewer, &kind, title, sizeof(Attempt));
    if (!dialog)
        return false;
    Attempt *attempt = dialog->own;
    attempt->gesture = viewer->gesture;
    snprintf(attempt->dropped, sizeof attempt->dropped, "%s", dropped ? dropped : "");
    dialog_add(dialog, (DialogItem){"Save", .detail = "Write a file, and stay", .number = SAVE});
    dialog_add(dialog, (DialogItem){"Discard", .detail = "Lose it, and go on", .number = DISCARD});
    dialog_add(dialog, (DialogItem){"Go back", .number = GO_BACK});
    dialog->picks_first = true;
    dialog_set_text(viewer, dialog, "");
    return false;
}
