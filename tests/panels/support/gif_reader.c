#include "tests/panels/support/gif_reader.h"

#include <stdlib.h>

#include "tests/support/suite.h"

enum { MAX_CODES = 4096 };

typedef struct {
    uint8_t *bytes;
    size_t size;
} Bytes;

static void read_exactly(FILE *file, void *bytes, size_t size) {
    ck_assert_uint_eq(fread(bytes, 1, size, file), size);
}

static int word_at(const uint8_t *bytes) {
    return bytes[0] | bytes[1] << 8;
}

/* Padded with zeros, so that reading a few bytes ahead is safe. */
static Bytes read_blocks(FILE *file) {
    char *joined = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&joined, &size);
    uint8_t block[256] = {0};
    for (int length; (length = fgetc(file)) > 0;)
        fwrite(block, 1, fread(block, 1, (size_t)length, file), out);
    fwrite((uint8_t[16]){0}, 1, 16, out);
    fclose(out);
    return (Bytes){(uint8_t *)joined, size - 16};
}

GifReader gif_reader_open(FILE *file) {
    uint8_t header[13];
    rewind(file);
    read_exactly(file, header, sizeof header);
    ck_assert_mem_eq(header, "GIF89a", 6);
    ck_assert_msg(!(header[10] & 0x80), "a global palette is not expected");
    Image screen = {word_at(header + 6), word_at(header + 8), NULL};
    screen.pixels = calloc((size_t)screen.width * (size_t)screen.height, sizeof(uint32_t));
    return (GifReader){.file = file, .screen = screen};
}

static void read_extension(GifReader *reader) {
    int label = fgetc(reader->file);
    Bytes data = read_blocks(reader->file);
    if (label == 0xF9) {
        ck_assert_msg((data.bytes[0] >> 2 & 7) <= 1, "frames must stay on the screen");
        reader->delay_cs = (unsigned)word_at(data.bytes + 1);
        reader->transparent = data.bytes[0] & 1 ? data.bytes[3] : -1;
    }
    if (label == 0xFF)
        reader->loops_forever = memcmp(data.bytes, "NETSCAPE2.0\1\0\0", 14) == 0;
    free(data.bytes);
}

/* LZW. A code stands for an earlier run of the output, and one index more. */
static void expand(Bytes data, unsigned index_bits, Bytes out) {
    size_t starts[MAX_CODES + 1] = {0}, used = 0;
    unsigned clear = 1U << index_bits, next = clear + 2, bits = index_bits + 1;
    for (size_t at = 0; used < out.size && at / 8 < data.size;) {
        const uint8_t *in = data.bytes + at / 8;
        unsigned code = (unsigned)(word_at(in) | in[2] << 16) >> at % 8 & ((1U << bits) - 1);
        at += bits;
        if (code == clear) {
            next = clear + 2;
            bits = index_bits + 1;
            continue;
        }
        if (next <= MAX_CODES)
            starts[next++] = used;
        if (code < clear)
            out.bytes[used++] = (uint8_t)code;
        else
            for (size_t from = starts[code]; from <= starts[code + 1] && used < out.size; from++)
                out.bytes[used++] = out.bytes[from];
        bits += next > 1U << bits && bits < 12;
    }
    ck_assert_uint_eq(used, out.size);
}

static void read_frame(GifReader *reader) {
    uint8_t header[9], palette[256][3] = {{0}};
    read_exactly(reader->file, header, sizeof header);
    read_exactly(reader->file, palette, 6U << (header[8] & 7));
    size_t left = (size_t)word_at(header), top = (size_t)word_at(header + 2);
    size_t width = (size_t)word_at(header + 4), count = width * (size_t)word_at(header + 6);
    unsigned index_bits = (unsigned)fgetc(reader->file);
    Bytes data = read_blocks(reader->file), indices = {calloc(count, 1), count};
    expand(data, index_bits, indices);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *rgb = palette[indices.bytes[i]];
        size_t at = (top + i / width) * (size_t)reader->screen.width + left + i % width;
        if (indices.bytes[i] != reader->transparent)
            reader->screen.pixels[at] =
                0xFF000000U | (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    }
    free(data.bytes);
    free(indices.bytes);
}

bool gif_reader_next(GifReader *reader) {
    int kind;
    while ((kind = fgetc(reader->file)) == '!')
        read_extension(reader);
    ck_assert(kind == ',' || kind == ';');
    if (kind == ',')
        read_frame(reader);
    return kind == ',';
}
