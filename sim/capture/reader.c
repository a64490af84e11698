#include "sim/capture/reader.h"

#include "base/array.h"
#include "base/encoding.h"

Channel *capture_add_channel(Capture *capture, Span name, ChannelKind kind, size_t signal,
                             Error *error) {
    if (capture->channel_count == MAX_CHANNELS)
        return fail_null(error, "over the limit of %d channels", MAX_CHANNELS);
    bool room = array_reserve(&capture->channels, &capture->channel_capacity,
                              capture->channel_count + 1, sizeof(Channel));
    char *copy = room ? utf8_copy(name.at, span_size(name)) : NULL;
    if (!copy)
        return fail_null(error, "out of memory");
    Channel *channel = &capture->channels[capture->channel_count++];
    *channel = (Channel){.name = copy, .kind = kind, .signal = signal};
    return channel;
}

const Channel *capture_line_channel(const Capture *capture, size_t line) {
    int channel = capture->lines[line].channel;
    return channel == NO_CHANNEL ? NULL : &capture->channels[channel];
}

uint32_t capture_lines_of_kind(const Capture *capture, ChannelKind kind) {
    uint32_t lines = 0;
    for (size_t line = 0; line < capture->line_count; line++) {
        const Channel *channel = capture_line_channel(capture, line);
        lines |= channel && channel->kind == kind ? 1U << line : 0;
    }
    return lines;
}

void capture_state_rate(Capture *capture, double rate_hz) {
    if (capture->options.sample_rate_hz <= 0 || capture->options.analyzer)
        capture->resolution.period = period_of_rate(rate_hz);
}

bool capture_need_rate(const Capture *capture, Error *error) {
    return period_is_set(capture->resolution.period) ||
           fail_asking(error, "sample-rate",
                       "it counts in samples but states no sample rate; give the one it was "
                       "recorded at, such as --sample-rate 1MHz");
}

void capture_end(Capture *capture, const char *place) {
    const Source *source = capture->source;
    capture->ended = true;
    if (capture->options.stop && atomic_load(capture->options.stop))
        return;
    if (place || (source && source->cut_short))
        notes_warn(&capture->notes, "the file is cut short %s; it is read up to there, %s",
                   place ? place : "inside its packed or encoded data",
                   instant_label(capture->now_ps).text);
}

void capture_end_text(Capture *capture, bool whole) {
    const Source *source = capture->source;
    Label place = label_of("in line %lld", (long long)source_line(source, source->at));
    capture_end(capture, whole && !source->cut_short ? NULL : place.text);
}

bool capture_fail_order(int64_t from_ps, int64_t to_ps, Error *error) {
    return fail(error, "time goes back, from %s to %s", instant_label(from_ps).text,
                instant_label(to_ps).text);
}

bool capture_fail_range(Error *error) {
    return fail(error, "a time is beyond the limit of 46 days");
}

void stats_add_edge(ChannelStats *stats, int64_t t_ps) {
    int64_t pulse_ps = t_ps - stats->last_edge_ps;
    if (stats->edges == 1 || (stats->edges > 1 && pulse_ps < stats->shortest_ps))
        stats->shortest_ps = pulse_ps;
    stats->last_edge_ps = t_ps;
    stats->edges++;
}
