/* Readings of a capture: a chip, the lines of its pins, and how well they fit. */
#ifndef SIM_IDENTIFY_RANKING_H
#define SIM_IDENTIFY_RANKING_H

#include "models/chips.h"
#include "sim/mapping/names.h"

enum { MAX_READINGS = 128 };

#define SURE_SCORE 0.8 /* more evidence could hardly bring a better reading */

typedef struct {
    const Chip *chip;
    int lines[PIN_COUNT];
    double score;     /* the share of the traffic that makes sense */
    uint64_t content; /* a hash of what it decodes to */
    uint64_t habits;  /* a set of its driver's ways, which only its detector can read */
} Reading;

typedef struct {
    size_t count;
    Reading items[MAX_READINGS]; /* the best first */
} Ranking;

Reading reading_of(const Chip *chip, int clk, int data, int select);
/* Those of its clock, data and select pins. */
uint32_t reading_lines(const Reading *reading);
/* Drops it if one with a select line, offered before, explains the same bits. */
void ranking_offer(Ranking *ranking, const Reading *reading);
/* A reading that is about as good as the best, decodes to something else, and is not ruled out
 * by the lines that parts have `explained`. NULL if there is none. */
const Reading *ranking_rival(const Ranking *ranking, uint32_t explained);

static inline uint32_t line_bit(int line) {
    return line == NO_LINE ? 0 : 1U << line;
}

static inline uint64_t content_add(uint64_t content, uint64_t value) {
    return (content + value + 1) * 0x9E3779B97F4A7C15U;
}

#endif
