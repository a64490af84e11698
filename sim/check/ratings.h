/* The values of a circuit that are held against a datasheet: the rows of the report's table. */
#ifndef SIM_CHECK_RATINGS_H
#define SIM_CHECK_RATINGS_H

#include "sim/check/findings.h"

typedef enum {
    RATING_VDD,
    RATING_VLED,
    RATING_LOGIC,
    RATING_BRIGHTNESS,
    RATING_OUTPUT,
    RATING_DISSIPATION,
    RATING_SEGMENT,
    RATING_GRID,
    RATING_TOTAL,
    RATING_FOSC,
    RATING_COUNT
} RatingId;

/* 0 stands for a limit that is not known. A value that changes is kept at its highest. */
typedef struct {
    double value, min, max;
    bool is_checked;
} Rating;

typedef struct {
    const char *name;  /* in the table and in JSON */
    const char *words; /* in a sentence */
    const char *unit;
    CheckId finding; /* for a value outside its limits */
} RatingFacts;

extern const RatingFacts RATING_FACTS[RATING_COUNT];

/* How far the value lies inside the nearer limit: negative outside it, and INFINITY with none. */
double rating_margin(const Rating *rating);
/* "met", "violated" or "no limit". */
const char *rating_verdict(const Rating *rating);

#endif
