/* The track of one channel in volts, as 32-bit floats at a steady rate. */
#ifndef SIM_CAPTURE_BINARY_VOLTS_H
#define SIM_CAPTURE_BINARY_VOLTS_H

#include "sim/capture/binary/merger.h"

typedef struct {
    Track track;
    Period period;
    int64_t origin_ps;
    uint64_t index, count;
} VoltsTrack;

/* A TrackReader for the samples from `index` up to `count`. */
bool volts_read(Track *track, Error *error);

#endif
