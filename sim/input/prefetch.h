/* Reads a capture on a second thread, a few batches ahead of the chip. */
#ifndef SIM_INPUT_PREFETCH_H
#define SIM_INPUT_PREFETCH_H

#include "sim/capture/capture.h"

typedef struct Prefetch Prefetch;

/* NULL if no thread can be had; the caller then reads by itself. */
Prefetch *prefetch_start(Capture *capture);
/* The next batch, which is the caller's until it asks again. NULL on an error. Once one has
 * ended, the thread has let go of the capture. */
Batch *prefetch_next(Prefetch *prefetch, Error *error);
void prefetch_stop(Prefetch *prefetch);

#endif
