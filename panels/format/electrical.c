#include "panels/format/electrical.h"

#include <math.h>

#include "models/m5450/mirror.h"
#include "panels/format/parts.h"

static bool has_mirror(const PanelPart *part) {
    return design_of(part->chip)->circuit.gain > 0;
}

static size_t count_mirrors(const Panel *panel) {
    size_t count = 0;
    for (size_t i = 0; i < panel->part_count; i++)
        count += has_mirror(&panel->parts[i]);
    return count;
}

/* Only the first `shared` fields mean anything to a chip with no current mirror. */
static bool read_suited(const cJSON *root, const char *section, const Field *fields, size_t shared,
                        size_t count, const Panel *panel, const PanelPart *part, Error *error) {
    bool any_mirror = count_mirrors(panel) > 0;
    if (!read_section(root, section, fields, count, error))
        return false;
    for (size_t i = shared; i < count && !has_mirror(part); i++) {
        *fields[i].number = 0;
        if (!any_mirror && cJSON_HasObjectItem(cJSON_GetObjectItem(root, section), fields[i].key))
            return fail_unsuited(error, panel) || fail_in(error, "%s: %s", section, fields[i].key);
    }
    return true;
}

static bool read_circuit(const cJSON *root, const Panel *panel, PanelPart *part, Error *error) {
    Circuit *circuit = &part->circuit;
    const Field fields[] = {{"vdd_v", &circuit->vdd_v, 0.1, 100},
                            {"segment_ma", &circuit->segment_ma, 0.1, 1000},
                            {"vled_v", &circuit->vled_v, 0.1, 100},
                            {"gain", &circuit->gain, 1, 1000},
                            {"brightness_ma", &circuit->brightness_ma, 0, 100},
                            {"preset_ma", &circuit->preset_ma, 0, 100},
                            {"idd_ma", &circuit->idd_ma, 0, 1000}};
    if (!read_suited(root, "circuit", fields, 2, COUNT_OF(fields), panel, part, error))
        return false;
    if (circuit->segment_ma > 0 && count_mirrors(panel) == panel->part_count)
        return fail_unsuited(error, panel) || fail_in(error, "circuit: segment_ma");
    circuit->segment_ma = has_mirror(part) ? 0 : circuit->segment_ma;
    if (circuit->preset_ma > 0)
        circuit->brightness_ma = circuit->preset_ma;
    return true;
}

static bool check_order(const Field *low, const Field *high, Error *error) {
    if (*high->number > 0 && *low->number > *high->number)
        return fail(error, "limits: %s: expected at most %s, which is %g, but found %g", low->key,
                    high->key, *high->number, *low->number);
    return true;
}

static bool read_limits(const cJSON *root, const Panel *panel, PanelPart *part, Error *error) {
    Limits *limits = &part->limits;
    const Field fields[] = {{"vdd_min_v", &limits->vdd_min_v, 0, 100},
                            {"vdd_max_v", &limits->vdd_max_v, 0, 100},
                            {"vled_min_v", &limits->vled_min_v, 0, 100},
                            {"vled_max_v", &limits->vled_max_v, 0, 100},
                            {"clock_duty_min", &limits->duty_min, 0, 1},
                            {"clock_duty_max", &limits->duty_max, 0, 1},
                            {"brightness_max_ma", &limits->brightness_max_ma, 0, 100},
                            {"output_max_ma", &limits->output_max_ma, 0, 1000},
                            {"dissipation_max_mw", &limits->dissipation_max_mw, 0, 100000}};
    if (!read_suited(root, "limits", fields, 2, COUNT_OF(fields), panel, part, error))
        return false;
    /* An M5450 module may be built on another die. If its file gives one end of VDD's range, and
     * that is beyond the chip's other end, then the chip's does not apply. */
    bool is_crossed =
        has_mirror(part) && limits->vdd_max_v > 0 && limits->vdd_min_v > limits->vdd_max_v;
    for (size_t end = 0; is_crossed && end < 2; end++)
        if (!cJSON_HasObjectItem(cJSON_GetObjectItem(root, "limits"), fields[end].key))
            *fields[end].number = 0;
    return check_order(&fields[0], &fields[1], error) &&
           check_order(&fields[2], &fields[3], error) && check_order(&fields[4], &fields[5], error);
}

static bool read_inputs(const cJSON *root, PanelPart *part, Error *error) {
    const Field fields[] = {{"high_v", &part->inputs.high_v, 0.1, 100},
                            {"max_v", &part->inputs.max_v, 0.1, 100},
                            {"over_vdd_v", &part->inputs.over_vdd_v, 0.01, 100}};
    return read_section(root, "inputs", fields, COUNT_OF(fields), error);
}

/* False if no chip has this rule. */
static bool set_timing(Panel *panel, Rule rule, double limit_ns) {
    bool suited = false;
    for (PanelPart *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        /* Any clock has a period, even where the datasheet sets it no limit. */
        if (part->chip->limit_ps[rule] || rule == RULE_CLOCK_PERIOD) {
            part->limits.timing_ps[rule] = llround(limit_ns * PS_PER_NS);
            suited = true;
        }
    }
    return suited;
}

static bool read_timing(const cJSON *root, Panel *panel, Error *error) {
    double limits_ns[RULE_COUNT];
    Field fields[RULE_COUNT];
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        limits_ns[rule] = NAN;
        fields[rule] = (Field){rule_name(rule), &limits_ns[rule], 0.001, 1e9};
    }
    if (!read_section(root, "timing_ns", fields, RULE_COUNT, error))
        return false;
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        if (!isnan(limits_ns[rule]) && !set_timing(panel, rule, limits_ns[rule]))
            return fail_unsuited(error, panel) || fail_in(error, "timing_ns: %s", rule_name(rule));
    return true;
}

bool read_electrical(const cJSON *root, Panel *panel, Error *error) {
    for (PanelPart *part = panel->parts; part < panel->parts + panel->part_count; part++)
        if (!read_circuit(root, panel, part, error) || !read_limits(root, panel, part, error) ||
            !read_inputs(root, part, error))
            return false;
    return read_timing(root, panel, error);
}

/* The usual 3 V would leave a blue LED dark, and we would blame a supply that nobody gave. */
void assume_vled(const cJSON *root, Panel *panel) {
    if (cJSON_HasObjectItem(cJSON_GetObjectItem(root, "circuit"), "vled_v"))
        return;
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++) {
        PanelPart *part = &panel->parts[led->part];
        if (has_mirror(part))
            part->circuit.vled_v = fmax(part->circuit.vled_v, led->vf_v + M5450_FULL_HEADROOM_V);
    }
}
