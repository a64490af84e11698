/* The dialog that offers all that can be taken out of the window as a file. */
#ifndef GUI_STATE_DIALOGS_EXPORT_H
#define GUI_STATE_DIALOGS_EXPORT_H

#include "gui/state/viewer.h"

/* The viewer must have a history. */
void export_show(Viewer *viewer);

#endif
