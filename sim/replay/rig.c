#include "sim/replay/rig.h"

#include "sim/base/steps.h"

uint64_t presses_down(const Presses *presses, int64_t t_ps) {
    uint64_t keys = 0;
    for (size_t i = 0; i < presses->count; i++)
        if (t_ps >= presses->items[i].from_ps && t_ps < presses->items[i].to_ps)
            keys |= UINT64_C(1) << presses->items[i].key;
    return keys;
}

static void press_keys(Rig *rig, int64_t t_ps) {
    rig->next_press_ps = INT64_MAX;
    for (size_t i = 0; i < rig->presses->count; i++) {
        int64_t from_ps = rig->presses->items[i].from_ps, to_ps = rig->presses->items[i].to_ps;
        if (t_ps < to_ps)
            rig->next_press_ps = min_i64(rig->next_press_ps, t_ps < from_ps ? from_ps : to_ps);
    }
    device_press(&rig->device, t_ps, presses_down(rig->presses, t_ps));
}

static void press_keys_until(Rig *rig, int64_t t_ps) {
    while (rig->next_press_ps <= t_ps)
        press_keys(rig, rig->next_press_ps);
}

bool rig_open(Rig *rig, const DeviceConfig *config, const Presses *presses, const Step *first,
              Error *error) {
    *rig = (Rig){.presses = presses, .next_press_ps = INT64_MAX};
    if (!device_open(&rig->device, config, first, error))
        return false;
    if (presses)
        press_keys(rig, first->t_ps);
    return true;
}

size_t rig_run(Rig *rig, const Step *steps, size_t count, ChipEvent *event) {
    if (steps[count - 1].t_ps >= rig->next_press_ps) {
        press_keys_until(rig, steps[0].t_ps);
        count = steps_before(steps, count, rig->next_press_ps);
    }
    return device_run(&rig->device, steps, count, event);
}

void rig_advance(Rig *rig, int64_t t_ps) {
    press_keys_until(rig, t_ps);
    device_advance(&rig->device, t_ps);
}
