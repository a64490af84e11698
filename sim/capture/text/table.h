/* Lines, cells and values of a text table, whichever program wrote it. */
#ifndef SIM_CAPTURE_TEXT_TABLE_H
#define SIM_CAPTURE_TEXT_TABLE_H

#include "base/units.h"

/* 512 channels, each with times of its own, and a few columns that number the rows. */
enum { MAX_COLUMNS = 2 * 512 + 8 };

/* Cells are trimmed and unquoted. */
typedef struct {
    size_t count;  /* MAX_COLUMNS + 1 if there are too many */
    size_t filled; /* up to the last that is not empty */
    Span cells[MAX_COLUMNS];
} TableRow;

typedef enum { CELL_LOW, CELL_HIGH, CELL_UNKNOWN, CELL_EMPTY, CELL_NO_LEVEL } CellLevel;

bool table_is_comment(Span line);
/* A space as the delimiter stands for any run of them. */
void table_split(Span line, char delimiter, TableRow *row);

static inline Span row_cell(const TableRow *row, size_t column) {
    return column < min_size(row->count, MAX_COLUMNS) ? row->cells[column] : span_of("");
}

/* A time as written: `shift` is the power of ten to picoseconds, if it has a unit of its own. */
typedef struct {
    Decimal number; /* of a date: the seconds */
    bool has_unit, is_date;
    int shift;
    int64_t minutes; /* of a date, since 1970 */
} CellTime;

/* What follows a date such as "24.12.2026", "12/24/26" or "Dec 24, 2026", or else all the text. */
Span table_after_date(Span text);
bool cell_time(Span cell, CellTime *time);
CellLevel cell_level(Span cell);
/* Infinite where a scope was over its range. */
bool cell_number(Span cell, double *value);
/* A bit for each channel, in this radix unless it starts with 0x or 0b. */
bool cell_bits(Span cell, unsigned radix, uint32_t *bits);

#endif
