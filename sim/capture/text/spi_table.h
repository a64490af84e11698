/* The table that Logic 2 exports for its SPI analyzer: a row for each byte, between an "enable"
 * row and a "disable" row. */
#ifndef SIM_CAPTURE_TEXT_SPI_TABLE_H
#define SIM_CAPTURE_TEXT_SPI_TABLE_H

#include "sim/capture/text/log_entry.h"

typedef struct {
    char delimiter; /* 0 until the heading has been read */
    size_t name, type, time, mosi, miso;
    bool has_unit; /* the heading gives the times one */
    int shift;
    Label analyzer;
    bool is_open; /* a transfer has begun and not ended */
} SpiTable;

/* False, and `table` stays as it is, unless the line is such a table's heading. */
bool spi_table_start(SpiTable *table, Span line);
/* `entry` gathers a transfer over several calls. `error` is set for ENTRY_FAULTY. */
EntryKind spi_table_read(SpiTable *table, Span line, LogEntry *entry, Error *error);

#endif
