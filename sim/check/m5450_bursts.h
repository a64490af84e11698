/* Finds a driver that sends an M5450 the wrong number of clocks a frame, from its bursts. */
#ifndef SIM_CHECK_M5450_BURSTS_H
#define SIM_CHECK_M5450_BURSTS_H

#include "sim/check/checker.h"

/* A burst of half of five bytes or less may be one of the words that a healthy frame is sent in.
 * One of over six bytes has room for a whole frame after any padding that drivers use. */
enum { SHORTEST_BURST = 21, LONGEST_BURST = 48 };

/* The one gap between a frame's clocks that stands out from those around it. */
typedef struct {
    int64_t length_ps;
    unsigned clock; /* the last before it; 0 if the frame has no such gap */
    bool then_one;  /* the next bit is a 1, as a start bit would be */
} Gap;

/* Starts as zeros. */
typedef struct {
    uint32_t frames, votes[LONGEST_BURST + 1]; /* the latter by the length of a burst */
    uint64_t last_zeros;                       /* those before the next frame */
    unsigned last_clock;                       /* of the gap in the last frame, or 0 */
} Bursts;

/* As a frame is loaded. `longest` is the clock that its longest period follows. */
Gap bursts_find_gap(const Checker *checker, unsigned longest);
/* As the next frame opens, after `zeros` clocks whose longest period was `rest_ps`. */
void bursts_add_frame(Bursts *bursts, Gap gap, uint64_t zeros, int64_t rest_ps);
/* The number of clocks in a burst, if frames are split by bursts of one length. Else 0. */
unsigned bursts_wrong_length(const Bursts *bursts);

#endif
