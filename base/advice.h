/* One thing for the user to try, such as "--chip m5450 --map clk=D0,data=D1", kept as data beside
 * the message that explains it. The terminal, the JSON and the window's buttons are all made from
 * this, so none of them has to find options in English. */
#ifndef BASE_ADVICE_H
#define BASE_ADVICE_H

#include <stdbool.h>
#include <stddef.h>

/* Room for --chip, --invert, --start and a --map of 16 parts. */
enum { ADVICE_SIZE = 1024 };

/* Options that are to be given together. All zeros is none. */
typedef struct {
    char packed[ADVICE_SIZE]; /* name, NUL, value, NUL and so on, up to an empty name */
} Advice;

/* These point into the Advice. */
typedef struct {
    const char *name;  /* without its dashes; empty after the last option */
    const char *value; /* empty for a flag, or if only the user can know it */
} AdvisedOption;

/* `value` may be NULL. One that does not fit is left for the user to supply, and not cut short. */
void advice_add(Advice *advice, const char *option, const char *value);

static inline bool advice_is_empty(const Advice *advice) {
    return !advice->packed[0];
}

AdvisedOption advice_first(const Advice *advice);
AdvisedOption advice_next(AdvisedOption option);

#define FOR_EACH_ADVISED(option, advice)                                                           \
    for (AdvisedOption(option) = advice_first(advice); *(option).name;                             \
         (option) = advice_next(option))

/* The value of an option, or NULL if the advice does not have that option. */
const char *advice_value(const Advice *advice, const char *option);
/* As words to paste into a shell: "--chip pt6961 --map 'clk=Channel 0,...'". */
void advice_append_words(const Advice *advice, char *text, size_t size);
/* Any one word, in quotes if a shell would otherwise change it. */
void append_shell_word(char *text, size_t size, const char *word);

#endif
