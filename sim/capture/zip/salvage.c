/* The layouts are those of PKWARE's APPNOTE.TXT, section 4.3. */
#include "sim/capture/zip/salvage.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/os/descriptor.h"
#include "sim/capture/bytes.h"
#include "sim/capture/io/inlet.h"

enum {
    /* Places in a member's header */
    AT_FLAGS = 6,
    AT_METHOD = 8,
    AT_CRC = 14,
    AT_PACKED_SIZE = 18,
    AT_SIZE = 22,
    AT_NAME_SIZE = 26,
    AT_EXTRA_SIZE = 28,
    HEADER_SIZE = 30,

    SIZES_FOLLOW = 8, /* a flag: they are in a descriptor after the data */
    DESCRIPTOR_SIZE = 16,
    WIDE_DESCRIPTOR_SIZE = 24,
    ZIP64_TAG = 1,
};

typedef struct {
    Source *source;
    FILE *directory;
    size_t count;
    bool last_is_cut;
    char header[HEADER_SIZE], name[UINT16_MAX], extra[UINT16_MAX];
} Salvage;

static void store(char *at, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++)
        at[i] = (char)(value >> 8 * i);
}

/* A descriptor is known by its signature, and by stating how far it is from the data's start. */
static bool skip_to_descriptor(Salvage *salvage, Error *error) {
    Source *source = salvage->source;
    int64_t start = source_offset(source);
    for (; source_want(source, WIDE_DESCRIPTOR_SIZE + 4, error); source->at++) {
        if (source_available(source) < DESCRIPTOR_SIZE)
            return false;
        if (memcmp(source->at, "PK\7\10", 4) != 0 ||
            load_u32(source->at + 8) != source_offset(source) - start)
            continue;
        bool wide =
            !load_u32(source->at + 12) && memcmp(source->at + DESCRIPTOR_SIZE, "PK", 2) != 0;
        memcpy(salvage->header + AT_CRC, source->at + 4, 8);
        memcpy(salvage->header + AT_SIZE, source->at + (wide ? 16 : 12), 4);
        return source_skip(source, wide ? WIDE_DESCRIPTOR_SIZE : DESCRIPTOR_SIZE, error);
    }
    return false;
}

/* Sizes of all ones stand for those in the first extra field. */
static void take_zip64_sizes(Salvage *salvage) {
    char *header = salvage->header;
    if (load_u32(header + AT_PACKED_SIZE) != UINT32_MAX || load_u16(salvage->extra) != ZIP64_TAG)
        return;
    store(header + AT_SIZE, load_u64(salvage->extra + 4), 4);
    store(header + AT_PACKED_SIZE, load_u64(salvage->extra + 12), 4);
}

static void add_entry(Salvage *salvage, int64_t offset) {
    char entry[46] = "PK\1\2";
    memcpy(entry + 6, salvage->header + 4, AT_EXTRA_SIZE - 4);
    store(entry + 42, (uint64_t)offset, 4);
    fwrite(entry, 1, sizeof entry, salvage->directory);
    fwrite(salvage->name, 1, load_u16(salvage->header + AT_NAME_SIZE), salvage->directory);
    salvage->count++;
}

/* False after the last, with `error` empty unless reading failed. */
static bool take_member(Salvage *salvage, Error *error) {
    Source *source = salvage->source;
    char *header = salvage->header;
    int64_t offset = source_offset(source);
    if (!source_want(source, HEADER_SIZE, error) ||
        !span_has_magic(source_window(source), "PK\3\4") ||
        !source_take(source, header, HEADER_SIZE, error) ||
        !source_take(source, salvage->name, load_u16(header + AT_NAME_SIZE), error) ||
        !source_take(source, salvage->extra, load_u16(header + AT_EXTRA_SIZE), error))
        return false;
    take_zip64_sizes(salvage);
    uint64_t left = (uint64_t)(source->size - source_offset(source));
    bool whole = load_u16(header + AT_FLAGS) & SIZES_FOLLOW
                     ? skip_to_descriptor(salvage, error)
                     : source_skip(source, load_u32(header + AT_PACKED_SIZE), error);
    if (!whole) {
        store(header + AT_PACKED_SIZE, left, 4);
        if (!load_u16(header + AT_METHOD))
            store(header + AT_SIZE, left, 4);
    }
    salvage->last_is_cut = !whole;
    add_entry(salvage, offset);
    return whole;
}

static bool write_directory(Salvage *salvage, Error *error) {
    int64_t size = salvage->source->size;
    if (size >= UINT32_MAX)
        return fail(error, "the file is cut short, and over the limit of 4 GiB for such a file");
    error_clear(error);
    while (take_member(salvage, error))
        continue;
    if (error->message[0])
        return false;
    if (!salvage->count)
        return fail(error, "the file is cut short at offset %lld, before any data",
                    (long long)size);
    char end[22] = "PK\5\6";
    store(end + 8, salvage->count, 2);
    store(end + 10, salvage->count, 2);
    store(end + 12, (uint64_t)ftell(salvage->directory), 4);
    store(end + 16, (uint64_t)size, 4);
    fwrite(end, 1, sizeof end, salvage->directory);
    return fflush(salvage->directory) == 0 || fail_memory(error);
}

bool salvage_directory(int fd, bool *last_is_cut, Error *error) {
    Salvage *salvage = allocate(sizeof *salvage, error);
    if (!salvage)
        return false;
    char *bytes = NULL;
    size_t size = 0;
    descriptor_seek(fd, 0);
    salvage->source = source_open_fd(descriptor_copy(fd), NULL, error);
    salvage->directory = open_memstream(&bytes, &size);
    bool ok = salvage->source && (salvage->directory || fail_memory(error)) &&
              write_directory(salvage, error) &&
              (descriptor_write_at(fd, bytes, size, salvage->source->size) ||
               fail(error, "cannot write a temporary copy: %s", strerror(errno)));
    *last_is_cut = salvage->last_is_cut;
    if (salvage->directory)
        fclose(salvage->directory);
    source_close(salvage->source);
    free(bytes);
    free(salvage);
    return ok;
}
