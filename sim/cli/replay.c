#include "sim/cli/replay.h"

#include <stdlib.h>

#include "base/os/signals.h"
#include "sim/cli/causes.h"
#include "sim/cli/progress.h"
#include "sim/options/console.h"
#include "sim/report/events_json.h"
#include "sim/report/events_text.h"
#include "sim/report/words.h"
#include "sim/session/session.h"

/* A dark display should not be left unexplained. */
static void explain_darkness(const Session *session) {
    const Simulation *simulation = &session->simulation;
    const Pulses *pulses = &simulation->exposure.meters[0].pulses;
    const Chip *chip = simulation->config->panel.parts[0].chip;
    Notes notes = {0};
    const char *why = session->checks.why_silent.message;
    if (!simulation->completed)
        notes_warn(&notes, "no whole %s for the %s is on these pins%s", design_of(chip)->unit,
                   chip->label, *why ? "" : "; `segsim check` says more");
    else if (pulses->period_ps > 0 && !pulses->sixteenths)
        notes_add(&notes, "the display ends off; `segsim check` says whether that is a fault");
    for (Span rest = span_of(why), line;
         !simulation->completed && span_next_line(&rest, true, &line);)
        if (span_size(line))
            notes_add(&notes, "%.*s", (int)span_size(line), line.at);
    console_notes(session->stream->name, &notes, &(size_t){0});
}

static bool play(Session *session, const Options *options, EventsJson *events, Error *error) {
    static Diagnostics diagnostics;
    EventsText timeline = {.held.since_ps = NO_TIME};
    if (options->json)
        events_json_attach(events, &session->simulation, stdout);
    else
        events_text_attach(&timeline, &session->simulation, console_terminal(stdout),
                           options->setup.explains);
    Progress progress = progress_begin(options, session->stream);
    while (!session->batch.ended) {
        if (!session_step(session, error))
            return false;
        if (session->batch.idle) /* a driver may leave its transfer open until the next */
            exposure_flush(&session->simulation.exposure);
        events_text_flush(&timeline);
        if (session->line.size && options->json)
            events_json_serial(events, &session->line);
        else if (session->line.size)
            events_text_serial(&timeline, &session->line);
        if (!progress_go_on(&progress, &session->batch))
            return true;
    }
    if (!(options->json ? events_json_end(events, error) : events_text_end(&timeline, error)))
        return false;
    diagnose(&session->checks, &diagnostics);
    causes_warn(session->stream->name, &diagnostics);
    explain_darkness(session);
    return signals_pipe_closed() ||
           progress_was_whole(&progress, session->simulation.now_ps, error);
}

int replay_main(Options *options) {
    Error error;
    options->setup.guess_use = GUESS_BESIDE;
    EventsJson *events = allocate(sizeof *events, &error);
    Session *session =
        events ? session_open(options->paths[0], &options->setup, &options->checks, &error) : NULL;
    bool ok = session && play(session, options, events, &error);
    session_close(session);
    free(events);
    return ok ? STATUS_FINE : console_refusal(&error, options, NULL);
}
