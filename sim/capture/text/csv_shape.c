#include "sim/capture/text/csv_shape.h"

#include <string.h>

#include "sim/capture/text/heading.h"

enum { SURVEYED_ROWS = 400, MOST_PREAMBLE_LINES = 2000 };

static bool is_value(const TableShape *shape, Span cell) {
    double number;
    uint32_t bits;
    return cell_level(cell) < CELL_EMPTY || cell_number(cell, &number) ||
           (shape->radix && cell_bits(cell, shape->radix, &bits));
}

bool csv_heads_own_times(const TableRow *names, size_t column) {
    return column > 1 && column + 1 < names->filled &&
           heading_repeats_time(row_cell(names, column), names->cells[0]);
}

static bool has_own_times(const TableRow *names) {
    for (size_t column = 0; column < names->filled; column++)
        if (csv_heads_own_times(names, column))
            return true;
    return false;
}

bool csv_is_samples(const TableShape *shape, const TableRow *row, size_t first_column) {
    CellTime time;
    if (row->count == 1)
        return is_value(shape, row->cells[0]);
    Span first = row_cell(row, first_column);
    if (!cell_time(first, &time) && cell_level(first) >= CELL_EMPTY)
        return false;
    for (size_t column = first_column + 1; column < min_size(row->count, MAX_COLUMNS); column++)
        if (is_value(shape, row->cells[column]))
            return true;
    return false;
}

/* The first column of samples in this row, or NO_COLUMN. */
static size_t samples_start(const TableShape *shape, const TableRow *row) {
    for (size_t column = 0; column + 1 < min_size(row->count, 8); column++)
        if ((column == 0 || span_size(row->cells[column + 1])) &&
            csv_is_samples(shape, row, column))
            return column;
    return NO_COLUMN;
}

static size_t commonest(const unsigned *votes, size_t count) {
    size_t best = 0;
    for (size_t i = 0; i < count; i++)
        best = votes[i] > votes[best] ? i : best;
    return best;
}

/* How many lines agree on a shape with this delimiter. Takes that shape if it beats `to_beat`. */
static unsigned try_delimiter(Span text, char delimiter, unsigned to_beat, TableShape *shape) {
    unsigned starts[MAX_COLUMNS + 1] = {0}, widths[MAX_COLUMNS + 2] = {0};
    TableRow *row = &shape->names;
    size_t headed_columns = 0;
    Span line;
    if (!memchr(text.at, delimiter, span_size(text)))
        return 0;
    for (size_t rows = 0; rows < SURVEYED_ROWS && starts[NO_COLUMN] < MOST_PREAMBLE_LINES &&
                          span_next_line(&text, true, &line);) {
        table_split(line, delimiter, row);
        size_t start =
            table_is_comment(line) && delimiter != ';' ? NO_COLUMN : samples_start(shape, row);
        /* The rows under such a heading have gaps, where a channel has run out of changes. */
        headed_columns = !rows && has_own_times(row) ? row->filled : headed_columns;
        start = headed_columns && start != NO_COLUMN ? 0 : start;
        starts[start]++;
        widths[row->filled] += start != NO_COLUMN;
        rows += start != NO_COLUMN;
    }
    size_t first = commonest(starts, MAX_COLUMNS);
    if (starts[first] > to_beat) {
        shape->delimiter = delimiter;
        shape->first_column = first;
        shape->columns = headed_columns ? headed_columns : commonest(widths, COUNT_OF(widths));
        shape->has_own_times = headed_columns > 0;
    }
    return starts[first];
}

/* A tie goes to the earlier, since a comma may be a decimal point and a space anything. */
static void choose_delimiter(Span text, TableShape *shape) {
    unsigned best = 0;
    shape->delimiter = '\t'; /* for a single column */
    shape->first_column = 0;
    shape->columns = 1;
    for (const char *delimiter = "\t;,| "; *delimiter; delimiter++) {
        unsigned votes =
            try_delimiter(text, *delimiter, *delimiter == ' ' ? 2 * best + 1 : best, shape);
        best = votes > best ? votes : best;
    }
}

/* Known before the rows are, since "1F" is otherwise no value. */
static unsigned find_radix(Span head) {
    const char *name = span_find(head, "Data[");
    return name ? heading_radix(span_head((Span){name, head.end}, strlen("Data[Hex]"))) : 0;
}

bool csv_is_one_column(Span text) {
    TableRow row;
    Span line;
    unsigned radix = find_radix(span_head(text, 1024)), rows = 0;
    while (radix && rows < SURVEYED_ROWS && span_next_line(&text, false, &line)) {
        CellTime time;
        uint32_t bits;
        table_split(line, memchr(line.at, ';', span_size(line)) ? ';' : ',', &row);
        if (!cell_time(row.cells[0], &time))
            continue;
        if (row.filled != 2 || !cell_bits(row.cells[1], radix, &bits))
            return false;
        rows++;
    }
    return rows > 0;
}

static Span after_label(Span line, const char *label) {
    const char *at = span_find(line, label);
    Span rest = {at ? at + strlen(label) : line.end, line.end};
    while (span_size(rest) && strchr(" \t:=,;\"", *rest.at))
        rest.at++;
    while (span_size(rest) && strchr(" \t,;\"", rest.end[-1]))
        rest.end--;
    return rest;
}

static void read_remark(Span line, TableShape *shape) {
    double rate_hz;
    if (parse_rate(after_label(line, "samplerate"), &rate_hz) ||
        parse_rate(after_label(line, "sample rate"), &rate_hz))
        shape->stated_rate_hz = rate_hz;
    if (span_find(line, "Channels (") && table_is_comment(line))
        shape->listed_names = after_label(line, "):");
}

static bool is_unit(Span cell) {
    if (span_size(cell) > 2 && strchr("([", *cell.at))
        cell = (Span){cell.at + 1, cell.end - 1};
    return SPAN_IS_ANY(cell, "V", "mV", "Volt", "Volts");
}

/* The last row of text names the columns, unless it gives their units. */
static void read_heading(Span line, TableShape *shape) {
    TableRow row;
    bool is_comment = table_is_comment(line);
    if (is_comment)
        line.at = span_trim(line).at + 1;
    table_split(line, shape->delimiter, &row);
    bool fits_as_comment = row.filled == shape->columns && span_starts(row.cells[0], "time");
    if (!row.filled || (is_comment && !fits_as_comment))
        return;
    bool has_units = !span_find(row.cells[0], "unit") && !span_is(row.cells[0], "time");
    int shift;
    bool has_time_unit = shape->names.filled && time_unit_read(row.cells[0], &shift);
    for (size_t column = 1; column < shape->columns; column++) {
        Span cell = row_cell(&row, column);
        bool is_levels_or_times = !span_size(cell) || spans_equal(cell, row.cells[0]);
        has_units = has_units && (is_unit(cell) || (has_time_unit && is_levels_or_times));
    }
    if (has_units && shape->columns > 1) {
        shape->units = row;
    } else {
        shape->names = row;
        shape->units.count = shape->units.filled = 0;
    }
}

/* sigrok may head its columns "0,1,2", which only its comment tells from samples. */
static bool repeats_listed_names(const TableRow *row, const TableShape *shape) {
    TableRow listed;
    if (!span_size(shape->listed_names))
        return false;
    table_split(shape->listed_names, ',', &listed);
    bool same = listed.count == row->count && row->count > 2;
    for (size_t i = 0; same && i < min_size(row->count, MAX_COLUMNS); i++)
        same = spans_equal(listed.cells[i], row->cells[i]);
    return same;
}

/* A first row whose time is damaged must not pass for a second heading, or it would be lost. */
static bool lacks_only_time(const TableRow *row, const TableShape *shape) {
    bool values = row->filled == shape->columns && shape->names.filled == shape->columns &&
                  shape->columns > 1;
    for (size_t column = 1; values && column < shape->columns; column++)
        values = is_value(shape, row->cells[column]);
    return values && heading_is_time(shape->names.cells[0]) && !heading_is_time(row->cells[0]);
}

static bool find_first_samples(Span text, TableShape *shape) {
    TableRow row;
    Span line;
    const char *damaged = NULL;
    shape->names.count = shape->names.filled = 0;
    shape->preamble = text;
    while (span_next_line(&text, true, &line)) {
        table_split(line, shape->delimiter, &row);
        bool has_samples = (row.count > 1 || shape->columns == 1) &&
                           csv_is_samples(shape, &row, shape->first_column) &&
                           !repeats_listed_names(&row, shape);
        if (has_samples && row.count >= shape->columns) {
            shape->preamble.end = damaged ? damaged : line.at;
            shape->rows = (Span){shape->preamble.end, text.end};
            return true;
        }
        /* Straight before the samples this is a damaged row, and else a title. */
        if (has_samples || lacks_only_time(&row, shape)) {
            damaged = damaged ? damaged : line.at;
            continue;
        }
        damaged = row.filled ? NULL : damaged;
        read_remark(line, shape);
        read_heading(line, shape);
    }
    return false;
}

bool csv_find_shape(Span text, bool complete, TableShape *shape, Error *error) {
    memset(shape, 0, sizeof *shape);
    error_clear(error);
    if (heading_is_decoders(text))
        return fail(error, "this is a decoded table, not a waveform, and it does not show where "
                           "transfers end as the \"enable\" rows of Logic 2's SPI table do; export "
                           "the raw data instead "
                           "(in Logic 2: File > Export Raw Data), or give the .sal file");
    if (span_find(span_head(text, 1024), "Data[ASCII"))
        return fail(error, "the channels are written as characters; export again in hexadecimal");
    shape->radix = find_radix(span_head(text, 1024));
    while (!complete && span_size(text) && text.end[-1] != '\n' && text.end[-1] != '\r')
        text.end--;
    choose_delimiter(text, shape);
    if (shape->columns > MAX_COLUMNS)
        return fail(error, "over the limit of %d columns", MAX_COLUMNS);
    return find_first_samples(text, shape);
}
