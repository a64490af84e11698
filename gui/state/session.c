#include "gui/state/session.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define LIVE_HISTORY_BYTES ((size_t)128 << 20)

enum { PATIENCE_S = 1 };

void session_lock(Session *session) {
    if (session)
        pthread_mutex_lock(&session->lock);
}

void session_unlock(Session *session) {
    if (session)
        pthread_mutex_unlock(&session->lock);
}

static void destroy(Session *session) {
    run_close(session->run);
    history_free(session->history);
    faults_release(&session->faults);
    pthread_cond_destroy(&session->finishing);
    pthread_mutex_destroy(&session->lock);
    free(session);
}

static void on_occurrence(void *context, const Occurrence *occurrence) {
    Session *session = context;
    session_lock(session);
    faults_add(&session->faults, occurrence);
    session_unlock(session);
}

static Run *open_run(Session *session, Input *input, Error *error) {
    input->setup.panel = input->panel[0] ? input->panel : NULL;
    input->setup.capture.stop = &session->stop;
    input->setup.interactive = true;
    input->checks.on_occurrence = on_occurrence;
    input->checks.context = session;
    return run_open(input->setup.device ? NULL : session->input.path, &input->setup, &input->checks,
                    error);
}

static Family family_of(const Run *run) {
    return run->feed.bench.panel.chip->family;
}

/* The file's own word counts if the user's choices failed on it, or were for the other chip.
 * `chosen` may be NULL; it is returned or closed. */
static Run *second_guess(Session *session, Run *chosen) {
    Error ignored;
    Run *guess =
        chosen && chosen->feed.live ? NULL : open_run(session, &session->no_choices, &ignored);
    if (!guess || (chosen && family_of(chosen) == family_of(guess))) {
        run_close(guess);
        return chosen;
    }
    run_close(chosen);
    notes_add(&guess->feed.notes,
              "the window's panel and options do not suit this file, so it is shown without them");
    return guess;
}

/* A file may take a quarter of the machine's memory. */
static size_t history_bytes(const Run *run) {
    long pages = sysconf(_SC_PHYS_PAGES), page_bytes = sysconf(_SC_PAGESIZE);
    return run->feed.live || pages <= 0 ? LIVE_HISTORY_BYTES
                                        : (size_t)pages / 4 * (size_t)page_bytes;
}

static bool start(Session *session, Error *error) {
    Run *run = open_run(session, &session->input, error);
    if (session->input.may_guess)
        run = second_guess(session, run);
    if (!run)
        return false;
    History *history = history_new(&run->feed.bench, history_bytes(run));
    session_lock(session);
    session->run = run;
    session->history = history;
    session->live = run->feed.live;
    session->revision++;
    session_unlock(session);
    return history || fail_memory(error);
}

static bool publish(Session *session, Error *error) {
    const Chunk *chunk = &session->run->chunk;
    History *history = session->history;
    if (!chunk->count && !chunk->ended && chunk->until_ps <= history->kept.to_ps)
        return true;
    session_lock(session);
    bool ok = history_add(history, chunk->steps, chunk->count, chunk->until_ps, error);
    if (history->has_forgotten)
        faults_forget_before(&session->faults, history->kept.from_ps);
    verdicts_collect(&session->verdicts, session->run);
    session->notes = session->run->feed.notes;
    session->progress = chunk->progress;
    session->revision++;
    session_unlock(session);
    return ok;
}

static void *load(void *context) {
    Session *session = context;
    Error error = {""};
    bool ok = start(session, &error);
    while (ok && !session->run->chunk.ended && !session->stop)
        ok = run_step(session->run, &error) && publish(session, &error);
    session_lock(session);
    session->finished = true;
    session->failed = !ok;
    session->error = error;
    session->revision++;
    bool abandoned = session->abandoned;
    pthread_cond_signal(&session->finishing);
    session_unlock(session);
    if (abandoned)
        destroy(session);
    return NULL;
}

Session *session_open(const Input *input, Error *error) {
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        error_set(error, "out of memory");
        return NULL;
    }
    session->input = *input;
    session->progress = -1;
    pthread_mutex_init(&session->lock, NULL);
    pthread_cond_init(&session->finishing, NULL);
    int result = pthread_create(&session->thread, NULL, load, session);
    if (result == 0)
        return session;
    error_set(error, "cannot start a thread: %s", strerror(result));
    destroy(session);
    return NULL;
}

/* The gates engine can spend minutes on one quiet stretch. Such a thread cleans up by itself. */
void session_close(Session *session) {
    if (!session)
        return;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += PATIENCE_S;
    session->stop = true;
    session_lock(session);
    int result = 0;
    while (!session->finished && result == 0)
        result = pthread_cond_timedwait(&session->finishing, &session->lock, &deadline);
    pthread_t thread = session->thread;
    bool abandoned = session->abandoned = !session->finished;
    session_unlock(session);
    if (abandoned) {
        pthread_detach(thread);
        return;
    }
    pthread_join(thread, NULL);
    destroy(session);
}

void session_press(const Session *session, uint64_t keys) {
    if (session->run && !session->finished)
        launch_press(session->run->feed.intake.capture, keys);
}
