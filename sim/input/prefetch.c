#include "sim/input/prefetch.h"

#include <stdlib.h>

#include "base/os/thread.h"

/* The reader is woken only when half of the ring is free, as a wake costs more than a batch. */
enum { RING = 16 };

struct Prefetch {
    Capture *capture;
    Thread thread;
    Lock lock;
    size_t filled, taken;
    bool done, stopping;
    Error error;
    Batch batches[RING];
};

static void *fill_ring(void *context) {
    Prefetch *prefetch = context;
    for (bool more = true; more;) {
        Batch *batch = &prefetch->batches[prefetch->filled % RING];
        bool ok = capture_read(prefetch->capture, batch, &prefetch->error);
        lock_take(&prefetch->lock);
        prefetch->filled += ok;
        prefetch->done = !ok || batch->ended;
        if (prefetch->done || prefetch->filled - prefetch->taken >= RING / 2)
            lock_signal(&prefetch->lock);
        /* One slot is the batch that the caller still holds. */
        while (prefetch->filled - prefetch->taken == RING - 1 && !prefetch->stopping &&
               !prefetch->done)
            lock_wait(&prefetch->lock);
        more = !prefetch->done && !prefetch->stopping;
        lock_give(&prefetch->lock);
    }
    return NULL;
}

Prefetch *prefetch_start(Capture *capture) {
    Prefetch *prefetch = calloc(1, sizeof *prefetch);
    if (!prefetch)
        return NULL;
    prefetch->capture = capture;
    prefetch->lock = (Lock)LOCK_FREE;
    if (thread_start(&prefetch->thread, fill_ring, prefetch))
        return prefetch;
    free(prefetch);
    return NULL;
}

Batch *prefetch_next(Prefetch *prefetch, Error *error) {
    lock_take(&prefetch->lock);
    while (prefetch->taken == prefetch->filled && !prefetch->done)
        lock_wait(&prefetch->lock);
    Batch *batch = NULL;
    if (prefetch->taken < prefetch->filled)
        batch = &prefetch->batches[prefetch->taken++ % RING];
    else
        *error = prefetch->error;
    if (prefetch->filled - prefetch->taken < RING / 2)
        lock_signal(&prefetch->lock);
    lock_give(&prefetch->lock);
    return batch;
}

void prefetch_stop(Prefetch *prefetch) {
    if (!prefetch)
        return;
    lock_take(&prefetch->lock);
    prefetch->stopping = true;
    lock_signal(&prefetch->lock);
    lock_give(&prefetch->lock);
    thread_join(prefetch->thread);
    free(prefetch);
}
