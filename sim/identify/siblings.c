#include "sim/identify/siblings.h"

#include "sim/identify/detect.h"

enum { TICKS_PER_MISREAD = 1000 }; /* two probes on one wire may differ this often */

static uint32_t lines_of_pin(const Siblings *siblings, Pin pin) {
    uint32_t lines = 0;
    for (size_t i = 0; i < siblings->count; i++)
        lines |= line_bit(siblings->parts[i].lines[pin]);
    return lines;
}

uint32_t siblings_lines(const Siblings *siblings) {
    uint32_t lines = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        lines |= lines_of_pin(siblings, pin);
    return lines;
}

/* A line is the same pin to every part, and a chip with no select line has its data to itself. A
 * select line alone is not shared: it would frame any other bus now and then. */
static bool can_join(const Siblings *siblings, const Reading *reading) {
    const int *lines = reading->lines;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (line_bit(lines[pin]) & siblings_lines(siblings) & ~lines_of_pin(siblings, pin))
            return false;
    uint32_t shared = reading_lines(reading) & siblings_lines(siblings);
    if (shared && shared == line_bit(lines[PIN_SELECT]))
        return false;
    for (const Reading *part = siblings->parts; part < siblings->parts + siblings->count; part++)
        if (lines[PIN_CLK] == part->lines[PIN_CLK] && lines[PIN_DATA] == part->lines[PIN_DATA] &&
            (lines[PIN_SELECT] == NO_LINE || part->lines[PIN_SELECT] == NO_LINE ||
             lines[PIN_SELECT] == part->lines[PIN_SELECT]))
            return false;
    return true;
}

static bool is_selected(const Evidence *evidence, const Reading *part, uint32_t levels) {
    int line = part->lines[PIN_SELECT];
    return line == NO_LINE ||
           bit_of(levels, (unsigned)line) == bit_of(evidence->inverted_pins, PIN_SELECT);
}

/* The lines that change with a tick, give or take the skew between two probes. */
static uint32_t changing_lines(const Clock *clock, const Tick *tick) {
    const Step *steps = clock->evidence->steps;
    int64_t t_ps = steps[tick->step].t_ps, skew_ps = clock->usual_gap_ps / 4;
    size_t first = tick->step, last = tick->step;
    while (first > 1 && t_ps - steps[first - 1].t_ps < skew_ps)
        first--;
    while (last + 1 < clock->evidence->count && steps[last + 1].t_ps - t_ps < skew_ps)
        last++;
    return steps[first - 1].levels ^ steps[last].levels;
}

/* Whether a part takes a bit as this clock ticks. */
static bool hears(const Reading *part, const Clock *clock, const Tick *tick) {
    return is_selected(clock->evidence, part, tick->levels) &&
           (part->lines[PIN_CLK] == clock->line ||
            changing_lines(clock, tick) & line_bit(part->lines[PIN_CLK]));
}

/* Whether they take the same bits whenever both take any. */
static bool has_same_data(const Reading *reading, const Reading *part, const Clock *clock) {
    size_t both = 0, differing = 0;
    for (const Tick *tick = clock->ticks; tick < clock->ticks + clock->count; tick++) {
        if (!hears(reading, clock, tick) || !hears(part, clock, tick))
            continue;
        both++;
        differing += tick_level(clock, tick, reading->lines[PIN_DATA], PIN_DATA) !=
                     tick_level(clock, tick, part->lines[PIN_DATA], PIN_DATA);
    }
    return differing * TICKS_PER_MISREAD <= both;
}

/* Whether it takes bits that none of these parts takes. */
static bool has_own_traffic(const Reading *reading, const Reading *parts, size_t count,
                            const Clock *clock) {
    uint32_t alike = 0;
    for (size_t i = 0; i < count; i++)
        alike |= (uint32_t)has_same_data(reading, &parts[i], clock) << i;
    size_t taken = 0, own = 0;
    for (const Tick *tick = clock->ticks; tick < clock->ticks + clock->count; tick++) {
        bool is_own = hears(reading, clock, tick);
        taken += is_own;
        for (uint32_t rest = alike; rest && is_own; rest &= rest - 1)
            is_own = !hears(&parts[lowest_bit(rest)], clock, tick);
        own += is_own;
    }
    return own * TICKS_PER_MISREAD > taken;
}

/* A part may get only what is sent to several at once. Unlike a lamp that blinks with the traffic,
 * its select line is then active no longer than the other's, which has transfers of its own too. */
static bool gets_only_broadcasts(const Reading *reading, const Reading *other, const Clock *clock) {
    const Evidence *evidence = clock->evidence;
    int64_t together_ps = 0, alone_ps = 0;
    size_t missed = 0;
    for (const Step *step = evidence->steps; step + 1 < evidence->steps + clock->step_count; step++)
        if (is_selected(evidence, reading, step->levels))
            *(is_selected(evidence, other, step->levels) ? &together_ps : &alone_ps) +=
                step[1].t_ps - step->t_ps;
    for (const Tick *tick = clock->ticks; tick < clock->ticks + clock->count; tick++)
        missed += is_selected(evidence, other, tick->levels) &&
                  !is_selected(evidence, reading, tick->levels);
    return other->lines[PIN_SELECT] != NO_LINE && missed >= 8 && alone_ps < together_ps / 4;
}

static bool is_new_part(const Siblings *siblings, const Reading *reading, const Clock *clock) {
    if (has_own_traffic(reading, siblings->parts, siblings->count, clock))
        return true;
    /* Unless it is a second probe on the lines of such a part. */
    size_t wider = 0;
    for (const Reading *part = siblings->parts; part < siblings->parts + siblings->count; part++) {
        if (gets_only_broadcasts(reading, part, clock))
            wider++;
        else if (!has_own_traffic(reading, part, 1, clock))
            return false;
    }
    return wider > 0;
}

/* One on a known clock is the likelier, and of equal ones that which accounts for more lines. */
static double merit_of(const Reading *reading, uint32_t used) {
    bool on_known_clock = line_bit(reading->lines[PIN_CLK]) & used;
    return on_known_clock + reading->score + count_bits(reading_lines(reading) & ~used) / 1000.0;
}

static Reading take_best(Ranking *ranking, uint32_t used) {
    Reading *best = ranking->items, *end = best + ranking->count--;
    for (Reading *other = best; other < end; other++)
        if (merit_of(other, used) > merit_of(best, used))
            best = other;
    /* Two buses in lockstep could each be read on the other's clock. */
    for (Reading *other = ranking->items; other < end; other++)
        if (!(reading_lines(other) & used) && other->score >= best->score &&
            other->content == best->content && other->lines[PIN_DATA] == best->lines[PIN_DATA] &&
            reading_lines(best) & used)
            best = other;
    Reading taken = *best;
    for (; best + 1 < end; best++)
        best[0] = best[1];
    return taken;
}

void siblings_find(Siblings *siblings, Evidence evidence, Clock *clock) {
    evidence.for_siblings = true;
    for (size_t i = 0; i < siblings->count; i++)
        evidence.habits[siblings->parts[i].chip->design] |= siblings->parts[i].habits;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        evidence.known[pin] = lines_of_pin(siblings, pin);
        for (DesignId design = 0; design < DESIGN_COUNT; design++)
            evidence.candidates[design][pin] &= evidence.known[pin] | ~siblings_lines(siblings);
    }
    Ranking ranking;
    detect(&evidence, clock, &ranking);
    while (ranking.count && siblings->count <= MAX_PARTS) {
        Reading reading = take_best(&ranking, siblings_lines(siblings));
        if (!can_join(siblings, &reading))
            continue;
        if (clock->line != reading.lines[PIN_CLK])
            clock_follow(clock, &evidence, reading.lines[PIN_CLK]);
        if (is_new_part(siblings, &reading, clock))
            siblings->parts[siblings->count++] = reading;
        else
            siblings->echoes |= reading_lines(&reading);
    }
}
