#include "sim/avr/holds.h"

#include "base/span.h"

static bool read_hold(Button *hold, const char *text, const Bridge *bridge, Error *error) {
    const char *equals = text_until(text, '='), *at = text_until(equals, '@');
    Span level = {*equals ? equals + 1 : at, at};
    hold->level = SPAN_IS_ANY(level, "high", "1");
    if (!(hold->level || SPAN_IS_ANY(level, "low", "0")) ||
        !parse_when(at, &hold->from_ps, &hold->to_ps))
        return fail(error, "expected PIN=low or PIN=high, and then @FROM..TO with FROM before TO, "
                           "such as PD2=low@10ms..40ms");
    Label name = label_of("%.*s", SPAN_ARGS(((Span){text, equals})));
    return pad_find(bridge->core, name.text, &hold->pad, error) &&
           (!map_wires_on(&bridge->map, hold->pad) ||
            fail(error, "%s goes to the display; only a spare pin can be held", name.text));
}

bool holds_open(Holds *holds, const Job *job, Bridge *bridge, Error *error) {
    holds->bridge = bridge;
    for (holds->count = 0; holds->count < job->hold_count; holds->count++) {
        if (!read_hold(&holds->items[holds->count], job->holds[holds->count], bridge, error)) {
            error_prefix(error, "--hold %s", job->holds[holds->count]);
            error_advise(error, "hold", NULL);
            return false;
        }
    }
    return true;
}

/* Of the holds on a pin, the last one that is on counts. With none on, a resistor pulls the pin
 * away from the level of the first. */
static bool level_at(const Holds *holds, Pad pad, int64_t t_ps) {
    bool is_first = true, level = false;
    for (const Button *hold = holds->items; hold < holds->items + holds->count; hold++) {
        if (!pads_equal(hold->pad, pad))
            continue;
        if (hold->from_ps <= t_ps && t_ps < hold->to_ps)
            level = hold->level;
        else if (is_first)
            level = !hold->level;
        is_first = false;
    }
    return level;
}

int64_t holds_apply(const Holds *holds, int64_t t_ps) {
    int64_t next_ps = INT64_MAX;
    for (const Button *hold = holds->items; hold < holds->items + holds->count; hold++) {
        bridge_hold(holds->bridge, hold->pad, level_at(holds, hold->pad, t_ps));
        if (hold->to_ps > t_ps)
            next_ps = min_i64(next_ps, hold->from_ps > t_ps ? hold->from_ps : hold->to_ps);
    }
    return next_ps;
}
