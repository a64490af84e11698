/* The fast way through rows such as "0.001234567,1,0,1". A row that differs from the mould in
 * anything but its levels and the low digits of its time goes the slow way, and is the next mould.
 */
#include <stdlib.h>

#include "sim/capture/digits.h"
#include "sim/capture/text/csv.h"

enum { NANOSECOND_PLACES = 9, SHORT_WORDS = 3, SHORT_LINES = 3 };

static size_t count_digits(const char *at) {
    return strspn(at, "0123456789");
}

/* The last eight or fewer of `count` digits, whose last stands for 10^`shift` ps. */
static DigitField field_of(const char *line, const char *end, size_t count, int shift) {
    count = min_size(count, 8);
    return (DigitField){.offset = (size_t)(end - line) - count,
                        .count = count,
                        .unit_ps = (uint64_t)power_of_ten(shift),
                        .divisor = (uint64_t)power_of_ten(-shift)};
}

static inline bool read_field(const DigitField *field, const char *row, uint64_t *ps) {
    uint64_t value;
    bool ok = read_digits(row + field->offset, field->count, &value);
    *ps =
        field->divisor > 1 ? (value + field->divisor / 2) / field->divisor : value * field->unit_ps;
    return ok;
}

/* Seconds change so seldom that only their decimals need a field. */
static bool find_fields(const Csv *csv, const char *line, Mould *mould) {
    Span cell = csv->row.cells[csv->time_column];
    CellTime time;
    if (csv->time_kind != TIME_IN_UNITS || !cell_time(cell, &time) || time.has_unit != time.is_date)
        return false;
    const char *whole =
        time.is_date ? strchr(cell.at, ':') + strlen(":59:") : cell.at + (*cell.at == '-');
    const char *point = whole + count_digits(whole),
               *decimals = point + (point < cell.end && (*point == '.' || *point == ','));
    size_t places = decimals > point ? count_digits(decimals) : 0;
    int shift = time.is_date ? time.shift : csv->shift;
    size_t coarse_places = shift == 12 ? min_size(places, NANOSECOND_PLACES) : 0;
    mould->sign = *cell.at == '-' ? -1 : 1;
    mould->coarse =
        coarse_places
            ? field_of(line, decimals + coarse_places, coarse_places, shift - (int)coarse_places)
            : field_of(line, point, min_size((size_t)(point - whole), (size_t)(17 - shift)), shift);
    mould->fine = field_of(line, decimals + places, places - coarse_places,
                           shift - (int)min_size(places, 17));
    return point > whole && shift >= 0 && places - coarse_places <= 8 &&
           (time.is_date || decimals + places == cell.end);
}

static inline bool read_fields(const Mould *mould, const char *row, bool has_fine, int64_t *t_ps) {
    uint64_t coarse, fine_ps = 0;
    bool ok = read_digits(row + mould->coarse.offset, mould->coarse.count, &coarse) &&
              (!has_fine || read_field(&mould->fine, row, &fine_ps));
    *t_ps = (int64_t)((uint64_t)mould->base_ps +
                      (uint64_t)mould->sign * (coarse * mould->coarse.unit_ps + fine_ps));
    return ok;
}

static bool learn_time(Csv *csv, const char *line) {
    Mould *mould = &csv->mould;
    int64_t fields_ps;
    mould->coarse = mould->fine = (DigitField){0};
    mould->base_ps = 0;
    if (csv->time_kind == TIME_BY_ROW)
        return true;
    if (!find_fields(csv, line, mould) || !read_fields(mould, line, mould->fine.count, &fields_ps))
        return false;
    mould->base_ps = csv->step.t_ps - fields_ps;
    return llabs(mould->base_ps) < TIME_LIMIT_PS / 2;
}

static bool is_bit(Span cell) {
    return span_size(cell) == 1 && (*cell.at | 1) == '1';
}

static bool learn_lines(const Capture *capture, Mould *mould, const char *line) {
    const Csv *csv = capture->state;
    for (uint32_t rest = capture->watched; rest; rest &= rest - 1) {
        const Channel *channel = capture_line_channel(capture, lowest_bit(rest));
        if (channel->kind != CHANNEL_LOGIC || !is_bit(csv->row.cells[channel->signal]))
            return false;
        mould->offsets[lowest_bit(rest)] = (uint8_t)(csv->row.cells[channel->signal].at - line);
    }
    return true;
}

void csv_learn_mould(Capture *capture, const char *line, const char *next) {
    Csv *csv = capture->state;
    Mould *mould = &csv->mould;
    memset(mould->offsets, 0, sizeof mould->offsets);
    mould->size = (size_t)(next - line);
    mould->valid = next[-1] == '\n' && mould->size <= sizeof mould->bytes && !csv->step.marks &&
                   learn_time(csv, line) && learn_lines(capture, mould, line);
    if (!mould->valid)
        return;
    memcpy(mould->bytes, line, mould->size);
    memset(mould->fixed_bits, 0, sizeof mould->fixed_bits);
    memset(mould->fixed_bits, 0xFF, mould->size);
    for (size_t column = 0; column < csv->columns; column++)
        if (is_bit(csv->row.cells[column]))
            mould->fixed_bits[csv->row.cells[column].at - line] = 0xFE;
    memset(mould->fixed_bits + mould->coarse.offset, 0, mould->coarse.count);
    memset(mould->fixed_bits + mould->fine.offset, 0, mould->fine.count);
}

static inline bool fits(const Mould *mould, const char *row, size_t words) {
    uint64_t differs = 0;
    for (size_t at = 0; at < 8 * words; at += 8)
        differs |=
            (load_u64(row + at) ^ load_u64(mould->bytes + at)) & load_u64(mould->fixed_bits + at);
    return !differs;
}

/* Compiled twice: with `is_short`, for three pins and times to the nanosecond, its inner loops
 * unroll. */
static inline __attribute__((always_inline)) const char *
take_rows(Capture *capture, Batch *batch, const char *at, size_t rows, bool is_short) {
    Csv *csv = capture->state;
    const Mould mould = csv->mould;
    const uint32_t watched = capture->watched;
    const size_t words = is_short ? SHORT_WORDS : (mould.size + 7) / 8;
    const size_t lines = is_short ? SHORT_LINES : 32 - (size_t)__builtin_clz(watched | 1);
    const char *const first = at, *const end = at + rows * mould.size;
    int64_t last_ps = csv->step.t_ps;
    uint32_t last_levels = csv->step.levels & watched;
    Step *out = &batch->steps[batch->count];
    for (uint64_t row = csv->row_count; at < end; at += mould.size) {
        int64_t t_ps;
        if (!is_short && !mould.coarse.count)
            t_ps = period_time_ps(capture->resolution.period, row++);
        else if (!read_fields(&mould, at, !is_short && mould.fine.count, &t_ps))
            break;
        if (t_ps < last_ps || !fits(&mould, at, words))
            break;
        uint32_t levels = 0;
        for (size_t line = lines; line-- > 0;)
            levels = 2 * levels + (at[mould.offsets[line]] & 1);
        levels &= watched;
        *out = (Step){t_ps, levels, 0};
        out += levels != last_levels;
        last_levels = levels;
        last_ps = t_ps;
    }
    if (out > &batch->steps[batch->count])
        capture->last = out[-1];
    batch->count = (size_t)(out - batch->steps);
    csv->step = (Step){last_ps, last_levels, 0};
    csv->row_count += (size_t)(at - first) / mould.size;
    return at;
}

const char *csv_take_moulded(Capture *capture, Batch *batch, const char *at, const char *end) {
    const Csv *csv = capture->state;
    const Mould *mould = &csv->mould;
    size_t rows = min_size((size_t)(end - at) / mould->size, BATCH_STEPS - batch->count);
    if (!mould->coarse.count &&
        csv->row_count + rows > period_last_index(capture->resolution.period))
        return at;
    if (mould->coarse.count && !mould->fine.count && mould->size <= (size_t)8 * SHORT_WORDS &&
        capture->watched < 1U << SHORT_LINES)
        return take_rows(capture, batch, at, rows, true);
    return take_rows(capture, batch, at, rows, false);
}
