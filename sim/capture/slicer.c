#include "sim/capture/slicer.h"

#include <math.h>
#include <stdlib.h>

enum { BINS = 4096, SETTLED_SAMPLES = 4 };

#define BIN_V 0.01
#define SETTLED_PS (200 * PS_PER_NS)
#define UNDER_GROUND_V (-0.3)      /* a pin's clamp diode lets no low rest under this */
#define RINGING_PS (2 * PS_PER_US) /* an undershoot is over sooner */
#define DROOP_PS (50 * PS_PER_US)  /* long for an edge, and short for AC coupling to act */

/* Samples that follow each other. */
typedef struct {
    int64_t since_ps;
    unsigned samples;
    double first_v, lowest_v, highest_v;
} Stretch;

struct Survey {
    double lowest_v, highest_v, first_v, last_v;
    int64_t first_ps, last_ps;
    double area_v_ps;
    Stretch window, under_ground;
    bool rests_under_ground;
    double first_edge_v;
    uint64_t counts[BINS];
};

bool slicer_start_survey(Slicer *slicer) {
    slicer->survey = calloc(1, sizeof *slicer->survey);
    if (!slicer->survey)
        return false;
    slicer->survey->lowest_v = INFINITY;
    slicer->survey->highest_v = -INFINITY;
    return true;
}

void slicer_release(Slicer *slicer) {
    free(slicer->survey);
    slicer->survey = NULL;
}

static size_t bin_of(double volts) {
    return (size_t)fmin(fmax(round(volts / BIN_V) + BINS / 2.0, 0), BINS - 1);
}

/* The commonest level in a range, as an oscilloscope finds top and base: overshoot does not count.
 */
static double commonest_v(const Survey *survey, double from_v, double to_v) {
    size_t best = bin_of(from_v);
    for (size_t bin = best; bin <= bin_of(to_v); bin++)
        best = survey->counts[bin] > survey->counts[best] ? bin : best;
    return ((double)best - BINS / 2.0) * BIN_V;
}

/* Adds a sample. True once the stretch has lasted this long, over enough samples to be sure. */
static bool extend(Stretch *stretch, int64_t t_ps, double volts, int64_t length_ps) {
    if (!stretch->samples)
        *stretch = (Stretch){t_ps, 0, volts, volts, volts};
    stretch->samples += stretch->samples < SETTLED_SAMPLES;
    stretch->lowest_v = fmin(stretch->lowest_v, volts);
    stretch->highest_v = fmax(stretch->highest_v, volts);
    return stretch->samples == SETTLED_SAMPLES && t_ps - stretch->since_ps >= length_ps;
}

/* A swing of over twice any before it shows that those were only noise. */
static void close_window(Slicer *slicer) {
    Survey *survey = slicer->survey;
    const Stretch *window = &survey->window;
    double swing_v = window->highest_v - window->lowest_v;
    slicer->swing.widest_v = fmax(slicer->swing.widest_v, swing_v);
    if (swing_v > 2 * survey->first_edge_v) {
        survey->first_edge_v = swing_v;
        slicer->swing.starts_high = window->first_v > window->lowest_v + swing_v / 2;
    }
    survey->window.samples = 0;
}

static void survey_sample(Slicer *slicer, int64_t t_ps, double volts) {
    Survey *survey = slicer->survey;
    if (survey->lowest_v > survey->highest_v) {
        survey->first_ps = survey->last_ps = t_ps;
        survey->first_v = volts;
    }
    survey->area_v_ps += survey->last_v * (double)(t_ps - survey->last_ps);
    survey->last_ps = t_ps;
    survey->last_v = volts;
    survey->lowest_v = fmin(survey->lowest_v, volts);
    survey->highest_v = fmax(survey->highest_v, volts);
    survey->counts[bin_of(volts)]++;
    if (extend(&survey->window, t_ps, volts, DROOP_PS)) {
        close_window(slicer);
        extend(&survey->window, t_ps, volts, DROOP_PS);
    }
    if (volts > UNDER_GROUND_V)
        survey->under_ground.samples = 0;
    else
        survey->rests_under_ground |= extend(&survey->under_ground, t_ps, volts, RINGING_PS);
}

/* AC coupling pushes the lows under ground. It brings the mean to 0 V, or in a capture too short
 * for that, the level at which the line had been resting. */
static void find_coupling(Swing *swing, const Survey *survey) {
    double mean_v = survey->area_v_ps / (double)max_i64(survey->last_ps - survey->first_ps, 1);
    swing->ac_coupled =
        swing->widest_v >= FLAT_V &&
        (survey->rests_under_ground || swing->base_v < UNDER_GROUND_V) &&
        (fabs(mean_v) < swing->widest_v * 0.15 || fabs(survey->first_v) < swing->widest_v * 0.05);
    if (!swing->ac_coupled)
        return;
    /* Droop blurs the settled levels, and ringing widens the edges. */
    swing->top_v = fmin(fmax(swing->top_v - swing->base_v, swing->widest_v * 0.7), swing->widest_v);
    swing->base_v = 0;
}

static void find_settled_levels(Slicer *slicer) {
    const Survey *survey = slicer->survey;
    if (!survey || survey->lowest_v > survey->highest_v)
        return;
    double swing_v = survey->highest_v - survey->lowest_v;
    bool in_bins = bin_of(survey->lowest_v) > 0 && bin_of(survey->highest_v) < BINS - 1;
    slicer->swing.base_v = survey->lowest_v;
    slicer->swing.top_v = survey->highest_v;
    if (swing_v >= FLAT_V && in_bins) {
        slicer->swing.base_v =
            commonest_v(survey, survey->lowest_v, survey->lowest_v + swing_v * 0.45);
        slicer->swing.top_v =
            commonest_v(survey, survey->highest_v - swing_v * 0.45, survey->highest_v);
    }
    close_window(slicer);
    find_coupling(&slicer->swing, survey);
}

void slicer_end_survey(Slicer *slicer, const Thresholds *thresholds) {
    find_settled_levels(slicer);
    slicer_release(slicer);
    slicer->thresholds = *thresholds;
    double swing_v = slicer->swing.top_v - slicer->swing.base_v;
    bool spans = slicer->swing.base_v <= thresholds->input_low_v &&
                 slicer->swing.top_v >= thresholds->input_high_v;
    if (thresholds->overridden) {
        slicer->falling_v = thresholds->falling_v;
        slicer->rising_v = thresholds->rising_v;
    } else if (thresholds->has_chip && !slicer->swing.ac_coupled && (spans || swing_v < FLAT_V)) {
        slicer->falling_v = thresholds->input_low_v;
        slicer->rising_v = thresholds->input_high_v;
    } else {
        slicer->falling_v = slicer->swing.base_v + swing_v * 0.45;
        slicer->rising_v = slicer->swing.base_v + swing_v * 0.55;
    }
}

static int64_t crossing_time(const Slicer *slicer, int64_t t_ps, double volts, double level_v) {
    double part =
        volts == slicer->last_v ? 1 : (level_v - slicer->last_v) / (volts - slicer->last_v);
    int64_t offset_ps = llround(fmin(fmax(part, 0), 1) * (double)(t_ps - slicer->last_ps));
    return min_i64(slicer->last_ps + offset_ps, t_ps);
}

static void note_fault(AnalogFault *fault, int64_t t_ps, double value, bool is_worse) {
    if (!fault->count++)
        fault->first_ps = t_ps;
    else if (!is_worse)
        return;
    fault->worst_ps = t_ps;
    fault->worst = value;
}

/* The worst is the one furthest from the level that it stands for. */
static void note_level(Slicer *slicer, int64_t t_ps, double volts, bool is_high) {
    const Thresholds *chip = &slicer->thresholds;
    double short_v = is_high ? chip->input_high_v - volts : volts - chip->input_low_v;
    if (!chip->has_chip || slicer->swing.ac_coupled || short_v <= 1e-9)
        return;
    if (slicer->bad_level.count < KEPT_BAD_LEVELS)
        slicer->bad_level_ps[slicer->bad_level.count] = t_ps;
    slicer->has_bad_low |= !is_high;
    note_fault(&slicer->bad_level, t_ps, volts, short_v > slicer->worst_short_v);
    slicer->worst_short_v = fmax(slicer->worst_short_v, short_v);
}

/* A pulse that rests between the input levels and falls back, in a signal whose other pulses are
 * good. The chip's thresholds hide it, so it would otherwise go unmentioned. */
static void watch_runts(Slicer *slicer, int64_t t_ps, double volts) {
    double margin_v = (slicer->rising_v - slicer->falling_v) / 4;
    bool astray =
        slicer->level ? volts < slicer->rising_v - margin_v : volts > slicer->falling_v + margin_v;
    if (astray) {
        if (!slicer->runt.samples++) {
            slicer->runt.since_ps = t_ps;
            slicer->runt.peak_v = volts;
        }
        slicer->runt.peak_v = (slicer->level ? fmin : fmax)(slicer->runt.peak_v, volts);
        return;
    }
    bool is_between = slicer->runt.peak_v > slicer->thresholds.input_low_v &&
                      slicer->runt.peak_v < slicer->thresholds.input_high_v;
    if (slicer->runt.samples >= SETTLED_SAMPLES && t_ps - slicer->runt.since_ps >= SETTLED_PS &&
        is_between)
        note_level(slicer, slicer->runt.since_ps, slicer->runt.peak_v, !slicer->level);
    slicer->runt.samples = 0;
}

/* From 10% to 90%. It counts only if the sampling proves it. */
static void watch_slope(Slicer *slicer, int64_t t_ps, double volts) {
    double swing_v = slicer->swing.top_v - slicer->swing.base_v;
    double low_v = slicer->swing.base_v + swing_v * 0.1,
           high_v = slicer->swing.base_v + swing_v * 0.9;
    if (volts > low_v && volts < high_v) {
        if (!slicer->slope.samples++)
            slicer->slope.left_ps =
                crossing_time(slicer, t_ps, volts, slicer->slope.from_high ? high_v : low_v);
        return;
    }
    bool high = volts >= high_v;
    if (high != slicer->slope.from_high && slicer->slope.samples >= 2 && swing_v >= FLAT_V) {
        int64_t edge_ps =
            crossing_time(slicer, t_ps, volts, high ? high_v : low_v) - slicer->slope.left_ps;
        if (edge_ps - (t_ps - slicer->last_ps) >= SLOW_EDGE_PS)
            note_fault(&slicer->slow_edge, t_ps, (double)edge_ps,
                       (double)edge_ps > slicer->slow_edge.worst);
    }
    slicer->slope.from_high = high;
    slicer->slope.samples = 0;
}

/* A line that is released climbs for as long as it is let, and is then pulled down at once. One
 * that is driven to a wrong level rests there, and a slow driver or probe is slow both ways. */
static void judge_pulse(Slicer *slicer, int64_t end_ps, double floor_v) {
    double peak_v = slicer->pulse.peak_v;
    int64_t rise_ps = slicer->pulse.top_ps - slicer->pulse.since_ps;
    bool is_short = slicer->thresholds.has_chip && peak_v < slicer->thresholds.input_high_v;
    if (slicer->pulse.samples < SETTLED_SAMPLES || rise_ps < SETTLED_PS ||
        peak_v - floor_v < (slicer->swing.top_v - slicer->swing.base_v) * 0.1)
        return;
    if (slicer->pulse.mean_v - floor_v > (peak_v - floor_v) * 0.8) {
        slicer->rests_short |= is_short && peak_v > slicer->thresholds.input_low_v;
    } else if (end_ps - slicer->pulse.top_ps <= rise_ps / 4) {
        slicer->rises_slowly = true;
        if (is_short)
            note_fault(&slicer->cut_short, slicer->pulse.top_ps, peak_v,
                       peak_v < slicer->cut_short.worst);
    }
}

static void watch_pulses(Slicer *slicer, int64_t t_ps, double volts) {
    double swing_v = slicer->swing.top_v - slicer->swing.base_v;
    double floor_v = slicer->swing.base_v + swing_v * 0.15;
    if (volts <= floor_v) {
        if (slicer->pulse.samples && swing_v >= FLAT_V)
            judge_pulse(slicer, t_ps, floor_v);
        slicer->pulse.samples = 0;
        return;
    }
    if (!slicer->pulse.samples++) {
        slicer->pulse.since_ps = t_ps;
        slicer->pulse.peak_v = volts;
        slicer->pulse.sum_v = 0;
    }
    slicer->pulse.sum_v += volts;
    slicer->pulse.peak_v = fmax(slicer->pulse.peak_v, volts);
    if (volts - floor_v >= (slicer->pulse.peak_v - floor_v) * 0.85) {
        slicer->pulse.top_ps = t_ps;
        slicer->pulse.mean_v = slicer->pulse.sum_v / (double)slicer->pulse.samples;
    }
}

/* Takes the drift out of an AC-coupled signal, by following the level that it is known to be at. */
static double restore_dc(Slicer *slicer, int64_t t_ps, double volts) {
    if (!slicer->swing.ac_coupled || slicer->thresholds.overridden)
        return volts;
    if (!slicer->started) {
        slicer->offset_v = volts - (slicer->swing.starts_high ? slicer->swing.top_v : 0);
    } else {
        double stray_v = slicer->last_v - (slicer->level ? slicer->swing.top_v : 0);
        slicer->offset_v += stray_v * fmin((double)(t_ps - slicer->last_ps) / DROOP_PS, 0.3);
    }
    return volts - slicer->offset_v;
}

static bool slice(Slicer *slicer, int64_t t_ps, double volts, int64_t *crossing_ps) {
    if (!slicer->started) {
        slicer->started = true;
        slicer->level = slicer->slope.from_high =
            volts > (slicer->falling_v + slicer->rising_v) / 2;
        *crossing_ps = t_ps;
        return true;
    }
    if (!slicer->swing.ac_coupled) {
        watch_slope(slicer, t_ps, volts);
        watch_pulses(slicer, t_ps, volts);
    }
    if (slicer->level ? volts >= slicer->falling_v : volts <= slicer->rising_v) {
        watch_runts(slicer, t_ps, volts);
        return false;
    }
    *crossing_ps =
        crossing_time(slicer, t_ps, volts, slicer->level ? slicer->falling_v : slicer->rising_v);
    slicer->level = !slicer->level;
    slicer->runt.samples = 0;
    return true;
}

bool slicer_feed(Slicer *slicer, int64_t t_ps, double volts, int64_t *crossing_ps) {
    if (slicer->survey && isfinite(volts))
        survey_sample(slicer, t_ps, volts);
    if (slicer->survey || isnan(volts))
        return false;
    if (isinf(volts)) /* over the scope's range */
        volts = volts > 0 ? fmax(slicer->swing.top_v, slicer->rising_v) + 1
                          : fmin(slicer->swing.base_v, slicer->falling_v) - 1;
    else
        volts = restore_dc(slicer, t_ps, volts);
    bool changed = slice(slicer, t_ps, volts, crossing_ps);
    if (changed)
        note_level(slicer, *crossing_ps, slicer->level ? slicer->swing.top_v : slicer->swing.base_v,
                   slicer->level);
    slicer->last_ps = t_ps;
    slicer->last_v = volts;
    return changed;
}
