#include "sim/board/simulation.h"

#include <assert.h>

#include "sim/board/marks.h"

#define FOR_EACH_OBSERVER(observer, simulation)                                                    \
    for (const Observer *(observer) = (simulation)->observers;                                     \
         (observer) < (simulation)->observers + (simulation)->observer_count; (observer)++)

/* The board is bare, so its exposure knows nothing of the banks of a guess. */
static void keep_afterglow(Simulation *simulation) {
    const Shown *shown = &simulation->exposure.pictures.shown;
    panel_follow_leds(simulation->guess, &simulation->config->panel, &simulation->told.leds,
                      &simulation->afterglow);
    if (shown->since_ps - simulation->told.since_ps > EYE_PS)
        simulation->afterglow = (LedSet){{0}};
    simulation->told = *shown;
}

static void tell_shown(void *context) {
    Simulation *simulation = context;
    if (simulation->guess && simulation->guess->common_count)
        keep_afterglow(simulation);
    FOR_EACH_OBSERVER (observer, simulation) {
        if (observer->on_shown)
            observer->on_shown(observer->context, &simulation->exposure.pictures.shown);
    }
}

static void tell_switch(void *context, int64_t t_ps) {
    const Simulation *simulation = context;
    FOR_EACH_OBSERVER (observer, simulation) {
        if (observer->on_switch)
            observer->on_switch(observer->context, t_ps);
    }
}

void simulation_init(Simulation *simulation, const BoardConfig *config) {
    memset(simulation, 0, offsetof(Simulation, board.parts));
    simulation->config = simulation->board.config = simulation->exposure.config = config;
    simulation->exposure.on_shown = tell_shown;
    simulation->exposure.on_switch = tell_switch;
    simulation->exposure.context = simulation;
    simulation->exposure.pictures = (Pictures){0};
}

void simulation_release(Simulation *simulation) {
    board_close(&simulation->board);
}

void simulation_observe(Simulation *simulation, Observer observer) {
    assert(simulation->observer_count < MAX_OBSERVERS);
    simulation->observers[simulation->observer_count++] = observer;
    simulation->has_exposure |= observer.needs_exposure || observer.on_shown;
}

static bool start(Simulation *simulation, const Step *first, Error *error) {
    Board *board = &simulation->board;
    if (!board_open(board, simulation->config, first, error))
        return false;
    simulation->started = true;
    simulation->start_ps = first->t_ps;
    for (size_t i = 0; i < board->part_count; i++)
        simulation->batches[i] = (PartBatch){.steps = &board->parts[i].pins, .count = 1};
    exposure_start(&simulation->exposure, board, first);
    FOR_EACH_OBSERVER (observer, simulation) {
        if (observer->on_start && !observer->on_start(observer->context, first, error))
            return false;
    }
    return true;
}

/* Whether the wires are a lone chip's pins already. */
static bool is_direct(const BoardConfig *config) {
    const PartConfig *part = &config->parts[0];
    bool direct = config->panel.part_count == 1 && config->used_wires == part->mapped_pins;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        direct &= !bit_of(part->mapped_pins, pin) || part->wires[pin] == (int)pin;
    return direct;
}

/* Leaves out the steps that are nothing to this part. */
static void route(Simulation *simulation, unsigned part, const Step *steps, size_t count) {
    const BoardConfig *config = simulation->config;
    uint32_t own = 0;
    size_t kept = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        own |=
            bit_of(config->parts[part].mapped_pins, pin) ? 1U << config->parts[part].wires[pin] : 0;
    const Step *before = &simulation->wires;
    for (const Step *step = steps; step < steps + count; before = step++)
        if (((step->levels ^ before->levels) | (step->marks ^ before->marks)) & own ||
            step->marks & ~config->used_wires & FIRMWARE_FAULTS)
            simulation->routed[part][kept++] = config_route(config, part, step);
    simulation->batches[part] = (PartBatch){.steps = simulation->routed[part], .count = kept};
}

static void run_to_event(Simulation *simulation, unsigned part) {
    PartBatch *batch = &simulation->batches[part];
    batch->next.chip.flags = 0;
    while (batch->taken < batch->count && !batch->next.chip.flags) {
        const Step *steps = batch->steps + batch->taken;
        size_t count = part_run(&simulation->board.parts[part], steps, batch->count - batch->taken,
                                &batch->next.chip);
        batch->taken += count;
        batch->next.t_ps = steps[count - 1].t_ps;
        batch->next.part = part;
        FOR_EACH_OBSERVER (observer, simulation) {
            if (observer->on_steps)
                observer->on_steps(observer->context, part, steps, count);
        }
    }
}

static const Event *earliest_event(const Simulation *simulation) {
    const Event *earliest = NULL;
    for (size_t i = 0; i < simulation->board.part_count; i++) {
        const Event *event = &simulation->batches[i].next;
        if (event->chip.flags && (!earliest || event->t_ps < earliest->t_ps))
            earliest = event;
    }
    return earliest;
}

static void tell_event(Simulation *simulation, const Event *event) {
    if (simulation->has_exposure)
        exposure_follow(&simulation->exposure, &simulation->board, event->part);
    FOR_EACH_OBSERVER (observer, simulation) {
        if (observer->on_event)
            observer->on_event(observer->context, event);
    }
    if (event->chip.completed) {
        simulation->board.parts[event->part].number++;
        simulation->completed++;
        simulation->last_completed = *event;
    }
}

/* Takes in the wires that are commons or BRT, up to this time. Returns the first step after it. */
static const Step *switch_until(Simulation *simulation, const Step *step, const Step *end,
                                int64_t t_ps) {
    const BoardConfig *config = simulation->config;
    uint32_t switched = simulation->has_exposure ? config->brt_wires : 0;
    for (size_t i = 0; i < config->panel.wire_count && simulation->has_exposure; i++)
        switched |= 1U << config->common_wires[i];
    for (; switched && step < end && step->t_ps <= t_ps; step++)
        if ((step->levels ^ simulation->exposure.pictures.wires) & switched)
            exposure_switch(&simulation->exposure, step);
    return step;
}

/* A part looks for a gap only in the first step that it is given, so each step with an x in it
 * starts a batch. */
static size_t steps_before_gap(const Step *steps, size_t count) {
    size_t known = 1;
    while (known < count && !steps[known].marks)
        known++;
    return known;
}

/* Each part runs ahead to its next event, and the earliest of those is told. Returns how many of
 * the steps it took. */
static size_t run_batch(Simulation *simulation, const Step *steps, size_t count) {
    Board *board = &simulation->board;
    bool direct = is_direct(simulation->config) &&
                  simulation->now_ps > simulation->config->parts[0].listens_from_ps;
    board_press_until(board, steps[0].t_ps);
    count =
        steps_before(steps, direct ? count : min_size(count, ROUTED_STEPS), board->next_press_ps);
    if (simulation->config->can_have_gaps && !simulation->has_no_x)
        count = steps_before_gap(steps, count);
    for (unsigned part = 0; part < board->part_count; part++) {
        if (direct)
            simulation->batches[part] = (PartBatch){.steps = steps, .count = count};
        else
            route(simulation, part, steps, count);
        run_to_event(simulation, part);
    }
    const Step *unswitched = steps;
    for (const Event *event; (event = earliest_event(simulation));) {
        if (simulation->config->panel.wire_count || simulation->config->brt_wires)
            unswitched = switch_until(simulation, unswitched, steps + count, event->t_ps);
        tell_event(simulation, event);
        run_to_event(simulation, event->part);
    }
    switch_until(simulation, unswitched, steps + count, INT64_MAX);
    return count;
}

static void pass_time(Simulation *simulation, int64_t t_ps) {
    simulation->now_ps = t_ps;
    if (simulation->has_exposure)
        exposure_pass(&simulation->exposure, t_ps + 1);
}

bool simulation_steps(Simulation *simulation, const Step *steps, size_t count, Error *error) {
    for (size_t size; count; steps += size, count -= size) {
        size = simulation->started ? count : 1;
        FOR_EACH_OBSERVER (observer, simulation) {
            if (observer->before_batch && simulation->started)
                size = observer->before_batch(observer->context, steps, size);
        }
        if (simulation->started)
            size = run_batch(simulation, steps, size);
        else if (!start(simulation, steps, error))
            return false;
        simulation->wires = steps[size - 1];
        pass_time(simulation, simulation->wires.t_ps);
        FOR_EACH_OBSERVER (observer, simulation) {
            if (observer->after_batch &&
                !observer->after_batch(observer->context, steps, size, error))
                return false;
        }
    }
    return board_settled(&simulation->board, error);
}

bool simulation_advance(Simulation *simulation, int64_t t_ps, Error *error) {
    if (!simulation->started)
        return true;
    pass_time(simulation, max_i64(simulation->now_ps, t_ps));
    board_advance(&simulation->board, simulation->now_ps);
    return board_settled(&simulation->board, error);
}

bool simulation_end(Simulation *simulation, int64_t t_ps, Error *error) {
    FOR_EACH_OBSERVER (observer, simulation) {
        if (observer->before_end && !observer->before_end(observer->context, t_ps, error))
            return false;
    }
    if (!simulation_advance(simulation, t_ps, error))
        return false;
    if (simulation->started && simulation->has_exposure)
        exposure_end(&simulation->exposure, simulation->now_ps);
    return true;
}

const Panel *simulation_reading(const Simulation *simulation, LedSet *lit) {
    if (!simulation->guess)
        return &simulation->config->panel;
    const Panel *bare = &simulation->config->panel;
    LedSet seen = simulation->afterglow;
    bool glows = simulation->now_ps - simulation->told.since_ps <= EYE_PS &&
                 panel_follow_leds(simulation->guess, bare, lit, &seen);
    *lit = glows ? seen : panel_leds_like(simulation->guess, bare, lit);
    return simulation->guess;
}
