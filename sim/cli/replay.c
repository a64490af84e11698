/* segsim replay */
#include <stdlib.h>

#include "sim/cli/console.h"
#include "sim/cli/pass.h"
#include "sim/cli/verbs.h"
#include "sim/report/events_json.h"
#include "sim/report/timeline.h"
#include "sim/report/words.h"
#include "sim/run.h"

/* A dark display should not be left unexplained. */
static void explain_darkness(const Run *run) {
    const Replay *replay = &run->replay;
    const Registers *regs = &replay->rig.device.pt6961.regs;
    const Chip *chip = replay->bench->panel.chip;
    Notes notes = {0};
    if (replay->number == 1)
        notes_warn(&notes, "no whole %s for the %s is on these pins; `segsim check` says more",
                   unit_word(chip), chip->label);
    else if (chip->family == FAMILY_PT6961 && regs->written && !regs->on &&
             !run->feed.setup->running)
        notes_add(
            &notes,
            "the display ends off; if the capture began after the set-up, give --start running");
    console_notes(run->feed.name, &notes, &(size_t){0});
}

static bool play(Run *run, const Options *options, EventsJson *events, Error *error) {
    Timeline timeline = {.changed_ps = NO_TIME};
    if (options->json)
        events_json_attach(events, &run->replay, stdout);
    else
        timeline_attach(&timeline, &run->replay, console_terminal(stdout), options->verbose);
    Pass pass = pass_begin(options, &run->feed);
    while (!run->chunk.ended) {
        if (!run_step(run, error))
            return false;
        if (run->chunk.idle)
            timeline_flush(&timeline);
        if (!pass_go_on(&pass, &run->chunk))
            return true;
    }
    if (!options->json)
        timeline_end(&timeline);
    else if (!events_json_end(events, error))
        return false;
    explain_darkness(run);
    return console_pipe_closed() || pass_was_whole(&pass, run->replay.now_ps, error);
}

int replay_main(Options *options) {
    Error error;
    EventsJson *events = malloc(sizeof *events);
    Run *run = events || fail_memory(&error)
                   ? run_open(options->paths[0], &options->setup, NULL, &error)
                   : NULL;
    bool ok = run && play(run, options, events, &error);
    run_close(run);
    free(events);
    return ok ? STATUS_FINE : console_error(&error);
}
