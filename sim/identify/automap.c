#include "sim/identify/automap.h"

#include "sim/identify/by_name.h"
#include "sim/identify/no_fit.h"
#include "sim/mapping/names.h"

enum { GLANCE_STEPS = 1 << 12, GLANCE_READS = 32 };

static void append_options(const PinMap *map, Error *error) {
    char options[NOTE_SIZE];
    pin_map_options(map, !map->panel, options);
    error_append(error, "\n    %s", options);
}

static bool fail_with_channels(const Capture *capture, Error *error) {
    error_append(error, "\n");
    names_list(capture, error);
    return false;
}

/* The reading's pins as those of the given chip, for a message. */
static void append_reading(const PinMap *given, const Siblings *found, Error *error) {
    PinMap map = found_map(found, given);
    for (size_t i = 0; given->count == 1 && given->panel && i < map.count; i++)
        map.parts[i].chip = given->parts[0].chip;
    append_options(&map, error);
}

static bool fail_ambiguous(const PinMap *given, const Fit *fit, Error *error) {
    error_set(error, "more than one reading fits; give the right one, such as");
    append_reading(given, &fit->found, error);
    append_reading(given, &(Siblings){1, {fit->rival}, 0}, error);
    return fail_with_channels(given->capture, error);
}

static bool fail_too_many(const PinMap *given, Error *error) {
    error_set(error, "there seem to be more than %d parts; choose some with --map", MAX_PARTS);
    return fail_with_channels(given->capture, error);
}

/* `part` with what it lacks taken from one that was found. */
static PartMap completed(PartMap part, const PartMap *found) {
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
static bool deal_parts(PinMap *map, const PinMap *found) {
    uint32_t served = 0, taken = 0;
    for (int wanted = PIN_SELECT + 1; wanted >= 0; wanted--) {
        for (unsigned i = 0; i < map->count; i++) {
            for (unsigned k = 0; k < found->count && !bit_of(served, i); k++) {
                if (bit_of(taken, k) ||
                    agreement(map->capture, &map->parts[i], &found->parts[k]) != wanted)
                    continue;
                map->parts[i] = completed(map->parts[i], &found->parts[k]);
                served |= 1U << i;
                taken |= 1U << k;
            }
        }
    }
    PartMap shared = shared_pins(found);
    bool is_clear = true;
    for (unsigned i = 0; i < map->count; i++) {
        if (!bit_of(served, i))
            map->parts[i] = completed(map->parts[i], &shared);
        for (unsigned k = 0; k < found->count; k++)
            is_clear &=
                bit_of(taken, k) || agreement(map->capture, &map->parts[i], &found->parts[k]) < 0;
    }
    return is_clear;
}

/* The parts that the traffic and the names show. Names are all there is to go by if nothing fits.
 * Otherwise a numbered select line makes a part however bad its traffic, unless it never moves. */
static bool list_parts(const FirstLook *look, const PinMap *given, const Fit *fit, PinMap *found) {
    *found = found_map(&fit->found, given);
    if (!found->count && !given->panel)
        return true;
    if (!found->count)
        found->parts[found->count++] = part_unmapped(given->parts[0].chip);
    for (size_t i = 0; given->count == 1 && i < found->count; i++)
        found->parts[i] = completed(given->parts[0], &found->parts[i]);
    by_name_add_pins(found, !fit->found.count);
    uint32_t alive = look->ahead->latest->ended ? fit->moved : UINT32_MAX;
    const uint32_t may_be[PIN_COUNT] = {
        [PIN_DATA] = fit->found.count ? fit->found.echoes : alive, [PIN_SELECT] = alive};
    bool has_room = by_name_add_parts(found, may_be);
    pin_map_sort(found);
    return has_room && fit->found.count <= MAX_PARTS;
}

static bool fail_count(const PinMap *given, const PinMap *found, Error *error) {
    error_set(error, "the board has %zu parts, and the capture shows %zu:", given->count,
              found->count);
    PinMap unnamed = *found;
    unnamed.panel = NULL;
    unnamed.wire_count = 0;
    char options[NOTE_SIZE];
    pin_map_options(&unnamed, false, options);
    error_append(error, "\n    %s\nsay with --map which channels each part is on", options);
    return fail_with_channels(given->capture, error);
}

/* Makes the given map into that of the board. */
static bool settle(FirstLook *look, PinMap *map, const Fit *fit, Error *error) {
    const PinMap given = *map;
    PinMap found;
    if (!list_parts(look, &given, fit, &found))
        return fail_too_many(&given, error);
    bool is_clear = true;
    if (given.count == 1)
        *map = found;
    else if (found.count)
        is_clear = deal_parts(map, &found);
    if (is_clear && pin_map_is_complete(map) && !pin_map_find_repeat(map))
        return true;
    if (given.count > 1 && pin_map_is_complete(&found))
        return fail_count(&given, &found, error);
    explain_no_fit(look, &given, error);
    return capture_blame_cut(given.capture, error);
}

/* A short look, where it is cheap: a stream would be kept waiting, and volts take a survey of the
 * whole file. Damage is left for the reading to report. */
static void glance(Lookahead *ahead, const PinMap *map) {
    Error ignored;
    bool ok = capture_is_repeatable(ahead->capture);
    for (size_t i = 0; i < ahead->capture->channel_count; i++)
        ok &= ahead->capture->channels[i].kind != CHANNEL_VOLTS;
    ok = ok && pin_map_select_candidates(map, ahead->capture, &ignored);
    for (int reads = 0;
         ok && reads < GLANCE_READS && ahead->count < GLANCE_STEPS && !ahead->latest->ended;
         reads++)
        ok = lookahead_look(ahead, &ignored);
}

/* Whether plain names settle one part. The traffic then has no say in that part's pins. */
static bool is_named(const PinMap *given, PinMap *named) {
    *named = *given;
    if (given->count > 1 || !given->panel || !by_name_is_plain(given))
        return false;
    by_name_add_pins(named, false);
    return pin_map_is_complete(named);
}

/* The named part as the first that was found, with the habits that its traffic shows. */
static Fit fit_of_names(FirstLook *look, const PinMap *named) {
    Fit fit = by_traffic_fit(look, named, look->input->inverted_pins);
    const PartMap *part = named->parts;
    Reading *first = fit.found.parts;
    fit.weighed = 0;
    if (!fit.found.count || (!part_has(part, PIN_SELECT) && first->lines[PIN_SELECT] != NO_LINE))
        return fit;
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        first->lines[pin] = line_number(named->capture, part->pins[pin]);
    return fit;
}

static bool complete(FirstLook *look, PinMap *map, Doubt *doubt, Error *error) {
    PinMap first;
    Fit fit;
    if (is_named(map, &first)) {
        glance(look->ahead, &first);
        fit = fit_of_names(look, &first);
        if (!fit_is_sure(&fit))
            *doubt = verify_map(look, &first);
        if (!by_traffic_find_late(look, map, &fit, error))
            return false;
        if (fit.found.count > 1)
            return settle(look, map, &fit, error);
        *map = first;
        return true;
    }
    if (!pin_map_select_candidates(map, look->ahead->capture, error) ||
        !by_traffic_find(look, map, &fit, error))
        return false;
    if (fit.rival.chip)
        return fit.found.count > MAX_PARTS ? fail_too_many(map, error)
                                           : fail_ambiguous(map, &fit, error);
    if (!fit_is_sure(&fit) && list_parts(look, map, &fit, &first) && pin_map_is_complete(&first))
        *doubt = verify_map(look, &first);
    return by_traffic_find_late(look, map, &fit, error) && settle(look, map, &fit, error);
}

/* Parts that are alike may yet differ in a select line that is still to be found. */
static bool check_repeats(const PinMap *map, Error *error) {
    size_t repeat = pin_map_find_repeat(map);
    const PartMap *part = &map->parts[repeat];
    if (!repeat || !part_is_complete(part) ||
        (part->chip->pins[PIN_SELECT] && part_lacks(part, PIN_SELECT)))
        return true;
    return fail(error, "--map puts part %zu on the same channels as an earlier one", repeat + 1);
}

bool automap(FirstLook *look, PinMap *map, Doubt *doubt, Error *error) {
    if (!check_repeats(map, error))
        return false;
    if (pin_map_is_complete(map) && !pin_map_find_repeat(map)) {
        glance(look->ahead, map);
        *doubt = verify_map(look, map);
        return true;
    }
    return complete(look, map, doubt, error);
}
