/* Searching steps, which are in order of time. */
#ifndef SIM_BASE_STEPS_H
#define SIM_BASE_STEPS_H

#include <stddef.h>

#include "models/step.h"

/* How many of the steps come before this time. */
static inline size_t steps_before(const Step *steps, size_t count, int64_t t_ps) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (steps[middle].t_ps < t_ps)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

#endif
