/* What libFuzzer calls, and how a target tells it that a promise was broken. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include <stdbool.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const char *bytes, size_t size);

static inline void require(bool promise) {
    if (!promise)
        abort();
}

#endif
