/* Value change dumps (IEEE 1364, section 18), as simulators and analyzers really write them. */
#include <stdlib.h>

#include "base/span.h"
#include "sim/capture/digits.h"
#include "sim/capture/text/vcd_header.h"

/* The last time that was read the slow way. Most differ from it only in their last eight digits. */
typedef struct {
    size_t head_size, low_digits;
    uint64_t head, head_mask;
    int64_t head_ticks; /* with time zero's */
} VcdTimeForm;

typedef struct {
    VcdHeader header;
    Step step; /* the instant being read */
    bool timed, in_comment;
    VcdTimeForm form;
    int64_t zero_ps, zero_tick;
    int64_t tick_ps, last_tick; /* both 0 unless a tick and time zero are whole numbers */
    int64_t short_ids[256];     /* the lines of a one-character identifier, or -1 */
} Vcd;

/* What a word, or a value and its identifier, came to. */
typedef enum { WORD_TAKEN, WORD_INCOMPLETE, WORD_BAD } WordResult;

static bool time_of_ticks(const Vcd *vcd, Decimal ticks, int64_t *t_ps) {
    for (; llabs(ticks.digits) > INT64_MAX / vcd->header.timescale.digits; ticks.exponent++)
        ticks.digits /= 10;
    ticks.digits *= vcd->header.timescale.digits;
    if (!decimal_scaled(ticks, vcd->header.timescale.exponent, t_ps))
        return false;
    *t_ps += vcd->zero_ps;
    return llabs(*t_ps) <= TIME_LIMIT_PS;
}

/* Ticks that are longer than the stated samples have rounded them. */
static void notice_coarse_ticks(Resolution *resolution, int64_t tick_ps) {
    if (!period_is_set(resolution->period) || resolution->rounding_ps ||
        (double)tick_ps <= fmax(period_ps(resolution->period), PS_PER_NS))
        return;
    resolution_round(resolution, min_i64(tick_ps, PS_PER_S));
}

static bool open_vcd(Capture *capture, Error *error) {
    Vcd *vcd = capture->state;
    int64_t tick_ps = 0;
    if (!vcd_read_header(capture, error))
        return false;
    if (!time_of_ticks(vcd, vcd->header.zero, &vcd->step.t_ps))
        return fail(error, "$timezero is beyond the limit of 46 days");
    vcd->zero_ps = vcd->step.t_ps;
    if (vcd->header.timescale.exponent >= 0 && decimal_scaled(vcd->header.timescale, 0, &tick_ps) &&
        vcd->zero_ps % tick_ps == 0) {
        vcd->tick_ps = tick_ps;
        vcd->zero_tick = vcd->zero_ps / tick_ps;
        vcd->last_tick = TIME_LIMIT_PS / tick_ps;
    }
    notice_coarse_ticks(&capture->resolution, tick_ps);
    return true;
}

static bool select_vcd(Capture *capture, Error *error) {
    (void)error;
    Vcd *vcd = capture->state;
    for (size_t line = 0; line < capture->line_count; line++) {
        const Channel *channel = capture_line_channel(capture, line);
        if (channel)
            vcd->header.signals.items[channel->signal].lines |= 1U << line;
    }
    for (unsigned code = 0; code < COUNT_OF(vcd->short_ids); code++) {
        char id = (char)code;
        const VcdSignal *signal = vcd_find(&vcd->header.signals, (Span){&id, &id + 1});
        bool plain = signal && !capture->counting;
        for (uint32_t rest = plain ? signal->lines : 0; rest; rest &= rest - 1)
            plain = plain && capture->lines[lowest_bit(rest)].bit == 0;
        vcd->short_ids[code] = plain ? (int64_t)signal->lines : -1;
    }
    vcd->step.marks = capture->watched;
    return true;
}

static bool is_high(char state) {
    return state == '1' || state == 'h' || state == 'H';
}

static bool is_known(char state) {
    return is_high(state) || state == '0' || state == 'l' || state == 'L';
}

/* Verilog's four states, and VHDL's nine. */
static bool is_state(char state) {
    return is_known(state) || (state && strchr("xXzZuUwW-", state));
}

static void settle_stats(VcdSignal *signal) {
    if (signal->settled && (signal->value != signal->settled_value || signal->is_event))
        stats_add_edge(&signal->stats, signal->assigned_ps);
    signal->settled = signal->assigned;
    signal->settled_value = signal->value;
}

/* Values are compared by a hash, to which leading zeros add nothing. */
static void count_value(VcdSignal *signal, Span value, bool is_bits, int64_t t_ps) {
    if (t_ps != signal->assigned_ps)
        settle_stats(signal);
    signal->assigned = true;
    signal->assigned_ps = t_ps;
    signal->value = 0;
    for (; value.at < value.end; value.at++)
        signal->value = signal->value * 0x9E3779B97F4A7C15U +
                        (is_bits ? is_high(*value.at) : (unsigned char)*value.at);
}

/* A short vector is filled from the left with zeros, or with its first state if that is unknown. */
static void set_lines(Capture *capture, uint32_t lines, Span value) {
    Step *step = &((Vcd *)capture->state)->step;
    for (; lines; lines &= lines - 1) {
        uint32_t mask = lines & -lines;
        size_t bit = capture->lines[lowest_bit(lines)].bit;
        bool given = bit < span_size(value);
        const char *state = given ? value.end - 1 - bit : value.at;
        step->levels = (step->levels & ~mask) | (given && is_high(*state) ? mask : 0);
        step->marks = (step->marks & ~mask) | (is_known(*state) ? 0 : mask);
    }
}

static bool assign(Capture *capture, Span value, bool is_bits, Span id, Error *error) {
    Vcd *vcd = capture->state;
    for (const char *at = value.at; is_bits && at < value.end; at++)
        if (!is_state(*at))
            return fail(error, "\"%.*s\" is not a binary value", SPAN_ARGS(value));
    VcdSignal *signal = vcd_find(&vcd->header.signals, id);
    if (!signal)
        return fail(error, "no $var has the identifier \"%.*s\"", SPAN_ARGS(id));
    /* A variable of no width has an empty value. */
    if (signal->lines && (!is_bits || !span_size(value)))
        return fail(error, "the value of \"%.*s\" is not binary", SPAN_ARGS(id));
    vcd->timed = true; /* values before any time are at 0 */
    if (capture->counting)
        count_value(signal, value, is_bits, vcd->step.t_ps);
    if (is_bits)
        set_lines(capture, signal->lines, value);
    return true;
}

/* With no low digits, unless it is a plain number of up to 16. */
static VcdTimeForm form_of(Span digits, int64_t zero_tick) {
    size_t size = span_size(digits), head_size = size - min_size(size, 8);
    uint64_t head_value = 0;
    if (head_size > 8 || (head_size && !read_digits(digits.at, head_size, &head_value)))
        return (VcdTimeForm){0};
    uint64_t mask = head_size ? UINT64_MAX >> (64 - 8 * head_size) : 0;
    return (VcdTimeForm){head_size, size - head_size, load_u64(digits.at) & mask, mask,
                         (int64_t)head_value * 100000000 + zero_tick};
}

static bool set_time(Capture *capture, Batch *batch, Span word, Error *error) {
    Vcd *vcd = capture->state;
    Span text = {word.at + 1, word.end};
    Decimal ticks;
    int64_t t_ps;
    if (!decimal_read(&text, false, &ticks) || span_size(text))
        return fail(error, "\"%.*s\" is not a time", SPAN_ARGS(word));
    if (!time_of_ticks(vcd, ticks, &t_ps))
        return capture_fail_range(error);
    if (vcd->timed && t_ps < vcd->step.t_ps)
        return capture_fail_order(vcd->step.t_ps, t_ps, error);
    if (vcd->timed && t_ps > vcd->step.t_ps)
        capture_emit(capture, batch, vcd->step);
    vcd->timed = true;
    vcd->step.t_ps = t_ps;
    vcd->form = form_of((Span){word.at + 1, word.end}, vcd->zero_tick);
    return true;
}

/* sigrok-cli prints what a VCD has no place for in its midst: analog samples, such as
 * "A0: 1.2 V DC", changes of the settings, and where a frame begins and ends. */
static bool is_sigroks_remark(const Vcd *vcd, Span word) {
    return !is_known(*word.at) && ((vcd->header.from_sigrok && word.end[-1] == ':') ||
                                   ((*word.at == 'F' || *word.at == 'M') &&
                                    SPAN_IS_ANY(word, "FRAME-BEGIN", "FRAME-END", "META")));
}

static WordResult skip_line(const char **at, const char *end) {
    const char *line_end = memchr(*at, '\n', (size_t)(end - *at));
    *at = line_end ? line_end : *at;
    return line_end ? WORD_TAKEN : WORD_INCOMPLETE;
}

static void take_keyword(Vcd *vcd, Span word) {
    /* The changes inside $dumpvars and its kin are read like any others. */
    vcd->in_comment = !span_starts(word, "$dump") && !span_is(word, "$end");
}

/* `segsim wave` corrects there, in a single line, what its header said of the times. */
static WordResult take_own_comment(Capture *capture, const char *at, const char *end) {
    const char *line_end = memchr(at, '\n', (size_t)(end - at));
    if (!line_end)
        return WORD_INCOMPLETE;
    vcd_read_comment(capture, (Span){at, line_end});
    return WORD_TAKEN;
}

static WordResult take_word(Capture *capture, Batch *batch, const char **at, const char *end,
                            Error *error) {
    Vcd *vcd = capture->state;
    Span word = vcd_word(at, end);
    bool ok = true;
    if (!span_size(word))
        return WORD_INCOMPLETE;
    Span rest = {word.at + 1, word.end};
    if (vcd->in_comment) {
        vcd->in_comment = !span_is(word, "$end");
    } else if (*word.at == '#') {
        ok = set_time(capture, batch, word, error);
    } else if (*word.at == '$') {
        if (capture->is_from_segsim && span_is(word, "$comment") &&
            take_own_comment(capture, *at, end) == WORD_INCOMPLETE)
            return WORD_INCOMPLETE;
        take_keyword(vcd, word);
    } else if (is_sigroks_remark(vcd, word)) {
        return skip_line(at, end);
    } else if (is_state(*word.at) && span_size(rest)) {
        ok = assign(capture, (Span){word.at, rest.at}, true, rest, error);
    } else if (is_state(*word.at) || (*word.at && strchr("bBrRsS", *word.at))) {
        Span id = vcd_word(at, end);
        if (!span_size(id))
            return WORD_INCOMPLETE;
        bool scalar = is_state(*word.at);
        ok = assign(capture, scalar ? word : rest, scalar || (*word.at | 0x20) == 'b', id, error);
    } else {
        ok = fail(error, "expected a time or a value, not \"%.*s\"", SPAN_ARGS(word));
    }
    return ok ? WORD_TAKEN : WORD_BAD;
}

static inline bool read_plain_time(const VcdTimeForm *form, const char *at, int64_t *ticks) {
    const char *low = at + 1 + form->head_size;
    uint64_t low_ticks;
    bool fits = read_digits(low, form->low_digits, &low_ticks) &&
                (load_u64(at + 1) & form->head_mask) == form->head;
    *ticks = (int64_t)low_ticks + form->head_ticks;
    return fits && vcd_is_space(low[form->low_digits]);
}

/* Nearly all of a capture is "#1234" and "1!". This takes those, and stops at anything else. The
 * window's padding is no space, so it never reads a word that is cut off. Inlined, it would run
 * out of registers. */
__attribute__((noinline)) static const char *take_plain_words(Capture *capture, Batch *batch,
                                                              const char *at) {
    Vcd *vcd = capture->state;
    const VcdTimeForm form = vcd->form;
    const uint32_t watched = capture->watched, marks = vcd->step.marks;
    /* A line that is x or z is left to the slow way, as is an identifier of -1. */
    const uint64_t refused = marks | UINT64_C(1) << 63;
    Step *out = &batch->steps[batch->count], *const full = &batch->steps[BATCH_STEPS - 1];
    uint32_t levels = vcd->step.levels, given = capture->last.levels;
    int64_t t_ps = vcd->step.t_ps;
    for (int64_t ticks; out < full;) {
        if (*at == '#') {
            if (!read_plain_time(&form, at, &ticks) || ticks > vcd->last_tick ||
                ticks * vcd->tick_ps <= t_ps)
                break;
            *out = (Step){t_ps, levels, marks};
            out += ((levels ^ given) & watched) != 0;
            given = levels;
            t_ps = ticks * vcd->tick_ps;
            at += form.head_size + form.low_digits + 2;
        }
        if ((*at | 1) == '1') {
            uint64_t lines = (uint64_t)vcd->short_ids[(unsigned char)at[1]];
            if (lines & refused || !vcd_is_space(at[2]))
                break;
            levels ^= (levels ^ -(uint32_t)(*at & 1)) & (uint32_t)lines;
            at += 3;
        } else if (vcd_is_space(*at)) {
            at++;
        } else if (*at != '#') {
            break;
        }
    }
    if (out > &batch->steps[batch->count])
        capture->last = out[-1];
    batch->count = (size_t)(out - batch->steps);
    vcd->step = (Step){t_ps, levels, marks};
    return at;
}

static bool can_take_plain_words(const Capture *capture) {
    const Vcd *vcd = capture->state;
    return capture->started && !vcd->in_comment && vcd->tick_ps && vcd->form.low_digits &&
           vcd->step.marks == capture->last.marks;
}

/* Takes the words that are known to be whole. */
static WordResult take_window(Capture *capture, Batch *batch, Error *error) {
    Source *source = capture->source;
    const char *end = source->end, *at = source->at;
    while (end > at && !vcd_is_space(end[-1]))
        end--;
    WordResult result = WORD_TAKEN;
    while (result == WORD_TAKEN && batch_has_room(batch, 2)) {
        if (can_take_plain_words(capture))
            at = take_plain_words(capture, batch, at);
        while (at < end && vcd_is_space(*at))
            at++;
        source->at += at - source->at;
        result = take_word(capture, batch, &at, end, error);
    }
    if (result == WORD_TAKEN)
        source->at += at - source->at;
    if (result == WORD_BAD)
        error_prefix(error, "line %lld", (long long)source_line(source, source->at));
    return result;
}

/* With no space after it, the last word may be whole or cut. It is taken if it makes sense, and
 * cannot be the start of a longer identifier. */
static void take_last_word(Capture *capture, Batch *batch) {
    Vcd *vcd = capture->state;
    Source *source = capture->source;
    Span rest = span_trim(source_window(source));
    const char *id = span_find_last(rest, ' ');
    bool is_value = span_size(rest) && *rest.at != '#' && *rest.at != '$';
    bool doubtful =
        is_value && (size_t)(rest.end - (id ? id : rest.at) - 1) < vcd->header.signals.longest_id;
    Error ignored;
    bool whole =
        !span_size(rest) || (!doubtful && !source->stopped && !source->cut_short &&
                             take_word(capture, batch, &rest.at, rest.end, &ignored) == WORD_TAKEN);
    if (vcd->timed || capture->counting) /* declarations alone are worth listing */
        capture_emit(capture, batch, vcd->step);
    capture->now_ps = vcd->step.t_ps;
    capture_end_text(capture, whole && !vcd->in_comment);
}

static bool read_vcd(Capture *capture, Batch *batch, Error *error) {
    Vcd *vcd = capture->state;
    WordResult result = take_window(capture, batch, error);
    capture->now_ps = vcd->step.t_ps;
    if (result == WORD_BAD)
        return false;
    if (result == WORD_TAKEN || batch->count)
        return true;
    if (capture->source->ended) {
        take_last_word(capture, batch);
        return true;
    }
    Fill fill = source_fill(capture->source, error);
    /* An instant ends at the next time, but a live source may be a long while sending that. */
    bool has_values = capture->started || vcd->step.marks != capture->watched;
    if (fill == FILL_IDLE && has_values && !source_available(capture->source))
        capture_emit(capture, batch, vcd->step);
    return fill != FILL_FAILED;
}

static void take_vcd_stats(Capture *capture, ChannelStats *stats) {
    Vcd *vcd = capture->state;
    for (size_t i = 0; i < vcd->header.signals.count; i++)
        settle_stats(&vcd->header.signals.items[i]);
    for (size_t i = 0; i < capture->channel_count; i++)
        stats[i] = vcd->header.signals.items[capture->channels[i].signal].stats;
}

static bool is_vcd(const Capture *capture) {
    Span text = span_trim(span_head(source_window(capture->source), 4096));
    /* A log may write its bytes as "$C0". */
    return (span_starts(text, "$") && (span_size(text) < 4 || text.at[3] >= 'a')) ||
           SPAN_HOLDS_ANY(text, "$timescale", "$scope ", "$var ", "$enddefinitions");
}

const Reader VCD_READER = {.name = "vcd",
                           .input = READS_TEXT,
                           .recognises = is_vcd,
                           .state_size = sizeof(Vcd),
                           .open = open_vcd,
                           .select = select_vcd,
                           .read = read_vcd,
                           .close = vcd_release,
                           .take_stats = take_vcd_stats,
                           .is_exact = true};
