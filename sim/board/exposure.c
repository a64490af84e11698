#include "sim/board/exposure.h"

#include <math.h>

static void show_latest(Exposure *exposure) {
    Pictures *pictures = &exposure->pictures;
    bool same = led_set_equal(&pictures->shown.leds, &pictures->latest.leds) &&
                memcmp(pictures->shown.sixteenths, pictures->latest.sixteenths, MAX_PARTS) == 0;
    pictures->is_pending = false;
    pictures->writing_parts = 0;
    if (same)
        return;
    pictures->shown = pictures->latest;
    if (exposure->on_shown)
        exposure->on_shown(exposure->context);
}

static Outputs outputs_at(const Exposure *exposure, int64_t t_ps) {
    return (Outputs){&exposure->config->panel, exposure->meters, t_ps};
}

/* `banked` is the multiplexed LEDs that count, or NULL for those whose commons are on. */
static LedSet lit_leds(const Exposure *exposure, const LedSet *banked) {
    const Panel *panel = &exposure->config->panel;
    LedSet leds = {{0}};
    uint64_t word = 0; /* this runs for every byte sent, so the bits gather in a register */
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        bool lit = output_set_has(exposure->meters[led->part].pulses.outputs, led->output);
        if (led->common != NO_COMMON)
            lit = banked ? led_set_has(banked, i)
                         : lit && bank_is_on(&exposure->banks.banks[led->common]);
        word = (i % 64 ? word : 0) | (uint64_t)lit << i % 64;
        leds.words[i / 64] = word;
    }
    return leds;
}

static LedSet seen_leds(const Exposure *exposure, const LedSet *banked) {
    LedSet leds = lit_leds(exposure, banked);
    if (exposure->pictures.has_dark)
        led_set_remove(&leds, &exposure->pictures.dark);
    const Panel *panel = &exposure->config->panel;
    for (size_t i = 0; exposure->pictures.blanked_parts && i < panel->led_count; i++)
        if (bit_of(exposure->pictures.blanked_parts, panel->leds[i].part))
            led_set_put(&leds, i, false);
    return leds;
}

LedSet exposure_driven(const Exposure *exposure) {
    return lit_leds(exposure, NULL);
}

/* Returns whether it is a new one. */
static bool take_picture(Exposure *exposure, const LedSet *banked, int64_t t_ps) {
    Shown *latest = &exposure->pictures.latest;
    LedSet leds = seen_leds(exposure, banked);
    bool is_new = !led_set_equal(&leds, &latest->leds);
    latest->leds = leds;
    for (size_t i = 0; i < exposure->config->panel.part_count; i++) {
        is_new |= latest->sixteenths[i] != exposure->meters[i].pulses.sixteenths;
        latest->sixteenths[i] = (uint8_t)exposure->meters[i].pulses.sixteenths;
    }
    latest->since_ps = is_new ? max_i64(latest->since_ps, t_ps) : latest->since_ps;
    exposure->pictures.is_pending |= is_new;
    return is_new;
}

/* With `outputs` in place of those that this part's meter holds. */
static uint64_t commons_on(const Exposure *exposure, unsigned part, OutputSet outputs) {
    const BoardConfig *config = exposure->config;
    uint64_t on = 0;
    for (size_t i = 0; i < config->panel.common_count; i++) {
        const Common *common = &config->panel.commons[i];
        bool level =
            common->is_wire
                ? bit_of(exposure->pictures.wires, (unsigned)config->common_wires[common->index])
                : output_set_has(common->part == part
                                     ? outputs
                                     : exposure->meters[common->part].pulses.outputs,
                                 common->index);
        on |= (uint64_t)(level != common->inverted) << i;
    }
    return on;
}

/* A part's pulses and the wires are as given from this time on. Returns whether the picture is new.
 */
static bool take_change(Exposure *exposure, unsigned part, const Pulses *pulses, int64_t t_ps) {
    Outputs outputs = outputs_at(exposure, t_ps);
    uint64_t on = commons_on(exposure, part, pulses->outputs);
    banks_share(&exposure->banks, &outputs, on, &exposure->pictures.dark);
    banks_end_turns(&exposure->banks, &outputs, on);
    bool changed = meter_follow(&exposure->meters[part], pulses, t_ps);
    banks_begin_turns(&exposure->banks, &outputs, on);
    return (changed || outputs.panel->common_count) &&
           take_picture(exposure, &exposure->banks.seen, t_ps);
}

static bool is_brt_low(const Exposure *exposure, size_t part) {
    const PartConfig *own = &exposure->config->parts[part];
    return own->mapped_pins & BRT_BIT &&
           !bit_of(exposure->pictures.wires, (unsigned)own->wires[PIN_BRT]);
}

/* Settles each BRT that has stood for EYE_PS by this time, and finds when the next will have. */
static void settle_dimmers(Exposure *exposure, int64_t t_ps) {
    Pictures *pictures = &exposure->pictures;
    pictures->settle_ps = INT64_MAX;
    pictures->blanked_parts = 0;
    for (size_t i = 0; i < exposure->config->panel.part_count; i++) {
        Dimmer *dimmer = &exposure->dimmers[i];
        if (dimmer->state != DIMMER_STEADY && dimmer->edge_ps + EYE_PS > t_ps) {
            pictures->settle_ps = min_i64(pictures->settle_ps, dimmer->edge_ps + EYE_PS);
        } else {
            dimmer_settle(dimmer);
            pictures->blanked_parts |= (uint32_t)dimmer->is_low << i;
        }
    }
}

static void follow_dimmers(Exposure *exposure, int64_t t_ps) {
    const Panel *panel = &exposure->config->panel;
    uint32_t blanked_parts = exposure->pictures.blanked_parts;
    for (size_t part = 0; part < panel->part_count; part++) {
        if (is_brt_low(exposure, part) == exposure->dimmers[part].is_low)
            continue;
        for (size_t i = 0; i < panel->led_count; i++)
            if (panel->leds[i].part == part)
                exposure->brt_ps[i] = exposure_driven_ps(exposure, i, t_ps) - exposure->brt_ps[i];
        dimmer_toggle(&exposure->dimmers[part], t_ps);
    }
    settle_dimmers(exposure, t_ps);
    if (exposure->pictures.blanked_parts != blanked_parts)
        take_picture(exposure, &exposure->banks.seen, t_ps);
}

void exposure_start(Exposure *exposure, const Board *board, const Step *first) {
    Pictures *pictures = &exposure->pictures;
    *pictures = (Pictures){.latest.since_ps = first->t_ps, .wires = first->levels};
    pictures->dark = config_dark_leds(exposure->config);
    pictures->has_dark = led_set_count(&pictures->dark);
    for (size_t i = 0; i < board->part_count; i++) {
        const Device *device = &board->parts[i].device;
        exposure->meters[i] = (Meter){device->design->pulses(device), first->t_ps, {0}};
        pictures->latest.sixteenths[i] = (uint8_t)exposure->meters[i].pulses.sixteenths;
        exposure->dimmers[i] = dimmer_start(is_brt_low(exposure, i), first->t_ps);
        if (!(exposure->config->parts[i].mapped_pins & BRT_BIT))
            dimmer_settle(&exposure->dimmers[i]);
    }
    memset(exposure->brt_ps, 0, exposure->config->panel.led_count * sizeof(double));
    settle_dimmers(exposure, first->t_ps);
    pictures->shown = pictures->latest;
    banks_start(&exposure->banks, &exposure->config->panel);
    take_change(exposure, 0, &exposure->meters[0].pulses, first->t_ps);
    /* With noise in the RAM of a running chip, something is lit already. */
    take_picture(exposure, &exposure->banks.seen, first->t_ps);
}

void exposure_follow(Exposure *exposure, const Board *board, unsigned index) {
    const Part *part = &board->parts[index];
    Pulses pulses = part->device.design->pulses(&part->device);
    exposure_pass(exposure, part->pins.t_ps);
    if (take_change(exposure, index, &pulses, part->pins.t_ps))
        exposure->pictures.writing_parts |= 1U << index;
    if (!part->open)
        exposure->pictures.writing_parts &= ~(1U << index);
    exposure_pass(exposure, part->pins.t_ps);
}

void exposure_switch(Exposure *exposure, const Step *wires) {
    exposure_pass(exposure, wires->t_ps);
    exposure->pictures.wires = wires->levels;
    take_change(exposure, 0, &exposure->meters[0].pulses, wires->t_ps);
    if (exposure->config->brt_wires)
        follow_dimmers(exposure, wires->t_ps);
    exposure->on_switch(exposure->context, wires->t_ps);
}

static void show_if_due(Exposure *exposure, int64_t t_ps) {
    const Pictures *pictures = &exposure->pictures;
    if (pictures->is_pending &&
        t_ps - pictures->latest.since_ps > (pictures->writing_parts ? EYE_PS : 0))
        show_latest(exposure);
}

/* A bank that turns out to be held on has been seen since it was last changed. */
static void pass_banks(Exposure *exposure, int64_t t_ps) {
    const Panel *panel = &exposure->config->panel;
    int64_t since_ps = 0;
    for (int common; (common = banks_oldest(&exposure->banks, panel, &since_ps)) != NO_COMMON &&
                     t_ps - since_ps > EYE_PS;) {
        Outputs outputs = outputs_at(exposure, since_ps + EYE_PS);
        bool is_on = bank_is_on(&exposure->banks.banks[common]);
        for (size_t i = 0; i < panel->part_count; i++)
            since_ps = max_i64(since_ps, exposure->meters[i].since_ps);
        show_if_due(exposure, outputs.t_ps);
        banks_time_out(&exposure->banks, &outputs, common);
        take_picture(exposure, &exposure->banks.seen, is_on ? since_ps : outputs.t_ps);
    }
    show_if_due(exposure, t_ps);
}

void exposure_pass(Exposure *exposure, int64_t t_ps) {
    for (int64_t settle_ps; (settle_ps = exposure->pictures.settle_ps) < t_ps;) {
        pass_banks(exposure, settle_ps);
        follow_dimmers(exposure, settle_ps);
        exposure->on_switch(exposure->context, settle_ps);
    }
    pass_banks(exposure, t_ps);
}

void exposure_flush(Exposure *exposure) {
    if (exposure->pictures.is_pending)
        show_latest(exposure);
}

LedSet exposure_last_look(const Exposure *exposure, int64_t t_ps) {
    Outputs outputs = outputs_at(exposure, t_ps);
    LedSet banked = banks_last_look(&exposure->banks, &outputs);
    return seen_leds(exposure, &banked);
}

void exposure_end(Exposure *exposure, int64_t t_ps) {
    LedSet lit = exposure_last_look(exposure, t_ps);
    exposure_flush(exposure);
    take_picture(exposure, &lit, t_ps);
    exposure_flush(exposure);
    /* A BRT that is high and has not been seen to pulse is taken to stay so. */
    for (size_t i = 0; i < exposure->config->panel.part_count; i++) {
        if (exposure->dimmers[i].state == DIMMER_UNKNOWN && !exposure->dimmers[i].is_low) {
            dimmer_settle(&exposure->dimmers[i]);
            exposure->on_switch(exposure->context, t_ps);
        }
    }
}

double exposure_duty(const Exposure *exposure, size_t index) {
    const Led *led = &exposure->config->panel.leds[index];
    Outputs outputs = outputs_at(exposure, NO_TIME);
    return exposure_brt_share(exposure, led->part) *
           (led->common == NO_COMMON ? meter_duty(&exposure->meters[led->part], led->output)
                                     : banks_duty(&exposure->banks, &outputs, index));
}

double exposure_driven_ps(const Exposure *exposure, size_t index, int64_t t_ps) {
    const Led *led = &exposure->config->panel.leds[index];
    Outputs outputs = outputs_at(exposure, t_ps);
    return led->common == NO_COMMON ? meter_on_ps(&exposure->meters[led->part], led->output, t_ps)
                                    : banks_on_ps(&exposure->banks, &outputs, index);
}

double exposure_on_ps(const Exposure *exposure, size_t index, int64_t t_ps) {
    double brt_ps = exposure->config->brt_wires ? exposure->brt_ps[index] : 0;
    return exposure->dimmers[exposure->config->panel.leds[index].part].is_low
               ? brt_ps
               : exposure_driven_ps(exposure, index, t_ps) - brt_ps;
}

int64_t exposure_round_ps(const Exposure *exposure) {
    const Panel *panel = &exposure->config->panel;
    int64_t round_ps = 0;
    for (size_t i = 0; i < panel->part_count; i++) {
        const Dimmer *dimmer = &exposure->dimmers[i];
        round_ps = max_i64(round_ps, llround(exposure->meters[i].pulses.period_ps));
        if (dimmer->state != DIMMER_STEADY && dimmer->period_ps <= EYE_PS)
            round_ps = max_i64(round_ps, dimmer->period_ps);
    }
    for (const Bank *bank = exposure->banks.banks;
         bank < exposure->banks.banks + panel->common_count; bank++)
        if (bank->state != BANK_DARK && bank->round_ps <= EYE_PS)
            round_ps = max_i64(round_ps, bank->round_ps);
    return round_ps;
}
