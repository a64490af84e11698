#include "tests/capture/support/memory_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

const char *memory_file(const void *bytes, size_t size) {
    static int fd = -1;
    static char path[32];
    if (fd < 0)
        fd = memfd_create("capture", MFD_CLOEXEC);
    if (ftruncate(fd, 0) != 0 || pwrite(fd, bytes, size, 0) != (ssize_t)size)
        abort();
    snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    return path;
}

static void add_member(zip_t *zip, const char *at, const char *end) {
    const char *newline = memchr(at, '\n', (size_t)(end - at));
    if (!newline)
        return;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(newline - at), at);
    zip_source_t *data = zip_source_buffer(zip, newline + 1, (size_t)(end - newline - 1), 0);
    if (zip_file_add(zip, name, data, 0) < 0)
        zip_source_free(data);
}

const char *memory_zip(const char *members, size_t size) {
    zip_source_t *store = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(store);
    zip_t *zip = zip_open_from_source(store, ZIP_TRUNCATE, NULL);
    for (const char *end = members + size, *at = memmem(members, size, "\f\f", 2); at;) {
        const char *next = memmem(at + 2, (size_t)(end - at - 2), "\f\f", 2);
        add_member(zip, at + 2, next ? next : end);
        at = next;
    }
    if (zip_close(zip) != 0)
        abort();
    size_t room = 128 * size + 1024;
    char *bytes = malloc(room);
    zip_int64_t used = zip_source_open(store) == 0 ? zip_source_read(store, bytes, room) : 0;
    const char *path = memory_file(bytes, (size_t)used);
    zip_source_free(store);
    free(bytes);
    return path;
}
