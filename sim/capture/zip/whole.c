#include "sim/capture/zip/whole.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <zip.h>

/* sigrok's members are 4 MiB. */
enum { MAX_BYTES = 12 << 20, MAX_PACKED_BYTES = 5 << 20, WORTH_A_THREAD_BYTES = 256 << 10 };

static bool reserve(char **bytes, size_t *capacity, size_t size) {
    if (size + SOURCE_PADDING > *capacity) {
        free(*bytes);
        *bytes = malloc(size + SOURCE_PADDING);
        *capacity = *bytes ? size + SOURCE_PADDING : 0;
    }
    return *bytes != NULL;
}

static bool read_packed(Whole *whole, Archive *archive, size_t index) {
    zip_stat_t member;
    if (zip_stat_index(archive->zip, index, 0, &member) != 0 ||
        member.comp_method != ZIP_CM_DEFLATE || member.size > MAX_BYTES ||
        member.comp_size > MAX_PACKED_BYTES ||
        !reserve(&whole->packed, &whole->packed_capacity, member.comp_size) ||
        !reserve(&whole->bytes, &whole->capacity, member.size))
        return false;
    whole->packed_size = member.comp_size;
    whole->size = member.size;
    whole->crc = member.crc;
    zip_file_t *file = zip_fopen_index(archive->zip, index, ZIP_FL_COMPRESSED);
    if (!file)
        return false;
    zip_int64_t got = zip_fread(file, whole->packed, whole->packed_size);
    zip_fclose(file);
    return got == (zip_int64_t)whole->packed_size;
}

static void *unpack(void *context) {
    Whole *whole = context;
    whole->sound =
        libdeflate_deflate_decompress(whole->decompressor, whole->packed, whole->packed_size,
                                      whole->bytes, whole->size, NULL) == LIBDEFLATE_SUCCESS &&
        libdeflate_crc32(0, whole->bytes, whole->size) == whole->crc;
    return NULL;
}

static void join(Whole *whole) {
    if (whole->threaded)
        pthread_join(whole->thread, NULL);
    whole->threaded = false;
}

void whole_start(Whole *whole, Archive *archive, size_t index) {
    if (whole->started && whole->index == index)
        return;
    join(whole);
    if (!whole->decompressor)
        whole->decompressor = libdeflate_alloc_decompressor();
    whole->index = index;
    whole->started = whole->decompressor && !archive_is_cut(archive, index) &&
                     read_packed(whole, archive, index);
    whole->threaded = whole->started && whole->size >= WORTH_A_THREAD_BYTES &&
                      pthread_create(&whole->thread, NULL, unpack, whole) == 0;
    if (whole->started && !whole->threaded)
        unpack(whole);
}

bool whole_finish(Whole *whole, size_t index) {
    join(whole);
    return whole->started && whole->index == index && whole->sound;
}

void whole_release(Whole *whole) {
    join(whole);
    libdeflate_free_decompressor(whole->decompressor);
    free(whole->packed);
    free(whole->bytes);
}
