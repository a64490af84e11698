/* The parts of a panel file. Each is read from its top-level object, into a panel whose chip and
 * mode are known. docs/panels.md describes them. */
#ifndef PANELS_FORMAT_SECTIONS_H
#define PANELS_FORMAT_SECTIONS_H

#include "panels/format/fields.h"
#include "panels/panel.h"

/* "circuit", "limits" and "timing_ns". */
bool read_electrical(const cJSON *root, Panel *panel, Error *error);
/* "size", "face" and "unlit". */
bool read_look(const cJSON *root, Panel *panel, Error *error);
/* "led", "digits" and "lamps". Needs the look. */
bool read_leds(const cJSON *root, Panel *panel, Error *error);
bool read_keys(const cJSON *root, Panel *panel, Error *error);

#endif
