#include "gui/state/dialogs/menu.h"

#include "gui/state/bench.h"
#include "gui/state/dialogs/bench_bar.h"
#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/export.h"
#include "gui/state/dialogs/offers.h"
#include "gui/state/dialogs/opener.h"
#include "gui/state/dialogs/picker.h"
#include "gui/state/dialogs/question.h"
#include "gui/state/dialogs/recording.h"
#include "gui/state/dialogs/settings.h"
#include "gui/state/dialogs/traffic.h"
#include "gui/state/dialogs/wiring.h"
#include "gui/state/selection.h"

enum { LOGO_WIDTH = 92 };

static const MenuEntry ENTRIES[] = {
    {'o', false, "Open", "Open a file", opener_show},
    {'p', false, "Options", "Panel, chip, pins and more", settings_show},
    {'b', true, "Wire", "Wire an unknown board", wiring_show},
    {'f', true, "Find", "Find a frame or transfer", traffic_show},
    {'s', true, "Save", "Save the pins as VCD", recording_show},
    {'e', true, "Export", "Export the report and more", export_show},
    {'g', true, NULL, "Go to a time", traffic_ask_time},
};

const MenuEntry *menu_entry(size_t index) {
    return index < COUNT_OF(ENTRIES) ? &ENTRIES[index] : NULL;
}

static float entry_width(const MenuEntry *entry) {
    return entry->label ? 20 + 6.5F * (float)strlen(entry->label) : 0;
}

Rect menu_button(const Viewer *viewer, size_t index) {
    Rect bar = rect_inset(viewer->panes.header, LOGO_WIDTH, 7), clock = viewer->panes.clock;
    if (!ENTRIES[index].label)
        return cut_left(&clock, clock.w < 150 ? clock.w : 150);
    for (size_t i = 0; i < index; i++)
        cut_left(&bar, entry_width(&ENTRIES[i]));
    return cut_left(&bar, entry_width(&ENTRIES[index]));
}

float menu_right(const Viewer *viewer) {
    float right = viewer->panes.header.x + LOGO_WIDTH;
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++)
        right += entry_width(&ENTRIES[i]);
    return right;
}

Rect menu_welcome_button(const Viewer *viewer) {
    Rect button = rect_centred(viewer->panes.stage, 200, 34);
    button.y += 108;
    return viewer_name(viewer) || viewer->alert.message[0] ? (Rect){0} : button;
}

Rect menu_bench_button(const Viewer *viewer) {
    Rect button = menu_welcome_button(viewer);
    button.y += button.h + 10;
    return button;
}

static bool points_at(const Viewer *viewer, Rect rect) {
    return rect_has(rect, viewer->pointer.x, viewer->pointer.y);
}

static bool clear_the_way(Viewer *viewer) {
    viewer->dirty = true;
    if (!question_allows(viewer, LOSES_DIALOGS, NULL))
        return false;
    dialog_close_all(viewer);
    return true;
}

static void show(Viewer *viewer, const MenuEntry *entry) {
    if (entry->needs_history && !viewer->history) {
        viewer_toast(viewer, "Open a capture first");
        return;
    }
    bool stands_on_top = !entry->label && viewer->dialog && viewer->dialog->kind->is_docked;
    if (stands_on_top || clear_the_way(viewer))
        entry->show(viewer);
}

static void toggle_picker(Viewer *viewer) {
    bool opens = !picker_is_open(viewer);
    viewer->wants_picker = false;
    if (clear_the_way(viewer) && opens)
        picker_show(viewer);
}

static bool has_button_for(const Dialog *dialog, int key) {
    for (size_t i = 0; dialog && i < MAX_DIALOG_BUTTONS; i++)
        if (dialog->buttons[i].key == key)
            return true;
    return false;
}

/* Each of these returns whether it took the gesture. */
static bool take_key(Viewer *viewer, int key) {
    const Dialog *dialog = viewer->dialog;
    if (key == KEY_CONTROL + 'q') {
        viewer->wants_quit = question_allows(viewer, LOSES_ALL, NULL);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (key == KEY_CONTROL + ENTRIES[i].letter && !has_button_for(dialog, key)) {
            show(viewer, &ENTRIES[i]);
            return true;
        }
    }
    if (!dialog && key == KEY_CONTROL + 'c') {
        loader_lock(viewer->loader);
        selection_copy(viewer);
        loader_unlock(viewer->loader);
        return true;
    }
    if (!dialog && !viewer->shows_help && bench_bar_press(viewer, key))
        return true;
    if (!dialog || viewer->shows_help ||
        (dialog->kind->is_docked && (key == KEY_SHIFT_LEFT || key == KEY_SHIFT_RIGHT)))
        return false;
    dialog_type(viewer, key);
    return true;
}

static bool is_the_dialogs(const Viewer *viewer) {
    const Dialog *dialog = viewer->dialog;
    return dialog &&
           (!dialog->kind->is_docked || points_at(viewer, dialog_places(viewer, dialog).card));
}

static bool take_offer(Viewer *viewer) {
    loader_lock(viewer->loader);
    Offers offers = offers_find(viewer);
    loader_unlock(viewer->loader);
    for (const Offer *offer = offers.items; offer < offers.items + offers.count; offer++) {
        if (!points_at(viewer, offer->rect))
            continue;
        const char *value = advice_first(&offer->advice).value;
        if (offer->option)
            settings_show_one(viewer, offer->option, *value ? value : NULL);
        else if (!advice_is_empty(&offer->advice))
            settings_apply(viewer, &offer->advice);
        else
            wiring_show(viewer);
        return true;
    }
    return false;
}

static bool take_click(Viewer *viewer) {
    if (viewer->shows_help)
        return false;
    if (is_the_dialogs(viewer)) {
        dialog_click(viewer);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (points_at(viewer, menu_button(viewer, i)) ||
            (i == 0 && points_at(viewer, menu_welcome_button(viewer)))) {
            show(viewer, &ENTRIES[i]);
            return true;
        }
    }
    if (points_at(viewer, menu_bench_button(viewer))) {
        bench_bar_ask_part(viewer);
        return true;
    }
    if (viewer->dialog && wiring_draft(viewer->dialog))
        return false;
    return bench_bar_press(viewer, 0) || (!viewer->dialog && take_offer(viewer));
}

static bool take_gesture(Viewer *viewer, Gesture gesture) {
    switch (gesture.kind) {
    case GESTURE_KEY: return take_key(viewer, gesture.key);
    case GESTURE_PRESS: return take_click(viewer);
    case GESTURE_PRESS_SIDE: return is_the_dialogs(viewer);
    case GESTURE_MOVE: dialog_drag(viewer); return viewer->dialog && viewer->dialog->is_dragging;
    case GESTURE_RELEASE:
        if (viewer->dialog)
            viewer->dialog->is_dragging = false;
        return false;
    case GESTURE_WHEEL:
        if (is_the_dialogs(viewer))
            dialog_scroll(viewer, gesture.y);
        return is_the_dialogs(viewer);
    default: return false;
    }
}

void menu_handle(Viewer *viewer, Gesture gesture) {
    if (gesture.kind == GESTURE_PRESS || gesture.kind == GESTURE_PRESS_SIDE)
        controls_handle(viewer, (Gesture){.kind = GESTURE_MOVE, .x = gesture.x, .y = gesture.y});
    viewer->gesture = gesture;
    if (take_gesture(viewer, gesture)) {
        viewer->dirty = true;
        return;
    }
    controls_handle(viewer, gesture);
    if (viewer->wants_quit && gesture.kind == GESTURE_KEY)
        viewer->wants_quit = question_allows(viewer, LOSES_ALL, NULL);
    if (viewer->wants_picker)
        toggle_picker(viewer);
    else if (gesture.kind != GESTURE_MOVE)
        picker_refresh(viewer);
}

void menu_press_led(Viewer *viewer, int led) {
    if (is_the_dialogs(viewer))
        return;
    if (led >= 0 && wiring_draft(viewer->dialog))
        wiring_choose(viewer, viewer->dialog, led);
    else if (led >= 0 && bench_is_open(viewer) && !viewer->shows_help && !viewer->alert.message[0])
        bench_toggle_led(viewer, (size_t)led);
    controls_press_led(viewer, led);
}
