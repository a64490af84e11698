/* segsim: picks the verb. */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "base/os/atomic_file.h"
#include "base/os/files.h"
#include "base/os/program.h"
#include "base/os/signals.h"
#include "base/suggest.h"
#include "sim/cli/check.h"
#include "sim/cli/info.h"
#include "sim/cli/learn.h"
#include "sim/cli/netlist.h"
#include "sim/cli/panels.h"
#include "sim/cli/render.h"
#include "sim/cli/replay.h"
#include "sim/cli/send.h"
#include "sim/cli/wave.h"
#include "sim/options/console.h"
#include "sim/options/help.h"
#include "sim/options/parse.h"
#include "sim/options/syntax.h"

#define VIEWER "segsim-view"

/* The window is another program, so that this one needs no SDL. */
static int hand_over_to_viewer(char **argv) {
    Error error;
    argv[0] = VIEWER;
    program_become(argv);
    error_set(&error,
              "cannot run " VIEWER
              ": %s\nit is built where SDL2, SDL2_ttf and fontconfig are found "
              "(libsdl2-dev, libsdl2-ttf-dev, libfontconfig-dev); `segsim render` makes pictures "
              "without it",
              strerror(errno));
    return console_error(&error);
}

static bool reads_stream(const Options *options) {
    bool found = options->setup.device != NULL;
    for (size_t i = 0; i < options->path_count; i++)
        found |= file_facts_of_input(options->paths[i]).kind == FILE_STREAM;
    return found;
}

/* A signal is the usual end of a stream, whose results are still wanted. */
static const atomic_bool *catch_signals(const Options *options) {
    signals_let_finish(reads_stream(options));
    return signals_catch("segsim: error: interrupted before its end\n", STATUS_BAD_INPUT);
}

static int run_verb(const char *program, Verb verb, int argc, char **argv) {
    static int (*const mains[VERB_COUNT])(Options *) = {
        [VERB_REPLAY] = replay_main,   [VERB_CHECK] = check_main, [VERB_RENDER] = render_main,
        [VERB_WAVE] = wave_main,       [VERB_INFO] = info_main,   [VERB_PANELS] = panels_main,
        [VERB_NETLIST] = netlist_main, [VERB_LEARN] = learn_main, [VERB_SEND] = send_main};
    Options options;
    Error error;
    if (!options_parse(&options, verb, argc, argv, &error))
        return console_error(&error);
    if (options.help) {
        options_help(stdout, verb);
        return STATUS_FINE;
    }
    if (verb == VERB_VIEW)
        return hand_over_to_viewer(argv);
    options.program = program;
    console_notes(NULL, &options.notes, &(size_t){0});
    options.setup.capture.stop = catch_signals(&options);
    return mains[verb](&options);
}

static Verb find_verb(const char *word) {
    Verb verb = 0;
    while (verb < VERB_COUNT && strcmp(word, verb_syntax(verb)->name) != 0)
        verb++;
    return verb;
}

static int refuse_verb(const char *word) {
    Suggestion suggestion = {.typed = word};
    Error error;
    for (Verb verb = 0; verb < VERB_COUNT; verb++)
        suggestion_offer(&suggestion, verb_syntax(verb)->name);
    error_set(&error, "\"%s\" is not a command", word);
    if (file_facts(word).kind != FILE_MISSING || word[0] == '-')
        error_append(&error, "; the command comes first, as in `segsim replay FILE`");
    else
        suggestion_append(&suggestion, &error);
    error_append(&error, "\nsee `segsim --help`");
    return console_error(&error);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        options_help(stderr, VERB_COUNT);
        return STATUS_BAD_INPUT;
    }
    const char *word = argv[1];
    if (strcmp(word, "--version") == 0) {
        puts("segsim " SEGSIM_VERSION);
        return STATUS_FINE;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        options_help(stdout, argc > 2 ? find_verb(argv[2]) : VERB_COUNT);
        return STATUS_FINE;
    }
    return find_verb(word) == VERB_COUNT ? refuse_verb(word)
                                         : run_verb(argv[0], find_verb(word), argc - 1, argv + 1);
}

int main(int argc, char **argv) {
    Error error;
    setvbuf(stderr, NULL, _IOLBF, 0);
    int status = dispatch(argc, argv);
    return file_flush(stdout, "to standard output", &error) || signals_pipe_closed()
               ? status
               : console_error(&error);
}
