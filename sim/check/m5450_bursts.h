/* Finds a driver that sends an M5450 the wrong number of clocks a frame, from its bursts. */
#ifndef SIM_CHECK_M5450_BURSTS_H
#define SIM_CHECK_M5450_BURSTS_H

#include "sim/check/checker.h"

/* A burst of half of five bytes or less may be one of the words that a healthy frame is sent in.
 * One of over six bytes has room for a whole frame after any padding that drivers use. */
enum { SHORTEST_BURST = 21, LONGEST_BURST = 48 };

/* The periods of a frame that stand out. In a set of clocks, bit n is the period after clock n. */
typedef struct {
    uint64_t clocks;
    uint64_t before_ones; /* the clocks after which the next bit is a 1, as a start bit would be */
    int64_t longest_ps;
} Gaps;

/* Starts as zeros. */
typedef struct {
    uint32_t frames, votes[LONGEST_BURST + 1]; /* the latter by the length of a burst */
    uint64_t last_gaps, last_zeros;            /* in the last frame, and after it */
} Bursts;

/* As a frame is loaded. `cycle_ps` is its shortest period. */
Gaps bursts_find_gaps(const Checker *checker, int64_t cycle_ps);
/* As the next frame opens, after `zeros` clocks whose longest period was `rest_ps`. */
void bursts_add_frame(Bursts *bursts, Gaps gaps, uint64_t zeros, int64_t rest_ps);
/* The number of clocks in a burst, if frames are split by bursts of one length. Else 0. */
unsigned bursts_wrong_length(const Bursts *bursts);

#endif
