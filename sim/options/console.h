/* The process's own streams. Results go to stdout, and all else to stderr. */
#ifndef SIM_OPTIONS_CONSOLE_H
#define SIM_OPTIONS_CONSOLE_H

#include "base/notes.h"
#include "sim/options/options.h"
#include "sim/report/terminal.h"

/* In colour if it is a terminal and NO_COLOR is not set. */
Terminal console_terminal(FILE *file);

/* Prints the error, and under it any candidates as say_candidates() does. Returns STATUS_BAD_INPUT.
 */
int console_refusal(const Error *error, const Options *options, const char *path);
#define console_error(error) console_refusal(error, NULL, NULL)
/* Prints the notes from `*shown` on, and moves that past them. `name` may be NULL. */
void console_notes(const char *name, const Notes *notes, size_t *shown);
/* Shown only on a terminal, and only once a read has taken a while. Negative: clear it. */
void console_progress(const char *name, double progress);

#endif
