/* From what the user does with the keyboard and the pointer to what it means. */
#ifndef GUI_STATE_CONTROLS_H
#define GUI_STATE_CONTROLS_H

#include "gui/state/viewer.h"

/* Takes the loader's lock. */
void controls_handle(Viewer *viewer, Gesture gesture);
/* A click on one of the panel's LEDs, or with -1 on none. Takes the lock. */
void controls_press_led(Viewer *viewer, int led);
/* The button under the pointer, or ACTION_COUNT. */
Action controls_button(const Viewer *viewer);
/* The index in the panel of the key under the pointer, or -1. */
int controls_key(const Viewer *viewer);
/* The lane whose name, or the place for it, is under the pointer. NULL if there is none. */
const Lane *controls_lane(const Viewer *viewer);

#endif
