/* Saving the wires that the window has kept as a VCD. */
#ifndef GUI_STATE_DIALOGS_RECORDING_H
#define GUI_STATE_DIALOGS_RECORDING_H

#include "gui/state/viewer.h"

/* The viewer must have a history. */
void recording_show(Viewer *viewer);
/* As much of the range as is kept. Takes the lock. */
bool recording_write(Viewer *viewer, Interval range, FILE *file, Error *error);

/* Whether a live run has edges that are in no file. Takes the loader's lock. */
bool recording_is_unsaved(const Viewer *viewer);

#endif
