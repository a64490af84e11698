/* The dialogs that go somewhere in a history, which the viewer must have. */
#ifndef GUI_STATE_DIALOGS_TRAFFIC_H
#define GUI_STATE_DIALOGS_TRAFFIC_H

#include "gui/state/dialogs/dialog.h"

/* Its frames or transfers, to search. */
void traffic_show(Viewer *viewer);
void traffic_ask_time(Viewer *viewer);
/* That list as text, a line each. It suits a SaveJob. */
bool traffic_write(Viewer *viewer, const Dialog *under, FILE *file, Error *error);

#endif
