#include "sim/capture/text/csv_layout.h"

#include <stdlib.h>
#include <string.h>

#include "sim/capture/text/heading.h"

enum { SURVEYED_ROWS = 4096 };

typedef struct {
    unsigned levels, highs, numbers, fractions, words;
    unsigned with_unit, falls;
    double last;
    int64_t divisor; /* of its integers */
} Profile;

static void profile_cell(Profile *profile, Span cell) {
    CellLevel level = cell_level(cell);
    CellTime time;
    double value;
    bool is_time = cell_time(cell, &time), is_number = cell_number(cell, &value);
    profile->levels += level <= CELL_HIGH;
    profile->highs += level == CELL_HIGH;
    profile->numbers += level == CELL_NO_LEVEL && is_number;
    profile->words += level == CELL_NO_LEVEL && !is_number;
    profile->with_unit += is_time && time.has_unit;
    if (!is_time || time.has_unit)
        return;
    profile->fractions += !time.number.is_integer;
    profile->divisor = common_divisor(profile->divisor, time.number.digits);
    profile->falls += profile->levels + profile->numbers > 1 && value < profile->last;
    profile->last = value;
}

static void profile_rows(const TableShape *shape, TableRow *row, Profile *profiles) {
    Span text = shape->rows, line;
    for (size_t rows = 0; rows < SURVEYED_ROWS && span_next_line(&text, true, &line); rows++) {
        table_split(line, shape->delimiter, row);
        if (csv_is_samples(shape, row, shape->first_column) ||
            (shape->has_own_times && !table_is_comment(line)))
            for (size_t column = shape->first_column; column < shape->columns; column++)
                profile_cell(&profiles[column], row_cell(row, column));
    }
}

static size_t find_time_column(const TableShape *shape, const Profile *profiles) {
    for (size_t column = shape->first_column; column < shape->columns; column++)
        if (heading_is_time(row_cell(&shape->names, column)) && shape->columns > 1)
            return column;
    const Profile *first = &profiles[shape->first_column];
    bool counts_up = first->with_unit || (first->numbers && 8 * first->falls <= first->numbers);
    bool is_time = counts_up || heading_is_count(row_cell(&shape->names, shape->first_column));
    return is_time && shape->columns > 1 ? shape->first_column : NO_COLUMN;
}

/* A Rigol scope numbers its rows, and puts the first time and the step under two headings. */
static bool take_rigol_times(Capture *capture, const TableShape *shape) {
    Csv *csv = capture->state;
    CellTime start, increment;
    if (!span_is(row_cell(&shape->names, shape->columns), "start") ||
        !cell_time(row_cell(&shape->units, shape->columns), &start) ||
        !cell_time(row_cell(&shape->units, shape->columns + 1), &increment))
        return false;
    double step_s = decimal_value(increment.number);
    if (step_s < 1e-12 || step_s > 1e3 || !decimal_scaled(start.number, 12, &csv->origin_ps))
        return false;
    capture_state_rate(capture, round(1e6 / step_s) / 1e6);
    return true;
}

/* sigrok writes whole numbers in the coarsest of s, ms, us, ns and ps in which its period is at
 * least 1. Up to libsigrok 0.5 it adds a period that is rounded down, 20 ns at 48 MHz, so they are
 * a count of samples and no times. Without its header, that stride gives it away, or channels that
 * are all headed "logic". */
static bool take_sigrok_times(Capture *capture, const TableShape *shape, const Profile *profile) {
    Csv *csv = capture->state;
    Span name = row_cell(&shape->names, csv->time_column);
    bool is_signed = span_find(shape->preamble, "libsigrok ") && shape->stated_rate_hz >= 1;
    double per_second = 1, rate_hz = shape->stated_rate_hz >= 1 ? shape->stated_rate_hz
                                                                : capture->options.sample_rate_hz;
    int shift = 12, headed_shift;
    if (rate_hz < 1 || profile->fractions || profile->with_unit || heading_is_count(name))
        return false;
    for (; per_second < rate_hz; shift -= 3)
        per_second *= 1000;
    int64_t stride = (int64_t)(per_second / rate_hz);
    bool has_stride =
        profile->divisor == stride && (stride > 1 || span_is(row_cell(&shape->names, 1), "logic"));
    if (!is_signed &&
        (!has_stride || (heading_time_unit(name, &headed_shift) && headed_shift != shift)))
        return false;
    csv->shift = shift;
    if (profile->divisor % stride == 0 && (double)stride * rate_hz != per_second) {
        csv->time_kind = TIME_IN_SAMPLES;
        csv->stride = stride;
    }
    return true;
}

static bool assume_seconds(Capture *capture, Span heading, Error *error) {
    Span unit = heading_unit(heading);
    if (unit.end < heading.end)
        return fail(error, "the unit of the times, \"%.*s\", is none of s, ms, us, ns and ps",
                    SPAN_ARGS(unit));
    notes_add(&capture->notes, "the times have no unit, and are taken as seconds");
    return true;
}

static bool lay_out_time(Capture *capture, const TableShape *shape, const Profile *profiles,
                         Error *error) {
    Csv *csv = capture->state;
    size_t column = csv->time_column = find_time_column(shape, profiles);
    csv->stride = 1;
    csv->shift = 12;
    csv->time_kind = column == NO_COLUMN ? TIME_BY_ROW : TIME_IN_SAMPLES;
    if (column == NO_COLUMN)
        return capture_need_rate(capture, error);
    Span name = row_cell(&shape->names, column);
    if (take_rigol_times(capture, shape))
        return true;
    csv->time_kind = TIME_IN_UNITS;
    if (take_sigrok_times(capture, shape, &profiles[column]) ||
        heading_time_unit(row_cell(&shape->units, column), &csv->shift) ||
        heading_time_unit(name, &csv->shift) || profiles[column].with_unit)
        return true;
    if (profiles[column].fractions)
        return assume_seconds(capture, name, error);
    csv->time_kind = TIME_IN_SAMPLES;
    if (period_is_set(capture->resolution.period))
        return true;
    return fail_asking(
        error, "sample-rate",
        "the times are whole numbers with no unit; head their column \"Time [us]\" or the "
        "like, or if they count samples, give --sample-rate");
}

static ChannelKind kind_of(const Profile *profile, Span name, Span unit, bool beside_volts) {
    unsigned values = profile->levels + profile->numbers;
    if (heading_radix(name))
        return CHANNEL_VECTOR;
    if (!values || profile->words > values)
        return CHANNEL_OTHER;
    /* Nothing but zeros could be either. */
    if (span_size(unit) ||
        (beside_volts && !profile->highs && !profile->numbers && !span_is(name, "logic")))
        return CHANNEL_VOLTS;
    /* A stray value in a column of levels is an error in its row, not a sign of volts. */
    if (profile->numbers <= 2 && profile->levels >= 3 * profile->numbers)
        return CHANNEL_LOGIC;
    return !profile->fractions && heading_is_bus(name) ? CHANNEL_VECTOR : CHANNEL_VOLTS;
}

/* A Tektronix TBS or TDS names its one channel among the settings beside the samples. */
static Span source_setting(const TableShape *shape, TableRow *row) {
    Span text = shape->rows, line;
    for (int lines = 0; lines < 32 && shape->first_column && span_next_line(&text, true, &line);
         lines++) {
        table_split(line, shape->delimiter, row);
        if (span_is(row->cells[0], "source"))
            return row_cell(row, 1);
    }
    return span_of("");
}

static Span name_of(Csv *csv, const TableShape *shape, size_t column, size_t place) {
    Span name = row_cell(&shape->names, column);
    if (heading_radix(name))
        return span_head(name, strlen("Data"));
    bool is_type = span_is(name, "logic") || span_is(name, "V") || span_starts(name, "V DC");
    if ((is_type || !span_size(name)) && span_size(shape->listed_names)) {
        table_split(shape->listed_names, ',', &csv->row);
        return row_cell(&csv->row, place);
    }
    return span_size(name) && !is_type ? name : source_setting(shape, &csv->row);
}

static Span volt_unit(const TableShape *shape, size_t column) {
    Span heading = row_cell(&shape->names, column);
    Span unit = heading_unit(shape->units.filled ? row_cell(&shape->units, column) : heading);
    bool stated = shape->units.filled || unit.end < heading.end;
    return stated && (span_starts(unit, "V") || span_is(unit, "mV")) ? unit : span_of("");
}

/* Whether the values are written with decimals, and none of them is a plain 1. */
static bool looks_analog(const Csv *csv, const TableShape *shape, const Profile *profiles) {
    bool decimals = false;
    for (size_t column = shape->first_column; column < shape->columns; column++) {
        const Profile *profile = &profiles[column];
        if (column != csv->time_columns[column] && profile->highs && !profile->numbers)
            return false;
        decimals |= column != csv->time_columns[column] && profile->fractions;
    }
    return decimals;
}

static bool add_column(Capture *capture, const TableShape *shape, size_t column,
                       const Profile *profiles, Error *error) {
    const Profile *profile = &profiles[column];
    Csv *csv = capture->state;
    Span heading = row_cell(&shape->names, column), unit = volt_unit(shape, column);
    int shift;
    bool unnamed_index =
        column < csv->time_column && csv->time_column != NO_COLUMN && !span_size(heading);
    bool another_time = profile->numbers && (heading_is_count(heading) ||
                                             time_unit_read(heading_unit(heading), &shift));
    if (column == csv->time_columns[column] || unnamed_index || another_time)
        return true;
    Span name = name_of(csv, shape, column, capture->channel_count);
    Label fallback = label_of("D%zu", capture->channel_count);
    Channel *channel = capture_add_channel(
        capture, span_size(name) ? name : span_of(fallback.text),
        kind_of(profile, heading, unit, looks_analog(csv, shape, profiles)), column, error);
    if (channel && channel->kind == CHANNEL_VECTOR)
        channel->left = MAX_LINES - 1;
    csv->volts_per_unit[column] = span_is(unit, "mV") ? 1e-3 : 1;
    return channel != NULL;
}

static bool check_heading(const TableShape *shape, TableRow *row, Error *error) {
    const TableRow *names = &shape->names;
    if (shape->first_column && heading_is_time(row_cell(names, 0))) {
        Span rows = shape->rows, line;
        span_next_line(&rows, true, &line);
        table_split(line, shape->delimiter, row);
        return fail(error,
                    "\"%.*s\" is not a time; write plain numbers, with no thousands separators",
                    SPAN_ARGS(row->cells[0]));
    }
    if (names->filled < 2 || names->filled >= shape->columns || !heading_is_time(names->cells[0]))
        return true;
    return fail(error,
                "the heading has %zu columns and the rows have %zu; if commas are both decimal "
                "points and separators, export again with points",
                names->filled, shape->columns);
}

/* Logic 1 can put a column of times before each channel. */
static void assign_times(Csv *csv, const TableShape *shape) {
    csv->has_own_times = shape->has_own_times;
    for (size_t column = 0, times = csv->time_column; column < shape->columns; column++) {
        times = csv->has_own_times && csv_heads_own_times(&shape->names, column) ? column : times;
        csv->time_columns[column] = times;
    }
}

bool csv_lay_out(Capture *capture, const TableShape *shape, Error *error) {
    Csv *csv = capture->state;
    Profile *profiles = allocate(MAX_COLUMNS * sizeof *profiles, error);
    if (!profiles)
        return false;
    csv->delimiter = shape->delimiter;
    csv->columns = shape->columns;
    csv->radix = shape->radix;
    csv->named_columns =
        shape->names.filled > shape->columns ? shape->names.filled : shape->columns;
    if (shape->stated_rate_hz > 0)
        capture_state_rate(capture, shape->stated_rate_hz);
    profile_rows(shape, &csv->row, profiles);
    bool ok =
        check_heading(shape, &csv->row, error) && lay_out_time(capture, shape, profiles, error);
    if (!ok && !shape->names.filled &&
        profiles[shape->columns - 1].numbers > profiles[shape->columns - 1].levels)
        error_append(error, "\nif it is a log of bytes and no table, its lines are neither a "
                            "PT6961's commands nor an M5450's frames");
    assign_times(csv, shape);
    for (size_t column = shape->first_column; ok && column < shape->columns; column++)
        ok = add_column(capture, shape, column, profiles, error);
    free(profiles);
    return ok;
}
