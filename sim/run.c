#include "sim/run.h"

#include <stdlib.h>

Run *run_open(const char *path, const Setup *setup, const CheckOptions *checks, Error *error) {
    Run *run = calloc(1, sizeof *run);
    if (!run) {
        error_set(error, "out of memory");
        return NULL;
    }
    run->checking = checks != NULL;
    if (feed_open(&run->feed, path, setup, error)) {
        replay_init(&run->replay, &run->feed.bench);
        if (!checks || checker_attach(&run->checker, &run->replay, checks, error)) {
            run->checker.origins = run->feed.intake.capture->origins;
            return run;
        }
    }
    run_close(run);
    return NULL;
}

void run_close(Run *run) {
    if (!run)
        return;
    replay_release(&run->replay);
    feed_close(&run->feed);
    free(run);
}

static void finish_checks(Run *run) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const Slicer *slicer = feed_slicer(&run->feed, pin);
        if (slicer)
            checker_add_volts(&run->checker, pin, slicer);
    }
    checker_finish(&run->checker);
}

bool run_step(Run *run, Error *error) {
    Chunk *chunk = &run->chunk;
    if (!feed_read(&run->feed, chunk, error))
        return false;
    if (run->checking)
        checker_set_resolution(&run->checker, chunk->resolution);
    if (!replay_steps(&run->replay, chunk->steps, chunk->count, error))
        return false;
    if (!chunk->ended)
        return true;
    if (!replay_advance(&run->replay, chunk->until_ps, error))
        return false;
    feed_finish(&run->feed);
    if (run->checking)
        finish_checks(run);
    return true;
}
