#ifndef GUI_LOOP_H
#define GUI_LOOP_H

#include "gui/window.h"

/* Runs until the user quits. It draws only when something has changed, and sleeps in between. */
bool loop_run(Window *window, Viewer *viewer, Error *error);

#endif
