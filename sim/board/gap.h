/* Takes one part through a gap in a capture, and finds its framing again afterwards. */
#ifndef SIM_BOARD_GAP_H
#define SIM_BOARD_GAP_H

#include "models/device.h"

/* Starts as zeros, but for `can_occur`. */
typedef struct {
    bool can_occur;            /* an x in the steps is lost data */
    bool is_adrift;            /* data was lost, and the framing has not been found again */
    uint64_t places;           /* bit n is set if an M5450 may have had n clocks of a frame */
    int64_t quiet_ps;          /* CLK is known not to have risen since this time */
    int64_t frame_ps, rest_ps; /* the last whole frame's length and the time before it, or 0 */
    int64_t closed_ps;         /* when that frame ended */
} Gap;

/* Call it before the device takes `step`, which follows `before`. Returns the step that the device
 * should take, which is an idle bus while `gap->is_adrift`. */
Step gap_follow(Gap *gap, Device *device, const Step *before, const Step *step);

#endif
