#include "sim/board/config.h"

#include <math.h>

#include "sim/board/marks.h"

void config_init(BoardConfig *config) {
    config->used_wires = config->brt_wires = 0;
    for (size_t i = 0; i < config->panel.part_count; i++) {
        const PanelPart *part = &config->panel.parts[i];
        config->parts[i] = (PartConfig){.device = {part->chip, .running_mode = part->mode},
                                        .circuit = part->circuit,
                                        .listens_from_ps = NO_TIME};
    }
}

int config_add_wire(BoardConfig *config, Pin pin) {
    if (config->used_wires == UINT32_MAX)
        return NO_WIRE;
    unsigned wire = bit_of(config->used_wires, pin) ? lowest_bit(~config->used_wires) : pin;
    config->used_wires |= 1U << wire;
    return (int)wire;
}

void config_connect(BoardConfig *config, unsigned part, Pin pin, int wire) {
    config->parts[part].wires[pin] = wire;
    config->parts[part].mapped_pins |= 1U << pin;
    config->parts[part].device.has_dout |= pin == PIN_DOUT;
    if (pin == PIN_BRT && wire != NO_WIRE)
        config->brt_wires |= 1U << wire;
}

void config_connect_pins(BoardConfig *config, unsigned part, uint32_t pins) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (bit_of(pins & ~config->parts[part].mapped_pins, pin))
            config_connect(config, part, pin, config_add_wire(config, pin));
}

uint32_t config_pulled_up_wires(const BoardConfig *config) {
    /* A stretch that the analyzer lost must not pass for a blanked display. */
    uint32_t wires = config->can_have_gaps ? config->brt_wires : 0;
    for (size_t i = 0; i < config->panel.part_count; i++) {
        const PartConfig *part = &config->parts[i];
        for (uint32_t rest = chip_pulled_up_pins(part->device.chip) & part->mapped_pins; rest;
             rest &= rest - 1)
            wires |= 1U << part->wires[lowest_bit(rest)];
    }
    return wires;
}

Step config_route(const BoardConfig *config, unsigned part, const Step *step) {
    const PartConfig *own = &config->parts[part];
    Step pins = {step->t_ps, VDD_BIT & ~own->mapped_pins,
                 step->marks & ~(config->used_wires | PIN_BITS | faults_of_others(step, part))};
    for (uint32_t rest = own->mapped_pins; rest; rest &= rest - 1) {
        unsigned pin = lowest_bit(rest), wire = (unsigned)own->wires[pin];
        pins.levels |= (uint32_t)bit_of(step->levels, wire) << pin;
        pins.marks |= (uint32_t)bit_of(step->marks, wire) << pin;
    }
    pins.levels &= step->t_ps <= own->listens_from_ps ? ~DATA_BIT : UINT32_MAX;
    return pins;
}

double config_current_ma(const BoardConfig *config, const Led *led) {
    const PartConfig *part = &config->parts[led->part];
    return design_of(part->device.chip)->led_ma(&part->circuit, led->vf_v);
}

double config_led_ma(const BoardConfig *config, unsigned part) {
    double most_ma = 0;
    for (size_t i = 0; i < config->panel.led_count; i++)
        if (config->panel.leds[i].part == part)
            most_ma = fmax(most_ma, config_current_ma(config, &config->panel.leds[i]));
    return most_ma;
}

LedSet config_dark_leds(const BoardConfig *config) {
    LedSet dark = {{0}};
    for (size_t i = 0; i < config->panel.led_count; i++)
        led_set_put(&dark, i, config_current_ma(config, &config->panel.leds[i]) <= 0);
    return dark;
}
