/* What the checks found, as JSON. Each function writes one line, and is false if memory ran out. */
#ifndef SIM_REPORT_CHECK_JSON_H
#define SIM_REPORT_CHECK_JSON_H

#include <stdio.h>

#include "sim/check/diagnostics.h"

/* `options` repeat the run with nothing guessed, and may be empty. `assumption` is as for
 * check_text(). */
bool check_json(FILE *file, const char *name, const Checks *checks, const Diagnostics *list,
                const Advice *options, const char *assumption);
bool check_json_occurrence(FILE *file, const char *name, const Panel *panel,
                           const Occurrence *occurrence);
bool check_json_error(FILE *file, const char *name, const Error *error);

#endif
