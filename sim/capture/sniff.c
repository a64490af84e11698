#include "sim/capture/sniff.h"

#include <string.h>

#include "base/encoding.h"

enum { TEXT_BYTES = 512, XML_BYTES = 4096 };

/* Raw samples can look like any characters, but they hardly ever change. */
static bool is_steady(Span head) {
    size_t size = span_size(head), repeats = 0;
    for (size_t i = 4; i < size; i++)
        repeats += head.at[i] == head.at[i - 4];
    bool has_rows =
        memchr(head.at, '\n', size) && (memchr(head.at, '0', size) || memchr(head.at, '1', size));
    return size >= 32 && 8 * repeats > 7 * (size - 4) && !has_rows;
}

static bool is_control(unsigned char byte) {
    return byte < ' ' && !(byte >= '\t' && byte <= '\r') && byte != 0x1A && byte != 0x1B;
}

/* A few stray bytes are let through, for the reader to give their line. */
bool sniff_is_text(Span head) {
    size_t mark_size, strays = 0;
    head = span_head(head, TEXT_BYTES);
    bool wide = encoding_detect(head.at, span_size(head), &mark_size) != NULL;
    for (const char *at = head.at; at < head.end; at++)
        strays += is_control((unsigned char)*at) && (*at || !wide);
    return !is_steady(head) && (mark_size || 32 * strays <= span_size(head));
}

static const char MAYBE_A_PANEL[] = "JSON, not a capture; a panel goes after --panel";

static const char *advice_for(Span head, const char *path) {
    static const char picture[] = "a picture, not a waveform; export the samples as CSV or VCD";
    static const char packed[] = "packed in a way that cannot be read; unpack it, or use gzip";
    static const char kingst[] =
        "XML, such as a KingstVIS project (.kvdat), which cannot be read; export CSV instead";
    static const struct {
        const char *magic, *advice;
    } kinds[] = {
        {"\x89PNG", picture},
        {"\xFF\xD8\xFF\xE0", picture},
        {"\xFF\xD8\xFF\xE1", picture},
        {"GIF8", picture},
        {"%PDF-", picture},
        {"<svg", picture},
        {"BZh9", packed},
        {"\xFD"
         "7zXZ",
         packed},
        {"\x28\xB5\x2F\xFD", packed},
        {"7z\xBC\xAF", packed},
        {"Rar!", packed},
        {"\xD0\xCF\x11\xE0", "a spreadsheet or a document; save the table as CSV"},
        {"<!DOCTYPE html", "a web page, not a capture; download the file itself"},
        {"<!doctype html", "a web page, not a capture; download the file itself"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the file itself with `git lfs pull`"},
        {"{", MAYBE_A_PANEL},
    };
    /* The bytes before "Data save" or "Data save2" vary with the version. */
    if (span_has_magic(head, "\x7F") && span_find(span_head(head, 64), "Data save"))
        return "a Saleae Logic 1 project file (.logicdata), which cannot be read; "
               "export CSV from Logic, with Options > Export Data";
    if (span_find(span_head(head, 64), "<?xml") || span_starts(head, "<settings"))
        return span_find(span_head(head, XML_BYTES), "<svg") ? picture : kingst;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (span_has_magic(span_trim(head), kinds[i].magic) &&
            !is_steady(span_head(head, TEXT_BYTES)))
            return kinds[i].advice;
    if (path_ends_in(path, ".fst"))
        return "an FST dump; convert it with fst2vcd";
    return NULL;
}

bool sniff_refuse_foreign(Span head, const char *path, Error *error) {
    const char *advice = advice_for(head, path);
    if (advice == MAYBE_A_PANEL)
        return fail_asking(error, "panel", "this is %s", advice);
    return !advice || fail(error, "this is %s", advice);
}
