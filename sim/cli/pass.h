/* What the verbs do around each chunk of a capture: notes, progress, and Ctrl-C. */
#ifndef SIM_CLI_PASS_H
#define SIM_CLI_PASS_H

#include "sim/cli/options.h"
#include "sim/input/feed.h"

typedef struct {
    const Options *options;
    const Feed *feed;
    size_t notes_shown;
} Pass;

Pass pass_begin(const Options *options, const Feed *feed);
/* After each chunk. False once standard output has failed, which the program reports as it ends. */
bool pass_go_on(Pass *pass, const Chunk *chunk);
/* False if a signal cut a file short. For live input, that is the usual way to end. */
bool pass_was_whole(const Pass *pass, int64_t now_ps, Error *error);

#endif
