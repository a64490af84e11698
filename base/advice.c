#include "base/advice.h"

#include "base/text.h"

static AdvisedOption option_at(const char *name) {
    return (AdvisedOption){name, *name ? name + strlen(name) + 1 : name};
}

AdvisedOption advice_first(const Advice *advice) {
    return option_at(advice->packed);
}

AdvisedOption advice_next(AdvisedOption option) {
    return option_at(option.value + strlen(option.value) + 1);
}

void advice_add(Advice *advice, const char *option, const char *value) {
    AdvisedOption end = advice_first(advice);
    while (*end.name)
        end = advice_next(end);
    size_t used = (size_t)(end.name - advice->packed);
    /* A NUL ends the name, another the value, and a third the list. */
    size_t needed = used + strlen(option) + 3;
    if (!value || needed + strlen(value) > ADVICE_SIZE)
        value = "";
    if (needed <= ADVICE_SIZE)
        snprintf(advice->packed + used, ADVICE_SIZE - used, "%s%c%s%c", option, 0, value, 0);
}

const char *advice_value(const Advice *advice, const char *option) {
    FOR_EACH_ADVISED (given, advice)
        if (strcmp(given.name, option) == 0)
            return given.value;
    return NULL;
}

void append_shell_word(char *text, size_t size, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.,=/:@%+";
    const char *quote = !*word || *word == '=' || word[strspn(word, plain)] ? "'" : "";
    append(text, size, "%s", quote);
    for (; *word; word++)
        append(text, size, *word == '\'' ? "%c\\''" : "%c", *word);
    append(text, size, "%s", quote);
}

void advice_append_words(const Advice *advice, char *text, size_t size) {
    FOR_EACH_ADVISED (option, advice) {
        append(text, size, "%s--%s%s", option.name == advice->packed ? "" : " ", option.name,
               *option.value ? " " : "");
        if (*option.value)
            append_shell_word(text, size, option.value);
    }
}
