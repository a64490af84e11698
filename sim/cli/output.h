/* A file that takes its name only once it is whole, so that a failure leaves the old one as it was.
 */
#ifndef SIM_CLI_OUTPUT_H
#define SIM_CLI_OUTPUT_H

#include <limits.h>

#include "sim/cli/options.h"

typedef struct {
    FILE *file;
    const char *name;
    char path[PATH_MAX], draft[PATH_MAX]; /* no draft for a device, a pipe or standard output */
} Output;

/* NULL and "-" are standard output. Refuses a path that `options` names as input. */
bool output_open(Output *output, const char *path, const Options *options, Error *error);
/* Keeps the file if `whole`, and returns whether it did. If not `whole`, `error` is left alone. */
bool output_close(Output *output, bool whole, Error *error);

#endif
