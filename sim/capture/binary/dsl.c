/* DSView sessions, versions 2 and 3. Each channel is a stream of bits, the earliest in bit 0. */
#include <stdio.h>
#include <string.h>

#include "sim/capture/binary/merger.h"
#include "sim/capture/binary/settings.h"
#include "sim/capture/bytes.h"

typedef struct {
    Merger merger;
    uint64_t sample_count, block_count;
} Dsl;

typedef struct {
    Track track;
    uint64_t index;
    bool level, has_all_blocks;
} BitTrack;

static MemberNames members_of(size_t probe) {
    MemberNames names = {.first = 0};
    snprintf(names.name, sizeof names.name, "L-%zu/", probe);
    return names;
}

static bool add_probe(Capture *capture, size_t probe, const char *name, Error *error) {
    MemberNames names = members_of(probe);
    bool stored = member_stream_exists(capture->archive, &names);
    if (!stored)
        notes_warn(&capture->notes, "the file holds no samples of some of its channels");
    return capture_add_channel(capture, span_of(name), stored ? CHANNEL_LOGIC : CHANNEL_OTHER,
                               probe, error);
}

static bool take_setting(Capture *capture, const Setting *setting, Error *error) {
    Dsl *dsl = capture->state;
    size_t probe;
    if (strcmp(setting->key, "version") == 0 && strcmp(setting->value, "2") != 0 &&
        strcmp(setting->value, "3") != 0)
        return fail(error,
                    "this is a DSView file of version %s, and only 2 and 3 are known; export "
                    "CSV or VCD from DSView instead",
                    setting->value);
    if (strcmp(setting->key, "device mode") == 0 && strcmp(setting->value, "0") != 0)
        return fail(error, "DSView saved this in %s mode, which cannot be read; export CSV instead",
                    strcmp(setting->value, "1") == 0 ? "oscilloscope" : "data acquisition");
    if (strcmp(setting->key, "total samples") == 0)
        return setting_number(setting, INT64_MAX, &dsl->sample_count, error);
    if (strcmp(setting->key, "total blocks") == 0)
        return setting_number(setting, INT64_MAX, &dsl->block_count, error);
    return !numbered_name(setting->key, "probe", "", &probe) ||
           add_probe(capture, probe, setting->value, error);
}

static bool open_dsl(Capture *capture, Error *error) {
    const Dsl *dsl = capture->state;
    if (!settings_read(capture, "header", take_setting, error) ||
        !capture_need_rate(capture, error))
        return false;
    if (!dsl->sample_count)
        return fail(error, "header: \"total samples\" is missing or 0");
    return dsl->sample_count <= period_last_index(capture->resolution.period) ||
           capture_fail_range(error);
}

static void take_word(BitTrack *bits, uint64_t word, unsigned width, Period period) {
    uint64_t changes = (word ^ (word << 1 | bits->level)) | !bits->index;
    for (changes &= UINT64_MAX >> (64 - width); changes; changes &= changes - 1) {
        unsigned bit = lowest_bit(changes);
        track_emit(&bits->track, period_time_ps(period, bits->index + bit), bit_of(word, bit));
    }
    bits->level = bit_of(word, width - 1);
    bits->index += width;
}

/* The last block may be padded. It is read to its end all the same, for its checksum. */
static bool read_bits(Track *track, Error *error) {
    BitTrack *bits = (BitTrack *)track;
    Source *source = track->source;
    const Period period = track->capture->resolution.period;
    const uint64_t total = ((const Dsl *)track->capture->state)->sample_count;
    if (bits->index == total)
        source->at = source->end;
    /* The total may count the samples of a last, partial word that is not stored. In a file that
     * was saved between cursors it counts the whole capture, and only the blocks tell the length.
     */
    if (!source_available(source))
        return track_refill(track, error) &&
               (!track->ended || bits->has_all_blocks || total - bits->index < 64);
    while (source_available(source) && bits->index < total && track_room(track) >= 64) {
        size_t size = min_size(source_available(source), 8);
        take_word(bits, load_u64(source->at), (unsigned)min_size(8 * size, total - bits->index),
                  period);
        source->at += size;
    }
    track->now_ps = period_time_ps(period, bits->index);
    return true;
}

static bool add_track(Capture *capture, const Channel *channel, uint32_t lines, Error *error) {
    static const TrackKind kind = {.size = sizeof(BitTrack), .read = read_bits};
    MemberNames names = members_of(channel->signal);
    const Dsl *dsl = capture->state;
    Label last = label_of("L-%zu/%lld", channel->signal, (long long)dsl->block_count - 1);
    BitTrack *bits =
        (BitTrack *)merger_add(capture, &kind, member_stream_open(capture->archive, &names, error),
                               names.name, lines, error);
    if (bits)
        bits->has_all_blocks = archive_has(capture->archive, last.text);
    return bits;
}

static bool is_dsl(const Capture *capture) {
    return archive_has(capture->archive, "header") || archive_has_prefix(capture->archive, "L-");
}

const Reader DSL_READER = {.name = "dsl",
                           .input = READS_ARCHIVE,
                           .recognises = is_dsl,
                           .state_size = sizeof(Dsl),
                           .open = open_dsl,
                           .select_channel = add_track,
                           .read = merger_read,
                           .close = merger_release};
