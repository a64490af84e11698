#include "sim/history/meter.h"

#include <string.h>

void meter_start(Meter *meter, const Device *device, int64_t t_ps) {
    *meter = (Meter){.device = *device, .since_ps = t_ps};
}

/* A change of mode or of power turns the display off, so neither needs a test of its own. */
static bool shine_alike(const Device *a, const Device *b) {
    return output_set_equal(device_shown(a), device_shown(b)) &&
           (a->chip->family == FAMILY_M5450 || a->pt6961.regs.dimming == b->pt6961.regs.dimming);
}

void meter_follow(Meter *meter, const Device *device, int64_t t_ps) {
    if (shine_alike(&meter->device, device))
        return;
    device_add_on_time(&meter->device, meter->since_ps, t_ps, meter->on_ps);
    meter->device = *device;
    meter->since_ps = t_ps;
}

void meter_read(const Meter *meter, int64_t t_ps, double on_ps[OUTPUT_SET_BITS]) {
    Device device = meter->device;
    memcpy(on_ps, meter->on_ps, sizeof meter->on_ps);
    device_add_on_time(&device, meter->since_ps, t_ps, on_ps);
}
