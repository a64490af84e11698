#include "sim/avr/output.h"

#include <stdarg.h>
#include <string.h>

void output_bytes(FILE *output, RecordKind kind, Step step, const void *bytes, size_t size) {
    Record record = {kind, (uint32_t)size, step};
    fwrite(&record, sizeof record, 1, output);
    if (size)
        fwrite(bytes, 1, size, output);
}

void output_record(FILE *output, RecordKind kind, Step step, const char *text) {
    output_bytes(output, kind, step, text, text ? strnlen(text, MAX_RECORD_TEXT) : 0);
}

void output_message(FILE *output, RecordKind kind, Step step, const Error *message) {
    enum { NAME_SIZE = 24 };
    char text[MAX_RECORD_TEXT];
    int size = snprintf(text, sizeof text, "%.*s", MAX_RECORD_TEXT - 1 - MAX_REMEDIES * NAME_SIZE,
                        message->message);
    FOR_EACH_REMEDY (remedy, message)
        size += snprintf(text + size, NAME_SIZE + 1, "%c%.*s", 0, NAME_SIZE - 1,
                         advice_first(&remedy->advice).name);
    output_bytes(output, kind, step, text, (size_t)size);
}

void output_advice(FILE *output, RecordKind kind, const char *option, const char *format, ...) {
    Error text = {""};
    va_list args;
    va_start(args, format);
    vsnprintf(text.message, sizeof text.message, format, args);
    va_end(args);
    if (option)
        error_advise(&text, option, NULL);
    output_message(output, kind, (Step){0}, &text);
}

void output_fault(FILE *output, FirmwareFault fault, unsigned part, int64_t t_ps, uint32_t origin) {
    output_record(output, RECORD_FAULT, (Step){t_ps, part * FAULT_COUNT + fault, origin}, NULL);
}
