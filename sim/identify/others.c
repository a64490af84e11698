#include "sim/identify/others.h"

#include "sim/identify/ranking.h"

enum { LONGEST_WORD = 29, PS2_WORD = 11, FEWEST_WORDS = 4, LONG_RUN = 256, BUS_WIDTH = 4 };
enum { PICTURE_TICKS = 4 * 36 }; /* an M5450's frames for one, two or four banks */

#define MOST_BITS 13.0 /* clear traffic wins over any name */

/* Data moves under a high clock only to start and to stop. In between are nine clocks a byte, and
 * one that leads up to the end. The lines are taken as captured, whatever is inverted. */
static bool is_i2c(const Clock *clock, int data) {
    const Step *steps = clock->evidence->steps;
    const uint32_t scl = line_bit(clock->line), sda = line_bit(data);
    size_t rises = 0, messages = 0, whole = 0;
    bool started = false, stopped = false;
    for (size_t i = 1; i < clock->step_count; i++) {
        uint32_t before = steps[i - 1].levels, now = steps[i].levels;
        rises += (now & ~before & scl) != 0;
        if (!(before & now & scl) || !((before ^ now) & sda))
            continue;
        messages += started && rises;
        whole += started && rises > 9 && rises % 9 == 1;
        started = !(now & sda);
        stopped |= !started;
        rises = 0;
    }
    return stopped && 3 * whole > 2 * messages;
}

static bool is_pause(const Clock *clock, const Tick *tick) {
    return tick->gap_ps / 3 > clock->usual_gap_ps / 2;
}

/* The number of ticks between most of the clock's pauses, or 0 if there is no such short word. */
static size_t word_length(const Clock *clock) {
    size_t words[LONGEST_WORD + 1] = {0};
    for (size_t i = 1, first = 0; i <= clock->count; i++) {
        if (i < clock->count && !is_pause(clock, &clock->ticks[i]))
            continue;
        size_t length = i - first;
        first = i;
        if (length <= LONGEST_WORD && ++words[length] >= FEWEST_WORDS &&
            4 * words[length] * length > 3 * clock->count)
            return length;
    }
    return 0;
}

/* An LCD's ninth bit marks data and I2C's acknowledges it, so in a long run it has one level far
 * more often than any other. So may a bit of a picture that is sent over and over. */
static bool has_ninth_bit(const Clock *clock, int data) {
    size_t ones[9] = {0}, run = 0, longest = 0, news = 0;
    for (size_t i = 0; i < clock->count; i++) {
        const Tick *tick = &clock->ticks[i];
        ones[i % 9] += tick_level(clock, tick, data, PIN_DATA);
        news += i >= PICTURE_TICKS && (tick->levels ^ tick[-PICTURE_TICKS].levels) & line_bit(data);
        run = is_pause(clock, tick) && i % 36 == 0 ? 0 : run + 1;
        longest = run > longest ? run : longest;
    }
    size_t marks[2] = {0}, plain[2] = {0};
    for (size_t k = 0; k < 2 * COUNT_OF(ones); k++) {
        size_t count = k % 2 ? ones[k / 2] : clock->count / 9 + 1 - ones[k / 2];
        marks[k % 2] += 19 * count > 2 * clock->count;
        plain[k % 2] += 11 * count < clock->count;
    }
    return longest >= LONG_RUN && 16 * news > clock->count &&
           ((marks[0] == 1 && plain[0] == 8) || (marks[1] == 1 && plain[1] == 8));
}

/* The ticks from each rise of the line to the next, give or take `slack`, or 0 if they vary. */
static size_t beat_of(const Clock *clock, unsigned line, size_t slack) {
    size_t last = 0, beat = 0, rises = 0, on_beat = 0;
    for (size_t i = 1; i < clock->count; i++) {
        if (!bit_of(clock->ticks[i].levels & ~clock->ticks[i - 1].levels, line))
            continue;
        rises++;
        on_beat += i - last + slack >= beat && i - last <= beat + slack;
        beat = i - last;
        last = i;
    }
    return on_beat >= FEWEST_WORDS * (1 + 2 * slack) && 10 * (on_beat + 2) >= 9 * rises ? beat : 0;
}

/* Protocols that show in the clock and one data line, whatever the bits say. */
static const char *sign_of(const Clock *clock, int data, int select) {
    size_t word = word_length(clock);
    if (word == PS2_WORD)
        return "PS/2, or other words of 11 bits";
    if (word == 9 || has_ninth_bit(clock, data))
        return "words of 9 bits, as of I2C or some LCDs";
    bool runs_free = clock_runs_free(clock);
    uint32_t rest = runs_free ? clock->moving & ~line_bit(data) & ~line_bit(select) : 0;
    for (; rest; rest &= rest - 1) {
        size_t beat = beat_of(clock, lowest_bit(rest), 0);
        if (beat && beat % 16 == 0)
            return "I2S or TDM: a steady clock with a frame sync";
    }
    size_t beat = beat_of(clock, (unsigned)data, 1);
    return beat && (runs_free || beat <= LONGEST_WORD) ? "periodic signals" : NULL;
}

/* Whether the would-be clock is the chip select of a faster one. */
static bool frames_a_clock(const Clock *clock) {
    for (uint32_t rest = clock->moving; rest; rest &= rest - 1)
        if (clock->changes[WHILE_LOW][lowest_bit(rest)] >= 8 * clock->count &&
            !clock->changes[WHILE_HIGH][lowest_bit(rest)])
            return true;
    return false;
}

double others_bits_needed(const Clock *clock, int data, int select, uint32_t company) {
    const Evidence *evidence = clock->evidence;
    if (is_i2c(clock, data))
        return INFINITY;
    if (evidence->for_siblings)
        return 0;
    if (evidence->trusted)
        return evidence->is_retry ? 2 * USUAL_BITS : 0;
    const uint32_t pair = line_bit(clock->line) | line_bit(data);
    double bits = evidence->is_retry ? 2 * USUAL_BITS : USUAL_BITS;
    if (pair & evidence->named_against)
        bits += 5;
    else if (pair & evidence->named_spi)
        bits += 2;
    else if (evidence->named)
        bits -= 2;
    /* A MISO that answers, JTAG's other lines, or the rest of a parallel bus. */
    bits += company & clock->like_data & ~pair & ~line_bit(select) ? 6 : 0;
    bits += bit_of(clock->like_data, (unsigned)data) ? 0 : 3;
    /* Much that rests high makes frames when it is turned over. */
    bits += evidence->inverted_pins & DATA_BIT ? 6 : 0;
    return sign_of(clock, data, select) || frames_a_clock(clock) ? MOST_BITS + bits
                                                                 : fmin(bits, MOST_BITS);
}

/* Whether the line is low for whole bytes, and for nearly all of the clock. */
static bool selects_bytes(const Clock *clock, unsigned line) {
    size_t ticks = 0, framed = 0;
    for (size_t i = 0; i <= clock->count; i++) {
        if (bit_of(clock->ticks[i].was_high, line)) {
            framed += ticks % 8 ? 0 : ticks;
            ticks = 0;
        }
        ticks += !bit_of(clock->ticks[i].levels, line);
    }
    return 4 * framed > 3 * clock->count;
}

const char *others_describe(const Clock *clock, int data) {
    if (is_i2c(clock, data) && !beat_of(clock, (unsigned)data, 1))
        return "I2C";
    const char *sign = sign_of(clock, data, NO_LINE);
    if (!bit_of(clock->like_data, (unsigned)data))
        return clock_runs_free(clock) ? sign : NULL;
    if (sign)
        return sign;
    unsigned width = 0;
    for (uint32_t rest = clock->like_data; rest; rest &= rest - 1)
        width += clock->flips[lowest_bit(rest)] >= clock->count / 16;
    if (width > BUS_WIDTH)
        return "a parallel bus";
    for (uint32_t rest = clock->moving & ~line_bit(data); rest; rest &= rest - 1)
        if (selects_bytes(clock, lowest_bit(rest)))
            return "SPI: whole bytes under a chip select";
    return clock_runs_free(clock) ? "data on a clock that never pauses" : NULL;
}
