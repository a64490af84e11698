#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* When the list is full, a warning takes the last place and a note is dropped. */
void notes_put(Notes *notes, const Note *note) {
    for (size_t i = 0; i < notes->count; i++)
        if (strcmp(notes->items[i].text, note->text) == 0)
            return;
    if (notes->count < MAX_NOTES)
        notes->items[notes->count++] = *note;
    else if (note->is_warning)
        notes->items[MAX_NOTES - 1] = *note;
}

static void add(Notes *notes, Note *note, const char *format, va_list args) {
    vsnprintf(note->text, sizeof note->text, format, args);
    notes_put(notes, note);
}

void notes_advise(Notes *notes, bool is_warning, const char *option, const char *value,
                  const char *format, ...) {
    Note note = {is_warning};
    if (option)
        advice_add(&note.advice, option, value);
    va_list args;
    va_start(args, format);
    add(notes, &note, format, args);
    va_end(args);
}

void notes_add(Notes *notes, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add(notes, &(Note){false}, format, args);
    va_end(args);
}

void notes_warn(Notes *notes, const char *format, ...) {
    va_list args;
    va_start(args, format);
    add(notes, &(Note){true}, format, args);
    va_end(args);
}
