/* What the display should show, in order. */
#ifndef SIM_CHECK_EXPECT_H
#define SIM_CHECK_EXPECT_H

#include "panels/text.h"
#include "sim/board/simulation.h"

enum { MAX_EXPECTATIONS = 256, NO_LED = -1 };

typedef enum { EXPECT_OPEN, EXPECT_MET, EXPECT_UNMET } ExpectState;

typedef struct {
    char text[2 * PANEL_TEXT_SIZE];
    int led; /* the one that it tests, or NO_LED if it is of the digits */
    bool is_on;
    int64_t at_ps; /* NO_TIME: at any time after the one before */
    ExpectState state;
    int64_t decided_ps;          /* NO_TIME if the capture ended first */
    char shown[PANEL_TEXT_SIZE]; /* what the digits read then */
} Expectation;

typedef struct {
    const Simulation *simulation;
    size_t count;
    Expectation items[MAX_EXPECTATIONS];
    LedSet lit;
    int64_t since_ps;
    bool is_untimed; /* the times are made up */
} Expectations;

/* "TEXT", "LAMP=on" or "LAMP=off", each with or without "@TIME". */
bool expect_add(Expectations *list, const char *text, Error *error);
void expect_change(Expectations *list, int64_t t_ps, const LedSet *lit);
void expect_finish(Expectations *list, int64_t end_ps);
/* Fails if there is a text among them, and no digits to read them on. */
bool expect_had_digits(const Expectations *list, Error *error);
/* How one of them turned out. */
void expect_words(const Expectations *list, const Expectation *item, char *words, size_t size);

#endif
