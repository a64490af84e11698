/* What one line of a byte log or one row of a decoder's table says. */
#ifndef SIM_CAPTURE_TEXT_LOG_ENTRY_H
#define SIM_CAPTURE_TEXT_LOG_ENTRY_H

#include "base/error.h"
#include "sim/capture/text/table.h"

enum { MAX_LOGGED_BYTES = 240, RADIX_BITS = 1 };

/* How a log is written, from its first line to its last. */
typedef struct {
    unsigned radix; /* of bytes with no mark such as 0x, or RADIX_BITS for a string of bits */
    bool is_frames; /* of an M5450, and not transfers */
    bool is_msb_first, has_decimal_commas;
    bool is_numbered; /* a first word of decimal digits is no byte, however short */
    bool is_table;    /* Logic 2's */
    bool knows_label;
    Label label; /* that the transfers have, which may be none */
} LogStyle;

typedef enum {
    ENTRY_NOTHING, /* a blank, a comment, or a row within a transfer */
    ENTRY_TEXT,    /* words, or a row that is no part of a transfer */
    ENTRY_HEADING,
    ENTRY_TRANSFER,
    ENTRY_REPLY,   /* the keys that the line before asked for */
    ENTRY_WRAPPED, /* more bytes of the line before */
    ENTRY_FAULTY,
} EntryKind;

typedef enum {
    STAMP_NONE,
    STAMP_NUMBER,  /* a whole number with no unit: a count, or a time */
    STAMP_TIME,    /* `from` */
    STAMP_SAMPLES, /* `from` and `to` */
    STAMP_TIMES,   /* likewise */
    STAMP_COUNT
} StampKind;

typedef struct {
    StampKind stamp;
    CellTime from, to;
    Span label;         /* the first word before the bytes */
    size_t count, bits; /* only a string of bits may end inside a byte */
    uint8_t bytes[MAX_LOGGED_BYTES];
    uint8_t miso[MAX_LOGGED_BYTES];
    size_t miso_count;
    /* How the bytes are written: with a letter or 0x, with several digits, with a leading zero. */
    bool is_plainly_hex, has_pairs, is_padded;
    size_t short_bytes; /* that have fewer digits than the largest byte needs */
    bool ends_short;    /* the last is one of them */
} LogEntry;

static inline const char *log_radix_name(unsigned radix) {
    return radix == 16 ? "hexadecimal" : radix == 10 ? "decimal" : "binary";
}

#endif
