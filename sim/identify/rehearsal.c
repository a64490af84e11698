#include "sim/identify/rehearsal.h"

#include <stdlib.h>

#include "sim/check/checks.h"
#include "sim/identify/guesser.h"

typedef struct {
    Simulation simulation;
    Guesser guesser;
    Checks checks;
    Router router;
    Batch batch;
} Stage;

static bool play(Stage *stage, const Plan *plan, const Stretch *stretch, Error *error) {
    Batch *batch = &stage->batch;
    simulation_init(&stage->simulation, &plan->config);
    guesser_attach(&stage->guesser, &stage->simulation, false);
    router_init(&stage->router, plan, true);
    bool ok = checks_attach(&stage->checks, &stage->simulation,
                            &(CheckOptions){.skips_excerpts = true}, NULL, error);
    checks_set_resolution(&stage->checks, plan->resolution);
    for (size_t first = 0; ok && first < stretch->count; first += BATCH_STEPS) {
        batch->count = min_size(stretch->count - first, BATCH_STEPS);
        memcpy(batch->steps, stretch->steps + first, batch->count * sizeof(Step));
        router_run(&stage->router, batch);
        ok = simulation_steps(&stage->simulation, batch->steps, batch->count, error);
    }
    return ok;
}

Rehearsal rehearse(const Plan *plan, const Stretch *stretch) {
    Rehearsal rehearsal = {0};
    Error ignored;
    Stage *stage = allocate(sizeof *stage, &ignored);
    if (!stage)
        return rehearsal;
    if (play(stage, plan, stretch, &ignored)) {
        FOR_EACH_CHECKER (checker, &stage->checks) {
            for (Rule rule = 0; rule < RULE_COUNT; rule++)
                rehearsal.breaks_limit |= checker->rules[rule].violated.count > 0;
        }
        if (!plan->config.panel.bare)
            guesser_read(&stage->guesser, &plan->config.panel, rehearsal.text);
        else if (guesser_guess(&stage->guesser))
            guesser_read(&stage->guesser, &stage->guesser.panel, rehearsal.text);
    }
    simulation_release(&stage->simulation);
    free(stage);
    return rehearsal;
}
