#include "panels/format/parse.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panels/format/c_locale.h"
#include "panels/format/document.h"
#include "panels/format/electrical.h"
#include "panels/format/key_names.h"
#include "panels/format/leds.h"
#include "panels/format/look.h"
#include "panels/format/parts.h"
#include "panels/format/pinout.h"

enum { FORMAT_VERSION = 3, VERSION_1_MAX_DIGITS = 20 };

/* Comes first, so that a newer file is refused for its version and not for its new keys. */
static bool check_version(const cJSON *root, Error *error) {
    const cJSON *item = cJSON_GetObjectItem(root, "version");
    double version = cJSON_GetNumberValue(item);
    if (version > FORMAT_VERSION && isfinite(version))
        return fail(error,
                    "version: this file is of version %g, and segsim %s reads up to %d; "
                    "it needs a newer segsim",
                    version, SEGSIM_VERSION, FORMAT_VERSION);
    return version == 1 || version == 2 || version == 3 ||
           fail_expected(error, "the number 1, 2 or 3", item) || fail_in(error, "version");
}

static bool check_keys(const cJSON *root, Error *error) {
    static const Field fields[] = {
        {.key = "version"}, {.key = "name"},   {.key = "description"}, {.key = "assumed"},
        {.key = "chip"},    {.key = "grids"},  {.key = "circuit"},     {.key = "limits"},
        {.key = "size"},    {.key = "face"},   {.key = "unlit"},       {.key = "timing_ns"},
        {.key = "led"},     {.key = "digits"}, {.key = "lamps"},       {.key = "keys"},
        {.key = "chips"},   {.key = "wires"},  {.key = "segments"},    {.key = "pins"},
        {.key = "prefer"},  {.key = "inputs"}};
    return read_fields(root, fields, COUNT_OF(fields), error);
}

static bool refuse_newer_key(const cJSON *object, const char *key, Error *error) {
    return !cJSON_HasObjectItem(object, key) ||
           fail(error, "%s: is not in version 1; write \"version\": 2", key);
}

static bool refuse_commons(const cJSON *root, const char *key, Error *error) {
    const cJSON *list = cJSON_GetObjectItem(root, key), *entry;
    unsigned number = 1;
    cJSON_ArrayForEach(entry, list) {
        if (!refuse_newer_key(entry, "common", error))
            return fail_in(error, "%s, entry %u", key, number);
        number++;
    }
    return true;
}

/* So that a file which says version 1 opens in every release. */
static bool check_version_1(const cJSON *root, Error *error) {
    if (cJSON_GetArraySize(cJSON_GetObjectItem(root, "digits")) > VERSION_1_MAX_DIGITS)
        return fail(error, "digits: expected at most %d digits; for more, write \"version\": 2",
                    VERSION_1_MAX_DIGITS);
    return refuse_newer_key(root, "chips", error) && refuse_newer_key(root, "wires", error) &&
           refuse_newer_key(root, "pins", error) && refuse_commons(root, "digits", error) &&
           refuse_commons(root, "lamps", error);
}

static bool check_version_2(const cJSON *root, Error *error) {
    const char *key = cJSON_HasObjectItem(root, "prefer") ? "prefer" : NULL;
    if (cJSON_HasObjectItem(root, "inputs"))
        key = "inputs";
    if (cJSON_HasObjectItem(cJSON_GetObjectItem(root, "circuit"), "segment_ma"))
        key = "circuit: segment_ma";
    return !key || fail(error, "%s: is not in versions 1 and 2; write \"version\": 3", key);
}

int panel_oldest_version(const cJSON *root) {
    Error why;
    return !check_version_2(root, &why) ? 3 : !check_version_1(root, &why) ? 2 : 1;
}

/* The notes are for whoever reads the file, and the panel does not keep them. */
static bool check_assumed(const cJSON *root, Error *error) {
    const cJSON *list = cJSON_GetObjectItem(root, "assumed");
    if (!list)
        return true;
    if (!cJSON_IsArray(list))
        return fail_expected(error, "a list in [ ]", list) || fail_in(error, "assumed");
    for (const cJSON *note = list->child; note; note = note->next)
        if (!cJSON_IsString(note))
            return fail_expected(error, "text in quotes", note) || fail_in(error, "assumed");
    return true;
}

static bool read_names(const cJSON *root, Panel *panel, const char *origin, Error *error) {
    const char *slash = strrchr(origin, '/');
    snprintf(panel->name, sizeof panel->name, "%s", quote(slash ? slash + 1 : origin).text);
    return read_label(root, "name", panel->name, sizeof panel->name, error) &&
           read_label(root, "description", panel->description, sizeof panel->description, error);
}

static bool read_panel(const cJSON *root, Panel *panel, const char *origin, Error *error) {
    if (!cJSON_IsObject(root))
        return fail_expected(error, "an object in { }", root);
    panel_clear(panel);
    /* A missing version may be a misspelt one. */
    if (!cJSON_HasObjectItem(root, "version") && !check_keys(root, error))
        return false;
    double version = cJSON_GetNumberValue(cJSON_GetObjectItem(root, "version"));
    bool ok = check_version(root, error) && check_keys(root, error) &&
              (version > 2 || check_version_2(root, error)) &&
              (version > 1 || check_version_1(root, error)) && read_parts(root, panel, error) &&
              read_names(root, panel, origin, error) && check_assumed(root, error) &&
              read_electrical(root, panel, error) && read_look(root, panel, error) &&
              read_leds(root, panel, error) && read_keys(root, panel, error) &&
              read_pinout(root, panel, error) &&
              read_label(root, "prefer", panel->prefer, sizeof panel->prefer, error);
    if (ok)
        assume_vled(root, panel);
    if (ok && version > 1)
        share_lenses(panel);
    return ok;
}

bool panel_parse(Panel *panel, const char *bytes, size_t size, const char *origin, Error *error) {
    Panel *loaded = malloc(sizeof *loaded);
    if (!loaded)
        return fail_memory(error);
    locale_t previous = c_locale_enter();
    cJSON *root = document_parse(bytes, size, error);
    bool ok = root && read_panel(root, loaded, origin, error);
    if (ok)
        *panel = *loaded;
    cJSON_Delete(root);
    c_locale_leave(previous);
    free(loaded);
    return ok || fail_in(error, "%s", origin);
}
