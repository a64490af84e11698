/* The first steps of a capture, as a line that may be a clock divides them. */
#ifndef SIM_IDENTIFY_TICKS_H
#define SIM_IDENTIFY_TICKS_H

#include "sim/capture/capture.h"

enum { MAX_TICKS = 8192 };

/* The first steps of a capture, and what is known about them. */
typedef struct {
    const Step *steps;
    size_t count;
    bool complete; /* they are all of it, or all so far */
    bool new_data;
    uint32_t inverted_pins;
    /* The lines that each pin may be, in each design. No clock line rules a design out. */
    uint32_t candidates[DESIGN_COUNT][PIN_COUNT];
    bool trusted;                      /* the user named the chip, so faulty traffic is taken too */
    bool named;                        /* the candidates were chosen by their names */
    bool is_retry;                     /* some of the steps have been left out */
    uint32_t named_spi, named_against; /* the lines named for SPI, and for any other protocol */

    /* In a search for further parts: the lines and the habits of those that are known. */
    bool for_siblings;
    uint32_t known[PIN_COUNT];
    uint64_t habits[DESIGN_COUNT];
} Evidence;

/* When a line changed, as a would-be clock saw it. */
typedef enum { WHILE_LOW, WHILE_HIGH, AT_FALL, AT_RISE, FAR_FROM_TICKS, CLOCK_PHASES } ClockPhase;

/* A rising edge of a would-be clock. The masks speak of the time since the one before. */
typedef struct {
    int64_t gap_ps;
    size_t step;
    uint32_t levels, was_high, was_low;
} Tick;

typedef struct {
    const Evidence *evidence;
    int line;
    size_t count, step_count;  /* how many ticks it followed, in how many steps */
    Tick ticks[MAX_TICKS + 1]; /* after the last: what followed it, with no edge */
    bool complete;
    int64_t usual_gap_ps, longest_gap_ps;
    uint32_t moving;    /* lines that change at all */
    uint32_t like_data; /* those that do so as data would */
    unsigned changes[CLOCK_PHASES][MAX_LINES];
    unsigned flips[MAX_LINES]; /* from one tick to the next */
} Clock;

void clock_follow(Clock *clock, const Evidence *evidence, int line);
/* The lines that differ between the ticks from `first` up to `end`. */
uint32_t clock_flipping_lines(const Clock *clock, size_t first, size_t end);
/* Data moves near its clock and in one phase of it, and an unrelated line at any time. This is
 * about how many bits of evidence its changes give that a line is data. */
double clock_data_bits(const Clock *clock, int line);
/* With a few bursts and many lines to choose from, some slow line fits by chance. This lowers the
 * score unless the evidence outweighs that: `bits` from the framing, and the timing of `data`. */
double clock_discount(const Clock *clock, DesignId design, int data, double score, double bits);

/* Whether it drives a part that is known, so that a sibling on it is hardly chance. */
static inline bool clock_is_known(const Clock *clock) {
    return bit_of(clock->evidence->known[PIN_CLK], (unsigned)clock->line);
}

/* With so few lines moving, a weak fit is hardly chance. */
static inline bool clock_has_few_others(const Clock *clock) {
    return count_bits(clock->moving) <= 3;
}

static inline bool clock_runs_free(const Clock *clock) {
    return clock->longest_gap_ps <= 2 * clock->usual_gap_ps;
}

/* A line as the pin would see it. */
static inline bool tick_level(const Clock *clock, const Tick *tick, int line, Pin pin) {
    return bit_of(tick->levels, (unsigned)line) != bit_of(clock->evidence->inverted_pins, pin);
}

static inline bool tick_was_deselected(const Clock *clock, const Tick *tick, int line) {
    return bit_of(clock->evidence->inverted_pins & SELECT_BIT ? tick->was_low : tick->was_high,
                  (unsigned)line);
}

#endif
