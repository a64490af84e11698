/* A panel file's "circuit", "limits" and "timing_ns". */
#ifndef PANELS_FORMAT_ELECTRICAL_H
#define PANELS_FORMAT_ELECTRICAL_H

#include "panels/format/fields.h"
#include "panels/panel.h"

bool read_electrical(const cJSON *root, Panel *panel, Error *error);
/* Once the LEDs are read: a file that gives no VLED gets one that is enough for all of them. */
void assume_vled(const cJSON *root, Panel *panel);

#endif
