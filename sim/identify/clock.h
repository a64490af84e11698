/* A stretch of a capture as one line would divide it if it were the clock. */
#ifndef SIM_IDENTIFY_CLOCK_H
#define SIM_IDENTIFY_CLOCK_H

#include "sim/mapping/names.h"

enum { MAX_TICKS = 1 << 16 };

/* Steps of a capture that are in memory. */
typedef struct {
    const Step *steps;
    size_t count;
    int64_t end_ps;     /* nothing else happened before this */
    bool is_exact;      /* they come from a simulation, and were not sampled */
    bool new_data;      /* a clock sees the levels that change with it */
    bool can_have_gaps; /* an x is data that the analyzer lost */
} Stretch;

/* A rising edge of the clock. Each mask has a bit for each line. */
typedef struct {
    int64_t t_ps;
    size_t step;
    uint32_t levels;      /* that a chip takes in */
    uint32_t late_levels; /* a moment after the edge, for data that is set or rises too late */
    /* The rest speak of the time since the tick before. */
    uint32_t midway_levels;
    uint32_t was_high, was_low;
    uint32_t rose_under, fell_under; /* while the clock stayed high, as I2C stops and starts */
    uint32_t was_lost, was_high_before_gap; /* the former are the lines that had a gap */
} Tick;

typedef struct {
    Stretch stretch;
    int line;
    bool is_inverted;
    size_t count;
    Tick ticks[MAX_TICKS + 1]; /* the one after the last stands for the end of the stretch */
    int64_t cycle_ps;          /* the usual time from tick to tick */
    double evenness;           /* the share of the ticks that come about a cycle after the last */
    uint32_t late_lines;       /* those whose `late_levels` ever differ */
    uint32_t slow_lines;       /* those that rise as through a weak pull-up */
    unsigned changes[MAX_LINES];
    double tie_bits[MAX_LINES];    /* the evidence that a line moves with this clock */
    double select_bits[MAX_LINES]; /* and that it does so as a select line would */
} Clock;

uint32_t moving_lines(const Stretch *stretch);
void clock_follow(Clock *clock, const Stretch *stretch, int line, bool is_inverted);
/* The length under which a pulse beside this clock could be ringing, or 0 if none is so short. */
int64_t clock_ringing_ps(const Clock *clock);

/* The time from the tick before, or from the start of the stretch. */
static inline int64_t clock_gap_ps(const Clock *clock, size_t tick) {
    return clock->ticks[tick].t_ps -
           (tick ? clock->ticks[tick - 1].t_ps : clock->stretch.steps->t_ps);
}

/* Whether one pause is clearly longer than another, and not just by jitter. */
static inline bool stands_out(int64_t pause_ps, int64_t other_ps) {
    return pause_ps / 3 > other_ps / 2;
}

static inline uint32_t line_bit(int line) {
    return line < 0 ? 0 : 1U << line;
}

#endif
