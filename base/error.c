#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void error_set(Error *error, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(error->message, sizeof error->message, format, args);
    va_end(args);
    error->remedy_count = 0;
}

void error_append(Error *error, const char *format, ...) {
    size_t used = strlen(error->message);
    va_list args;
    va_start(args, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, args);
    va_end(args);
}

void error_prefix(Error *error, const char *format, ...) {
    Error cause = *error;
    va_list args;
    va_start(args, format);
    vsnprintf(error->message, sizeof error->message, format, args);
    va_end(args);
    error_append(error, ": %s", cause.message);
}

static Remedy *add_remedy(Error *error) {
    Remedy *remedy = &error->remedies[error->remedy_count];
    error->remedy_count += error->remedy_count < MAX_REMEDIES;
    *remedy = (Remedy){0};
    return remedy;
}

Advice *error_add_advice(Error *error) {
    return &add_remedy(error)->advice;
}

Advice *error_add_candidate(Error *error, const char *shown_text) {
    Remedy *remedy = add_remedy(error);
    remedy->is_candidate = true;
    snprintf(remedy->shown_text, SHOWN_TEXT_SIZE, "%s", shown_text ? shown_text : "");
    return &remedy->advice;
}

void error_advise(Error *error, const char *option, const char *value) {
    advice_add(error_add_advice(error), option, value);
}

void error_append_option(Error *error, const char *option, const char *value) {
    Advice *advice = error_add_advice(error);
    advice_add(advice, option, value);
    error_append(error, " ");
    advice_append_words(advice, error->message, sizeof error->message);
}

void error_copy_remedies(Error *error, const Error *from) {
    FOR_EACH_REMEDY (remedy, from)
        *add_remedy(error) = *remedy;
}

void *allocate(size_t size, Error *error) {
    void *block = calloc(1, size);
    return block ? block : fail_null(error, "out of memory");
}
