/* What the JSON reports share, on top of cJSON. */
#ifndef SIM_REPORT_JSON_H
#define SIM_REPORT_JSON_H

#include <cJSON.h>
#include <stdio.h>

#include "base/period.h"
#include "panels/panel.h"

/* Text in any encoding, as valid UTF-8. With no key, it goes at the end of an array. */
void json_add_text(cJSON *object, const char *key, const char *text);
/* In nanoseconds, and exact, which a double would not be. */
void json_add_time(cJSON *object, const char *key, int64_t time_ps);
/* Says so if the times are from a log of bytes. */
void json_add_times(cJSON *object, Times times);
void json_add_resolution(cJSON *object, Resolution resolution);
/* Adds the names of the keys in a part's reply to an array. */
void json_add_keys(cJSON *names, const Panel *panel, unsigned part, uint64_t keys);
/* From 1. A lone chip has none. */
void json_add_part(cJSON *object, const Panel *panel, unsigned part);
/* A new object at the end of an array. */
cJSON *json_add_item(cJSON *array);
/* On one line. Frees the object. False if memory ran out. */
bool json_write(FILE *file, cJSON *object);

#endif
