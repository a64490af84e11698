/* Tables from analyzers and oscilloscopes. There is no parser for each maker: the layout is worked
 * out from the first rows, and then the rest are read by it. */
#include <stdlib.h>
#include <string.h>

#include "sim/capture/text/csv_time.h"
#include "sim/capture/text/interleaver.h"
#include "sim/capture/text/row_template.h"

typedef struct {
    Csv csv;
    RowTemplate pattern;
    Interleaver interleaver; /* for channels with times of their own */
    bool is_at_end, is_whole;
} CsvReader;

/* A line in volts that crossed its threshold since the row before. */
typedef struct {
    int64_t t_ps;
    uint32_t mask;
} Crossing;

static bool read_volts(const Csv *csv, size_t column, double *volts) {
    Span cell = row_cell(&csv->row, column);
    *volts = NAN;
    bool ok = !span_size(cell) || cell_number(cell, volts);
    *volts *= csv->volts_per_unit[column];
    return ok;
}

static CellLevel read_level(const Csv *csv, const Channel *channel, unsigned bit) {
    Span cell = row_cell(&csv->row, channel->signal);
    uint32_t bits;
    double value;
    if (channel->kind != CHANNEL_VECTOR)
        return cell_level(cell);
    if (csv->radix && cell_bits(cell, csv->radix, &bits))
        return bit_of(bits, bit) ? CELL_HIGH : CELL_LOW;
    if (!csv->radix && cell_number(cell, &value) && value >= 0 && value <= UINT32_MAX)
        return bit_of((uint64_t)value, bit) ? CELL_HIGH : CELL_LOW;
    return cell_level(cell);
}

static bool fail_cell(const Csv *csv, const Channel *channel, Error *error) {
    Span cell = row_cell(&csv->row, channel->signal);
    double value;
    error_set(error, "expected %s for %s, not \"%.*s\"",
              channel->kind == CHANNEL_LOGIC ? "0 or 1" : "a number", channel->name,
              SPAN_ARGS(cell));
    if (channel->kind == CHANNEL_LOGIC && cell_number(cell, &value) && isfinite(value))
        error_append(error, "; if these are volts, end the column's heading in (V)");
    return false;
}

/* Sets these lines in `step`, and lists those in volts that change, in order of time. */
static bool read_lines(Capture *capture, uint32_t lines, Step *step, Crossing *crossings,
                       size_t *count, Error *error) {
    const Csv *csv = capture->state;
    for (uint32_t rest = lines; rest; rest &= rest - 1) {
        unsigned line = lowest_bit(rest);
        const Channel *channel = capture_line_channel(capture, line);
        Crossing crossing = {0, 1U << line};
        double volts = NAN;
        bool in_volts = channel->kind == CHANNEL_VOLTS;
        CellLevel level =
            in_volts ? CELL_EMPTY : read_level(csv, channel, capture->lines[line].bit);
        if (level == CELL_NO_LEVEL || (in_volts && !read_volts(csv, channel->signal, &volts)))
            return fail_cell(csv, channel, error);
        Slicer *slicer = &capture->slicers[line];
        if (in_volts && slicer_feed(slicer, step->t_ps, volts, &crossing.t_ps)) {
            level = slicer->level ? CELL_HIGH : CELL_LOW;
            size_t at = (*count)++;
            for (; at && crossings[at - 1].t_ps > crossing.t_ps; at--)
                crossings[at] = crossings[at - 1];
            crossings[at] = crossing;
        }
        if (level == CELL_EMPTY) /* it stays as it was */
            continue;
        step->levels = (step->levels & ~crossing.mask) | (level == CELL_HIGH ? crossing.mask : 0);
        step->marks = (step->marks & ~crossing.mask) | (level == CELL_UNKNOWN ? crossing.mask : 0);
    }
    return true;
}

static void emit_row(Capture *capture, Batch *batch, Step step, const Crossing *crossings,
                     size_t count) {
    Csv *csv = capture->state;
    Step between = csv->step;
    for (size_t i = 0; i < count && crossings[i].t_ps < step.t_ps; i++) {
        between.t_ps = max_i64(between.t_ps, crossings[i].t_ps);
        between.levels = (between.levels & ~crossings[i].mask) | (step.levels & crossings[i].mask);
        if (i + 1 == count || crossings[i + 1].t_ps > between.t_ps)
            capture_emit(capture, batch, between);
    }
    capture_emit(capture, batch, csv->step = step);
    csv->row_count++;
}

/* The first row has none above it to keep a level from. */
static void warn_of_missing_levels(Capture *capture, uint32_t unknown) {
    const Csv *csv = capture->state;
    for (; unknown; unknown &= unknown - 1) {
        const Channel *channel = capture_line_channel(capture, lowest_bit(unknown));
        if (!span_size(row_cell(&csv->row, channel->signal))) {
            notes_warn(&capture->notes,
                       "the first row has no level for %.40s, which is unknown until it gets one",
                       channel->name);
            return;
        }
    }
}

static bool take_samples(Capture *capture, Batch *batch, Error *error) {
    Csv *csv = capture->state;
    Step step = csv->step;
    Crossing crossings[MAX_LINES];
    size_t count = 0;
    if (!csv_read_time(capture, csv->time_column, &step.t_ps, error))
        return false;
    if (csv->row.count < csv->columns || csv->row.filled > csv->named_columns)
        return fail(error, "expected %zu columns, not %zu", csv->columns, csv->row.count);
    if (csv->row_count && step.t_ps < csv->step.t_ps)
        return capture_fail_order(csv->step.t_ps, step.t_ps, error);
    if (!read_lines(capture, capture->watched, &step, crossings, &count, error))
        return false;
    if (!csv->row_count)
        warn_of_missing_levels(capture, step.marks);
    if (csv->row_count > 1 && step.t_ps == csv->step.t_ps && step.levels != csv->step.levels)
        rounding_see_tie(&capture->rounding, step.t_ps);
    emit_row(capture, batch, step, crossings, count);
    return true;
}

/* A channel that has run out of changes has empty cells. */
static bool take_own_sample(Capture *capture, unsigned line, Error *error) {
    CsvReader *reader = capture->state;
    const Csv *csv = &reader->csv;
    LineQueue *queue = &reader->interleaver.queues[line];
    size_t column = capture_line_channel(capture, line)->signal, count = 0;
    if (!span_size(row_cell(&csv->row, csv->time_columns[column])) &&
        !span_size(row_cell(&csv->row, column))) {
        queue->ended = true;
        return true;
    }
    Step step = queue->started ? queue->last : (Step){.marks = 1U << line};
    Crossing crossing;
    if (!csv_read_time(capture, csv->time_columns[column], &step.t_ps, error) ||
        !read_lines(capture, 1U << line, &step, &crossing, &count, error))
        return false;
    int64_t until_ps = step.t_ps;
    /* Time 0 may have the first level and then a change. */
    if (queue->started && until_ps && until_ps == queue->last.t_ps &&
        step.levels != queue->last.levels)
        return fail(error,
                    "%s changes twice at %s: the times are rounded so far that the order of the "
                    "channels is lost; save them with more digits",
                    capture_line_channel(capture, line)->name, instant_label(until_ps).text);
    step.t_ps = count ? crossing.t_ps : until_ps;
    return interleaver_add(&reader->interleaver, line, step, until_ps, error);
}

static bool take_own_samples(Capture *capture, Error *error) {
    const Csv *csv = capture->state;
    if (csv->row.filled > csv->named_columns)
        return fail(error, "expected %zu columns, not %zu", csv->columns, csv->row.count);
    for (uint32_t rest = capture->watched; rest; rest &= rest - 1)
        if (!take_own_sample(capture, lowest_bit(rest), error))
            return false;
    return true;
}

/* Neither a spreadsheet's "#VALUE!" in place of a time makes one, nor an empty cell before a
 * semicolon. */
static bool is_remark(const Csv *csv, Span line) {
    const TableRow *row = &csv->row;
    Span first = row->cells[0];
    CellTime time;
    double value;
    if (!table_is_comment(line) ||
        (csv->time_column != NO_COLUMN && cell_time(row_cell(row, csv->time_column), &time)))
        return false;
    if (!span_size(first))
        return row->filled < 3 || !cell_number(row_cell(row, row->filled - 1), &value);
    return !strchr("!?", first.end[-1]) || row->filled != csv->columns;
}

static bool take_line(Capture *capture, Batch *batch, Span line, const char *next, Error *error) {
    Csv *csv = capture->state;
    table_split(line, csv->delimiter, &csv->row);
    if (!csv->row.filled || is_remark(csv, line))
        return true;
    if (csv->has_own_times)
        return take_own_samples(capture, error);
    if (!take_samples(capture, batch, error))
        return false;
    if (!capture->resolution.interpolated)
        row_template_learn(&((CsvReader *)capture->state)->pattern, capture, line.at, next);
    return true;
}

/* With no line end, the last row may be whole or cut. It is taken if it makes sense. */
static bool take_last_line(Capture *capture, Batch *batch) {
    Csv *csv = capture->state;
    const Source *source = capture->source;
    Span line = source_window(source);
    Error ignored;
    table_split(line, csv->delimiter, &csv->row);
    bool has_all = (csv->has_own_times ? csv->row.count : csv->row.filled) >= csv->columns;
    return !span_size(span_trim(line)) || span_is(line, "\x1A") ||
           (!source->stopped && !source->cut_short && (has_all || table_is_comment(line)) &&
            take_line(capture, batch, line, line.end, &ignored));
}

static void end_rows(Capture *capture, Batch *batch) {
    Csv *csv = capture->state;
    bool whole = take_last_line(capture, batch);
    capture->now_ps = csv->step.t_ps;
    if (csv->time_kind == TIME_BY_ROW)
        csv_time_of_sample(capture, (int64_t)csv->row_count, &capture->now_ps);
    capture_end_text(capture, whole);
}

/* What waits may fill several batches. A file that is cut ends with its least advanced channel. */
static void end_own_times(Capture *capture, Batch *batch) {
    CsvReader *reader = capture->state;
    if (!reader->is_at_end) {
        const Source *source = capture->source;
        reader->is_whole = take_last_line(capture, batch) && !source->cut_short && !source->stopped;
        reader->is_at_end = true;
    }
    int64_t end_ps = reader->is_whole ? interleaver_end(&reader->interleaver) : capture->now_ps;
    interleaver_emit(&reader->interleaver, capture, batch);
    if (batch->count)
        return;
    capture->now_ps = end_ps;
    capture_end_text(capture, reader->is_whole);
}

static bool take_window(Capture *capture, Batch *batch, Error *error) {
    Csv *csv = capture->state;
    Source *source = capture->source;
    const RowTemplate *pattern = &((CsvReader *)capture->state)->pattern;
    Span text = source_window(source), line;
    while (batch_has_room(batch, MAX_LINES + 1)) {
        if (pattern->valid && !csv->step.marks)
            text.at = row_template_take(pattern, capture, batch, text.at, text.end);
        if (!batch_has_room(batch, MAX_LINES + 1) || !span_next_line(&text, false, &line))
            break;
        if (!take_line(capture, batch, line, text.at, error)) {
            error_prefix(error, "line %lld", (long long)source_line(source, line.at));
            return false;
        }
    }
    source->at += text.at - source->at;
    return true;
}

static bool read_csv(Capture *capture, Batch *batch, Error *error) {
    CsvReader *reader = capture->state;
    bool has_own_times = reader->csv.has_own_times;
    if (!take_window(capture, batch, error))
        return false;
    if (has_own_times)
        interleaver_emit(&reader->interleaver, capture, batch);
    capture->now_ps = has_own_times ? capture->last.t_ps : reader->csv.step.t_ps;
    if (batch->count)
        return true;
    if (!capture->source->ended)
        return source_fill(capture->source, error) != FILL_FAILED;
    (has_own_times ? end_own_times : end_rows)(capture, batch);
    return true;
}

static void survey_row(Capture *capture, int64_t t_ps) {
    for (size_t line = 0; line < capture->line_count; line++) {
        double volts;
        int64_t unused_ps;
        if (capture->slicers[line].survey &&
            read_volts(capture->state, capture_line_channel(capture, line)->signal, &volts))
            slicer_feed(&capture->slicers[line], t_ps, volts, &unused_ps);
    }
}

static void preview_csv(Capture *capture) {
    csv_visit_window(capture, SIZE_MAX, survey_row);
}

static bool select_csv(Capture *capture, Error *error) {
    (void)error;
    CsvReader *reader = capture->state;
    csv_survey_times(capture);
    reader->csv.step = (Step){.marks = capture->watched};
    reader->interleaver.step = (Step){NO_TIME, .marks = capture->watched};
    return true;
}

static void close_csv(void *state) {
    interleaver_release(&((CsvReader *)state)->interleaver);
}

/* A live source is taken at its first pause after a row of samples. */
static bool read_head(Source *source, TableShape *shape, Error *error) {
    for (;;) {
        bool enough = source->ended || source_available(source) == SOURCE_CAPACITY;
        if ((enough || source->idle) &&
            csv_find_shape(source_window(source), source->ended, shape, error))
            return true;
        if ((enough || source->idle) && error->message[0])
            return false;
        if (enough)
            return fail(
                error,
                "this is text, but no VCD and no log of bytes in hexadecimal, and it has no "
                "table with rows of samples%s",
                source->ended ? "" : " near its start");
        if (source_fill(source, error) == FILL_FAILED)
            return false;
    }
}

static bool open_csv(Capture *capture, Error *error) {
    TableShape *shape = allocate(sizeof *shape, error);
    bool ok =
        shape && read_head(capture->source, shape, error) && csv_lay_out(capture, shape, error);
    /* Logic 2, whose heading this is, writes X where it has no data. */
    capture->can_have_gaps =
        ok && span_find((Span){capture->source->at, shape->rows.at}, "Time [s]");
    if (ok)
        capture->source->at += shape->rows.at - capture->source->at;
    free(shape);
    return ok;
}

/* Most tables have no mark, and are what is left when no other reader knows the text. */
static bool is_marked_csv(const Capture *capture) {
    return csv_is_one_column(source_window(capture->source));
}

const Reader CSV_READER = {.name = "csv",
                           .input = READS_TEXT,
                           .recognises = is_marked_csv,
                           .state_size = sizeof(CsvReader),
                           .open = open_csv,
                           .select = select_csv,
                           .read = read_csv,
                           .close = close_csv,
                           .preview = preview_csv};
