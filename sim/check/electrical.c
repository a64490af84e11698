#include "sim/check/electrical.h"

#include <stdio.h>

#define NOWHERE ((Spot){NO_TIME, NO_TIME, .part = checker->index})
#define ROUNDING 1e-9 /* a value at its limit is inside it */

static void check_supply(Checker *checker, const char *name, double volts, double min_v,
                         double max_v) {
    bool low = min_v > 0 && volts<min_v - ROUNDING, high = max_v> 0 && volts > max_v + ROUNDING;
    if (low || high)
        record_finding(checker, FINDING_SUPPLY_RANGE, NOWHERE, low ? min_v - volts : volts - max_v,
                       "%s is %g V, %s of %g V", name, volts,
                       low ? "under the minimum" : "over the maximum", low ? min_v : max_v);
}

static void check_current(Checker *checker, const char *name, double current_ma, double max_ma) {
    if (max_ma > 0 && current_ma > max_ma + ROUNDING)
        record_finding(checker, FINDING_BRIGHTNESS_CURRENT, NOWHERE, current_ma / max_ma,
                       "%s is %.3g mA, over the maximum of %g mA", name, current_ma, max_ma);
}

void electrical_start(Checker *checker) {
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    const Limits *limits = &checker->config->panel.parts[checker->index].limits;
    if (!checker->config->circuit_given)
        return;
    check_supply(checker, "VDD", circuit->vdd_v, limits->vdd_min_v, limits->vdd_max_v);
    check_supply(checker, "VLED", circuit->vled_v, limits->vled_min_v, limits->vled_max_v);
    check_current(checker, "the brightness current", circuit->brightness_ma,
                  limits->brightness_max_ma);
    check_current(checker, "each output's current", config_led_ma(checker->config, checker->index),
                  limits->output_max_ma);
}

/* An output sinks one current, however many of its LEDs conduct. With `exposure`, it is the mean
 * over a round. Also counts the outputs. */
static double dissipation_mw(const Checker *checker, const LedSet *lit, const Exposure *exposure,
                             unsigned *outputs) {
    const Panel *panel = &checker->config->panel;
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    double shares[OUTPUT_SET_BITS] = {0}, drop_v = 0;
    *outputs = 0;
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        double share = fmin(exposure ? exposure_duty(exposure, i) : led_set_has(lit, i),
                            1 - shares[led->output]);
        if (led->part != checker->index || share <= 0)
            continue;
        *outputs += shares[led->output] <= 0;
        shares[led->output] += share;
        drop_v += share * fmax(circuit->vled_v - led->vf_v, 0);
    }
    return drop_v * config_led_ma(checker->config, checker->index) +
           circuit->idd_ma * circuit->vdd_v;
}

/* Heat follows the mean, so that is what the limit is held against. */
void electrical_follow(Checker *checker, const Exposure *exposure, Spot place) {
    const BoardConfig *config = checker->config;
    if (!config->circuit_given || config->parts[checker->index].circuit.gain <= 0)
        return;
    LedSet lit = exposure_driven(exposure);
    unsigned outputs;
    double power_mw = dissipation_mw(checker, &lit, NULL, &outputs);
    double max_mw = config->panel.parts[checker->index].limits.dissipation_max_mw;
    if (power_mw > checker->peak.power_mw) {
        checker->peak.power_mw = power_mw;
        checker->peak.t_ps = place.t_ps;
        for (size_t i = 0; i < config->panel.led_count; i++)
            led_set_put(&checker->peak.lit, i,
                        led_set_has(&lit, i) && config->panel.leds[i].part == checker->index);
    }
    power_mw = fmin(dissipation_mw(checker, &lit, exposure, &outputs), checker->peak.power_mw);
    if (max_mw <= 0 || power_mw <= max_mw + ROUNDING)
        return;
    char text[PANEL_TEXT_SIZE];
    panel_part_text(&config->panel, checker->index, &exposure->pictures.latest.leds, text);
    record_finding(
        checker, FINDING_POWER_DISSIPATION, place, power_mw,
        "the chip dissipates %.0f mW showing \"%s\" (%u outputs lit), over the maximum of %g mW",
        power_mw, text, outputs, max_mw);
}
