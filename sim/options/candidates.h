/* A capture that is refused as unsure comes with candidate readings. Each is a few options, and
 * this joins them to those that the user gave. */
#ifndef SIM_OPTIONS_CANDIDATES_H
#define SIM_OPTIONS_CANDIDATES_H

#include "sim/options/options.h"
#include "sim/report/terminal.h"

/* Whether the user's option has to go when the advice is taken: it is given anew, or it is a chip
 * or a panel that the advice contradicts. */
bool advice_displaces(const Advice *advice, GivenOption given);
/* Each candidate of the error as a command on one line, however long, and then what it would show.
 * `path` is the capture that was refused, or NULL for all that were given. With no `options`, only
 * the candidate's own are printed. */
void say_candidates(const Terminal *terminal, const Error *error, const Options *options,
                    const char *path);

#endif
