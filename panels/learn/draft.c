#include "panels/learn/draft.h"

#include <stdlib.h>

#include "base/text.h"
#include "panels/format/document.h"
#include "panels/format/parse.h"

enum { LIST_SIZE = 1024, LAMPS_A_ROW = 8, SHORTEST_RANGE = 3 };

/* The number of a segment pin or of an OUT pin, and that of its grid or 0. */
typedef struct {
    unsigned part, grid, pin;
} OutputPins;

static OutputPins pins_of(const Draft *draft, OutputPlace place) {
    const Matrix *matrix = &draft->bare->parts[place.part].chip->matrix;
    return matrix->grids ? (OutputPins){place.part, place.output / GRID_BITS + 1,
                                        matrix->segment_of_bit[place.output % GRID_BITS]}
                         : (OutputPins){place.part, 0, place.output + 1};
}

int draft_led(const Draft *draft, OutputPlace place) {
    for (size_t i = 0; i < draft->bare->led_count; i++)
        if (is_same_output(led_output(&draft->bare->leds[i]), place))
            return (int)i;
    return -1;
}

bool draft_find(const Draft *draft, OutputPlace place, size_t *digit, Segment *segment) {
    for (*digit = 0; *digit < draft->digit_count; ++*digit)
        for (SegmentSet rest = draft->digits[*digit].wired; rest; rest &= rest - 1)
            if (is_same_output(draft->digits[*digit].outputs[ *segment = lowest_bit(rest)], place))
                return true;
    return false;
}

DraftDigit draft_digit(const Panel *panel, size_t index) {
    const Digit *digit = &panel->digits[index];
    DraftDigit own = {.shape = digit->shape, .wired = digit->segments};
    for (size_t i = digit->first_led; i < digit->first_led + digit->led_count; i++)
        own.outputs[panel->leds[i].segment] = led_output(&panel->leds[i]);
    return own;
}

LedSet draft_lamps_of(const Draft *draft, const Panel *panel) {
    LedSet lamps = {0};
    for (size_t i = 0; i < panel->led_count; i++)
        if (panel->leds[i].segment == SEGMENT_LAMP)
            led_set_put(&lamps, i, true);
    return panel_leds_like(draft->bare, panel, &lamps);
}

static Label part_name(const Draft *draft, unsigned part, const char *after) {
    const Panel *bare = draft->bare;
    return bare->part_count == 1       ? (Label){""}
           : bare->parts[part].name[0] ? label_of("%s%s", bare->parts[part].name, after)
                                       : label_of("chip%u%s", part + 1, after);
}

/* "1-7,9". */
static void append_numbers(char text[LIST_SIZE], const unsigned *numbers, size_t count) {
    for (size_t at = 0, size; at < count; at += size) {
        unsigned step = at + 1 < count && numbers[at + 1] < numbers[at] ? -1U : 1;
        for (size = 1; at + size < count && numbers[at + size] == numbers[at + size - 1] + step;)
            size++;
        size = size < SHORTEST_RANGE ? 1 : size;
        append(text, LIST_SIZE, "%s%u", at ? "," : "", numbers[at]);
        if (size > 1)
            append(text, LIST_SIZE, "-%u", numbers[at + size - 1]);
    }
}

/* Writes the first outputs that share a grid, or else a pin. Returns how many those are. */
static size_t append_run(const Draft *draft, const OutputPlace *places, size_t count,
                         char text[LIST_SIZE]) {
    OutputPins first = pins_of(draft, places[0]);
    bool along_grids = count > 1 && pins_of(draft, places[1]).grid != first.grid;
    unsigned grids[SEGMENT_LAMP], pins[SEGMENT_LAMP];
    size_t size = 0;
    for (; size < count; size++) {
        OutputPins next = pins_of(draft, places[size]);
        if (next.part != first.part ||
            (along_grids ? next.pin != first.pin : next.grid != first.grid))
            break;
        grids[size] = next.grid;
        pins[size] = next.pin;
    }
    append(text, LIST_SIZE, "%s%s%s", text[0] ? " " : "", part_name(draft, first.part, ":").text,
           first.grid ? "GR" : "OUT");
    if (first.grid) {
        append_numbers(text, grids, along_grids ? size : 1);
        append(text, LIST_SIZE, ".SG");
    }
    append_numbers(text, pins, along_grids ? 1 : size);
    return size;
}

static void list_outputs(const Draft *draft, const OutputPlace *places, size_t count,
                         char text[LIST_SIZE]) {
    text[0] = '\0';
    for (size_t at = 0; at < count;)
        at += append_run(draft, places + at, count - at, text);
}

/* A digit's segments as a file lists them. */
typedef struct {
    size_t count;
    Segment items[SEGMENT_LAMP];
} Order;

static unsigned rank_of(const DraftDigit *digit, Segment segment) {
    return digit->outputs[segment].part * OUTPUT_SET_BITS + digit->outputs[segment].output;
}

/* On a matrix the strokes go by their outputs, so that digits share one order. */
static Order order_of(const Draft *draft, const DraftDigit *digit) {
    Order order = {0};
    for (SegmentSet rest = digit->wired; rest; rest &= rest - 1) {
        Segment segment = lowest_bit(rest);
        bool sorts = segment < SEGMENT_DP && pins_of(draft, digit->outputs[segment]).grid;
        size_t at = order.count++;
        for (; sorts && at && rank_of(digit, order.items[at - 1]) > rank_of(digit, segment); at--)
            order.items[at] = order.items[at - 1];
        order.items[at] = segment;
    }
    return order;
}

static void list_segments(const Order *order, char text[LIST_SIZE]) {
    text[0] = '\0';
    for (size_t i = 0; i < order->count; i++)
        append(text, LIST_SIZE, "%s%s", i ? " " : "", segment_name(order->items[i]));
}

/* Whether it is the other, but for points and colons at the end. */
static bool follows(const Order *order, const Order *other) {
    return order->count <= other->count &&
           memcmp(order->items, other->items, order->count * sizeof *order->items) == 0 &&
           (order->count == other->count || other->items[order->count] >= SEGMENT_DP);
}

static Order usual_order(Shape shape) {
    Order order = {0};
    for (SegmentSet rest = shape_strokes(shape) | POINT_SEGMENTS; rest; rest &= rest - 1)
        order.items[order.count++] = lowest_bit(rest);
    return order;
}

/* The order that most digits follow, or one of no segments if the usual ones serve as many. */
static Order shared_order(const Draft *draft) {
    Order best = {0};
    size_t most = 0;
    for (size_t i = 0; i <= draft->digit_count; i++) {
        Order candidate = i ? order_of(draft, &draft->digits[i - 1]) : best;
        size_t count = 0;
        for (const DraftDigit *digit = draft->digits; digit < draft->digits + draft->digit_count;
             digit++) {
            Order own = order_of(draft, digit), usual = usual_order(digit->shape);
            count += follows(&own, i ? &candidate : &usual);
        }
        if (count > most) {
            best = candidate;
            most = count;
        }
    }
    return best;
}

/* An entry that needs no other key is written as its outputs alone. */
static cJSON *finish_entry(cJSON *entry, const Draft *draft, const char *outputs, unsigned bank) {
    if (!bank && !cJSON_GetArraySize(entry)) {
        cJSON_Delete(entry);
        return cJSON_CreateString(outputs);
    }
    cJSON_AddStringToObject(entry, "outputs", outputs);
    if (bank)
        cJSON_AddStringToObject(entry, "common",
                                label_of("%s%sOUT%u", draft->turns.inverted ? "!" : "",
                                         part_name(draft, draft->turns.part, ":").text, bank)
                                    .text);
    return entry;
}

static cJSON *digit_entry(const Draft *draft, const DraftDigit *digit, const Order *shared) {
    Order order = order_of(draft, digit),
          given = shared->count ? *shared : usual_order(digit->shape);
    OutputPlace places[SEGMENT_LAMP];
    char outputs[LIST_SIZE], segments[LIST_SIZE];
    for (size_t i = 0; i < order.count; i++)
        places[i] = digit->outputs[order.items[i]];
    list_outputs(draft, places, order.count, outputs);
    list_segments(&order, segments);
    cJSON *entry = cJSON_CreateObject();
    if (digit->shape != SHAPE_SEVEN)
        cJSON_AddStringToObject(entry, "shape", shape_name(digit->shape));
    if (!follows(&order, &given))
        cJSON_AddStringToObject(entry, "segments", segments);
    return finish_entry(entry, draft, outputs, digit->bank);
}

static void add_leds(cJSON *root, const Draft *draft) {
    Order shared = shared_order(draft);
    char text[LIST_SIZE];
    list_segments(&shared, text);
    if (shared.count)
        cJSON_AddStringToObject(root, "segments", text);
    cJSON *list = draft->digit_count ? cJSON_AddArrayToObject(root, "digits") : NULL;
    for (size_t i = 0; list && i < draft->digit_count; i++)
        if (draft->digits[i].wired)
            cJSON_AddItemToArray(list, digit_entry(draft, &draft->digits[i], &shared));
    list = draft->lamp_count ? cJSON_AddArrayToObject(root, "lamps") : NULL;
    for (size_t i = 0, size = 0; list && i < draft->lamp_count; i += size, size = 0) {
        unsigned bank = draft->lamp_banks[i];
        while (size < min_size(draft->lamp_count - i, LAMPS_A_ROW) &&
               draft->lamp_banks[i + size] == bank)
            size++;
        list_outputs(draft, draft->lamps + i, size, text);
        cJSON_AddItemToArray(list, finish_entry(cJSON_CreateObject(), draft, text, bank));
    }
}

static bool is_driven(const Draft *draft, OutputPlace place, unsigned grids) {
    const Chip *chip = draft->bare->parts[place.part].chip;
    unsigned mode = chip->matrix.power_on_mode;
    while (mode && chip->matrix.modes[mode].grids > grids)
        mode--;
    return output_set_has(design_of(chip)->outputs(chip, mode), place.output);
}

static bool suits(const Draft *draft, unsigned grids) {
    bool all = true;
    for (const DraftDigit *digit = draft->digits; digit < draft->digits + draft->digit_count;
         digit++)
        for (SegmentSet rest = digit->wired; rest; rest &= rest - 1)
            all &= is_driven(draft, digit->outputs[lowest_bit(rest)], grids);
    for (size_t i = 0; i < draft->lamp_count; i++)
        all &= is_driven(draft, draft->lamps[i], grids);
    return all;
}

/* Some pins are a grid in one mode and a segment in another. */
static void add_chips(cJSON *root, const Draft *draft) {
    const Panel *bare = draft->bare;
    const Matrix *matrix = &bare->parts[0].chip->matrix;
    cJSON *chips = bare->part_count > 1 ? cJSON_AddObjectToObject(root, "chips") : root;
    for (unsigned part = 0; part < bare->part_count; part++)
        cJSON_AddStringToObject(chips, chips == root ? "chip" : part_name(draft, part, "").text,
                                bare->parts[part].chip->name);
    unsigned grids = draft->grids ? draft->grids : matrix->grids;
    while (grids > matrix->modes[0].grids && !suits(draft, grids))
        grids--;
    if (grids != matrix->modes[matrix->power_on_mode].grids)
        cJSON_AddNumberToObject(root, "grids", grids);
}

static void add_keys(cJSON *root, const Draft *draft) {
    cJSON *keys = draft->key_count ? cJSON_AddObjectToObject(root, "keys") : NULL;
    for (size_t i = 0; keys && i < draft->key_count; i++) {
        const PanelPart *part = &draft->bare->parts[draft->keys[i].part];
        for (const Key *key = part->keys; key < part->keys + part->key_count; key++) {
            char place[2 * PANEL_NAME_SIZE] = "";
            append(place, sizeof place, "%sKS%u.K%u",
                   part_name(draft, draft->keys[i].part, ":").text, key->scan + 1,
                   part->chip->matrix.first_key_line + key->line);
            if (matrix_key_bit(&part->chip->matrix, key->scan, key->line) == draft->keys[i].bit)
                cJSON_AddStringToObject(
                    keys, draft->names ? draft->names->keys[i] : label_of("KEY%zu", i + 1).text,
                    place);
        }
    }
}

void draft_add_keys(Draft *draft, unsigned part, uint64_t reply_keys) {
    const PanelPart *own = &draft->bare->parts[part];
    uint64_t unlisted = 0;
    for (size_t i = 0; i < own->key_count; i++)
        unlisted |=
            UINT64_C(1) << matrix_key_bit(&own->chip->matrix, own->keys[i].scan, own->keys[i].line);
    if ((reply_keys & unlisted) == unlisted) /* a line that nobody drives */
        return;
    for (size_t i = 0; i < draft->key_count; i++)
        if (draft->keys[i].part == part)
            unlisted &= ~(UINT64_C(1) << draft->keys[i].bit);
    for (uint64_t rest = reply_keys & unlisted; rest; rest &= rest - 1)
        draft->keys[draft->key_count++] = (KeyPlace){part, lowest_bit(rest)};
}

char *draft_json(const Draft *draft, Error *error) {
    cJSON *root = cJSON_CreateObject();
    cJSON *version = cJSON_AddNumberToObject(root, "version", 0);
    add_chips(root, draft);
    add_leds(root, draft);
    add_keys(root, draft);
    if (draft->prefer[0])
        cJSON_AddStringToObject(root, "prefer", draft->prefer);
    cJSON_SetNumberValue(version, panel_oldest_version(root));
    cJSON *assumed = draft->assumed.count ? cJSON_AddArrayToObject(root, "assumed") : NULL;
    for (size_t i = 0; assumed && i < draft->assumed.count; i++)
        cJSON_AddItemToArray(assumed, cJSON_CreateString(draft->assumed.items[i].text));
    char *text = root ? document_print(root) : NULL;
    cJSON_Delete(root);
    if (!text)
        error_set(error, "out of memory");
    return text;
}

bool draft_panel(const Draft *draft, Panel *panel, Error *error) {
    char *json = draft_json(draft, error);
    bool ok = json && panel_parse(panel, json, strlen(json), "a guessed wiring", error);
    free(json);
    return ok;
}
