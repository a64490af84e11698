#include "sim/check/checks.h"

#include <inttypes.h>

#include "sim/check/brt.h"
#include "sim/check/dark.h"
#include "sim/check/electrical.h"
#include "sim/check/glitch.h"
#include "sim/check/inputs.h"
#include "sim/check/m5450_watch.h"
#include "sim/check/pt6961_watch.h"
#include "sim/check/timing.h"

static const Watcher *const WATCHERS[DESIGN_COUNT] = {
    [DESIGN_M5450] = &M5450_WATCHER, [DESIGN_PT6961] = &PT6961_WATCHER};

static void record_gap(Checker *checker, int64_t until_ps) {
    int64_t length_ps = until_ps - checker->gap.t_ps;
    record_finding(checker, FINDING_LOST_DATA, checker->gap, (double)length_ps,
                   "a gap in the capture leaves the bus unchecked for %s%s; the real display may "
                   "differ from then on, until it is all sent again",
                   time_label(length_ps).text, checker->part->gap.is_adrift ? ", to the end" : "");
}

/* A step that the part skipped is no edge to measure from. While STB is known to be high, a gap on
 * the other lines hides nothing. */
static void skip_step(Checker *checker, const Step *step) {
    if (!checker->is_adrift)
        checker->gap = (Spot){step->t_ps, step->t_ps, .part = checker->index};
    checker->is_adrift = true;
    checker->gap_end_ps = step->t_ps;
    timing_start(checker, step);
    if (!checker->watcher->has_strobe || !(step->levels & ~step->marks & SELECT_BIT))
        checker->watcher->lose(checker);
}

static bool on_start(void *context, const Step *first, Error *error) {
    (void)error;
    Checks *checks = context;
    checks->expectations.since_ps = first->t_ps;
    FOR_EACH_CHECKER (checker, checks) {
        timing_start(checker, &checker->part->pins);
        if (checker->watcher->start)
            checker->watcher->start(checker);
        electrical_start(checker);
        inputs_start(checker);
        if (checker->config->can_have_gaps && checker->part->pins.marks & ~DOUT_BIT)
            skip_step(checker, &checker->part->pins);
    }
    return true;
}

static void count_edges(Checker *checker, const Step *steps, size_t count) {
    uint32_t levels = checker->edges.levels;
    for (size_t i = 0; i < count; levels = steps[i++].levels)
        for (uint32_t changed = (steps[i].levels ^ levels) & PIN_BITS; changed;
             changed &= changed - 1)
            checker->pin_edges[lowest_bit(changed)]++;
}

static void on_steps(void *context, unsigned part, const Step *steps, size_t count) {
    Checker *checker = &((Checks *)context)->parts[part];
    if (!checker->has_traffic)
        count_edges(checker, steps, count);
    if (checker->part->gap.is_adrift)
        skip_step(checker, steps);
    else
        timing_steps(checker, steps, count);
    if (checker->is_adrift && !checker->part->gap.is_adrift)
        record_gap(checker, checker->gap_end_ps);
    checker->is_adrift = checker->part->gap.is_adrift;
}

static void log_keys(KeyLog *log, Reply reply, int64_t t_ps) {
    log->reads += reply.was_read;
    if (!reply.was_heard)
        return;
    log->answers++;
    log->ever |= reply.keys;
    if (reply.keys == log->last)
        return;
    if (log->changes < MAX_KEY_REPORTS) {
        log->first_changes[log->changes].t_ps = t_ps;
        log->first_changes[log->changes].keys = reply.keys;
    }
    log->changes++;
    log->last = reply.keys;
}

static void check_flicker(Checks *checks, int64_t t_ps) {
    const Banks *banks = &checks->simulation->exposure.banks;
    const Panel *panel = &checks->simulation->config->panel;
    if (banks->slow_count == checks->slow_count || !times_span_transfers(checks->resolution.times))
        return;
    int64_t round_ps = banks->banks[banks->slow_bank].round_ps;
    const Led *led = panel->leds;
    char name[PANEL_NAME_SIZE];
    while (led->common != (int)banks->slow_bank)
        led++;
    checks->slow_count = banks->slow_count;
    panel_common_name(panel, led->common, name);
    record_finding(&checks->parts[led->part], FINDING_FLICKER,
                   (Spot){t_ps - round_ps, t_ps, .part = led->part}, (double)round_ps,
                   "the LEDs on %s get their turn only every %s (%.0f Hz); under 50 Hz the eye "
                   "sees them flicker",
                   name, time_label(round_ps).text, PS_PER_S / (double)round_ps);
}

/* A part's load changes when it is `written` to, or with a common that it has LEDs on. */
static void follow_load(Checks *checks, int64_t t_ps, const Checker *written) {
    const Exposure *exposure = &checks->simulation->exposure;
    uint64_t changed = 0;
    check_flicker(checks, t_ps);
    for (size_t i = 0; i < checks->simulation->config->panel.common_count; i++) {
        changed |= (uint64_t)(checks->bank_states[i] != exposure->banks.banks[i].state) << i;
        checks->bank_states[i] = exposure->banks.banks[i].state;
    }
    FOR_EACH_CHECKER (checker, checks) {
        if (checker != written && !(checker->load.commons & changed))
            continue;
        dark_follow(checker, exposure, t_ps);
        if (checker->config->circuit_given)
            electrical_follow(checker, exposure,
                              checker == written ? checker_here(checker)
                                                 : (Spot){t_ps, t_ps, .part = checker->index});
    }
}

static void on_switch(void *context, int64_t t_ps) {
    Checks *checks = context;
    follow_load(checks, t_ps, NULL);
    if (!checks->simulation->config->brt_wires)
        return;
    FOR_EACH_CHECKER (checker, checks) {
        brt_follow(checker, &checks->simulation->exposure, t_ps);
    }
}

static void on_event(void *context, const Event *event) {
    Checks *checks = context;
    Checker *checker = &checks->parts[event->part];
    if (checker->is_adrift)
        return;
    if (event->chip.completed) {
        log_keys(&checker->keys, device_reply(&checker->part->device), event->t_ps);
        follow_load(checks, event->t_ps, checker);
    }
    checker->watcher->event(checker, &event->chip);
}

static void on_shown(void *context, const Shown *shown) {
    Checks *checks = context;
    expect_change(&checks->expectations, shown->since_ps, &shown->leds);
    follow_load(checks, shown->since_ps, NULL);
}

static void fill_excerpts(Checker *checker, const Step *steps, size_t count) {
    for (CheckId id = 0; id < CHECK_COUNT; id++)
        excerpt_fill(check_is_rule(id) ? &checker->rules[id].excerpt
                                       : &checker->findings[id].excerpt,
                     &checker->recent, steps, count);
}

static bool after_batch(void *context, const Step *steps, size_t count, Error *error) {
    (void)steps, (void)count, (void)error;
    Checks *checks = context;
    FOR_EACH_CHECKER (checker, checks) {
        const PartBatch *batch = &checks->simulation->batches[checker->index];
        checker->edges.step = &checker->part->pins; /* the batch is going */
        if (checks->options.skips_excerpts)
            continue;
        fill_excerpts(checker, batch->steps, batch->count);
        glitch_scan(checker, batch->steps, batch->count);
        recent_add(&checker->recent, batch->steps, batch->count);
    }
    return true;
}

/* A limit that the user gives goes to each part that has the rule. Returns those rules. */
static unsigned set_limits(Checker *checker) {
    const CheckOptions *options = checker->options;
    const Limits *limits = &checker->config->panel.parts[checker->index].limits;
    unsigned rules = 0;
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        RuleRecord *record = &checker->rules[rule];
        bool is_given = options->limit_given[rule] &&
                        (rule < RULE_ENABLE_SETUP || checker->chip->limit_ps[rule]);
        int64_t limit_ps = is_given ? options->limit_ps[rule] : limits->timing_ps[rule];
        rules |= (unsigned)is_given << rule;
        record->applies = limit_ps || is_given;
        record->limit_ps = limit_ps + llround((double)limit_ps * options->margin);
        rule_set_thresholds(record, checker->resolution);
    }
    return rules;
}

static bool add_checkers(Checks *checks, const char *const *origins, Error *error) {
    const BoardConfig *config = checks->simulation->config;
    unsigned limited = 0;
    checks->part_count = config->panel.part_count;
    for (unsigned i = 0; i < checks->part_count; i++) {
        const Chip *chip = config->panel.parts[i].chip;
        checks->parts[i] = (Checker){config,
                                     i,
                                     &checks->simulation->board.parts[i],
                                     chip,
                                     WATCHERS[chip->design],
                                     &checks->options,
                                     .origins = origins};
        limited |= set_limits(&checks->parts[i]);
    }
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        if (checks->options.limit_given[rule] && !bit_of(limited, rule))
            return fail_asking(error, "limit", "--limit: the %s has no rule %s",
                               checks->parts[0].chip->label, rule_name(rule));
    return true;
}

bool checks_attach(Checks *checks, Simulation *simulation, const CheckOptions *options,
                   const char *const *origins, Error *error) {
    checks->simulation = simulation;
    checks->options = *options;
    checks->expectations.simulation = simulation;
    checks->expectations.is_untimed = simulation->config->times == TIMES_INVENTED;
    for (size_t i = 0; i < options->expected_count; i++) {
        if (!expect_add(&checks->expectations, options->expected[i], error)) {
            error_prefix(error, "--expect %s", options->expected[i]);
            return false;
        }
    }
    LedSet dark = config_dark_leds(simulation->config);
    simulation_observe(
        simulation,
        (Observer){checks,
                   .needs_exposure = simulation->config->circuit_given || led_set_count(&dark) ||
                                     simulation->config->brt_wires,
                   .on_start = on_start, .on_steps = on_steps, .on_event = on_event,
                   .on_switch = on_switch,
                   .on_shown = options->expected_count || simulation->config->panel.common_count
                                   ? on_shown
                                   : NULL,
                   .after_batch = after_batch});
    return add_checkers(checks, origins, error);
}

void checks_set_resolution(Checks *checks, Resolution resolution) {
    bool same = memcmp(&checks->resolution.period, &resolution.period, sizeof(Period)) == 0 &&
                checks->resolution.times == resolution.times &&
                checks->resolution.rounding_ps == resolution.rounding_ps;
    checks->resolution = resolution;
    FOR_EACH_CHECKER (checker, checks) {
        checker->resolution = resolution;
        for (Rule rule = 0; !same && rule < RULE_COUNT; rule++)
            rule_set_thresholds(&checker->rules[rule], resolution);
    }
}

/* Lists the mapped pins that never moved ("CLK stays high"), or else those that did. An EN that
 * stays low, power or BRT that stays on and a silent DOUT are as they should be, and are left out.
 */
static Error list_pins(const Checker *checker, bool moved) {
    uint32_t levels = checker->edges.levels;
    uint32_t at_rest = DOUT_BIT | (levels & (VDD_BIT | BRT_BIT)) | (~levels & RESET_BIT) |
                       (checker->watcher->has_strobe ? 0 : ~levels & SELECT_BIT);
    Error list = {""};
    for (uint32_t pins = checker->config->parts[checker->index].mapped_pins; pins;
         pins &= pins - 1) {
        Pin pin = (Pin)lowest_bit(pins);
        uint64_t edges = checker->pin_edges[pin];
        const char *comma = list.message[0] ? ", " : "", *name = chip_pin_label(checker->chip, pin);
        if (moved && edges)
            error_append(&list, "%s%s has %" PRIu64 " edge%s", comma, name, edges, plural(edges));
        else if (!moved && !edges && !bit_of(at_rest, pin))
            error_append(&list, "%s%s stays %s", comma, name, bit_of(levels, pin) ? "high" : "low");
    }
    return list;
}

static void record_no_traffic(Checker *checker) {
    Error still = list_pins(checker, false);
    record_finding(checker, FINDING_NO_TRAFFIC, (Spot){NO_TIME, NO_TIME, .part = checker->index}, 0,
                   "%s%snothing was sent to this part, so it was not checked", still.message,
                   still.message[0] ? ": " : "");
}

void checks_finish(Checks *checks) {
    Error silence;
    if (!checks->simulation->started)
        return;
    FOR_EACH_CHECKER (checker, checks) {
        if (checker->is_adrift)
            record_gap(checker, checks->simulation->now_ps);
        timing_end_contention(checker, checks->simulation->now_ps);
        electrical_finish(checker);
        if (checker->config->brt_wires)
            brt_finish(checker, &checks->simulation->exposure, checks->simulation->now_ps);
        inputs_finish(checker);
        checker->watcher->finish(checker, checks->simulation->now_ps);
        if (!checker->has_traffic && checks_saw_traffic(checks, &silence))
            record_no_traffic(checker);
        fill_excerpts(checker, checker->recent.steps, 0);
    }
    expect_finish(&checks->expectations, checks->simulation->now_ps);
}

bool checks_saw_traffic(const Checks *checks, Error *error) {
    const Checker *checker = checks->parts;
    for (size_t i = 0; i < checks->part_count; i++)
        if (checker[i].has_traffic)
            return true;
    Error still = list_pins(checker, false), moving = list_pins(checker, true);
    error_set(error, "%s%sno %s traffic, so nothing was checked%s%s", still.message,
              still.message[0] ? ": " : "", checker->chip->label, moving.message[0] ? "; " : "",
              moving.message);
    if (checker->is_adrift)
        error_append(error, "\nthe framing was not found again after a gap in the capture");
    if (checks->why_silent.message[0]) {
        error_append(error, "%s", checks->why_silent.message);
        error_copy_remedies(error, &checks->why_silent);
        return false;
    }
    error_append(error, "\n%s; check",
                 still.message[0] && checks->options.is_capture
                     ? "look for " STILL_LINE_CAUSES
                     : design_of(checker->chip)->how_traffic_starts);
    error_append_option(error, "map", NULL);
    error_append(error, " and");
    error_append_option(error, "invert", NULL);
    return false;
}
