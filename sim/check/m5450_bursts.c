/* A driver that sends 32 or 35 clocks a frame leaves the chip's frame open until its next burst.
 * The gap between bursts may be only a few clock periods, which is no more than an interrupt makes,
 * so its length proves nothing. Its place does: interrupts come anywhere, but these gaps come a
 * whole number of bursts apart, in nearly every frame.
 *
 * So each frame votes for the burst lengths that divide the distance from the gap in the frame
 * before to its own. With bursts of 32 the distances are 32, 64, 32..., and 32 gets every vote. */
#include "sim/check/m5450_bursts.h"

enum {
    STANDS_OUT = 2,   /* a gap is over this many times as long as its rivals; jitter is less */
    WORD_CLOCKS = 16, /* gaps between SPI bytes or words have an equal within this many clocks */
    LEAST_VOTES = 2   /* one distance is always a multiple of something */
};

Gap bursts_find_gap(const Checker *checker, unsigned longest) {
    const Edges *edges = &checker->edges;
    int64_t length_ps = period_after(edges, longest);
    int64_t rival_ps = length_ps / STANDS_OUT - checker->resolution.rounding_ps;
    for (unsigned clock = 1; clock < M5450_FRAME_CLOCKS; clock++)
        if (clock != longest && clock + WORD_CLOCKS >= longest && clock <= longest + WORD_CLOCKS &&
            period_after(edges, clock) >= rival_ps)
            return (Gap){0};
    return (Gap){length_ps, longest, bit_of(checker->part->device.m5450.latches, longest - 1)};
}

void bursts_add_frame(Bursts *bursts, Gap gap, uint64_t zeros, int64_t rest_ps) {
    /* A driver that rests far longer after the frame has only stalled in it. */
    if (rest_ps / STANDS_OUT > gap.length_ps)
        gap.clock = 0;
    /* A timer's interrupts are evenly spaced too. But they leave the frames evenly padded, and are
     * not always followed by a 1. A gap after each first clock is a start bit sent early. */
    bool begins_anew = gap.then_one || zeros != bursts->last_zeros;
    if (gap.clock && bursts->last_clock && gap.clock + bursts->last_clock > 2 && begins_anew) {
        uint64_t apart = M5450_FRAME_CLOCKS - bursts->last_clock + bursts->last_zeros + gap.clock;
        /* Bursts with room for a frame are wrong only if the driver does not rest after it. */
        unsigned longest = rest_ps < gap.length_ps / STANDS_OUT ? LONGEST_BURST : M5450_BITS;
        for (unsigned length = SHORTEST_BURST; length <= longest; length++)
            bursts->votes[length] += apart % length == 0 && length != M5450_FRAME_CLOCKS;
    }
    bursts->frames++;
    bursts->last_clock = gap.clock;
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
