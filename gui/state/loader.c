#include "gui/state/loader.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/os/program.h"

#define LIVE_HISTORY_BYTES ((size_t)128 << 20)

enum { PATIENCE_S = 1 };

void loader_lock(Loader *loader) {
    if (loader)
        lock_take(&loader->lock);
}

void loader_unlock(Loader *loader) {
    if (loader)
        lock_give(&loader->lock);
}

static void destroy(Loader *loader) {
    session_close(loader->session);
    history_free(loader->history);
    faults_release(&loader->faults);
    free(loader);
}

static void on_occurrence(void *context, const Occurrence *occurrence) {
    Loader *loader = context;
    loader_lock(loader);
    faults_add(&loader->faults, occurrence);
    loader_unlock(loader);
}

static Session *open_run(Loader *loader, Input *input, Error *error) {
    input->setup.panel = input->panel[0] ? input->panel : NULL;
    input->setup.capture.stop = &loader->stop;
    input->setup.interactive = true;
    input->setup.guess_use = GUESS_AS_PANEL;
    input->checks.on_occurrence = on_occurrence;
    input->checks.context = loader;
    if (input_is_bench(&loader->input))
        return session_open_driven(&input->setup, &input->checks, error);
    return session_open(input->setup.device ? NULL : loader->input.path, &input->setup,
                        &input->checks, error);
}

static uint32_t designs_in(const Session *session) {
    const Panel *panel = &session->stream->config.panel;
    uint32_t designs = 0;
    for (size_t i = 0; i < panel->part_count; i++)
        designs |= 1U << panel->parts[i].chip->design;
    return designs;
}

/* The file's own word counts if the user's choices failed on it, or were for other chips.
 * `chosen` may be NULL; it is returned or closed. */
static Session *second_guess(Loader *loader, Session *chosen) {
    Error ignored;
    Session *guess =
        chosen && chosen->stream->live ? NULL : open_run(loader, &loader->no_choices, &ignored);
    if (!guess || (chosen && (designs_in(chosen) & designs_in(guess)))) {
        session_close(guess);
        return chosen;
    }
    session_close(chosen);
    notes_add(&guess->stream->notes,
              "the window's panel and options do not suit this file, so it is shown without them");
    return guess;
}

/* A file may take a quarter of the machine's memory. */
static size_t history_bytes(const Session *session) {
    size_t all = machine_memory_bytes();
    return session->stream->live || !all ? LIVE_HISTORY_BYTES : all / 4;
}

static bool start(Loader *loader, Error *error) {
    Session *session = open_run(loader, &loader->input, error);
    if (loader->input.may_guess && !input_is_bench(&loader->input))
        session = second_guess(loader, session);
    if (!session)
        return false;
    History *history =
        history_new(&session->simulation, history_bytes(session), &loader->lock, error);
    loader_lock(loader);
    loader->session = session;
    loader->history = history;
    loader->live = session->stream->live;
    loader->is_unsuited = session->options == &loader->no_choices.setup;
    loader->revision++;
    loader_unlock(loader);
    return history != NULL;
}

static void publish(Loader *loader) {
    const Batch *batch = &loader->session->batch;
    History *history = loader->history;
    const SerialLine *line = &loader->session->line;
    if (!batch->count && !batch->ended && !line->size && batch->until_ps <= history->kept.to_ps)
        return;
    loader_lock(loader);
    if (history->step_count)
        history_extend(history, batch->until_ps);
    if (history->has_forgotten)
        faults_forget_before(&loader->faults, history->kept.from_ps);
    verdicts_collect(&loader->verdicts, &loader->silence, loader->session);
    loader->notes = loader->session->stream->notes;
    if (line->size)
        loader->serial[loader->serial_count++ % KEPT_SERIAL_LINES] = *line;
    loader->progress = batch->progress;
    loader->resolution = batch->resolution;
    loader->revision++;
    loader_unlock(loader);
}

static void *load(void *context) {
    Loader *loader = context;
    Error error = {""};
    bool ok = start(loader, &error);
    while (ok && !loader->session->batch.ended && !loader->stop)
        if ((ok = session_step(loader->session, &error)))
            publish(loader);
    loader_lock(loader);
    loader->finished = true;
    loader->failed = !ok;
    loader->error = error;
    loader->revision++;
    bool abandoned = loader->abandoned;
    lock_signal(&loader->lock);
    loader_unlock(loader);
    if (abandoned)
        destroy(loader);
    return NULL;
}

Loader *loader_open(const Input *input, Error *error) {
    Loader *loader = calloc(1, sizeof *loader);
    if (!loader) {
        error_set(error, "out of memory");
        return NULL;
    }
    loader->input = *input;
    input_reread(&loader->input);
    loader->progress = -1;
    loader->lock = (Lock)LOCK_FREE;
    if (input_is_bench(&loader->input)) {
        loader->finished = loader->failed = !start(loader, &loader->error);
        loader->revision++;
        return loader;
    }
    if (thread_start(&loader->thread, load, loader))
        return loader;
    error_set(error, "cannot start a thread: %s", strerror(errno));
    destroy(loader);
    return NULL;
}

/* The gates engine can spend minutes on one quiet stretch. Such a thread cleans up by itself. */
void loader_close(Loader *loader) {
    if (!loader)
        return;
    if (input_is_bench(&loader->input)) {
        destroy(loader);
        return;
    }
    loader->stop = true;
    loader_lock(loader);
    Thread thread = loader->thread;
    bool abandoned = loader->abandoned =
        !lock_wait_for(&loader->lock, &loader->finished, PATIENCE_S);
    loader_unlock(loader);
    if (abandoned) {
        thread_abandon(thread);
        return;
    }
    thread_join(thread);
    destroy(loader);
}

void loader_play(Loader *loader, const Step *steps, size_t count, int64_t until_ps) {
    Session *session = loader->session;
    loader->finished = loader->failed =
        !simulation_steps(&session->simulation, steps, count, &loader->error) ||
        !simulation_advance(&session->simulation, until_ps, &loader->error);
    session->batch.count = 1; /* there is news, though the steps did not come by the batch */
    session->batch.until_ps = until_ps;
    publish(loader);
}

void loader_press(const Loader *loader, unsigned part, uint64_t keys) {
    if (loader->session && loader->session->stream->capture && !loader->finished)
        launch_press(loader->session->stream->capture, part, keys);
}
