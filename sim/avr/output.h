/* Writes the records that segsim reads. */
#ifndef SIM_AVR_OUTPUT_H
#define SIM_AVR_OUTPUT_H

#include <stdio.h>

#include "base/error.h"
#include "sim/capture/firmware/protocol.h"

/* `text` may be NULL. */
void output_record(FILE *output, RecordKind kind, Step step, const char *text);
void output_bytes(FILE *output, RecordKind kind, Step step, const void *bytes, size_t size);
/* `origin` is as in a step's marks. */
void output_fault(FILE *output, FirmwareFault fault, unsigned part, int64_t t_ps, uint32_t origin);
/* The message, and the option of each remedy. Their values are left to the user. */
void output_message(FILE *output, RecordKind kind, Step step, const Error *message);
/* `option` is the one that the text advises, or NULL. */
void output_advice(FILE *output, RecordKind kind, const char *option, const char *format, ...)
    PRINTF_LIKE(4);
#define output_text(output, kind, ...) output_advice(output, kind, NULL, __VA_ARGS__)

#endif
