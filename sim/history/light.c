#include "sim/history/light.h"

#include <math.h>

#include "sim/history/seek.h"

int64_t light_eye_ps(const Simulation *cursor, double speed) {
    int64_t exposure_ps = llround(fmin(fmax(EYE_PS * speed, 1), (double)TIME_LIMIT_PS / 2));
    int64_t round_ps = exposure_round_ps(&cursor->exposure);
    if (!round_ps || exposure_ps < round_ps)
        return exposure_ps;
    return (exposure_ps + round_ps / 2) / round_ps * round_ps;
}

void light_measure(const History *history, const Simulation *cursor, int64_t exposure_ps,
                   PanelLight *light) {
    const Panel *panel = &history->config.panel;
    int64_t now_ps = cursor->now_ps;
    Simulation opening;
    *light = (PanelLight){{0}};
    exposure_ps = min_i64(exposure_ps, now_ps - history->kept.from_ps);
    if (exposure_ps > 0)
        seek_time(history, now_ps - exposure_ps, &opening);
    for (size_t led = 0; led < panel->led_count; led++) {
        double duty = exposure_duty(&cursor->exposure, led);
        if (exposure_ps > 0)
            duty = (exposure_on_ps(&cursor->exposure, led, now_ps) -
                    exposure_on_ps(&opening.exposure, led, now_ps - exposure_ps)) /
                   (double)exposure_ps;
        light->current_ma[led] = (float)(config_current_ma(&history->config, &panel->leds[led]) *
                                         fmin(fmax(duty, 0), 1));
    }
}

bool light_differs(const PanelLight *a, const PanelLight *b) {
    for (size_t led = 0; led < PANEL_MAX_LEDS; led++)
        if (fabsf(a->current_ma[led] - b->current_ma[led]) > 1e-4F)
            return true;
    return false;
}
