/* The panels that are compiled into the program. */
#ifndef PANELS_CATALOG_H
#define PANELS_CATALOG_H

#include "panels/panel.h"

/* One name for each module, in the order they are listed. NULL past the last. */
const char *catalog_name(size_t index);
/* Whether panel_open takes this as a built-in panel. */
bool catalog_has(const char *name);
/* Says that there is no such panel, and what may have been meant. */
void catalog_explain_unknown(const char *name, Error *error);
/* A built-in panel as a file to start from, which loads as that very panel, in that colour. The
 * caller frees it. NULL on failure. */
char *catalog_json(const char *name, Error *error);

typedef struct {
    char part_numbers[256]; /* with their colours, for a listing */
    char assumed[1024];     /* what no datasheet settles, a line each; may be empty */
} CatalogNotes;

bool catalog_notes(const char *name, CatalogNotes *notes, Error *error);

#endif
