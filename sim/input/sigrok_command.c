#include "sim/input/sigrok_command.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "sim/mapping/names.h"

enum { MOST_CHANNELS = 32 };

/* What stands before the number of a channel, or NULL if that is not known. */
static const char *channel_prefix(const char *device) {
    Span driver = {device, device + strcspn(device, ":")};
    if (span_find(span_of(device), "probe_names"))
        return NULL;
    if (SPAN_IS_ANY(driver, "fx2lafw", "demo"))
        return "D";
    return SPAN_IS_ANY(driver, "saleae-logic16", "dreamsourcelab-dslogic", "ols") ? "" : NULL;
}

static bool gives_every_pin(const GivenMap *map, const Panel *panel) {
    for (size_t i = 0; i < map->part_count; i++) {
        uint32_t needed = panel ? chip_required_pins(panel->parts[i % panel->part_count].chip)
                                : CLK_BIT | DATA_BIT | SELECT_BIT;
        for (; needed; needed &= needed - 1)
            if (!map->pins[i][lowest_bit(needed)])
                return false;
    }
    for (size_t i = 0; panel && i < panel->wire_count; i++)
        if (!map->wires[i])
            return false;
    return true;
}

/* -1 if pins are still to be found, or if one is not given by a number. */
static long last_mapped_channel(const MapEntries *entries, const Panel *panel) {
    GivenMap map;
    Error ignored;
    long last = -1;
    if (!given_sort(entries, panel, &map, &ignored) || !gives_every_pin(&map, panel))
        return -1;
    for (const MapEntry *entry = entries->items; entry < entries->items + entries->count; entry++) {
        Label name = label_of("%.*s", SPAN_ARGS(entry->channel));
        long number = names_number(name.text + (name.text[0] == '#'));
        if (number >= MOST_CHANNELS || (number < 0 && !span_is(entry->channel, "none")))
            return -1;
        last = max_i64(last, number);
    }
    return last;
}

/* With fewer channels, an analyzer can sample faster. But none may be left out from the middle:
 * libsigrok 0.5 would write D1's samples under the name D3 if asked for D0 and D3. */
static bool choose_channels(SigrokCommand *command, const InputOptions *input, const Panel *panel) {
    const char *prefix = channel_prefix(input->device);
    long last = prefix ? last_mapped_channel(&input->map, panel) : -1;
    command->channels[0] = '\0';
    for (long number = 0; number <= last; number++)
        append(command->channels, sizeof command->channels, "%s%s%ld", number ? "," : "", prefix,
               number);
    return last >= 0;
}

void sigrok_prepare(SigrokCommand *command, const InputOptions *input, const Panel *panel,
                    CaptureOptions *options) {
    const char **word = command->words;
    snprintf(command->rate, sizeof command->rate, "samplerate=%.0f", options->sample_rate_hz);
    snprintf(command->duration, sizeof command->duration, "--time=%" PRId64,
             (input->duration_ps + PS_PER_MS - 1) / PS_PER_MS);
    *word++ = "sigrok-cli";
    *word++ = "--driver";
    *word++ = input->device;
    *word++ = "--output-format=vcd";
    *word++ = input->duration_ps ? command->duration : "--continuous";
    if (options->sample_rate_hz > 0) {
        *word++ = "--config";
        *word++ = command->rate;
    }
    if (choose_channels(command, input, panel)) {
        *word++ = "--channels";
        *word++ = command->channels;
    }
    *word = NULL;
    options->command = command->words;
    options->command_help = "install the package sigrok-cli";
    options->format = "vcd";
    options->analyzer = input->device;
    options->duration_ps = input->duration_ps;
}
