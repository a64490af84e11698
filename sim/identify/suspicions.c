/* Crossed pins, a wrong chip and a missing --invert are one test: a search that is free to try any
 * chip on any lines finds a sure reading, and it is far better than the given one. How the two
 * differ then names the cause. */
#include "sim/identify/suspicions.h"

#include "base/text.h"
#include "sim/identify/priors.h"

void append_inversions(Error *text, const Chip *chip, uint32_t pins) {
    for (uint32_t rest = pins; rest; rest &= rest - 1)
        error_append(text, "%s%s",
                     rest == pins        ? ""
                     : rest & (rest - 1) ? ", "
                                         : " and ",
                     chip_pin_label(chip, (Pin)lowest_bit(rest)));
    error_append(
        text,
        " seem%s to be inverted: the traffic makes sense only the other way up. If the probe "
        "is before an inverting level shifter, --invert undoes that. If it is at the chip, "
        "the firmware or the wiring is wrong",
        pins & (pins - 1) ? "" : "s");
}

static void append_behaviour(const PinMap *map, const PartMap *part, Pin pin,
                             char text[NOTE_SIZE]) {
    char name[CHANNEL_TEXT_SIZE];
    names_of_line(map->capture, part->pins[pin], false, name);
    bool is_first = !*text;
    append(text, NOTE_SIZE, "%s \"%.40s\" %sas %s",
           !is_first               ? ","
           : map->capture->origins ? "the pin"
                                   : "the channel",
           name, is_first ? "behaves " : "", chip_pin_label(part->chip, pin));
}

/* A reading with no select line does not speak against one, nor the other way round. */
static bool is_same_bus(const Hypothesis *a, const Hypothesis *b) {
    const int *left = a->tap.lines, *right = b->tap.lines;
    return a->design == b->design && left[PIN_CLK] == right[PIN_CLK] &&
           left[PIN_DATA] == right[PIN_DATA] &&
           (left[PIN_SELECT] == right[PIN_SELECT] || left[PIN_SELECT] == NO_LINE ||
            right[PIN_SELECT] == NO_LINE);
}

static void explain_inversion(const Hypothesis *found, Suspicion *suspicion) {
    const Chip *chip = design_at(found->design)->chips;
    Error words = {""};
    append_inversions(&words, chip, found->assumed_inversions);
    append(suspicion->message, NOTE_SIZE, "%s", words.message);
    advice_add(&suspicion->advice, "invert", chip_pin_names(chip, found->tap.inverted_pins).text);
}

static void explain_pins(const PinMap *found, const PinMap *used, Suspicion *suspicion) {
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (part_has(found->parts, pin) && pin_map_pin_on(used, found->parts[0].pins[pin]) != pin)
            append_behaviour(found, found->parts, pin, suspicion->message);
    append(suspicion->message, NOTE_SIZE, "%sthe traffic does not fit the pins as they are mapped",
           *suspicion->message ? ", so " : "");
    pin_map_advise(found, &suspicion->advice);
}

static void explain_chip(FirstLook *look, PinMap *found, const PinMap *used, Suspicion *suspicion) {
    Study study;
    Error unmodelled;
    study_parts(&study, look, found, suspicion);
    study_choose_chip(&study, found, &unmodelled);
    append(suspicion->message, NOTE_SIZE, "the traffic looks like that of the %s, not the %s",
           found->parts->chip->label, used->parts->chip->label);
    advice_add(&suspicion->advice, "chip", found->parts->chip->name);
    pin_map_advise(found, &suspicion->advice);
}

static void explain(FirstLook *look, const Parts *board, const PinMap *used, bool is_same,
                    Suspicion suspicions[SUSPICIONS]) {
    PinMap unknown = pin_map_empty(used->capture), found = parts_map(board, &unknown);
    SuspicionKind kind = is_same                                             ? SUSPECT_INVERSION
                         : board->items->design != used->parts->chip->design ? SUSPECT_CHIP
                                                                             : SUSPECT_PINS;
    Suspicion *suspicion = &suspicions[kind];
    *suspicion = (Suspicion){.fix = "give ", .spoils_all = true};
    if (kind == SUSPECT_INVERSION)
        explain_inversion(board->items, suspicion);
    else if (kind == SUSPECT_CHIP)
        explain_chip(look, &found, used, suspicion);
    else
        explain_pins(&found, used, suspicion);
    advice_append_words(&suspicion->advice, suspicion->fix, NOTE_SIZE);
}

/* Traffic on other lines may be that of a second display, whose turn comes first. So it counts only
 * if the given lines carry nothing that makes sense, up to the end. */
void suspect_map(FirstLook *look, const PinMap *map, const Study *study,
                 Suspicion suspicions[SUSPICIONS]) {
    const Hypothesis *given = study->parts;
    uint32_t lines = 0;
    for (const Hypothesis *part = study->parts; part < study->parts + map->count; part++) {
        given = part->score > given->score ? part : given;
        lines |= tap_lines(&part->tap);
    }
    if (given->score >= SURE_BITS && !given->sense.fault)
        return;
    look_freely(look, map->capture);
    const Hypothesis *best = look->search.ranking;
    if (!look->search.count || hypothesis_lacks_strobe(best))
        return;
    const Parts board = parts_around(&look->search, best, false);
    bool is_same = false;
    for (size_t i = 0; i < board.count * map->count; i++)
        is_same |= is_same_bus(&board.items[i / map->count], &study->parts[i % map->count]);
    uint32_t elsewhere =
        tap_lines(&best->tap) & ~lines &
        ~(best->design != given->design ? line_bit(best->tap.lines[PIN_SELECT]) : 0);
    bool is_better = is_same ? best->assumed_inversions && board.score >= given->score + CLOSE_BITS
                             : hypothesis_can_run(best) && board.score >= given->score + SURE_BITS;
    if (board.score >= SURE_BITS && is_better &&
        (!elsewhere || (look->is_whole && sense_bits(&given->sense) < POSSIBLE_BITS)))
        explain(look, &board, map, is_same, suspicions);
}

void suspect_names(const PinMap *map, Suspicion *pins_crossed) {
    char message[NOTE_SIZE] = "";
    for (const PartMap *part = map->parts; part < map->parts + map->count; part++) {
        for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
            Line line = part->pins[pin];
            if (!part_has(part, pin) || part->given[pin] ||
                (part > map->parts && lines_equal(map->capture, line, part[-1].pins[pin])))
                continue;
            Pin named = names_parse(&map->capture->channels[line.channel], part->chip->design).pin;
            if (named <= PIN_SELECT && named != pin)
                append_behaviour(map, part, pin, message);
        }
    }
    if (!*message)
        return;
    *pins_crossed =
        (Suspicion){.fix = "if the wires are crossed, swap them; if only the probes are, give "};
    append(pins_crossed->message, NOTE_SIZE, "%s; segsim goes by the behaviour", message);
    pin_map_advise(map, &pins_crossed->advice);
    advice_append_words(&pins_crossed->advice, pins_crossed->fix, NOTE_SIZE);
}
