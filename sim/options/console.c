#include "sim/options/console.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/os/clock.h"
#include "base/os/files.h"
#include "base/span.h"
#include "sim/options/candidates.h"

enum { PROGRESS_DELAY_MS = 500, PROGRESS_PERIOD_MS = 100 };

Terminal console_terminal(FILE *file) {
    const char *no_colour = getenv("NO_COLOR"), *kind = getenv("TERM");
    bool refused = (no_colour && *no_colour) || (kind && strcmp(kind, "dumb") == 0);
    return (Terminal){file, !refused && file_is_terminal(file)};
}

void console_progress(const char *name, double progress) {
    static int64_t due_ms;
    static bool shown;
    if (progress < 0) {
        if (shown)
            fputs("\r\033[K", stderr);
        shown = false;
        return;
    }
    int64_t now_ms = clock_ms();
    if (!due_ms)
        due_ms = file_is_terminal(stderr) ? now_ms + PROGRESS_DELAY_MS : INT64_MAX;
    if (now_ms < due_ms)
        return;
    due_ms = now_ms + PROGRESS_PERIOD_MS;
    shown = true;
    fputs("\r\033[K", stderr);
    say(&(Terminal){stderr, false}, PLAIN, "reading %.50s: %.0f%%", path_name(name),
        100 * progress);
    fflush(stderr);
}

/* Later lines are indented, so that a newline in a file's name cannot pass for a message. */
static void say_message(Style style, const char *label, const char *name, const char *text) {
    Terminal terminal = console_terminal(stderr);
    console_progress("", -1);
    fflush(stdout);
    say(&terminal, style, "%s: ", label);
    if (name)
        say(&terminal, PLAIN, "%s: ", name);
    int column = printed_width(label) + 2 + (name ? printed_width(name) + 2 : 0);
    for (const char *indent = "";; indent = "  ") {
        const char *end = text_until(text, '\n');
        char line[sizeof(Error){0}.message];
        snprintf(line, sizeof line, "%.*s", (int)(end - text), text);
        say(&terminal, PLAIN, "%s", indent);
        /* A log keeps each message on its line. */
        say_wrapped(&terminal, PLAIN,
                    !file_is_terminal(stderr) ? INT_MIN
                    : *indent                 ? 2
                                              : column,
                    2, line);
        if (!*end || !end[1])
            break;
        text = end + 1;
    }
}

int console_refusal(const Error *error, const Options *options, const char *path) {
    Terminal terminal = console_terminal(stderr);
    say_message(RED, "segsim: error", NULL, error->message);
    say_candidates(&terminal, error, options, path);
    return STATUS_BAD_INPUT;
}

void console_notes(const char *name, const Notes *notes, size_t *shown) {
    for (; *shown < notes->count; ++*shown) {
        bool warns = notes->items[*shown].is_warning;
        say_message(warns ? YELLOW : CYAN, warns ? "segsim: warning" : "segsim: note", name,
                    notes->items[*shown].text);
    }
}
