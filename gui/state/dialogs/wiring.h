/* The dialog that works out an unknown board's wiring, and saves it as a panel. While it is open,
 * the history is pictured on the bare outputs. */
#ifndef GUI_STATE_DIALOGS_WIRING_H
#define GUI_STATE_DIALOGS_WIRING_H

#include "gui/state/dialogs/dialog.h"
#include "gui/state/moment.h"
#include "panels/learn/draft.h"

/* The viewer must have a history. */
void wiring_show(Viewer *viewer);
/* NULL if the dialog is of another kind, or NULL. */
const Draft *wiring_draft(const Dialog *dialog);
/* Makes it the output that the next click on a segment wires, or lets it go if it was. */
void wiring_choose(Viewer *viewer, Dialog *dialog, int led);

/* Whether this row of the dialog's list is an output that is lit. */
bool wiring_is_lit(const DialogItem *item, const PanelLight *light);

#endif
