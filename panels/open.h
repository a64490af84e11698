/* A panel by the name that a user gives. */
#ifndef PANELS_OPEN_H
#define PANELS_OPEN_H

#include "panels/panel.h"

/* A built-in panel by name or part number, in any letter case, or else a file. On failure it leaves
 * the panel as it was. */
bool panel_open(Panel *panel, const char *name_or_path, Error *error);

/* The bytes of that panel's file, for the caller to free. NULL on failure. */
char *panel_read(const char *name_or_path, size_t *size, Error *error);

#endif
