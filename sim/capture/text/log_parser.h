/* Reads the lines of a byte log in turn. What a line is can depend on those before it: it may be a
 * title, a row under a heading, or the rest of a transfer. */
#ifndef SIM_CAPTURE_TEXT_LOG_PARSER_H
#define SIM_CAPTURE_TEXT_LOG_PARSER_H

#include "sim/capture/text/spi_table.h"

/* Starts as zeros, but for `style`. */
typedef struct {
    LogStyle style;
    LogEntry entry; /* the latest line's, with its bits in the order of the wire */
    SpiTable table;
    char delimiter; /* of a heading that has a column of times, or 0 */
    size_t time_column, first_column, last_column, columns;
    bool has_unit; /* a heading gives the times one: */
    int shift;     /* the power of ten from it to picoseconds */
    bool has_begun;
    bool has_asked;    /* the latest transfer is a read command alone, so its reply may follow */
    size_t written;    /* its bytes so far if it writes to the RAM, and else 0 */
    size_t line_bytes; /* those on its first line */
    StampKind stamp;   /* likewise */
    bool has_label;
    size_t indent;
} LogParser;

/* `error` is set for ENTRY_FAULTY. */
EntryKind log_parse(LogParser *parser, Span line, Error *error);
/* If the entry is a whole refresh, such as "03 40 C0 06 5B 8F", finds the transfer that writes the
 * RAM: bytes `from` up to `to`. Each of the others is a command. */
bool log_find_refresh(const LogEntry *entry, size_t *from, size_t *to);

#endif
