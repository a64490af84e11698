#include "sim/capture/text/spi_table.h"

#include <string.h>

#include "sim/capture/text/heading.h"

/* A unit may follow the name. */
static bool is_headed(Span cell, const char *name) {
    return span_is(cell, name) || (span_starts(cell, name) && strchr(")]", cell.end[-1]));
}

static size_t column_of(const TableRow *row, const char *heading) {
    size_t column = 0;
    while (column < MAX_COLUMNS && !is_headed(row_cell(row, column), heading))
        column++;
    return column;
}

bool spi_table_start(SpiTable *table, Span line) {
    TableRow row;
    for (const char *delimiter = ",;\t|"; *delimiter && span_find(line, "start"); delimiter++) {
        table_split(line, *delimiter, &row);
        SpiTable found = {*delimiter,
                          column_of(&row, "name"),
                          column_of(&row, "type"),
                          min_size(column_of(&row, "start_time"), column_of(&row, "start time")),
                          column_of(&row, "mosi"),
                          .miso = column_of(&row, "miso")};
        if (found.mosi == MAX_COLUMNS)
            found.mosi = found.miso;
        if (found.type < MAX_COLUMNS && found.time < MAX_COLUMNS && found.mosi < MAX_COLUMNS) {
            found.has_unit = heading_time_unit(row.cells[found.time], &found.shift);
            *table = found;
            return true;
        }
    }
    return false;
}

/* In any radix that Logic offers but ASCII. */
static bool read_byte(Span cell, uint8_t *byte, Error *error) {
    uint32_t value = 0;
    bool is_number = cell_bits(cell, 10, &value);
    *byte = (uint8_t)value;
    return (is_number && value <= UINT8_MAX &&
            (!span_starts(cell, "0x") || span_size(cell) <= strlen("0xFF"))) ||
           fail(error, "\"%.*s\" is not a byte; export 8 bits a transfer, in hexadecimal",
                SPAN_ARGS(cell));
}

static bool add_result(const SpiTable *table, const TableRow *row, LogEntry *entry, Error *error) {
    Span miso = row_cell(row, table->miso);
    if (entry->count == MAX_LOGGED_BYTES)
        return fail(error, "over the limit of %d bytes in a transfer", MAX_LOGGED_BYTES);
    return read_byte(row_cell(row, table->mosi), &entry->bytes[entry->count++], error) &&
           (!span_size(miso) || read_byte(miso, &entry->miso[entry->miso_count++], error));
}

static bool check_row(SpiTable *table, const TableRow *row, CellTime *time, Error *error) {
    Span cell = row_cell(row, table->time);
    Label name = label_of("%.*s", SPAN_ARGS(row_cell(row, table->name)));
    if (!table->analyzer.text[0])
        table->analyzer = name;
    if (strcmp(name.text, table->analyzer.text) != 0)
        return fail(error, "the table has two analyzers, \"%s\" and \"%s\"; export one of them",
                    table->analyzer.text, name.text);
    if (table->is_open && span_is(row_cell(row, table->type), "enable"))
        return fail(error, "a transfer begins, but no \"disable\" row has ended the one before");
    if (!cell_time(cell, time))
        return fail(error, "\"%.*s\" is not a time", SPAN_ARGS(cell));
    if (table->has_unit && !time->has_unit) {
        time->has_unit = true;
        time->shift = table->shift;
    }
    return true;
}

EntryKind spi_table_read(SpiTable *table, Span line, LogEntry *entry, Error *error) {
    TableRow row;
    CellTime time;
    table_split(line, table->delimiter, &row);
    Span type = row_cell(&row, table->type);
    if (!row.filled || (table_is_comment(line) && !span_size(type)) || span_is(line, "\x1A"))
        return ENTRY_NOTHING;
    if (!SPAN_IS_ANY(type, "enable", "result", "disable"))
        return ENTRY_TEXT;
    if (!check_row(table, &row, &time, error))
        return ENTRY_FAULTY;
    if (span_is(type, "enable")) {
        *entry = (LogEntry){STAMP_TIMES, time, time, .label = span_of("")};
        table->is_open = true;
        return ENTRY_NOTHING;
    }
    if (!table->is_open)
        return ENTRY_TEXT;
    entry->to = time;
    if (span_is(type, "result"))
        return add_result(table, &row, entry, error) ? ENTRY_NOTHING : ENTRY_FAULTY;
    table->is_open = false;
    entry->bits = 8 * entry->count;
    return entry->count ? ENTRY_TRANSFER : ENTRY_NOTHING;
}
