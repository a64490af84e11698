/* The dialogs that choose the options of the input. */
#ifndef GUI_STATE_DIALOGS_SETTINGS_H
#define GUI_STATE_DIALOGS_SETTINGS_H

#include "gui/state/viewer.h"

/* What the window calls the option of this name: "Glitch filter" for deglitch. */
const char *settings_title(const char *name);
/* What it is for, in a line. */
const char *settings_words(const OptionSyntax *option);
/* All of them, and the command line that they make. */
void settings_show(Viewer *viewer);
/* One of them. With `value` NULL it starts from the present one. */
void settings_show_one(Viewer *viewer, const OptionSyntax *option, const char *value);
/* Takes all of the options at once, with no dialog, and reads the input again. */
void settings_apply(Viewer *viewer, const Advice *advice);

#endif
