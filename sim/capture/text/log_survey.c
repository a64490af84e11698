/* A log does not say how it is written. "64" may be hexadecimal or decimal, "0,01" a time or two
 * bytes, and either bit of a byte may have been sent first. So the first lines are read in each
 * style, and the one in which most of them make sense to a chip holds for the whole file. For
 * example, "64" and "192 6" are two commands in decimal, and none in hexadecimal. */
#include "sim/capture/text/log_survey.h"

#include <string.h>

#include "models/m5450/datasheet.h"
#include "models/pt6961/transfer.h"

enum {
    SURVEYED_LINES = 500,
    SURVEYED_TRANSFERS = 128, /* enough for numbered lines to reach three digits */
    MOST_FAULTS = 64,
    FEW_LINES = 8,
    FEWEST_RAM_BYTES = 12, /* six grids */
    LONG_ROW = 5, /* more numbers of a byte's size than a table of samples is apt to have */
};

/* A start bit, 35 more, and only zeros around them. */
static bool is_frame(const LogEntry *entry) {
    size_t first = entry->bits, last = 0;
    for (size_t bit = 0; bit < entry->bits; bit++)
        if (bit_of(entry->bytes[bit / 8], bit % 8)) {
            first = min_size(first, bit);
            last = bit;
        }
    return first + M5450_FRAME_CLOCKS <= entry->bits && last < first + M5450_FRAME_CLOCKS &&
           entry->bits < 2 * (size_t)M5450_FRAME_CLOCKS;
}

static void count_transfer(LogSurvey *survey, const LogEntry *entry) {
    size_t from, to;
    bool is_refresh = !survey->style.is_frames && log_find_refresh(entry, &from, &to);
    bool is_address = (entry->bytes[0] & 0xF0) == 0xC0 || is_refresh;
    bool is_sensible = survey->style.is_frames
                           ? is_frame(entry)
                           : is_refresh || transfer_is_sensible(entry->bytes, entry->count);
    survey->shortest =
        survey->transfers++ ? min_size(survey->shortest, entry->count) : entry->count;
    survey->longest = max_size(survey->longest, entry->count);
    survey->stamps[entry->stamp]++;
    survey->labelled += span_size(entry->label) > 0;
    survey->is_plainly_hex |= entry->is_plainly_hex;
    survey->is_padded |= entry->is_padded;
    survey->with_pairs += entry->has_pairs;
    survey->short_bytes += entry->short_bytes;
    survey->has_dates |= entry->from.is_date;
    survey->has_address |= is_address;
    survey->refreshes += is_refresh;
    survey->sensible += is_sensible;
    /* No boot message looks like one of these, so it shows how the transfers are labelled. */
    if (is_sensible && (is_address || survey->style.is_frames) && entry->count > 1) {
        survey->style.label = label_of("%.*s", SPAN_ARGS(entry->label));
        survey->style.knows_label = true;
        survey->writes++;
    }
}

static bool starts_as_row(Span line) {
    Decimal number;
    line = span_trim(line);
    return decimal_read(&line, true, &number) && !span_find(line, "->");
}

static LogSurvey survey_lines(const Source *source, LogStyle style) {
    LogSurvey survey = {style, .counts_up = true};
    LogParser parser = {.style = style};
    Error ignored;
    Span text = source_window(source), line;
    int last_first = -1;
    for (size_t lines = 0;
         lines < SURVEYED_LINES && survey.transfers < SURVEYED_TRANSFERS &&
         survey.faults < MOST_FAULTS && span_next_line(&text, source->ended, &line);
         lines++) {
        EntryKind kind = log_parse(&parser, line, &ignored);
        survey.faults += kind == ENTRY_FAULTY;
        survey.texts += kind == ENTRY_TEXT || kind == ENTRY_HEADING;
        survey.wraps += kind == ENTRY_WRAPPED;
        survey.has_rows |= starts_as_row(line);
        if (kind != ENTRY_TRANSFER)
            continue;
        int first = parser.entry.bytes[0];
        first = style.is_msb_first ? (int)reverse_bits((unsigned)first, 8) : first;
        survey.counts_up &=
            first > last_first && (style.radix != 16 || (first < 0xA0 && first % 16 < 10));
        last_first = first;
        count_transfer(&survey, &parser.entry);
    }
    survey.style.is_table = parser.table.delimiter;
    survey.has_unit = parser.has_unit;
    for (StampKind stamp = 0; stamp < STAMP_COUNT; stamp++)
        survey.stamp = survey.stamps[stamp] > survey.stamps[survey.stamp] ? stamp : survey.stamp;
    /* A spreadsheet writes 1.000 as 1. */
    if (survey.stamp == STAMP_NUMBER && survey.stamps[STAMP_TIME] && !survey.has_dates)
        survey.stamp = STAMP_TIME;
    return survey;
}

/* A first look finds how the transfers are labelled, so that the next can leave out other lines.
 * Small numbers at the start of a line look like bytes, so it takes the other lines to tell. */
static LogSurvey survey_style(const Source *source, LogStyle style) {
    LogSurvey plain = survey_lines(source, style);
    style = plain.style;
    style.knows_label |= 2 * plain.labelled <= plain.transfers;
    if (style.is_table || plain.labelled || plain.faults)
        plain = survey_lines(source, style);
    plain.style = style;
    bool has_numbers = plain.stamps[STAMP_NUMBER] || (plain.stamps[STAMP_TIME] && !plain.has_dates);
    if (style.is_table || plain.stamps[STAMP_NONE] == 0 ||
        !(has_numbers || (plain.counts_up && plain.transfers > 2 && plain.shortest > 1)))
        return plain;
    style.is_numbered = true;
    LogSurvey numbered = survey_lines(source, style);
    bool is_better = !numbered.stamps[STAMP_NONE] && numbered.faults <= plain.faults &&
                     (numbered.sensible >= plain.sensible || !plain.wraps);
    return is_better ? numbered : plain;
}

static bool makes_sense(const LogSurvey *survey) {
    return 2 * survey->sensible > survey->transfers && survey->transfers >= survey->faults;
}

/* Columns of 0 and 1 are mode commands in any radix, so it takes an address to leave hexadecimal.
 * Long strings of bits can only be frames, even if they are not whole. */
static bool beats(const LogSurvey *survey, const LogSurvey *best) {
    const LogStyle *style = &survey->style;
    if (style->radix == RADIX_BITS && !makes_sense(best) && survey->shortest >= LONG_ROW &&
        survey->with_pairs > survey->faults &&
        survey->shortest * 8 < 2 * (size_t)M5450_FRAME_CLOCKS)
        return true;
    if (style->radix == 10 && log_survey_is_ram(survey) && !makes_sense(best) &&
        !log_survey_is_ram(best))
        return survey->with_pairs > survey->faults && !survey->counts_up;
    if (makes_sense(survey) && style->radix != 16 && survey->writes && !best->writes)
        return true;
    return makes_sense(survey) &&
           (survey->sensible + survey->wraps > best->sensible + best->wraps) &&
           (style->radix == 16 || style->is_frames || survey->has_address);
}

/* A time, and then a few cells that are each 0 or 1. */
static bool is_row_of_levels(Span line) {
    line = span_trim(line);
    size_t levels = 0;
    for (; span_size(line) > 2 && (line.end[-1] == '0' || line.end[-1] == '1') &&
           strchr(",;\t ", line.end[-2]);
         line.end -= 2)
        levels++;
    Decimal time;
    return levels > 1 && levels < M5450_FRAME_CLOCKS - 2 && decimal_read(&line, true, &time) &&
           !span_size(line);
}

/* Every CSV comes by here, and trying each style would take longer than reading a small one. */
static bool is_table_of_levels(const Source *source) {
    Span text = source_window(source), line;
    size_t rows = 0;
    for (size_t lines = 0;
         lines < SURVEYED_TRANSFERS && span_next_line(&text, source->ended, &line); lines++)
        rows += is_row_of_levels(line);
    return rows + FEW_LINES > SURVEYED_TRANSFERS;
}

LogSurvey log_survey(const Source *source) {
    /* The likelier come first, and win a tie. */
    static const LogStyle styles[] = {{.radix = 16},
                                      {.radix = 16, .is_msb_first = true},
                                      {.radix = 10},
                                      {.radix = 10, .is_msb_first = true},
                                      {.radix = 2},
                                      {.radix = 2, .is_msb_first = true},
                                      {.radix = 16, .is_frames = true, .is_msb_first = true},
                                      {.radix = 16, .is_frames = true},
                                      {.radix = 2, .is_frames = true, .is_msb_first = true},
                                      {.radix = 2, .is_frames = true},
                                      {.radix = RADIX_BITS, .is_frames = true},
                                      {.radix = 10, .is_frames = true, .is_msb_first = true},
                                      {.radix = 10, .is_frames = true}};
    LogSurvey best = survey_style(source, styles[0]);
    if (is_table_of_levels(source))
        return best;
    for (size_t i = 1; i < 2 * COUNT_OF(styles); i++) {
        LogStyle style = styles[i % COUNT_OF(styles)];
        style.has_decimal_commas = i >= COUNT_OF(styles);
        LogSurvey survey = survey_style(source, style);
        if (beats(&survey, &best))
            best = survey;
        else if (style.radix == best.style.radix && style.is_frames == best.style.is_frames &&
                 style.is_msb_first != best.style.is_msb_first)
            best.is_tied |= survey.sensible == best.sensible;
    }
    return best;
}

bool log_survey_is_ram(const LogSurvey *survey) {
    return !makes_sense(survey) && !survey->style.is_table && survey->shortest == survey->longest &&
           survey->shortest >= FEWEST_RAM_BYTES && survey->longest <= PT6961_MAX_RAM;
}

/* Hexadecimal has letters and leading zeros, which a table of samples lacks. */
static bool is_hex_log(const LogSurvey *survey, bool has_rate) {
    bool is_ragged = survey->shortest < survey->longest, has_sense = makes_sense(survey);
    if (2 * survey->with_pairs < survey->transfers)
        return false;
    if (!survey->short_bytes && survey->shortest >= LONG_ROW &&
        (survey->is_padded || survey->is_plainly_hex))
        return true;
    bool could_be_samples = survey->has_rows && survey->labelled < survey->transfers &&
                            (has_rate || survey->texts || survey->stamp != STAMP_NONE);
    if (!could_be_samples)
        return has_sense || (survey->is_plainly_hex && survey->transfers > survey->texts + 1);
    return has_sense + survey->is_plainly_hex + is_ragged >= (survey->short_bytes ? 3 : 2);
}

bool log_survey_is_log(const LogSurvey *survey, bool has_rate) {
    const LogStyle *style = &survey->style;
    if (style->is_table || survey->transfers < survey->faults || !survey->transfers)
        return style->is_table;
    if (style->radix == 16)
        return is_hex_log(survey, has_rate);
    if (style->is_frames)
        return !has_rate && (style->radix != 10 || !survey->stamp);
    if (makes_sense(survey) && (survey->shortest < survey->longest || survey->longest >= LONG_ROW))
        return true;
    return !has_rate && !survey->stamp && (makes_sense(survey) || !survey->texts);
}

bool log_survey_is_open(const LogSurvey *survey) {
    if (!survey->transfers)
        return !survey->has_rows && survey->texts + survey->faults < FEW_LINES;
    /* In decimal, the commands before the first address make no sense yet. */
    return !survey->faults && survey->transfers < FEW_LINES &&
           (survey->sensible == survey->transfers || (survey->longest == 1 && !survey->stamp)) &&
           (survey->with_pairs || (survey->stamp == STAMP_NONE && survey->transfers == 1));
}
