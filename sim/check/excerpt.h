/* The few steps around a fault, kept so that the report can draw them. */
#ifndef SIM_CHECK_EXCERPT_H
#define SIM_CHECK_EXCERPT_H

#include <stdbool.h>
#include <stddef.h>

#include "models/step.h"

enum { EXCERPT_STEPS = 20, RECENT_STEPS = 256 };

typedef struct {
    bool wanted; /* it still waits for steps */
    int64_t from_ps, to_ps;
    size_t count;
    Step steps[EXCERPT_STEPS];
} Excerpt;

/* The end of the batches before this one. */
typedef struct {
    size_t count;
    Step steps[RECENT_STEPS];
} Recent;

void excerpt_request(Excerpt *excerpt, int64_t from_ps, int64_t to_ps);
/* Takes what a wanted excerpt needs from the recent steps and the batch that follows them. */
void excerpt_fill(Excerpt *excerpt, const Recent *recent, const Step *batch, size_t count);
void recent_add(Recent *recent, const Step *batch, size_t count);

#endif
