#include "sim/capture/text/byte_log.h"

#include <stdlib.h>
#include <string.h>

#include "models/pt6961/transfer.h"
#include "sim/capture/text/log_survey.h"

/* The made-up pace: a 1 MHz clock, and in a log with no times, a transfer every so often. */
#define HALF_CLOCK_PS (500 * PS_PER_NS)
#define TRANSFER_PS (10 * PS_PER_MS)
#define DAY_PS (PS_PER_S * 24 * 60 * 60)

enum { CLK = 1, DIN = 2, STB = 4, MOST_STEPS = 16 * MAX_LOGGED_BYTES + 32, ENOUGH_TRANSFERS = 64 };

typedef struct {
    LogSurvey survey;
    LogParser parser;
    Period period;        /* of sample numbers */
    uint32_t lines_of[8]; /* the selected lines that are high, for each set of pins */
    unsigned pins;        /* those that are high */
    uint64_t lines, transfers;
    int64_t logged_ps; /* the last transfer's own time */
    int64_t end_ps;    /* when its STB rises, unless a reply follows */
    int64_t day_ps;    /* the midnights that times of day have passed */
    CellTime epoch;
    Label label; /* the first transfer's */
    bool labels_differ, has_wrapped;
    uint64_t skipped;
    int64_t first_skipped; /* its line */
} ByteLog;

static bool has_rate(const Capture *capture) {
    return period_is_set(capture->resolution.period);
}

static bool is_log(const Capture *capture) {
    LogSurvey survey = log_survey(capture->source);
    return log_survey_is_log(&survey, has_rate(capture));
}

static bool is_all_there(const Source *source) {
    return source->ended || source_available(source) == SOURCE_CAPACITY;
}

bool byte_log_await(Capture *capture, Error *error) {
    Source *source = capture->source;
    while (!is_all_there(source)) {
        if (source->idle) {
            LogSurvey survey = log_survey(source);
            if (log_survey_is_log(&survey, has_rate(capture)) || !log_survey_is_open(&survey))
                break;
        }
        if (source_fill(source, error) == FILL_FAILED)
            return false;
    }
    return true;
}

/* The first commands often read either way round, so a live source gets time to show its order. */
static bool survey_head(Source *source, LogSurvey *survey, Error *error) {
    for (;;) {
        if (is_all_there(source) || source->idle) {
            *survey = log_survey(source);
            if (is_all_there(source) || survey->transfers + survey->faults >= ENOUGH_TRANSFERS ||
                (!survey->is_tied && survey->longest > 1))
                return true;
        }
        if (source_fill(source, error) == FILL_FAILED)
            return false;
    }
}

static bool check_framing(const LogSurvey *survey, Error *error) {
    if (survey->style.is_table && !survey->transfers && !survey->faults)
        return fail(error, "this is a decoded table with no \"enable\" and \"disable\" rows, so it "
                           "does not show where transfers end; give the SPI analyzer STB as its "
                           "Enable, or export the raw data");
    if (!survey->style.is_table && survey->longest == 1 && survey->transfers > 3 &&
        (survey->has_address || survey->sensible < survey->transfers))
        return fail(error, "this log has one byte a line, so it does not show where transfers end; "
                           "start a line each time STB falls (in sigrok-cli, give cs= and "
                           "-A spi=mosi-transfer)");
    if (survey->style.is_frames && 2 * survey->sensible <= survey->transfers)
        return fail(error, "these lines of bits are no whole frames of an M5450; each needs the "
                           "start bit, a 1, and then 35 bits");
    return true;
}

static bool has_refreshes(const LogSurvey *survey) {
    return 2 * survey->refreshes >= survey->transfers && survey->refreshes;
}

static Times times_of(const ByteLog *log) {
    const LogSurvey *survey = &log->survey;
    switch (survey->stamp) {
    case STAMP_TIMES: return TIMES_LOGGED;
    case STAMP_TIME: return survey->has_dates ? TIMES_RECEIVED : TIMES_LOGGED;
    case STAMP_SAMPLES: return period_is_set(log->period) ? TIMES_LOGGED : TIMES_INVENTED;
    default: return survey->stamp && survey->has_unit ? TIMES_LOGGED : TIMES_INVENTED;
    }
}

/* Says each choice that was made between two ways to read the log. */
static void note_style(Notes *notes, const LogSurvey *survey) {
    const LogStyle *style = &survey->style;
    size_t senseless = survey->transfers - survey->sensible;
    if (style->radix == 10)
        notes_add(notes, "bytes with no 0x or 0b before them are taken as decimal, as the log "
                         "makes no sense in hexadecimal");
    if (style->is_frames && style->radix != RADIX_BITS)
        notes_add(notes, "each line is taken as a frame of an M5450, %s significant bit first%s",
                  style->is_msb_first ? "most" : "least",
                  survey->is_tied ? "; least significant bit first would fit too" : "");
    else if (style->is_msb_first)
        notes_add(notes,
                  "the bytes make sense only in reverse, so they are taken as decoded most "
                  "significant bit first, and turned round; if the decoder was set to LSB first, "
                  "the firmware has the wrong bit order");
    if (has_refreshes(survey))
        notes_add(notes,
                  "each line is taken as a whole refresh, and split at its commands; if STB "
                  "really stays low for a whole line, the firmware must raise it after each");
    if (log_survey_is_ram(survey))
        notes_warn(notes, "the lines have no commands, so each is taken as the RAM from address 0, "
                          "as if C0 stood before it; the log does not show the chip's set-up");
    else if (4 * senseless > survey->transfers)
        notes_warn(notes,
                   "%zu of the first %zu transfers are no usual commands; the log must have whole "
                   "transfers, and only the data to the chip",
                   senseless, survey->transfers);
}

static void add_notes(Capture *capture, const LogSurvey *survey) {
    if (capture->resolution.times == TIMES_INVENTED)
        notes_advise(&capture->notes, false, survey->stamp == STAMP_SAMPLES ? "sample-rate" : NULL,
                     NULL, "%s, so all times are made up: a transfer every %s",
                     survey->stamp == STAMP_SAMPLES  ? "the log's sample numbers need --sample-rate"
                     : survey->stamp == STAMP_NUMBER ? "the numbers before the bytes have no unit"
                                                     : "this log of bytes has no times",
                     time_label(TRANSFER_PS).text);
    else
        notes_add(&capture->notes, "this log of bytes has times for its transfers; the edges "
                                   "within them are made up");
    note_style(&capture->notes, survey);
}

static bool open_log(Capture *capture, Error *error) {
    ByteLog *log = capture->state;
    if (!survey_head(capture->source, &log->survey, error) || !check_framing(&log->survey, error))
        return false;
    log->period = capture->resolution.period;
    log->parser = (LogParser){.style = log->survey.style, .shift = 12};
    bool is_frames = log->survey.style.is_frames;
    log->pins = is_frames ? STB : CLK | STB;
    capture->resolution = (Resolution){.times = times_of(log)};
    add_notes(capture, &log->survey);
    const char *const names[] = {"CLK", is_frames ? "DATA" : "DIN", is_frames ? NULL : "STB"};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++)
        if (!capture_add_channel(capture, span_of(names[i]), CHANNEL_LOGIC, i, error))
            return false;
    return true;
}

static bool select_pin(Capture *capture, const Channel *channel, uint32_t lines, Error *error) {
    (void)error;
    ByteLog *log = capture->state;
    for (unsigned pins = 0; pins < COUNT_OF(log->lines_of); pins++)
        log->lines_of[pins] |= bit_of(pins, (unsigned)channel->signal) ? lines : 0;
    return true;
}

/* From the first, as a table's dates are. */
static bool time_of_date(ByteLog *log, const CellTime *date, int64_t *t_ps) {
    int64_t minutes = date->minutes - log->epoch.minutes, seconds_ps, epoch_ps;
    if (llabs(minutes) >= TIME_LIMIT_PS / 60 / PS_PER_S - 2 ||
        fabs(decimal_value(date->number)) > 61 || !decimal_scaled(date->number, 12, &seconds_ps) ||
        !decimal_scaled(log->epoch.number, 12, &epoch_ps))
        return false;
    *t_ps = minutes * 60 * PS_PER_S + seconds_ps - epoch_ps + log->day_ps;
    if (log->transfers && date->minutes < 60 && *t_ps < log->logged_ps - DAY_PS / 2) {
        log->day_ps += DAY_PS;
        *t_ps += DAY_PS;
    }
    return true;
}

static bool read_time(ByteLog *log, const CellTime *time, int64_t *t_ps) {
    if (time->is_date)
        return time_of_date(log, time, t_ps);
    if (log->parser.entry.stamp != STAMP_SAMPLES)
        return decimal_scaled(time->number, time->has_unit ? time->shift : log->parser.shift, t_ps);
    uint64_t index = (uint64_t)time->number.digits;
    if (time->number.exponent || index > period_last_index(log->period))
        return false;
    *t_ps = period_time_ps(log->period, index);
    return true;
}

/* `to_ps` is `from_ps` unless the log says when the transfer ended. */
static bool read_times(Capture *capture, int64_t *from_ps, int64_t *to_ps, Error *error) {
    ByteLog *log = capture->state;
    const LogEntry *entry = &log->parser.entry;
    bool is_own = capture->resolution.times != TIMES_INVENTED;
    *from_ps = 0;
    if (!log->transfers)
        log->epoch = entry->from;
    bool in_range = !is_own || read_time(log, &entry->from, from_ps);
    *to_ps = *from_ps;
    in_range =
        in_range && (!is_own || entry->stamp < STAMP_SAMPLES || read_time(log, &entry->to, to_ps));
    if (!in_range ||
        max_i64(llabs(*from_ps), max_i64(*to_ps, capture->now_ps)) > TIME_LIMIT_PS - PS_PER_S)
        return capture_fail_range(error);
    if (log->transfers && *from_ps < log->logged_ps)
        return capture_fail_order(log->logged_ps, *from_ps, error);
    if (log->transfers && entry->stamp == STAMP_SAMPLES && is_own && *from_ps == log->logged_ps)
        return fail(error, "two transfers start at once; give only -A spi=mosi-transfer");
    log->logged_ps = *from_ps;
    return *to_ps >= *from_ps || capture_fail_order(*from_ps, *to_ps, error);
}

static void set_pins(Capture *capture, Batch *batch, int64_t t_ps, unsigned pins) {
    ByteLog *log = capture->state;
    log->pins = pins;
    capture->now_ps = t_ps;
    capture_emit(capture, batch, (Step){t_ps, log->lines_of[pins], 0});
}

static void emit_bits(Capture *capture, Batch *batch, size_t from, size_t to, int64_t half_ps) {
    ByteLog *log = capture->state;
    for (size_t bit = from; bit < to; bit++) {
        unsigned data = bit_of(log->parser.entry.bytes[bit / 8], bit % 8) ? DIN : 0;
        set_pins(capture, batch, capture->now_ps + half_ps, data);
        set_pins(capture, batch, capture->now_ps + half_ps, data | CLK);
    }
    log->end_ps = capture->now_ps + half_ps;
}

static void raise_strobe(Capture *capture, Batch *batch) {
    const ByteLog *log = capture->state;
    unsigned resting = log->survey.style.is_frames ? STB : log->pins | STB;
    if (!(log->pins & STB))
        set_pins(capture, batch, max_i64(capture->now_ps + 1, log->end_ps), resting);
}

/* Of the entry's bits `from` up to `to`, which share the time evenly. A transfer waits for the one
 * before it to end. */
static void emit_transfer(Capture *capture, Batch *batch, size_t from, size_t to, int64_t from_ps,
                          int64_t to_ps) {
    ByteLog *log = capture->state;
    int64_t halves = 2 * (int64_t)(to - from) + 1;
    raise_strobe(capture, batch);
    if (capture->resolution.times == TIMES_INVENTED)
        from_ps = to_ps = (int64_t)log->transfers * TRANSFER_PS;
    int64_t rest_ps = to_ps > from_ps ? 1 : 2 * HALF_CLOCK_PS;
    if (!log->transfers++)
        set_pins(capture, batch, from_ps > 0 ? max_i64(from_ps - 2 * HALF_CLOCK_PS, 0) : from_ps,
                 log->pins);
    int64_t t_ps = max_i64(from_ps, capture->now_ps + rest_ps);
    int64_t half_ps = to_ps > t_ps ? max_i64((to_ps - t_ps) / halves, 1) : HALF_CLOCK_PS;
    set_pins(capture, batch, t_ps, log->pins & ~(unsigned)STB);
    emit_bits(capture, batch, from, to, half_ps);
    log->end_ps = max_i64(log->end_ps, to_ps);
}

/* STB stays low if the next line may go on with the transfer. */
static void emit_entry(Capture *capture, Batch *batch, int64_t from_ps, int64_t to_ps) {
    ByteLog *log = capture->state;
    LogEntry *entry = &log->parser.entry;
    size_t from, to;
    if (log_survey_is_ram(&log->survey) && entry->count == log->survey.longest) {
        memmove(entry->bytes + 1, entry->bytes, entry->count++);
        entry->bytes[0] = 0xC0;
        entry->bits += 8;
    }
    if (has_refreshes(&log->survey) && log_find_refresh(entry, &from, &to)) {
        for (size_t i = 0; i < entry->count; i = i == from ? to : i + 1)
            emit_transfer(capture, batch, 8 * i, 8 * (i == from ? to : i + 1), from_ps, to_ps);
    } else {
        emit_transfer(capture, batch, 0, entry->bits, from_ps, to_ps);
    }
    if (!log->parser.has_asked && !(log->parser.written && log->survey.wraps))
        raise_strobe(capture, batch);
}

static bool is_all(const uint8_t *bytes, size_t count, uint8_t value) {
    while (count && bytes[count - 1] == value)
        count--;
    return !count;
}

/* With two data lines, MOSI has only a filler while the chip answers on MISO. */
static void join_reply(LogEntry *entry) {
    size_t size = entry->count - 1;
    if (pt6961_command(entry->bytes[0]) == COMMAND_DATA && entry->bytes[0] & DATA_READ &&
        entry->miso_count == entry->count && is_all(entry->bytes + 1, size, entry->bytes[1]) &&
        !is_all(entry->miso + 1, size, 0xFF))
        memcpy(entry->bytes + 1, entry->miso + 1, size);
}

/* A line that is laid out unlike the others may only look like a transfer. */
static bool check_prefix(Capture *capture, Error *error) {
    ByteLog *log = capture->state;
    const LogEntry *entry = &log->parser.entry;
    Label label = label_of("%.*s", SPAN_ARGS(entry->label));
    bool is_trimmed = entry->stamp == STAMP_NUMBER && log->survey.stamp == STAMP_TIME &&
                      !log->survey.has_dates && !log->epoch.has_unit;
    if (entry->stamp != log->survey.stamp && !is_trimmed)
        return fail(error, "its time or number is unlike those of the other transfers, or missing");
    if (label.text[0] && 2 * log->survey.labelled <= log->survey.transfers)
        return fail(error,
                    "\"%s\" stands before bytes, unlike on the other lines; put # before a "
                    "remark",
                    label.text);
    if (SPAN_IS_ANY(entry->label, "miso", "dout"))
        return fail(error, "\"%s\" is not sent to the chip, and follows no read command",
                    label.text);
    if (!log->transfers)
        log->label = label;
    if (log->labels_differ || strcmp(label.text, log->label.text) == 0)
        return true;
    if (span_starts(entry->label, "spi-"))
        return fail(error, "the log has two decoders, %s and %s; give one of them", log->label.text,
                    label.text);
    log->labels_differ = true;
    notes_warn(&capture->notes,
               "lines have different labels, such as \"%s\" and \"%s\"; each is taken as a whole "
               "transfer to one chip",
               log->label.text, label.text);
    return true;
}

/* A serial monitor that is opened late starts inside a line. */
static bool skips_first_line(Capture *capture) {
    ByteLog *log = capture->state;
    const LogSurvey *survey = &log->survey;
    const LogEntry *entry = &log->parser.entry;
    if (log->lines > 1 || survey->transfers < 4 || span_size(entry->label) ||
        (entry->stamp && entry->stamp == survey->stamp) || survey->style.is_frames)
        return false;
    bool lacks_prefix =
        !entry->stamp && (survey->stamp || 2 * survey->labelled > survey->transfers);
    bool is_only_senseless = entry->count > 2 &&
                             !transfer_is_sensible(entry->bytes, entry->count) &&
                             survey->sensible + 1 == survey->transfers;
    if (lacks_prefix || is_only_senseless)
        notes_warn(&capture->notes,
                   "line 1 seems to be only the end of a transfer, and is skipped");
    return lacks_prefix || is_only_senseless;
}

static bool take_transfer(Capture *capture, Batch *batch, Error *error) {
    ByteLog *log = capture->state;
    int64_t from_ps, to_ps;
    if (skips_first_line(capture))
        return true;
    if (!check_prefix(capture, error) || !read_times(capture, &from_ps, &to_ps, error))
        return false;
    if (!log->transfers && log->parser.entry.stamp == STAMP_TIME &&
        !log->parser.entry.from.has_unit && !log->parser.has_unit)
        notes_add(&capture->notes, "the times have no unit, and are taken as seconds");
    join_reply(&log->parser.entry);
    emit_entry(capture, batch, from_ps, to_ps);
    return true;
}

/* In a log that pads its bytes with zeros, a last byte with too few digits has lost some. */
static void drop_cut_byte(Capture *capture) {
    ByteLog *log = capture->state;
    LogEntry *entry = &log->parser.entry;
    if (!entry->ends_short || entry->short_bytes > 1 || log->survey.short_bytes > 1 ||
        !log->survey.is_padded)
        return;
    entry->bits = 8 * --entry->count;
    notes_warn(&capture->notes, "the last byte is cut short, and is dropped");
}

static void note_wrapped(Capture *capture, Span line) {
    ByteLog *log = capture->state;
    if (!log->has_wrapped)
        notes_warn(&capture->notes,
                   "line %lld is taken as the rest of the transfer above it, and so is any like "
                   "it; if STB rose between them, it is a transfer with no proper command",
                   (long long)source_line(capture->source, line.at));
    log->has_wrapped = true;
}

static bool take_line(Capture *capture, Batch *batch, Span line, Error *error) {
    ByteLog *log = capture->state;
    const Source *source = capture->source;
    log->lines++;
    EntryKind kind = log_parse(&log->parser, line, error);
    /* The first lines showed no transfer that wraps, so this one's has ended already. */
    if (kind == ENTRY_WRAPPED && log->pins & STB)
        kind = ENTRY_TRANSFER;
    bool is_last = (source->ended || !source->live) &&
                   !span_size(span_trim((Span){line.end, source_window(source).end}));
    if (is_last && (kind == ENTRY_TRANSFER || kind == ENTRY_WRAPPED))
        drop_cut_byte(capture);
    if (kind == ENTRY_TRANSFER && !log->parser.entry.count)
        return true;
    if (kind == ENTRY_WRAPPED)
        note_wrapped(capture, line);
    if (kind == ENTRY_WRAPPED || kind == ENTRY_REPLY)
        emit_bits(capture, batch, 0, log->parser.entry.bits, HALF_CLOCK_PS);
    if (kind == ENTRY_REPLY)
        raise_strobe(capture, batch);
    if (kind == ENTRY_TEXT && !log->skipped++)
        log->first_skipped = source_line(capture->source, line.at);
    if (kind != ENTRY_FAULTY && (kind != ENTRY_TRANSFER || take_transfer(capture, batch, error)))
        return true;
    error_prefix(error, "line %lld", (long long)source_line(capture->source, line.at));
    return false;
}

/* With no line end, the last line may be whole or cut. */
static bool is_cut(const Capture *capture) {
    const ByteLog *log = capture->state;
    const Source *source = capture->source;
    Span line = span_trim(source_window(source));
    LogParser parser = log->parser;
    Error ignored;
    if (!span_size(line) || source->stopped || source->cut_short)
        return span_size(line);
    return log_parse(&parser, line, &ignored) == ENTRY_FAULTY &&
           (parser.table.delimiter || !parser.entry.count || strchr("x$", line.end[-1]));
}

static bool end_log(Capture *capture, Batch *batch, Error *error) {
    ByteLog *log = capture->state;
    bool cut = is_cut(capture);
    if (!cut && !take_line(capture, batch, source_window(capture->source), error))
        return false;
    raise_strobe(capture, batch);
    if (!log->transfers)
        return fail(error, "it has no line of bytes");
    if (log->skipped)
        notes_warn(&capture->notes, "skipped %llu line%s with no transfer, from line %lld",
                   (unsigned long long)log->skipped, plural(log->skipped),
                   (long long)log->first_skipped);
    if (capture->resolution.times == TIMES_INVENTED)
        capture->now_ps = (int64_t)log->transfers * TRANSFER_PS;
    capture_end_text(capture, !cut && !log->parser.table.is_open);
    return true;
}

static bool read_log(Capture *capture, Batch *batch, Error *error) {
    Source *source = capture->source;
    Span text = source_window(source), line;
    while (batch_has_room(batch, MOST_STEPS) && span_next_line(&text, false, &line))
        if (!take_line(capture, batch, line, error))
            return false;
    bool has_read = text.at > source->at;
    source->at += text.at - source->at;
    if (has_read)
        return true;
    return source->ended ? end_log(capture, batch, error)
                         : source_fill(source, error) != FILL_FAILED;
}

const Reader BYTES_READER = {.name = "bytes",
                             .input = READS_TEXT,
                             .recognises = is_log,
                             .state_size = sizeof(ByteLog),
                             .open = open_log,
                             .select_channel = select_pin,
                             .read = read_log,
                             .is_exact = true};
