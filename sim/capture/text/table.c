#include "sim/capture/text/table.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/os/clock.h"

/* As "#DIV/0!" and "#N/A", in place of a time. */
static bool is_spreadsheet_error(Span text) {
    return SPAN_HOLDS_ANY(span_head(text, strlen("#VALUE!")), "#DIV/0!", "#N/A", "#NAME?", "#NULL!",
                          "#NUM!", "#REF!", "#VALUE!");
}

bool table_is_comment(Span line) {
    line = span_trim(line);
    line.at += span_starts(line, "\"");
    return (span_starts(line, "#") && !is_spreadsheet_error(line)) || span_starts(line, ";") ||
           span_starts(line, "//") || span_starts(line, "```");
}

/* Returns where the cell ends. A doubled quote inside quotes is left as it is. */
static const char *read_cell(const char *at, const char *end, char delimiter, Span *cell) {
    while (at < end && *at == ' ')
        at++;
    bool quoted = false, may_quote = at < end && *at == '"';
    for (cell->at = at; at < end && (quoted || *at != delimiter); at++)
        quoted ^= may_quote && *at == '"';
    *cell = span_trim((Span){cell->at, at});
    if (may_quote && span_size(*cell) >= 2 && cell->end[-1] == '"')
        *cell = span_trim((Span){cell->at + 1, cell->end - 1});
    return at;
}

void table_split(Span line, char delimiter, TableRow *row) {
    row->count = row->filled = 0;
    for (const char *at = line.at;; at++) {
        Span cell;
        at = read_cell(at, line.end, delimiter, &cell);
        if (row->count == MAX_COLUMNS) {
            row->filled = ++row->count;
            return;
        }
        row->cells[row->count++] = cell;
        row->filled = span_size(cell) ? row->count : row->filled;
        if (at == line.end)
            return;
    }
}

static bool read_field(Span *text, size_t digits, const char *ends, int *value) {
    *value = 0;
    for (; digits && text->at < text->end && *text->at >= '0' && *text->at <= '9'; digits--)
        *value = *value * 10 + (*text->at++ - '0');
    if (digits || !ends)
        return !digits;
    return text->at < text->end && *text->at && strchr(ends, *text->at++);
}

static bool read_zone(Span text, int *minutes) {
    int hours = 0, sign = span_starts(text, "-") ? -1 : 1;
    *minutes = 0;
    if (!span_size(text) || span_is(text, "Z"))
        return true;
    if (sign > 0 && *text.at != '+')
        return false;
    text.at++;
    bool ok = read_field(&text, 2, NULL, &hours);
    text.at += span_starts(text, ":");
    ok = ok && (!span_size(text) || read_field(&text, 2, NULL, minutes));
    *minutes = sign * (60 * hours + *minutes);
    return ok && !span_size(text);
}

static bool read_day(Span *text, struct tm *date) {
    bool ok = read_field(text, 4, "-/", &date->tm_year) &&
              read_field(text, 2, "-/", &date->tm_mon) &&
              read_field(text, 2, "Tt ", &date->tm_mday);
    date->tm_year -= 1900;
    date->tm_mon--;
    return ok;
}

static bool is_month(Span word) {
    return SPAN_IS_ANY(span_head(word, 3), "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug",
                       "sep", "oct", "nov", "dec");
}

Span table_after_date(Span text) {
    Span rest = text;
    unsigned marks = 0; /* three numbers with only spaces or commas between them are no date */
    for (int field = 0; field < 3; field++) {
        Span word = {rest.at, rest.at};
        bool is_name = span_size(rest) && isalpha((unsigned char)*rest.at);
        while (span_size(rest) && (is_name ? isalpha : isdigit)((unsigned char)*rest.at))
            word.end = ++rest.at;
        if (field == 2 && marks >= 2 && span_starts(rest, ":"))
            return (Span){word.at, text.end}; /* "Dec 24 12:00:01" has no year */
        marks += is_name ? 2 : span_size(rest) && strchr("./-", *rest.at);
        while (span_size(rest) && strchr(field < 2 ? "./-, " : ".,; \tT", *rest.at))
            rest.at++;
        if (!span_size(word) || word.end == rest.at ||
            (is_name ? !is_month(word) : span_size(word) > 4))
            return text;
    }
    return marks >= 2 ? rest : text;
}

/* "9:15:02.5", and what spreadsheets leave of it: "15:02.5", or "9:15" after a date. */
static bool read_clock(Span *text, bool has_day, struct tm *date, Decimal *seconds) {
    if (!read_field(text, span_size(*text) > 1 && text->at[1] == ':' ? 1 : 2, ":", &date->tm_hour))
        return false;
    if (span_size(*text) > 2 && strchr(".,", text->at[2])) {
        date->tm_min = date->tm_hour;
        date->tm_hour = 0;
        return decimal_read(text, true, seconds);
    }
    *seconds = (Decimal){0};
    if (!read_field(text, 2, NULL, &date->tm_min))
        return false;
    if (!span_starts(*text, ":"))
        return has_day;
    text->at++;
    return decimal_read(text, true, seconds);
}

/* ISO 8601, or a time of day. Any other date is passed over, since 01/02 is a different day in
 * different countries. The seconds stay apart, as a double of seconds since 1970 would lose
 * nanoseconds. */
static bool read_date(Span cell, CellTime *time) {
    static const struct tm no_day = {.tm_year = 70, .tm_mday = 1};
    struct tm date = no_day;
    int zone_minutes = 0;
    Span text = cell;
    if (!read_day(&text, &date)) {
        date = no_day;
        text = table_after_date(cell);
    }
    if (!read_clock(&text, text.at > cell.at, &date, &time->number))
        return false;
    text = span_trim(text);
    if (SPAN_IS_ANY(text, "am", "pm"))
        date.tm_hour = date.tm_hour % 12 + (span_is(text, "pm") ? 12 : 0);
    else if (!read_zone(text, &zone_minutes))
        return false;
    time->minutes = clock_seconds_of(date) / 60 - zone_minutes;
    time->shift = 12;
    time->has_unit = time->is_date = true;
    return true;
}

bool cell_time(Span cell, CellTime *time) {
    Span rest = cell;
    *time = (CellTime){0};
    if (!decimal_read(&rest, true, &time->number))
        return read_date(cell, time);
    time->has_unit = span_size(rest) > 0;
    return !time->has_unit || time_unit_read(span_trim(rest), &time->shift) ||
           read_date(cell, time);
}

bool cell_number(Span cell, double *value) {
    Decimal number;
    if (decimal_read(&cell, true, &number)) {
        *value = decimal_value(number);
        return !span_size(cell);
    }
    bool negative = span_starts(cell, "-");
    Span word = {cell.at + (negative || span_starts(cell, "+")), cell.end};
    *value = span_is(word, "nan") ? NAN : negative ? -INFINITY : INFINITY;
    return SPAN_IS_ANY(word, "\xE2\x88\x9E", "inf", "infinity", "nan");
}

CellLevel cell_level(Span cell) {
    double value;
    if (!span_size(cell))
        return CELL_EMPTY;
    if (cell_number(cell, &value))
        return value == 0 ? CELL_LOW : value == 1 ? CELL_HIGH : CELL_NO_LEVEL;
    if (SPAN_IS_ANY(cell, "l", "low", "false"))
        return CELL_LOW;
    if (SPAN_IS_ANY(cell, "h", "high", "true"))
        return CELL_HIGH;
    return SPAN_IS_ANY(cell, "x", "z", "u") ? CELL_UNKNOWN : CELL_NO_LEVEL;
}

bool cell_bits(Span cell, unsigned radix, uint32_t *bits) {
    static const char digits[] = "0123456789abcdef";
    bool is_hex = span_starts(cell, "0x"), is_binary = radix != 16 && span_starts(cell, "0b");
    radix = is_hex ? 16 : is_binary ? 2 : radix;
    cell.at += is_hex || is_binary ? 2 : 0;
    uint64_t value = 0;
    for (const char *at = cell.at; at < cell.end; at++) {
        if (*at == ' ' && radix == 2) /* between groups of bits */
            continue;
        const char *digit = memchr(digits, tolower((unsigned char)*at), radix);
        if (!digit || (value = value * radix + (uint64_t)(digit - digits)) > UINT32_MAX)
            return false;
    }
    *bits = (uint32_t)value;
    return span_size(cell) > 0;
}
