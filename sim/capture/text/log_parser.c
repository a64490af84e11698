#include "sim/capture/text/log_parser.h"

#include "models/pt6961/transfer.h"
#include "sim/capture/text/heading.h"
#include "sim/capture/text/log_line.h"

enum {
    NARROWEST_DUMP = 8, /* bytes a line, in a listing that wraps */
    USUAL_DUMP = 16,
    WORD_BYTES = 4, /* a boot message prints addresses of this size, and no longer runs of bytes */
};

static bool is_address(uint8_t byte) {
    return (byte & 0xF0) == 0xC0;
}

static bool is_read(uint8_t byte) {
    return (byte & ~DATA_FIXED) == (0x40 | DATA_READ);
}

/* What nearly every driver sends, and so what other numbers seldom look like. */
static bool is_usual(const LogEntry *entry) {
    return transfer_is_sensible(entry->bytes, entry->count) &&
           (entry->count == 1 || is_address(entry->bytes[0]) || is_read(entry->bytes[0]));
}

/* "Time [ms],Bytes,Note". If no column is named for the bytes, they follow the time. */
static bool read_heading(LogParser *parser, Span line) {
    TableRow row;
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
        table_split(line, *delimiter, &row);
        size_t count = min_size(row.filled, MAX_COLUMNS), time = 0, first = 0;
        while (time < count && !heading_is_time(row.cells[time]))
            time++;
        while (first < count && !heading_is_bytes(row.cells[first]))
            first++;
        if (count < 2 || time == count || (time && first == count))
            continue;
        size_t last = first;
        while (heading_is_bytes(row_cell(&row, last + 1)))
            last++;
        parser->delimiter = *delimiter;
        parser->columns = count;
        parser->time_column = time;
        parser->first_column = first == count ? 1 : first;
        parser->last_column = last;
        parser->has_unit = heading_time_unit(row.cells[time], &parser->shift);
        return true;
    }
    /* With only spaces between them, the last word is taken to head the bytes. */
    line = span_trim(line);
    const char *space = span_find_last(line, ' ');
    Span name = span_trim((Span){line.at, space ? space : line.at});
    bool is_heading = heading_is_time(name) && heading_time_unit(name, &parser->shift);
    parser->has_unit |= is_heading;
    return is_heading;
}

/* The last column may hold delimiters, as in "0.5,C0,06,5B" under "Time,Bytes". */
static EntryKind read_row(LogParser *parser, Span line, Error *error) {
    TableRow row;
    LogEntry *entry = &parser->entry;
    LogStyle style = parser->style;
    if (!parser->delimiter || (table_is_comment(line) && *line.at != parser->delimiter))
        return log_line_read(line, &style, entry, error);
    table_split(line, parser->delimiter, &row);
    bool is_last = parser->last_column + 1 >= parser->columns;
    if (row.count > MAX_COLUMNS || row.count <= max_size(parser->first_column, parser->time_column))
        return log_line_read(line, &style, entry, error);
    if (!is_last && row.filled > parser->columns)
        return log_line_read(line, &style, entry, error);
    size_t last = is_last ? row.count - 1 : min_size(parser->last_column, row.count - 1);
    Span bytes = {row.cells[parser->first_column].at, row.cells[last].end};
    Span time = row.cells[parser->time_column];
    style.is_numbered = style.has_decimal_commas = false;
    EntryKind kind = log_line_read(bytes, &style, entry, error);
    if (kind != ENTRY_TRANSFER || !span_size(time))
        return kind;
    if (!cell_time(time, &entry->from)) {
        error_set(error, "\"%.*s\" is not a time", SPAN_ARGS(time));
        return is_usual(entry) ? ENTRY_FAULTY : ENTRY_TEXT;
    }
    bool is_whole = entry->from.number.is_integer && !entry->from.has_unit;
    entry->stamp = is_whole ? STAMP_NUMBER : STAMP_TIME;
    return kind;
}

/* Banners, boot messages and totals have numbers that read as bytes: "boot:0x13", "Capture 2".
 * They start with other words than the transfers do. One that has the bytes of a command may be a
 * transfer all the same, and is not passed over. */
static bool is_aside(const LogParser *parser, EntryKind kind) {
    const LogEntry *entry = &parser->entry;
    const LogStyle *style = &parser->style;
    if (!span_size(entry->label))
        return !parser->has_begun && !entry->count;
    if (!style->knows_label || span_is(entry->label, style->label.text))
        return false;
    bool is_title = !parser->has_begun && !style->label.text[0];
    bool is_command = kind == ENTRY_TRANSFER && entry->has_pairs && is_usual(entry) && !is_title;
    return !is_command && entry->count <= WORD_BYTES &&
           !(entry->count > 1 && is_address(entry->bytes[0]));
}

/* Whether the line goes on with a write to the RAM. It does if it lacks the time or label that the
 * write has, or is indented by more than a stray space. Otherwise it must be no command, and follow
 * a line that is long enough to wrap. */
static bool is_wrapped(const LogParser *parser, size_t indent) {
    const LogEntry *entry = &parser->entry;
    if (!parser->written || parser->written + entry->count > 1 + PT6961_MAX_RAM)
        return false;
    if ((parser->stamp || parser->has_label || indent > parser->indent + 1) && !entry->stamp &&
        !span_size(entry->label))
        return true;
    /* An address and 16 bytes leave one over, which can look like a mode command. */
    bool is_left_over = parser->written == USUAL_DUMP && entry->bytes[0] < 0x40;
    return parser->line_bytes >= NARROWEST_DUMP && entry->count <= parser->line_bytes &&
           (!is_usual(entry) || is_left_over);
}

static EntryKind place_entry(LogParser *parser, EntryKind kind, size_t indent) {
    const LogEntry *entry = &parser->entry;
    if (kind == ENTRY_TRANSFER && parser->has_asked && entry->count > 1 &&
        entry->count <= MAX_KEY_BYTES && pt6961_command(entry->bytes[0]) != COMMAND_ADDRESS) {
        parser->has_asked = false;
        return ENTRY_REPLY;
    }
    /* Among transfers, one with a remark after it must not be lost as mere text. */
    if (kind == ENTRY_TEXT && parser->has_begun && entry->has_pairs)
        kind = ENTRY_FAULTY;
    if (kind == ENTRY_NOTHING || kind == ENTRY_TEXT)
        return kind;
    if (is_aside(parser, kind))
        return ENTRY_TEXT;
    if (kind == ENTRY_FAULTY)
        return kind;
    if (is_wrapped(parser, indent)) {
        parser->written += entry->count;
        return ENTRY_WRAPPED;
    }
    parser->has_begun = true;
    parser->has_asked = !parser->style.is_frames && entry->count == 1 && is_read(entry->bytes[0]);
    parser->written = !parser->style.is_frames && is_address(entry->bytes[0]) ? entry->count : 0;
    parser->line_bytes = entry->count;
    parser->indent = indent;
    parser->stamp = entry->stamp;
    parser->has_label = span_size(entry->label);
    return kind;
}

EntryKind log_parse(LogParser *parser, Span line, Error *error) {
    LogEntry *entry = &parser->entry;
    bool is_table = parser->table.delimiter;
    if (!is_table && (spi_table_start(&parser->table, line) || parser->style.is_table))
        return ENTRY_NOTHING;
    if (!is_table && !parser->has_begun && !heading_is_decoders(line) && read_heading(parser, line))
        return ENTRY_HEADING;
    EntryKind kind = is_table ? spi_table_read(&parser->table, line, entry, error)
                              : read_row(parser, line, error);
    for (size_t i = 0; kind == ENTRY_TRANSFER && parser->style.is_msb_first && i < entry->count;
         i++) {
        entry->bytes[i] = (uint8_t)reverse_bits(entry->bytes[i], 8);
        entry->miso[i] = (uint8_t)reverse_bits(entry->miso[i], 8);
    }
    return is_table ? kind : place_entry(parser, kind, (size_t)(span_trim(line).at - line.at));
}

bool log_find_refresh(const LogEntry *entry, size_t *from, size_t *to) {
    const uint8_t *bytes = entry->bytes;
    unsigned seen = 0; /* a bit for each kind of command */
    for (*from = 0; *from < entry->count && !is_address(bytes[*from]); ++*from) {
        unsigned command = pt6961_command(bytes[*from]);
        if (!transfer_is_sensible(bytes + *from, 1) || is_read(bytes[*from]) ||
            bit_of(seen, command))
            return false;
        seen |= 1U << command;
    }
    *to =
        entry->count - (!bit_of(seen, COMMAND_CONTROL) && (bytes[entry->count - 1] & 0xF0) == 0x80);
    /* "40 C0 ..." alone is a common mistake of firmware, and stays one transfer. */
    return *from && *from + 1 < *to && *from + entry->count - *to > 1 &&
           entry->stamp < STAMP_SAMPLES && !span_starts(entry->label, "spi-");
}
