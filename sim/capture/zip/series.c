/* The source that unpacks members. libzip hands deflated data over as it is stored, since its own
 * inflating would take most of a run's time. */
#include <libdeflate.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "sim/capture/zip/inflater.h"
#include "sim/capture/zip/whole.h"

enum { PIECE_BYTES = 32 << 10 };

typedef struct {
    Archive *archive;
    Series series;
    size_t next, count;

    zip_file_t *file; /* NULL between members */
    zip_stat_t member;
    bool is_cut;
    uint64_t size; /* these two are of what it has given so far */
    uint32_t crc;

    char packed[PIECE_BYTES];
    InflateBuffers flow;
    Inflater *inflater;
    Whole wholes[2]; /* by turns: one on loan, and the next being unpacked */
} Unpacker;

static zip_int64_t locate(const Archive *archive, const Series *series, size_t place) {
    char name[2 * MEMBER_NAME_SIZE];
    if (series->first == NOT_NUMBERED)
        return place ? -1 : zip_name_locate(archive->zip, series->name, 0);
    snprintf(name, sizeof name, "%s%zu", series->name, (size_t)series->first + place);
    return zip_name_locate(archive->zip, name, 0);
}

bool archive_has_series(const Archive *archive, const Series *series) {
    return locate(archive, series, 0) >= 0;
}

static bool fail_member(const Unpacker *unpacker, const char *cause, Error *error) {
    return fail(error, "the member \"%s\" is damaged: %s", unpacker->member.name, cause);
}

static bool open_member(Unpacker *unpacker, Error *error) {
    Archive *archive = unpacker->archive;
    zip_uint64_t index = (zip_uint64_t)locate(archive, &unpacker->series, unpacker->next++);
    zip_stat_t *member = &unpacker->member;
    if (zip_stat_index(archive->zip, index, 0, member) == 0) {
        zip_flags_t flags = member->comp_method == ZIP_CM_DEFLATE ? ZIP_FL_COMPRESSED : 0;
        unpacker->file = zip_fopen_index(archive->zip, index, flags);
    }
    if (!unpacker->file)
        return fail(error, "cannot read the member \"%s\": %s", archive_name(archive, index),
                    zip_strerror(archive->zip));
    unpacker->is_cut = archive_is_cut(archive, index);
    unpacker->size = unpacker->crc = 0;
    unpacker->flow = (InflateBuffers){0};
    inflater_reset(unpacker->inflater);
    return true;
}

static bool close_member(Unpacker *unpacker, Error *error) {
    zip_fclose(unpacker->file);
    unpacker->file = NULL;
    return unpacker->is_cut ||
           (unpacker->size == unpacker->member.size && unpacker->crc == unpacker->member.crc) ||
           fail_member(unpacker, "its checksum or size is wrong", error);
}

/* Only a member that is cut may end in an error. */
static bool read_file(Unpacker *unpacker, char *out, size_t *size, Error *error) {
    zip_int64_t got = zip_fread(unpacker->file, out, *size);
    *size = (size_t)max_i64(got, 0);
    return got >= 0 || unpacker->is_cut ||
           fail_member(unpacker, zip_file_strerror(unpacker->file), error);
}

static bool lend_whole(Source *source) {
    Unpacker *unpacker = source->state;
    Archive *archive = unpacker->archive;
    size_t place = unpacker->next, index = (size_t)locate(archive, &unpacker->series, place);
    Whole *whole = &unpacker->wholes[place % 2];
    whole_start(whole, archive, index);
    if (place + 1 < unpacker->count)
        whole_start(&unpacker->wholes[(place + 1) % 2], archive,
                    (size_t)locate(archive, &unpacker->series, place + 1));
    if (!whole_finish(whole, index))
        return false;
    source_lend(source, whole->bytes, whole->size);
    unpacker->next++;
    return true;
}

static bool inflate_piece(Source *source, size_t room, bool *ended, Error *error) {
    Unpacker *unpacker = source->state;
    InflateBuffers *flow = &unpacker->flow;
    size_t size = PIECE_BYTES;
    if (flow->in == flow->in_end) {
        if (!read_file(unpacker, unpacker->packed, &size, error))
            return false;
        flow->in = unpacker->packed;
        flow->in_end = flow->in + size;
    }
    const char *in = flow->in;
    flow->out = source->end;
    flow->out_end = source->end + room;
    InflateResult result = inflater_run(unpacker->inflater, flow);
    *ended = result == INFLATE_END || (flow->in == in && flow->out == source->end);
    source->end = flow->out;
    return result != INFLATE_DAMAGED || fail_member(unpacker, "it does not unpack", error);
}

static bool read_piece(Source *source, size_t room, Error *error) {
    Unpacker *unpacker = source->state;
    const char *start = source->end;
    bool ended;
    if (unpacker->member.comp_method == ZIP_CM_DEFLATE) {
        if (!inflate_piece(source, room, &ended, error))
            return false;
    } else {
        if (!read_file(unpacker, source->end, &room, error))
            return false;
        source->end += room;
        ended = !room;
    }
    unpacker->size += (size_t)(source->end - start);
    unpacker->crc = libdeflate_crc32(unpacker->crc, start, (size_t)(source->end - start));
    if (unpacker->size > unpacker->member.size && !unpacker->is_cut)
        return fail_member(unpacker, "it is longer than the directory says", error);
    return !ended || close_member(unpacker, error);
}

static Fill read_series(Source *source, size_t room, Error *error) {
    Unpacker *unpacker = source->state;
    bool starting = !unpacker->file;
    if (starting && unpacker->next == unpacker->count) {
        source->cut_short = unpacker->archive->cut_offset != 0;
        return FILL_END;
    }
    if (starting && unpacker->series.is_bulk && !source_available(source) && lend_whole(source))
        return FILL_MORE;
    return (!starting || open_member(unpacker, error)) && read_piece(source, room, error)
               ? FILL_MORE
               : FILL_FAILED;
}

static void close_series(void *state) {
    Unpacker *unpacker = state;
    if (unpacker->file)
        zip_fclose(unpacker->file);
    inflater_free(unpacker->inflater);
    whole_release(&unpacker->wholes[0]);
    whole_release(&unpacker->wholes[1]);
    free(unpacker);
}

/* A member that is missing from the middle would shift every time after it. */
static bool count_members(Source *source, Error *error) {
    Unpacker *unpacker = source->state;
    const Archive *archive = unpacker->archive;
    const Series *series = &unpacker->series;
    zip_stat_t member;
    for (zip_int64_t index; (index = locate(archive, series, unpacker->count)) >= 0;
         unpacker->count++)
        if (zip_stat_index(archive->zip, (zip_uint64_t)index, 0, &member) == 0)
            source->size = min_i64(source->size + (int64_t)min_size(member.size, INT64_MAX / 2),
                                   INT64_MAX / 2);
    if (series->first == NOT_NUMBERED)
        return unpacker->count || fail(error, "the archive has no member \"%s\"", series->name);
    size_t listed = 0;
    for (size_t i = 0; i < archive->member_count; i++) {
        const char *name = archive_name(archive, i);
        size_t size = strlen(series->name);
        listed += strncmp(name, series->name, size) == 0 && name[size];
    }
    return (unpacker->count && (listed <= unpacker->count || archive->cut_offset)) ||
           fail(error, "the archive has no member \"%s%zu\"", series->name,
                (size_t)series->first + unpacker->count);
}

Source *archive_open_series(Archive *archive, const Series *series, Error *error) {
    static const SourceKind kind = {read_series, close_series};
    Unpacker *unpacker = calloc(1, sizeof *unpacker);
    if (!unpacker) {
        error_set(error, "out of memory");
        return NULL;
    }
    unpacker->archive = archive;
    unpacker->series = *series;
    unpacker->inflater = inflater_new();
    Source *source = source_new(&kind, unpacker, NULL, error);
    if (!source)
        return NULL;
    source->stop = archive->stop;
    if ((unpacker->inflater || fail_memory(error)) && count_members(source, error))
        return source;
    source_close(source);
    return NULL;
}
