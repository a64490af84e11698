/* The fast way through rows such as "0.001234567,1,0,1". */
#include "sim/capture/digits.h"
#include "sim/capture/text/csv.h"

static size_t count_digits(const char *at) {
    return strspn(at, "0123456789");
}

static bool learn_time(Csv *csv, const char *line) {
    Mould *mould = &csv->mould;
    mould->whole_digits = mould->decimals = 0;
    if (csv->time_kind == TIME_BY_ROW)
        return true;
    mould->whole_digits = count_digits(line);
    if (csv->time_kind != TIME_IN_UNITS || csv->time_column != 0 || csv->shift < 0 ||
        line[mould->whole_digits] != '.')
        return false;
    mould->decimals = count_digits(line + mould->whole_digits + 1);
    int spare = csv->shift - (int)mould->decimals;
    mould->whole_ps = (uint64_t)power_of_ten(csv->shift);
    mould->decimal_ps = (uint64_t)power_of_ten(spare);
    mould->decimal_divisor = mould->decimals <= 16 ? (uint64_t)power_of_ten(-spare) : 0;
    /* With 18 digits of picoseconds, no time is out of range. */
    return mould->whole_digits && mould->whole_digits <= 16 &&
           (int)mould->whole_digits + csv->shift <= 18 && mould->decimals &&
           mould->decimals <= 16 &&
           line + mould->whole_digits + 1 + mould->decimals == csv->row.cells[0].end;
}

static bool is_bit(Span cell) {
    return span_size(cell) == 1 && (*cell.at | 1) == '1';
}

void csv_learn_mould(Capture *capture, const char *line, const char *next) {
    Csv *csv = capture->state;
    Mould *mould = &csv->mould;
    mould->valid = false;
    if (next[-1] != '\n' || csv->step.marks || !learn_time(csv, line))
        return;
    const char *tail = mould->decimals ? csv->row.cells[0].end : line;
    uint8_t bytes[8 * MOULD_WORDS] = {0}, fixed[8 * MOULD_WORDS] = {0};
    mould->tail_size = (size_t)(next - tail);
    if (mould->tail_size > sizeof bytes)
        return;
    memcpy(bytes, tail, mould->tail_size);
    memset(fixed, 0xFF, mould->tail_size);
    for (size_t column = mould->decimals > 0; column < csv->columns; column++)
        if (is_bit(csv->row.cells[column]))
            fixed[csv->row.cells[column].at - tail] = 0xFE;
    for (size_t i = 0; i < capture->line_count; i++) {
        const Channel *channel = capture_line_channel(capture, i);
        if (channel && (channel->kind != CHANNEL_LOGIC || !is_bit(csv->row.cells[channel->signal])))
            return;
        mould->offsets[i] = (uint8_t)(channel ? csv->row.cells[channel->signal].at - tail : 0);
    }
    for (size_t word = 0; word < MOULD_WORDS; word++) {
        mould->tail[word] = load_u64(bytes + 8 * word);
        mould->fixed_bits[word] = load_u64(fixed + 8 * word);
    }
    mould->valid = true;
}

static inline bool read_time(const Mould *mould, const char *at, int64_t *t_ps) {
    uint64_t whole, decimals;
    bool ok = read_digits(at, mould->whole_digits, &whole) && at[mould->whole_digits] == '.' &&
              read_digits(at + mould->whole_digits + 1, mould->decimals, &decimals);
    if (ok && mould->decimal_divisor > 1)
        decimals = (decimals + mould->decimal_divisor / 2) / mould->decimal_divisor;
    *t_ps = ok ? (int64_t)(whole * mould->whole_ps + decimals * mould->decimal_ps) : 0;
    return ok;
}

static inline bool tail_fits(const Mould *mould, const char *tail) {
    uint64_t differs = 0;
    for (size_t word = 0; 8 * word < mould->tail_size; word++)
        differs |= (load_u64(tail + 8 * word) ^ mould->tail[word]) & mould->fixed_bits[word];
    return !differs;
}

const char *csv_take_moulded(Capture *capture, Batch *batch, const char *at, const char *end) {
    Csv *csv = capture->state;
    const Mould mould = csv->mould;
    const size_t time_size = mould.decimals ? mould.whole_digits + 1 + mould.decimals : 0;
    const size_t row_size = time_size + mould.tail_size;
    const uint32_t watched = capture->watched;
    const size_t lines = watched ? 32 - (size_t)__builtin_clz(watched) : 0;
    size_t rows = min_size((size_t)(end - at) / row_size, BATCH_STEPS - batch->count);
    if (!time_size && csv->row_count + rows > period_last_index(capture->resolution.period))
        return at;
    Step step = csv->step, *out = &batch->steps[batch->count];
    uint64_t row = csv->row_count;
    for (; rows; rows--, at += row_size, row++) {
        int64_t t_ps = time_size ? 0 : period_time_ps(capture->resolution.period, row);
        if ((time_size && !read_time(&mould, at, &t_ps)) || t_ps < step.t_ps ||
            !tail_fits(&mould, at + time_size))
            break;
        uint32_t levels = 0;
        for (size_t line = lines; line-- > 0;)
            levels = 2 * levels + (at[time_size + mould.offsets[line]] & 1);
        levels &= watched;
        *out = (Step){t_ps, levels, 0};
        out += levels != (step.levels & watched);
        step = (Step){t_ps, levels, 0};
    }
    if (out > &batch->steps[batch->count])
        capture->last = out[-1];
    batch->count = (size_t)(out - batch->steps);
    csv->step = step;
    csv->row_count = row;
    return at;
}
