#ifndef GUI_EVENTS_H
#define GUI_EVENTS_H

#include "gui/window.h"

/* Waits up to this long for one of SDL's events, and hands on all that there are. */
bool events_handle(Window *window, Viewer *viewer, double timeout_s, Error *error);

#endif
