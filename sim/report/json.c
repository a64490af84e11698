#include "sim/report/json.h"

#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/units.h"
#include "panels/keys.h"

void json_add_text(cJSON *object, const char *key, const char *text) {
    char *valid = utf8_copy(text, strlen(text));
    if (key)
        cJSON_AddStringToObject(object, key, valid ? valid : "");
    else if (object)
        cJSON_AddItemToArray(object, cJSON_CreateString(valid ? valid : ""));
    free(valid);
}

void json_add_time(cJSON *object, const char *key, int64_t time_ps) {
    cJSON_AddRawToObject(object, key, nanoseconds_label(time_ps).text);
}

void json_add_times(cJSON *object, Times times) {
    if (times != TIMES_MEASURED)
        cJSON_AddStringToObject(object, "times", times == TIMES_INVENTED ? "invented" : "logged");
}

void json_add_resolution(cJSON *object, Resolution resolution) {
    json_add_time(object, "resolution_ns", llround(period_ps(resolution.period)));
    cJSON_AddBoolToObject(object, "resolution_inferred", resolution.inferred);
    if (resolution.rounding_ps)
        json_add_time(object, "rounding_ns", resolution.rounding_ps);
    json_add_times(object, resolution.times);
}

void json_add_keys(cJSON *names, const Panel *panel, unsigned part, uint64_t keys) {
    for (; names && keys; keys &= keys - 1) {
        char name[PANEL_NAME_SIZE];
        panel_key_name(panel, (KeyPlace){part, lowest_bit(keys)}, name);
        cJSON_AddItemToArray(names, cJSON_CreateString(name));
    }
}

void json_add_part(cJSON *object, const Panel *panel, unsigned part) {
    if (panel->part_count > 1)
        cJSON_AddNumberToObject(object, "part", part + 1);
}

cJSON *json_add_item(cJSON *array) {
    cJSON *item = array ? cJSON_CreateObject() : NULL;
    cJSON_AddItemToArray(array, item);
    return item;
}

/* cJSON escapes only C0, but a terminal acts on DEL and C1 too. They can stand only in strings. */
static void put_escaping_controls(FILE *file, const char *text) {
    const char *plain = text, *end = text + strlen(text);
    for (const char *at = text; at < end;) {
        uint32_t code = (unsigned char)*at;
        size_t size = code < 0x80 ? 1 : utf8_decode(at, (size_t)(end - at), &code);
        if (code_is_control(code)) {
            fprintf(file, "%.*s\\u%04x", (int)(at - plain), plain, code);
            plain = at + size;
        }
        at += size;
    }
    fputs(plain, file);
}

bool json_write(FILE *file, cJSON *object) {
    char *text = cJSON_PrintUnformatted(object);
    cJSON_Delete(object);
    if (!text)
        return false;
    put_escaping_controls(file, text);
    putc('\n', file);
    cJSON_free(text);
    return true;
}
