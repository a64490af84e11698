/* Removes pulses shorter than a limit. The edges that stay keep their times. */
#ifndef SIM_INPUT_DEGLITCH_H
#define SIM_INPUT_DEGLITCH_H

#include "sim/capture/capture.h"

typedef struct {
    int64_t limit_ps;
    bool started;
    Step given;       /* the last step given out */
    uint32_t pending; /* lines with an edge that may yet turn out to be a glitch */
    uint32_t marks;
    int64_t pending_ps[MAX_LINES];
    uint64_t removed;
    Step out[BATCH_STEPS + MAX_LINES];
} Deglitch;

/* Filters a batch into `out`, and returns how many steps that holds. Moves `batch->until_ps` back
 * to the first edge that is still undecided. */
size_t deglitch_run(Deglitch *filter, Batch *batch);
/* The same for steps that are all at hand. They keep their places, so some then change nothing. */
void deglitch_in_place(Step *steps, size_t count, int64_t limit_ps);

#endif
