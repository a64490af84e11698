/* segsim-view, to which `segsim view` hands over. */
#include <stdlib.h>
#include <string.h>

#include "base/os/files.h"
#include "base/os/signals.h"
#include "gui/loop.h"
#include "gui/state/recent.h"
#include "sim/options/console.h"
#include "sim/options/help.h"
#include "sim/options/options.h"
#include "sim/options/parse.h"

/* Those that were installed with the program, or else those of the source that it was built in. */
static void find_examples(char folder[PATH_MAX]) {
    static const char *const places[] = {INSTALLED_EXAMPLES, "../../examples"};
    char *base = SDL_GetBasePath(), path[PATH_MAX];
    for (size_t i = 0; base && !folder[0] && i < COUNT_OF(places); i++) {
        snprintf(path, sizeof path, "%s%s/counter.vcd", base, places[i]);
        if (path_resolve(path, folder))
            *strrchr(folder, '/') = '\0';
        else
            folder[0] = '\0';
    }
    SDL_free(base);
}

/* The status is that of bad input if the window ends on a capture that it could not read. */
static int show(Window *window, const Options *options, const Input *input) {
    static Viewer viewer;
    Error error;
    viewer_init(
        &viewer, input,
        (Wishes){.at_ps = options->at_ps, .speed = options->speed, .paused = options->paused});
    viewer.added.wanted = options->nets;
    find_examples(viewer.examples);
    recent_default_file(viewer.recent_file);
    viewer.flat = options->flat;
    if (options->exposure_ps != NO_TIME) {
        viewer.exposure_ps = options->exposure_ps;
        viewer.lighting = LIGHTING_EXPOSED;
    }
    int status = loop_run(window, &viewer, &error) ? STATUS_FINE : console_error(&error);
    if (viewer.loader && !viewer.timeline.growing && viewer.loader->failed)
        status = STATUS_BAD_INPUT;
    viewer_release(&viewer);
    return status;
}

int main(int argc, char **argv) {
    static Options options;
    static Input input;
    Window window;
    Error error;
    setvbuf(stderr, NULL, _IOLBF, 0);
    signals_ignore_closed_pipes(); /* a closed stderr must not close the window */
    if (!options_parse(&options, VERB_VIEW, argc, argv, &error))
        return console_error(&error);
    if (options.help) {
        options_help(stdout, VERB_VIEW);
        return STATUS_FINE;
    }
    console_notes(NULL, &options.notes, &(size_t){0});
    if (!input_from_arguments(&input, &options, &error))
        return console_error(&error);
    int status = window_open(&window, options.width, &error) ? show(&window, &options, &input)
                                                             : console_error(&error);
    window_close(&window);
    return status;
}
