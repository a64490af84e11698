#include "sim/capture/text/csv_time.h"

#include <stdlib.h>
#include <string.h>

enum { SURVEYED_TIMES = ESTIMATOR_GAPS / 2, FEWEST_DOUBLES = 8 };

/* As decimal_scaled(), but with room for the picoseconds since 1970. */
static bool scale_widely(Decimal number, int shift, Wide *ps) {
    int exponent = number.exponent + shift;
    int64_t narrow_ps = 0;
    bool fits = exponent <= 18 && (exponent >= 0 || decimal_scaled(number, shift, &narrow_ps));
    *ps = fits && exponent >= 0 ? (Wide)number.digits * power_of_ten(exponent) : narrow_ps;
    return fits || !number.digits;
}

static bool is_in_range(Wide t_ps) {
    return t_ps >= -TIME_LIMIT_PS && t_ps <= TIME_LIMIT_PS;
}

/* Dates, and numbers too large to count from a trigger, count from the first row. */
static void choose_zero(Capture *capture, Wide first_ps, bool is_date) {
    Csv *csv = capture->state;
    csv->has_zero = true;
    capture->rounding.has_offset = is_date || !is_in_range(first_ps);
    csv->zero_ps = capture->rounding.has_offset ? first_ps : 0;
    if (csv->zero_ps && !is_date)
        notes_add(&capture->notes, "the times count from long ago, as Unix times do; "
                                   "the first row is taken as time 0");
}

static bool time_in_units(Capture *capture, Span cell, const CellTime *time, int64_t *t_ps) {
    const Csv *csv = capture->state;
    int shift = time->has_unit ? time->shift : csv->shift;
    Wide ps;
    if (!scale_widely(time->number, shift, &ps) ||
        (time->is_date && fabs(decimal_value(time->number)) > 61))
        return false;
    ps += (Wide)time->minutes * 60 * PS_PER_S;
    if (!csv->has_zero)
        choose_zero(capture, ps, time->is_date);
    if (!is_in_range(ps - csv->zero_ps))
        return false;
    *t_ps = (int64_t)(ps - csv->zero_ps);
    bool has_exponent = !time->has_unit && memchr(cell.at, 'E', span_size(cell));
    rounding_see(&capture->rounding,
                 (WrittenTime){*t_ps, time->number.exponent + shift, has_exponent});
    return true;
}

bool csv_time_of_sample(const Capture *capture, int64_t index, int64_t *t_ps) {
    const Csv *csv = capture->state;
    Period period = capture->resolution.period;
    if ((uint64_t)llabs(index) > period_last_index(period))
        return false;
    *t_ps = csv->origin_ps + (index < 0 ? -1 : 1) * period_time_ps(period, (uint64_t)llabs(index));
    return is_in_range(*t_ps);
}

bool csv_read_time(Capture *capture, size_t column, int64_t *t_ps, Error *error) {
    const Csv *csv = capture->state;
    Span cell = row_cell(&csv->row, column);
    CellTime time;
    bool in_range;
    if (csv->time_kind == TIME_BY_ROW)
        in_range = csv_time_of_sample(capture, (int64_t)csv->row_count, t_ps);
    else if (!cell_time(cell, &time))
        return fail(error, "\"%.*s\" is not a time", SPAN_ARGS(cell));
    else if (time.has_unit || csv->time_kind == TIME_IN_UNITS)
        in_range = time_in_units(capture, cell, &time, t_ps);
    else if (time.number.is_integer)
        in_range = !time.number.exponent &&
                   csv_time_of_sample(capture, time.number.digits / csv->stride, t_ps);
    else
        return fail(error, "\"%.*s\" is not a whole number of samples", SPAN_ARGS(cell));
    return in_range || capture_fail_range(error);
}

void csv_visit_window(Capture *capture, size_t most,
                      void (*visit)(Capture *capture, int64_t t_ps)) {
    Csv *csv = capture->state;
    Span text = source_window(capture->source), line;
    Error ignored;
    for (int64_t t_ps = 0; most && span_next_line(&text, false, &line); most--) {
        table_split(line, csv->delimiter, &csv->row);
        if (csv->row.filled && csv_read_time(capture, csv->time_column, &t_ps, &ignored))
            visit(capture, t_ps);
    }
}

/* A double holds seconds since 1970 only to 238 ns, however many decimals it is printed with. That
 * shows in every time being one that a double can hold. */
static void compare_with_doubles(Capture *capture, int64_t t_ps) {
    (void)t_ps;
    Csv *csv = capture->state;
    CellTime time;
    if (!capture->rounding.has_offset || !cell_time(row_cell(&csv->row, csv->time_column), &time) ||
        time.has_unit)
        return;
    long double digit = powl(10, time.number.exponent), value = time.number.digits * digit;
    double nearest = fabs((double)value), spacing = nextafter(nearest, INFINITY) - nearest;
    csv->doubles.misfits += fabsl(fabsl(value) - nearest) > digit * 0.75L;
    csv->doubles.fits += spacing > digit;
    csv->doubles.spacing_ps = llround(fmin(spacing * pow(10, csv->shift), (double)PS_PER_S));
}

static void compare_with_floats(Capture *capture, int64_t t_ps) {
    Csv *csv = capture->state;
    if (t_ps != csv->step.t_ps)
        rounding_weigh_floats(&capture->rounding, &(Step){.t_ps = t_ps}, 1);
    csv->step.t_ps = t_ps;
}

/* An export's first and last rows are where it was cut, which need not be on a sample. So the
 * first is skipped, and each row is passed on only when another follows. */
static void estimate_rate(Capture *capture, int64_t t_ps) {
    Csv *csv = capture->state;
    if (csv->row_count++ > 1)
        estimator_add(&capture->estimator, csv->step.t_ps);
    csv->step.t_ps = t_ps;
}

void csv_survey_times(Capture *capture) {
    Csv *csv = capture->state;
    Rounding *rounding = &capture->rounding;
    csv_visit_window(capture, SURVEYED_TIMES, compare_with_doubles);
    if (!csv->doubles.misfits && csv->doubles.fits >= FEWEST_DOUBLES)
        rounding->noise_ps = csv->doubles.spacing_ps;
    rounding->floats.unit_ps = rounding->has_offset ? 0 : pow(10, csv->shift);
    if (rounding->is_used)
        csv_visit_window(capture, SURVEYED_TIMES, compare_with_floats);
    if (rounding->is_used)
        rounding_find_units(rounding, &capture->resolution);
    if (capture->resolution.inferred)
        csv_visit_window(capture, SURVEYED_TIMES, estimate_rate);
    /* These rows will be counted again. */
    memset(rounding->rows, 0, sizeof rounding->rows);
    capture->estimator.has_last = false;
    csv->row_count = 0;
}
