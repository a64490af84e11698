#include "gui/state/moment.h"

#include "base/numbers.h"
#include "base/text.h"

#include "sim/history/seek.h"

/* A speed that was only fitted to a short capture would show a scanned display as one lit grid. One
 * that the user has slowed that far keeps its grid in a pause. */
static bool is_exposed(const Viewer *viewer, const Simulation *cursor) {
    const Timeline *timeline = &viewer->timeline;
    if (viewer->lighting != LIGHTING_AUTO)
        return viewer->lighting == LIGHTING_EXPOSED;
    if (viewer->flowing || viewer->fitted || timeline->motion == MOTION_FOLLOWING)
        return viewer->flowing;
    return timeline->motion == MOTION_PLAYING ||
           (timeline->speed < 1 &&
            light_eye_ps(cursor, timeline->speed) < exposure_round_ps(&cursor->exposure));
}

/* The model powers up with dark RAM, so a finding that speaks of random segments would stand beside
 * a clean picture. This lights the bytes that are still unwritten as if they held a fixed jumble.
 * It works on a copy, and so changes neither the findings nor the inspector. */
static void light_unwritten(const Viewer *viewer, unsigned part, Moment *moment) {
    const BoardConfig *config = &viewer->history->config;
    if (!verdicts_find(&viewer->loader->verdicts, fault_kind(part, FINDING_UNINITIALISED_RAM)) ||
        config->parts[part].device.noise_seed)
        return;
    Simulation noisy = moment->cursor;
    Registers *regs = &noisy.board.parts[part].device.pt6961.regs;
    uint64_t random = part + 1;
    for (unsigned address = 0; address < PT6961_MAX_RAM; address++) {
        uint8_t byte = (uint8_t)random_next(&random);
        if (!bit_of(regs->written, address))
            regs->ram[address] = byte;
    }
    noisy.exposure.on_shown = NULL;
    exposure_follow(&noisy.exposure, &noisy.board, part);
    for (size_t i = 0; i < config->panel.led_count; i++) {
        const Led *led = &config->panel.leds[i];
        if (led->part == part && !bit_of(regs->written, led->output / 8))
            moment->light.current_ma[i] =
                (float)(config_current_ma(config, led) * exposure_duty(&noisy.exposure, i));
    }
}

void moment_take(const Viewer *viewer, Moment *moment) {
    const History *history = viewer->history;
    const Timeline *timeline = &viewer->timeline;
    Error error;
    bool found = seek_nets(history, timeline->now_ps, &moment->cursor, &error);
    simulation_release(&moment->cursor); /* the state has been read off the nets */
    if (!found)
        seek_time(history, timeline->now_ps, &moment->cursor);
    double speed = timeline->motion == MOTION_FOLLOWING ? 1 : timeline->speed;
    if (!is_exposed(viewer, &moment->cursor))
        moment->exposure_ps = STEADY_LIGHT;
    else if (viewer->exposure_ps)
        moment->exposure_ps = viewer->exposure_ps;
    else
        moment->exposure_ps = light_eye_ps(&moment->cursor, speed);
    light_measure(history, &moment->cursor, moment->exposure_ps, &moment->light);
    for (unsigned part = 0; part < history->config.panel.part_count; part++)
        light_unwritten(viewer, part, moment);
}

Label part_title(const Panel *panel, unsigned part) {
    Label label = panel_part_label(panel, part);
    return panel->parts[part].name[0] ? label : label_of("part %s", label.text);
}

void moment_led_words(const Moment *moment, const Led *led, char words[WORDS_SIZE]) {
    const Panel *panel = &moment->cursor.config->panel;
    const Chip *chip = panel->parts[led->part].chip;
    char name[PANEL_NAME_SIZE];
    words[0] = '\0';
    if (panel->part_count > 1)
        append(words, WORDS_SIZE, "%s, ", part_title(panel, led->part).text);
    output_name(chip, led->output, name);
    append(words, WORDS_SIZE, "%s", name);
    if (chip->outputs)
        append(words, WORDS_SIZE, ", bit %u of the frame", led->output + 1);
    else
        append(words, WORDS_SIZE, ", bit %u of RAM 0x%02X", led->output % 8, led->output / 8);
    if (led->common != NO_COMMON) {
        panel_common_name(panel, led->common, name);
        append(words, WORDS_SIZE, ", common %s", name);
    }
    append(words, WORDS_SIZE, ", %.2f mA", moment->light.current_ma[led - panel->leds]);
}
