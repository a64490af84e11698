#include "sim/identify/by_name.h"

#include <strings.h>

#include "base/text.h"
#include "sim/identify/ranking.h"
#include "sim/mapping/names.h"

typedef enum { WITH_PARTS_INDEX, WITH_NO_INDEX, ALONE, WITH_ANY_INDEX } NameKind;

typedef struct {
    Line first;
    bool several;
} Matches;

static bool same_words(Span a, Span b) {
    return span_size(a) && span_size(a) == span_size(b) &&
           strncasecmp(a.at, b.at, span_size(a)) == 0;
}

static PinName name_of(const PinMap *map, const PartMap *part, Line line) {
    return line.channel == NO_CHANNEL
               ? (PinName){.pin = PIN_COUNT}
               : names_parse(&map->capture->channels[line.channel], part->chip->design);
}

static bool is_of_kind(const PinMap *map, const PartMap *part, PinName name, NameKind kind) {
    if (kind == WITH_NO_INDEX)
        return !span_size(name.index);
    if (kind == ALONE)
        return name.is_alone;
    if (kind == WITH_ANY_INDEX)
        return span_size(name.index) && !name.is_bus;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (same_words(name.index, name_of(map, part, part->pins[pin]).index))
            return !name.is_bus;
    return false;
}

/* Parts may share a line, but another's select line is not taken on its name alone. */
static Matches find_named(const PinMap *map, const PartMap *part, Pin pin, NameKind kind) {
    const Capture *capture = map->capture;
    Matches found = {UNMAPPED, false};
    for (size_t i = 0; i < capture->channel_count && !found.several; i++) {
        Line line = {(int)i, 0};
        PinName name = name_of(map, part, line);
        if (name.pin != pin || !is_of_kind(map, part, name, kind))
            continue;
        bool may_share =
            pin != PIN_SELECT && kind != WITH_ANY_INDEX && pin_map_pin_on(map, line) == pin;
        /* Once a look has begun, no further line can be read. */
        if ((pin_map_uses(map, line) && !may_share) ||
            (capture->line_count && line_number(capture, line) == NO_LINE))
            continue;
        /* In a simulation, the "reset" of another module is another signal. */
        int clk = part->pins[PIN_CLK].channel;
        if (pin > PIN_SELECT && clk != NO_CHANNEL &&
            capture->channels[clk].scope != capture->channels[i].scope)
            continue;
        if (found.first.channel == NO_CHANNEL)
            found.first = line;
        found.several = !lines_equal(capture, found.first, line);
    }
    return found;
}

static Line named_line(const PinMap *map, const PartMap *part, Pin pin, bool loosely) {
    for (NameKind kind = WITH_PARTS_INDEX; kind <= (loosely ? ALONE : WITH_NO_INDEX); kind++) {
        Matches found = find_named(map, part, pin, kind);
        if (found.first.channel != NO_CHANNEL && !found.several)
            return found.first;
    }
    /* A lone "EN1" may be anything's, but with "EN2" it speaks of two chips. */
    Matches found = find_named(map, part, pin, WITH_ANY_INDEX);
    bool is_needed = loosely && bit_of(chip_required_pins(part->chip), pin);
    return is_needed || (pin == PIN_SELECT && found.several) ? found.first : UNMAPPED;
}

void by_name_add_pins(PinMap *map, bool loosely) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const PinMap before = *map;
        for (PartMap *part = map->parts; part < map->parts + map->count; part++) {
            if (!part->chip->pins[pin] || !part_lacks(part, pin))
                continue;
            /* A plain name is for all parts that lack the pin, and a numbered one for one. */
            Line line = named_line(&before, part, pin, loosely);
            part->pins[pin] = span_size(name_of(map, part, line).index)
                                  ? named_line(map, part, pin, loosely)
                                  : line;
        }
    }
}

bool by_name_is_plain(const PinMap *map) {
    const PartMap *part = map->parts;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
        if (!part->chip->pins[pin] || !part_lacks(part, pin))
            continue;
        for (size_t i = 0; i < map->capture->channel_count; i++) {
            PinName name = name_of(map, part, (Line){(int)i, 0});
            if (name.pin == pin && span_size(name.index) && !pin_map_uses(map, (Line){(int)i, 0}))
                return false;
        }
        if (find_named(map, part, pin, WITH_NO_INDEX).several)
            return false;
    }
    return true;
}

/* The part that has this pin on a channel with the same word, one of the two being numbered. */
static const PartMap *find_namesake(const PinMap *map, Line line) {
    for (const PartMap *part = map->parts; part < map->parts + map->count; part++) {
        PinName name = name_of(map, part, line);
        if (name.pin > PIN_SELECT || part->given[name.pin])
            continue;
        PinName its = name_of(map, part, part->pins[name.pin]);
        if (same_words(name.word, its.word) && !same_words(name.index, its.index) &&
            span_size(name.index) + span_size(its.index))
            return part;
    }
    return NULL;
}

/* The model's pins, but for those that have a channel with this index. */
static PartMap with_index(const PinMap *map, const PartMap *model, Span index) {
    PartMap part = *model;
    for (size_t i = 0; i < map->capture->line_count; i++) {
        Line line = map->capture->lines[i];
        PinName name = name_of(map, model, line);
        if (name.pin != PIN_COUNT && same_words(name.index, index) && !model->given[name.pin] &&
            !pin_map_uses(map, line) &&
            same_words(name.word, name_of(map, model, model->pins[name.pin]).word))
            part.pins[name.pin] = line;
    }
    return part;
}

bool by_name_add_parts(PinMap *map, const uint32_t may_be[PIN_COUNT]) {
    for (unsigned i = 0; i < map->capture->line_count; i++) {
        Line line = map->capture->lines[i];
        const PartMap *model = pin_map_uses(map, line) ? NULL : find_namesake(map, line);
        if (!model)
            continue;
        PinName name = name_of(map, model, line);
        if (name.is_bus || !bit_of(may_be[name.pin], i))
            continue;
        if (map->count == MAX_PARTS)
            return false;
        PartMap part = with_index(map, model, name.index);
        part.pins[name.pin] = line;
        map->parts[map->count++] = part;
    }
    return true;
}

/* Beside another select line, or numbered where the part has none. */
static bool is_spare_select(const PinMap *map, Line line) {
    const PartMap *part = map->parts;
    PinName name = name_of(map, part, line);
    if (name.pin != PIN_SELECT || part->given[PIN_SELECT] || !part->chip->pins[PIN_SELECT])
        return false;
    return part_has(part, PIN_SELECT)
               ? !name.is_bus &&
                     same_words(name.word, name_of(map, part, part->pins[PIN_SELECT]).word)
               : span_size(name.index) > 0;
}

void by_name_warn_of_unused(const PinMap *map, Notes *notes) {
    char list[NOTE_SIZE / 2] = "";
    size_t count = 0;
    for (size_t i = 0; i < map->capture->channel_count && count < MAX_PARTS; i++) {
        Line line = {(int)i, 0};
        if (!pin_map_uses(map, line) && (find_namesake(map, line) || is_spare_select(map, line)))
            append(list, sizeof list, "%s%.40s", count++ ? ", " : "",
                   map->capture->channels[i].name);
    }
    if (count)
        notes_warn(notes, "%s %s left out; if that is wrong, give each part's pins with --map",
                   list,
                   count == 1 ? "is named like a pin, but is" : "are named like pins, but are");
}
