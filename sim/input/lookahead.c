#include "sim/input/lookahead.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"

enum { READS_BEFORE_THREAD = 4 };

Lookahead *lookahead_open(const char *path, const CaptureOptions *options, int64_t deglitch_ps,
                          Error *error) {
    Lookahead *ahead = allocate(sizeof *ahead, error);
    if (!ahead)
        return NULL;
    ahead->latest = &ahead->own;
    ahead->deglitch.limit_ps = deglitch_ps;
    ahead->capture = capture_open(path, options, error);
    if (ahead->capture)
        return ahead;
    free(ahead);
    return NULL;
}

void lookahead_close(Lookahead *ahead) {
    if (!ahead)
        return;
    prefetch_stop(ahead->prefetch);
    capture_close(ahead->capture);
    free(ahead->held);
    free(ahead);
}

/* Puts the next batch in place of the steps. */
static bool fetch(Lookahead *ahead, Error *error) {
    Batch *batch = ahead->prefetch ? prefetch_next(ahead->prefetch, error) : &ahead->own;
    if (!batch || (!ahead->prefetch && !capture_read(ahead->capture, batch, error)))
        return false;
    ahead->latest = batch;
    ahead->count = ahead->deglitch.limit_ps ? deglitch_run(&ahead->deglitch, batch) : batch->count;
    ahead->steps = ahead->deglitch.limit_ps ? ahead->deglitch.out : batch->steps;
    return true;
}

bool lookahead_look(Lookahead *ahead, Error *error) {
    size_t held = ahead->count;
    if (!fetch(ahead, error))
        return false;
    if (!array_reserve(&ahead->held, &ahead->capacity, held + ahead->count + 1, sizeof(Step)))
        return fail_memory(error);
    memcpy(ahead->held + held, ahead->steps, ahead->count * sizeof(Step));
    ahead->steps = ahead->held;
    ahead->count += held;
    return true;
}

void lookahead_drop(Lookahead *ahead, size_t steps) {
    ahead->count -= steps;
    memmove(ahead->held, ahead->held + steps, ahead->count * sizeof(Step));
}

bool lookahead_read(Lookahead *ahead, Batch *batch, Error *error) {
    if (!ahead->count && !ahead->latest->ended) {
        free(ahead->held);
        ahead->held = NULL;
        if (++ahead->reads == READS_BEFORE_THREAD && !capture_is_live(ahead->capture))
            ahead->prefetch = prefetch_start(ahead->capture);
        if (!fetch(ahead, error))
            return false;
    }
    const Batch *latest = ahead->latest;
    batch->count = min_size(ahead->count, BATCH_STEPS);
    memcpy(batch->steps, ahead->steps, batch->count * sizeof(Step));
    ahead->steps += batch->count;
    ahead->count -= batch->count;
    batch->until_ps = ahead->count ? ahead->steps->t_ps : latest->until_ps;
    batch->resolution = latest->resolution;
    batch->progress = latest->progress;
    batch->has_no_x = latest->has_no_x;
    batch->idle = latest->idle && !ahead->count;
    batch->ended = latest->ended && !ahead->count;
    return true;
}
