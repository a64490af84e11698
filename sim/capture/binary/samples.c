#include "sim/capture/binary/samples.h"

#include <string.h>

typedef struct {
    Track track;
    ChangeFinder *find;
    Stencil stencil;
    uint32_t watched; /* what the stencil and the routes were made for */
    size_t route_count;
    struct {
        size_t byte;
        uint32_t lines[256];
    } routes[MAX_LINES];
    uint64_t index; /* of the sample at the start of the window */
    uint32_t levels;
    uint32_t offsets[BATCH_STEPS];
} Samples;

static uint32_t *route_of(Samples *samples, size_t byte) {
    size_t route = 0;
    while (route < samples->route_count && samples->routes[route].byte != byte)
        route++;
    samples->route_count += route == samples->route_count;
    samples->routes[route].byte = byte;
    return samples->routes[route].lines;
}

/* Fewer lines are watched once the pins have been found. */
static void watch(Samples *samples, uint32_t watched) {
    uint8_t mask[MAX_UNIT_BYTES] = {0};
    memset(samples->routes, 0, sizeof samples->routes);
    samples->route_count = 0;
    samples->watched = watched;
    samples->levels &= watched;
    for (; watched; watched &= watched - 1) {
        size_t bit = capture_line_channel(samples->track.capture, lowest_bit(watched))->signal;
        uint32_t *lines = route_of(samples, bit / 8);
        mask[bit / 8] |= (uint8_t)(1U << bit % 8);
        for (unsigned value = 0; value < 256; value++)
            lines[value] |= bit_of(value, bit % 8) ? watched & -watched : 0;
    }
    samples->stencil = stencil_of(mask, samples->stencil.unit_bytes);
}

static inline uint32_t levels_of(const Samples *samples, const char *sample) {
    uint32_t levels = samples->routes[0].lines[(uint8_t)sample[samples->routes[0].byte]];
    for (size_t i = 1; i < samples->route_count; i++)
        levels |= samples->routes[i].lines[(uint8_t)sample[samples->routes[i].byte]];
    return levels;
}

/* Several bytes of one sample may differ, so an offset need not make a step. */
static void emit_changes(Samples *samples, const ChangeSearch *search) {
    const Period period = samples->track.capture->resolution.period;
    const uint32_t unit_bytes = (uint32_t)samples->stencil.unit_bytes;
    const uint64_t first = samples->index;
    uint32_t before = samples->levels;
    Step *out = samples->track.out;
    for (size_t i = 0; i < search->count; i++) {
        size_t place = unit_bytes > 1 ? search->offsets[i] / unit_bytes : search->offsets[i];
        uint32_t levels = levels_of(samples, search->bytes + place * unit_bytes);
        *out = (Step){period_time_ps(period, first + place), levels, 0};
        out += levels != before;
        before = levels;
    }
    samples->track.out = out;
    samples->levels = before;
}

/* The window's first sample has none before it to be compared with. */
static void take_first(Samples *samples) {
    Track *track = &samples->track;
    uint32_t levels = levels_of(samples, track->source->at);
    if (levels != samples->levels || !samples->index)
        *track->out++ = (Step){track->now_ps, levels, 0};
    samples->levels = levels;
    samples->index++;
    track->source->at += samples->stencil.unit_bytes;
}

static bool read_samples(Track *track, Error *error) {
    Samples *samples = (Samples *)track;
    Source *source = track->source;
    const Period period = track->capture->resolution.period;
    const size_t unit_bytes = samples->stencil.unit_bytes,
                 count = source_available(source) / unit_bytes;
    if (!count)
        return track_refill(track, error);
    if (samples->index + count > period_last_index(period))
        return capture_fail_range(error);
    if (samples->watched != (track->capture->watched & track->lines))
        watch(samples, track->capture->watched & track->lines);
    take_first(samples);
    ChangeSearch search = {.bytes = source->at,
                           .size = (count - 1) * unit_bytes,
                           .offsets = samples->offsets,
                           .room = track_room(track)};
    samples->find(&samples->stencil, &search);
    emit_changes(samples, &search);
    source->at += search.size;
    samples->index += search.size / unit_bytes;
    track->now_ps = period_time_ps(period, samples->index);
    return true;
}

bool samples_add_track(Capture *capture, Source *source, const char *name, size_t unit_bytes,
                       Error *error) {
    static const TrackKind kind = {.size = sizeof(Samples), .read = read_samples, .is_tidy = true};
    uint32_t lines = capture_lines_of_kind(capture, CHANNEL_LOGIC);
    Samples *samples = (Samples *)merger_add(capture, &kind, source, name, lines, error);
    if (!samples)
        return false;
    samples->find = change_finder(0);
    samples->stencil.unit_bytes = unit_bytes;
    watch(samples, lines);
    return true;
}
