#include "sim/check/dark.h"

#include "models/m5450/mirror.h"

static void record_dark(Checker *checker, const Led *led, int64_t t_ps) {
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    Spot place = {t_ps, t_ps, .part = checker->index};
    if (m5450_set_ma(circuit->gain, circuit->brightness_ma) <= 0) {
        record_finding(checker, FINDING_LEDS_DARK, place, 0,
                       "outputs are on, but the LEDs stay dark: the brightness current is %.3g mA",
                       circuit->brightness_ma);
        return;
    }
    record_finding(checker, FINDING_LEDS_DARK, place, 0,
                   "%s is driven but stays dark: a VLED of %g V leaves no headroom over its "
                   "forward voltage, which is taken as %g V",
                   led->name, circuit->vled_v, led->vf_v);
    record_fix(checker, FINDING_LEDS_DARK, "raise VLED; this LED takes its whole current from %g V",
               led->vf_v + M5450_FULL_HEADROOM_V);
}

void dark_follow(Checker *checker, const Exposure *exposure, int64_t t_ps) {
    const Panel *panel = &checker->config->panel;
    if (!exposure->pictures.has_dark || checker->findings[FINDING_LEDS_DARK].count)
        return;
    LedSet dark = exposure_driven(exposure);
    led_set_keep(&dark, &exposure->pictures.dark);
    for (size_t i = 0; i < panel->led_count; i++) {
        if (led_set_has(&dark, i) && panel->leds[i].part == checker->index) {
            record_dark(checker, &panel->leds[i], t_ps);
            return;
        }
    }
}
