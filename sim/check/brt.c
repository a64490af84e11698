#include "sim/check/brt.h"

#include "sim/check/electrical.h"

/* One slow period is a stall, and not yet a flicker. Nor can a display with nothing on flicker. */
void brt_follow(Checker *checker, const Exposure *exposure, int64_t t_ps) {
    const Dimmer *dimmer = &exposure->dimmers[checker->index];
    int64_t period_ps = dimmer->period_ps;
    if (checker->config->circuit_given)
        electrical_follow(checker, exposure, (Spot){t_ps, t_ps, .part = checker->index});
    if (dimmer->rose_ps != t_ps || dimmer->slow_periods < 2 ||
        output_set_equal(exposure->meters[checker->index].pulses.outputs, (OutputSet){{0}}))
        return;
    record_finding(checker, FINDING_FLICKER, (Spot){t_ps - period_ps, t_ps, .part = checker->index},
                   (double)period_ps,
                   "BRT pulses only every %s (%.0f Hz); under 50 Hz the eye sees the LEDs flicker",
                   time_label(period_ps).text, PS_PER_S / (double)period_ps);
    record_fix(checker, FINDING_FLICKER, "%s",
               checker->findings[FINDING_FLICKER].weight > (double)period_ps
                   ? ""
                   : "pulse BRT at 100 Hz or more; to blink, take over 500 ms a period");
}

void brt_finish(Checker *checker, const Exposure *exposure, int64_t t_ps) {
    const Panel *panel = &checker->config->panel;
    double driven_ps = 0, on_ps = 0;
    for (size_t i = 0; i < panel->led_count; i++) {
        if (panel->leds[i].part == checker->index) {
            driven_ps += exposure_driven_ps(exposure, i, t_ps);
            on_ps += exposure_on_ps(exposure, i, t_ps);
        }
    }
    if (driven_ps < 1 || on_ps >= 1 || checker->findings[FINDING_LEDS_DARK].count)
        return;
    record_finding(checker, FINDING_LEDS_DARK, (Spot){NO_TIME, NO_TIME, .part = checker->index}, 0,
                   "the LEDs stay dark: BRT is never high while outputs are on");
    record_fix(checker, FINDING_LEDS_DARK,
               "drive BRT high, or pulse it; if that line is not the brightness pin, leave it out "
               "with --map brt=none");
}
