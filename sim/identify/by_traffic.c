#include "sim/identify/by_traffic.h"

#include <stdlib.h>
#include <string.h>

#include "sim/identify/detect.h"
#include "sim/mapping/names.h"

enum { FIRST_LOOK_STEPS = 1 << 14, LAST_LOOK_STEPS = 1 << 20, MOST_WINDOWS = 16 };
enum { RETRY_STEPS = 1 << 17, MOST_RETRIES = 6 };
enum {
    LATE_BATCHES = LAST_LOOK_STEPS / BATCH_STEPS,
    LEAD_STEPS = 1024, /* before a line's first change, to hold the transfer that it is in */
    MOST_CHANCES = 4, /* windows in which a line may move before it is taken for another device's */
};

#define LONGEST_GLITCH_PS (2 * PS_PER_US) /* unless it is the shortest pulse of all */
#define FLAWLESS_SCORE 0.99

Evidence look_evidence(const FirstLook *look) {
    const Lookahead *ahead = look->ahead;
    const Resolution *resolution = &ahead->capture->resolution;
    return (Evidence){.steps = ahead->steps,
                      .count = ahead->count,
                      .complete = ahead->latest->ended || ahead->latest->idle,
                      .new_data = input_new_data(
                          look->input, resolution->inferred || period_is_set(resolution->period)),
                      .inverted_pins = look->input->inverted_pins};
}

/* The selected lines that a part's pin could be on. */
static uint32_t lines_for(const PinMap *map, const PartMap *part, DesignId design, Pin pin,
                          bool named) {
    const Capture *capture = map->capture;
    uint32_t lines = 0;
    if (!part_lacks(part, pin))
        return line_bit(line_number(capture, part->pins[pin]));
    for (size_t i = 0; i < capture->line_count; i++) {
        Line line = capture->lines[i];
        bool is_free = !pin_map_uses(map, line) || pin_map_pin_on(map, line) == pin;
        if (line.channel != NO_CHANNEL && is_free &&
            (!named || names_parse(&capture->channels[line.channel], design).pin == pin))
            lines |= 1U << i;
    }
    return lines;
}

static bool could_be(const PartMap *part, const Chip *chip) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (part->given[pin] && !given_suits(part->given[pin], pin, chip))
            return false;
    return true;
}

static void note_other_names(const Capture *capture, Evidence *evidence) {
    for (size_t i = 0; i < capture->line_count; i++) {
        int channel = capture->lines[i].channel;
        const char *other =
            channel == NO_CHANNEL ? NULL : names_protocol(&capture->channels[channel]);
        if (other)
            *(strcmp(other, "SPI") ? &evidence->named_against : &evidence->named_spi) |= 1U << i;
    }
}

/* `assumed` stands for the chip where the map has none. If it is NULL, any design may. */
static Evidence gather(const FirstLook *look, const PinMap *map, const Chip *assumed, bool named) {
    Evidence evidence = look_evidence(look);
    evidence.trusted = map->parts[0].chip != NULL;
    evidence.named = named;
    note_other_names(map->capture, &evidence);
    for (const PartMap *part = map->parts; part < map->parts + map->count; part++) {
        for (DesignId design = 0; design < DESIGN_COUNT; design++) {
            const Chip *chip = part->chip ? part->chip
                               : assumed  ? assumed
                                          : design_at(design)->chips;
            for (Pin pin = 0; pin < PIN_COUNT; pin++)
                if (chip->design == design && chip->pins[pin] && could_be(part, chip))
                    evidence.candidates[design][pin] |= lines_for(map, part, design, pin, named);
        }
    }
    return evidence;
}

/* The lines that could yet be those of further parts. */
static uint32_t open_lines(const Evidence *evidence, const Siblings *found) {
    uint32_t lines = 0;
    for (DesignId design = 0; design < DESIGN_COUNT; design++)
        for (Pin pin = 0; pin <= PIN_SELECT; pin++)
            lines |= evidence->candidates[design][pin];
    return lines & ~siblings_lines(found);
}

/* A doubtful reading is too weak a reason to ask less of other lines. */
static bool may_have_siblings(const Fit *fit, const PinMap *map) {
    return fit->found.count && fit->found.parts[0].score >= (map->parts[0].chip ? 0.5 : SURE_SCORE);
}

static double score_of(const Fit *fit) {
    return fit->found.count ? fit->found.parts[0].score : 0;
}

/* The held steps, or some of them, or a copy that has been cleaned. */
typedef struct {
    const Step *steps;
    size_t count;
    uint32_t inverted_pins;
    bool is_retry;
} StepRange;

static Evidence seen_in(Evidence evidence, StepRange stretch) {
    evidence.complete &= !stretch.is_retry || evidence.count <= RETRY_STEPS;
    evidence.steps = stretch.steps;
    evidence.count = stretch.count;
    evidence.is_retry = stretch.is_retry;
    evidence.inverted_pins = stretch.inverted_pins;
    return evidence;
}

/* The first part is sought among the lines with likely names, and else among all. */
static Fit fit_stretch(FirstLook *look, const PinMap *map, StepRange stretch) {
    Ranking ranking = {0};
    Evidence evidence;
    for (int named = 1; named >= 0 && !ranking.count; named--) {
        evidence = seen_in(gather(look, map, NULL, named), stretch);
        detect(&evidence, &look->clock, &ranking);
    }
    Fit fit = {.moved = moving_lines(&evidence)};
    if (!ranking.count)
        return fit;
    fit.found = (Siblings){1, {ranking.items[0]}, 0};
    evidence = seen_in(gather(look, map, ranking.items[0].chip, false), stretch);
    fit.weighed = open_lines(&evidence, &fit.found);
    if (fit.moved & fit.weighed && may_have_siblings(&fit, map))
        siblings_find(&fit.found, evidence, &look->clock);
    const Reading *rival = ranking_rival(
        &ranking, fit.found.count > 1 ? siblings_lines(&fit.found) | fit.found.echoes : 0);
    if (rival)
        fit.rival = *rival;
    return fit;
}

/* Each further try is a further chance to fit by luck, so it counts only if it is sure. */
static bool try_stretch(FirstLook *look, const PinMap *map, StepRange stretch, Fit *fit) {
    Fit other = fit_stretch(look, map, stretch);
    if (score_of(&other) < SURE_SCORE || score_of(&other) <= score_of(fit))
        return false;
    other.moved |= fit->moved;
    *fit = other;
    return true;
}

/* Ringing hides the traffic: leaves out the shortest pulses, then the next shortest, and so on. */
static void try_without_glitches(FirstLook *look, const PinMap *map, StepRange stretch, Fit *fit) {
    Step *steps = malloc(stretch.count * sizeof *steps);
    if (!steps)
        return;
    stretch.steps = memcpy(steps, stretch.steps, stretch.count * sizeof *steps);
    int64_t shortest_ps = deglitch_in_place(steps, stretch.count, 0),
            longest_ps = max_i64(shortest_ps, LONGEST_GLITCH_PS);
    for (int i = 0; i < MOST_RETRIES && shortest_ps <= min_i64(longest_ps, PS_PER_MS) &&
                    score_of(fit) < FLAWLESS_SCORE;
         i++) {
        int64_t limit_ps = shortest_ps + shortest_ps * (i + 1) / 2 + 1;
        shortest_ps = deglitch_in_place(steps, stretch.count, limit_ps);
        if (try_stretch(look, map, stretch, fit))
            look->glitch_ps = fit->glitch_ps = limit_ps;
    }
    free(steps);
}

/* Pins float until the firmware takes them: leaves out what comes before an early pause. */
static void try_after_power_up(FirstLook *look, const PinMap *map, StepRange stretch, Fit *fit) {
    const Step *steps = stretch.steps;
    size_t pause = 0, tried = 0, i = 1;
    for (size_t share = 16; share > 1 && score_of(fit) < SURE_SCORE; share /= 2) {
        for (; i < stretch.count / share; i++)
            if (!pause ||
                steps[i + 1].t_ps - steps[i].t_ps > steps[pause + 1].t_ps - steps[pause].t_ps)
                pause = i;
        const Step *busy = steps + pause + 8;
        if (pause != tried && pause + 16 < stretch.count &&
            (steps[pause + 1].t_ps - steps[pause].t_ps) / 4 > busy[8].t_ps - busy->t_ps)
            try_stretch(
                look, map,
                (StepRange){steps + pause, stretch.count - pause, stretch.inverted_pins, true},
                fit);
        tried = pause;
    }
}

Fit by_traffic_fit(FirstLook *look, const PinMap *map, uint32_t inverted_pins) {
    StepRange stretch = {look->ahead->steps, look->ahead->count, inverted_pins, false};
    Fit fit = fit_stretch(look, map, stretch);
    stretch.count = min_size(stretch.count, RETRY_STEPS);
    stretch.is_retry = true;
    if (stretch.count && score_of(&fit) < FLAWLESS_SCORE) {
        try_without_glitches(look, map, stretch, &fit);
        try_after_power_up(look, map, stretch, &fit);
    }
    return fit;
}

PinMap found_map(const Siblings *found, const PinMap *map) {
    PinMap parts = *map;
    parts.count = min_size(found->count, MAX_PARTS);
    for (size_t i = 0; i < parts.count; i++) {
        const Reading *reading = &found->parts[i];
        parts.parts[i] = part_unmapped(reading->chip);
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (reading->lines[pin] != NO_LINE)
                parts.parts[i].pins[pin] = map->capture->lines[reading->lines[pin]];
    }
    pin_map_sort(&parts);
    return parts;
}

/* A live source is not kept waiting to be sure. Busy lines can fill the look-ahead before the
 * display is first written, so in a file, which is read again afterwards, it moves on. */
bool by_traffic_find(FirstLook *look, const PinMap *map, Fit *fit, Error *error) {
    Lookahead *ahead = look->ahead;
    for (int windows = capture_is_repeatable(ahead->capture) ? MOST_WINDOWS : 1; windows;) {
        size_t wanted =
            (size_t)clamp_i64(4 * (int64_t)ahead->count, FIRST_LOOK_STEPS, LAST_LOOK_STEPS);
        if (!lookahead_fill(ahead, wanted, error))
            return false;
        *fit = by_traffic_fit(look, map, look->input->inverted_pins);
        bool is_full = ahead->count >= LAST_LOOK_STEPS, paused = ahead->count < wanted;
        if (fit_is_sure(fit) || ahead->latest->ended || (fit->found.count && (paused || is_full)))
            break;
        if (is_full && --windows)
            lookahead_drop(ahead, ahead->count);
    }
    return true;
}

/* A search that goes from window to window, each starting where a pending line moves. */
typedef struct {
    Evidence evidence;
    size_t next, span; /* the first step that has not been looked into, and a window's steps */
    uint32_t pending;
    unsigned chances[MAX_LINES];
} LateSearch;

static void search_window(LateSearch *search, FirstLook *look, size_t first, Fit *fit) {
    const Lookahead *ahead = look->ahead;
    Evidence *evidence = &search->evidence;
    evidence->steps = ahead->steps + first;
    evidence->count = min_size(search->span, ahead->count - first);
    search->next = first + evidence->count;
    evidence->complete = search->next == ahead->count && look_evidence(look).complete;
    uint32_t moved = moving_lines(evidence);
    Step *copy = fit->glitch_ps ? malloc(evidence->count * sizeof *copy) : NULL;
    if (copy) {
        evidence->steps = memcpy(copy, evidence->steps, evidence->count * sizeof *copy);
        deglitch_in_place(copy, evidence->count, fit->glitch_ps);
    }
    siblings_find(&fit->found, *evidence, &look->clock);
    free(copy);
    fit->moved |= moved;
    search->pending &= ~siblings_lines(&fit->found);
    for (uint32_t rest = moved & search->pending & ~fit->found.echoes; rest; rest &= rest - 1)
        if (++search->chances[lowest_bit(rest)] == MOST_CHANCES)
            search->pending &= ~(rest & -rest);
}

static LateSearch start_late_search(FirstLook *look, const PinMap *map, const Fit *fit) {
    const Reading *first = fit->found.parts;
    LateSearch search = {.evidence = gather(look, map, first->chip, false)};
    search.pending = open_lines(&search.evidence, &fit->found);
    if (search.pending) {
        /* Where other lines are busy, it takes more steps to hold as many clocks. */
        clock_follow(&look->clock, &search.evidence, first->lines[PIN_CLK]);
        search.span = max_size(look->clock.step_count, FIRST_LOOK_STEPS);
        search.next = search.pending & fit->moved & ~fit->weighed ? 1 : look->clock.step_count;
    }
    return search;
}

/* A stream is waited for only if the number of its parts is known. It keeps all of its steps. */
bool by_traffic_find_late(FirstLook *look, const PinMap *map, Fit *fit, Error *error) {
    if (!may_have_siblings(fit, map))
        return true;
    Lookahead *ahead = look->ahead;
    LateSearch search = start_late_search(look, map, fit);
    bool is_file = capture_is_repeatable(ahead->capture);
    size_t wanted = map->count > 1 ? map->count : MAX_PARTS + 1;
    for (size_t batches = 0; search.pending && fit->found.count < wanted;) {
        const Step *steps = ahead->steps;
        while (search.next < ahead->count &&
               !((steps[search.next].levels ^ steps[search.next - 1].levels) & search.pending))
            search.next++;
        size_t first = search.next - min_size(search.next, LEAD_STEPS);
        bool has_news = search.next < ahead->count;
        bool may_read =
            !ahead->latest->ended &&
            (is_file ? batches < LATE_BATCHES : map->count > 1 && ahead->count < LAST_LOOK_STEPS);
        if (has_news && (!may_read || ahead->latest->idle || ahead->count - first >= search.span)) {
            search_window(&search, look, first, fit);
            continue;
        }
        if (!may_read)
            break;
        if (is_file) {
            lookahead_drop(ahead, first);
            search.next -= first;
        }
        batches++;
        /* Damage to a file is left for its reading to report. */
        if (!lookahead_look(ahead, error))
            return is_file;
    }
    return true;
}
