#include "sim/identify/ticks.h"

#include <stdlib.h>
#include <string.h>

enum { MEDIAN_GAPS = 512, NEAR_GAPS = 4, ASTRAY_COST = 5, SIBLING_DATA_BITS = 6 };

static int compare_times(const void *a, const void *b) {
    int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

static void measure_gaps(Clock *clock) {
    int64_t gaps_ps[MEDIAN_GAPS] = {0};
    size_t count = 0;
    clock->longest_gap_ps = 0;
    for (size_t i = 1; i < clock->count; i++) {
        clock->longest_gap_ps = max_i64(clock->longest_gap_ps, clock->ticks[i].gap_ps);
        if (count < MEDIAN_GAPS)
            gaps_ps[count++] = clock->ticks[i].gap_ps;
    }
    qsort(gaps_ps, count, sizeof *gaps_ps, compare_times);
    clock->usual_gap_ps = gaps_ps[count / 2];
}

static bool clock_is_high(const Clock *clock, const Step *step) {
    return bit_of(step->levels, (unsigned)clock->line) !=
           bit_of(clock->evidence->inverted_pins, PIN_CLK);
}

/* Returns how many steps it went through. */
static size_t find_ticks(Clock *clock) {
    const Evidence *evidence = clock->evidence;
    const Step *steps = evidence->steps;
    int64_t last_ps = steps[0].t_ps;
    Tick tick = {.was_high = steps[0].levels | steps[0].marks, .was_low = ~steps[0].levels};
    size_t i = 1;
    for (; i < evidence->count && clock->count < MAX_TICKS; i++) {
        if (clock_is_high(clock, &steps[i]) && !clock_is_high(clock, &steps[i - 1])) {
            tick.gap_ps = steps[i].t_ps - last_ps;
            tick.step = i;
            tick.levels = steps[evidence->new_data ? i : i - 1].levels;
            clock->ticks[clock->count++] = tick;
            tick = (Tick){0};
            last_ps = steps[i].t_ps;
        }
        tick.was_high |= steps[i].levels | steps[i].marks; /* as a strobe is pulled up */
        tick.was_low |= ~steps[i].levels;
    }
    clock->ticks[clock->count] = tick;
    return i;
}

/* `next` is the first tick that is not before the step. */
static ClockPhase phase_of(const Clock *clock, const Step *step, size_t next) {
    const Step *steps = clock->evidence->steps;
    bool high = clock_is_high(clock, step);
    if (high != clock_is_high(clock, step - 1))
        return high ? AT_RISE : AT_FALL;
    int64_t since_ps = next ? step->t_ps - steps[clock->ticks[next - 1].step].t_ps : INT64_MAX;
    int64_t until_ps =
        next < clock->count ? steps[clock->ticks[next].step].t_ps - step->t_ps : INT64_MAX;
    if (min_i64(since_ps, until_ps) / NEAR_GAPS > clock->usual_gap_ps)
        return FAR_FROM_TICKS;
    return high ? WHILE_HIGH : WHILE_LOW;
}

static void count_lines(unsigned *counts, uint32_t lines) {
    for (; lines; lines &= lines - 1)
        counts[lowest_bit(lines)]++;
}

static void count_changes(Clock *clock) {
    const Step *steps = clock->evidence->steps;
    for (size_t i = 1, next = 0; i < clock->step_count; i++) {
        next += next < clock->count && clock->ticks[next].step < i;
        uint32_t changed = (steps[i].levels ^ steps[i - 1].levels) & ~(1U << clock->line);
        count_lines(clock->changes[phase_of(clock, &steps[i], next)], changed);
        clock->moving |= changed | (steps[i].marks & ~steps[i - 1].marks & ~(1U << clock->line));
    }
    for (size_t i = 1; i < clock->count; i++)
        count_lines(clock->flips, clock->ticks[i].levels ^ clock->ticks[i - 1].levels);
}

void clock_follow(Clock *clock, const Evidence *evidence, int line) {
    clock->evidence = evidence;
    clock->line = line;
    clock->count = clock->moving = 0;
    memset(clock->changes, 0, sizeof clock->changes);
    memset(clock->flips, 0, sizeof clock->flips);
    clock->step_count = find_ticks(clock);
    clock->complete = evidence->complete && clock->count < MAX_TICKS;
    measure_gaps(clock);
    count_changes(clock);
    clock->like_data = 0;
    for (uint32_t rest = clock->moving; rest; rest &= rest - 1)
        clock->like_data |= clock_data_bits(clock, (int)lowest_bit(rest)) > 0 ? rest & -rest : 0;
}

uint32_t clock_flipping_lines(const Clock *clock, size_t first, size_t end) {
    uint32_t lines = 0;
    for (size_t i = first + 1; i < end; i++)
        lines |= clock->ticks[i].levels ^ clock->ticks[first].levels;
    return lines;
}

/* The changes of a line that data would not make. */
static double changes_astray(const Clock *clock, int line) {
    double low = clock->changes[WHILE_LOW][line], high = clock->changes[WHILE_HIGH][line];
    /* Between two ticks, data changes at most twice. */
    return fmin(low, high) + clock->changes[FAR_FROM_TICKS][line] +
           fmax(low + high - 2.0 * (double)clock->count, 0);
}

static double changes_in_phase(const Clock *clock, int line) {
    double low = clock->changes[WHILE_LOW][line], high = clock->changes[WHILE_HIGH][line];
    return fmin(fmax(low, high) + clock->changes[AT_FALL][line] +
                    clock->changes[AT_RISE][line] / 2.0,
                clock->flips[line] + 2.0);
}

double clock_data_bits(const Clock *clock, int line) {
    return changes_in_phase(clock, line) - ASTRAY_COST * changes_astray(clock, line);
}

/* A sibling's traffic may be faulty, so the timing of its data must speak for it. It may stray as
 * that of a known part does, as when the driver puts the line to rest after each burst. */
static bool is_siblings_data(const Clock *clock, int data) {
    uint32_t known = clock_is_known(clock) ? clock->evidence->known[PIN_DATA] : 0;
    double usual = 0, astray = changes_astray(clock, data),
           in_phase = changes_in_phase(clock, data);
    for (uint32_t rest = known; rest; rest &= rest - 1)
        usual = fmax(usual, changes_astray(clock, (int)lowest_bit(rest)));
    bool strays_alike = astray <= in_phase / 3 && (!known || astray <= 1.5 * usual);
    return bit_of(known, (unsigned)data) ||
           (strays_alike ? in_phase : clock_data_bits(clock, data)) >= SIBLING_DATA_BITS;
}

double clock_discount(const Clock *clock, DesignId design, int data, double score, double bits) {
    const Evidence *evidence = clock->evidence;
    const uint32_t *candidates = evidence->candidates[design];
    unsigned clocks = 1 + count_bits(candidates[PIN_CLK] & clock->moving);
    unsigned pairs = clocks * count_bits(candidates[PIN_DATA] & clock->moving);
    if (evidence->for_siblings) {
        bool outweighs =
            clock_is_known(clock) || bits + clock_data_bits(clock, data) >= 2 * log2(clocks);
        return outweighs && is_siblings_data(clock, data) ? score : 0;
    }
    double odds = (bits + fmax(clock_data_bits(clock, data), 0)) / log2(pairs + 1);
    if (odds >= 2)
        return odds >= 3.5 ? score : 0.8 * score;
    return evidence->named || (evidence->trusted && clock_has_few_others(clock)) ? score / 2 : 0;
}
