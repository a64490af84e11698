#include "sim/mapping/given_map.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

enum { NO_PART = -1 };

/* What the entries say of one pin. */
typedef struct {
    size_t count;
    const MapEntry *unnamed[MAX_PARTS]; /* one for all parts, or one for each in turn */
    const MapEntry *own[MAX_PARTS];
} PinEntries;

static void list_pins(const Chip *chip, Error *error) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (chip->pins[pin])
            error_append(error, "%s %s", pin ? "," : "", chip->pins[pin]);
}

bool given_find_pin(Span name, Pin *pin, Error *error) {
    name = span_is(span_trim(name), "dio") ? span_of("din") : span_trim(name);
    for (size_t i = 0; chip_at(i); i++)
        for (*pin = 0; *pin < PIN_COUNT; ++*pin)
            if (chip_at(i)->pins[*pin] && span_is(name, chip_at(i)->pins[*pin]))
                return true;
    error_set(error, "\"%.*s\" is no pin", SPAN_ARGS(name));
    for (DesignId design = 0; design < DESIGN_COUNT; design++) {
        error_append(error, "; the %s has", design_at(design)->chips->label);
        list_pins(design_at(design)->chips, error);
    }
    return false;
}

/* A channel's name may hold commas, so an entry ends only at a comma that starts another. */
static const char *entry_end(const char *text) {
    for (text = text_until(text, ','); *text; text = text_until(text + 1, ','))
        if (text[1 + strcspn(text + 1, ",=")] == '=')
            break;
    return text;
}

bool given_add(MapEntries *entries, const char *text, Error *error) {
    for (;;) {
        const char *end = entry_end(text), *equals = memchr(text, '=', (size_t)(end - text));
        Span channel = span_trim((Span){equals ? equals + 1 : end, end});
        if (!span_size(channel) || span_size(channel) >= CHANNEL_TEXT_SIZE)
            return fail(error, "expected PIN=CHANNEL, such as clk=D0, not \"%.*s\"",
                        SPAN_ARGS(((Span){text, end})));
        if (entries->count == MAX_MAP_ENTRIES)
            return fail(error, "that is more pins than a board of %d parts has", MAX_PARTS);
        entries->items[entries->count++] = (MapEntry){span_trim((Span){text, equals}), channel};
        if (!*end)
            return true;
        text = end + 1;
    }
}

/* What follows the part, if there is one. */
static Span pin_name(const MapEntry *entry) {
    const char *dot = span_find_last(entry->key, '.');
    return (Span){dot ? dot + 1 : entry->key.at, entry->key.end};
}

bool given_suits(const MapEntry *entry, Pin pin, const Chip *chip) {
    return chip->pins[pin] && (pin == PIN_DATA || span_is(pin_name(entry), chip->pins[pin]));
}

static bool find_part(const MapEntry *entry, const Panel *panel, int *part, Error *error) {
    *part = NO_PART;
    if (pin_name(entry).at == entry->key.at)
        return true;
    Span name = {entry->key.at, pin_name(entry).at - 1};
    size_t named = panel && panel->parts[0].name[0] ? panel->part_count : 0;
    size_t most = named ? named : MAX_PARTS;
    for (*part = 0; (size_t)*part < most; ++*part) {
        char number[16];
        snprintf(number, sizeof number, "%d", *part + 1);
        if (span_is(name, number) || (named && span_is(name, panel->parts[*part].name)))
            return true;
    }
    error_set(error, "\"%.*s\" is no part; expected ", SPAN_ARGS(name));
    for (size_t i = 0; i < named; i++)
        error_append(error, "%s, %s", panel->parts[i].name, i + 1 == named ? "or " : "");
    error_append(error, "a number from 1 to %zu", most);
    return false;
}

static bool fail_twice(const MapEntry *entry, Error *error) {
    return fail(error, "%.*s is mapped twice", SPAN_ARGS(entry->key));
}

static bool sort_entry(const MapEntry *entry, const Panel *panel, PinEntries pins[PIN_COUNT],
                       GivenMap *map, Error *error) {
    size_t wire_count = panel ? panel->wire_count : 0;
    for (size_t wire = 0; wire < wire_count; wire++) {
        if (!span_is(entry->key, panel->wire_names[wire]))
            continue;
        if (map->wires[wire])
            return fail_twice(entry, error);
        map->wires[wire] = entry;
        return true;
    }
    Pin pin;
    int part;
    if (!given_find_pin(pin_name(entry), &pin, error)) {
        for (size_t wire = 0; wire < wire_count; wire++)
            error_append(error, "%s %s", wire ? "," : "; the panel's wires are",
                         panel->wire_names[wire]);
        return false;
    }
    if (!find_part(entry, panel, &part, error) ||
        (pin == PIN_BRT && panel && !panel_check_brt(panel, error)))
        return false;
    PinEntries *list = &pins[pin];
    if (part == NO_PART && list->count == MAX_PARTS)
        return fail(error, "a board has at most %d parts", MAX_PARTS);
    if (part != NO_PART && list->own[part])
        return fail_twice(entry, error);
    *(part == NO_PART ? &list->unnamed[list->count++] : &list->own[part]) = entry;
    map->part_count =
        (size_t)max_i64((int64_t)map->part_count, max_i64(part + 1, (int64_t)list->count));
    return true;
}

/* A shared entry goes to those of the parts that have such a pin. */
static bool deal(const PinEntries *list, Pin pin, const Panel *panel, GivenMap *map, Error *error) {
    if (list->count > 1 && list->count != map->part_count)
        return fail(error, "%.*s is given %zu times for %zu parts; give it once, or once for each",
                    SPAN_ARGS(list->unnamed[0]->key), list->count, map->part_count);
    bool shared = false;
    for (size_t part = 0; part < map->part_count; part++) {
        const MapEntry *own = list->count > 1 ? list->unnamed[part] : list->own[part];
        const MapEntry *entry = own ? own : list->unnamed[0];
        const Chip *chip = panel ? panel->parts[part % panel->part_count].chip : NULL;
        if (list->count > 1 && list->own[part])
            return fail_twice(list->own[part], error);
        if (entry && (!chip || given_suits(entry, pin, chip))) {
            map->pins[part][pin] = entry;
            shared |= !own;
        } else if (entry && (own || (!shared && part + 1 == map->part_count))) {
            error_set(error, "the %s has no pin \"%.*s\"; its pins are", chip->label,
                      SPAN_ARGS(pin_name(entry)));
            list_pins(chip, error);
            return false;
        }
    }
    return true;
}

bool given_sort(const MapEntries *entries, const Panel *panel, GivenMap *map, Error *error) {
    PinEntries pins[PIN_COUNT] = {0};
    *map = (GivenMap){.part_count = panel ? panel->part_count : 1};
    bool ok = true;
    for (size_t i = 0; ok && i < entries->count; i++)
        ok = sort_entry(&entries->items[i], panel, pins, map, error);
    if (ok && panel && panel->parts[0].name[0] && map->part_count > panel->part_count)
        ok = fail(error, "it makes %zu parts, and the panel has %zu", map->part_count,
                  panel->part_count);
    for (Pin pin = 0; ok && pin < PIN_COUNT; pin++)
        ok = deal(&pins[pin], pin, panel, map, error);
    if (ok)
        return true;
    error_prefix(error, "--map");
    error_advise(error, "map", NULL);
    return false;
}

void given_advise(const MapEntries *entries, Advice *advice) {
    char text[ADVICE_SIZE] = "";
    for (const MapEntry *entry = entries->items; entry < entries->items + entries->count; entry++)
        append(text, sizeof text, "%s%.*s=%.*s", *text ? "," : "", SPAN_ARGS(entry->key),
               SPAN_ARGS(entry->channel));
    advice_add(advice, "map", text);
}
