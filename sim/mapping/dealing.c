#include "sim/mapping/dealing.h"

PartMap part_completed(PartMap part, const PartMap *found) {
    part.chip = part.chip ? part.chip : found->chip;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (part_lacks(&part, pin) && part.chip->pins[pin])
            part.pins[pin] = found->pins[pin];
    return part;
}

/* The number of given pins that they have in common, or -1 if they cannot be the same. */
static int agreement(const Capture *capture, const PartMap *part, const PartMap *found) {
    int count = 0;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
        if (!part->given[pin] || !part_has(found, pin))
            continue;
        if (!lines_equal(capture, part->pins[pin], found->pins[pin]))
            return -1;
        count++;
    }
    return !part->chip || part->chip->design == found->chip->design ? count : -1;
}

/* The pins that all of them have on one line. */
static PartMap shared_pins(const PinMap *found) {
    PartMap shared = found->parts[0];
    for (size_t i = 1; i < found->count; i++)
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (!lines_equal(found->capture, shared.pins[pin], found->parts[i].pins[pin]))
                shared.pins[pin] = UNMAPPED;
    return shared;
}

/* Each part of the map takes one that was found, those that say the most about it first. One that
 * gets none is on their bus. False if one is left over that would have done as well. */
static bool deal(PinMap *map, const PinMap *found) {
    uint32_t served = 0, taken = 0;
    for (int wanted = PIN_SELECT + 1; wanted >= 0; wanted--) {
        for (unsigned i = 0; i < map->count; i++) {
            for (unsigned k = 0; k < found->count && !bit_of(served, i); k++) {
                if (bit_of(taken, k) ||
                    agreement(map->capture, &map->parts[i], &found->parts[k]) != wanted)
                    continue;
                map->parts[i] = part_completed(map->parts[i], &found->parts[k]);
                served |= 1U << i;
                taken |= 1U << k;
            }
        }
    }
    PartMap shared = shared_pins(found);
    bool is_clear = true;
    for (unsigned i = 0; i < map->count; i++) {
        if (!bit_of(served, i))
            map->parts[i] = part_completed(map->parts[i], &shared);
        for (unsigned k = 0; k < found->count; k++)
            is_clear &=
                bit_of(taken, k) || agreement(map->capture, &map->parts[i], &found->parts[k]) < 0;
    }
    return is_clear;
}

bool deal_parts(PinMap *map, const PinMap *found, Error *error) {
    PinMap dealt = map->count == 1 ? *found : *map;
    if ((map->count == 1 || deal(&dealt, found)) && pin_map_is_complete(&dealt) &&
        !pin_map_find_repeat(&dealt)) {
        *map = dealt;
        return true;
    }
    Advice shown = {0};
    dealt = *found;
    dealt.panel = NULL;
    dealt.wire_count = 0;
    pin_map_advise(&dealt, &shown);
    error_set(error, "the board has %zu parts, and the capture shows %zu:\n    ", map->count,
              found->count);
    advice_append_words(&shown, error->message, sizeof error->message);
    error_append(error, "\nsay with --map which channels each part is on");
    return false;
}

/* Parts that are alike may yet differ in a select line that is still to be found. */
bool check_repeats(const PinMap *map, Error *error) {
    size_t repeat = pin_map_find_repeat(map);
    const PartMap *part = &map->parts[repeat];
    if (!repeat || !part_is_complete(part) ||
        (part->chip->pins[PIN_SELECT] && part_lacks(part, PIN_SELECT)))
        return true;
    return fail_asking(error, "map", "--map puts part %zu on the same channels as an earlier one",
                       repeat + 1);
}
