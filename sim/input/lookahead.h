/* The steps of a capture's selected lines, deglitched, with a bounded look at what is to come. */
#ifndef SIM_INPUT_LOOKAHEAD_H
#define SIM_INPUT_LOOKAHEAD_H

#include "sim/input/deglitch.h"
#include "sim/input/prefetch.h"

typedef struct {
    Capture *capture;
    Step *steps; /* what has been looked at and not yet read */
    size_t count;
    Batch *latest; /* the batch that the last of them came in */

    Deglitch deglitch;  /* unused without a limit */
    Prefetch *prefetch; /* NULL until a file has proved long */
    size_t reads, capacity;
    Step *held;
    Batch own;
} Lookahead;

/* NULL on failure. */
Lookahead *lookahead_open(const char *path, const CaptureOptions *options, int64_t deglitch_ps,
                          Error *error);
void lookahead_close(Lookahead *ahead);
/* Adds one batch to `steps`. */
bool lookahead_look(Lookahead *ahead, Error *error);
/* Forgets the first of the steps. Only for a capture that will not be read. */
void lookahead_drop(Lookahead *ahead, size_t steps);
/* Until a batch has ended, the capture may be in use by another thread. */
bool lookahead_read(Lookahead *ahead, Batch *batch, Error *error);

#endif
