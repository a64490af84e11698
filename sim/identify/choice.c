#include "sim/identify/choice.h"

#include "sim/identify/priors.h"
#include "sim/mapping/by_name.h"
#include "sim/mapping/dealing.h"

static bool fail_with_channels(const Capture *capture, Error *error) {
    error_advise(error, "map", NULL);
    error_append(error, "\n");
    names_list(capture, error);
    return false;
}

/* Only so many lines can be read. If the parts take nearly all, more may be on the other channels.
 */
static bool check_size(const Parts *parts, const PinMap *map, bool has_room, Error *error) {
    if (!has_room || parts->count > MAX_PARTS)
        error_set(error, "there seem to be more than %d parts; choose some with --map", MAX_PARTS);
    else if (pin_map_unsearched(map->capture) &&
             count_bits(parts_lines(parts)) + BUS_PINS > MAX_LINES)
        error_set(error, "the board seems to have more than %d wires; choose some parts with --map",
                  MAX_LINES);
    else
        return true;
    return fail_with_channels(map->capture, error);
}

/* A numbered select line makes a part however bad its traffic, unless it never moves. A numbered
 * data line does if it repeats a part's traffic, or if no traffic tells. */
bool complete_map(const FirstLook *look, const Parts *parts, PinMap *map, Error *error) {
    PinMap found = parts_map(parts, map);
    for (size_t i = 0; map->count == 1 && i < found.count; i++)
        found.parts[i] = part_completed(map->parts[0], &found.parts[i]);
    by_name_add_pins(&found);
    uint32_t alive = look->is_whole ? look->moved : UINT32_MAX;
    const uint32_t may_be[PIN_COUNT] = {
        [PIN_DATA] = parts->score >= POSSIBLE_BITS ? parts->echoes : alive, [PIN_SELECT] = alive};
    if (!check_size(parts, map, by_name_add_parts(&found, may_be), error))
        return false;
    pin_map_sort(&found);
    return deal_parts(map, &found, error) || fail_with_channels(map->capture, error);
}

/* A user who names a chip or a pin gets the best pins for it, however broken their traffic, unless
 * they hardly move together at all, or unnamed lines clearly carry the other design's traffic. */
static bool accepts(FirstLook *look, const PinMap *given) {
    const Parts *found = &look->found;
    const Hypothesis *best = look->search.ranking;
    const bool is_vouched = look_is_vouched(look, given);
    if (!found->count ||
        (!hypothesis_can_run(best) && best->score >= found->score + (is_vouched ? CLOSE_BITS : 0) &&
         best->score >= (is_vouched ? SURE_BITS : POSSIBLE_BITS)))
        return false;
    if (!is_vouched)
        return found->score >= SURE_BITS && !parts_rival(found, &look->search);
    if (found->score >= POSSIBLE_BITS || found->items->is_vouched)
        return true;
    look_freely(look, given->capture);
    return found->score >= GARBLED_BITS - 2 * FAULT_BITS - 1 &&
           (best->score < SURE_BITS ||
            (best->design == found->items->design && hypothesis_can_run(best)));
}

ChoiceOutcome choose_map(FirstLook *look, PinMap *map, Error *error) {
    if (!check_repeats(map, error) || !look_at_opening(look, map, error))
        return CHOICE_FAILED;
    if (pin_map_is_complete(map) && !pin_map_find_repeat(map))
        return CHOICE_MADE;
    if (!accepts(look, map))
        return CHOICE_REFUSED;
    if (look->found.count < map->count || map->count == 1)
        look_for_late_parts(look, map);
    return complete_map(look, &look->found, map, error) ? CHOICE_MADE : CHOICE_FAILED;
}
