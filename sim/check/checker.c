#include "sim/check/checker.h"

#include <stdarg.h>
#include <stdio.h>

#include "sim/board/marks.h"

Spot checker_here(const Checker *checker) {
    const Edges *edges = &checker->edges;
    const Step *step = edges->step;
    Spot place = {step->t_ps,    step->t_ps,    checker->index, checker->part->number,
                  edges->clocks, .origin = NULL};
    /* The part has moved on to the next frame while the 36th clock is still high. */
    if (!checker->watcher->has_strobe && !edges->in_frame && edges->clocks > 1)
        place.number--;
    if (checker->origins)
        place.origin = checker->origins[step->marks >> MARK_ORIGIN_SHIFT];
    return place;
}

static void announce(const Checker *checker, const Occurrence *occurrence) {
    if (checker->options->on_occurrence)
        checker->options->on_occurrence(checker->options->context, occurrence);
}

static void keep_place(Finding *finding, Spot place) {
    if (place.t_ps != NO_TIME && (place.t_ps != finding->excerpt.to_ps || !finding->excerpt.count))
        excerpt_request(&finding->excerpt, place.from_ps, place.t_ps);
    finding->worst = place;
}

void suspect_finding(Checker *checker, CheckId kind, Spot place) {
    if (!checker->findings[kind].count)
        keep_place(&checker->findings[kind], place);
}

void record_finding(Checker *checker, CheckId kind, Spot place, double weight, const char *format,
                    ...) {
    Finding *finding = &checker->findings[kind];
    if (checker->options->ignored[kind])
        return;
    place.is_untimed = checker->config->times == TIMES_INVENTED;
    bool is_worst = !finding->count++ || weight > finding->weight;
    if (!is_worst && !checker->options->on_occurrence)
        return;
    char message[NOTE_SIZE] = "";
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    Severity severity = weight == HARMLESS ? SEVERITY_NOTE : finding_facts(kind)->severity;
    if (weight < 0 && severity == SEVERITY_ERROR)
        severity = SEVERITY_WARNING;
    if (finding->count == 1)
        finding->first = place;
    if (is_worst) {
        finding->weight = weight;
        finding->severity = severity;
        memcpy(finding->message, message, sizeof message);
        keep_place(finding, place);
    }
    announce(checker, &(Occurrence){kind, severity, place, message, false, finding->count == 1});
}

void record_fix(Checker *checker, CheckId id, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(checker->findings[id].fix, NOTE_SIZE, format, args);
    va_end(args);
}

void record_advice(Checker *checker, CheckId id, const char *option, const char *value) {
    checker->findings[id].advice = (Advice){0};
    advice_add(&checker->findings[id].advice, option, value);
}

static void update_watch(RuleRecord *record) {
    int64_t watch_ps =
        record->measured ? max_i64(record->worst_ps, record->met_from_ps) : NO_INTERVAL_PS;
    record->watch_ps = record->applies && !record->is_unmeasurable ? watch_ps : 0;
}

void rule_set_thresholds(RuleRecord *record, Resolution resolution) {
    record->is_unmeasurable = resolution.times != TIMES_MEASURED;
    record->unresolved_from_ps =
        verdict_threshold_ps(SEVERITY_UNRESOLVED, record->limit_ps, resolution);
    record->met_from_ps = verdict_threshold_ps(SEVERITY_MET, record->limit_ps, resolution);
    update_watch(record);
}

Resolution rule_resolution(const Checker *checker, Rule rule) {
    const Spot *worst = &checker->rules[rule].worst;
    return resolution_between(checker->resolution, worst->from_ps, worst->t_ps);
}

Severity rule_verdict(const Checker *checker, Rule rule) {
    const RuleRecord *record = &checker->rules[rule];
    return record->measured
               ? verdict_of(record->worst_ps, record->limit_ps, rule_resolution(checker, rule))
               : SEVERITY_UNUSED;
}

static void count_at(Checker *checker, Count *count, Occurrence occurrence) {
    occurrence.is_first = !count->count++;
    if (occurrence.is_first)
        count->first = occurrence.place;
    if (!checker->options->ignored[occurrence.id])
        announce(checker, &occurrence);
}

__attribute__((noinline)) static void place_interval(Checker *checker, Rule rule, int64_t from_ps) {
    RuleRecord *record = &checker->rules[rule];
    Spot place = checker_here(checker);
    int64_t interval_ps = place.t_ps - from_ps;
    bool unordered =
        rule == RULE_DATA_SETUP && !interval_ps && period_is_set(checker->resolution.period);
    place.from_ps = from_ps;
    Severity verdict = verdict_of(interval_ps, record->limit_ps,
                                  resolution_between(checker->resolution, from_ps, place.t_ps));
    /* Where rounding varies, the shortest interval need not be the one that proves the most. */
    Severity worst = checker->resolution.rounding_ps ? rule_verdict(checker, rule) : verdict;
    if (!record->measured || verdict > worst ||
        (verdict == worst && interval_ps < record->worst_ps)) {
        record->measured = true;
        record->worst_ps = interval_ps;
        record->worst = place;
        record->worst_unordered = unordered;
        excerpt_request(&record->excerpt, from_ps, place.t_ps);
        update_watch(record);
    }
    if (verdict != SEVERITY_MET)
        count_at(checker, verdict == SEVERITY_ERROR ? &record->violated : &record->unresolved,
                 (Occurrence){(CheckId)rule, verdict, place, .unordered = unordered});
}

/* A fault can recur on every edge, and then it only needs counting. */
void record_interval(Checker *checker, Rule rule, int64_t from_ps) {
    RuleRecord *record = &checker->rules[rule];
    int64_t interval_ps = checker->edges.step->t_ps - from_ps;
    Count *count =
        interval_ps < record->unresolved_from_ps ? &record->violated : &record->unresolved;
    if (count->count && interval_ps >= record->worst_ps && !checker->options->on_occurrence &&
        !checker->resolution.rounding_ps)
        count->count++;
    else
        place_interval(checker, rule, from_ps);
}

void record_unordered(Checker *checker) {
    RuleRecord *record = &checker->rules[RULE_DATA_HOLD];
    if (record->limit_ps)
        count_at(checker, &record->unordered,
                 (Occurrence){(CheckId)RULE_DATA_HOLD, SEVERITY_UNRESOLVED, checker_here(checker),
                              .unordered = true});
}
