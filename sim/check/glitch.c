#include "sim/check/glitch.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"

enum {
    FAR_SHORTER = 4,
    SAMPLED_WIDTHS = 48,
    FIRMWARE_RUN = 6, /* this many short pulses of one level in a row are a fast routine */
    MOST_EDGES = 4096 + RECENT_STEPS,
    ROUTINE_SCANS = 64, /* after these, only a shorter interval than before brings another */
};

#define RULES ((UINT64_C(1) << RULE_COUNT) - 1)

/* Pulse n lies between edges n and n + 1. */
typedef struct {
    Pin pin;
    size_t count;
    bool first_level;
    int64_t edges_ps[MOST_EDGES];
    unsigned clocks[MOST_EDGES];      /* that have risen by each edge */
    int64_t legal_ps[2], usual_ps[2]; /* by level */
    int64_t fast_from_ps, fast_to_ps; /* where a fast routine drives the clock */
    int64_t bit_ps;                   /* the clock's cycle: a pulse about as long is a bit */
    int64_t rounding_ps;              /* how much longer a pulse may be than its times say */
} Train;

typedef enum { PULSE_REAL, PULSE_FAST, PULSE_DOUBTFUL, PULSE_SPIKE, PULSE_RINGING } PulseKind;

static int64_t width_ps(const Train *train, size_t pulse) {
    return pulse < train->count ? train->edges_ps[pulse + 1] - train->edges_ps[pulse]
                                : NO_INTERVAL_PS;
}

static bool level_of(const Train *train, size_t pulse) {
    return train->first_level != (pulse % 2 == 1);
}

/* Random data defeats branch prediction, so each step is put down, and kept if it is an edge. */
static void find_edges(Train *train, const Recent *recent, const Step *batch, size_t count) {
    size_t edges = 0;
    unsigned clocks = 0;
    uint32_t before = (recent->count ? recent->steps : batch)->levels;
    train->first_level = !bit_of(before, train->pin);
    for (size_t i = 0; i < recent->count + count && edges < MOST_EDGES; i++) {
        const Step *step = i < recent->count ? &recent->steps[i] : &batch[i - recent->count];
        clocks += step->levels & ~before & CLK_BIT;
        train->clocks[edges] = clocks;
        train->edges_ps[edges] = step->t_ps;
        edges += bit_of(step->levels ^ before, train->pin);
        before = step->levels;
    }
    train->count = edges ? edges - 1 : 0;
}

/* Pins with no rule for their pulses are held to what their neighbours' rules imply. */
static int64_t legal_ps(const Checker *checker, Pin pin, bool level) {
    const RuleRecord *rules = checker->rules;
    if (pin == PIN_DATA)
        return rules[RULE_DATA_SETUP].met_from_ps + rules[RULE_DATA_HOLD].met_from_ps;
    if (pin == PIN_SELECT && rules[RULE_STROBE_HIGH].applies)
        return rules[RULE_STROBE_HIGH].met_from_ps;
    return rules[level ? RULE_CLOCK_HIGH : RULE_CLOCK_LOW].met_from_ps;
}

static int compare_widths(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

/* Of an even sample of them, since sorting all would slow the check down. */
static int64_t quartile_ps(int64_t *widths_ps, size_t count, size_t quarters) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i += count / SAMPLED_WIDTHS | 1)
        widths_ps[kept++] = widths_ps[i];
    qsort(widths_ps, kept, sizeof *widths_ps, compare_widths);
    return widths_ps[kept * quarters / 4];
}

/* The median of the pulses that are not too short, or 0. Those next to a short one may be its
 * fragments, but with much ringing there are no others. */
static int64_t usual_ps(const Train *train, bool level, int64_t least_ps) {
    int64_t widths_ps[MOST_EDGES / 2 + 1];
    size_t count = 0;
    for (size_t pulse = level != train->first_level; pulse < train->count; pulse += 2)
        if (width_ps(train, pulse) >= least_ps)
            widths_ps[count++] = width_ps(train, pulse);
    return count ? quartile_ps(widths_ps, count, 2) : 0;
}

/* The upper quartile, which neither ringing nor the gaps between bytes reach. */
static int64_t cycle_ps(const Train *clock) {
    int64_t cycles_ps[MOST_EDGES / 2 + 1];
    size_t count = 0;
    for (size_t pulse = 1; pulse < clock->count; pulse += 2)
        cycles_ps[count++] = width_ps(clock, pulse - 1) + width_ps(clock, pulse);
    return count ? quartile_ps(cycles_ps, count, 3) : NO_INTERVAL_PS;
}

static bool is_short(const Train *train, size_t pulse) {
    bool level = level_of(train, pulse);
    int64_t longest_ps = width_ps(train, pulse) + train->rounding_ps;
    return longest_ps < train->legal_ps[level] &&
           longest_ps <= min_i64(train->usual_ps[level] / FAR_SHORTER, train->bit_ps / 2);
}

static bool is_in_a_run(const Train *train, size_t pulse) {
    size_t first = pulse, last = pulse;
    while (pulse - first < 2 * (size_t)FIRMWARE_RUN && is_short(train, first - 2))
        first -= 2;
    while (last - pulse < 2 * (size_t)FIRMWARE_RUN && is_short(train, last + 2))
        last += 2;
    return (last - first) / 2 + 1 >= FIRMWARE_RUN;
}

/* A clock that firmware cuts short has a whole half cycle on each side. A spike splits one, or is
 * far from any. A short strobe stands between whole bytes. */
static PulseKind kind_of(const Checker *checker, const Train *train, size_t pulse) {
    if (!is_short(train, pulse))
        return PULSE_REAL;
    if (is_in_a_run(train, pulse))
        return PULSE_FAST;
    if (train->pin != PIN_CLK && train->edges_ps[pulse + 1] >= train->fast_from_ps &&
        train->edges_ps[pulse] <= train->fast_to_ps)
        return PULSE_REAL;
    if (is_short(train, pulse - 1) || is_short(train, pulse + 1))
        return PULSE_RINGING;
    int64_t nearest_ps = min_i64(width_ps(train, pulse - 1), width_ps(train, pulse + 1));
    int64_t half_cycle_ps = train->usual_ps[!level_of(train, pulse)];
    if (train->pin == PIN_CLK)
        return nearest_ps < half_cycle_ps / 4 * 3 || nearest_ps / 8 > half_cycle_ps
                   ? PULSE_SPIKE
                   : PULSE_DOUBTFUL;
    if (train->pin != PIN_SELECT || !pulse || !level_of(train, pulse))
        return PULSE_DOUBTFUL;
    unsigned before = train->clocks[pulse] - train->clocks[pulse - 1];
    bool is_last = pulse + 2 <= train->count && train->clocks[pulse + 2] == train->clocks[pulse];
    return !before || is_last || before % checker->watcher->unit_clocks ? PULSE_SPIKE
                                                                        : PULSE_DOUBTFUL;
}

static void scan_pin(Checker *checker, Train *train) {
    Glitches *glitches = &checker->glitches;
    int64_t sample_ps = llround(period_ps(checker->resolution.period));
    train->rounding_ps = train->count ? resolution_between(checker->resolution, train->edges_ps[0],
                                                           train->edges_ps[train->count])
                                            .rounding_ps
                                      : 0;
    for (int level = 0; level < 2; level++) {
        train->legal_ps[level] = legal_ps(checker, train->pin, level);
        train->usual_ps[level] = usual_ps(train, level, train->legal_ps[level] - 2 * sample_ps + 1);
    }
    for (size_t pulse = 0; pulse < train->count && train->usual_ps[0] && train->usual_ps[1];
         pulse++) {
        PulseKind kind = kind_of(checker, train, pulse);
        if (kind == PULSE_FAST && train->pin == PIN_CLK) {
            train->fast_from_ps = min_i64(train->fast_from_ps, train->edges_ps[pulse]);
            train->fast_to_ps = train->edges_ps[pulse + 1];
        }
        if (kind <= PULSE_FAST ||
            (glitches->scans > 1 && train->edges_ps[pulse] < glitches->scanned_ps[train->pin]))
            continue;
        ShortPulses *found =
            &(kind == PULSE_DOUBTFUL ? glitches->doubtful : glitches->sure)[train->pin];
        found->count++;
        found->ringing += kind == PULSE_RINGING;
        found->longest_ps = max_i64(found->longest_ps, width_ps(train, pulse));
        found->usual_ps = min_i64(train->usual_ps[0], train->usual_ps[1]);
    }
    if (train->count)
        glitches->scanned_ps[train->pin] = train->edges_ps[train->count];
}

static bool has_new_faults(Checker *checker) {
    Glitches *glitches = &checker->glitches;
    uint64_t count = checker->findings[FINDING_FRAME_SPLIT].count;
    int64_t sum_ps = 0;
    for (const RuleRecord *rule = checker->rules; rule < checker->rules + RULE_COUNT; rule++) {
        count += rule->violated.count + rule->unresolved.count;
        sum_ps += min_i64(rule->worst_ps, rule->met_from_ps);
    }
    bool is_new = count != glitches->fault_count &&
                  (glitches->scans < ROUTINE_SCANS || sum_ps != glitches->shortest_sum_ps);
    glitches->fault_count = count;
    glitches->shortest_sum_ps = sum_ps;
    return is_new;
}

void glitch_scan(Checker *checker, const Step *steps, size_t count) {
    if (!checker->options->is_capture || checker->config->times != TIMES_MEASURED || !count ||
        !has_new_faults(checker))
        return;
    Train train;
    train.fast_from_ps = TIME_LIMIT_PS;
    train.fast_to_ps = -TIME_LIMIT_PS;
    checker->glitches.scans++;
    for (train.pin = PIN_CLK; train.pin <= PIN_SELECT; train.pin++) {
        find_edges(&train, &checker->recent, steps, count);
        if (train.pin == PIN_CLK)
            train.bit_ps = cycle_ps(&train);
        scan_pin(checker, &train);
    }
}

/* The checks with a fault, or with `unsettled` also the rules that are unresolved. */
static uint64_t faults_of(const Checker *checker, bool unsettled) {
    uint64_t faults = 0;
    for (CheckId id = 0; id < CHECK_COUNT; id++) {
        bool is_fault = check_is_rule(id) ? checker->rules[id].violated.count ||
                                                (unsettled && checker->rules[id].unresolved.count)
                                          : checker->findings[id].severity >= SEVERITY_WARNING;
        faults |= (uint64_t)(is_fault && !checker->options->ignored[id]) << id;
    }
    return faults;
}

/* The check that a pin's glitches break first, or CHECK_COUNT if they break none. */
static CheckId witness_of(const Checker *checker, Pin pin) {
    static const int witnesses[][4] = {
        [PIN_CLK] = {RULE_CLOCK_HIGH, RULE_CLOCK_LOW, CHECK_COUNT},
        [PIN_DATA] = {RULE_DATA_SETUP, RULE_DATA_HOLD, CHECK_COUNT},
        [PIN_SELECT] = {RULE_STROBE_HIGH, RULE_CLOCK_TO_STROBE, FINDING_FRAME_SPLIT, CHECK_COUNT}};
    const int *id = witnesses[pin];
    while (*id != CHECK_COUNT && !bit_of(faults_of(checker, true), (unsigned)*id))
        id++;
    if (pin == PIN_CLK && *id == RULE_CLOCK_HIGH &&
        checker->rules[RULE_CLOCK_LOW].worst_ps < checker->rules[RULE_CLOCK_HIGH].worst_ps)
        return (CheckId)RULE_CLOCK_LOW;
    return (CheckId)*id;
}

/* Doubtful pulses count beside sure ones on their pin. Alone, they are worth a trial only if there
 * are no sure ones anywhere, and the traffic went wrong. */
static ShortPulses suspects_on(const Checker *checker, Pin pin) {
    const ShortPulses *sure = checker->glitches.sure, *doubtful = &checker->glitches.doubtful[pin];
    bool any_sure = sure[PIN_CLK].count || sure[PIN_DATA].count || sure[PIN_SELECT].count;
    ShortPulses found = sure[pin];
    if (witness_of(checker, pin) == CHECK_COUNT)
        return (ShortPulses){0};
    if (!any_sure && (pin == PIN_DATA || faults_of(checker, false) & ~RULES))
        return *doubtful;
    if (found.count && pin != PIN_SELECT) {
        found.count += doubtful->count;
        found.longest_ps = max_i64(found.longest_ps, doubtful->longest_ps);
    }
    return found;
}

int64_t glitch_filter_ps(const Checker *checker) {
    int64_t longest_ps = -1, decade_ps = PS_PER_NS;
    for (Pin pin = PIN_CLK; pin <= PIN_SELECT && !checker->options->ignored[FINDING_GLITCH]; pin++)
        if (suspects_on(checker, pin).count)
            longest_ps = max_i64(longest_ps, suspects_on(checker, pin).longest_ps);
    if (longest_ps < 0)
        return 0;
    while (decade_ps * 10 <= longest_ps)
        decade_ps *= 10;
    return (longest_ps * 11 / 10 / decade_ps + 1) * decade_ps;
}

static void advise(Checker *checker, const char *pin, bool rings, const Checker *filtered,
                   int64_t filter_ps) {
    char outcome[NOTE_SIZE] = "";
    for (uint64_t rest = filtered ? faults_of(filtered, false) : 0; rest; rest &= rest - 1)
        append(outcome, sizeof outcome, "%s %s", outcome[0] ? "," : "; what then remains is",
               check_name((CheckId)lowest_bit(rest)));
    Label filter = label_of("%" PRId64 "ns", filter_ps / PS_PER_NS);
    record_advice(checker, FINDING_GLITCH, "deglitch", filter.text);
    record_fix(checker, FINDING_GLITCH, "%s %s%s. --deglitch %s shows what the firmware meant%s",
               rings ? "shorten the" : "look for what disturbs the", pin,
               rings ? " wire and its ground, or put about 100 ohms in series at the driver; check "
                       "the probe's ground too"
                     : " wire, such as a relay, a motor or a poor ground; 100 pF at the chip's pin "
                       "filters it",
               filter.text,
               !filtered    ? ""
               : outcome[0] ? outcome
                            : ", and the traffic is then clean");
}

/* It takes the place and the sketch of the check that showed it. */
static void record_glitch(Checker *checker, Pin pin, const Checker *filtered, int64_t filter_ps) {
    ShortPulses found = suspects_on(checker, pin);
    CheckId witness = witness_of(checker, pin);
    const char *name = chip_pin_label(checker->chip, pin);
    bool is_rule = check_is_rule(witness), rings = 2 * found.ringing >= found.count;
    Finding *finding = &checker->findings[FINDING_GLITCH];
    record_finding(
        checker, FINDING_GLITCH,
        is_rule ? checker->rules[witness].worst : checker->findings[witness].worst, 0,
        "%s has %s%" PRIu64
        " pulse%s of %s%s, where its usual ones last %s. That is %s, and not the firmware's timing",
        name, checker->glitches.scans >= ROUTINE_SCANS ? "at least " : "", found.count,
        plural(found.count), found.count > 1 ? "up to " : "", time_label(found.longest_ps).text,
        time_label(found.usual_ps).text, rings ? "ringing at its edges" : "noise");
    finding->excerpt =
        is_rule ? checker->rules[witness].excerpt : checker->findings[witness].excerpt;
    advise(checker, name, rings, filtered, filter_ps);
}

void glitch_judge(Checker *checker, const Checker *filtered, int64_t filter_ps) {
    Pin pin = PIN_CLK;
    while (pin <= PIN_SELECT && !suspects_on(checker, pin).count)
        pin++;
    if (pin > PIN_SELECT)
        return;
    uint64_t faults = faults_of(checker, false), left = filtered ? faults_of(filtered, false) : 0;
    uint64_t gone = faults & ~left & BUS_CHECKS;
    bool is_proved = filtered && (pin == PIN_DATA ? gone : gone & ~RULES) && !(left & ~faults);
    if (checker->glitches.sure[pin].count ? !gone : !is_proved)
        return;
    checker->findings[FINDING_GLITCH].effects =
        gone | (filtered ? faults_of(checker, true) & ~faults_of(filtered, true) & RULES : 0);
    record_glitch(checker, pin, filtered, filter_ps);
}
