#include "sim/board/dimmer.h"

/* Firmware may blank the display just while it sends a frame. We assume that a gap of under a
 * fiftieth of the period is too faint to be seen as flicker. */
enum { FAINT_GAP_RATIO = 50 };

Dimmer dimmer_start(bool is_low, int64_t t_ps) {
    return (Dimmer){is_low ? DIMMER_STEADY : DIMMER_UNKNOWN,
                    .is_low = is_low,
                    .low_share = is_low,
                    .edge_ps = t_ps,
                    .rose_ps = NO_TIME,
                    .opened_ps = NO_TIME};
}

static void time_period(Dimmer *dimmer, int64_t t_ps) {
    dimmer->period_ps = dimmer->rose_ps == NO_TIME ? 0 : t_ps - dimmer->rose_ps;
    dimmer->rose_ps = t_ps;
    bool is_slow = round_flickers(dimmer->period_ps) &&
                   t_ps - dimmer->edge_ps > dimmer->period_ps / FAINT_GAP_RATIO;
    dimmer->slow_periods = is_slow ? dimmer->slow_periods + 1 : 0;
}

static void open_window(Dimmer *dimmer, int64_t t_ps) {
    dimmer->opened_ps = t_ps;
    dimmer->opened_low = dimmer->is_low;
    dimmer->low_ps = 0;
}

void dimmer_toggle(Dimmer *dimmer, int64_t t_ps) {
    if (dimmer->is_low) {
        time_period(dimmer, t_ps);
        dimmer->low_ps += t_ps - dimmer->edge_ps;
    }
    dimmer->is_low = !dimmer->is_low;
    dimmer->edge_ps = t_ps;
    if (dimmer->state == DIMMER_STEADY || dimmer->opened_ps == NO_TIME) {
        dimmer->state = DIMMER_UNKNOWN;
        dimmer->low_share = 0;
        open_window(dimmer, t_ps);
    }
    int64_t window_ps = t_ps - dimmer->opened_ps;
    bool is_full = window_ps >= EYE_PS / 2;
    if (dimmer->is_low != dimmer->opened_low || !window_ps ||
        (dimmer->state == DIMMER_PULSING && !is_full))
        return;
    dimmer->low_share = (double)dimmer->low_ps / (double)window_ps;
    dimmer->state = is_full ? DIMMER_PULSING : DIMMER_MEASURING;
    if (is_full)
        open_window(dimmer, t_ps);
}

void dimmer_settle(Dimmer *dimmer) {
    dimmer->state = DIMMER_STEADY;
    dimmer->low_share = dimmer->is_low;
}
