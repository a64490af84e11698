#include "sim/mapping/by_name.h"

#include <strings.h>

#include "base/text.h"
#include "models/chips.h"

typedef enum { WITH_PARTS_INDEX, WITH_NO_INDEX, WITH_ANY_INDEX } NameKind;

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
    if (kind == WITH_ANY_INDEX)
        return span_size(name.index);
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (same_words(name.index, name_of(map, part, part->pins[pin]).index))
            return true;
    return false;
}

/* The "reset" of another module in a simulation is another signal, and so is a "FLASH_MISO" beside
 * a plain "CLK". A "CS" may be any device's, and is taken only for what it does. */
static bool is_beside(const PinMap *map, const PartMap *part, Line line, Pin pin) {
    const Channel *own = &map->capture->channels[line.channel],
                  *clk = &map->capture->channels[part->pins[PIN_CLK].channel];
    PinName name = name_of(map, part, line);
    size_t prefix_size = (size_t)(name.word.at - own->name);
    return !name.is_bus &&
           (pin <= PIN_SELECT ||
            (own->scope == clk->scope && strncasecmp(own->name, clk->name, prefix_size) == 0));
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
        if ((pin_map_uses(map, line) && !may_share) || line_number(capture, line) == NO_LINE)
            continue;
        if (!is_beside(map, part, line, pin))
            continue;
        if (found.first.channel == NO_CHANNEL)
            found.first = line;
        found.several = !lines_equal(capture, found.first, line);
    }
    return found;
}

static Line named_line(const PinMap *map, const PartMap *part, Pin pin) {
    for (NameKind kind = WITH_PARTS_INDEX; kind <= WITH_NO_INDEX; kind++) {
        Matches found = find_named(map, part, pin, kind);
        if (found.first.channel != NO_CHANNEL && !found.several)
            return found.first;
    }
    /* A lone "EN1" may be anything's, but with "EN2" it speaks of two chips. */
    Matches found = find_named(map, part, pin, WITH_ANY_INDEX);
    return pin == PIN_SELECT && found.several ? found.first : UNMAPPED;
}

void by_name_add_pins(PinMap *map) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (pin == PIN_BRT && map->panel && !panel_check_brt(map->panel, &(Error){""}))
            continue;
        const PinMap before = *map;
        for (PartMap *part = map->parts; part < map->parts + map->count; part++) {
            if (!part->chip->pins[pin] || !part_lacks(part, pin))
                continue;
            /* A plain name is for all parts that lack the pin, and a numbered one for one. */
            Line line = named_line(&before, part, pin);
            part->pins[pin] =
                span_size(name_of(map, part, line).index) ? named_line(map, part, pin) : line;
        }
    }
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
        notes_advise(notes, true, "map", NULL,
                     "%s %s left out; if a chip is there, check its wire for a bad joint, or give "
                     "each part's pins with --map",
                     list,
                     count == 1 ? "is named like a pin, but is" : "are named like pins, but are");
}

/* A scope of segsim's own VCD is named "tm1628", or "tm1628_2" for one part of several. */
static const Chip *chip_of_scope(const Capture *capture, const Channel *channel) {
    if (!capture->is_from_segsim || !channel->scope)
        return NULL;
    return chip_find(label_of("%.*s", (int)strcspn(channel->scope, "_"), channel->scope).text);
}

const Chip *by_name_stated_chip(const Capture *capture) {
    const Chip *first = chip_of_scope(capture, capture->channels);
    for (size_t i = 1; i < capture->channel_count; i++)
        if (chip_of_scope(capture, &capture->channels[i]) &&
            chip_of_scope(capture, &capture->channels[i]) != first)
            return NULL;
    return first;
}

void by_name_take_stated_parts(PinMap *map) {
    const Capture *capture = map->capture;
    PinMap stated = *map;
    const char *scope = NULL;
    stated.count = 0;
    for (const Channel *channel = capture->channels;
         channel < capture->channels + capture->channel_count; channel++) {
        const Chip *chip = chip_of_scope(capture, channel);
        if (!chip || (channel->scope != scope && stated.count == MAX_PARTS))
            continue;
        if (channel->scope != scope) {
            stated.parts[stated.count] = part_unmapped(map->parts[stated.count % map->count].chip);
            stated.count++;
        }
        scope = channel->scope;
        PartMap *part = &stated.parts[stated.count - 1];
        PinName name = names_parse(channel, chip->design);
        if (chip->design != part->chip->design || (name.pin != PIN_COUNT && !name.is_alone))
            return;
        if (name.pin != PIN_COUNT && part->chip->pins[name.pin])
            part->pins[name.pin] = (Line){(int)(channel - capture->channels), 0};
    }
    if (pin_map_is_complete(&stated) && (map->count == 1 || map->count == stated.count))
        *map = stated;
}
