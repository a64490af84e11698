/* A driver that sends 32 or 35 clocks a frame leaves the chip's frame open until its next burst.
 * The gap between bursts may be only a few clock periods, which is no more than an interrupt makes,
 * so its length proves nothing. Its place does: interrupts come anywhere, but these gaps come a
 * whole number of bursts apart, in nearly every frame.
 *
 * So each frame votes for the burst lengths that divide the distance from a gap in the frame
 * before to one of its own. With bursts of 32 the distances are 32, 64, 32..., and 32 gets every
 * vote. */
#include "sim/check/m5450_bursts.h"

enum {
    STANDS_OUT = 2,   /* periods are alike unless one is over this many times the other */
    WORD_CLOCKS = 16, /* gaps between SPI bytes or words have their like within this many clocks */
    LEAST_VOTES = 2   /* one distance is always a multiple of something */
};

/* An interrupt may happen to be as long as a gap nearby. So it takes two others like it, or one
 * that is whole nibbles away. Only the clocks in `slow` can be like a gap. */
static bool is_one_of_a_series(const Edges *edges, uint64_t slow, unsigned clock) {
    int64_t gap_ps = period_after(edges, clock);
    unsigned alike = 0;
    for (; slow && alike < 2; slow &= slow - 1) {
        unsigned other = lowest_bit(slow);
        if (other != clock && other + WORD_CLOCKS >= clock && other <= clock + WORD_CLOCKS &&
            period_after(edges, other) >= gap_ps / STANDS_OUT &&
            period_after(edges, other) / STANDS_OUT <= gap_ps)
            alike += other % 4 == clock % 4 ? 2 : 1;
    }
    return alike >= 2;
}

Gaps bursts_find_gaps(const Checker *checker, int64_t cycle_ps) {
    Gaps gaps = {.before_ones = checker->part->device.m5450.latches << 1};
    uint64_t slow = 0;
    for (unsigned clock = 1; clock < M5450_FRAME_CLOCKS; clock++)
        slow |= (uint64_t)(period_after(&checker->edges, clock) > cycle_ps) << clock;
    for (uint64_t rest = slow; rest; rest &= rest - 1) {
        unsigned clock = lowest_bit(rest);
        int64_t period_ps = period_after(&checker->edges, clock);
        if (period_ps / STANDS_OUT <= cycle_ps || is_one_of_a_series(&checker->edges, slow, clock))
            continue;
        gaps.clocks |= UINT64_C(1) << clock;
        gaps.longest_ps = max_i64(gaps.longest_ps, period_ps);
    }
    return gaps;
}

/* Whether one of these gaps comes a whole number of such bursts after one in the last frame. */
static bool fits_length(const Bursts *bursts, uint64_t gaps, unsigned length) {
    for (uint64_t last = bursts->last_gaps; last; last &= last - 1) {
        uint64_t since = M5450_FRAME_CLOCKS - lowest_bit(last) + bursts->last_zeros;
        unsigned due = length - (unsigned)(since % length);
        /* A gap after the first clock of each frame is a start bit sent early. */
        if (lowest_bit(last) == 1 && due == 1)
            continue;
        if (gaps >> due & (1 | UINT64_C(1) << length))
            return true;
    }
    return false;
}

void bursts_add_frame(Bursts *bursts, Gaps gaps, uint64_t zeros, int64_t rest_ps) {
    /* A driver that rests far longer after the frame has only stalled in it. */
    if (rest_ps / STANDS_OUT > gaps.longest_ps)
        gaps.clocks = 0;
    /* A timer's interrupts are evenly spaced too. But they leave the frames evenly padded, and are
     * not always followed by a 1. */
    uint64_t starts = zeros == bursts->last_zeros ? gaps.clocks & gaps.before_ones : gaps.clocks;
    /* Bursts with room for a frame are wrong only if the driver does not rest after it. */
    unsigned longest = rest_ps < gaps.longest_ps / STANDS_OUT ? LONGEST_BURST : M5450_BITS;
    for (unsigned length = SHORTEST_BURST; starts && length <= longest; length++)
        bursts->votes[length] +=
            length != M5450_FRAME_CLOCKS && fits_length(bursts, starts, length);
    bursts->frames++;
    bursts->last_gaps = gaps.clocks;
    bursts->last_zeros = zeros;
}

/* It takes over two thirds of the frames after the first, as interrupts hide some of the gaps. */
unsigned bursts_wrong_length(const Bursts *bursts) {
    unsigned best = SHORTEST_BURST;
    for (unsigned length = best; length <= LONGEST_BURST; length++)
        best = bursts->votes[length] >= bursts->votes[best] ? length : best;
    uint64_t votes = bursts->votes[best];
    return votes >= LEAST_VOTES && 3 * votes > 2 * (uint64_t)(bursts->frames - 1) ? best : 0;
}
