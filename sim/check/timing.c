#include "sim/check/timing.h"

#include "sim/board/marks.h"
#include "sim/check/inputs.h"

/* A few calls of Arduino's pinMode() and digitalWrite() take this long on a slow CPU. */
#define BRIEF_CONTENTION_PS (50 * PS_PER_US)

static inline void measure(Checker *checker, Rule rule, int64_t from_ps, int64_t t_ps) {
    if (__builtin_expect(t_ps - from_ps < checker->rules[rule].watch_ps, 0))
        record_interval(checker, rule, from_ps);
}

static bool is_powered(uint32_t levels) {
    return (levels & (VDD_BIT | RESET_BIT)) == VDD_BIT;
}

static void forget_edges(Checker *checker, uint32_t levels) {
    Edges *edges = &checker->edges;
    edges->levels = levels;
    edges->powered = is_powered(levels);
    edges->selected = edges->powered && !checker->watcher->has_strobe && !(levels & SELECT_BIT);
    edges->in_frame = edges->in_reply = false;
    edges->clocks = 0;
    edges->rise_ps = edges->fall_ps = edges->data_ps = edges->hold_ps = LONG_AGO_PS;
    edges->select_ps = edges->enable_ps = edges->read_ps = edges->foreign_ps = LONG_AGO_PS;
}

void timing_start(Checker *checker, const Step *first) {
    forget_edges(checker, first->levels);
    checker->edges.marks = first->marks;
    checker->edges.step = first;
}

static inline void data_edge(Checker *checker, const Step *step) {
    Edges *edges = &checker->edges;
    const int64_t t_ps = step->t_ps;
    if (inputs_may_rise_slowly(checker) && edges->selected && !edges->in_reply)
        inputs_follow_data(checker, step);
    measure(checker, RULE_DATA_HOLD, edges->hold_ps, t_ps);
    edges->hold_ps = LONG_AGO_PS;
    edges->data_ps = t_ps;
}

/* Of a clock that the chip acts on. */
static inline void clock_rise(Checker *checker, int64_t t_ps, bool samples_data) {
    Edges *edges = &checker->edges;
    edges->rises_ps[++edges->clocks % CLOCK_RING] = t_ps;
    measure(checker, RULE_CLOCK_LOW, edges->fall_ps, t_ps);
    measure(checker, RULE_CLOCK_PERIOD, edges->rise_ps, t_ps);
    edges->earlier_rise_ps = edges->rise_ps;
    edges->earlier_fall_ps = edges->fall_ps;
    edges->rise_ps = t_ps;
    if (samples_data) {
        measure(checker, RULE_DATA_SETUP, edges->data_ps, t_ps);
        edges->hold_ps = t_ps;
    }
}

static inline void clock_fall(Checker *checker, int64_t t_ps) {
    Edges *edges = &checker->edges;
    measure(checker, RULE_CLOCK_HIGH, edges->rise_ps, t_ps);
    edges->falls_ps[edges->clocks % CLOCK_RING] = edges->fall_ps = t_ps;
}

static void strobe_edge(Checker *checker, int64_t t_ps, bool fell) {
    Edges *edges = &checker->edges;
    if (fell) {
        edges->clocks = 0;
        measure(checker, RULE_STROBE_HIGH, edges->select_ps, t_ps);
    } else {
        if (!edges->taking_up_pins || edges->clocks > 1)
            measure(checker, RULE_CLOCK_TO_STROBE, edges->rise_ps, t_ps);
        edges->select_ps = t_ps;
    }
    edges->rise_ps = edges->fall_ps = edges->read_ps = LONG_AGO_PS;
    edges->in_reply = false;
}

static void select_edge(Checker *checker, const Step *step) {
    bool fell = !(step->levels & SELECT_BIT);
    if (checker->watcher->select)
        checker->watcher->select(checker, fell);
    if (checker->watcher->has_strobe)
        strobe_edge(checker, step->t_ps, fell);
    checker->edges.selected = fell;
}

static void note_unknown_levels(Checker *checker, uint32_t marks, bool samples_data) {
    uint32_t unknown = marks & (samples_data ? DATA_BIT | SELECT_BIT : 0);
    if (unknown)
        record_here(checker, FINDING_UNKNOWN_LEVEL, "%s is x or z as CLK rises; it is read as 0",
                    chip_pin_label(checker->chip, (Pin)lowest_bit(unknown)));
}

static void note_skipped_clock(Checker *checker) {
    if (!checker->findings[FINDING_START_MID_TRANSFER].count)
        record_here(
            checker, FINDING_START_MID_TRANSFER,
            "STB is low from the start and never fell, so the clocks before it rises are skipped");
}

/* The first clock may only put CLK to rest. Pins fall from their pull-ups as they become outputs.
 */
static bool may_be_taking_up_clock(const Checker *checker) {
    const Edges *edges = &checker->edges;
    return checker->watcher->has_strobe
               ? edges->taking_up_pins && !edges->clocks
               : checker->origins && !checker->has_traffic && !edges->idle_clocks;
}

/* `seen` is the step whose levels the chip takes in. */
static void any_clock_rise(Checker *checker, int64_t t_ps, const Step *seen) {
    Edges *edges = &checker->edges;
    bool samples_data =
        edges->selected && !edges->in_reply && (!edges->taking_up_pins || edges->clocks);
    if (may_be_taking_up_clock(checker)) {
        edges->fall_ps = LONG_AGO_PS;
        if (!checker->watcher->has_strobe && !(seen->levels & DATA_BIT))
            edges->data_ps = LONG_AGO_PS;
    }
    if (!edges->selected)
        edges->gated_one = seen->levels & DATA_BIT;
    if (!edges->selected && !edges->in_frame) {
        edges->rise_ps = LONG_AGO_PS;
        if (!checker->watcher->has_strobe)
            edges->foreign_ps = t_ps;
        else if (!(seen->levels & SELECT_BIT))
            note_skipped_clock(checker);
    } else {
        /* Between frames, a clock counts only if it takes in a start bit. */
        if (!checker->watcher->has_strobe && !edges->in_frame) {
            edges->clocks = seen->levels & DATA_BIT ? 0 : UINT64_MAX;
            edges->idle_clocks += !(seen->levels & DATA_BIT);
            edges->idle_ps = max_i64(edges->idle_ps, t_ps - edges->rise_ps);
        }
        clock_rise(checker, t_ps, samples_data);
        measure(checker, RULE_CLOCK_PERIOD, edges->foreign_ps, t_ps);
        edges->foreign_ps = LONG_AGO_PS;
    }
    measure(checker, RULE_ENABLE_SETUP, edges->enable_ps, t_ps);
    edges->enable_ps = LONG_AGO_PS;
    if (samples_data && edges->data_ps == t_ps && period_is_set(checker->resolution.period))
        record_unordered(checker);
    note_unknown_levels(checker, seen->marks, samples_data);
}

void timing_end_contention(Checker *checker, int64_t t_ps) {
    Contention *contention = &checker->contention;
    if (!contention->is_open)
        return;
    int64_t length_ps = t_ps - contention->start.t_ps;
    bool is_mild = length_ps <= BRIEF_CONTENTION_PS && !contention->was_sampled;
    double weight = (is_mild ? MILD : contention->was_sampled) + (double)length_ps / 1e15;
    contention->is_open = false;
    record_finding(checker, FINDING_BUS_CONTENTION, contention->start, weight,
                   "the firmware drives the data line high for %s while the chip pulls it low; %s",
                   time_label(length_ps).text,
                   contention->was_sampled ? "the keys are read wrongly"
                                           : "no bit of the reply is sampled in that time");
    record_fix(checker, FINDING_BUS_CONTENTION, "%s",
               checker->findings[FINDING_BUS_CONTENTION].weight < 1
                   ? "keep the data pin an input from the read command until STB has risen"
                   : "");
}

static void note_firmware_marks(Checker *checker, const Step *step, bool clock_rose) {
    Contention *contention = &checker->contention;
    uint32_t fault = step->marks & FIRMWARE_FAULTS;
    if (contention->is_open)
        contention->was_sampled |=
            fault == MARK_CONTENTION || (clock_rose && checker->edges.in_reply);
    else if (fault == MARK_CONTENTION)
        *contention = (Contention){true, false, checker_here(checker)};
    if (fault == MARK_CONTENTION_END)
        timing_end_contention(checker, step->t_ps);
    if (fault == MARK_EARLY_READ)
        record_here(
            checker, FINDING_EARLY_READ,
            "the firmware reads DOUT under 300 ns after CLK fell, when it may not be valid yet");
}

static void take_any_step(Checker *checker, const Step *step) {
    Edges *edges = &checker->edges;
    Step before = {0, edges->levels, edges->marks};
    uint32_t changed = step->levels ^ before.levels;
    bool rose = changed & step->levels & CLK_BIT,
         new_data = checker->config->parts[checker->index].device.new_data;
    if (is_powered(step->levels) != edges->powered)
        forget_edges(checker, (before.levels & ~(VDD_BIT | RESET_BIT)) |
                                  (step->levels & (VDD_BIT | RESET_BIT)));
    edges->levels = step->levels;
    edges->marks = step->marks;
    if (!edges->powered) {
        timing_end_contention(checker, step->t_ps);
        return;
    }
    if (edges->in_reply && checker->reply_volts.slicer)
        inputs_follow_reply(checker, step, changed);
    if (changed & DATA_BIT)
        data_edge(checker, step);
    if (changed & before.levels & SELECT_BIT)
        edges->taking_up_pins = checker->watcher->has_strobe && before.marks & SELECT_BIT;
    if (changed & SELECT_BIT)
        edges->enable_ps = step->levels & SELECT_BIT ? LONG_AGO_PS : step->t_ps;
    if (changed & SELECT_BIT && (new_data || !rose))
        select_edge(checker, step);
    if (rose) {
        any_clock_rise(checker, step->t_ps, new_data ? step : &before);
    } else if (changed & CLK_BIT) {
        measure(checker, RULE_READ_WAIT, edges->read_ps, step->t_ps);
        edges->read_ps = LONG_AGO_PS;
        clock_fall(checker, step->t_ps);
    }
    if (changed & SELECT_BIT && rose && !new_data)
        select_edge(checker, step);
    note_firmware_marks(checker, step, rose);
}

/* Whether the chip is taking in data bits, with nothing else pending. */
static bool is_shifting(const Checker *checker) {
    const Edges *edges = &checker->edges;
    return edges->selected && (edges->in_frame || checker->watcher->has_strobe) &&
           !edges->in_reply && edges->enable_ps == LONG_AGO_PS && !edges->marks &&
           (edges->clocks || !edges->taking_up_pins);
}

/* Then a step is mostly a clock or a data edge, and this is all that take_any_step() would do. */
static const Step *take_plain_steps(Checker *checker, const Step *step, const Step *end) {
    Edges *edges = &checker->edges;
    uint32_t levels = edges->levels;
    for (; step < end; levels = step++->levels) {
        uint32_t changed = step->levels ^ levels, rose = changed & step->levels & CLK_BIT;
        if ((changed & ~(CLK_BIT | DATA_BIT)) | step->marks | (rose & changed >> PIN_DATA))
            break;
        edges->step = step;
        if (changed & DATA_BIT)
            data_edge(checker, step);
        if (rose)
            clock_rise(checker, step->t_ps, true);
        else if (changed & CLK_BIT)
            clock_fall(checker, step->t_ps);
    }
    edges->levels = levels;
    return step;
}

void timing_steps(Checker *checker, const Step *steps, size_t count) {
    for (const Step *step = steps, *end = steps + count; step < end;) {
        if (is_shifting(checker))
            step = take_plain_steps(checker, step, end);
        if (step < end) {
            checker->edges.step = step;
            take_any_step(checker, step++);
        }
    }
}
