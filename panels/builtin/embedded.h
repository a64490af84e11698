/* The files of this folder, as embed.cmake compiles them in. */
#ifndef PANELS_BUILTIN_EMBEDDED_H
#define PANELS_BUILTIN_EMBEDDED_H

typedef struct {
    const char *name;
    const unsigned char *json; /* NUL-terminated */
} EmbeddedFile;

/* Ends with a NULL name. */
extern const EmbeddedFile EMBEDDED_MODULES[];
/* parts.json: the suffixes that make a module's name a part number, and what each one changes. */
extern const unsigned char *const EMBEDDED_PARTS;

#endif
