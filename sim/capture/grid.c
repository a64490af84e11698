#include "sim/capture/grid.h"

enum { FIRST_GAPS = GRID_GAPS * 3 / 4 };

static bool is_multiple(int64_t gap_ps, double step_ps, double slack_ps) {
    double steps = (double)gap_ps / step_ps;
    double nearest = (double)(int64_t)(steps + 0.5);
    return nearest >= 1 && fabs(steps - nearest) * step_ps <= slack_ps + (double)gap_ps * 1e-15;
}

/* The first gaps are all kept; later ones only if the period so far does not explain them. */
void grid_add(Grid *grid, int64_t t_ps) {
    int64_t gap_ps = grid->has_last ? t_ps - grid->last_ps : 0;
    grid->has_last = true;
    grid->last_ps = t_ps;
    if (gap_ps <= 0 || grid->count == GRID_GAPS)
        return;
    if (grid->count >= FIRST_GAPS &&
        is_multiple(gap_ps, period_ps(grid_period(grid)), grid->slack_ps))
        return;
    grid->gaps_ps[grid->count++] = gap_ps;
    grid->is_stale = true;
}

void grid_add_steps(Grid *grid, const Step *steps, size_t count) {
    if (grid->count < FIRST_GAPS) {
        for (size_t i = 0; i < count; i++)
            grid_add(grid, steps[i].t_ps);
        return;
    }
    /* Once there is a good guess, only a gap shorter than it is worth the arithmetic. */
    int64_t short_ps = (int64_t)(period_ps(grid_period(grid)) - grid->slack_ps);
    for (size_t i = 0; i < count; i++) {
        if (steps[i].t_ps - grid->last_ps < short_ps || i == 0)
            grid_add(grid, steps[i].t_ps);
        grid->last_ps = steps[i].t_ps;
    }
}

static bool explains(const Grid *grid, double step_ps, double slack_ps) {
    for (size_t i = 0; i < grid->count; i++)
        if (!is_multiple(grid->gaps_ps[i], step_ps, slack_ps))
            return false;
    return true;
}

/* A row for every sample, as from an oscilloscope, whose times may be a little rough. */
static bool try_even_rows(Grid *grid) {
    double sum_ps = 0;
    for (size_t i = 0; i < grid->count; i++)
        sum_ps += (double)grid->gaps_ps[i];
    double mean_ps = sum_ps / (double)grid->count;
    for (size_t i = 0; i < grid->count; i++)
        if (fabs((double)grid->gaps_ps[i] - mean_ps) > mean_ps / 16)
            return false;
    grid->period = period_of_ps(mean_ps);
    grid->slack_ps = mean_ps / 16;
    return true;
}

/* 24 MHz written to the nanosecond has a common divisor of 1 ns. So try round rates, of up to
 * three figures, from slow to fast, allowing for the rounding. */
static bool try_round_rates(Grid *grid, int64_t divisor_ps) {
    double slack_ps = 1;
    for (int64_t digit_ps = 10; divisor_ps % digit_ps == 0 && digit_ps <= PS_PER_US; digit_ps *= 10)
        slack_ps = (double)digit_ps;
    for (int64_t decade_hz = 10; decade_hz <= 100000000; decade_hz *= 10) {
        for (int64_t figures = 100; figures < 1000; figures++) {
            Period period = period_of_rate((double)(figures * decade_hz));
            if (period_ps(period) < 8 * (double)divisor_ps)
                return false;
            if (explains(grid, period_ps(period), slack_ps)) {
                grid->period = period;
                grid->slack_ps = slack_ps;
                return true;
            }
        }
    }
    return false;
}

Period grid_period(Grid *grid) {
    if (!grid->count)
        return period_of_ps(PS_PER_NS);
    if (!grid->is_stale)
        return grid->period;
    grid->is_stale = false;
    int64_t divisor_ps = 0;
    bool all_equal = true;
    for (size_t i = 0; i < grid->count; i++) {
        divisor_ps = common_divisor(divisor_ps, grid->gaps_ps[i]);
        all_equal = all_equal && grid->gaps_ps[i] == grid->gaps_ps[0];
    }
    if (all_equal || !(try_round_rates(grid, divisor_ps) || try_even_rows(grid))) {
        grid->period = (Period){(uint64_t)divisor_ps, 0};
        grid->slack_ps = 0.5;
    }
    return grid->period;
}
