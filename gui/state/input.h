/* What the window is to open, with its options as they would be typed. */
#ifndef GUI_STATE_INPUT_H
#define GUI_STATE_INPUT_H

#include <limits.h>

#include "sim/options/syntax.h"

enum { TYPED_SIZE = 32768, COMMAND_SIZE = 4 * (TYPED_SIZE + 2 * PATH_MAX) };

/* `setup` and `checks` borrow from `typed`, so a copy needs input_reread(). */
typedef struct {
    char path[PATH_MAX];    /* empty with `setup.device`, or if there is nothing to open */
    char panel[PATH_MAX];   /* in place of `setup.panel`; may be empty */
    char typed[TYPED_SIZE]; /* a name and a value for each other option, and then an empty name */
    InputOptions setup;
    CheckOptions checks;
    bool may_guess; /* if the choices do not suit the file, try it without them */
} Input;

/* Whether the window takes this option, and it bears on what is read and checked. */
bool input_takes(const OptionSyntax *option);
/* By its name. NULL unless input_takes() it. */
const OptionSyntax *input_option(const char *name);
/* Whether its value is a list with commas between. */
bool option_is_list(const OptionSyntax *option);

/* From a command line that options_parse() has accepted. */
bool input_from_arguments(Input *input, const Options *options, Error *error);
void input_reread(Input *input);
/* As if the option came last on the command line. On failure the input is as it was. */
bool input_add(Input *input, const OptionSyntax *option, const char *value, Error *error);
void input_remove(Input *input, const char *name);
/* False if it was not given. Repeated values are joined by commas. */
bool input_value(const Input *input, const OptionSyntax *option, char value[PATH_MAX]);
/* For a POSIX shell. */
void input_command(const Input *input, char command[COMMAND_SIZE]);
/* Whether it names a panel or a chip and nothing to read, so that the user drives the pins. */
bool input_is_bench(const Input *input);
/* Whether it is a file, and so gives the same again. */
bool input_can_reopen(const Input *input);

/* The string after this one in `typed`. */
static inline const char *next_typed(const char *text) {
    return strchr(text, '\0') + 1;
}

static inline const char *next_name(const char *name) {
    return next_typed(next_typed(name));
}

#endif
