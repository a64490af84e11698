#ifndef GUI_STATE_PERFORM_H
#define GUI_STATE_PERFORM_H

#include "gui/state/viewer.h"

/* Does what a key or a button asks for. Needs the lock. */
void perform(Viewer *viewer, Action action);

#endif
