#include "sim/options/parse.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>

#include "base/suggest.h"
#include "models/chips.h"
#include "sim/options/syntax.h"
#include "sim/options/values.h"

enum { FIRST_CODE = 256 };

static void fill_getopt_table(struct option table[MAX_OPTIONS + 1]) {
    for (size_t i = 0; option_syntax(i); i++) {
        const OptionSyntax *option = option_syntax(i);
        if (option->name)
            *table++ =
                (struct option){option->name, option->value ? required_argument : no_argument, NULL,
                                FIRST_CODE + (int)i};
    }
    *table = (struct option){0};
}

static const OptionSyntax *option_of_code(int code) {
    for (size_t i = 0; option_syntax(i); i++)
        if (code == FIRST_CODE + (int)i || (code && code == option_letter(option_syntax(i))))
            return option_syntax(i);
    return NULL;
}

static bool fail_unknown(Verb verb, const char *word, Error *error) {
    char typed[64], name[OPTION_LABEL_SIZE];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    Suggestion suggestion = {.typed = typed};
    for (size_t i = 0; option_syntax(i); i++) {
        if (!bit_of(option_syntax(i)->verbs, verb))
            continue;
        snprintf(name, sizeof name, "--%s", option_syntax(i)->name);
        suggestion_offer(&suggestion, name);
    }
    error_set(error, "unknown option %s", typed);
    suggestion_append(&suggestion, error);
    return false;
}

/* getopt takes any unique start of a name, but a new option could then break a script. */
static bool is_spelled_out(const OptionSyntax *option, const char *word) {
    return word[1] != '-' || strcspn(word + 2, "=") == strlen(option->name);
}

static bool take_option(Options *options, int code, char **argv, Error *error) {
    bool refused = code == '?' || code == ':';
    const OptionSyntax *option = option_of_code(refused ? optopt : code);
    const char *word = argv[optind - 1 - (!refused && optarg == argv[optind - 1])];
    if (!option && optopt > 0)
        return fail_unknown(options->verb, (char[]){'-', (char)optopt, '\0'}, error);
    if (!option || (code >= FIRST_CODE && !is_spelled_out(option, word)))
        return fail_unknown(options->verb, word, error);
    if (!bit_of(option->verbs, options->verb))
        return fail(error, "--%s is an option of %s, but not of %s", option->name,
                    verb_syntax((Verb)lowest_bit(option->verbs))->name,
                    verb_syntax(options->verb)->name);
    if (refused)
        return fail(error, "--%s takes %s", option->name,
                    option->value ? option->value : "no value");
    if (options->given_count == MAX_GIVEN)
        return fail(error, "there are more than %d options", MAX_GIVEN);
    options->given[options->given_count++] =
        (GivenOption){option->name, option->value ? optarg : NULL};
    if (option->read == value_chip && chip_assumption(optarg))
        notes_add(&options->notes, "%s", chip_assumption(optarg));
    if (option->read(optarg, (char *)options + option->offset, error))
        return true;
    error_prefix(error, "--%s %.80s", option->name, optarg);
    return false;
}

static bool check_operands(const Options *options, Error *error) {
    Verb verb = options->verb;
    bool has_device = options->setup.device != NULL;
    size_t most = verb == VERB_NETLIST || has_device                              ? 0
                  : verb == VERB_CHECK || verb == VERB_LEARN || verb == VERB_SEND ? SIZE_MAX
                                                                                  : 1;
    if (options->path_count > most)
        return fail(error, "\"%s\" is one argument too many%s", options->paths[most],
                    has_device ? "; --device stands in place of a capture" : "");
    if (!options->path_count && most && verb != VERB_VIEW && verb != VERB_PANELS &&
        verb != VERB_SEND)
        return fail(error, "%s needs a capture: a file, or - for standard input",
                    verb_syntax(verb)->name);
    if (options->from_ps != NO_TIME && options->to_ps != NO_TIME &&
        options->from_ps >= options->to_ps)
        return fail(error, "--from must come before --to");
    return true;
}

static bool take_all(Options *options, int argc, char **argv, Error *error) {
    struct option table[MAX_OPTIONS + 1];
    fill_getopt_table(table);
    optind = 0;
    for (int code; !options->help && (code = getopt_long(argc, argv, ":o:vh", table, NULL)) != -1;)
        if (!take_option(options, code, argv, error))
            return false;
    options->paths = argv + optind;
    options->path_count = (size_t)(argc - optind);
    return options->help || check_operands(options, error);
}

bool options_parse(Options *options, Verb verb, int argc, char **argv, Error *error) {
    *options = (Options){.verb = verb,
                         .at_ps = NO_TIME,
                         .from_ps = NO_TIME,
                         .to_ps = NO_TIME,
                         .exposure_ps = NO_TIME};
    if (take_all(options, argc, argv, error))
        return true;
    error_append(error, "\nsee `segsim %s --help`", verb_syntax(verb)->name);
    return false;
}
