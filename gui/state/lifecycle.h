/* Opening input in the viewer, and following it and its panel as time passes. */
#ifndef GUI_STATE_LIFECYCLE_H
#define GUI_STATE_LIFECYCLE_H

#include "gui/state/viewer.h"

/* All of these take the loader's lock. Opens `input` if it names anything. */
void viewer_init(Viewer *viewer, const Input *input, Wishes wishes);
void viewer_release(Viewer *viewer);
void viewer_resize(Viewer *viewer, float width, float height);
/* A capture is opened, and a .json file becomes the panel. */
void viewer_drop(Viewer *viewer, const char *path);
/* With these options only. */
void viewer_open(Viewer *viewer, const Input *input);
/* The same input with other options. Of a stream, only the panel can change. */
bool viewer_change(Viewer *viewer, const Input *input, Error *error);
/* Comes before that. False, with a question, if it would start an unsaved live run anew. */
bool viewer_may_change(Viewer *viewer, const char *option);
/* Lets go of the panel and the options if the file is being shown without them. */
void viewer_drop_unsuited(Viewer *viewer);
/* Pictures the history on this panel, with no new reading. It is repeated for the parts. */
bool viewer_swap_panel(Viewer *viewer, Panel *panel, Error *error);
/* Lets wall time pass. Returns how long it is until there is more to do, in seconds. */
double viewer_tick(Viewer *viewer, double seconds);

#endif
