/* The track of samples that each hold every channel: a channel's signal is its bit. */
#ifndef SIM_CAPTURE_BINARY_SAMPLES_H
#define SIM_CAPTURE_BINARY_SAMPLES_H

#include "sim/capture/binary/changes.h"
#include "sim/capture/binary/merger.h"

/* For the selected lines that are logic. `source` and `name` are as in merger_add(). */
bool samples_add_track(Capture *capture, Source *source, const char *name, size_t unit_bytes,
                       Error *error);

#endif
