/* What the verbs do around each batch of a capture: notes, progress, and Ctrl-C. */
#ifndef SIM_CLI_PROGRESS_H
#define SIM_CLI_PROGRESS_H

#include "sim/input/pin_stream.h"
#include "sim/options/options.h"

typedef struct {
    const Options *options;
    const PinStream *stream;
    size_t notes_shown;
} Progress;

Progress progress_begin(const Options *options, const PinStream *stream);
/* After each batch. False once standard output has failed, which the program reports as it ends. */
bool progress_go_on(Progress *progress, const Batch *batch);
/* False if a signal cut a file short. For live input, that is the usual way to end. */
bool progress_was_whole(const Progress *progress, int64_t now_ps, Error *error);

#endif
