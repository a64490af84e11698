/* The bench's bar of buttons, under the display, and the dialogs that they open. */
#ifndef GUI_STATE_DIALOGS_BENCH_BAR_H
#define GUI_STATE_DIALOGS_BENCH_BAR_H

#include "gui/state/viewer.h"

enum { MAX_BENCH_BUTTONS = PIN_COUNT + 7 };

typedef struct {
    Label label;
    const char *words; /* what it does */
    int key;           /* that presses it too, or 0 */
    /* It shows a dialog, or else edits an option, or else toggles a pin so many times. */
    void (*show)(Viewer *viewer);
    const char *option;
    Pin pin;
    unsigned toggles;
    Rect rect;
} BenchButton;

/* Returns how many there are: none unless the bench is open. */
size_t bench_bar_buttons(const Viewer *viewer, BenchButton buttons[MAX_BENCH_BUTTONS]);
/* Presses the button of this key, or with 0 the one under the pointer. False if there is none. */
bool bench_bar_press(Viewer *viewer, int key);
/* Asks which panel or chip to put on the bench. */
void bench_bar_ask_part(Viewer *viewer);

#endif
