/* The M5450 has no way to frame its input, so these checks look at what the sender seems to mean.
 */

#include "sim/check/watchers.h"

enum { PAUSE_FACTOR = 100 };

static int64_t period_after(const Edges *edges, size_t clock) {
    return edges->rises_ps[clock + 1] - edges->rises_ps[clock];
}

static int64_t median_period_ps(const Edges *edges) {
    int64_t sorted[M5450_FRAME_CLOCKS] = {0};
    size_t count = 0;
    for (size_t clock = 1; clock < edges->clocks; clock++) {
        size_t at = count++;
        for (; at && sorted[at - 1] > period_after(edges, clock); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = period_after(edges, clock);
    }
    return sorted[(count - 1) / 2];
}

static const char *likely_cause(uint64_t clock) {
    if (clock == M5450_BITS)
        return "the driver probably sends 35 clocks a frame, not 36";
    if (clock == 1)
        return "the start bit was sent early, or a stray 1 followed the frame before";
    return "the driver probably sends no start bit, or was reset in mid-frame";
}

/* A lone start bit before a pause is a habit of some drivers, and does no harm. */
static void record_split(Checker *checker, Spot place, const char *across) {
    bool harmless = place.clock == 1;
    checker->m5450.sends_start_bit_early |= harmless;
    checker->m5450.split_clocks |= UINT64_C(1) << place.clock;
    record_finding(checker, FINDING_FRAME_SPLIT, place, harmless ? HARMLESS : 0,
                   "a frame stays open at clock %u of 36 across %s of %s: %s",
                   (unsigned)place.clock, across, time_label(place.t_ps - place.from_ps).text,
                   likely_cause(place.clock));
}

void m5450_watch_enable(Checker *checker, bool enabled) {
    M5450Watch *watch = &checker->m5450;
    Spot here = checker_here(checker);
    if (!enabled && checker->edges.in_frame) {
        watch->disabled = here;
    } else if (enabled && watch->disabled.clock) {
        watch->disabled.t_ps = here.t_ps;
        record_split(checker, watch->disabled, "an EN-high period");
        watch->split_clocks |= UINT64_C(1) << here.clock;
        watch->disabled.clock = 0;
    }
}

static void find_pauses(Checker *checker, Spot place) {
    const Edges *edges = &checker->edges;
    int64_t usual_ps = median_period_ps(edges);
    for (unsigned clock = 1; clock < edges->clocks; clock++) {
        bool reported = bit_of(checker->m5450.split_clocks, clock);
        if (reported || (period_after(edges, clock) - 1) / PAUSE_FACTOR < max_i64(usual_ps, 1))
            continue;
        place.from_ps = edges->rises_ps[clock];
        place.t_ps = edges->rises_ps[clock + 1];
        place.clock = clock;
        record_split(checker, place, "a pause");
    }
}

/* Only what the sampling proves: the mean over the frame must be out by more than a sample. */
static void check_duty(Checker *checker, Spot place) {
    const Edges *edges = &checker->edges;
    const Limits *limits = &checker->bench->panel.limits;
    double high_ps = 0, all_ps = (double)(edges->rises_ps[M5450_FRAME_CLOCKS] - edges->rises_ps[1]);
    for (size_t clock = 1; clock < M5450_FRAME_CLOCKS; clock++)
        high_ps += (double)(edges->falls_ps[clock] - edges->rises_ps[clock]);
    double duty = high_ps / all_ps,
           doubt = M5450_BITS * period_ps(checker->resolution.period) / all_ps;
    double excess = fmax(limits->duty_min - duty, duty - limits->duty_max);
    place.from_ps = edges->rises_ps[M5450_BITS];
    if (excess > doubt + 1e-9)
        record_finding(
            checker, FINDING_CLOCK_DUTY, place, excess,
            "CLK runs steadily and is high %.1f%% of the time; the module needs %.0f-%.0f%%",
            100 * duty, 100 * limits->duty_min, 100 * limits->duty_max);
}

static void check_rhythm(Checker *checker, Spot place) {
    const Edges *edges = &checker->edges;
    int64_t shortest_ps = INT64_MAX, longest_ps = 0;
    for (size_t clock = 1; clock < edges->clocks; clock++) {
        shortest_ps = min_i64(shortest_ps, period_after(edges, clock));
        longest_ps = max_i64(longest_ps, period_after(edges, clock));
    }
    if (longest_ps / PAUSE_FACTOR >= shortest_ps)
        find_pauses(checker, place);
    double spread_ps =
        (double)(longest_ps - shortest_ps) - 2 * period_ps(checker->resolution.period);
    bool steady = edges->clocks == M5450_FRAME_CLOCKS && shortest_ps > 0 &&
                  spread_ps <= 0.1 * (double)shortest_ps;
    if (steady && checker->bench->panel.limits.duty_max > 0)
        check_duty(checker, place);
}

void m5450_watch_event(Checker *checker, const Event *event) {
    if (event->chip.flags & CHIP_CLOSED) {
        check_rhythm(checker, checker_here(checker));
        electrical_frame(checker);
    }
    checker->m5450.disabled.clock = checker->m5450.split_clocks = 0;
    checker->edges.in_frame = event->chip.flags & CHIP_OPENED;
    checker->has_traffic |= checker->edges.in_frame;
    if (checker->edges.in_frame && checker->edges.levels & SELECT_BIT)
        checker->m5450.disabled = checker_here(checker);
}

void m5450_watch_finish(Checker *checker) {
    const Edges *edges = &checker->edges;
    if (!edges->in_frame)
        return;
    Spot place = checker_here(checker);
    place.from_ps = place.t_ps = edges->rises_ps[edges->clocks];
    check_rhythm(checker, place);
    bool harmless = edges->clocks == 1 && checker->m5450.sends_start_bit_early;
    record_finding(checker, FINDING_FRAME_INCOMPLETE, place, harmless ? HARMLESS : 0,
                   "the trace ends at clock %u of 36, so the last frame is never shown",
                   (unsigned)edges->clocks);
}
