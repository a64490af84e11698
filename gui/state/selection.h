/* Choosing a part, or a fault and going there. */
#ifndef GUI_STATE_SELECTION_H
#define GUI_STATE_SELECTION_H

#include "gui/state/viewer.h"
#include "sim/history/seek.h"

/* It lets go of a fault of another part. */
void select_part(Viewer *viewer, unsigned part);
/* Its worst place; or, if the row is selected already, its next. */
void select_row(Viewer *viewer, const Row *row);
/* The nearest fault of any kind on that side of the playhead. False if there is none. */
bool select_beside(Viewer *viewer, Direction direction);
/* The fault that is nearest to the middle of an interval. False if there is none inside it. */
bool select_within(Viewer *viewer, Interval interval);
/* Puts the selected finding, with its place and its fix, in `viewer->copied`. */
void selection_copy(Viewer *viewer);

#endif
