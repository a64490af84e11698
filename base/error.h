/* How libraries report failure: they fill in a message, and the program decides what to do. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#include "base/advice.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

enum { MAX_REMEDIES = 3, SHOWN_TEXT_SIZE = 256 };

/* One way past an error. A candidate is a whole reading of a capture that was refused as unsure.
 * Reports print it as a command, so the message need not name its options. */
typedef struct {
    Advice advice;
    bool is_candidate;
    char shown_text[SHOWN_TEXT_SIZE]; /* on a candidate's display; empty if no digits can be read */
} Remedy;

typedef struct {
    char message[2048];
    size_t remedy_count;
    Remedy remedies[MAX_REMEDIES + 1]; /* best first; the last place takes any that are too many */
} Error;

#define FOR_EACH_REMEDY(remedy, error)                                                             \
    for (const Remedy *(remedy) = (error)->remedies;                                               \
         (remedy) < (error)->remedies + (error)->remedy_count; (remedy)++)

/* This also drops the remedies. The other two keep them. */
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);
/* Puts a place, such as a file name, before the message. */
void error_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Makes it empty, even if it was never set. */
static inline void error_clear(Error *error) {
    error->message[0] = '\0';
    error->remedy_count = 0;
}

/* These add a remedy, so they come after error_set(). The first two return its empty advice, to be
 * filled by advice_add(); never NULL. `shown_text` and `value` may be NULL. */
Advice *error_add_advice(Error *error);
Advice *error_add_candidate(Error *error, const char *shown_text);
void error_advise(Error *error, const char *option, const char *value);
/* Also ends the message with " --option value", so that words and data cannot disagree. */
void error_append_option(Error *error, const char *option, const char *value);
/* For an error that quotes another. */
void error_copy_remedies(Error *error, const Error *from);

/* For `return fail(error, ...)`. A macro, so that static analysis sees the false. */
#define fail(...) (error_set(__VA_ARGS__), false)
#define fail_null(...) (error_set(__VA_ARGS__), NULL)
/* The message asks for this option, whose value only the user can know. */
#define fail_asking(error, option, ...)                                                            \
    (error_set(error, __VA_ARGS__), error_advise(error, option, NULL), false)
#define fail_memory(error) fail(error, "out of memory")

/* Zeroed memory, or NULL with `error` set. */
void *allocate(size_t size, Error *error);

#endif
