#include "sim/input/detect.h"

#include <stdlib.h>
#include <string.h>

static void count_changes(Clock *clock, uint32_t changed, bool clock_high) {
    for (; changed; changed &= changed - 1)
        clock->changes[clock_high][lowest_bit(changed)]++;
}

void clock_follow(Clock *clock, const Evidence *evidence, int line) {
    const Step *steps = evidence->steps;
    const uint32_t mask = 1U << line, flip = evidence->inverted_pins & CLK_BIT ? mask : 0;
    uint32_t once = 0, twice = 0;
    int64_t last_ps = steps[0].t_ps;
    Tick tick = {.was_high = steps[0].levels, .was_low = ~steps[0].levels};
    clock->evidence = evidence;
    clock->line = line;
    clock->count = clock->moving = 0;
    memset(clock->changes, 0, sizeof clock->changes);
    for (size_t i = 1; i < evidence->count && clock->count < MAX_TICKS; i++) {
        uint32_t levels = steps[i].levels, changed = levels ^ steps[i - 1].levels;
        clock->moving |= changed & ~mask;
        tick.busy |= twice & changed;
        twice |= once & changed;
        once |= changed;
        if (!(changed & mask))
            count_changes(clock, changed, (levels ^ flip) & mask);
        if (changed & mask & (levels ^ flip)) {
            tick.gap_ps = steps[i].t_ps - last_ps;
            tick.step = i;
            tick.levels = evidence->new_data ? levels : steps[i - 1].levels;
            clock->ticks[clock->count++] = tick;
            tick = (Tick){0};
            once = twice = 0;
            last_ps = steps[i].t_ps;
        }
        tick.was_high |= levels;
        tick.was_low |= ~levels;
    }
    clock->ticks[clock->count] = tick;
    clock->complete = evidence->complete && clock->count < MAX_TICKS;
}

Reading reading_of(const Chip *chip, int clk, int data, int select) {
    return (Reading){.chip = chip, .lines = {clk, data, select, NO_LINE, NO_LINE, NO_LINE}};
}

/* Two probes on one wire are no reason to stop, so equal content is no rival. */
void ranking_offer(Ranking *ranking, const Reading *reading) {
    bool same = ranking->best.chip && reading->content == ranking->best.content;
    if (reading->score > ranking->best.score) {
        if (!same)
            ranking->rival = ranking->best;
        ranking->best = *reading;
    } else if (!same && reading->score > ranking->rival.score) {
        ranking->rival = *reading;
    }
}

bool ranking_is_ambiguous(const Ranking *ranking) {
    return ranking->rival.chip && ranking->rival.score > ranking->best.score - 0.1;
}

bool detect(const Evidence *evidence, Ranking *ranking, Error *error) {
    *ranking = (Ranking){0};
    Clock *clock = malloc(sizeof *clock);
    if (!clock)
        return fail_memory(error);
    uint32_t for_m5450 = evidence->candidates[FAMILY_M5450][PIN_CLK];
    uint32_t for_pt6961 = evidence->candidates[FAMILY_PT6961][PIN_CLK];
    for (uint32_t rest = evidence->count ? for_m5450 | for_pt6961 : 0; rest; rest &= rest - 1) {
        unsigned line = lowest_bit(rest);
        clock_follow(clock, evidence, (int)line);
        if (bit_of(for_pt6961, line))
            detect_pt6961(clock, ranking);
        if (bit_of(for_m5450, line))
            detect_m5450(clock, ranking);
    }
    free(clock);
    return true;
}
