/* Tells the formats apart by their content. */
#include "sim/capture/reader.h"

static const Reader *const READERS[] = {&VCD_READER, &CSV_READER};

const char *capture_format_name(size_t index) {
    return index < COUNT_OF(READERS) ? READERS[index]->name : NULL;
}

bool capture_recognise(Capture *capture, Error *error) {
    const CaptureOptions *options = &capture->options;
    Source *source = capture->source =
        options->command
            ? source_open_child(options->command, options->command_help, options->stop, error)
            : source_open_path(capture->path, options->baud, options->stop, error);
    if (!source || !source_want(source, 4, error))
        return false;
    source->count_lines = !options->reader;
    Span head = span_trim(source_window(source));
    bool is_vcd = span_starts(head, "$") || span_starts(head, "META");
    capture->reader = options->reader ? options->reader : is_vcd ? &VCD_READER : &CSV_READER;
    return true;
}
