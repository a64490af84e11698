/* The M5450 has no timeout, so a frame that is cut short stays open and takes its last bits from
 * the driver's next burst. But an interrupt can also stop the clock inside a frame, and that does
 * no harm.
 *
 * The two differ in what comes after. A frame that only paused ends where the driver's frames do.
 * One that took another's bits leaves the rest of those behind: as more zeros than the driver pads
 * its frames with, or as a 1 that at once opens another frame, which is then split in its turn. So
 * a frame with a long pause is judged when the next one is over.
 *
 * Short pauses are too common to be judged one by one; m5450_bursts.c weighs them all together. */
#include "sim/check/m5450_watch.h"

#include "sim/check/m5450_bursts.h"

enum {
    PAUSE_FACTOR = 100, /* after this many periods with no clock, the clock has stopped */
    REST_FACTOR = 3,    /* between frames, a gap of this many is enough to end a burst */
    STEADY_CYCLES = 28,
    STUCK_FRAMES = 3,
    BYTE_PADDING = 4 /* from 36 clocks to five bytes */
};

#define EARLY_START_BIT "the driver sends each start bit early, which is harmless"
#define ONLY_A_PAUSE "it then gets the rest of its own bits, so that is harmless"

/* The weight of a split whose cause is known, so that its message is the one kept. */
enum { CAUSE_GUESSED, CAUSE_COUNTED, CAUSE_SEEN };

typedef struct {
    Spot place;
    const char *across;  /* "a pause"; NULL if there is no split */
    bool took_zeros;     /* clocks came while EN was high */
    bool lost_start_bit; /* only one did, and DATA was 1 */
} Split;

typedef struct {
    Split split;
    Gaps gaps;
    uint64_t zeros;    /* between it and the next */
    bool rested;       /* the driver's burst ended before the next began */
    bool starts_early; /* it paused after its start bit, whatever else split it */
} Frame;

typedef struct {
    Frame before, last; /* the frame that waits to be judged, and the open or last loaded one */
    Bursts bursts;
    Spot disabled;         /* where EN rose in the open frame; no clock if it did not */
    int64_t cycle_ps;      /* the shortest period of the last frame that had one */
    uint64_t padding;      /* the zeros that follow a sound frame */
    uint64_t still_frames; /* the last ones, in which DATA never moved */
    bool knows_padding, has_loaded, sends_start_bit_early, sends_back_to_back;
} M5450Watch;

_Static_assert(sizeof(M5450Watch) <= sizeof((Checker *)0)->watch, "a checker holds it");

static M5450Watch *watch_of(Checker *checker) {
    return (M5450Watch *)checker->watch;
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

static const char *likely_cause(const Split *split) {
    if (split->lost_start_bit)
        return "the start bit is clocked before EN falls, so the chip never gets it";
    if (split->place.clock == M5450_BITS)
        return "the driver probably sends 35 clocks a frame, not 36";
    if (split->place.clock == 1)
        return "a stray 1 was probably taken for the start bit";
    return "the driver probably sends too few clocks or no start bit, or was reset in mid-frame";
}

static void record_split(Checker *checker, const Split *split, const char *excuse) {
    const Finding *finding = &checker->findings[FINDING_FRAME_SPLIT];
    Spot place = split->place;
    double weight = split->lost_start_bit ? CAUSE_SEEN : CAUSE_GUESSED;
    if (!split->across)
        return;
    record_finding(checker, FINDING_FRAME_SPLIT, place, excuse ? HARMLESS : weight,
                   "a frame stays open at clock %u of 36 across %s of %s: %s",
                   (unsigned)place.clock, split->across,
                   time_label(place.t_ps - place.from_ps).text,
                   excuse ? excuse : likely_cause(split));
    record_fix(checker, FINDING_FRAME_SPLIT, "%s",
               finding->severity == SEVERITY_NOTE ? "none is needed"
               : finding->weight == CAUSE_SEEN    ? "lower EN before the clock of the start bit"
                                                  : "");
}

static void note_split(Checker *checker, Split split) {
    Split *open = &watch_of(checker)->last.split;
    bool is_worse =
        split.took_zeros > open->took_zeros ||
        (split.took_zeros == open->took_zeros && (split.place.clock > 1) > (open->place.clock > 1));
    watch_of(checker)->last.starts_early |= split.place.clock == 1;
    if (!open->across || is_worse)
        *open = split;
}

/* Judges the frame before the last. The last one `went_wrong` if it is split too, or unfinished. */
static void judge_split(Checker *checker, bool went_wrong, bool starts_early) {
    M5450Watch *watch = watch_of(checker);
    const Frame *frame = &watch->before;
    const Split *split = &frame->split;
    bool fits = frame->zeros <= (watch->knows_padding ? watch->padding : BYTE_PADDING) &&
                (frame->rested || !went_wrong || starts_early || watch->sends_back_to_back);
    bool is_early = frame->starts_early && (starts_early || watch->sends_start_bit_early);
    watch->sends_start_bit_early = is_early;
    watch->sends_back_to_back |= is_early;
    record_split(checker, split,
                 split->took_zeros                     ? NULL
                 : is_early && split->place.clock == 1 ? EARLY_START_BIT
                 : fits                                ? ONLY_A_PAUSE
                                                       : NULL);
}

/* If the driver's padding varies, no number of zeros is too many. The trace may end in the last. */
static void learn_padding(M5450Watch *watch, uint64_t zeros, bool is_final) {
    if (!watch->knows_padding)
        watch->padding = zeros;
    else if (zeros != watch->padding && !is_final)
        watch->padding = UINT64_MAX;
    watch->knows_padding = true;
}

/* After the zeros that follow a frame: as the next one opens, or the trace ends. */
static void leave_frame(Checker *checker, bool is_final) {
    M5450Watch *watch = watch_of(checker);
    Frame *frame = &watch->last;
    const Split *split = &frame->split;
    int64_t rest_ps = checker->edges.idle_ps;
    frame->zeros = checker->edges.idle_clocks;
    frame->rested |= rest_ps / REST_FACTOR >= watch->cycle_ps;
    /* A frame is sound if it has no pause, or the driver stops for far longer after it. */
    if (!split->across || (rest_ps / PAUSE_FACTOR >= watch->cycle_ps &&
                           rest_ps / 2 > split->place.t_ps - split->place.from_ps))
        learn_padding(watch, frame->zeros, is_final);
    watch->sends_back_to_back |= watch->bursts.frames && !watch->before.split.across &&
                                 !watch->before.rested && !split->across;
    judge_split(checker, split->across, frame->starts_early);
    bursts_add_frame(&watch->bursts, frame->gaps, frame->zeros, rest_ps);
    watch->before = *frame;
    watch->has_loaded = false;
}

static void end_disabled_period(Checker *checker) {
    Spot *disabled = &watch_of(checker)->disabled, here = checker_here(checker);
    disabled->t_ps = here.t_ps;
    if (disabled->clock && here.t_ps > disabled->from_ps)
        note_split(checker, (Split){*disabled, "an EN-high period", here.clock > disabled->clock,
                                    here.clock == disabled->clock + 1 && checker->edges.gated_one &&
                                        here.t_ps - checker->edges.rise_ps <
                                            checker->edges.rise_ps - disabled->from_ps});
    disabled->clock = 0;
}

static void on_enable(Checker *checker, bool enabled) {
    if (enabled)
        end_disabled_period(checker);
    else if (checker->edges.in_frame)
        watch_of(checker)->disabled = checker_here(checker);
    watch_of(checker)->last.rested |= !checker->edges.in_frame;
}

static void find_pauses(Checker *checker, Spot place) {
    const Edges *edges = &checker->edges;
    /* Rounded times make some cycles take no time, and others a whole unit. */
    int64_t usual_ps = median_period_ps(edges) + checker->resolution.rounding_ps;
    for (unsigned clock = 1; clock < edges->clocks; clock++) {
        if ((period_after(edges, clock) - 1) / PAUSE_FACTOR < max_i64(usual_ps, 1))
            continue;
        place.from_ps = edges->rises_ps[clock];
        place.t_ps = edges->rises_ps[clock + 1];
        place.clock = clock;
        note_split(checker, (Split){place, "a pause", .took_zeros = false});
    }
}

/* Over the cycles that keep the frame's usual period, if most do. Only what the sampling proves:
 * their mean must be out by more than a sample. */
static void check_duty(Checker *checker, Spot place) {
    const Edges *edges = &checker->edges;
    const Limits *limits = &checker->config->panel.parts[checker->index].limits;
    double usual_ps = (double)median_period_ps(edges),
           sample_ps = resolution_doubt_ps(&checker->resolution);
    double high_ps = 0, all_ps = 0;
    unsigned steady = 0;
    for (size_t clock = 1; clock < M5450_FRAME_CLOCKS; clock++) {
        double cycle_ps = (double)period_after(edges, clock);
        if (fabs(cycle_ps - usual_ps) > usual_ps / 20 + sample_ps)
            continue;
        high_ps += (double)(edges->falls_ps[clock] - edges->rises_ps[clock]);
        all_ps += cycle_ps;
        steady++;
    }
    if (steady < STEADY_CYCLES || all_ps <= 0)
        return;
    double duty = high_ps / all_ps, doubt = steady * sample_ps / all_ps;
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
    M5450Watch *watch = watch_of(checker);
    int64_t shortest_ps = INT64_MAX, longest_ps = 0;
    if (edges->clocks < 2)
        return;
    for (unsigned clock = 1; clock < edges->clocks; clock++) {
        shortest_ps = min_i64(shortest_ps, period_after(edges, clock));
        longest_ps = max_i64(longest_ps, period_after(edges, clock));
    }
    watch->cycle_ps = shortest_ps + checker->resolution.rounding_ps;
    if (longest_ps / PAUSE_FACTOR >= shortest_ps)
        find_pauses(checker, place);
    if (edges->clocks < M5450_FRAME_CLOCKS)
        return;
    if (checker->config->panel.parts[checker->index].limits.duty_max > 0)
        check_duty(checker, place);
    if (longest_ps / 2 > shortest_ps)
        watch->last.gaps = bursts_find_gaps(checker, watch->cycle_ps);
    if (!watch->last.gaps.clocks || checker->findings[FINDING_FRAME_SPLIT].worst.clock)
        return;
    /* The first gap is the place to show, should the bursts prove to be of the wrong length. */
    place.clock = 1;
    while (period_after(edges, place.clock) != watch->last.gaps.longest_ps)
        place.clock++;
    place.from_ps = edges->rises_ps[place.clock];
    place.t_ps = edges->rises_ps[place.clock + 1];
    suspect_finding(checker, FINDING_FRAME_SPLIT, place);
}

static void on_event(Checker *checker, const ChipEvent *event) {
    M5450Watch *watch = watch_of(checker);
    Edges *edges = &checker->edges;
    if (event->flags & CHIP_CLOSED) {
        end_disabled_period(checker);
        check_rhythm(checker, checker_here(checker));
        watch->has_loaded = true;
        watch->still_frames = edges->data_ps <= edges->rises_ps[1] ? watch->still_frames + 1 : 0;
        edges->idle_clocks = 0;
        edges->idle_ps = 0;
    } else {
        if (watch->has_loaded)
            leave_frame(checker, false);
        watch->last = (Frame){0};
    }
    watch->disabled.clock = 0;
    edges->in_frame = event->flags & CHIP_OPENED;
    checker->has_traffic |= edges->in_frame;
    if (edges->in_frame && edges->levels & SELECT_BIT)
        watch->disabled = checker_here(checker);
}

/* A lamp test and a flush look the same, so this is only a note, unless a captured DATA never
 * moved at all. */
static void check_stuck_line(Checker *checker) {
    const Edges *edges = &checker->edges;
    bool is_high = edges->levels & DATA_BIT, is_capture = checker->options->is_capture;
    bool never_moved = is_capture && is_high && edges->data_ps == LONG_AGO_PS;
    uint64_t frames =
        is_high ? watch_of(checker)->still_frames : edges->idle_clocks / M5450_FRAME_CLOCKS;
    if (frames < (never_moved ? 1 : STUCK_FRAMES) || !checker->has_traffic)
        return;
    record_finding(checker, FINDING_STUCK_LINE, (Spot){NO_TIME, NO_TIME, .part = checker->index},
                   never_moved ? MILD : HARMLESS, "the clock goes on to the end, but DATA stays %s",
                   is_high ? "high, which turns every output on" : "low, so no more frames arrive");
    record_fix(checker, FINDING_STUCK_LINE, "unless that is meant, look for %s",
               never_moved  ? STILL_LINE_CAUSES
               : is_capture ? "a short or a loose wire"
                            : "code that no longer drives DATA");
}

static void check_burst_length(Checker *checker) {
    const Bursts *bursts = &watch_of(checker)->bursts;
    Finding *finding = &checker->findings[FINDING_FRAME_SPLIT];
    unsigned length = bursts_wrong_length(bursts);
    uint64_t count = finding->count;
    if (!length || finding->weight == CAUSE_SEEN)
        return;
    record_finding(checker, FINDING_FRAME_SPLIT, finding->worst, CAUSE_COUNTED,
                   "a frame stays open at clock %u of 36 until the next burst: the driver sends %u "
                   "clocks a frame, %s",
                   (unsigned)finding->worst.clock, length,
                   length < M5450_FRAME_CLOCKS ? "not 36" : "and a 1 after the 36th opens another");
    record_fix(checker, FINDING_FRAME_SPLIT, "%s", "");
    if (finding->count) /* or else it is ignored */
        finding->count = count > bursts->votes[length] ? count : bursts->votes[length] + 1;
}

static void check_open_frame(Checker *checker, int64_t end_ps) {
    const Edges *edges = &checker->edges;
    M5450Watch *watch = watch_of(checker);
    const Split *split = &watch->last.split;
    Spot place = checker_here(checker);
    place.from_ps = place.t_ps = edges->rises_ps[edges->clocks];
    check_rhythm(checker, place);
    /* Where the trace stops with the clock still going, nothing is known to be wrong. */
    int64_t usual_ps = edges->clocks > 1 ? median_period_ps(edges) : watch->cycle_ps;
    bool was_cut = (end_ps - place.t_ps) / PAUSE_FACTOR < usual_ps;
    bool starts_early = edges->clocks == 1 || watch->last.starts_early;
    judge_split(checker, split->across || !was_cut || !watch->knows_padding, starts_early);
    bool is_early = starts_early && watch->sends_start_bit_early;
    record_split(checker, split,
                 is_early  ? EARLY_START_BIT
                 : was_cut ? "the trace ends before it shows whether that did harm"
                           : NULL);
    /* A caller of the library chooses when to check, so nothing cut its frame off. */
    bool merely_ends = was_cut && (checker->origins || checker->options->is_capture);
    if (merely_ends)
        record_fix(checker, FINDING_FRAME_INCOMPLETE, "none is needed: %s",
                   checker->origins ? "--duration cut it off" : "the clock was still running");
    record_finding(checker, FINDING_FRAME_INCOMPLETE, place,
                   merely_ends || (edges->clocks == 1 && is_early) ? HARMLESS : 0,
                   "the trace ends at clock %u of 36, so the last frame is never shown",
                   (unsigned)edges->clocks);
}

/* A frame is judged by what follows it, so those just before a gap cannot be. */
static void lose(Checker *checker) {
    M5450Watch *watch = watch_of(checker);
    watch->before = watch->last = (Frame){.rested = true};
    watch->disabled.clock = watch->bursts.last_gaps = watch->still_frames = 0;
    watch->has_loaded = false;
    checker->edges.idle_clocks = 0;
}

static void finish(Checker *checker, int64_t end_ps) {
    check_stuck_line(checker);
    if (watch_of(checker)->has_loaded)
        leave_frame(checker, true);
    if (checker->edges.in_frame)
        check_open_frame(checker, end_ps);
    else
        judge_split(checker, false, false);
    check_burst_length(checker);
}

const Watcher M5450_WATCHER = {.unit_clocks = M5450_FRAME_CLOCKS,
                               .event = on_event,
                               .select = on_enable,
                               .lose = lose,
                               .finish = finish};
