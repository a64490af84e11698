/* A whole capture as one short text, to compare with what its format means. */
#ifndef TESTS_CAPTURE_SUPPORT_TRANSCRIPT_H
#define TESTS_CAPTURE_SUPPORT_TRANSCRIPT_H

#include "sim/capture/capture.h"
#include "tests/capture/support/memory_file.h"
#include "tests/support/suite.h"

/* "A,B 0:01 2.5:x1 end 9": the channels, then each step's nanoseconds and levels, then any notes.
 * Or the error. Valid until the next call. */
const char *transcript_of_file(const char *path, const CaptureOptions *options);
/* With the default options. */
const char *transcript_of(const char *text);

/* For string literals, which may hold NULs. */
#define BYTES(literal) literal, sizeof(literal) - 1

#endif
