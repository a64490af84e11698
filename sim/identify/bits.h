/* The bits that one part takes in from a clock, and the pauses between them. */
#ifndef SIM_IDENTIFY_BITS_H
#define SIM_IDENTIFY_BITS_H

#include "sim/identify/clock.h"

enum { MAX_BITS = 8192, BUS_PINS = PIN_SELECT + 1 };

/* The pause before a bit if the select line was inactive in it: longer than any other. */
#define DESELECTED_PS INT64_MAX

typedef struct {
    int64_t t_ps;
    int64_t pause_ps; /* since the bit before, or DESELECTED_PS */
    bool is_one;
} Bit;

typedef struct {
    size_t count;
    Bit items[MAX_BITS + 1]; /* the one after the last has the pause that follows them */
    int64_t cycle_ps;
    double hidden_bits;  /* log2 of all the data's flips over those that are taken in */
    uint32_t company;    /* other lines that flip in the same bursts as its data */
    bool rests_selected; /* the select line is active while the bus is idle */
} Bits;

/* Where a part listens, and how. */
typedef struct {
    int lines[BUS_PINS];    /* the select line may be NO_LINE */
    uint32_t inverted_pins; /* with those that the user inverted */
    int64_t filter_ps;      /* shorter pulses are left out as ringing; 0 if none are */
    bool has_late_data;     /* the sender sets its data just after the clock's edge */
} Tap;

/* What a design makes of some bits. */
typedef struct {
    double traffic_bits; /* saved on the framing or the commands */
    double figure_bits;  /* saved on the pictures, by reading them as digits */
    const char *fault;   /* the sender's, in words, if it took one; else NULL */
    uint64_t content;    /* a hash of the whole frames or transfers */
    bool is_plain; /* its pictures hold hardly anything, so any line that pulses with the bursts
                      would do */
                   /* For a capture that opens inside an M5450's frame: */
    bool skips_start;
    bool is_alignment_open; /* the frames line up about as well in another way */
    int64_t skip_until_ps;
} Sense;

/* `clock` must have followed the tap's clock line, with its inversion and its filter. */
void bits_take(Bits *bits, const Clock *clock, const Tap *tap);
/* False for a line that is active for only a few ticks at a time, as data is. */
bool could_select(const Clock *clock, int line, bool is_inverted);

static inline uint32_t tap_lines(const Tap *tap) {
    return line_bit(tap->lines[PIN_CLK]) | line_bit(tap->lines[PIN_DATA]) |
           line_bit(tap->lines[PIN_SELECT]);
}

static inline double sense_bits(const Sense *sense) {
    return sense->traffic_bits + sense->figure_bits;
}

static inline uint64_t content_add(uint64_t content, uint64_t value) {
    return (content + value + 1) * 0x9E3779B97F4A7C15U;
}

#endif
