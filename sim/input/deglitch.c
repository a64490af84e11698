#include "sim/input/deglitch.h"

/* The pending lines whose edge is the oldest. */
static uint32_t oldest(const Deglitch *filter, int64_t *t_ps) {
    uint32_t lines = 0;
    *t_ps = INT64_MAX;
    for (uint32_t rest = filter->pending; rest; rest &= rest - 1) {
        int64_t edge_ps = filter->pending_ps[lowest_bit(rest)];
        lines = edge_ps < *t_ps ? 0 : lines;
        *t_ps = min_i64(*t_ps, edge_ps);
        lines |= edge_ps == *t_ps ? rest & -rest : 0;
    }
    return lines;
}

static size_t confirm_until(Deglitch *filter, int64_t latest_ps, size_t count) {
    int64_t t_ps;
    for (uint32_t lines; (lines = oldest(filter, &t_ps)) && t_ps <= latest_ps;) {
        filter->pending &= ~lines;
        filter->given = (Step){t_ps, filter->given.levels ^ lines,
                               filter->marks | (filter->given.marks & filter->pending)};
        filter->out[count++] = filter->given;
    }
    return count;
}

size_t deglitch_run(Deglitch *filter, Batch *batch) {
    size_t count = 0;
    for (size_t i = 0; i < batch->count; i++) {
        const Step *step = &batch->steps[i];
        if (!filter->started)
            filter->out[count++] = filter->given = *step;
        filter->started = true;
        count = confirm_until(filter, step->t_ps - filter->limit_ps, count);
        uint32_t changed = step->levels ^ filter->given.levels ^ filter->pending;
        filter->removed += count_bits(changed & filter->pending);
        filter->pending ^= changed;
        filter->marks = step->marks;
        for (; changed; changed &= changed - 1)
            filter->pending_ps[lowest_bit(changed)] = step->t_ps;
        /* A strobe that goes from x to 0 falls, though only its mark changes. */
        if (!filter->pending && filter->marks != filter->given.marks)
            filter->out[count++] = filter->given = *step;
    }
    bool no_more = batch->ended || batch->idle;
    count = confirm_until(filter, no_more ? INT64_MAX : batch->until_ps - filter->limit_ps, count);
    int64_t undecided_ps;
    oldest(filter, &undecided_ps);
    batch->until_ps = min_i64(batch->until_ps, undecided_ps);
    return count;
}

void deglitch_in_place(Step *steps, size_t count, int64_t limit_ps) {
    size_t edges[MAX_LINES] = {0}; /* where each line's pulse began, if that is known */
    for (size_t i = 1; i < count; i++) {
        for (uint32_t rest = steps[i].levels ^ steps[i - 1].levels; rest; rest &= rest - 1) {
            size_t *edge = &edges[lowest_bit(rest)];
            int64_t width_ps = *edge ? steps[i].t_ps - steps[*edge].t_ps : INT64_MAX;
            bool is_short = width_ps < limit_ps;
            for (size_t k = *edge; is_short && k < i; k++)
                steps[k].levels ^= rest & -rest;
            *edge = is_short ? 0 : i;
        }
    }
}
