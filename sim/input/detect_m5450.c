/* Any stream of bits parses as M5450 frames. A real one gives itself away in that its frames end
 * where something else does: at a pause, before a run of zeros, or at a steady beat. */
#include <stdlib.h>

#include "sim/input/detect.h"

enum { PAUSE_FACTOR = 4, LONG_PAUSE_FACTOR = 50, IDLE_ZEROS = 16, FEWEST = 30, MOST = 64 };

typedef struct {
    const Clock *clock;
    int data, enable;
} Bus;

typedef struct {
    size_t frames, good, varied;
    uint64_t content;
} Framing;

static bool bit_at(const Bus *bus, size_t index) {
    const Tick *tick = &bus->clock->ticks[index];
    bool enabled = bus->enable == NO_LINE || !tick_level(bus->clock, tick, bus->enable, PIN_SELECT);
    return enabled && tick_level(bus->clock, tick, bus->data, PIN_DATA);
}

static size_t next_start(const Bus *bus, size_t index) {
    while (index < bus->clock->count && !bit_at(bus, index))
        index++;
    return index;
}

/* Some firmware sends a start bit at the end of the burst before, so the gap after it is left out
 * of one frame and counts as the pause after the other. */
static bool ends_well(const Clock *clock, size_t start, size_t next, bool on_beat) {
    size_t end = start + M5450_FRAME_CLOCKS;
    int64_t shortest_ps = INT64_MAX, longest_ps = 0, after_ps = 0;
    for (size_t i = start + 2; i < end; i++) {
        shortest_ps = min_i64(shortest_ps, clock->ticks[i].gap_ps);
        longest_ps = max_i64(longest_ps, clock->ticks[i].gap_ps);
    }
    for (size_t i = end; i < min_size(next + 2, clock->count); i++)
        after_ps = max_i64(after_ps, clock->ticks[i].gap_ps);
    if (longest_ps / LONG_PAUSE_FACTOR > shortest_ps)
        return false;
    return on_beat || next + 1 >= clock->count || next - end >= IDLE_ZEROS ||
           after_ps / PAUSE_FACTOR > longest_ps;
}

static Framing parse_frames(const Bus *bus, size_t from) {
    const Clock *clock = bus->clock;
    Framing framing = {0};
    size_t start = next_start(bus, from), beat = 0;
    while (start + M5450_FRAME_CLOCKS <= clock->count) {
        uint64_t bits = 0;
        for (size_t i = 1; i < M5450_FRAME_CLOCKS; i++)
            bits = bits << 1 | bit_at(bus, start + i);
        size_t next = next_start(bus, start + M5450_FRAME_CLOCKS);
        bool on_beat =
            next - start == (beat ? beat : next_start(bus, next + M5450_FRAME_CLOCKS) - next);
        framing.frames++;
        framing.good += ends_well(clock, start, next, on_beat);
        framing.varied += count_bits(bits) < M5450_BITS;
        framing.content = content_add(framing.content, bits);
        beat = next - start;
        start = next;
    }
    framing.frames += clock->complete && start + 1 < clock->count; /* left open */
    return framing;
}

/* The share of bursts that are about a frame long, which is all that a faulty driver has to show.
 * With an enable line, its low periods are the bursts. */
static double frame_sized_share(const Clock *clock, int enable) {
    size_t bursts = 0, sized = 0, ticks = 0;
    for (size_t i = 0; i <= clock->count; i++) {
        const Tick *tick = &clock->ticks[i];
        bool ends = enable != NO_LINE
                        ? tick_was_deselected(clock, tick, enable)
                        : ticks > 1 && tick->gap_ps / LONG_PAUSE_FACTOR > tick[-1].gap_ps;
        if (ends || (i == clock->count && clock->complete)) {
            bursts += ticks > 0;
            sized += ticks >= FEWEST && ticks <= MOST;
            ticks = 0;
        }
        ticks += enable == NO_LINE || !tick_level(clock, tick, enable, PIN_SELECT);
    }
    return bursts ? (double)sized / (double)bursts : 0;
}

/* Data moves in one phase of its clock, and rests between frames. Unrelated traffic does not. */
static bool moves_with_clock(const Clock *clock, unsigned line) {
    size_t busy = 0;
    for (size_t i = 1; i < clock->count; i++)
        busy += bit_of(clock->ticks[i].busy, line);
    size_t low = clock->changes[0][line], high = clock->changes[1][line];
    return 4 * busy * M5450_FRAME_CLOCKS <= clock->count && 10 * min_size(low, high) <= low + high;
}

static Reading read_bus(const Clock *clock, int data, int enable) {
    const Evidence *evidence = clock->evidence;
    bool lenient = evidence->trusted || evidence->named;
    Framing framing = parse_frames(&(Bus){clock, data, enable}, 0);
    Reading reading = reading_of(&M5450_CHIP, clock->line, data, enable);
    double share = framing.varied ? (double)framing.good / (double)framing.frames : 0;
    reading.content = framing.content;
    if (lenient ? share >= 0.6
                : share >= 0.9 && frame_sized_share(clock, enable) + (framing.good > 2) > 0.9)
        reading.score = share;
    else if (lenient && frame_sized_share(clock, enable) >= 0.5)
        reading.score = 0.5;
    return reading;
}

static void offer(const Clock *clock, unsigned data, Ranking *ranking) {
    const Evidence *evidence = clock->evidence;
    Reading plain = read_bus(clock, (int)data, NO_LINE);
    bool has_enable = false;
    uint32_t rest = evidence->candidates[FAMILY_M5450][PIN_SELECT] & clock->moving & ~(1U << data);
    for (; rest; rest &= rest - 1) {
        int enable = (int)lowest_bit(rest);
        if (frame_sized_share(clock, enable) < 0.9)
            continue;
        Reading gated = read_bus(clock, (int)data, enable);
        if (gated.score > 0 && gated.score >= plain.score) {
            ranking_offer(ranking, &gated);
            has_enable = true;
        }
    }
    if (!has_enable && plain.score > 0)
        ranking_offer(ranking, &plain);
}

void detect_m5450(const Clock *clock, Ranking *ranking) {
    const Evidence *evidence = clock->evidence;
    uint32_t rest = evidence->candidates[FAMILY_M5450][PIN_DATA] & clock->moving;
    for (; rest && clock->count >= FEWEST; rest &= rest - 1)
        if (evidence->named || moves_with_clock(clock, lowest_bit(rest)))
            offer(clock, lowest_bit(rest), ranking);
}

bool detect_frame_start(const Evidence *evidence, size_t *step, unsigned *clocks, Error *error) {
    Clock *clock = malloc(sizeof *clock);
    if (!clock)
        return fail_memory(error);
    clock_follow(clock, evidence, PIN_CLK);
    int64_t best = INT64_MIN;
    *step = *clocks = 0;
    for (unsigned skipped = 0; skipped < min_size(M5450_FRAME_CLOCKS, clock->count); skipped++) {
        Framing framing = parse_frames(&(Bus){clock, PIN_DATA, PIN_SELECT}, skipped);
        int64_t merit = 2 * (int64_t)framing.good - (int64_t)framing.frames;
        if (merit > best) {
            best = merit;
            *clocks = skipped;
            *step = skipped ? clock->ticks[skipped - 1].step : 0;
        }
    }
    free(clock);
    return true;
}
