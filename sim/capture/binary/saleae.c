/* The binary export of Saleae Logic 2, versions 0 and 1: a folder with a file for each channel, or
 * one such file. Version 0 is one chunk of version 1, with fewer fields. */
#include <limits.h>
#include <stdio.h>

#include "base/os/files.h"
#include "base/span.h"
#include "sim/capture/binary/saleae_header.h"
#include "sim/capture/binary/settings.h"
#include "sim/capture/binary/volts.h"
#include "sim/capture/bytes.h"
#include "sim/capture/io/inlet.h"

/* A channel's signal is its type times this, plus its number. */
enum { MAX_DEVICE_CHANNELS = 256, LARGEST_CHUNK_HEADER = 40 };

static const char *const FILE_PREFIXES[] = {
    [SALEAE_DIGITAL] = "digital_", [SALEAE_ANALOG] = "analog_"};
static const size_t CHUNK_HEADER_SIZES[2][2] = {
    [SALEAE_DIGITAL] = {28, 36}, [SALEAE_ANALOG] = {32, 40}};

typedef struct {
    bool level;
    double rate_hz, begin_s, end_s; /* the rate is 0 if it is not stated */
    uint64_t count;
} ExportChunk;

typedef struct {
    VoltsTrack items; /* `index` and `count` serve for a digital chunk's edges too */
    SaleaeHeader header;
    bool started, level;
    uint64_t chunks_left;
    int64_t end_ps;
} Export;

static ExportChunk decode_chunk(SaleaeHeader header, const char *at) {
    ExportChunk chunk = {.count =
                             load_u64(at + CHUNK_HEADER_SIZES[header.type][header.version] - 8)};
    if (header.type == SALEAE_DIGITAL) {
        const char *times = at + (header.version ? 12 : 4);
        chunk.level = load_u32(at);
        chunk.rate_hz = header.version ? load_f64(at + 4) : 0;
        chunk.begin_s = load_f64(times);
        chunk.end_s = load_f64(times + 8);
    } else {
        uint64_t downsample = load_u64(at + (header.version ? 24 : 16));
        chunk.end_s = chunk.begin_s = load_f64(at);
        chunk.rate_hz = (header.version ? load_f64(at + 16) : (double)load_u64(at + 8)) /
                        (double)(downsample ? downsample : 1);
    }
    return chunk;
}

static bool peek_header(Source *source, SaleaeHeader *header, Error *error) {
    if (!saleae_peek_header(source, header, error))
        return false;
    if (header->type == SALEAE_INTERNAL)
        return fail(error, "this is a part of a .sal; give the .sal itself");
    return (header->version <= 1 && header->type <= SALEAE_ANALOG) ||
           fail(error,
                "this export's layout (version %u, type %u) is not known; export CSV instead",
                header->version, header->type);
}

static bool take_header(Export *export, Error *error) {
    Track *track = &export->items.track;
    export->started = true;
    if (!peek_header(track->source, &export->header, error))
        return false;
    size_t size = SALEAE_HEADER_SIZE + 8 * export->header.version;
    if (!track_need(track, size, error))
        return false;
    export->chunks_left =
        export->header.version ? load_u64(track->source->at + SALEAE_HEADER_SIZE) : 1;
    track->source->at += size;
    return true;
}

static bool advance(Track *track, int64_t t_ps, Error *error) {
    if (t_ps < track->now_ps)
        return capture_fail_order(track->now_ps, t_ps, error);
    track->now_ps = t_ps;
    return true;
}

/* From the end of the chunk that has been read, the channel has no data. */
static void emit_gap(Export *export) {
    Track *track = &export->items.track;
    if (export->header.type != SALEAE_DIGITAL || !export->header.version ||
        export->end_ps == -TIME_LIMIT_PS)
        return;
    track_emit(track, max_i64(track->now_ps, export->end_ps), export->level);
    track->out[-1].marks = track->lines;
}

static bool start_chunk(Export *export, Error *error) {
    VoltsTrack *items = &export->items;
    Track *track = &items->track;
    char bytes[LARGEST_CHUNK_HEADER];
    if (!source_take(track->source, bytes,
                     CHUNK_HEADER_SIZES[export->header.type][export->header.version], error))
        return false;
    ExportChunk chunk = decode_chunk(export->header, bytes);
    if (!saleae_time(chunk.begin_s, &items->origin_ps, error))
        return false;
    /* A chunk may end on its last sample, and the next begin a sample later. */
    double sample_ps = fmax(period_ps(track->capture->resolution.period), PS_PER_NS);
    if ((double)(items->origin_ps - export->end_ps) > 1.5 * sample_ps)
        emit_gap(export);
    if (!saleae_time(chunk.end_s, &export->end_ps, error) ||
        !advance(track, items->origin_ps, error))
        return false;
    export->chunks_left--;
    export->level = chunk.level;
    items->index = 0;
    items->count = chunk.count;
    if (export->header.type == SALEAE_DIGITAL)
        track_emit(track, track->now_ps, chunk.level);
    else if (saleae_check_rate(chunk.rate_hz, error))
        items->period = period_of_rate(chunk.rate_hz);
    else
        return false;
    return true;
}

static bool take_edges(Export *export, Error *error) {
    VoltsTrack *items = &export->items;
    Track *track = &items->track;
    Source *source = track->source;
    size_t count = min_size(source_available(source) / sizeof(double), items->count - items->index);
    for (count = min_size(count, track_room(track)); count; count--, items->index++) {
        int64_t t_ps;
        if (!saleae_time(load_f64(source->at), &t_ps, error) || !advance(track, t_ps, error))
            return false;
        track_emit(track, t_ps, export->level = !export->level);
        source->at += sizeof(double);
    }
    return true;
}

static bool read_export(Track *track, Error *error) {
    Export *export = (Export *)track;
    if (!export->started)
        return take_header(export, error);
    if (export->items.index < export->items.count) {
        if (export->header.type == SALEAE_ANALOG)
            return track_need(track, sizeof(float), error) && volts_read(track, error);
        return track_need(track, sizeof(double), error) && take_edges(export, error);
    }
    if (export->chunks_left)
        return start_chunk(export, error);
    emit_gap(export);
    track->now_ps = max_i64(track->now_ps, export->end_ps);
    track->ended = true;
    return true;
}

static Label file_of(size_t signal) {
    return label_of("%s%zu.bin", FILE_PREFIXES[signal / MAX_DEVICE_CHANNELS],
                    signal % MAX_DEVICE_CHANNELS);
}

static void path_of(const Capture *capture, size_t signal, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/%s", capture->path, file_of(signal).text);
}

static Source *open_file(const Capture *capture, size_t signal, Error *error) {
    char path[PATH_MAX];
    path_of(capture, signal, path);
    return source_open_path(path, 0, capture->options.stop, error);
}

/* Edges are given as times, so the rate only says how well they are known. */
static void look_for_rate(Capture *capture, const Source *source, SaleaeHeader header) {
    Error ignored;
    double rate_hz =
        decode_chunk(header, source->at + SALEAE_HEADER_SIZE + 8 * (size_t)header.version).rate_hz;
    if (!capture->channel_count && saleae_check_rate(rate_hz, &ignored))
        capture_state_rate(capture, rate_hz);
}

static bool add_channel(Capture *capture, Source *source, size_t number, Error *error) {
    SaleaeHeader header;
    if (!source || !peek_header(source, &header, error) ||
        !source_want(source, SALEAE_HEADER_SIZE + 8 + LARGEST_CHUNK_HEADER, error))
        return false;
    look_for_rate(capture, source, header);
    bool in_volts = header.type == SALEAE_ANALOG;
    capture->can_have_gaps |= header.version && !in_volts;
    Label name = label_of("%s %zu", in_volts ? "Analog" : "Channel", number);
    return capture_add_channel(capture, span_of(name.text),
                               in_volts ? CHANNEL_VOLTS : CHANNEL_LOGIC,
                               (size_t)header.type * MAX_DEVICE_CHANNELS + number, error);
}

static bool open_folder(Capture *capture, Error *error) {
    for (size_t signal = 0; signal < COUNT_OF(FILE_PREFIXES) * MAX_DEVICE_CHANNELS; signal++) {
        char path[PATH_MAX];
        path_of(capture, signal, path);
        if (file_facts(path).kind == FILE_MISSING)
            continue;
        Source *source = open_file(capture, signal, error);
        bool ok = add_channel(capture, source, signal % MAX_DEVICE_CHANNELS, error) &&
                  (capture->channels[capture->channel_count - 1].signal == signal ||
                   fail(error, "its name and its header disagree on whether it is digital"));
        source_close(source);
        if (!ok) {
            error_prefix(error, "%s", file_of(signal).text);
            return false;
        }
    }
    return capture->channel_count ||
           fail(error,
                "this is a folder with no digital_N.bin of a Saleae export in it; give a file");
}

static bool open_saleae(Capture *capture, Error *error) {
    if (!capture->source)
        return open_folder(capture, error);
    size_t number;
    const char *name = path_name(capture->path);
    if (!numbered_name(name, FILE_PREFIXES[SALEAE_DIGITAL], ".bin", &number) &&
        !numbered_name(name, FILE_PREFIXES[SALEAE_ANALOG], ".bin", &number))
        number = 0;
    return add_channel(capture, capture->source, number % MAX_DEVICE_CHANNELS, error);
}

static bool add_track(Capture *capture, const Channel *channel, uint32_t lines, Error *error) {
    static const TrackKind kind = {.size = sizeof(Export), .read = read_export};
    Source *source = capture->source ? capture->source : open_file(capture, channel->signal, error);
    Export *export = (Export *)merger_add(
        capture, &kind, source, capture->source ? "" : file_of(channel->signal).text, lines, error);
    if (export)
        export->end_ps = export->items.track.now_ps = -TIME_LIMIT_PS;
    return export;
}

static bool is_saleae(const Capture *capture) {
    return span_has_magic(source_window(capture->source), SALEAE_MAGIC);
}

const Reader SALEAE_READER = {.name = "saleae",
                              .recognises = is_saleae,
                              .state_size = sizeof(Merger),
                              .open = open_saleae,
                              .select_channel = add_track,
                              .read = merger_read,
                              .close = merger_release};
