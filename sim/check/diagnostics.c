#include "sim/check/diagnostics.h"

#include "base/text.h"

/* A VCD keeps such edges in order by putting picoseconds between them. */
#define TIED_PS PS_PER_NS

/* Whether it is the rounding of the times, more than the sample rate, that leaves a rule open. */
static bool is_rounded_open(const Checker *checker, const Diagnostic *item) {
    if (item->severity != SEVERITY_UNRESOLVED || !checker->resolution.rounding_ps)
        return false;
    Resolution near =
        resolution_between(checker->resolution, item->worst.from_ps, item->worst.t_ps);
    return (double)near.rounding_ps >= period_ps(near.period) || near.inferred;
}

static void word_rule(const Checker *checker, Diagnostic *item) {
    Resolution resolution = rule_resolution(checker, (Rule)item->id);
    int64_t interval_ps = item->unordered ? 0 : item->worst_ps;
    item->is_rounded = is_rounded_open(checker, item);
    if (item->is_rounded && interval_ps <= TIED_PS)
        append(item->message, MESSAGE_SIZE, "its two edges are rounded to one time");
    else
        rule_describe(checker->chip, (Rule)item->id, interval_ps, item->unordered, item->message);
    append(item->message, MESSAGE_SIZE, "; the limit is %s", time_label(item->limit_ps).text);
    /* The interval may have been a sample shorter than it shows. */
    int64_t sample_ps = (int64_t)ceil(resolution_doubt_ps(&resolution));
    int64_t shortfall_ps = item->limit_ps - max_i64(interval_ps - sample_ps, 0);
    if (sample_ps)
        shortfall_ps = (shortfall_ps + PS_PER_NS - 1) / PS_PER_NS * PS_PER_NS;
    if (item->severity == SEVERITY_ERROR)
        rule_advise((Rule)item->id, shortfall_ps, item->fix);
}

static void judge_rule(const Checker *checker, Diagnostic *item) {
    const RuleRecord *record = &checker->rules[item->id];
    Count count = {0};
    item->limit_ps = record->limit_ps;
    item->worst_ps = record->worst_ps;
    item->unordered = record->worst_unordered;
    item->excerpt = &record->excerpt;
    if (record->measured) {
        item->severity = rule_verdict(checker, (Rule)item->id);
        item->worst = record->worst;
    }
    if (item->severity > SEVERITY_MET) {
        count = item->severity == SEVERITY_ERROR ? record->violated : record->unresolved;
        /* An inferred resolution can have been refined since the interval was counted. */
        count = count.count ? count : (Count){1, record->worst};
    } else if (record->unordered.count) {
        count = record->unordered;
        item->severity = SEVERITY_UNRESOLVED;
        item->worst = count.first;
        item->unordered = true;
        item->excerpt = NULL;
    }
    item->count = count.count;
    item->first = count.count ? count.first : item->worst;
    if (item->severity != SEVERITY_UNUSED)
        word_rule(checker, item);
}

static void judge_finding(const Checker *checker, Diagnostic *item) {
    const Finding *finding = &checker->findings[item->id];
    const CheckFacts *facts = finding_facts(item->id);
    const char *fix = finding->fix[0]                                      ? finding->fix
                      : facts->driven_fix && !checker->options->is_capture ? facts->driven_fix
                                                                           : facts->fix;
    item->severity = finding->severity;
    item->count = finding->count;
    item->first = finding->first;
    item->worst = finding->worst;
    item->excerpt = facts->is_off_the_bus ? NULL : &finding->excerpt;
    append(item->message, MESSAGE_SIZE, "%s", finding->message);
    append(item->fix, NOTE_SIZE, "%s", fix ? fix : "");
    item->advice = finding->advice;
    if (fix == facts->fix && facts->advice.name)
        advice_add(&item->advice, facts->advice.name, facts->advice.value);
}

static Diagnostic *add(Diagnostics *list, CheckId id, unsigned part) {
    Spot nowhere = {NO_TIME, NO_TIME, .part = part};
    list->items[list->count] = (Diagnostic){id, check_name(id), .first = nowhere, .worst = nowhere};
    return &list->items[list->count++];
}

static bool follows_from(const Checks *checks, const Diagnostic *item, const Diagnostic *cause) {
    if (item->id >= CHECK_COUNT || cause->id >= CHECK_COUNT || check_is_rule(cause->id) ||
        cause->cause || item->worst.part != cause->worst.part || item->severity <= SEVERITY_MET)
        return false;
    if (bit_of(checks->parts[item->worst.part].findings[cause->id].effects, item->id))
        return true;
    if (!bit_of(finding_facts(cause->id)->effects, item->id))
        return false;
    return cause->id == FINDING_WRONG_CHIP ||
           (item->severity <= cause->severity && cause->severity > SEVERITY_NOTE &&
            (cause->id == FINDING_BIT_ORDER || item->first.t_ps >= cause->first.t_ps));
}

/* Findings come in the order of causes before effects. An effect's own advice would mislead. */
static void fold_effects(const Checks *checks, Diagnostics *list) {
    FOR_EACH_DIAGNOSTIC (cause, list) {
        for (Diagnostic *item = list->items; item < list->items + list->count; item++) {
            if (item->cause || !follows_from(checks, item, cause))
                continue;
            item->cause = cause->name;
            item->advice = (Advice){0};
            snprintf(item->fix, NOTE_SIZE, "it follows from %s, so mend that", cause->name);
        }
    }
}

/* One rate for all that are unresolved. */
static void advise_rate(const Checks *checks, Diagnostics *list) {
    double rate_hz = 0;
    FOR_EACH_DIAGNOSTIC (item, list) {
        if (item->severity == SEVERITY_UNRESOLVED && !item->ignored && !item->cause)
            rate_hz = fmax(rate_hz, verdict_helpful_rate_hz(item->unordered ? 0 : item->worst_ps,
                                                            item->limit_ps, checks->resolution));
    }
    for (Diagnostic *item = list->items; item < list->items + list->count; item++) {
        if (item->severity != SEVERITY_UNRESOLVED || item->ignored || item->cause)
            continue;
        if (item->is_rounded)
            append(item->fix, NOTE_SIZE, "rounded times cannot tell; save them with more digits");
        else
            append(item->fix, NOTE_SIZE, "a sample every %s cannot tell; capture at %s or faster",
                   time_label(llround(period_ps(checks->resolution.period))).text,
                   rate_label(rate_hz).text);
    }
}

/* The chip then gets other bytes than were meant. */
static bool spoils_all(CheckId id) {
    return id == FINDING_GLITCH || id == FINDING_STUCK_LINE || id == FINDING_BIT_ORDER ||
           id == FINDING_STROBE_PER_BYTE;
}

/* Spoilt traffic says nothing of which relative it is for. */
static bool is_reported(const Checker *checker, CheckId id) {
    bool names_relative = id == FINDING_WRONG_CHIP && !checker->findings[id].effects;
    for (CheckId other = FINDING_PINS_CROSSED; names_relative && other < CHECK_COUNT; other++)
        if (checker->findings[other].severity >= SEVERITY_WARNING &&
            (spoils_all(other) || checker->findings[other].effects))
            return false;
    return checker->findings[id].count;
}

int diagnostic_rank(const Diagnostic *item) {
    if (item->id >= FINDING_PINS_CROSSED && item->id <= FINDING_WRONG_CHIP)
        return RANK_SET_UP;
    if (!item->cause && item->severity == SEVERITY_ERROR && spoils_all(item->id))
        return RANK_SPOILS_ALL;
    return RANK_ERROR + SEVERITY_ERROR - (int)item->severity;
}

void diagnose(const Checks *checks, Diagnostics *list) {
    const Expectations *expected = &checks->expectations;
    list->count = 0;
    for (const Checker *part = checks->parts; part < checks->parts + checks->part_count; part++) {
        for (CheckId id = 0; id < CHECK_COUNT; id++) {
            if (check_is_rule(id) && part->rules[id].applies)
                judge_rule(part, add(list, id, part->index));
            else if (is_reported(part, id))
                judge_finding(part, add(list, id, part->index));
        }
    }
    for (size_t i = 0; i < expected->count; i++) {
        Diagnostic *item = add(list, CHECK_EXPECTATION, 0);
        item->expectation = &expected->items[i];
        item->severity = item->expectation->state == EXPECT_MET ? SEVERITY_MET : SEVERITY_ERROR;
        expect_words(expected, item->expectation, item->message, MESSAGE_SIZE);
    }
    list->passed = true;
    for (Diagnostic *item = list->items; item < list->items + list->count; item++) {
        item->ignored = item->id < CHECK_COUNT && checks->options.ignored[item->id];
        item->fails =
            !item->ignored &&
            item->severity >= (checks->options.strict ? SEVERITY_UNRESOLVED : SEVERITY_ERROR);
        list->passed &= !item->fails;
    }
    fold_effects(checks, list);
    advise_rate(checks, list);
}

bool diagnostics_are_conclusive(const Diagnostics *list, Error *error) {
    FOR_EACH_DIAGNOSTIC (item, list) {
        bool is_pulse = item->id == (CheckId)RULE_CLOCK_HIGH ||
                        item->id == (CheckId)RULE_CLOCK_LOW ||
                        item->id == (CheckId)RULE_CLOCK_PERIOD;
        if (list->passed && is_pulse && item->is_rounded && !item->ignored &&
            item->worst_ps <= TIED_PS)
            return fail(error,
                        "the times are rounded so far that whole clock pulses take no time, first "
                        "at %s, so their timing was not checked; save them with more digits",
                        instant_label(item->worst.t_ps).text);
    }
    return true;
}
