/* A panel file, as docs/panels.md describes it. */
#ifndef PANELS_FORMAT_PARSE_H
#define PANELS_FORMAT_PARSE_H

#include "panels/panel.h"

/* From JSON in any encoding that base/encoding.h reads. `origin` is for messages. On failure it
 * leaves the panel as it was. */
bool panel_parse(Panel *panel, const char *bytes, size_t size, const char *origin, Error *error);

struct cJSON;
/* The lowest version of the format that has every key of this document. */
int panel_oldest_version(const struct cJSON *root);

#endif
