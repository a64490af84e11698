/* A panel file says much that a draft does not: colours, sizes, places, limits and notes. To keep
 * all that, the old file's JSON is edited, and only where the draft differs from it.
 *
 * The draft's digit n is the old file's digit n, which gets new outputs if it was rewired. A lamp
 * that has gone into a digit leaves a gap, so that its neighbours stay in place: the row "OUT1-3"
 * becomes "OUT1 - OUT3". New lamps, the keys and new notes come from the draft's own file. */
#include "panels/learn/amend.h"

#include <stdlib.h>

#include "base/text.h"
#include "panels/format/document.h"
#include "panels/format/parse.h"
#include "panels/format/wiring.h"

enum { LIST_SIZE = PANEL_MAX_LEDS * GIVEN_NAME_SIZE };

typedef struct {
    const Draft *draft;
    Panel old, scratch;
    Draft added; /* the draft without the lamps that the old file has */
    char outputs[LIST_SIZE], words[LIST_SIZE];
} Amendment;

/* With NULL, the key goes. */
static void put(cJSON *object, const char *key, cJSON *value) {
    if (value && cJSON_ReplaceItemInObject(object, key, value))
        return;
    cJSON_DeleteItemFromObject(object, key);
    cJSON_AddItemToObject(object, key, value);
}

static void move_key(cJSON *to, cJSON *from, const char *key) {
    put(to, key, cJSON_DetachItemFromObject(from, key));
}

static cJSON *list_at(cJSON *root, const char *key) {
    cJSON *list = cJSON_GetObjectItem(root, key);
    return list ? list : cJSON_AddArrayToObject(root, key);
}

static void move_items(cJSON *to, cJSON *from, const char *key) {
    for (cJSON *item; (item = cJSON_DetachItemFromArray(cJSON_GetObjectItem(from, key), 0));)
        cJSON_AddItemToArray(list_at(to, key), item);
}

/* An entry may be just the text of its outputs. This makes it an object, which can hold more. */
static cJSON *entry_object(cJSON *list, int index) {
    cJSON *entry = cJSON_GetArrayItem(list, index);
    if (cJSON_IsObject(entry))
        return entry;
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToObject(object, "outputs", cJSON_DetachItemViaPointer(list, entry));
    cJSON_InsertItemInArray(list, index, object);
    return object;
}

static void add_word(char list[LIST_SIZE], const char *word) {
    append(list, LIST_SIZE, "%s%s", list[0] ? " " : "", word);
}

static void amend_digits(Amendment *work, cJSON *root) {
    int index = 0;
    for (size_t i = 0; i < work->draft->digit_count || i < work->old.digit_count; i++) {
        const DraftDigit *digit = &work->draft->digits[i];
        DraftDigit old = i < work->old.digit_count ? draft_digit(&work->old, i) : (DraftDigit){0};
        if (i >= work->draft->digit_count || !digit->wired) {
            cJSON_DeleteItemFromArray(cJSON_GetObjectItem(root, "digits"), index);
            continue;
        }
        bool is_same = digit->wired == old.wired && digit->shape == old.shape;
        work->outputs[0] = work->words[0] = '\0';
        for (SegmentSet rest = digit->wired; rest; rest &= rest - 1) {
            char output[PANEL_NAME_SIZE];
            Segment segment = lowest_bit(rest);
            is_same &= is_same_output(digit->outputs[segment], old.outputs[segment]);
            panel_output_name(&work->old, digit->outputs[segment], output);
            add_word(work->outputs, output);
            add_word(work->words, segment_name(segment));
        }
        cJSON *entry = is_same ? NULL : entry_object(list_at(root, "digits"), index);
        index++;
        if (!entry)
            continue;
        if (digit->shape != old.shape)
            put(entry, "shape", cJSON_CreateString(shape_name(digit->shape)));
        put(entry, "segments", cJSON_CreateString(work->words));
        put(entry, "outputs", cJSON_CreateString(work->outputs));
    }
}

/* Gives the row its names and its gaps. Returns whether it has a lamp left. */
static bool amend_row(Amendment *work, cJSON *rows, int index) {
    const cJSON *row = cJSON_GetArrayItem(rows, index);
    const cJSON *text = cJSON_IsString(row) ? row : cJSON_GetObjectItem(row, "outputs");
    OutputList list = {0};
    bool has_lost = false, has_names = cJSON_HasObjectItem(row, "names");
    if (!parse_outputs(&work->scratch, text->valuestring, NO_COMMON, &list, &(Error){0}))
        return true;
    work->outputs[0] = work->words[0] = '\0';
    for (size_t i = 0; i < list.count; i++) {
        OutputPlace place = {list.items[i].part, list.items[i].output};
        char output[PANEL_NAME_SIZE] = "-";
        bool is_lost = draft_find(work->draft, place, &(size_t){0}, &(Segment){0});
        has_lost |= is_lost;
        if (!is_lost && place.output != NO_OUTPUT) {
            const char *name = work->draft->names->lamps[draft_led(work->draft, place)];
            panel_output_name(&work->scratch, place, output);
            has_names |= name[0] != '\0';
            add_word(work->words, name[0] ? name : output);
        }
        add_word(work->outputs, output);
    }
    if (has_lost)
        put(entry_object(rows, index), "outputs", cJSON_CreateString(work->outputs));
    if (has_names)
        put(entry_object(rows, index), "names", cJSON_CreateString(work->words));
    return work->words[0] != '\0';
}

static void list_added(Amendment *work) {
    const Draft *draft = work->draft;
    LedSet old_lamps = draft_lamps_of(draft, &work->old);
    work->added.lamp_count = 0;
    for (size_t i = 0; i < draft->lamp_count; i++)
        if (!led_set_has(&old_lamps, (size_t)draft_led(draft, draft->lamps[i])))
            work->added.lamps[work->added.lamp_count++] = draft->lamps[i];
}

/* The file, if it opens. It is left in `scratch` as a panel. */
static char *print_checked(Amendment *work, cJSON *root, Error *error) {
    cJSON *version = cJSON_GetObjectItem(root, "version");
    if (version->valueint < panel_oldest_version(root))
        cJSON_SetNumberValue(version, panel_oldest_version(root));
    char *text = document_print(root);
    if (text ? panel_parse(&work->scratch, text, strlen(text), "the panel", error)
             : fail_memory(error))
        return text;
    free(text);
    return NULL;
}

/* `fresh` is the draft's own file. Where the old digits cannot be kept, as when a file of one chip
 * stood for several, the old file still gives its look and its limits. */
static char *amend(Amendment *work, cJSON *root, cJSON *fresh, bool keeps_leds, Error *error) {
    static const char *const wiring[] = {"chip", "chips", "grids", "segments", "digits", "lamps"};
    for (size_t i = 0; !keeps_leds && i < COUNT_OF(wiring); i++)
        move_key(root, fresh, wiring[i]);
    if (keeps_leds)
        amend_digits(work, root);
    move_items(root, fresh, "lamps");
    move_items(root, fresh, "assumed");
    move_key(root, fresh, "keys");
    if (work->draft->prefer[0])
        move_key(root, fresh, "prefer");
    cJSON *rows = cJSON_GetObjectItem(root, "lamps");
    for (int i = cJSON_GetArraySize(rows); i-- > 0;)
        if (!amend_row(work, rows, i))
            cJSON_DeleteItemFromArray(rows, i);
    char *text = print_checked(work, root, error);
    if (text || !keeps_leds)
        return text;
    move_key(root, fresh, "grids"); /* a new output may need another display mode */
    return print_checked(work, root, error);
}

char *amend_json(const Draft *draft, const char *old_file, size_t size, Error *error) {
    Amendment *work = allocate(sizeof *work, error);
    if (!work)
        return NULL;
    work->draft = draft;
    work->added = *draft;
    bool has_old = size && panel_parse(&work->old, old_file, size, "the old panel", error);
    bool keeps_leds =
        has_old && work->old.part_count == draft->bare->part_count && !draft->digits[0].bank;
    if (keeps_leds)
        list_added(work);
    char *own = draft_panel(draft, &work->scratch, error) ? draft_json(&work->added, error) : NULL;
    work->scratch.led_count = 0; /* so that every output is free to be listed */
    cJSON *fresh = cJSON_Parse(own);
    cJSON *root = has_old ? document_parse(old_file, size, error) : cJSON_Parse("{\"version\": 1}");
    char *text = root && fresh ? amend(work, root, fresh, keeps_leds, error) : NULL;
    cJSON_Delete(root);
    cJSON_Delete(fresh);
    free(own);
    free(work);
    return text;
}
