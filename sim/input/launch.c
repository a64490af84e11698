#include "sim/input/launch.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *launch_name(const char *path, const Setup *setup) {
    if (setup->device)
        return setup->device;
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static void prepare_analyzer(Launch *launch, const Setup *setup, CaptureOptions *options) {
    const char **word = launch->command;
    snprintf(launch->rate, sizeof launch->rate, "samplerate=%.0f", options->sample_rate_hz);
    snprintf(launch->duration, sizeof launch->duration, "--time=%" PRId64,
             (setup->duration_ps + PS_PER_MS - 1) / PS_PER_MS);
    *word++ = "sigrok-cli";
    *word++ = "--driver";
    *word++ = setup->device;
    *word++ = "--output-format=vcd";
    *word++ = setup->duration_ps ? launch->duration : "--continuous";
    if (options->sample_rate_hz > 0) {
        *word++ = "--config";
        *word++ = launch->rate;
    }
    *word = NULL;
    options->command = launch->command;
    options->command_help = "install the package sigrok-cli";
}

bool launch_prepare(Launch *launch, const char *path, const Setup *setup, const Bench *bench,
                    CaptureOptions *options, Error *error) {
    (void)path, (void)bench, (void)error;
    if (setup->device)
        prepare_analyzer(launch, setup, options);
    return true;
}

void launch_wiring(const Capture *capture, Wiring *wiring) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        wiring->pins[pin] = (Line){NO_CHANNEL, 0};
    for (size_t i = 0; i < capture->channel_count; i++)
        wiring->pins[capture->channels[i].signal].channel = (int)i;
}
