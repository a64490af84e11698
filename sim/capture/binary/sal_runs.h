/* The track of one digital channel in a .sal: chunks, each a list of the lengths of its runs. */
#ifndef SIM_CAPTURE_BINARY_SAL_RUNS_H
#define SIM_CAPTURE_BINARY_SAL_RUNS_H

#include "sim/capture/binary/merger.h"

/* The rate that a member states. */
bool sal_read_rate(Capture *capture, const char *member, Error *error);
/* `origin_ps` is the time of sample 0. */
bool sal_add_track(Capture *capture, const char *member, uint32_t lines, int64_t origin_ps,
                   Error *error);

#endif
