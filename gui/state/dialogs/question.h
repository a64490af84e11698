/* The question that comes before unsaved work is lost. What raised it is not done. If the answer is
 * to discard the work, the key, the click or the drop is repeated, and this time it goes through.
 */
#ifndef GUI_STATE_DIALOGS_QUESTION_H
#define GUI_STATE_DIALOGS_QUESTION_H

#include "gui/state/controls.h"

typedef enum { LOSES_DIALOGS, LOSES_ALL } Loss;

/* True if no work would be lost. Otherwise it asks. `dropped` is a file's path, or NULL. */
bool question_allows(Viewer *viewer, Loss loss, const char *dropped);

#endif
