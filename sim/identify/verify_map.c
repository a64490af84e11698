#include "sim/identify/verify_map.h"

#include "base/text.h"
#include "sim/mapping/names.h"

/* A reading with no select line does not speak against one. */
static bool confirms(const PartMap *found, const PinMap *used) {
    for (const PartMap *part = used->parts; part < used->parts + used->count; part++) {
        bool same = part->chip->design == found->chip->design;
        for (Pin pin = 0; pin <= PIN_SELECT; pin++)
            same &= !part_has(found, pin) ||
                    lines_equal(used->capture, part->pins[pin], found->pins[pin]);
        if (same)
            return true;
    }
    return false;
}

Doubt verify_map(FirstLook *look, const PinMap *used) {
    Doubt doubt = {0};
    Fit fit = by_traffic_fit(look, used, look->input->inverted_pins);
    if (fit_is_sure(&fit))
        return doubt;
    PinMap found = pin_map_empty(used->capture);
    fit = by_traffic_fit(look, &found, look->input->inverted_pins);
    if (!fit_is_sure(&fit))
        return doubt;
    found = found_map(&fit.found, &found);
    bool other_design = found.parts[0].chip->design != used->parts[0].chip->design,
         same_lines = true;
    for (const PartMap *part = found.parts; part < found.parts + found.count; part++) {
        if (confirms(part, used))
            return doubt;
        for (Pin pin = 0; pin <= PIN_SELECT; pin++)
            same_lines &=
                pin_map_uses(used, part->pins[pin]) || (pin == PIN_SELECT && other_design);
    }
    if (other_design)
        relatives_choose(look, &found, (char[NOTE_SIZE]){""}, &(Suspicion){0}, &(Error){""});
    /* Traffic on other lines may be that of a second display, whose turn comes first. */
    return (Doubt){found, same_lines, !same_lines && !look->ahead->latest->ended};
}

bool doubt_overrules_names(Doubt *doubt, PinMap *map) {
    const PartMap *found = doubt->found.parts;
    PartMap part = map->parts[0];
    if (doubt->found.count != 1 || map->count != 1 || !doubt->same_lines ||
        found->chip->design != part.chip->design)
        return false;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++) {
        if (part.given[pin] && !lines_equal(map->capture, part.pins[pin], found->pins[pin]))
            return false;
        part.pins[pin] = found->pins[pin];
    }
    /* DIN and DOUT may have been taken for each other. */
    if (pin_map_pin_on(&doubt->found, part.pins[PIN_DOUT]) <= PIN_SELECT && !part.given[PIN_DOUT])
        part.pins[PIN_DOUT] = found->pins[PIN_DOUT];
    map->parts[0] = part;
    doubt->found.count = 0;
    return true;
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

void doubt_explain(const Doubt *doubt, const PinMap *used, Suspicion *wrong_chip,
                   Suspicion *pins_crossed) {
    const PinMap *found = &doubt->found;
    if (!found->count)
        return;
    const Chip *chip = found->parts[0].chip;
    bool other_design = chip->design != used->parts[0].chip->design;
    char options[NOTE_SIZE];
    pin_map_options(found, other_design, options);
    Suspicion *suspicion = other_design ? wrong_chip : pins_crossed;
    *suspicion = (Suspicion){.spoils_all = true};
    append(suspicion->fix, NOTE_SIZE, "give %s", options);
    if (other_design) {
        append(suspicion->message, NOTE_SIZE, "the traffic looks like that of the %s, not the %s",
               chip->label, used->parts[0].chip->label);
        return;
    }
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (part_has(found->parts, pin) && pin_map_pin_on(used, found->parts[0].pins[pin]) != pin)
            append_behaviour(found, found->parts, pin, suspicion->message);
    append(suspicion->message, NOTE_SIZE, "%sthe traffic does not fit the pins as they are mapped",
           *suspicion->message ? ", so " : "");
}

void verify_names(const PinMap *map, Suspicion *pins_crossed) {
    char message[NOTE_SIZE] = "", options[NOTE_SIZE];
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
    pin_map_options(map, false, options);
    *pins_crossed = (Suspicion){0};
    append(pins_crossed->message, NOTE_SIZE, "%s; segsim goes by the behaviour", message);
    append(pins_crossed->fix, NOTE_SIZE,
           "if the wires are crossed, swap them; if only the probes are, give %s", options);
}
