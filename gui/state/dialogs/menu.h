/* The header's buttons and their keys, and the way from a gesture to a dialog or else to the
 * controls. */
#ifndef GUI_STATE_DIALOGS_MENU_H
#define GUI_STATE_DIALOGS_MENU_H

#include "gui/state/controls.h"

typedef struct {
    char letter; /* with Ctrl */
    bool needs_history;
    const char *label; /* NULL if it has no button */
    const char *words;
    void (*show)(Viewer *viewer);
} MenuEntry;

/* NULL past the last. */
const MenuEntry *menu_entry(size_t index);
/* Of one with no label, the clock's place. */
Rect menu_button(const Viewer *viewer, size_t index);
/* Where the header's buttons end. */
float menu_right(const Viewer *viewer);
/* The empty window's button. It has no size otherwise. */
Rect menu_welcome_button(const Viewer *viewer);
/* Likewise the one under it, which leads to the bench. */
Rect menu_bench_button(const Viewer *viewer);

/* These two are as those of the controls. */
void menu_handle(Viewer *viewer, Gesture gesture);
void menu_press_led(Viewer *viewer, int led);

#endif
