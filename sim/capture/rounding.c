#include "sim/capture/rounding.h"

#include <float.h>
#include <stdlib.h>

/* A few short numbers, such as the "0.5" that marks an end, may well be exact. */
enum { TELLING_ROWS = 8 };

/* Times are taken for floats once chance would fit them so well only once in 2 to this power. The
 * first few of each batch are enough to tell. */
enum { FLOAT_EVIDENCE_BITS = 40, WEIGHED_STEPS = 64 };

static int figures_of(WrittenTime time) {
    return (int)time_decade(time.t_ps) + 1 - time.place;
}

void rounding_see(Rounding *rounding, WrittenTime time) {
    time.place = (int)clamp_i64(time.place, 0, TIME_DECADES - 1);
    if (!rounding->is_used || time.place < rounding->finest_place)
        rounding->finest_place = time.place;
    rounding->is_used = true;
    rounding->last = time;
    rounding_see_alike(rounding, time.t_ps, 1);
    if (!time.has_exponent || !time.t_ps ||
        (rounding->scientific.count && !rounding->scientific.figures))
        return;
    bool agrees = !rounding->scientific.count++ || rounding->scientific.figures == figures_of(time);
    rounding->scientific.figures = agrees ? figures_of(time) : 0;
    rounding->scientific.decades |= 1U << time_decade(time.t_ps);
}

void rounding_see_alike(Rounding *rounding, int64_t t_ps, uint64_t rows) {
    rounding->last.t_ps = t_ps;
    rounding->rows[time_decade(t_ps)] += rows;
    rounding->most_figures = (int)max_i64(rounding->most_figures, figures_of(rounding->last));
}

void rounding_see_tie(Rounding *rounding, int64_t t_ps) {
    rounding->tied_decades |= 1U << time_decade(t_ps);
}

/* From one float to the next, near this time. */
static double float_spacing_ps(const Rounding *rounding, int64_t t_ps) {
    double unit_ps = rounding->floats.unit_ps;
    return t_ps ? ldexp(FLT_EPSILON * unit_ps, ilogb((double)t_ps / unit_ps)) : 0;
}

/* A float holds 15 s only to 954 ns, however many decimals it is then printed with. That shows in
 * every time being one that a float can hold. With nine decimals, one time in 954 is so by chance.
 */
void rounding_weigh_floats(Rounding *rounding, const Step *steps, size_t count) {
    for (size_t i = 0; i < min_size(count, WEIGHED_STEPS) && rounding->floats.unit_ps > 0; i++) {
        int64_t t_ps = steps[i].t_ps;
        int place = (int)time_decade(t_ps) + 1 - rounding->most_figures;
        double digit_ps = pow(10, fmax(place, rounding->finest_place));
        double nearest_ps =
            (float)((double)t_ps / rounding->floats.unit_ps) * rounding->floats.unit_ps;
        rounding->floats.largest_ps =
            max_i64(rounding->floats.largest_ps, max_i64(llabs(t_ps), steps[count - 1].t_ps));
        if (fabs(nearest_ps - (double)t_ps) > digit_ps / 2 + 1)
            rounding->floats.unit_ps = rounding->floats.evidence_bits = 0;
        /* Round times such as 0.5 s are floats anyway. */
        else if (t_ps % PS_PER_MS && (!i || t_ps != steps[i - 1].t_ps))
            rounding->floats.evidence_bits +=
                log2(fmax(float_spacing_ps(rounding, t_ps) / (digit_ps + 2), 1));
    }
}

/* How far a float can have moved the times of this decade, or 0 if they are no floats. */
static int64_t float_noise_ps(const Rounding *rounding, unsigned decade) {
    if (rounding->floats.evidence_bits < FLOAT_EVIDENCE_BITS ||
        decade > time_decade(rounding->floats.largest_ps))
        return 0;
    int64_t top_ps = decade + 1 < TIME_DECADES ? power_of_ten((int)decade + 1) : INT64_MAX;
    return llround(float_spacing_ps(rounding, min_i64(top_ps, rounding->floats.largest_ps)));
}

void rounding_find_units(const Rounding *rounding, Resolution *resolution) {
    bool is_spreadsheet =
        rounding->scientific.figures > 0 && rounding->scientific.count >= TELLING_ROWS;
    for (unsigned decade = 0; decade < TIME_DECADES; decade++) {
        int figures = is_spreadsheet && bit_of(rounding->scientific.decades, decade)
                          ? rounding->scientific.figures
                          : rounding->most_figures;
        int place = rounding->has_offset ? 0 : (int)decade + 1 - figures;
        resolution->units_ps[decade] =
            power_of_ten((int)clamp_i64(place, rounding->finest_place, TIME_DECADES - 1)) +
            rounding->noise_ps + float_noise_ps(rounding, decade);
    }
}

static bool leaves_the_samples(Period period, const Step *steps, size_t count) {
    for (size_t i = 1; i < count; i++) {
        double samples = (double)(steps[i].t_ps - steps[i - 1].t_ps) / period_ps(period);
        if (fabs(samples - floor(samples + 0.5)) > SAMPLE_SNAP)
            return true;
    }
    return false;
}

/* Digits that are finer than a sample may be all that the times need, so they are blamed only
 * for times that lie between samples. */
static bool is_too_coarse(const Resolution *resolution, int64_t unit_ps, const Step *steps,
                          size_t count) {
    Period period = resolution->period;
    return rounding_moves_samples(unit_ps, period) &&
           ((double)unit_ps > period_ps(period) ||
            (!resolution->interpolated && leaves_the_samples(period, steps, count)));
}

void rounding_notice(const Rounding *rounding, Resolution *resolution, const Step *steps,
                     size_t count) {
    for (unsigned decade = 0; decade < TIME_DECADES; decade++) {
        int64_t unit_ps = resolution->units_ps[decade];
        if (unit_ps <= max_i64(resolution->rounding_ps, PS_PER_NS))
            continue;
        if (rounding->noise_ps || float_noise_ps(rounding, decade) ||
            bit_of(rounding->tied_decades, decade) ||
            (rounding->rows[decade] >= TELLING_ROWS &&
             is_too_coarse(resolution, unit_ps, steps, count)))
            resolution->rounding_ps = unit_ps;
    }
}
