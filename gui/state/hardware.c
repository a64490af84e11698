#include "gui/state/hardware.h"

#include <math.h>
#include <string.h>

#define SHORTEST_PRESS_S 0.15

void hardware_turn_knob(Viewer *viewer, double share) {
    Circuit *circuit = &viewer->history->config.parts[viewer->part].circuit;
    if (circuit->gain > 0 && circuit->preset_ma <= 0)
        circuit->brightness_ma =
            fmin(fmax(circuit->brightness_ma + share * KNOB_FULL_MA, 0), KNOB_FULL_MA);
}

KeyPlace hardware_key(const Viewer *viewer, size_t index) {
    const PanelPart *part = &viewer->history->config.panel.parts[viewer->part];
    const Key *key = &part->keys[index];
    return (KeyPlace){viewer->part, matrix_key_bit(&part->chip->matrix, key->scan, key->line)};
}

/* Whatever was to happen to this key after this time is taken back. */
static void release(Presses *presses, KeyPlace key, int64_t t_ps) {
    size_t kept = 0;
    for (size_t i = 0; i < presses->count; i++) {
        if (presses->items[i].key.part == key.part && presses->items[i].key.bit == key.bit)
            presses->items[i].to_ps = min_i64(presses->items[i].to_ps, t_ps);
        if (presses->items[i].from_ps < presses->items[i].to_ps)
            presses->items[kept++] = presses->items[i];
    }
    presses->count = kept;
}

static void press(Presses *presses, KeyPlace key, int64_t t_ps) {
    if (presses->count == MAX_PRESSES)
        memmove(presses->items, presses->items + 1, --presses->count * sizeof presses->items[0]);
    presses->items[presses->count].key = key;
    presses->items[presses->count].from_ps = t_ps;
    presses->items[presses->count++].to_ps = INT64_MAX;
}

static void set_key(Viewer *viewer, KeyPlace key, bool down) {
    Presses *presses = &viewer->history->config.presses;
    release(presses, key, viewer->timeline.now_ps);
    if (down)
        press(presses, key, viewer->timeline.now_ps);
    loader_press(viewer->loader, key.part,
                 presses_down(presses, key.part, viewer->timeline.kept.to_ps));
}

bool hardware_toggle_key(Viewer *viewer, KeyPlace key) {
    uint64_t held =
        presses_down(&viewer->history->config.presses, key.part, viewer->timeline.now_ps) &
        ~viewer->keys_let_go[key.part];
    bool down = !bit_of(held, key.bit);
    viewer->keys_let_go[key.part] &= ~(UINT64_C(1) << key.bit);
    viewer->key_pressed_s = viewer->clock_s;
    set_key(viewer, key, down);
    return down;
}

void hardware_lift_keys(Viewer *viewer) {
    if (viewer->clock_s - viewer->key_pressed_s < SHORTEST_PRESS_S)
        return;
    for (unsigned part = 0; part < MAX_PARTS; part++) {
        for (uint64_t *keys = &viewer->keys_let_go[part]; *keys; *keys &= *keys - 1) {
            set_key(viewer, (KeyPlace){part, lowest_bit(*keys)}, false);
            viewer->dirty = true;
        }
    }
}

void hardware_release_key(Viewer *viewer, KeyPlace key) {
    viewer->keys_let_go[key.part] |= UINT64_C(1) << key.bit;
    hardware_lift_keys(viewer);
}
