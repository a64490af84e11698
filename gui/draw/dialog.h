/* The dialog that is on top, and the buttons that a message offers. */
#ifndef GUI_DRAW_DIALOG_H
#define GUI_DRAW_DIALOG_H

#include "gui/draw/widgets.h"
#include "gui/state/dialogs/dialog.h"

/* The place in the text that is drawn nearest to `x`. */
size_t field_pointed_caret(Painter *painter, const Dialog *dialog, Rect field, float x);
void draw_dialog(Frame *frame);
void draw_offers(Frame *frame);

#endif
