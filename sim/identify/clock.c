/* Which lines belong to a clock's bus?
 *
 * A line that has nothing to do with the clock changes at any time. A data or select line changes
 * close to the clock's edges, at most twice between two of them, and in the same half of the cycle
 * each time. So each change is evidence, by how much likelier it is there on a bus than by chance.
 *
 * For example, a clock is busy for an eighth of the time. A line that changes 20 times, always near
 * it, earns 20 x log2(0.95 / 0.125) = 58 bits. A UART whose 20 changes fall anywhere loses 65. */
#include "sim/identify/clock.h"

#include <stdlib.h>

#include "sim/identify/priors.h"

enum {
    SAMPLED_GAPS = 255,      /* enough for a median */
    SAMPLED_STEPS = 1 << 14, /* enough to see when a line rises */
    NEAR_CYCLES = 4,         /* a change this close to a tick is near it, */
    NEAR_SHARE = 16,         /* and so is one in the first or last sixteenth of a long pause */
    SKEW_SHARE = 16,         /* edges within a sixteenth of a phase were made together */
    RINGING_SHARE = 8,       /* no driver's own pulse is under an eighth of its cycle */
};

/* The shortest hold time of our chips. Data that changes sooner after the edge was meant for it. */
#define LATE_PS (100 * PS_PER_NS)
/* Their shortest legal pulse. */
#define LEGAL_PULSE_PS (400 * PS_PER_NS)

/* Where each line's changes fell, and how much of the time each of those places took. */
typedef struct {
    unsigned near[2][MAX_LINES];     /* by whether it was in a pause, and not within a cycle */
    unsigned in_phase[2][MAX_LINES]; /* by the clock's level */
    double near_ps[2], phase_ps[2];
    size_t pauses;
} Timing;

uint32_t moving_lines(const Stretch *stretch) {
    const Step *steps = stretch->steps;
    uint32_t moving = 0;
    for (size_t i = 1; i < stretch->count; i++)
        moving |= (steps[i].levels ^ steps->levels) | (steps[i].marks ^ steps->marks);
    return moving;
}

static bool is_high(const Clock *clock, const Step *step) {
    return bit_of(step->levels, (unsigned)clock->line) != clock->is_inverted;
}

static void count_lines(unsigned counts[MAX_LINES], uint32_t lines) {
    for (; lines; lines &= lines - 1)
        counts[lowest_bit(lines)]++;
}

/* An open-drain line with a weak pull-up falls while the clock is low, but rises only after the
 * clock has. Its sender meant those ones for that clock. A line counts as one if such late rises
 * are over twice as many as its edges that speak against it: timely rises, and late falls. It
 * must also have a pulse that no clock saw, as a lone one makes. */
static uint32_t slowly_rising_lines(const Clock *clock) {
    const Step *steps = clock->stretch.steps;
    unsigned late[MAX_LINES] = {0}, against[MAX_LINES] = {0};
    uint32_t lines = 0, unseen = 0, missed = 0;
    for (size_t i = 1, rise = 0; i + 1 < min_size(clock->stretch.count, SAMPLED_STEPS); i++) {
        const uint32_t changed = steps[i].levels ^ steps[i - 1].levels;
        const bool is_late = is_high(clock, &steps[i]) && is_high(clock, &steps[i - 1]);
        count_lines(is_late ? late : against, changed & steps[i].levels);
        rise = is_late ? rise : i;
        missed |= unseen & ~steps[i].levels;
        if (is_high(clock, &steps[i]))
            unseen = is_late ? unseen | (changed & steps[i].levels) : 0;
        const bool is_with_fall =
            !is_high(clock, &steps[i + 1]) &&
            steps[i + 1].t_ps - steps[i].t_ps < (steps[i].t_ps - steps[rise].t_ps) / SKEW_SHARE;
        count_lines(against, is_late && !is_with_fall ? changed & ~steps[i].levels : 0);
    }
    for (unsigned line = 0; line < MAX_LINES; line++)
        lines |= (uint32_t)(late[line] > 2 * against[line]) << line;
    return lines & missed;
}

/* A line that is x or z counts as having been high, since boards pull a strobe up. One
 * with a gap in it does so only if it is seen high after the gap. */
static void find_ticks(Clock *clock) {
    const Step *steps = clock->stretch.steps;
    Tick next = {.was_high = steps->levels | steps->marks, .was_low = ~steps->levels}, *last = NULL;
    const uint32_t gaps = clock->stretch.can_have_gaps ? UINT32_MAX : 0;
    clock->slow_lines = slowly_rising_lines(clock);
    size_t i = 1;
    for (clock->count = 0; i < clock->stretch.count && clock->count < MAX_TICKS; i++) {
        const Step *step = &steps[i];
        if (is_high(clock, step) && is_high(clock, step - 1)) {
            next.rose_under |= step->levels & ~step[-1].levels;
            next.fell_under |= ~step->levels & step[-1].levels;
            if (last && step->t_ps - last->t_ps < LATE_PS)
                last->late_levels = step->levels;
            else if (last && last > clock->ticks &&
                     step->t_ps - last->t_ps < last->t_ps - last[-1].t_ps)
                last->late_levels |= step->levels & clock->slow_lines;
        } else if (is_high(clock, step)) {
            next.t_ps = step->t_ps;
            next.step = i;
            next.levels = (clock->stretch.new_data ? step : step - 1)->levels;
            next.late_levels = step->levels;
            *(last = &clock->ticks[clock->count++]) = next;
            next = (Tick){0};
        }
        next.was_high_before_gap = next.was_lost ? next.was_high_before_gap : next.was_high;
        next.was_lost |= step->marks & gaps;
        next.was_high = (next.was_high | step->levels | step->marks) & ~(step->marks & gaps);
        next.was_low |= ~step->levels;
    }
    next.step = i - 1;
    next.t_ps = i == clock->stretch.count ? clock->stretch.end_ps : steps[i - 1].t_ps;
    clock->ticks[clock->count] = next;
}

static int compare_times(const void *a, const void *b) {
    int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

/* The cycle is taken a little above the median, which ringing pulls down with its many short gaps.
 */
static void measure_cycle(Clock *clock) {
    int64_t gaps_ps[SAMPLED_GAPS] = {0};
    size_t count = 0, stride = (clock->count / SAMPLED_GAPS + 1) | 1;
    for (size_t tick = 1; tick < clock->count; tick += stride)
        gaps_ps[count++] = clock_gap_ps(clock, tick);
    qsort(gaps_ps, count, sizeof *gaps_ps, compare_times);
    clock->cycle_ps = clamp_i64(gaps_ps[count * 2 / 3], 1, TIME_LIMIT_PS / 1024);
    size_t even = 0;
    for (size_t i = 0; i < count; i++)
        even += gaps_ps[i] >= clock->cycle_ps / 2 && gaps_ps[i] <= 2 * clock->cycle_ps;
    clock->evenness = (double)(even + 1) / (double)(count + 1);
}

/* The lines that change three times or more in these steps. */
static uint32_t crowded_lines(const Step *first, const Step *last) {
    uint32_t once = 0, twice = 0, thrice = 0;
    for (const Step *step = first; step <= last; step++) {
        uint32_t changed = step->levels ^ step[-1].levels;
        thrice |= twice & changed;
        twice |= once & changed;
        once |= changed;
    }
    return thrice;
}

/* Places the changes between a tick and the one before it. */
static void time_gap(Clock *clock, size_t index, Timing *timing) {
    Tick *tick = &clock->ticks[index];
    const Step *first = clock->stretch.steps + (index ? tick[-1].step : 0) + 1,
               *last = clock->stretch.steps + tick->step;
    const int64_t gap_ps = clock_gap_ps(clock, index),
                  zone_ps = max_i64(NEAR_CYCLES * clock->cycle_ps, gap_ps / NEAR_SHARE);
    const bool has_start = index > 0, has_end = index < clock->count;
    const bool is_cycle = has_start && has_end && !stands_out(gap_ps, clock->cycle_ps);
    const uint32_t others = ~line_bit(clock->line), calm = others & ~crowded_lines(first, last);
    timing->pauses += !is_cycle;
    timing->near_ps[!is_cycle] += (double)min_i64(gap_ps, (has_start + has_end) * zone_ps);
    tick->midway_levels = first[-1].levels;
    for (const Step *step = first; step <= last; step++) {
        uint32_t changed = (step->levels ^ step[-1].levels) & others;
        int64_t until_ps = tick->t_ps - step->t_ps;
        count_lines(clock->changes, changed);
        if ((has_end && until_ps <= zone_ps) || (has_start && gap_ps - until_ps <= zone_ps))
            count_lines(timing->near[!is_cycle], changed & calm);
        if (until_ps > gap_ps / 2)
            tick->midway_levels = step->levels;
        if (!is_cycle)
            continue;
        count_lines(timing->in_phase[is_high(clock, step)], changed);
        timing->phase_ps[is_high(clock, step - 1)] += (double)(step->t_ps - step[-1].t_ps);
    }
}

/* The evidence from `hits` events in a place that takes `share` of the time, and `misses` outside
 * it, for a line that goes there with this chance. */
static double preference_bits(unsigned hits, unsigned misses, double share, double chance) {
    share = fmin(share, chance);
    return hits * log2(chance / share) + misses * log2((1 - chance) / (1 - share));
}

static double share_of(const Clock *clock, double time_ps) {
    return (time_ps + 1) /
           (double)(clock->ticks[clock->count].t_ps - clock->stretch.steps->t_ps + 1);
}

static double tie_bits(const Clock *clock, const Timing *timing, unsigned line) {
    const double near_share = share_of(clock, timing->near_ps[0] + timing->near_ps[1]);
    const unsigned near = timing->near[0][line] + timing->near[1][line],
                   far = clock->changes[line] - near;
    double bits = preference_bits(near, far, near_share, NEAR_CLOCK_CHANCE);
    if (near_share < SHARED_LINE_CHANCE)
        bits = fmax(bits, preference_bits(near, far, near_share, SHARED_LINE_CHANCE) - FAULT_BITS);
    const bool phase = timing->in_phase[1][line] > timing->in_phase[0][line];
    const double share =
        (timing->phase_ps[phase] + 1) / (timing->phase_ps[0] + timing->phase_ps[1] + 2);
    bits += preference_bits(timing->in_phase[phase][line], timing->in_phase[!phase][line],
                            fmax(share, 1 - IN_PHASE_CHANCE), IN_PHASE_CHANCE);
    /* A line that changes again and again in each cycle is not sampled by this clock. The "clock"
     * is rather its select line. */
    return fmin(bits, MOST_CHANGES_A_CYCLE * (double)clock->count - timing->in_phase[0][line] -
                          timing->in_phase[1][line]);
}

/* A select line changes in the pauses, if the clock has enough of them. */
static double select_bits(const Clock *clock, const Timing *timing, unsigned line) {
    const unsigned changes = clock->changes[line], near = timing->near[1][line];
    return 16 * timing->pauses < changes + 32
               ? clock->tie_bits[line]
               : preference_bits(near, changes - near, share_of(clock, timing->near_ps[1]),
                                 NEAR_CLOCK_CHANCE);
}

void clock_follow(Clock *clock, const Stretch *stretch, int line, bool is_inverted) {
    clock->stretch = *stretch;
    clock->line = line;
    clock->is_inverted = is_inverted;
    find_ticks(clock);
    measure_cycle(clock);
    clock->late_lines = 0;
    memset(clock->changes, 0, sizeof clock->changes);
    Timing timing = {0};
    for (size_t i = 0; i <= clock->count; i++) {
        time_gap(clock, i, &timing);
        clock->late_lines |= clock->ticks[i].levels ^ clock->ticks[i].late_levels;
    }
    for (unsigned other = 0; other < MAX_LINES; other++) {
        clock->tie_bits[other] = clock->changes[other] ? tie_bits(clock, &timing, other) : 0;
        clock->select_bits[other] = clock->changes[other] ? select_bits(clock, &timing, other) : 0;
    }
}

/* A capture that is sampled slowly stretches ringing to a whole sample, which may be legal. */
int64_t clock_ringing_ps(const Clock *clock) {
    const Step *steps = clock->stretch.steps;
    int64_t edges_ps[MAX_LINES], shortest_ps = TIME_LIMIT_PS;
    uint32_t seen = 0;
    for (size_t i = 1; i <= clock->ticks[clock->count].step; i++) {
        for (uint32_t rest = steps[i].levels ^ steps[i - 1].levels; rest; rest &= rest - 1) {
            unsigned line = lowest_bit(rest);
            if (bit_of(seen, line))
                shortest_ps = min_i64(shortest_ps, steps[i].t_ps - edges_ps[line]);
            edges_ps[line] = steps[i].t_ps;
            seen |= 1U << line;
        }
    }
    int64_t limit_ps = min_i64(clock->cycle_ps / RINGING_SHARE,
                               max_i64(LEGAL_PULSE_PS, shortest_ps + shortest_ps / 2));
    return shortest_ps < limit_ps ? limit_ps : 0;
}
