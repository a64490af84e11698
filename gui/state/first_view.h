/* What the window shows once a capture has been read: never a dark panel, nor a flash. */
#ifndef GUI_STATE_FIRST_VIEW_H
#define GUI_STATE_FIRST_VIEW_H

#include "gui/state/viewer.h"

/* If the user has taken over meanwhile, this only stops following. */
void first_view_choose(Viewer *viewer);
/* The user's speed, in place of one that was fitted. */
void first_view_set_speed(Viewer *viewer, double speed);

#endif
