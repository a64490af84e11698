#include "sim/identify/look.h"

#include <stdlib.h>

#include "base/os/clock.h"
#include "sim/identify/priors.h"

enum {
    FIRST_STEPS = 1 << 14,
    MOST_STEPS = 1 << 20, /* that are held at once, and that a file is read on for late parts */
    MOST_HOLDS = 16,      /* of that many, while other lines are busy and no display is */
    ENOUGH_TICKS = 4096,  /* over a hundred frames, or twenty refreshes */
    ROUND_MS = 500,       /* a live source is searched this often, */
    PATIENT_ROUNDS = 10,  /* and gets this long to turn a possible reading into a sure one */
    MOST_WINDOWS = 4,     /* in which a line may move before it is taken for another device's */
};

bool look_is_vouched(const FirstLook *look, const PinMap *given) {
    return given->panel || look->input->map.count ||
           given->capture->resolution.times != TIMES_MEASURED;
}

static bool hold(FirstLook *look, size_t wanted, Error *error) {
    static const Step nothing_yet = {0};
    Lookahead *ahead = look->ahead;
    const Resolution *resolution = &ahead->capture->resolution;
    const bool is_live = capture_is_live(ahead->capture) && !look->holds_all;
    const int64_t deadline_ms = clock_ms() + ROUND_MS;
    while ((ahead->count < wanted || look->holds_all) && !ahead->latest->ended &&
           !(is_live && clock_ms() > deadline_ms))
        if (!lookahead_look(ahead, error))
            return false;
    bool is_sampled = resolution->inferred || period_is_set(resolution->period);
    const Step *steps = ahead->count ? ahead->steps : &nothing_yet;
    size_t count = max_size(ahead->count, 1);
    look->opening = (Stretch){steps,
                              count,
                              max_i64(ahead->latest->until_ps, steps[count - 1].t_ps),
                              !is_sampled,
                              input_new_data(look->input, is_sampled),
                              ahead->capture->can_have_gaps};
    look->is_whole = ahead->latest->ended;
    look->moved |= moving_lines(&look->opening);
    return true;
}

static void search_opening(FirstLook *look, bool is_wide) {
    search_run(&look->search, &look->opening, is_wide);
    look->found = parts_of_best(&look->search, look->mixes_designs);
}

void look_freely(FirstLook *look, const Capture *capture) {
    PinMap unknown = pin_map_empty(capture);
    search_aim(&look->search, &unknown, look->input, false);
    search_run(&look->search, &look->opening, true);
}

/* A live source may stay quiet, and must not keep a board waiting whose pins are known. */
static bool has_answer(const FirstLook *look, const PinMap *given, unsigned rounds) {
    const Parts *found = &look->found;
    const bool is_live = capture_is_live(given->capture), is_vouched = look_is_vouched(look, given);
    const bool has_seen_enough =
        found->items->ticks >= ENOUGH_TICKS || look->opening.count >= MOST_STEPS;
    if (pin_map_is_complete(given) || (is_vouched && found->items->is_vouched && given->count == 1))
        return has_seen_enough || (is_live && rounds);
    if (!capture_is_repeatable(given->capture) && found->count < given->count)
        return false;
    if (found->score >= (is_vouched ? POSSIBLE_BITS : SURE_BITS))
        return has_seen_enough || (is_live && rounds);
    return found->score >= POSSIBLE_BITS &&
           (look->opening.count >= MOST_STEPS || rounds > PATIENT_ROUNDS);
}

bool look_at_opening(FirstLook *look, const PinMap *given, Error *error) {
    Lookahead *ahead = look->ahead;
    if (!pin_map_select_candidates(given, ahead->capture, error))
        return false;
    for (size_t i = 1; given->panel && i < given->count; i++)
        look->mixes_designs |= given->parts[i].chip->design != given->parts->chip->design;
    const bool is_complete = pin_map_is_complete(given) && !pin_map_find_repeat(given);
    search_aim(&look->search, given, look->input, is_complete);
    unsigned holds = capture_is_repeatable(ahead->capture) && !is_complete ? MOST_HOLDS : 1,
             rounds = 0;
    for (size_t wanted = FIRST_STEPS, searched = SIZE_MAX;; searched = ahead->count) {
        if (!hold(look, wanted, error))
            return false;
        if (ahead->count != searched || look->is_whole)
            search_opening(look, false);
        rounds += ahead->count < wanted &&
                  (look->found.score >= POSSIBLE_BITS || look->found.items->is_vouched);
        if (look->is_whole || has_answer(look, given, rounds) ||
            (ahead->count >= MOST_STEPS && !--holds))
            break;
        if (ahead->count >= MOST_STEPS)
            lookahead_drop(ahead, ahead->count - 1);
        else if (ahead->count >= wanted)
            wanted = min_size(4 * wanted, MOST_STEPS);
    }
    /* A wide search takes several times as long, so it is made only if something is amiss. */
    if (!is_complete && (look->found.score < SURE_BITS || look->found.items->sense.fault))
        search_opening(look, true);
    return true;
}

/* A line that only echoes a part may yet go its own way, unless it is a second probe on the clock.
 */
static void search_window(FirstLook *look, int64_t end_ps) {
    LateWatch *late = &look->late;
    Stretch window = look->opening;
    window.steps = late->steps;
    window.count = late->count;
    window.end_ps = max_i64(end_ps, late->last.t_ps);
    search_run(&look->search, &window, false);
    look->found.echoes = 0;
    parts_add_siblings(&look->found, &look->search, look->mixes_designs);
    uint32_t moved = moving_lines(&window), clocks = 0;
    for (size_t i = 0; i < look->search.count; i++)
        clocks |= look->search.ranking[i].score >= SURE_BITS
                      ? line_bit(look->search.ranking[i].tap.lines[PIN_CLK])
                      : 0;
    look->moved |= moved;
    const Hypothesis *other = parts_rival(&look->found, &look->search);
    if (other && other->design != look->found.items->design && other->score >= SURE_BITS &&
        !(tap_lines(&other->tap) & parts_lines(&look->found)))
        look->stranger = parts_around(&look->search, other, false);
    late->pending &= ~parts_lines(&look->found) & ~(look->found.echoes & clocks);
    for (uint32_t rest = moved & late->pending & ~look->found.echoes; rest; rest &= rest - 1)
        if (++late->windows[lowest_bit(rest)] == MOST_WINDOWS)
            late->pending &= ~(rest & -rest);
    late->pending = look->found.count > MAX_PARTS ? 0 : late->pending;
    late->count = 0;
}

/* A window opens where a pending line moves, and is searched when it is full. */
void look_watch(FirstLook *look, const Step *steps, size_t count, int64_t end_ps) {
    LateWatch *late = &look->late;
    for (size_t i = steps_before(steps, count, late->seen_ps + 1); i < count && late->pending;
         i++) {
        if (!late->count && (steps[i].levels ^ late->last.levels) & late->pending)
            late->steps[late->count++] = late->last;
        if (late->count)
            late->steps[late->count++] = steps[i];
        late->last = steps[i];
        if (late->count == late->span)
            search_window(look, NO_TIME);
    }
    if (end_ps != NO_TIME && late->count)
        search_window(look, end_ps);
}

/* A search weighs only the first few thousand ticks, so the watch starts after those. Where other
 * lines are busy, it takes more steps to hold as many ticks. */
static bool start_watch(FirstLook *look, const PinMap *given) {
    LateWatch *late = &look->late;
    Search *search = &look->search;
    const Hypothesis *first = look->found.items;
    search_aim(search, given, look->input, false);
    for (Pin pin = 0; pin < (Pin)BUS_PINS; pin++)
        for (DesignId design = 0; design < DESIGN_COUNT; design++)
            late->pending |= design == first->design || look->mixes_designs
                                 ? search->pins[design][pin].lines
                                 : 0;
    late->pending &= ~parts_lines(&look->found);
    if (!late->pending)
        return false;
    clock_follow(&search->clock, &look->opening, first->tap.lines[PIN_CLK],
                 first->tap.inverted_pins & CLK_BIT);
    size_t weighed = search->clock.ticks[min_size(search->clock.count, ENOUGH_TICKS)].step;
    late->last = look->opening.steps[weighed];
    late->seen_ps = late->last.t_ps;
    late->span = max_size(weighed, FIRST_STEPS);
    late->steps = malloc(late->span * sizeof(Step));
    late->pending = late->steps ? late->pending : 0;
    return late->pending;
}

/* Damage to the file is left for the run to report. */
void look_for_late_parts(FirstLook *look, const PinMap *given) {
    Lookahead *ahead = look->ahead;
    if (!start_watch(look, given))
        return;
    look_watch(look, look->opening.steps, look->opening.count,
               look->is_whole ? look->opening.end_ps : NO_TIME);
    const size_t held = ahead->count;
    Error ignored;
    for (size_t read = 0; capture_is_repeatable(ahead->capture) && look->late.pending &&
                          !look->is_whole && read < MOST_STEPS && lookahead_look(ahead, &ignored);
         ahead->count = held) {
        look->is_whole = ahead->latest->ended;
        look->opening.steps = ahead->steps;
        look_watch(look, ahead->steps + held, ahead->count - held,
                   look->is_whole ? ahead->latest->until_ps : NO_TIME);
        read += ahead->count - held;
    }
    look->late.seen_ps = look->late.last.t_ps;
    look->late.pending = look->is_whole ? 0 : look->late.pending;
}

void look_release(FirstLook *look) {
    free(look->late.steps);
}
