#include "sim/capture/text/log_line.h"

#include <ctype.h>
#include <string.h>

#include "models/pt6961/transfer.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define SEPARATORS " \t,;:=<>|()[]{}\"'*\x1A"

/* A word, and the separators that follow it. */
typedef struct {
    Span text, gap;
} Word;

static bool is_among(char character, const char *set) {
    return character && strchr(set, character);
}

static Span skip(Span text, const char *set) {
    while (span_size(text) && is_among(*text.at, set))
        text.at++;
    return text;
}

static bool is_made_of(Span text, const char *set) {
    return span_size(text) && !span_size(skip(text, set));
}

static bool holds(Span text, const char *set) {
    while (span_size(text) && !is_among(*text.at, set))
        text.at++;
    return span_size(text);
}

/* The size of a separator at the start. Web pages have no-break spaces, arrows have a dash, and
 * serial monitors have colours. */
static size_t separator_size(Span text) {
    if (is_among(*text.at, SEPARATORS))
        return 1;
    if (span_starts(text, "\x1B[")) {
        Span rest = skip((Span){text.at + 2, text.end}, DIGITS ";");
        return span_starts(rest, "m") ? (size_t)(rest.at + 1 - text.at) : 0;
    }
    return span_starts(text, "\xC2\xA0") || span_starts(text, "->") || span_starts(text, "- ") ? 2
                                                                                               : 0;
}

static Span take_gap(Span *text) {
    const char *start = text->at;
    while (span_size(*text) && separator_size(*text))
        text->at += separator_size(*text);
    return (Span){start, text->at};
}

static Word take_word(Span *text) {
    Span word = {text->at, text->at};
    while (span_size(*text) && !separator_size(*text))
        word.end = ++text->at;
    return (Word){word, take_gap(text)};
}

static Span first_word(Span text) {
    take_gap(&text);
    return take_word(&text).text;
}

static size_t byte_width(unsigned radix) {
    return radix == 16 ? 2 : radix == 10 ? 3 : 8;
}

/* The digits of "C0", "0xC0", "$C0", "C0h" or "0b11000000", or of "6" as Arduino's print() writes
 * it. A mark on the word changes `radix`. Empty if it is no byte. */
static Span byte_digits(Span word, unsigned *radix) {
    Span digits = word;
    uint32_t value;
    if (*radix == RADIX_BITS)
        return is_made_of(word, "01") ? word : span_of("");
    if (span_starts(word, "0x") || span_starts(word, "\\x") || span_starts(word, "$")) {
        digits.at += *word.at == '$' ? 1 : 2;
        *radix = 16;
    } else if (span_size(word) == 3 && is_among(word.end[-1], "hH")) {
        digits.end--;
        *radix = 16;
    } else if ((span_starts(word, "0b") && span_size(word) > 2) ||
               (span_starts(word, "B") && span_size(word) == strlen("B11000000"))) {
        digits.at += *word.at == '0' ? 2 : 1;
        *radix = 2;
    }
    bool fits = span_size(digits) <= byte_width(*radix) && cell_bits(digits, *radix, &value) &&
                value <= UINT8_MAX;
    return fits ? digits : span_of("");
}

static bool is_byte_in(Span word, unsigned radix) {
    return span_size(byte_digits(word, &radix));
}

/* For telling bytes from words, whatever the log's radix. */
static bool is_byte(Span word) {
    return is_byte_in(word, 16);
}

/* The line's last word may hold all of its bytes: "C0065B", "C0-06-5B" or "C0.06.5B". Returns
 * how far apart they start, or 0. It takes more to tell them from a number, or from "face". */
static size_t packed_stride(Span *word, Span rest) {
    Span digits = {word->at + (span_starts(*word, "0x") ? 2 : 0), word->end};
    size_t size = span_size(digits), stride = size > 2 && is_among(digits.at[2], "-.") ? 3 : 2;
    if (size < 4 || (size + stride - 2) % stride || !holds(digits, DIGITS) ||
        (size < 8 && is_made_of(*word, DIGITS ".-")) || (span_size(rest) && rest.at[-1] != '('))
        return 0;
    for (size_t i = 0; i < size; i++)
        if (i % stride == 2 ? digits.at[i] != digits.at[2] : !is_among(digits.at[i], HEX_DIGITS))
            return 0;
    *word = digits;
    return stride;
}

/* "#12" numbers a line, and a semicolon may also stand between bytes. */
static bool starts_comment(Span line, Span rest) {
    Span after = {rest.at + 1, rest.end};
    bool is_first = !span_size(span_trim((Span){line.at, rest.at}));
    if (*rest.at == '#')
        return !span_size(after) || (!is_among(*after.at, DIGITS) && table_is_comment(rest));
    if (*rest.at == ';')
        return is_first || (is_among(rest.at[-1], " \t") && !is_byte(first_word(after)));
    if (span_starts(rest, "/*")) {
        const char *close = span_find(rest, "*/");
        return close && !span_size(first_word((Span){close + 2, rest.end}));
    }
    return span_starts(rest, "//") || span_starts(rest, "```") ||
           (!is_first && (span_starts(rest, "<-") || span_starts(rest, "-- ")) &&
            !is_byte(first_word(skip(after, "-"))));
}

static Span without_comment(Span line) {
    Span rest = line;
    while (span_size(rest) && !starts_comment(line, rest))
        rest.at++;
    return (Span){line.at, rest.at};
}

/* Where a number ends whose digits stop at `rest`, if it may go on after a decimal comma. */
static const char *after_fraction(Span rest, const LogStyle *style) {
    bool goes_on = style->has_decimal_commas && span_size(rest) > 1 && *rest.at == ',' &&
                   is_among(rest.at[1], DIGITS);
    return goes_on ? skip((Span){rest.at + 1, rest.end}, DIGITS).at : rest.at;
}

/* "12:34:56.789", perhaps after a date. */
static bool take_clock_time(Span *text, const LogStyle *style, CellTime *time) {
    Span rest = skip(table_after_date(*text), DIGITS ":.+Z");
    Span cell = {text->at, after_fraction(rest, style)};
    /* Three digits are no byte in hexadecimal, so they need no other line to show what they are. */
    if (style->radix == 16 && span_starts(rest, ",") &&
        skip((Span){rest.at + 1, rest.end}, DIGITS).at == rest.at + strlen(",250"))
        cell.end = rest.at + strlen(",250");
    rest.at = cell.end;
    if (span_starts(rest, " AM") || span_starts(rest, " PM"))
        cell.end += strlen(" AM");
    if (span_size(cell) < strlen("1:23.4"))
        return false;
    cell.end -= cell.end[-1] == ':';
    /* Bytes may have colons between them too. */
    Span after = {cell.end + span_starts((Span){cell.end, text->end}, ":"), text->end};
    if (!span_size(after) || !separator_size(after) || !cell_time(cell, time) || !time->is_date)
        return false;
    text->at = cell.end;
    return true;
}

/* "0.125", "125ms" or "125 ms". */
static bool take_time(Span *text, const LogStyle *style, CellTime *time) {
    Span rest = {after_fraction(skip(*text, DIGITS), style), text->end};
    Word word = take_word(&rest);
    word.text.at = text->at;
    if (is_byte(word.text) && !is_made_of(word.text, DIGITS))
        return false;
    if (!cell_time(word.text, time))
        return false;
    Span after_unit = rest;
    if (!time->has_unit && time_unit_read(take_word(&after_unit).text, &time->shift)) {
        time->has_unit = true;
        rest = after_unit;
    }
    if (!time->has_unit && (time->number.is_integer || !holds(word.text, ".,-")))
        return false;
    *text = rest;
    return true;
}

/* sigrok's "1200-1950 spi-1:". */
static bool take_samples(Span *text, LogEntry *entry) {
    Span rest = *text, word = take_word(&rest).text, to = skip(word, DIGITS);
    Span from = {word.at, to.at};
    if (!span_starts(to, "-") || !is_made_of((Span){++to.at, word.end}, DIGITS) ||
        !cell_time(from, &entry->from) || !cell_time(to, &entry->to))
        return false;
    *text = rest;
    return true;
}

static bool take_stamp(Span *text, const LogStyle *style, LogEntry *entry) {
    if (entry->stamp > STAMP_NUMBER)
        return false;
    CellTime time;
    if (take_clock_time(text, style, &time) || take_time(text, style, &time)) {
        entry->stamp = STAMP_TIME;
        entry->from = time;
    } else if (take_samples(text, entry)) {
        entry->stamp = STAMP_SAMPLES;
    }
    take_gap(text);
    return entry->stamp > STAMP_NUMBER;
}

/* A few digits are a byte, unless something shows that they count. */
static bool is_number(Word word, Span before, Span rest, unsigned radix) {
    bool is_marked = span_starts(word.text, "#");
    word.text.at += is_marked;
    Span next = first_word(rest);
    return is_made_of(word.text, DIGITS) &&
           (is_marked || !is_byte_in(word.text, radix) || span_starts(word.gap, ": ") ||
            span_starts(word.gap, ":\t") || SPAN_IS_ANY(next, "byte", "bytes") ||
            SPAN_IS_ANY(before, "len", "length", "n", "t", "time") ||
            (SPAN_IS_ANY(before, "transfer", "frame", "packet") && span_find(rest, ": ")) ||
            (holds(word.gap, "])") && !holds(word.gap, "[(") && span_size(next)));
}

/* A mistyped byte, such as "CO", must not pass for a label. */
static bool is_label(Word word) {
    if (is_made_of(word.text, "-_#~+"))
        return true;
    if (!isalpha((unsigned char)*word.text.at) || is_made_of(word.text, HEX_DIGITS))
        return false;
    return span_size(word.text) > 2 || holds(word.gap, ":=>]") ||
           SPAN_IS_ANY(word.text, "tx", "rx", "cs", "wr", "rd", "w", "r");
}

/* The letter in ESP-IDF's "I (312) tag:" and in ESPHome's "[D][tag:12]:". */
static bool is_log_level(Word word) {
    return span_size(word.text) == 1 && is_among(*word.text.at, "EWIDVC") &&
           (span_starts(word.gap, " (") || span_starts(word.gap, "]["));
}

static void take_prefix(Span *text, const LogStyle *style, LogEntry *entry) {
    Span before = span_of("");
    while (span_size(*text)) {
        Span rest = *text;
        Word word = take_word(&rest);
        if (style->radix == 16 && packed_stride(&word.text, rest))
            return;
        if (take_stamp(text, style, entry))
            continue;
        bool is_due =
            style->is_numbered && entry->stamp == STAMP_NONE && is_made_of(word.text, DIGITS);
        if (is_due || is_number(word, before, rest, style->radix)) {
            if (entry->stamp == STAMP_NONE) {
                entry->stamp = STAMP_NUMBER;
                cell_time(word.text, &entry->from);
            }
        } else if (is_log_level(word) && span_find(rest, ": ")) {
            /* It differs from line to line, so it is no label. */
        } else if (is_byte(word.text) || !is_label(word)) {
            return;
        } else if (!span_size(entry->label) || SPAN_IS_ANY(word.text, "miso", "dout")) {
            entry->label = word.text;
        }
        before = word.text;
        *text = rest;
    }
}

static void add_bits(LogEntry *entry, Span word) {
    for (const char *at = word.at; at < word.end && entry->count < MAX_LOGGED_BYTES; at++) {
        entry->bytes[entry->bits / 8] |= (uint8_t)((*at == '1') << entry->bits % 8);
        entry->count = entry->bits++ / 8 + 1;
    }
    entry->has_pairs |= span_size(word) > 1;
}

static void add_byte(LogEntry *entry, Span word, unsigned radix) {
    Span digits = byte_digits(word, &radix);
    uint32_t value = 0;
    cell_bits(digits, radix, &value);
    entry->bytes[entry->count++] = (uint8_t)value;
    entry->bits += 8;
    entry->is_plainly_hex |= !is_made_of(word, DIGITS);
    entry->has_pairs |= span_size(word) > 1;
    entry->is_padded |= span_size(word) > 1 && *word.at == '0';
    entry->ends_short = span_size(digits) < byte_width(radix);
    entry->short_bytes += entry->ends_short;
}

/* Words, such as a sniffer's greeting. One number among them is not yet a transfer, but a
 * mistyped "C0065B" is. */
static bool is_prose(Span text) {
    size_t bytes = 0, words = 0;
    for (take_gap(&text); span_size(text);) {
        Span word = take_word(&text).text;
        if (span_starts(word, "0x") ||
            (span_size(word) > 4 && is_among(*word.at, "Cc") && is_among(word.at[1], DIGITS)))
            return false;
        bytes += is_byte(word) && span_size(word) > 1;
        words += !is_byte(word) && !is_among(*word.at, DIGITS);
    }
    return words > bytes && bytes < 2;
}

/* "8F => on", "8F display on", "8F (on)", or the count in "C0 06 5B (3)". Two letters with no mark
 * before them may be a mistyped byte, and "12 digits" is no transfer. */
static bool is_remark(Span gap, Span rest, const LogEntry *entry) {
    size_t count = entry->count;
    Span word = first_word(rest);
    if (SPAN_HOLDS_ANY(gap, "=", "->", "- ", "|", "\"") && !is_byte(word) &&
        (is_prose(rest) || (span_size(word) > 2 && span_size(word) == span_size(span_trim(rest)))))
        return count > 1 || entry->has_pairs;
    if (!holds(gap, "("))
        return count && span_size(word) > 2 && is_label((Word){word, gap}) && is_prose(rest) &&
               entry->has_pairs &&
               (entry->is_plainly_hex || count > 2 || transfer_is_sensible(entry->bytes, count));
    return span_starts(rest, label_of("%zu)", count).text) ||
           (span_trim(rest).end[-1] == ')' && !is_byte(first_word(rest)) &&
            !holds((Span){rest.at, span_trim(rest).end - 1}, ")") && is_prose(rest));
}

static bool take_bytes(Span text, unsigned radix, LogEntry *entry, Error *error) {
    for (Span gap = span_of(""); span_size(text) && !is_remark(gap, text, entry);) {
        Word word = take_word(&text);
        size_t stride = entry->count || radix != 16 ? 0 : packed_stride(&word.text, text);
        for (; stride && span_size(word.text) > 2 && entry->count < MAX_LOGGED_BYTES;
             word.text.at += stride)
            add_byte(entry, (Span){word.text.at, word.text.at + 2}, radix);
        if (entry->count == MAX_LOGGED_BYTES)
            return fail(error, "over the limit of %d bytes; give each transfer a line of its own",
                        MAX_LOGGED_BYTES);
        if (!is_byte_in(word.text, radix))
            return fail(error, "\"%.*s\" is not a byte in %s; put # before a remark",
                        SPAN_ARGS(word.text), log_radix_name(radix));
        if (holds(gap, "()]}|<>="))
            return fail(error,
                        "\"%.*s\" stands between bytes; give each transfer a line of its own",
                        SPAN_ARGS(span_trim(gap)));
        if (radix == RADIX_BITS)
            add_bits(entry, word.text);
        else
            add_byte(entry, word.text, radix);
        gap = word.gap;
    }
    return true;
}

EntryKind log_line_read(Span line, const LogStyle *style, LogEntry *entry, Error *error) {
    *entry = (LogEntry){.label = span_of("")};
    Span text = line = without_comment(line);
    take_gap(&text);
    take_prefix(&text, style, entry);
    if (span_size(text) && take_bytes(text, style->radix, entry, error))
        return ENTRY_TRANSFER;
    if (span_size(text)) {
        bool has_begun = entry->count && !span_size(entry->label) && entry->has_pairs;
        return !has_begun && is_prose(line) ? ENTRY_TEXT : ENTRY_FAULTY;
    }
    /* A strobe with no clocks leaves only the prefix. */
    if (holds(span_trim(line), ":>") && is_among(span_trim(line).end[-1], ":>"))
        return ENTRY_NOTHING;
    if (span_size(entry->label))
        return is_made_of(entry->label, "-_#~+") ? ENTRY_NOTHING : ENTRY_TEXT;
    if (entry->stamp != STAMP_NUMBER)
        return ENTRY_NOTHING;
    error_set(error, "\"%.*s\" is a number with no bytes; bytes must be in %s, and apart",
              SPAN_ARGS(span_trim(line)), log_radix_name(style->radix));
    return ENTRY_FAULTY;
}
