#include "sim/cli/pass.h"

#include <unistd.h>

#include "sim/cli/console.h"

static void show_notes(Pass *pass) {
    console_notes(pass->feed->name, &pass->feed->notes, &pass->notes_shown);
}

Pass pass_begin(const Options *options, const Feed *feed) {
    Pass pass = {.options = options, .feed = feed};
    show_notes(&pass);
    return pass;
}

bool pass_go_on(Pass *pass, const Chunk *chunk) {
    /* Results that stream to the same terminal show the progress themselves. */
    bool streams =
        (pass->options->verb == VERB_REPLAY || pass->options->all) && isatty(STDOUT_FILENO);
    console_progress(pass->feed->name, chunk->ended || streams ? -1 : chunk->progress);
    show_notes(pass);
    if (pass->feed->live)
        fflush(stdout);
    return !ferror(stdout);
}

bool pass_was_whole(const Pass *pass, int64_t now_ps, Error *error) {
    bool endless = pass->feed->live && !pass->feed->launch.is_firmware;
    return endless || !*pass->options->setup.capture.stop ||
           fail(error, "%s: interrupted at %s, before its end", pass->feed->name,
                instant_label(now_ps).text);
}
