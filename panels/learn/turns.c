/* A chip with steady outputs can drive more digits than it has outputs for. The digits are split
 * into banks that share the segment outputs, and one more output for each bank, its common, lights
 * it in its turn. The frames then read "1234" with OUT33, "5678" with OUT34, and so on for ever.
 *
 * Commons are known by three things: each comes round too fast for the eye, all do so equally
 * often, and no two are on together. Starting from each such output, we add every other that fits,
 * the nearest first. A point that is lit in only one bank behaves just like that bank's common, so
 * several sets may fit. The best is the largest, then the one that fills the time, and then the one
 * that lies closest together. */
#include "panels/learn/turns.h"

#include <stdlib.h>

/* Anything slower is seen to blink, and may be meant to. */
#define SLOWEST_ROUND_PS (80 * PS_PER_MS)
/* What a set loses for each output that it spans, as a share of the time. It only breaks near ties.
 */
#define SPAN_COST 0.02

enum {
    LATCH_BITS = 64,
    FEWEST_TOGGLES = 5, /* three turns, the last of which need not end */
    OVERLAP_ONE_IN = 8, /* two commons may be on together for this share, as in a lamp test */
    UNEVEN_ONE_IN = 8,  /* all have as many turns, but for this share and one at the end */
    COVERED_ONE_IN = 3  /* some bank is on for at least this share; the rest may dim the display */
};

/* When the fast outputs of one part were on. */
typedef struct {
    uint64_t fast;
    int64_t toggles[LATCH_BITS];
    int64_t total_ps, both_ps[LATCH_BITS][LATCH_BITS];
} Timing;

static void measure(Timing *timing, const Album *album, const Panel *bare, unsigned part) {
    const Still *end = album->stills + album->count;
    size_t leds[LATCH_BITS];
    for (const Still *still = album->stills; still < end; still++)
        timing->total_ps += still->total_ps;
    for (size_t i = 0; i < bare->led_count; i++) {
        unsigned output = bare->leds[i].output;
        if (bare->leds[i].part != part || album->toggles[i] < FEWEST_TOGGLES ||
            timing->total_ps / (album->toggles[i] / 2) > SLOWEST_ROUND_PS)
            continue;
        timing->fast |= UINT64_C(1) << output;
        timing->toggles[output] = album->toggles[i];
        leds[output] = i;
    }
    for (const Still *still = album->stills; still < end; still++) {
        uint64_t on = 0;
        for (uint64_t rest = timing->fast; rest; rest &= rest - 1)
            on |= (uint64_t)led_set_has(&still->lit, leds[lowest_bit(rest)]) << lowest_bit(rest);
        for (uint64_t one = on; one; one &= one - 1)
            for (uint64_t other = on; other; other &= other - 1)
                timing->both_ps[lowest_bit(one)][lowest_bit(other)] += still->total_ps;
    }
}

/* How long both outputs were on, or if inverted, off. They may be the same one. */
static int64_t both_ps(const Timing *timing, unsigned a, unsigned b, bool inverted) {
    int64_t either_ps = timing->both_ps[a][a] - timing->both_ps[a][b] + timing->both_ps[b][b];
    return inverted ? timing->total_ps - either_ps : timing->both_ps[a][b];
}

/* Adds to `turns` all that take turns with `seed`. Returns the set's score, or 0 if it is none. */
static double grow(Turns *turns, const Timing *timing, unsigned seed) {
    int64_t covered_ps = 0;
    unsigned span = 0;
    for (unsigned step = 1; step < 2 * LATCH_BITS; step++) {
        unsigned output = step % 2 ? seed + step / 2 : seed - step / 2;
        if (output >= LATCH_BITS || !bit_of(timing->fast, output) ||
            llabs(timing->toggles[output] - timing->toggles[seed]) >
                2 + timing->toggles[seed] / UNEVEN_ONE_IN)
            continue;
        int64_t own_ps = both_ps(timing, output, output, turns->inverted), shared_ps = 0;
        for (uint64_t rest = turns->outputs; rest; rest &= rest - 1)
            shared_ps += both_ps(timing, output, lowest_bit(rest), turns->inverted);
        if (shared_ps >= min_i64(own_ps, covered_ps) / OVERLAP_ONE_IN && turns->outputs)
            continue;
        turns->outputs |= UINT64_C(1) << output;
        covered_ps += own_ps - shared_ps;
        span = step / 2;
    }
    if (!span || covered_ps < timing->total_ps / COVERED_ONE_IN)
        return 0;
    return count_bits(turns->outputs) + (double)covered_ps / (double)timing->total_ps -
           SPAN_COST * span;
}

/* Two commons that are never off together fit either way round, and are taken not to be inverted.
 */
Turns turns_find(const Album *album, const Panel *bare, const OutputSet *segments) {
    Turns best = {0};
    double most = 0;
    for (unsigned part = 0; part < bare->part_count; part++) {
        if (bare->parts[part].chip->matrix.grids)
            continue;
        Timing timing = {0};
        measure(&timing, album, bare, part);
        timing.fast &= ~segments[part].words[0];
        for (unsigned i = 2 * LATCH_BITS; i-- > 0;) {
            unsigned seed = i % LATCH_BITS;
            Turns turns = {part, 0, i < LATCH_BITS, timing.toggles[seed]};
            double score = bit_of(timing.fast, seed) ? grow(&turns, &timing, seed) : 0;
            if (score > most + (turns.inverted ? SPAN_COST / 2 : 0)) {
                best = turns;
                most = score;
            }
        }
    }
    return best;
}
