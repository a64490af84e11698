/* Turns one signal in volts into edges, and notes what only volts can show. */
#ifndef SIM_CAPTURE_SLICER_H
#define SIM_CAPTURE_SLICER_H

#include "base/numbers.h"

#define FLAT_V 0.5 /* a signal that moves less than this is taken not to switch */
#define SLOW_EDGE_PS (300 * PS_PER_NS) /* from 10% to 90% */

typedef struct {
    bool has_chip;
    double input_low_v, input_high_v; /* the chip's V_IL and V_IH */
    bool overridden;
    double falling_v, rising_v; /* the user's */
} Thresholds;

typedef struct {
    uint64_t count;
    int64_t first_ps, worst_ps;
    double worst; /* volts, or picoseconds */
} AnalogFault;

/* What a survey found. */
typedef struct {
    double base_v, top_v; /* the settled levels; if AC-coupled, with the base moved to 0 */
    bool ac_coupled;
    bool starts_high; /* if AC-coupled: the first level cannot tell, but the first edge does */
    double widest_v;  /* the largest swing within a short time */
} Swing;

/* The settled high. The top of a line that never switches is only the peak of its noise. */
static inline double swing_high_v(const Swing *swing) {
    return swing->top_v - swing->base_v < FLAT_V ? (swing->top_v + swing->base_v) / 2
                                                 : swing->top_v;
}

typedef struct Survey Survey;

enum { KEPT_BAD_LEVELS = 8 };

typedef struct {
    Survey *survey; /* while it is set, samples are only counted */
    Swing swing;
    double falling_v, rising_v;
    Thresholds thresholds;

    bool started, level;
    int64_t last_ps;
    double last_v;
    double offset_v; /* where the base of an AC-coupled signal has drifted to */
    struct {
        bool from_high;
        int64_t left_ps; /* when it passed 10% or 90% */
        unsigned samples;
    } slope;
    struct {
        int64_t since_ps;
        double peak_v;
        unsigned samples;
    } runt;
    struct {
        int64_t since_ps, top_ps; /* the latter is its last time near the peak */
        double peak_v, sum_v;
        double mean_v; /* up to `top_ps` */
        uint64_t samples;
    } pulse;

    AnalogFault bad_level;                 /* a settled high under V_IH, or low over V_IL */
    int64_t bad_level_ps[KEPT_BAD_LEVELS]; /* the first of them */
    double worst_short_v;
    bool has_bad_low;
    bool rests_short;      /* a pulse stopped rising under V_IH */
    bool rises_slowly;     /* a pulse rose as through a resistor, and fell sharply */
    AnalogFault cut_short; /* such pulses that did not get to V_IH; the lowest peak */
    AnalogFault slow_edge; /* of SLOW_EDGE_PS or more */
} Slicer;

bool slicer_start_survey(Slicer *slicer);
/* Chooses the thresholds from what the survey saw, or without one from the settled levels. */
void slicer_end_survey(Slicer *slicer, const Thresholds *thresholds);
void slicer_release(Slicer *slicer);
/* True if `level` was set or has changed. The crossing lies between this sample and the last. */
bool slicer_feed(Slicer *slicer, int64_t t_ps, double volts, int64_t *crossing_ps);

#endif
