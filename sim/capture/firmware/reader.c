/* Reads the records of segsim-avr. There is a channel for each pin in the job, and its signal is
 * its wire. One that is not connected is of the kind CHANNEL_OTHER. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "sim/board/marks.h"
#include "sim/capture/firmware/reader.h"

typedef struct {
    bool begun;
    int64_t duration_ps;
    FirmwareNews news;
    size_t origin_count;
    char *origins[MAX_ORIGINS]; /* never moved, as the checker keeps the address */
} Firmware;

static bool fail_protocol(Error *error) {
    return fail(error, "the output of " RUNNER_NAME " makes no sense; install the one that was "
                       "built with this program");
}

static bool add_origin(Firmware *firmware, Span name, Error *error) {
    if (firmware->origin_count + 1 == MAX_ORIGINS)
        return fail_protocol(error);
    char *copy = firmware->origins[++firmware->origin_count] = utf8_copy(name.at, span_size(name));
    return copy || fail_memory(error);
}

/* A survey's lines are chosen among its wires. */
static uint32_t lines_of(const Capture *capture, uint32_t wires) {
    uint32_t lines = 0;
    for (size_t line = 0; line < capture->line_count && wires; line++) {
        const Channel *channel = capture_line_channel(capture, line);
        lines |= (uint32_t)(channel && bit_of(wires, (unsigned)channel->signal)) << line;
    }
    return lines;
}

static bool take_line(SerialLine *line, const Record *record, Span text, Error *error) {
    if (span_size(text) > sizeof line->bytes)
        return fail_protocol(error);
    *line = (SerialLine){record->step.t_ps, record->step.levels, .size = span_size(text)};
    memcpy(line->bytes, text.at, line->size);
    return true;
}

static bool count_fault(Firmware *firmware, const Step *step, Error *error) {
    if (step->levels >= MAX_PARTS * FAULT_COUNT)
        return fail_protocol(error);
    FaultTally *tally =
        &firmware->news.faults[step->levels / FAULT_COUNT][step->levels % FAULT_COUNT];
    if (!tally->count++)
        *tally = (FaultTally){1, step->t_ps, firmware->origins[step->marks >> MARK_ORIGIN_SHIFT]};
    return true;
}

static bool keep_text(char kept[NOTE_SIZE], Span text) {
    snprintf(kept, NOTE_SIZE, "%.*s", (int)span_size(text), text.at);
    return true;
}

/* A record's text, with a remedy for each option that follows it. */
static void read_message(Span text, Error *message) {
    error_set(message, "%.*s", (int)span_size(text), text.at);
    for (const char *nul = text.at; (nul = memchr(nul, 0, (size_t)(text.end - nul))); nul++)
        error_advise(message, label_of("%.*s", (int)(text.end - nul - 1), nul + 1).text, NULL);
}

static bool take_note(Notes *notes, bool is_warning, Span text) {
    Error message = {""};
    read_message(text, &message);
    Note note = {is_warning, .advice = message.remedies[0].advice};
    keep_text(note.text, text);
    notes_put(notes, &note);
    return true;
}

static bool take_timed(Capture *capture, const Record *record, Batch *batch, Error *error) {
    const Firmware *firmware = capture->state;
    int64_t t_ps = record->step.t_ps;
    if (!batch || t_ps < capture->now_ps || t_ps > TIME_LIMIT_PS)
        return fail_protocol(error);
    capture->now_ps = t_ps;
    if (firmware->duration_ps)
        capture->progress = (double)t_ps / (double)firmware->duration_ps;
    /* Not through capture_emit(): a step that changes no level can still carry a mark. */
    if (record->kind == RECORD_STEP) {
        Step step = record->step;
        if (capture->reader == &SURVEY_READER)
            step = (Step){t_ps, lines_of(capture, step.levels), lines_of(capture, step.marks)};
        batch->steps[batch->count++] = capture->last = step;
        capture->started = true;
    }
    capture->ended = record->kind == RECORD_END;
    return true;
}

/* `batch` is NULL in the header. */
static bool take_record(Capture *capture, const Record *record, Span text, Batch *batch,
                        Error *error) {
    Firmware *firmware = capture->state;
    int size = (int)span_size(text);
    switch (record->kind) {
    case RECORD_PIN:
        if (batch || record->step.levels >= MAX_LINES)
            return fail_protocol(error);
        return capture_add_channel(capture, text, size ? CHANNEL_LOGIC : CHANNEL_OTHER,
                                   record->step.levels, error);
    case RECORD_BEGIN:
        firmware->begun = true;
        firmware->duration_ps = record->step.t_ps;
        return true;
    case RECORD_STEP:
    case RECORD_TIME:
    case RECORD_END: return take_timed(capture, record, batch, error);
    case RECORD_ORIGIN: return add_origin(firmware, text, error);
    case RECORD_SERIAL: return take_line(&firmware->news.line, record, text, error);
    case RECORD_ACTIVITY:
        firmware->news.is_waiting = record->step.levels == CPU_WAITING;
        firmware->news.has_crashed = record->step.levels == CPU_CRASHED;
        read_message(text, &firmware->news.activity_advice);
        return keep_text(firmware->news.activity, text);
    case RECORD_FAULT: return count_fault(firmware, &record->step, error);
    case RECORD_MOVED:
        firmware->news.writes_inputs = record->step.levels;
        return keep_text(firmware->news.moved, text);
    case RECORD_WANTED:
        read_message(text, &firmware->news.wanted_advice);
        return keep_text(firmware->news.wanted, text);
    case RECORD_NOTE:
    case RECORD_WARNING: return take_note(&capture->notes, record->kind == RECORD_WARNING, text);
    case RECORD_FAILURE: read_message(text, error); return false;
    default: return fail_protocol(error);
    }
}

/* Whether a whole record is at hand. One with too long a text counts, and is refused later. */
static bool peek_record(const Source *source, Record *record) {
    if (source_available(source) < sizeof *record)
        return false;
    memcpy(record, source->at, sizeof *record);
    return record->text_size > MAX_RECORD_TEXT ||
           source_available(source) >= sizeof *record + record->text_size;
}

static bool consume_record(Capture *capture, const Record *record, Batch *batch, Error *error) {
    if (record->text_size > MAX_RECORD_TEXT)
        return fail_protocol(error);
    const char *text = capture->source->at + sizeof *record;
    capture->source->at += sizeof *record + record->text_size;
    return take_record(capture, record, (Span){text, text + record->text_size}, batch, error);
}

static bool read_more(Source *source, Error *error) {
    Fill fill = source_fill(source, error);
    if (fill == FILL_END && !source->stopped)
        return fail(error, RUNNER_NAME " stopped before the end of the run");
    return fill != FILL_FAILED;
}

static bool open_firmware(Capture *capture, Error *error) {
    Firmware *firmware = capture->state;
    capture->origins = (const char *const *)firmware->origins;
    while (!firmware->begun) {
        Record record;
        if (capture->source->stopped)
            return fail(error, "stopped before the firmware ran");
        if (peek_record(capture->source, &record) ? !consume_record(capture, &record, NULL, error)
                                                  : !read_more(capture->source, error))
            return false;
    }
    return true;
}

static bool read_firmware(Capture *capture, Batch *batch, Error *error) {
    SerialLine *line = &((Firmware *)capture->state)->news.line;
    Record record;
    line->size = 0;
    if (!peek_record(capture->source, &record) && !read_more(capture->source, error))
        return false;
    while (!capture->ended && !line->size && batch_has_room(batch, 1) &&
           peek_record(capture->source, &record)) {
        /* What the display showed before a crash is worth seeing. */
        if (record.kind == RECORD_FAILURE && batch->count)
            return true;
        if (!consume_record(capture, &record, batch, error))
            return false;
    }
    capture->ended |= capture->source->stopped;
    return true;
}

static void close_firmware(void *state) {
    Firmware *firmware = state;
    for (size_t origin = 1; origin <= firmware->origin_count; origin++)
        free(firmware->origins[origin]);
}

const Reader FIRMWARE_READER = {.name = "firmware",
                                .state_size = sizeof(Firmware),
                                .open = open_firmware,
                                .read = read_firmware,
                                .close = close_firmware,
                                .is_exact = true};

const Reader SURVEY_READER = {.name = "survey",
                              .state_size = sizeof(Firmware),
                              .open = open_firmware,
                              .read = read_firmware,
                              .close = close_firmware,
                              .is_exact = true};

const FirmwareNews *firmware_news(const Capture *capture) {
    return &((const Firmware *)capture->state)->news;
}

void serial_line_text(const SerialLine *line, bool keeps_end, char text[MAX_SERIAL_LINE + 1]) {
    size_t size = 0;
    for (size_t i = 0; i < line->size; i++)
        if (line->bytes[i])
            text[size++] = line->bytes[i];
    while (!keeps_end && size && strchr("\r\n", text[size - 1]))
        size--;
    text[size] = '\0';
}
