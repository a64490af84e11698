#include "sim/capture/recognise.h"

#include <string.h>

#include "base/encoding.h"
#include "base/os/files.h"
#include "sim/capture/firmware/kind.h"
#include "sim/capture/io/filters.h"
#include "sim/capture/io/inlet.h"
#include "sim/capture/sniff.h"
#include "sim/capture/text/byte_log.h"
#include "sim/capture/zip/member_stream.h"

enum { HEAD_BYTES = 512, FEWEST_HEAD_BYTES = 8, MOST_GZIP_LAYERS = 2, MOST_LISTED_FILES = 5 };

extern const Reader VCD_READER, CSV_READER, SR_READER, SAL_READER, DSL_READER, RAW_READER,
    SALEAE_READER;
const Reader *const READERS[] = {&VCD_READER, &CSV_READER, &SR_READER,     &SAL_READER,
                                 &DSL_READER, &RAW_READER, &SALEAE_READER, &BYTES_READER};

static bool find_reader(Capture *capture, Error *error) {
    const char *name = capture->options.format;
    for (size_t i = 0; name && i < READER_COUNT; i++)
        if (span_is(span_of(name), READERS[i]->name))
            capture->reader = READERS[i];
    if (capture->reader || !name)
        return true;
    error_set(error, "no format is named \"%s\"; the formats are", name);
    for (size_t i = 0; i < READER_COUNT; i++)
        error_append(error, " %s", READERS[i]->name);
    return false;
}

/* A live source is judged by what it has sent when it first pauses. */
static bool read_head(Source *source, Error *error) {
    while (!source->ended &&
           source_available(source) < (source->idle ? FEWEST_HEAD_BYTES : HEAD_BYTES))
        if (source_fill(source, error) == FILL_FAILED)
            return false;
    return true;
}

static bool wrap(Capture *capture, Source *filter, Error *error) {
    capture->source = filter;
    return filter && read_head(filter, error);
}

/* sigrok-cli may print these lines before any of its output formats. */
static bool take_sigrok_lines(Capture *capture, Error *error) {
    static const char label[] = "META samplerate: ";
    Source *source = capture->source;
    for (const char *end; (end = memchr(source->at, '\n', source_available(source)));) {
        Span line = {source->at, end};
        double rate_hz;
        if (span_has_magic(line, label) &&
            parse_rate((Span){line.at + strlen(label), end}, &rate_hz))
            capture_state_rate(capture, rate_hz);
        else if (!span_is(span_trim(line), "FRAME-BEGIN"))
            break;
        source->count_lines = true;
        source->at += end + 1 - source->at;
        if (!read_head(source, error))
            return false;
    }
    return true;
}

static bool unwrap(Capture *capture, Error *error) {
    if (!read_head(capture->source, error))
        return false;
    for (int layer = 0;
         layer < MOST_GZIP_LAYERS && span_has_magic(source_window(capture->source), "\x1F\x8B\x08");
         layer++)
        if (!wrap(capture, source_open_gzip(capture->source, error), error))
            return false;
    if (!take_sigrok_lines(capture, error))
        return false;
    if (source_available(capture->source))
        return true;
    if (capture->source->stopped)
        return fail(error, "stopped before any data came");
    if (capture->source->cut_short)
        return fail(error, "the file is cut short before any data");
    return fail(error, capture->source->live ? "no data came" : "the file is empty");
}

static bool is_zip(Span head) {
    return span_has_magic(head, "PK\3\4") || span_has_magic(head, "PK\5\6");
}

static bool pick(Capture *capture, ReaderInput input) {
    for (size_t i = 0; i < READER_COUNT && !capture->reader; i++)
        if (READERS[i]->input == input && READERS[i]->recognises && READERS[i]->recognises(capture))
            capture->reader = READERS[i];
    return capture->reader;
}

/* Not a folder, and not what macOS or a file manager adds. */
static bool is_users_file(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    return *name && *name != '.';
}

/* The only file, or else the only table or VCD. */
static const char *find_zipped_capture(const Archive *archive, Error *error) {
    const char *file = NULL, *table = NULL;
    size_t files = 0, tables = 0;
    error_set(error, "this zip archive is no .sr, .sal or .dsl file, and holds");
    for (size_t i = 0; i < archive->member_count; i++) {
        const char *name = archive_name(archive, i);
        if (!is_users_file(name))
            continue;
        if (files++ < MOST_LISTED_FILES)
            error_append(error, "%s %.80s", file ? "," : "", name);
        file = name;
        bool is_table = path_ends_in(name, ".csv") || path_ends_in(name, ".vcd");
        table = is_table ? name : table;
        tables += is_table;
    }
    error_append(error, "%s; unpack it, and give one capture",
                 !files                      ? " no file"
                 : files > MOST_LISTED_FILES ? " and more"
                                             : "");
    return files == 1 ? file : tables == 1 ? table : NULL;
}

/* Afterwards it has no source, unless it merely wraps a capture in another format. */
static bool open_archive(Capture *capture, Error *error) {
    Archive *archive = capture->archive = archive_open(capture->source, error);
    if (!archive)
        return false;
    source_close(capture->source);
    capture->source = NULL;
    if (pick(capture, READS_ARCHIVE) && capture->reader->input == READS_ARCHIVE)
        return true;
    if (archive_has(archive, "[Content_Types].xml") || archive_has(archive, "mimetype"))
        return fail(error, "this is a spreadsheet or a document; save the table as CSV");
    const char *name = find_zipped_capture(archive, error);
    if (!name || !(capture->source = member_open(archive, name, error)) || !unwrap(capture, error))
        return false;
    if (archive->member_count > 1)
        notes_add(&capture->notes, "reading %.200s from the archive", name);
    return !is_zip(source_window(capture->source)) ||
           fail(error, "this zip archive holds another; unpack it, and give %.200s", name);
}

static bool open_text(Capture *capture, Error *error) {
    Source *source = capture->source;
    size_t mark_size;
    const char *encoding = encoding_detect(source->at, source_available(source), &mark_size);
    source->at += mark_size;
    if (encoding && !wrap(capture, source_open_transcoded(source, encoding, error), error))
        return false;
    capture->source->count_lines = true;
    if (!capture->reader && !VCD_READER.recognises(capture) && !byte_log_await(capture, error))
        return false;
    if (pick(capture, READS_TEXT))
        return true;
    capture->reader = &CSV_READER;
    return sniff_refuse_foreign(source_window(capture->source), capture->path, error);
}

/* Text that no reader recognises is taken for a table, and other bytes for raw samples. */
static bool open_content(Capture *capture, Error *error) {
    Span head = source_window(capture->source);
    if (!capture->reader && firmware_kind_of(head.at, span_size(head)) != FIRMWARE_NONE)
        return fail(error,
                    "it is a program, not a capture; `segsim replay FILE` runs AVR firmware");
    if (pick(capture, READS_BYTES))
        return capture->reader->input == READS_BYTES || open_text(capture, error);
    /* A board that boots at another baud rate leaves noise above its log. */
    if (sniff_is_text(head) ||
        (!period_is_set(capture->resolution.period) && BYTES_READER.recognises(capture)))
        return open_text(capture, error);
    capture->reader = &RAW_READER;
    if (!sniff_refuse_foreign(head, capture->path, error))
        return false;
    if (period_is_set(capture->resolution.period))
        return true;
    error_set(error, "this is in no known format; if it is raw samples, give their rate, such as "
                     "--format raw --sample-rate 24MHz");
    Advice *advice = error_add_advice(error);
    advice_add(advice, "format", "raw");
    advice_add(advice, "sample-rate", NULL);
    return false;
}

/* Raw samples may start with any bytes. */
static bool open_source(Capture *capture, Error *error) {
    const Reader *named = capture->reader;
    bool zipped = is_zip(source_window(capture->source)) && named != &RAW_READER;
    if (named && named->input == READS_ARCHIVE && !zipped)
        return fail(error, "this is not a zip archive, as every .%s file is", named->name);
    if (zipped && !open_archive(capture, error))
        return false;
    return !capture->source || open_content(capture, error);
}

static bool is_folder(const char *path) {
    return strcmp(path, "-") != 0 && file_facts(path).kind == FILE_FOLDER;
}

static bool open_folder(Capture *capture, Error *error) {
    if (capture->reader && capture->reader != &SALEAE_READER)
        return fail(error, "this is a folder, not a %s file", capture->reader->name);
    capture->reader = &SALEAE_READER;
    capture->repeatable = true;
    return true;
}

bool capture_recognise(Capture *capture, Error *error) {
    const CaptureOptions *options = &capture->options;
    if (!find_reader(capture, error))
        return false;
    if (!options->command && is_folder(capture->path))
        return open_folder(capture, error);
    capture->source =
        options->command
            ? source_open_child(options->command, options->command_help, options->stop, error)
            : source_open_path(capture->path, options->baud, options->stop, error);
    if (!capture->source)
        return false;
    capture->repeatable = !capture->source->live && strcmp(capture->path, "-") != 0;
    if (options->reader) {
        capture->reader = options->reader;
        return true;
    }
    return unwrap(capture, error) && open_source(capture, error);
}
