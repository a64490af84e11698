#include "sim/input/pin_stream.h"

#include <inttypes.h>
#include <stdlib.h>

static void take_notes(PinStream *stream) {
    const Notes *notes = &stream->capture->notes;
    for (size_t i = 0; i < notes->count; i++)
        notes_put(&stream->notes, &notes->items[i]);
}

/* Reading just the wires, in their own order, spares each step its routing. */
static bool select_lines(Capture *capture, const Plan *plan, bool has_all_lines, Error *error) {
    Swing swings[MAX_WIRES] = {{0}};
    size_t count = PIN_COUNT;
    if (capture->channel_count != plan->channel_count)
        return fail(error, "the file changed while it was being read");
    if (has_all_lines)
        return capture_select_again(capture, plan->lines, plan->swings, plan->line_count, error);
    for (size_t wire = 0; wire < MAX_WIRES; wire++) {
        count = plan->wires[wire].channel != NO_CHANNEL ? max_size(count, wire + 1) : count;
        if (plan->wire_lines[wire] != NO_LINE)
            swings[wire] = plan->swings[plan->wire_lines[wire]];
    }
    return capture_select_again(capture, plan->wires, swings, count, error);
}

static bool start(PinStream *stream, Plan *plan, const InputOptions *options, Error *error) {
    stream->ahead = plan->ahead
                        ? plan->ahead
                        : plan_open_input(plan, options, &plan->config, &stream->launch, error);
    plan->ahead = NULL;
    if (!stream->ahead)
        return false;
    Capture *capture = stream->ahead->capture;
    const uint32_t spare_lines = options == &plan->options ? plan->spare_lines : 0;
    const bool has_all_lines = capture->line_count || spare_lines;
    if (!capture->line_count && !select_lines(capture, plan, has_all_lines, error))
        return false;
    router_init(&stream->router, plan, has_all_lines);
    capture->watched = has_all_lines ? spare_lines : capture->watched;
    for (size_t wire = 0; wire < MAX_WIRES && has_all_lines; wire++)
        capture->watched |= plan->wire_lines[wire] == NO_LINE ? 0 : 1U << plan->wire_lines[wire];
    stream->capture = capture;
    stream->live = capture_is_live(capture);
    stream->is_repeatable = capture_is_repeatable(capture);
    stream->news = plan->is_firmware ? firmware_news(capture) : NULL;
    take_notes(stream);
    return true;
}

PinStream *pin_stream_open(Plan *plan, const InputOptions *options, Error *error) {
    PinStream *stream = allocate(sizeof *stream, error);
    if (!stream)
        return NULL;
    stream->name = plan->name;
    stream->plan = plan;
    stream->is_firmware = plan->is_firmware;
    stream->config = plan->config;
    stream->notes = plan->notes;
    for (size_t i = 0; i < plan->config.panel.part_count; i++)
        stream->config.parts[i].device.engine = options->engine;
    if (start(stream, plan, options, error))
        return stream;
    error_prefix(error, "%s", stream->name);
    pin_stream_close(stream);
    return NULL;
}

void pin_stream_close(PinStream *stream) {
    if (stream)
        lookahead_close(stream->ahead);
    free(stream);
}

/* The plan names the rate that the opening fits, and the rest may show a faster one. */
static void finish(PinStream *stream) {
    const Resolution *resolution = &stream->capture->resolution;
    const Deglitch *deglitch = &stream->ahead->deglitch;
    Label rate = rate_label(period_rate_hz(resolution->period));
    if (resolution->inferred && !resolution->rounding_ps &&
        !strstr(stream->plan->doubts, rate.text))
        notes_advise(&stream->notes, false, "sample-rate", NULL,
                     "no sample rate is stated; the times fit %s (correct it with --sample-rate)",
                     rate.text);
    if (deglitch->limit_ps)
        notes_add(&stream->notes, "removed %" PRIu64 " pulse%s shorter than %s", deglitch->removed,
                  plural(deglitch->removed), time_label(deglitch->limit_ps).text);
}

bool pin_stream_read(PinStream *stream, Batch *batch, Error *error) {
    if (!lookahead_read(stream->ahead, batch, error)) {
        error_prefix(error, "%s", stream->name);
        return false;
    }
    if (stream->on_lines)
        stream->on_lines(stream->context, batch);
    router_run(&stream->router, batch);
    if (stream->live || stream->is_firmware || batch->ended)
        take_notes(stream);
    if (batch->ended)
        finish(stream);
    return true;
}

const Slicer *pin_stream_slicer(const PinStream *stream, int wire) {
    const Capture *capture = stream->capture;
    int line = line_number(capture, stream->plan->wires[wire]);
    return line != NO_LINE && bit_of(capture_lines_of_kind(capture, CHANNEL_VOLTS), (unsigned)line)
               ? &capture->slicers[line]
               : NULL;
}
