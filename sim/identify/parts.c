/* The best hypothesis is the first part. Each other one joins it if it fits beside the parts so
 * far, has traffic of its own, and is sure once the board vouches for it. So a chip with a fault is
 * found beside a sound one, though it would be doubtful alone. */
#include "sim/identify/parts.h"

#include "models/chips.h"
#include "sim/identify/priors.h"

static uint32_t lines_of_pin(const Parts *parts, Pin pin) {
    uint32_t lines = 0;
    for (size_t i = 0; i < parts->count; i++)
        lines |= line_bit(parts->items[i].tap.lines[pin]);
    return lines;
}

uint32_t parts_lines(const Parts *parts) {
    uint32_t lines = 0;
    for (size_t i = 0; i < parts->count; i++)
        lines |= tap_lines(&parts->items[i].tap) | line_bit(parts->items[i].dout);
    return lines;
}

/* A lone part loses bits for other traffic on its clock. On a board of several parts that traffic
 * is explained, so this score leaves the cost out. */
static double score_on_board(const Hypothesis *part) {
    return fmax(sense_bits(&part->sense), GARBLED_BITS) + part->name_bits + part->line_bits;
}

/* A line is the same pin to every part, and two parts on one clock and data line each need a select
 * line. A select line alone is not shared: it would frame any other bus now and then. */
static bool fits_beside(const Parts *parts, const Hypothesis *other) {
    const int *lines = other->tap.lines;
    const uint32_t used = parts_lines(parts), shared = tap_lines(&other->tap) & used;
    for (Pin pin = 0; pin < (Pin)BUS_PINS; pin++)
        if (line_bit(lines[pin]) & used & ~lines_of_pin(parts, pin))
            return false;
    for (const Hypothesis *part = parts->items; part < parts->items + parts->count; part++) {
        const int *its = part->tap.lines;
        if (lines[PIN_CLK] == its[PIN_CLK] && lines[PIN_DATA] == its[PIN_DATA] &&
            (lines[PIN_SELECT] == NO_LINE || its[PIN_SELECT] == NO_LINE ||
             lines[PIN_SELECT] == its[PIN_SELECT]))
            return false;
    }
    return !shared || shared != line_bit(lines[PIN_SELECT]);
}

/* The parts may be from an earlier stretch. This is what the present search makes of one of them,
 * or NULL. */
static const Hypothesis *find_again(const Search *search, const Hypothesis *known) {
    for (const Hypothesis *same = search->ranking; same < search->ranking + search->count; same++)
        if (hypotheses_share_pins(same, known))
            return same;
    return NULL;
}

/* A lamp or a timer may frame some of the bursts by luck, but far more loosely than a select line.
 * If the first part's strobe is loose too, the driver just waits long around each burst. */
static bool is_sibling(const Parts *parts, const Hypothesis *other, double least_tightness,
                       bool mixes_designs) {
    const Hypothesis *first = parts->items;
    const bool has_select = other->tap.lines[PIN_SELECT] != NO_LINE;
    const bool shares_clock = line_bit(other->tap.lines[PIN_CLK]) & parts_lines(parts);
    const bool is_tight =
        !other->is_loose && (!has_select || other->select_tightness >= least_tightness);
    return (mixes_designs || other->design == first->design) &&
           other->assumed_inversions ==
               (first->assumed_inversions & (has_select ? PIN_BITS : ~SELECT_BIT)) &&
           !hypothesis_lacks_strobe(other) && !other->sense.is_plain &&
           (is_tight || (first->is_loose && shares_clock && first->design == DESIGN_PT6961)) &&
           score_on_board(other) + SIBLING_BITS / (shares_clock ? 1 : 2) >= SURE_BITS &&
           fits_beside(parts, other);
}

/* Whether this reading only repeats a known part's traffic, as a second probe on a wire does. */
static bool is_echo(const Parts *parts, const Hypothesis *other, const Search *search) {
    for (const Hypothesis *known = parts->items; known < parts->items + parts->count; known++)
        if (find_again(search, known) && hypotheses_hear_alike(find_again(search, known), other))
            return true;
    return false;
}

/* Several readings may be equally good. With a second probe on a wire, the one that adds the fewest
 * lines is taken. Buses that run in step have data lines of their own, and read as well on each
 * other's clock or select line. Of those, the one that accounts for the most lines is taken. */
static double merit(const Parts *parts, const Hypothesis *other) {
    unsigned added = count_bits(tap_lines(&other->tap) & ~parts_lines(parts));
    bool shares_data = line_bit(other->tap.lines[PIN_DATA]) & parts_lines(parts);
    return other->score + (shares_data ? 2 * BUS_PINS - added : added) / 1000.0;
}

void parts_add_siblings(Parts *parts, const Search *search, bool mixes_designs) {
    const Hypothesis *first = find_again(search, parts->items);
    const double least_tightness = first ? first->select_tightness / 3 : 0;
    bool is_done[MAX_HYPOTHESES] = {false};
    while (parts->count <= MAX_PARTS) {
        const Hypothesis *best = NULL;
        for (const Hypothesis *other = search->ranking; other < search->ranking + search->count;
             other++)
            if (!is_done[other - search->ranking] &&
                is_sibling(parts, other, least_tightness, mixes_designs) &&
                (!best || merit(parts, other) > merit(parts, best)))
                best = other;
        if (!best)
            return;
        is_done[best - search->ranking] = true;
        if (is_echo(parts, best, search))
            parts->echoes |= tap_lines(&best->tap);
        else
            parts->items[parts->count++] = *best;
    }
}

/* Further parts need less evidence than the first. So they are looked for only if the first is
 * sure, or its lines were given or named. */
Parts parts_around(const Search *search, const Hypothesis *first, bool mixes_designs) {
    Parts parts = {1, {*first}, 0, first->score};
    if (score_on_board(first) >= SURE_BITS || first->is_vouched)
        parts_add_siblings(&parts, search, mixes_designs);
    if (parts.count > 1 || parts.echoes)
        parts.score = score_on_board(first) -
                      (first->company & ~parts_lines(&parts) & ~parts.echoes ? COMPANY_BITS : 0);
    return parts;
}

Parts parts_of_best(const Search *search, bool mixes_designs) {
    for (size_t i = 0; i < search->count; i++)
        if (hypothesis_can_run(&search->ranking[i]))
            return parts_around(search, &search->ranking[i], mixes_designs);
    return (Parts){.score = -INFINITY};
}

/* The same lines with or without a select line are no rivals. A sure chip of the other design, on
 * lines of its own, is a rival however much better the first. */
const Hypothesis *parts_rival(const Parts *parts, const Search *search) {
    const Hypothesis *first = parts->items;
    const uint32_t explained = parts_lines(parts) | parts->echoes;
    for (const Hypothesis *other = search->ranking; other < search->ranking + search->count;
         other++) {
        uint32_t lines = tap_lines(&other->tap);
        bool is_close = other->score > first->score - CLOSE_BITS && other->score >= POSSIBLE_BITS &&
                        !hypotheses_hear_alike(first, other) &&
                        (parts->count == 1 || lines & ~explained) &&
                        (lines & tap_lines(&first->tap)) != lines &&
                        (lines & tap_lines(&first->tap)) != tap_lines(&first->tap);
        bool is_apart =
            other->design != first->design && !(lines & explained) && other->score >= SURE_BITS;
        if (hypothesis_can_run(other) && (is_close || is_apart))
            return other;
    }
    return NULL;
}

PinMap parts_map(const Parts *parts, const PinMap *map) {
    PinMap found = *map;
    found.count = min_size(parts->count, MAX_PARTS);
    for (size_t i = 0; i < found.count; i++) {
        const Hypothesis *part = &parts->items[i];
        found.parts[i] = part_unmapped(design_at(part->design)->chips);
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            int line = pin < (Pin)BUS_PINS ? part->tap.lines[pin]
                       : pin == PIN_DOUT   ? part->dout
                                           : NO_LINE;
            if (line != NO_LINE)
                found.parts[i].pins[pin] = map->capture->lines[line];
        }
    }
    pin_map_sort(&found);
    return found;
}
