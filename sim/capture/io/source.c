#include "sim/capture/io/source.h"

#include <stdlib.h>
#include <string.h>

Source *source_new(const SourceKind *kind, void *state, Source *inner, Error *error) {
    Source *source = allocate(sizeof *source, error);
    if (!source) {
        kind->close(state);
        source_close(inner);
        return NULL;
    }
    source->start = source->at = source->end = source->buffer;
    source->kind = kind;
    source->state = state;
    source->inner = inner;
    source->live = inner && inner->live;
    source->stop = inner ? inner->stop : NULL;
    return source;
}

void source_close(Source *source) {
    while (source) {
        Source *inner = source->inner;
        source->kind->close(source->state);
        free(source);
        source = inner;
    }
}

/* In blocks that a byte can count, which compilers turn into vector code. */
static int64_t count_newlines(const char *at, const char *end) {
    int64_t count = 0;
    for (; end - at >= 224; at += 224) {
        uint8_t in_block = 0;
        for (size_t i = 0; i < 224; i++)
            in_block = (uint8_t)(in_block + (at[i] == '\n'));
        count += in_block;
    }
    for (; at < end; at++)
        count += *at == '\n';
    return count;
}

static void slide(Source *source) {
    size_t kept = source_available(source);
    if (source->count_lines)
        source->passed_lines += count_newlines(source->start, source->at);
    source->passed_bytes += source->at - source->start;
    memmove(source->buffer, source->at, kept);
    source->start = source->at = source->buffer;
    source->end = source->buffer + kept;
}

void source_lend(Source *source, char *bytes, size_t size) {
    source->start = source->at = bytes;
    source->end = bytes + size;
}

Fill source_fill(Source *source, Error *error) {
    if (source->ended)
        return FILL_END;
    if (source->stop && atomic_load(source->stop)) {
        source->ended = source->stopped = true;
        return FILL_END;
    }
    if (source_available(source) >= SOURCE_CAPACITY) {
        error_set(error, "line %lld: over the limit of %d KiB for one line or word",
                  (long long)source_line(source, source->at), SOURCE_CAPACITY / 1024);
        return FILL_FAILED;
    }
    slide(source);
    Fill fill = source->kind->read(source, SOURCE_CAPACITY - source_available(source), error);
    memset(source->end, 0, SOURCE_PADDING);
    source->ended = fill == FILL_END;
    source->idle = fill == FILL_IDLE;
    if (source->ended && source->inner) {
        source->cut_short |= source->inner->cut_short;
        source->stopped |= source->inner->stopped;
    }
    return fill;
}

bool source_want(Source *source, size_t size, Error *error) {
    while (source_available(source) < size && !source->ended)
        if (source_fill(source, error) == FILL_FAILED)
            return false;
    return true;
}

bool source_take(Source *source, void *out, size_t size, Error *error) {
    error_clear(error);
    if (!source_want(source, size, error) || source_available(source) < size)
        return false;
    memcpy(out, source->at, size);
    source->at += size;
    return true;
}

bool source_skip(Source *source, uint64_t size, Error *error) {
    error_clear(error);
    while (size) {
        if (!source_want(source, 1, error) || !source_available(source))
            return false;
        size_t stride = min_size(source_available(source), size);
        source->at += stride;
        size -= stride;
    }
    return true;
}

int64_t source_offset(const Source *source) {
    return source->passed_bytes + (source->at - source->start);
}

int64_t source_line(const Source *source, const char *at) {
    return 1 + source->passed_lines + count_newlines(source->start, at);
}

double source_progress(const Source *source) {
    while (source->inner)
        source = source->inner;
    return source->size ? (double)source_offset(source) / (double)source->size : -1;
}
