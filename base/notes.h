/* Remarks for the user that stop nothing. A library collects them; the program shows them. */
#ifndef BASE_NOTES_H
#define BASE_NOTES_H

#include <stddef.h>

#include "base/error.h"

enum { MAX_NOTES = 12, NOTE_SIZE = 640 };

typedef struct {
    bool is_warning;
    char text[NOTE_SIZE];
    Advice advice; /* the options that the text advises, if any */
} Note;

typedef struct {
    size_t count;
    Note items[MAX_NOTES];
} Notes;

/* Unless the list has one with the same text. */
void notes_put(Notes *notes, const Note *note);
void notes_add(Notes *notes, const char *format, ...) PRINTF_LIKE(2);
void notes_warn(Notes *notes, const char *format, ...) PRINTF_LIKE(2);
/* A note or a warning that advises an option. `option` and `value` may be NULL. */
void notes_advise(Notes *notes, bool is_warning, const char *option, const char *value,
                  const char *format, ...) PRINTF_LIKE(5);

#endif
