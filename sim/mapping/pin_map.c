#include "sim/mapping/pin_map.h"

#include <stdlib.h>

#include "base/text.h"
#include "models/chips.h"

enum { ROOM_FOR_WORDS = 128 }; /* in a note, beside the map */

PartMap part_unmapped(const Chip *chip) {
    PartMap part = {.chip = chip};
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        part.pins[pin] = UNMAPPED;
    return part;
}

bool part_is_complete(const PartMap *part) {
    for (Pin pin = 0; part->chip && pin < PIN_COUNT; pin++)
        if (bit_of(chip_required_pins(part->chip), pin) && !part_has(part, pin))
            return false;
    return part->chip != NULL;
}

bool parts_are_alike(const Capture *capture, const PartMap *a, const PartMap *b) {
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (!lines_equal(capture, a->pins[pin], b->pins[pin]))
            return false;
    return true;
}

PinMap pin_map_empty(const Capture *capture) {
    return (PinMap){.capture = capture, .count = 1, .parts = {part_unmapped(NULL)}};
}

bool pin_map_is_complete(const PinMap *map) {
    for (size_t i = 0; i < map->count; i++)
        if (!part_is_complete(&map->parts[i]))
            return false;
    return map->count > 0;
}

static int compare_parts(const void *a, const void *b) {
    const Line *left = ((const PartMap *)a)->pins, *right = ((const PartMap *)b)->pins;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
        if (left[pin].channel != right[pin].channel)
            return left[pin].channel - right[pin].channel;
        if (left[pin].bit != right[pin].bit)
            return (int)left[pin].bit - (int)right[pin].bit;
    }
    return 0;
}

void pin_map_sort(PinMap *map) {
    qsort(map->parts, map->count, sizeof *map->parts, compare_parts);
}

size_t pin_map_find_repeat(const PinMap *map) {
    for (size_t i = 1; i < map->count; i++)
        for (size_t earlier = 0; earlier < i; earlier++)
            if (parts_are_alike(map->capture, &map->parts[i], &map->parts[earlier]))
                return i;
    return 0;
}

Pin pin_map_pin_on(const PinMap *map, Line line) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        for (size_t i = 0; i < map->count; i++)
            if (lines_equal(map->capture, map->parts[i].pins[pin], line))
                return pin;
    return PIN_COUNT;
}

bool pin_map_uses(const PinMap *map, Line line) {
    for (size_t wire = 0; wire < map->wire_count; wire++)
        if (lines_equal(map->capture, map->wires[wire], line))
            return true;
    return pin_map_pin_on(map, line) != PIN_COUNT;
}

static bool find_entry(const PinMap *map, const MapEntry *entry, Line *line, Error *error) {
    char name[CHANNEL_TEXT_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)span_size(entry->channel), entry->channel.at);
    if (names_find(map->capture, name, line, error))
        return true;
    error_prefix(error, "--map %.*s", SPAN_ARGS(entry->key));
    error_advise(error, "map", NULL);
    return false;
}

/* Only DIN and DOUT can be one wire. */
static bool add_given_pin(PinMap *map, PartMap *part, Pin pin, Error *error) {
    const MapEntry *entry = part->given[pin];
    if (!entry || spans_equal(entry->channel, span_of("none")))
        return true;
    if (!find_entry(map, entry, &part->pins[pin], error))
        return false;
    for (const PartMap *other = map->parts; other <= part; other++)
        for (Pin its = 0; its < PIN_COUNT; its++)
            if (its != pin && (1U << its | 1U << pin) != (DATA_BIT | DOUT_BIT) &&
                lines_equal(map->capture, other->pins[its], part->pins[pin]))
                return fail_asking(error, "map", "--map puts both %.*s and %.*s on \"%.*s\"",
                                   SPAN_ARGS(other->given[its]->key), SPAN_ARGS(entry->key),
                                   SPAN_ARGS(entry->channel));
    return true;
}

static bool add_wire(PinMap *map, const MapEntry *entry, Error *error) {
    const char *name = map->panel->wire_names[map->wire_count];
    Line *line = &map->wires[map->wire_count++];
    if (entry)
        return find_entry(map, entry, line, error);
    if (names_find(map->capture, name, line, error))
        return true;
    error_prefix(error, "the panel's wire %s needs a channel (--map %s=CHANNEL)", name, name);
    error_advise(error, "map", NULL);
    return false;
}

bool pin_map_from_options(PinMap *map, const Capture *capture, const MapEntries *entries,
                          const Panel *panel, Error *error) {
    GivenMap given;
    if (!given_sort(entries, panel, &given, error))
        return false;
    *map = (PinMap){.capture = capture, .panel = panel, .count = given.part_count};
    for (size_t i = 0; i < map->count; i++) {
        PartMap *part = &map->parts[i];
        *part = part_unmapped(panel ? panel->parts[i % panel->part_count].chip : NULL);
        memcpy(part->given, given.pins[i], sizeof part->given);
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (!add_given_pin(map, part, pin, error))
                return false;
    }
    while (panel && map->wire_count < panel->wire_count)
        if (!add_wire(map, given.wires[map->wire_count], error))
            return false;
    return true;
}

static size_t add_line(const Capture *capture, Line *lines, size_t count, Line line) {
    for (size_t i = 0; i < count; i++)
        if (lines_equal(capture, lines[i], line))
            return count;
    if (line.channel != NO_CHANNEL && count < MAX_LINES)
        lines[count++] = line;
    return count;
}

static bool has_pin_name(const Channel *channel, bool indexed) {
    for (DesignId design = 0; design < DESIGN_COUNT; design++) {
        PinName name = names_parse(channel, design);
        if (name.pin != PIN_COUNT && (span_size(name.index) > 0) == indexed)
            return true;
    }
    return false;
}

static unsigned candidate_bits(const Channel *channel, ChannelKind kind) {
    return channel->kind == kind && !channel->is_modelled ? channel_width(channel) : 0;
}

bool pin_map_select_candidates(const PinMap *map, Capture *capture, Error *error) {
    static const ChannelKind kinds[] = {CHANNEL_LOGIC, CHANNEL_VECTOR, CHANNEL_VOLTS};
    Line lines[MAX_LINES];
    size_t count = 0;
    for (size_t i = 0; i < map->count; i++)
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            count = add_line(capture, lines, count, map->parts[i].pins[pin]);
    for (size_t wire = 0; wire < map->wire_count; wire++)
        count = add_line(capture, lines, count, map->wires[wire]);
    for (int indexed = 0; indexed < 2; indexed++)
        for (size_t i = 0; i < capture->channel_count && count < MAX_LINES; i++)
            if (has_pin_name(&capture->channels[i], indexed))
                count = add_line(capture, lines, count, (Line){(int)i, 0});
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        /* Volts are slow to read, and beside logic channels they are mostly the same wires. */
        if (kinds[k] == CHANNEL_VOLTS && count > 3)
            break;
        for (size_t i = 0; i < capture->channel_count && count < MAX_LINES; i++) {
            const Channel *channel = &capture->channels[i];
            unsigned width = candidate_bits(channel, kinds[k]);
            for (unsigned bit = 0; bit < width && count < MAX_LINES; bit++)
                count = add_line(capture, lines, count, (Line){(int)i, bit});
        }
    }
    return capture_select(capture, lines, count, error);
}

size_t pin_map_unsearched(const Capture *capture) {
    size_t count = 0;
    for (size_t i = 0; capture->line_count == MAX_LINES && i < capture->channel_count; i++)
        count += candidate_bits(&capture->channels[i], CHANNEL_LOGIC) &&
                 line_number(capture, (Line){(int)i, 0}) == NO_LINE;
    return count;
}

typedef struct {
    const PinMap *map;
    bool by_place;
    char text[NOTE_SIZE];
} MapText;

static void write_entry(MapText *out, const char *part, const char *key, Line line) {
    char name[CHANNEL_TEXT_SIZE] = "none";
    if (line.channel != NO_CHANNEL)
        names_of_line(out->map->capture, line, out->by_place, name);
    append(out->text, NOTE_SIZE, "%s%s%s%s=%s", out->text[0] ? "," : "", part, *part ? "." : "",
           key, name);
}

/* Once if it is shared, and else for each part: by its name if it has one, or in turn. */
static void write_pin(MapText *out, Pin pin) {
    const PinMap *map = out->map;
    const PartMap *first = map->parts;
    bool shared = true, same_chip = true;
    for (size_t i = 1; i < map->count; i++) {
        shared &= lines_equal(map->capture, map->parts[i].pins[pin], first->pins[pin]);
        same_chip &= map->parts[i].chip == first->chip;
    }
    if (shared && same_chip) {
        if (part_has(first, pin))
            write_entry(out, "", first->chip->pins[pin], first->pins[pin]);
        return;
    }
    for (unsigned i = 0; i < map->count; i++) {
        const PartMap *part = &map->parts[i];
        const char *name =
            map->panel && i < map->panel->part_count ? map->panel->parts[i].name : "";
        char number[16];
        snprintf(number, sizeof number, "%u", i + 1);
        if (out->by_place)
            name = same_chip ? "" : number;
        if (part_has(part, pin) || !*name)
            write_entry(out, name, part->chip->pins[pin], part->pins[pin]);
    }
}

static MapText write_map(const PinMap *map, bool by_place) {
    MapText out = {.map = map, .by_place = by_place};
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        write_pin(&out, pin);
    for (size_t wire = 0; wire < map->wire_count; wire++)
        write_entry(&out, "", map->panel->wire_names[wire], map->wires[wire]);
    return out;
}

void pin_map_advise(const PinMap *map, Advice *advice) {
    /* Names that would not fit in a note give way to places. */
    MapText out = write_map(map, false);
    advice_add(advice, "map",
               strlen(out.text) + ROOM_FOR_WORDS < NOTE_SIZE ? out.text
                                                             : write_map(map, true).text);
}
