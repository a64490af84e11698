#include "sim/options/candidates.h"

#include <limits.h>
#include <string.h>

#include "panels/open.h"
#include "sim/options/syntax.h"

/* Quoting makes a word four times as long at most. */
enum { QUOTED_SIZE = 4 * PATH_MAX };

bool advice_displaces(const Advice *advice, GivenOption given) {
    const char *chip = advice_value(advice, "chip");
    Panel panel;
    if (chip && strcmp(given.name, "panel") == 0 && !advice_value(advice, "panel"))
        return !panel_open(&panel, given.value, &(Error){""}) ||
               panel.parts[0].chip != chip_find(chip);
    return advice_value(advice, given.name) ||
           (strcmp(given.name, "chip") == 0 && advice_value(advice, "panel"));
}

static void say_word(const Terminal *terminal, const char *before, const char *word) {
    char quoted[QUOTED_SIZE] = "";
    append_shell_word(quoted, sizeof quoted, word);
    say(terminal, BOLD, "%s%s", before, quoted);
}

static void say_what_was_typed(const Terminal *terminal, const Options *options, const char *path,
                               const Advice *advice) {
    say_word(terminal, " ", options->program);
    say_word(terminal, " ", verb_syntax(options->verb)->name);
    for (char *const *each = options->paths; *each; each++)
        if (!path || *each == path) /* a name that starts with a dash must not pass for an option */
            say_word(terminal, **each == '-' && (*each)[1] ? " ./" : " ", *each);
    for (const GivenOption *given = options->given; given < options->given + options->given_count;
         given++) {
        if (advice_displaces(advice, *given))
            continue;
        say_word(terminal, " --", given->name);
        if (given->value)
            say_word(terminal, " ", given->value);
    }
}

void say_candidates(const Terminal *terminal, const Error *error, const Options *options,
                    const char *path) {
    FOR_EACH_REMEDY (remedy, error) {
        if (!remedy->is_candidate)
            continue;
        char words[QUOTED_SIZE] = "";
        advice_append_words(&remedy->advice, words, sizeof words);
        say(terminal, PLAIN, "   ");
        if (options)
            say_what_was_typed(terminal, options, path, &remedy->advice);
        say(terminal, BOLD, " %s\n", words);
        if (remedy->shown_text[0])
            say(terminal, PLAIN, "        would show \"%s\"\n", remedy->shown_text);
    }
}
