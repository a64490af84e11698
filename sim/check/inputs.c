#include "sim/check/inputs.h"

#include <stdio.h>
#include <stdlib.h>

#include "sim/check/electrical.h"

#define ROUNDING_V 1e-9 /* a level at its limit is inside it */
#define UNTIMED (&(AnalogFault){1, NO_TIME, NO_TIME, 0})

enum {
    PROMPT_MARGIN = 8,      /* a rise in the last eighth of the low phase is only just in time */
    LATE_SPREAD = 3,        /* sampling may move a rise by a third of the high phase */
    FEWEST_MISSED_ONES = 2, /* one pulse could be noise */
    LATE_PER_AGAINST = 4,   /* a few rises look prompt because they began in an earlier bit */
};

Pin inputs_reply_pin(const Checker *checker) {
    return bit_of(checker->config->parts[checker->index].mapped_pins, PIN_DOUT) ? PIN_DOUT
                                                                                : PIN_DATA;
}

/* The chip lets go of the line as CLK falls, so a rise while CLK is high is a late one. After the
 * last clock it may be the firmware's, so it counts only once CLK falls again. */
void inputs_follow_reply(Checker *checker, const Step *step, uint32_t changed) {
    ReplyVolts *reply = &checker->reply_volts;
    const Edges *edges = &checker->edges;
    if (edges->read_ps != LONG_AGO_PS) {
        reply->since_ps = edges->read_ps;
        reply->rose_ps = LONG_AGO_PS;
    } else if (step->levels & ~changed & CLK_BIT &&
               bit_of(step->levels & changed, inputs_reply_pin(checker))) {
        reply->rose_ps = step->t_ps;
    } else if (changed & CLK_BIT && reply->rose_ps != LONG_AGO_PS) {
        if (!reply->late.count++)
            reply->late = (AnalogFault){1, reply->rose_ps, reply->rose_ps,
                                        (double)(reply->rose_ps - edges->rise_ps)};
        reply->rose_ps = LONG_AGO_PS;
    }
    for (unsigned i = 0; i < KEPT_BAD_LEVELS && i < reply->slicer->bad_level.count; i++)
        if (reply->slicer->bad_level_ps[i] >= reply->since_ps &&
            reply->slicer->bad_level_ps[i] <= step->t_ps)
            reply->bad_levels |= 1U << i;
}

/* The slicer has counted these already, and knows only their times. */
static void adopt(Checker *checker, CheckId kind, const AnalogFault *fault, double weight,
                  const char *message) {
    Finding *finding = &checker->findings[kind];
    if (checker->options->ignored[kind])
        return;
    record_finding(checker, kind, (Spot){fault->worst_ps, fault->worst_ps, .part = checker->index},
                   weight, "%s", message);
    if (fault->first_ps < finding->first.t_ps)
        finding->first.from_ps = finding->first.t_ps = fault->first_ps;
    finding->count += fault->count - 1;
}

/* The causes of `input-level`. Of those on a chip's pins, only the gravest is told and counted. */
typedef enum { LEVEL_AC_COUPLED, LEVEL_WEAK_PULL_UP, LEVEL_WRONG } LevelCause;

static void record_level(Checker *checker, LevelCause cause, const AnalogFault *fault,
                         const char *message) {
    static const char *const fixes[] = {
        [LEVEL_AC_COUPLED] = "set DC coupling on each channel of the scope, and capture again",
        [LEVEL_WEAK_PULL_UP] = "fit a stronger pull-up (1k to 4.7k) to VDD, or slow the clock",
        [LEVEL_WRONG] = ""};
    Finding *finding = &checker->findings[FINDING_INPUT_LEVEL];
    double weight = cause == LEVEL_AC_COUPLED ? HARMLESS : (double)cause;
    if (finding->count && (weight < finding->weight || cause == LEVEL_AC_COUPLED))
        return;
    if (weight > finding->weight)
        finding->count = 0;
    adopt(checker, FINDING_INPUT_LEVEL, fault, weight, message);
    record_fix(checker, FINDING_INPUT_LEVEL, "%s", fixes[cause]);
}

static double supply_v(const Checker *checker) {
    return checker->config->parts[checker->index].circuit.vdd_v;
}

static InputLevels input_levels(const Checker *checker) {
    return part_input_levels(&checker->config->panel.parts[checker->index], supply_v(checker));
}

static void check_maximum(Checker *checker, const char *name, double high_v) {
    double max_v = input_levels(checker).max_v;
    char message[SENTENCE_SIZE];
    if (high_v <= max_v + ROUNDING_V)
        return;
    snprintf(message, sizeof message,
             "%s goes to %.3g V; with VDD at %g V, an input takes at most %.3g V", name, high_v,
             supply_v(checker), max_v);
    record_level(checker, LEVEL_WRONG, UNTIMED, message);
}

void inputs_start(Checker *checker) {
    const double logic_v = checker->config->logic_v;
    const InputLevels levels = input_levels(checker);
    char message[SENTENCE_SIZE];
    if (logic_v <= 0 ||
        electrical_rate(checker, RATING_LOGIC, logic_v, levels.high_v, levels.max_v) >= 0)
        return;
    snprintf(message, sizeof message,
             "the controller's high is %g V; with VDD at %g V, the %s needs %.3g V and takes at "
             "most %.3g V",
             logic_v, supply_v(checker), checker->chip->label, levels.high_v, levels.max_v);
    record_level(checker, LEVEL_WRONG, UNTIMED, message);
}

/* An open-drain data line falls at once, but rises only as fast as its pull-up can charge it. If
 * that takes longer than the clock's low phase, the first one of each run arrives as a zero. A
 * logic trace shows a lone one as a pulse that starts after CLK has risen and ends as CLK falls:
 *
 *     CLK   ___/```\___/```\___/```\___/```\
 *     meant    0       0       1       0
 *     DATA  _____________________/`\________
 *
 * Sound drivers raise the data under a high clock too. One that lets go of it after every bit never
 * holds it low over two clocks, so only a rise after such a low counts as late. One that lets go
 * after each byte also has prompt rises, well inside a low phase, which a slow line cannot make.
 * A pull-up always takes the same time, so a late rise out of step with the last speaks against it
 * too. A driver that sets its data late in the low phase has no pulse that the clock misses. */
void inputs_follow_data(Checker *checker, const Step *step) {
    const Edges *edges = &checker->edges;
    DataRises *rises = &checker->data_rises;
    const int64_t t_ps = step->t_ps;
    const bool was_late = rises->is_late, rose = step->levels & DATA_BIT;
    rises->is_late = false;
    if (edges->rise_ps == LONG_AGO_PS || edges->earlier_rise_ps == LONG_AGO_PS)
        return;
    const int64_t high_ps = edges->earlier_fall_ps - edges->earlier_rise_ps,
                  low_ps = edges->rise_ps - edges->earlier_fall_ps,
                  prompt_ps = low_ps - low_ps / PROMPT_MARGIN, since_ps = t_ps - edges->rise_ps;
    const bool has_fallen = edges->fall_ps > edges->rise_ps; /* CLK, before this instant */
    if (rose && (has_fallen || !(step->levels & CLK_BIT))) {
        rises->against += !has_fallen || t_ps - edges->fall_ps < prompt_ps;
    } else if (rose && since_ps < high_ps && edges->data_ps < edges->earlier_rise_ps) {
        rises->against += rises->late++ && llabs(since_ps - rises->late_ps) > high_ps / LATE_SPREAD;
        rises->late_ps = since_ps;
        rises->is_late = true;
    } else if (!rose && step->levels & CLK_BIT && (has_fallen || since_ps < high_ps / 2)) {
        rises->against++; /* it falls as CLK rises, so the sender is late with both its edges */
    } else if (!rose && was_late && edges->data_ps > edges->rise_ps &&
               since_ps < high_ps + prompt_ps && !rises->missed.count++) {
        rises->missed = (AnalogFault){1, edges->data_ps, edges->data_ps,
                                      (double)(edges->data_ps - edges->rise_ps)};
    }
}

void inputs_finish(Checker *checker) {
    const DataRises *rises = &checker->data_rises;
    Finding *finding = &checker->findings[FINDING_INPUT_LEVEL];
    char message[SENTENCE_SIZE];
    if (rises->missed.count < FEWEST_MISSED_ONES ||
        rises->against * LATE_PER_AGAINST > rises->late || checker->origins || finding->effects)
        return;
    snprintf(message, sizeof message,
             "%s falls with the clock but rises %s after CLK rose, so lone ones arrive as zeros: "
             "it looks like an open-drain line whose pull-up is too weak",
             chip_pin_label(checker->chip, PIN_DATA),
             time_label((int64_t)rises->missed.worst).text);
    record_level(checker, LEVEL_WEAK_PULL_UP, &rises->missed, message);
    finding->effects = finding->count ? BUS_CHECKS : 0;
}

/* Wherever its levels lay, a swing that is narrower than the gap cannot have reached both. */
static void check_coupled(Checker *checker, const char *name, const Slicer *slicer) {
    double gap_v = slicer->thresholds.input_high_v - slicer->thresholds.input_low_v;
    bool is_narrow = slicer->swing.widest_v < gap_v;
    char message[SENTENCE_SIZE];
    if (is_narrow)
        snprintf(message, sizeof message,
                 "%s looks AC-coupled, but its swing of %.2f V is too small: the chip's low and "
                 "high are %.3g V apart",
                 name, slicer->swing.widest_v, gap_v);
    else
        snprintf(message, sizeof message,
                 "%s swings around 0 V, so the probe looks AC-coupled; levels and edge times were "
                 "not judged",
                 name);
    record_level(checker, is_narrow ? LEVEL_WRONG : LEVEL_AC_COUPLED, UNTIMED, message);
}

/* True if a weak pull-up explains all that is wrong with the line. DOUT is no input of the chip,
 * and may be pulled up to less than V_IH: it need only get to where it is sliced. */
static bool check_pull_up(Checker *checker, Pin pin, const Slicer *slicer) {
    const ReplyVolts *reply = &checker->reply_volts;
    const char *name = chip_pin_label(checker->chip, pin);
    const AnalogFault *fault = &slicer->cut_short;
    bool is_input = pin != PIN_DOUT, replies = pin == inputs_reply_pin(checker);
    double high_v = is_input ? slicer->thresholds.input_high_v : slicer->rising_v;
    bool only_in_replies =
        replies && slicer->bad_level.count &&
        count_bits(reply->bad_levels) == min_size(slicer->bad_level.count, KEPT_BAD_LEVELS);
    char message[SENTENCE_SIZE];
    if (is_input && (slicer->has_bad_low || (slicer->rests_short && !only_in_replies)))
        return false;
    if (fault->count && fault->worst < high_v) {
        snprintf(message, sizeof message,
                 "%s rises slowly where it is released, and gets only to %.2f V of the %.3g V that "
                 "make a high: its pull-up is too weak",
                 name, fault->worst, high_v);
        if (is_input && !only_in_replies && !checker->options->ignored[FINDING_INPUT_LEVEL])
            checker->findings[FINDING_INPUT_LEVEL].effects = BUS_CHECKS;
    } else if (is_input && only_in_replies) {
        fault = &slicer->bad_level;
        snprintf(message, sizeof message,
                 "%s gets only to %.2f V in key replies, where nothing drives it high: its pull-up "
                 "is too weak, or goes to a lower supply",
                 name, fault->worst);
    } else if (replies && reply->late.count && slicer->rises_slowly &&
               !(is_input && slicer->bad_level.count)) {
        fault = &reply->late;
        snprintf(message, sizeof message,
                 "%s rises slowly in key replies, and is high only %s after CLK rose: its pull-up "
                 "is too weak",
                 name, time_label((int64_t)fault->worst).text);
    } else {
        return false;
    }
    record_level(checker, LEVEL_WEAK_PULL_UP, fault, message);
    return true;
}

static void check_levels(Checker *checker, Pin pin, const Slicer *slicer) {
    const char *name = chip_pin_label(checker->chip, pin);
    char message[SENTENCE_SIZE];
    if (slicer->swing.ac_coupled && pin != PIN_DOUT)
        check_coupled(checker, name, slicer);
    else if (!slicer->swing.ac_coupled && pin != PIN_DOUT)
        check_maximum(checker, name, swing_high_v(&slicer->swing));
    if (check_pull_up(checker, pin, slicer) || pin == PIN_DOUT || !slicer->bad_level.count)
        return;
    snprintf(message, sizeof message,
             "%s settles at %.2f V; with VDD at %g V, a low must be under %.2g V and a high "
             "over %.3g V",
             name, slicer->bad_level.worst, supply_v(checker), slicer->thresholds.input_low_v,
             slicer->thresholds.input_high_v);
    record_level(checker, LEVEL_WRONG, &slicer->bad_level, message);
}

void inputs_add_volts(Checker *checker, Pin pin, const Slicer *slicer) {
    int64_t limit_ps = design_of(checker->chip)->slowest_clock_edge_ps;
    char message[SENTENCE_SIZE];
    if (pin <= PIN_SELECT || pin == PIN_DOUT)
        check_levels(checker, pin, slicer);
    if (pin == PIN_CLK && limit_ps && slicer->slow_edge.count &&
        slicer->slow_edge.worst >= (double)limit_ps) {
        snprintf(message, sizeof message,
                 "a CLK edge takes %.0f ns from 10%% to 90%%; the limit is %s",
                 slicer->slow_edge.worst / PS_PER_NS, time_label(limit_ps).text);
        adopt(checker, FINDING_CLOCK_EDGE, &slicer->slow_edge, 0, message);
    }
}
