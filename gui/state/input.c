#include "gui/state/input.h"

#include "base/os/files.h"
#include "base/text.h"
#include "sim/options/values.h"

static bool lies_in(const OptionSyntax *option, size_t offset, size_t size) {
    return option->offset >= offset && option->offset < offset + size;
}

bool input_takes(const OptionSyntax *option) {
    return option->name && bit_of(option->verbs, VERB_VIEW) &&
           (lies_in(option, offsetof(Options, setup), sizeof(InputOptions)) ||
            lies_in(option, offsetof(Options, checks), sizeof(CheckOptions)));
}

const OptionSyntax *input_option(const char *name) {
    for (size_t i = 0; option_syntax(i); i++)
        if (input_takes(option_syntax(i)) && strcmp(option_syntax(i)->name, name) == 0)
            return option_syntax(i);
    return NULL;
}

bool option_is_list(const OptionSyntax *option) {
    return option->read == value_map || option->read == value_inversion ||
           option->read == value_limit || option->read == value_ignored;
}

static bool is_panel(const OptionSyntax *option) {
    return strcmp(option->name, "panel") == 0;
}

static bool read_value(Options *options, const OptionSyntax *option, const char *value,
                       Error *error) {
    return option->read(option->value ? value : NULL, (char *)options + option->offset, error);
}

static void read_typed(Input *input) {
    Options options = {0};
    Error never; /* each was read before */
    for (const char *name = input->typed; *name; name = next_name(name)) {
        read_value(&options, input_option(name), next_typed(name), &never);
    }
    input->setup = options.setup;
    input->checks = options.checks;
}

void input_reread(Input *input) {
    if (input->typed[0])
        read_typed(input);
}

static size_t typed_size(const Input *input) {
    const char *end = input->typed;
    while (*end)
        end = next_name(end);
    return (size_t)(end - input->typed);
}

void input_remove(Input *input, const char *name) {
    if (strcmp(name, "panel") == 0)
        input->panel[0] = '\0';
    if (!input->typed[0])
        return;
    char *kept = input->typed;
    for (const char *at = kept, *next; *at; at = next) {
        next = next_name(at);
        if (strcmp(at, name) != 0)
            kept = (char *)memmove(kept, at, (size_t)(next - at)) + (next - at);
    }
    *kept = '\0';
    read_typed(input);
}

bool input_add(Input *input, const OptionSyntax *option, const char *value, Error *error) {
    Options options = {.setup = input->setup, .checks = input->checks};
    size_t name_size = strlen(option->name) + 1, value_size = strlen(value) + 1;
    if (is_panel(option) ? value_size > sizeof input->panel
                         : typed_size(input) + name_size + value_size >= sizeof input->typed)
        return fail(error, "--%s %.60s...: that is too long", option->name, value);
    if (!read_value(&options, option, value, error))
        return false;
    if (is_panel(option)) {
        memcpy(input->panel, value, value_size);
        return true;
    }
    if (!option_is_list(option) && !value_adds(option->read))
        input_remove(input, option->name);
    char *end = input->typed + typed_size(input);
    memcpy(end, option->name, name_size);
    memcpy(end + name_size, value, value_size);
    end[name_size + value_size] = '\0';
    read_typed(input);
    return true;
}

bool input_from_arguments(Input *input, const Options *options, Error *error) {
    const char *path = options->paths[0] ? options->paths[0] : "";
    if (snprintf(input->path, PATH_MAX, "%s", path) >= PATH_MAX)
        return fail(error, "%.60s...: the path is too long", path);
    for (const GivenOption *given = options->given; given < options->given + options->given_count;
         given++) {
        const OptionSyntax *option = input_option(given->name);
        if (option && !input_add(input, option, given->value ? given->value : "", error))
            return false;
    }
    return true;
}

bool input_value(const Input *input, const OptionSyntax *option, char value[PATH_MAX]) {
    snprintf(value, PATH_MAX, "%s", is_panel(option) ? input->panel : "");
    bool given = value[0] != '\0';
    for (const char *name = input->typed; *name; name = next_name(name)) {
        if (strcmp(name, option->name) == 0) {
            append(value, PATH_MAX, "%s%s", given ? "," : "", next_typed(name));
            given = true;
        }
    }
    return given;
}

static void put_word(char command[COMMAND_SIZE], const char *before, const char *word) {
    append(command, COMMAND_SIZE, "%s", before);
    append_shell_word(command, COMMAND_SIZE, word);
}

void input_command(const Input *input, char command[COMMAND_SIZE]) {
    snprintf(command, COMMAND_SIZE, "segsim view");
    bool looks_like_option = input->path[0] == '-' && input->path[1];
    if (input->path[0] && !looks_like_option)
        put_word(command, " ", input->path);
    if (input->panel[0])
        put_word(command, " --panel ", input->panel);
    for (const char *name = input->typed; *name; name = next_name(name)) {
        put_word(command, " --", name);
        if (input_option(name)->value)
            put_word(command, " ", next_typed(name));
    }
    if (looks_like_option)
        put_word(command, " -- ", input->path);
}

bool input_is_bench(const Input *input) {
    return !input->path[0] && !input->setup.device && (input->panel[0] || input->setup.chip);
}

bool input_can_reopen(const Input *input) {
    return !input->setup.device && strcmp(input->path, "-") != 0 &&
           file_facts(input->path).kind != FILE_STREAM;
}
