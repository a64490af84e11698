#include "panels/catalog.h"

#include <stdio.h>
#include <string.h>

#include "base/names.h"
#include "base/suggest.h"
#include "panels/builtin/embedded.h"
#include "panels/format/c_locale.h"
#include "panels/format/document.h"
#include "panels/format/fields.h"

enum { PART_NUMBER_SIZE = 64 };

#define NAME_PUNCTUATION "-_ "

/* A module, and one of its parts. */
typedef struct {
    cJSON *series; /* all of parts.json, which the others point into */
    const EmbeddedFile *module;
    const cJSON *parts, *part;
} Entry;

const char *catalog_name(size_t index) {
    const EmbeddedFile *module = EMBEDDED_MODULES;
    while (module->name && index-- > 0)
        module++;
    return module->name;
}

static const char *text_at(const cJSON *object, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
    return text ? text : "";
}

/* The first part of a module, which is the one that its name alone stands for. May be NULL. */
static const cJSON *first_part(const cJSON *all_series, const char *module) {
    const cJSON *series, *name;
    cJSON_ArrayForEach(series, all_series) {
        const cJSON *modules = cJSON_GetObjectItemCaseSensitive(series, "modules");
        cJSON_ArrayForEach(name, modules) {
            if (strcmp(name->valuestring, module) == 0)
                return cJSON_GetArrayItem(cJSON_GetObjectItemCaseSensitive(series, "parts"), 0);
        }
    }
    return NULL;
}

static void part_number(const char *module, const cJSON *part, char number[PART_NUMBER_SIZE]) {
    snprintf(number, PART_NUMBER_SIZE, "%s%s", module, text_at(part, "suffix"));
    for (char *at = number; *at; at++)
        *at = (char)(*at >= 'a' && *at <= 'z' ? *at - 'a' + 'A' : *at);
}

static bool is_named(const char *candidate, const char *name, Suggestion *suggestion) {
    suggestion_offer(suggestion, candidate);
    return names_match(name, candidate, NAME_PUNCTUATION);
}

static bool find_in_module(Entry *entry, const char *name, Suggestion *suggestion) {
    entry->part = entry->parts = first_part(entry->series, entry->module->name);
    if (is_named(entry->module->name, name, suggestion))
        return true;
    for (; entry->part; entry->part = entry->part->next) {
        char number[PART_NUMBER_SIZE];
        part_number(entry->module->name, entry->part, number);
        if (is_named(number, name, suggestion))
            return true;
    }
    return false;
}

static void explain_unknown(const Suggestion *suggestion, Error *error) {
    const char *name = suggestion->typed;
    if (chip_find(name)) {
        error_set(error, "%s is a chip and not a panel; use", name);
        error_append_option(error, "chip", name);
        return;
    }
    error_set(error, "unknown panel \"%s\"", quote(name).text);
    if (suggestion_append(suggestion, error))
        return;
    error_append(error, "; expected a panel file, or one of");
    for (size_t i = 0; catalog_name(i); i++)
        error_append(error, "%s %s", i ? "," : "", catalog_name(i));
}

/* Whatever it returns, the caller deletes `entry->series`. */
static bool find_entry(Entry *entry, const char *name, Error *error) {
    locale_t previous = c_locale_enter();
    *entry = (Entry){.series = cJSON_Parse((const char *)EMBEDDED_PARTS)};
    c_locale_leave(previous);
    if (!entry->series)
        return fail_memory(error);
    Suggestion suggestion = {.typed = name};
    for (entry->module = EMBEDDED_MODULES; entry->module->name; entry->module++)
        if (find_in_module(entry, name, &suggestion))
            return true;
    explain_unknown(&suggestion, error);
    return false;
}

static bool is_known(const char *name, Error *error) {
    Entry entry;
    bool found = find_entry(&entry, name, error);
    cJSON_Delete(entry.series);
    return found;
}

bool catalog_has(const char *name) {
    Error ignored;
    return is_known(name, &ignored);
}

void catalog_explain_unknown(const char *name, Error *error) {
    is_known(name, error);
}

static bool replace(cJSON *root, const char *key, cJSON *value) {
    if (value && cJSON_ReplaceItemInObjectCaseSensitive(root, key, value))
        return true;
    cJSON_Delete(value);
    return false;
}

/* A part's "set" replaces whole keys of the module's file, and makes it a panel of its own name. */
static bool apply_part(cJSON *root, const Entry *entry) {
    const cJSON *changes = cJSON_GetObjectItemCaseSensitive(entry->part, "set"), *change;
    if (!changes)
        return true;
    cJSON_ArrayForEach(change, changes) {
        if (!replace(root, change->string, cJSON_Duplicate(change, true)))
            return false;
    }
    char number[PART_NUMBER_SIZE];
    part_number(entry->module->name, entry->part, number);
    return replace(root, "name", cJSON_CreateString(number));
}

static char *entry_json(const Entry *entry) {
    const char *source = (const char *)entry->module->json;
    locale_t previous = c_locale_enter();
    cJSON *root = cJSON_Parse(source);
    char *json = root && apply_part(root, entry) ? document_print(root) : NULL;
    cJSON_Delete(root);
    c_locale_leave(previous);
    return json;
}

char *catalog_json(const char *name, Error *error) {
    Entry entry;
    char *json = NULL;
    if (find_entry(&entry, name, error)) {
        json = entry_json(&entry);
        if (!json)
            error_set(error, "out of memory");
    }
    cJSON_Delete(entry.series);
    return json;
}

static void list_parts(const Entry *entry, char *list, size_t size) {
    for (const cJSON *part = entry->parts; part; part = part->next) {
        char number[PART_NUMBER_SIZE];
        part_number(entry->module->name, part, number);
        size_t used = strlen(list);
        snprintf(list + used, size - used, "%s%s (%s)", used ? ", " : "", number,
                 text_at(part, "note"));
    }
}

static bool list_assumed(const Entry *entry, char *list, size_t size) {
    locale_t previous = c_locale_enter();
    cJSON *root = cJSON_Parse((const char *)entry->module->json);
    c_locale_leave(previous);
    if (!root)
        return false;
    const cJSON *assumed = cJSON_GetObjectItemCaseSensitive(root, "assumed"), *note;
    cJSON_ArrayForEach(note, assumed) {
        size_t used = strlen(list);
        snprintf(list + used, size - used, "%s\n", note->valuestring);
    }
    cJSON_Delete(root);
    return true;
}

bool catalog_notes(const char *name, CatalogNotes *notes, Error *error) {
    Entry entry;
    *notes = (CatalogNotes){0};
    bool ok = find_entry(&entry, name, error) &&
              (list_assumed(&entry, notes->assumed, sizeof notes->assumed) || fail_memory(error));
    if (ok)
        list_parts(&entry, notes->part_numbers, sizeof notes->part_numbers);
    cJSON_Delete(entry.series);
    return ok;
}
