#include "sim/input/launch.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/os/program.h"
#include "base/text.h"
#include "sim/capture/firmware/kind.h"
#include "sim/capture/firmware/reader.h"
#include "sim/capture/io/inlet.h"

static void append_numbers(char *text, size_t size, const int64_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++)
        append(text, size, " %" PRId64, numbers[i]);
}

static void write_presses(Launch *launch, const Presses *presses) {
    launch->presses[0] = '\0';
    for (const Press *press = presses->items; press < presses->items + presses->count; press++) {
        const int64_t fields[] = {press->key.part, press->key.bit, press->from_ps, press->to_ps};
        append_numbers(launch->presses, sizeof launch->presses, fields, COUNT_OF(fields));
    }
}

static const char *pin_word(const MapEntry *entry, char word[CHANNEL_TEXT_SIZE]) {
    Span text = entry ? entry->channel : span_of("");
    snprintf(word, CHANNEL_TEXT_SIZE, "%.*s", (int)span_size(text), text.at);
    return word;
}

static const char **write_board(Launch *launch, const BoardConfig *config, const GivenMap *map) {
    const Panel *panel = &config->panel;
    const char **words = launch->command + WORD_PARTS;
    for (unsigned i = 0; i < panel->part_count; i++, words += PART_WORD_COUNT) {
        const DeviceConfig *device = &config->parts[i].device;
        const int64_t numbers[PART_NUMBER_COUNT] = {[PART_FOSC_HZ] = device->fosc_hz,
                                                    [PART_RUNNING] = device->running,
                                                    [PART_RUNNING_MODE] = device->running_mode};
        launch->parts[i].label = panel_part_label(panel, i);
        launch->parts[i].numbers[0] = '\0';
        append_numbers(launch->parts[i].numbers, sizeof launch->parts[i].numbers, numbers,
                       PART_NUMBER_COUNT);
        words[PART_WORD_CHIP] = device->chip->name;
        words[PART_WORD_LABEL] = launch->parts[i].label.text;
        words[PART_WORD_NUMBERS] = launch->parts[i].numbers;
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            words[PART_WORD_PINS + pin] = pin_word(map->pins[i][pin], launch->parts[i].pins[pin]);
    }
    for (size_t i = 0; i < panel->wire_count; i++, words += WIRE_WORD_COUNT) {
        words[WIRE_WORD_NAME] = panel->wire_names[i];
        words[WIRE_WORD_PIN] = pin_word(map->wires[i], launch->wires[i][WIRE_WORD_PIN]);
    }
    return words;
}

/* All but the board, whose words end at `end`. */
static void write_job(Launch *launch, const char *path, const InputOptions *input,
                      int64_t numbers[JOB_NUMBER_COUNT], const char **end,
                      CaptureOptions *options) {
    const char **words = launch->command;
    numbers[JOB_CPU_HZ] = llround(fmin(input->cpu_clock_hz, 1e18));
    numbers[JOB_HOLD_COUNT] = (int64_t)input->holds.count;
    numbers[JOB_SERIAL_COUNT] = (int64_t)input->serial.count;
    launch->numbers[0] = '\0';
    append_numbers(launch->numbers, sizeof launch->numbers, numbers, JOB_NUMBER_COUNT);
    words[WORD_PROGRAM] = program_find(RUNNER_NAME, launch->runner);
    words[WORD_PROTOCOL] = RUNNER_PROTOCOL;
    words[WORD_PATH] = path;
    words[WORD_MCU] = input->mcu ? input->mcu : "";
    words[WORD_NUMBERS] = launch->numbers;
    words[WORD_PRESSES] = launch->presses;
    for (size_t i = 0; i < input->holds.count; i++)
        *end++ = input->holds.texts[i];
    for (size_t i = 0; i < input->serial.count; i++)
        *end++ = input->serial.texts[i];
    *end = NULL;
    options->command = words;
    options->command_help = "it runs the firmware, and is built with segsim where simavr is "
                            "found: install libsimavr-dev and libelf-dev, and build again";
}

bool launch_firmware(Launch *launch, const char *path, const InputOptions *input,
                     const BoardConfig *config, CaptureOptions *options, Error *error) {
    GivenMap map;
    if (!given_sort(&input->map, &config->panel, &map, error))
        return false;
    int64_t numbers[JOB_NUMBER_COUNT] = {
        [JOB_DURATION_PS] = input->duration_ps,
        [JOB_REAL_TIME] = input->interactive,
        [JOB_INVERTED_PINS] = input->inverted_pins,
        [JOB_NEW_DATA] = input_new_data(input, input->capture.sample_rate_hz > 0),
        [JOB_PART_COUNT] = (int64_t)config->panel.part_count,
        [JOB_WIRE_COUNT] = (int64_t)config->panel.wire_count};
    write_presses(launch, &config->presses);
    write_job(launch, path, input, numbers, write_board(launch, config, &map), options);
    options->reader = &FIRMWARE_READER;
    return true;
}

void launch_survey(Launch *launch, const char *path, const InputOptions *input, int64_t duration_ps,
                   bool is_contrary, CaptureOptions *options) {
    int64_t numbers[JOB_NUMBER_COUNT] = {[JOB_DURATION_PS] = duration_ps,
                                         [JOB_CONTRARY] = is_contrary,
                                         [JOB_WIRE_COUNT] = (int64_t)input->map.count};
    const char **words = launch->command + WORD_PARTS;
    for (size_t i = 0; i < input->map.count; i++, words += WIRE_WORD_COUNT) {
        const MapEntry *entry = &input->map.items[i];
        snprintf(launch->wires[i][WIRE_WORD_NAME], CHANNEL_TEXT_SIZE, "%.*s",
                 SPAN_ARGS(entry->key));
        words[WIRE_WORD_NAME] = launch->wires[i][WIRE_WORD_NAME];
        words[WIRE_WORD_PIN] = pin_word(entry, launch->wires[i][WIRE_WORD_PIN]);
    }
    launch->presses[0] = '\0';
    write_job(launch, path, input, numbers, words, options);
    options->reader = &SURVEY_READER;
}

bool launch_is_firmware(const char *path, const InputOptions *input) {
    return !input->device && !input->capture.format && strcmp(path, "-") != 0 &&
           firmware_kind(path) != FIRMWARE_NONE;
}

static Line firmware_line(const Capture *capture, size_t channel) {
    return channel < capture->channel_count && capture->channels[channel].kind == CHANNEL_LOGIC
               ? (Line){(int)channel, 0}
               : UNMAPPED;
}

PinMap launch_pin_map(const Capture *capture, const Panel *panel) {
    PinMap map = {capture, panel, .count = panel->part_count, .wire_count = panel->wire_count};
    size_t channel = 0;
    for (size_t i = 0; i < map.count; i++) {
        map.parts[i].chip = panel->parts[i].chip;
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            map.parts[i].pins[pin] = firmware_line(capture, channel++);
    }
    for (size_t i = 0; i < map.wire_count; i++)
        map.wires[i] = firmware_line(capture, channel++);
    return map;
}

void launch_press(const Capture *capture, unsigned part, uint64_t keys) {
    if (capture->reader == &FIRMWARE_READER)
        source_tell_child(capture->source, &(KeyChange){part, keys}, sizeof(KeyChange));
}
