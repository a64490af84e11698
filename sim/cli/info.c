#include "sim/cli/info.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"
#include "sim/capture/channel_stats.h"
#include "sim/input/sigrok_command.h"
#include "sim/mapping/names.h"
#include "sim/options/console.h"
#include "sim/report/json.h"
#include "sim/report/words.h"

enum { WIDEST_NAME = 48 };

static const char *const KINDS[] = {[CHANNEL_LOGIC] = "logic",
                                    [CHANNEL_VECTOR] = "vector",
                                    [CHANNEL_VOLTS] = "volts",
                                    [CHANNEL_OTHER] = "other"};

static int64_t start_of(const Capture *capture) {
    return capture->start_ps == NO_TIME ? capture->now_ps : capture->start_ps;
}

static bool put_json(const Capture *capture, const ChannelStats *stats) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "format", capture_format(capture));
    json_add_resolution(object, capture->resolution);
    json_add_time(object, "start_ns", start_of(capture));
    json_add_time(object, "duration_ns", capture->now_ps - start_of(capture));
    cJSON *channels = cJSON_AddArrayToObject(object, "channels");
    for (size_t i = 0; i < capture->channel_count; i++) {
        const Channel *channel = &capture->channels[i];
        cJSON *item = json_add_item(channels);
        json_add_text(item, "name", channel->name);
        cJSON_AddNumberToObject(item, "edges", (double)stats[i].edges);
        if (stats[i].edges > 1 && capture->resolution.times == TIMES_MEASURED)
            json_add_time(item, "shortest_ns", stats[i].shortest_ps);
        cJSON_AddStringToObject(item, "kind", KINDS[channel->kind]);
        if (channel->kind == CHANNEL_VECTOR)
            cJSON_AddNumberToObject(item, "width", channel_width(channel));
        if (channel->scope)
            json_add_text(item, "scope", channel->scope);
    }
    return json_write(stdout, object);
}

static void full_name(const Channel *channel, char name[CHANNEL_TEXT_SIZE]) {
    names_path(channel, name);
    if (channel->kind == CHANNEL_VECTOR)
        append(name, CHANNEL_TEXT_SIZE, "[%d:%d]", channel->left, channel->right);
}

static void put_channels(const Terminal *terminal, const Capture *capture,
                         const ChannelStats *stats) {
    char name[CHANNEL_TEXT_SIZE];
    int width = printed_width("channel");
    for (size_t i = 0; i < capture->channel_count; i++) {
        full_name(&capture->channels[i], name);
        width = (int)clamp_i64(printed_width(name), width, WIDEST_NAME);
    }
    say(terminal, BOLD, "%4s  %-*s  %-6s %11s %15s\n", "#", width, "channel", "kind", "edges",
        "shortest pulse");
    for (size_t i = 0; i < capture->channel_count; i++) {
        full_name(&capture->channels[i], name);
        say(terminal, FAINT, "%4zu  ", i);
        say_cell(terminal, PLAIN, -width, name);
        say(terminal, PLAIN, "  %-6s %11" PRIu64, KINDS[capture->channels[i].kind], stats[i].edges);
        say_cell(terminal, PLAIN, 16,
                 stats[i].edges > 1 && capture->resolution.times == TIMES_MEASURED
                     ? time_label(stats[i].shortest_ps).text
                     : "-");
        say(terminal, PLAIN, "\n");
    }
}

static void put_text(const char *name, const Capture *capture, const ChannelStats *stats) {
    Terminal terminal = console_terminal(stdout);
    char resolution[WORDS_SIZE];
    resolution_words(capture->resolution, resolution);
    say(&terminal, BOLD, "%s", name);
    say(&terminal, PLAIN, ": %s, %s, %s long", capture_format(capture), resolution,
        time_label(capture->now_ps - start_of(capture)).text);
    if (start_of(capture))
        say(&terminal, PLAIN, ", from %s", instant_label(start_of(capture)).text);
    puts("\n");
    put_channels(&terminal, capture, stats);
}

static bool describe(const char *name, Capture *capture, bool as_json, Error *error) {
    ChannelStats *stats = calloc(capture->channel_count, sizeof *stats);
    bool ok = (stats || fail_memory(error)) && capture_stats(capture, stats, error);
    console_notes(name, &capture->notes, &(size_t){0});
    if (ok && *capture->options.stop && !capture_is_live(capture))
        ok = fail(error, "interrupted before its end");
    if (ok && as_json)
        ok = put_json(capture, stats) || fail_memory(error);
    else if (ok)
        put_text(name, capture, stats);
    free(stats);
    return ok;
}

int info_main(Options *options) {
    const char *path = options->paths[0], *name = input_name(path, &options->setup);
    const InputOptions *setup = &options->setup;
    bool has_chip = setup->chip || setup->panel;
    BoardConfig config;
    SigrokCommand sigrok;
    Error error;
    if (has_chip && !input_make_board(setup, setup->chip, &config, &error))
        return console_refusal(&error, options, NULL);
    CaptureOptions reading = input_capture_options(setup, has_chip ? &config : NULL);
    reading.on_progress = console_progress;
    if (setup->device)
        sigrok_prepare(&sigrok, setup, NULL, &reading);
    Capture *capture = capture_open(path, &reading, &error);
    bool ok = capture && describe(name, capture, options->json, &error);
    capture_close(capture);
    if (ok)
        return STATUS_FINE;
    error_prefix(&error, "%s", name);
    return console_refusal(&error, options, NULL);
}
