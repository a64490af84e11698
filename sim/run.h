/* One pass over a capture: its feed, the replay, and if wanted the checks. */
#ifndef SIM_RUN_H
#define SIM_RUN_H

#include "sim/check/checker.h"
#include "sim/input/feed.h"

typedef struct {
    Feed feed;
    Replay replay;
    Checker checker;
    bool checking;
    Chunk chunk; /* the last one read */
} Run;

/* `checks` may be NULL. `setup` must outlive the run. NULL on failure. */
Run *run_open(const char *path, const Setup *setup, const CheckOptions *checks, Error *error);
void run_close(Run *run);
/* Reads a chunk and replays it. When `run->chunk.ended` is set, the checks are complete. */
bool run_step(Run *run, Error *error);

#endif
