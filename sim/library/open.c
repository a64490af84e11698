/* Opening, setting up and closing. */
#include <stdio.h>
#include <stdlib.h>

#include "base/os/thread.h"
#include "base/text.h"
#include "panels/open.h"
#include "sim/library/lines.h"

const char *segsim_version(void) {
    return SEGSIM_VERSION;
}

static bool attach(Segsim *sim) {
    simulation_init(&sim->simulation, &sim->config);
    simulation_observe(&sim->simulation, (Observer){.needs_exposure = true});
    return checks_attach(&sim->checks, &sim->simulation, &sim->options, NULL, &sim->error);
}

/* Every parse by cJSON writes to a global of its own, and to that of localeconv(). */
static bool open_panel_in_turn(Panel *panel, const char *name, Error *error) {
    static Lock lock = LOCK_FREE;
    lock_take(&lock);
    bool ok = panel_open(panel, name, error);
    lock_give(&lock);
    return ok;
}

static bool set_up(Segsim *sim, const char *name, int copies) {
    BoardConfig *config = &sim->config;
    if (!name)
        return fail(&sim->error, "no panel is named");
    if (chip_find(name))
        panel_bare(&config->panel, chip_find(name));
    else if (!open_panel_in_turn(&config->panel, name, &sim->error))
        return false;
    if (copies < 1)
        return fail(&sim->error, "a board needs at least 1 copy of its panel, not %d", copies);
    if (copies > 1 && !panel_repeat(&config->panel, (size_t)copies, &sim->error))
        return false;
    config_init(config);
    sim->is_recording = sim->options.skips_excerpts = true;
    return lines_open(sim) && attach(sim);
}

Segsim *segsim_open(const char *panel, char *error, size_t error_size) {
    return segsim_open_repeated(panel, 1, error, error_size);
}

Segsim *segsim_open_repeated(const char *panel, int copies, char *error, size_t error_size) {
    Segsim *sim = calloc(1, sizeof *sim);
    bool ok = sim && set_up(sim, panel, copies);
    if (error)
        snprintf(error, error_size, "%s", sim ? sim->error.message : "out of memory");
    if (ok)
        return sim;
    segsim_close(sim);
    return NULL;
}

void segsim_close(Segsim *sim) {
    if (!sim)
        return;
    simulation_release(&sim->simulation);
    free(sim->steps);
    free(sim);
}

const char *segsim_error(const Segsim *sim) {
    return sim ? sim->error.message : "the handle is NULL";
}

int segsim_find_part(Segsim *sim, const char *name) {
    if (!sim)
        return -1;
    const Panel *panel = &sim->config.panel;
    name = name ? name : "";
    for (unsigned i = 0; i < panel->part_count; i++)
        if (span_is(span_of(name), panel_part_label(panel, i).text))
            return (int)i + 1;
    error_set(&sim->error, "the board has no part \"%s\"; it has", name);
    for (unsigned i = 0; i < panel->part_count; i++)
        error_append(&sim->error, " %s", panel_part_label(panel, i).text);
    return handle_status(sim, false);
}

static bool is_unstarted(Segsim *sim, const char *function) {
    return !sim->simulation.started ||
           fail(&sim->error, "%s() must come before any wait or query", function);
}

int segsim_use_gates(Segsim *sim) {
    if (!sim || handle_status(sim, is_unstarted(sim, __func__)) != 0)
        return -1;
    for (size_t i = 0; i < sim->config.panel.part_count; i++)
        sim->config.parts[i].device.engine = ENGINE_GATES;
    return 0;
}

int segsim_set_logic_v(Segsim *sim, double high_v) {
    if (!sim || handle_status(sim, is_unstarted(sim, __func__)) != 0)
        return -1;
    if (!(high_v > 0 && high_v <= 100))
        return handle_status(
            sim, fail(&sim->error, "a high level must be over 0 and up to 100 V, not %g", high_v));
    sim->config.logic_v = high_v;
    return 0;
}

static bool has_rule(const Panel *panel, Rule rule) {
    bool found = false;
    for (size_t i = 0; i < panel->part_count; i++)
        found |= panel->parts[i].limits.timing_ps[rule] != 0;
    return found;
}

static bool set_limit(Segsim *sim, const char *name, double limit_ns) {
    const Panel *panel = &sim->config.panel;
    Rule rule = name ? rule_find(name) : RULE_COUNT;
    if (rule == RULE_COUNT || !has_rule(panel, rule)) {
        error_set(&sim->error, "the %s has no rule \"%s\"; it has",
                  panel->part_count > 1 ? "board" : panel->parts[0].chip->label, name ? name : "");
        for (rule = 0; rule < RULE_COUNT; rule++)
            if (has_rule(panel, rule))
                error_append(&sim->error, " %s", rule_name(rule));
        return false;
    }
    if (!(limit_ns >= 0 && limit_ns * PS_PER_NS <= PS_PER_S))
        return fail(&sim->error, "a limit must be from 0 to 1 s, not %g ns", limit_ns);
    sim->options.limit_given[rule] = true;
    sim->options.limit_ps[rule] = llround(limit_ns * PS_PER_NS);
    return attach(sim);
}

int segsim_set_limit_ns(Segsim *sim, const char *rule, double limit_ns) {
    return sim ? handle_status(sim, is_unstarted(sim, __func__) && set_limit(sim, rule, limit_ns))
               : -1;
}
