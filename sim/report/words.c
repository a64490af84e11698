#include "sim/report/words.h"

#include <inttypes.h>

#include "base/text.h"
#include "base/units.h"
#include "panels/keys.h"

enum { MOST_LAMPS_NAMED = 10 };

void keys_words(const Panel *panel, unsigned part, uint64_t keys, char words[WORDS_SIZE]) {
    snprintf(words, WORDS_SIZE, "%s", keys ? "" : "no key");
    for (; keys; keys &= keys - 1) {
        char name[PANEL_NAME_SIZE];
        panel_key_name(panel, (KeyPlace){part, lowest_bit(keys)}, name);
        append(words, WORDS_SIZE, "%s%s", words[0] ? ", " : "", name);
    }
}

Description describe_traffic(const Board *board, unsigned part) {
    const Device *device = &board->parts[part].device;
    Description description = {0};
    Reply reply = device_reply(device);
    char keys[WORDS_SIZE];
    if (reply.was_heard)
        keys_words(&board->config->panel, part, reply.keys, keys);
    device->design->describe_traffic(device, reply.was_heard ? keys : NULL, &description);
    return description;
}

Description describe_state(const Simulation *simulation, unsigned part) {
    const Board *board = &simulation->board;
    double share = exposure_brt_share(&simulation->exposure, part);
    const Device *device = &board->parts[part].device;
    Description description = {0};
    device->design->describe_state(device, share * config_led_ma(board->config, part),
                                   &description);
    if (share < 1)
        append(description.words, WORDS_SIZE, ", with BRT high %.3g%% of the time", 100 * share);
    return description;
}

Label part_prefix(const Panel *panel, unsigned part) {
    return panel->part_count > 1 ? label_of("part %s: ", panel_part_label(panel, part).text)
                                 : (Label){""};
}

void board_words(const BoardConfig *config, char words[WORDS_SIZE]) {
    const PanelPart *parts = config->panel.parts;
    words[0] = '\0';
    for (size_t first = 0, end = 1; first < config->panel.part_count; first = end++) {
        while (end < config->panel.part_count && parts[end].chip == parts[first].chip)
            end++;
        append(words, WORDS_SIZE, "%s", first ? " + " : "");
        if (end - first > 1)
            append(words, WORDS_SIZE, "%zu x ", end - first);
        append(words, WORDS_SIZE, "%s", parts[first].chip->label);
    }
    if (!config->panel.bare)
        append(words, WORDS_SIZE, " on %s", config->panel.name);
}

void simulation_words(const Simulation *simulation, char words[WORDS_SIZE]) {
    const Panel *panel = &simulation->config->panel;
    const char *separator = ", ";
    board_words(simulation->config, words);
    for (DesignId design = 0; design < DESIGN_COUNT; design++) {
        uint64_t count = 0, parts = 0;
        for (size_t i = 0; i < simulation->board.part_count; i++) {
            parts += panel->parts[i].chip->design == design;
            count +=
                panel->parts[i].chip->design == design ? simulation->board.parts[i].number - 1 : 0;
        }
        if (!parts)
            continue;
        append(words, WORDS_SIZE, "%s%" PRIu64 " %s%s", separator, count, design_at(design)->unit,
               plural(count));
        separator = " and ";
    }
    if (simulation->config->times != TIMES_INVENTED)
        append(words, WORDS_SIZE, " in %s",
               time_label(simulation->now_ps - simulation->start_ps).text);
}

void resolution_words(Resolution resolution, char words[WORDS_SIZE]) {
    if (resolution.times != TIMES_MEASURED)
        snprintf(words, WORDS_SIZE, "a log with made-up %s",
                 resolution.times == TIMES_INVENTED ? "times" : "edges");
    else if (resolution.rounding_ps)
        snprintf(words, WORDS_SIZE, "times rounded to as much as %s",
                 time_label(resolution.rounding_ps).text);
    else if (period_is_set(resolution.period))
        snprintf(words, WORDS_SIZE, "sampled at %s%s",
                 rate_label(period_rate_hz(resolution.period)).text,
                 resolution.inferred ? " (inferred)" : "");
    else
        snprintf(words, WORDS_SIZE, "exact times");
}

void spot_words(const Panel *panel, const Spot *spot, char words[WORDS_SIZE]) {
    const Chip *chip = panel->parts[spot->part].chip;
    words[0] = '\0';
    if (spot->t_ps != NO_TIME && !spot->is_untimed)
        append(words, WORDS_SIZE, "at %s", instant_label(spot->t_ps).text);
    if (panel->part_count > 1)
        append(words, WORDS_SIZE, "%spart %s", words[0] ? ", " : "",
               panel_part_label(panel, spot->part).text);
    if (spot->number)
        append(words, WORDS_SIZE, "%s%s %" PRIu64, words[0] ? ", " : "", design_of(chip)->unit,
               spot->number);
    if (spot->clock)
        design_of(chip)->name_clock(spot->clock, words);
    if (spot->origin && *spot->origin)
        append(words, WORDS_SIZE, ", in %s()", spot->origin);
}

/* A dot for each output from OUT1, in eights; or each grid's two bytes of RAM as a number. */
static void output_words(const Panel *panel, unsigned part, const LedSet *leds,
                         char words[SHOWN_WORDS_SIZE]) {
    const Chip *chip = panel->parts[part].chip;
    OutputSet lit = {{0}};
    for (size_t i = 0; i < panel->led_count; i++)
        if (panel->leds[i].part == part && led_set_has(leds, i))
            output_set_add(&lit, panel->leds[i].output);
    for (unsigned output = 0; output < chip->outputs; output++)
        append(words, SHOWN_WORDS_SIZE, "%s%s", output && output % 8 == 0 ? " " : "",
               output_set_has(lit, output) ? "\xE2\x97\x8F" : "\xC2\xB7");
    for (unsigned grid = 0; grid < chip->matrix.grids; grid++)
        append(words, SHOWN_WORDS_SIZE, "%sGR%u=%03x", grid ? " " : "", grid + 1,
               (unsigned)(lit.words[grid / 4] >> grid % 4 * GRID_BITS & 0xFFFF));
}

void shown_words(const Panel *panel, const LedSet *lit, char words[SHOWN_WORDS_SIZE]) {
    words[0] = '\0';
    for (unsigned part = 0; panel->bare && part < panel->part_count; part++) {
        append(words, SHOWN_WORDS_SIZE, "%s", part ? " | " : "");
        output_words(panel, part, lit, words);
    }
    if (panel->bare)
        return;
    char text[PANEL_TEXT_SIZE];
    unsigned lamps = 0;
    panel_text(panel, lit, text);
    if (panel->digit_count)
        append(words, SHOWN_WORDS_SIZE, "\"%s\"", text);
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++)
        if (led->segment == SEGMENT_LAMP && led_set_has(lit, (size_t)(led - panel->leds)) &&
            ++lamps <= MOST_LAMPS_NAMED)
            append(words, SHOWN_WORDS_SIZE, "%s%s", words[0] ? " " : "", led->name);
    if (lamps > MOST_LAMPS_NAMED)
        append(words, SHOWN_WORDS_SIZE, " and %u more", lamps - MOST_LAMPS_NAMED);
    if (!words[0])
        append(words, SHOWN_WORDS_SIZE, "nothing lit");
}

void occurrence_words(const Panel *panel, const Occurrence *occurrence, char words[WORDS_SIZE]) {
    const Spot *place = &occurrence->place;
    if (occurrence->message)
        snprintf(words, WORDS_SIZE, "%s", occurrence->message);
    else
        rule_describe(panel->parts[place->part].chip, (Rule)occurrence->id,
                      place->t_ps - place->from_ps, occurrence->unordered, words);
}
