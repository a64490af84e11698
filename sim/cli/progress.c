#include "sim/cli/progress.h"

#include "base/os/files.h"
#include "base/os/signals.h"
#include "sim/options/console.h"

static void show_notes(Progress *progress) {
    console_notes(progress->stream->name, &progress->stream->notes, &progress->notes_shown);
}

static bool is_endless(const PinStream *stream) {
    return stream->live && !stream->is_firmware;
}

Progress progress_begin(const Options *options, const PinStream *stream) {
    Progress progress = {.options = options, .stream = stream};
    show_notes(&progress);
    return progress;
}

bool progress_go_on(Progress *progress, const Batch *batch) {
    /* Results that stream to the same terminal show the progress themselves. */
    bool streams = (progress->options->verb == VERB_REPLAY || progress->options->all) &&
                   file_is_terminal(stdout);
    console_progress(progress->stream->name, batch->ended || streams ? -1 : batch->progress);
    show_notes(progress);
    if (progress->stream->live)
        fflush(stdout);
    /* Once a stream has ended by itself, a signal can only mean to give up. */
    signals_let_finish(is_endless(progress->stream) &&
                       (!batch->ended || *progress->options->setup.capture.stop));
    return !ferror(stdout);
}

bool progress_was_whole(const Progress *progress, int64_t now_ps, Error *error) {
    return is_endless(progress->stream) || !*progress->options->setup.capture.stop ||
           fail(error, "%s: interrupted at %s, before its end", progress->stream->name,
                instant_label(now_ps).text);
}
