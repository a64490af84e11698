#include "models/pt6961/design.h"

#include <stdio.h>

#include "models/pt6961/harness.h"
#include "models/pt6961/scan.h"
#include "models/pt6961/twin.h"
#include "models/pt6961/words.h"

static InputLevels input_levels(const Chip *chip, double vdd_v) {
    return (InputLevels){chip->low_share * vdd_v, chip->high_share * vdd_v, .max_v = vdd_v + 0.5};
}

static OutputSet outputs(const Chip *chip, unsigned mode) {
    return pt6961_scanned_bits(&chip->matrix, mode);
}

static void name_output(const Chip *chip, unsigned output, char name[OUTPUT_NAME_SIZE]) {
    snprintf(name, OUTPUT_NAME_SIZE, "GR%u.SG%u", output / GRID_BITS + 1,
             chip->matrix.segment_of_bit[output % GRID_BITS]);
}

static double led_ma(const Circuit *circuit, double vf_v) {
    (void)vf_v;
    return circuit->segment_ma > 0 ? circuit->segment_ma : PT6961_SEGMENT_MA;
}

static double full_ma(const Chip *chip, unsigned mode, const Circuit *circuit) {
    return led_ma(circuit, 0) * pt6961_pulse_width(PT6961_DIMMING_STEPS - 1) / 16 /
           (chip->matrix.modes[mode].grids + 1);
}

static void build(Gates *gates, const Chip *chip) {
    pt6961_build(&gates->netlist, chip, &gates->pt6961);
}

static void adopt(Device *device, int64_t t_ps, bool are_new) {
    Gates *gates = device->gates;
    if (!are_new) /* the twin ignores clocks outside a transfer, which the gates shift in */
        device->pt6961.shift = (uint8_t)solver_bus(&gates->solver, gates->pt6961.shift, 8);
    pt6961_gates_adopt(&gates->solver, &gates->netlist, &gates->pt6961, &device->pt6961, t_ps);
}

static size_t run_engine(Device *device, const Step *steps, size_t count, ChipEvent *event) {
    Gates *gates = device->gates;
    size_t taken = gates ? 0 : pt6961_run(&device->pt6961, steps, count, event);
    while (gates && taken < count && !event->flags)
        pt6961_gates_step(&gates->solver, &gates->pt6961, &device->pt6961, &steps[taken++], event);
    return taken;
}

static size_t run(Device *device, const Step *steps, size_t count, ChipEvent *event) {
    uint32_t before = device->pt6961.pins;
    count = run_engine(device, steps, count, event);
    transfer_follow(&device->transfer, before, steps, count, event);
    return count;
}

/* A reply that was cut off says nothing of the keys. */
static void abandon(Device *device, ChipEvent *event) {
    device->transfer.extra_bits = device->transfer.reply_bits = event->extra_bits = 0;
    event->completed &= device->transfer.count > 0;
}

static void put_pins(Device *device, int64_t t_ps, uint32_t levels) {
    run_engine(device, &(Step){t_ps, levels, 0}, 1, &(ChipEvent){0});
}

static void send_command(Device *device, int64_t t_ps, unsigned command) {
    put_pins(device, t_ps, VDD_BIT);
    for (unsigned bit = 0; bit < 8; bit++) {
        uint32_t levels = VDD_BIT | (bit_of(command, bit) ? DATA_BIT : 0);
        put_pins(device, t_ps, levels);
        put_pins(device, t_ps, levels | CLK_BIT);
    }
    put_pins(device, t_ps, VDD_BIT | SELECT_BIT);
}

/* Sends the set-up that the trace missed, in no time, and leaves the pins as the trace has them.
 * A transfer under way cannot be entered, so it is skipped, as at power-on. */
static void set_up_running(Device *device, const DeviceConfig *config, const Step *first) {
    put_pins(device, first->t_ps, VDD_BIT | SELECT_BIT);
    send_command(device, first->t_ps, config->running_mode);
    send_command(device, first->t_ps, COMMAND_CONTROL << 6 | CONTROL_ON | 7);
    put_pins(device, first->t_ps, first->levels | SELECT_BIT);
    if (first->levels & SELECT_BIT)
        return;
    device->pt6961.pins = first->levels;
    if (device->gates)
        pt6961_gates_disarm(&device->gates->solver, &device->gates->pt6961);
}

static void power_up(Device *device, const DeviceConfig *config, const Step *first) {
    device->pt6961 = (Pt6961){.matrix = &config->chip->matrix,
                              .fosc_hz = config->fosc_hz ? config->fosc_hz : config->chip->fosc_hz,
                              .takes_data_after_command = config->chip->takes_data_after_command,
                              .noise_seed = config->noise_seed,
                              .new_data = config->new_data,
                              .pins = first->levels};
    device->transfer = (Transfer){.has_dout = config->has_dout, .new_data = config->new_data};
    pt6961_reset(&device->pt6961, first->t_ps);
    if (device->gates)
        pt6961_gates_start(&device->gates->solver, &device->gates->pt6961, &device->pt6961);
    if (config->running && first->levels & VDD_BIT)
        set_up_running(device, config, first);
}

static Pulses pulses(const Device *device) {
    return pt6961_pulses(&device->pt6961);
}

static DevicePins pins(const Device *device, int64_t t_ps) {
    const Gates *gates = device->gates;
    return (DevicePins){.scan = gates ? pt6961_gates_scan_pins(&gates->solver, &gates->pt6961)
                                      : pt6961_scan_pins(&device->pt6961),
                        .dout = dout_level(device->pt6961.dout, t_ps)};
}

static void advance(Device *device, int64_t t_ps) {
    if (device->gates)
        pt6961_gates_advance(&device->gates->solver, &device->gates->pt6961, &device->pt6961, t_ps);
    else
        pt6961_scan_to(&device->pt6961, t_ps);
}

static void press(Device *device, uint64_t keys) {
    device->pt6961.keys_pressed = keys;
    if (device->gates)
        pt6961_gates_press(&device->gates->solver, &device->gates->pt6961, keys);
}

static Reply reply(const Device *device) {
    const Pt6961 *state = &device->pt6961;
    uint64_t keys = 0;
    bool was_heard = transfer_keys(&device->transfer, state->matrix, &keys);
    return (Reply){.was_heard = was_heard,
                   .keys = keys,
                   .pad = state->dout,
                   .delay_ps = PT6961_DOUT_RELEASE_PS,
                   .under_way = state->regs.phase == PHASE_REPLY &&
                                state->regs.reply_byte < pt6961_key_bytes(state->matrix),
                   .was_read = device->transfer.is_read && state->matrix->key_scans};
}

static int64_t next_change_ps(const Device *device, int64_t t_ps, bool any_net) {
    const Pt6961 *state = &device->pt6961;
    int64_t pad_ps = state->dout.valid_ps > t_ps ? state->dout.valid_ps : INT64_MAX;
    if (!pt6961_powered(state))
        return pad_ps;
    int64_t stride = any_net ? 1 : 2 * PT6961_SIXTEENTH_CYCLES;
    int64_t next = (pt6961_half_cycles(state, t_ps) / stride + 1) * stride;
    return min_i64(pad_ps, pt6961_half_cycle_ps(state, next));
}

const Design PT6961_DESIGN = {
    .chips = PT6961_CHIPS,
    .unit = "transfer",
    .how_traffic_starts = "a transfer needs STB to fall, and then CLK to rise",
    .pin_labels = {"CLK", "DIN", "STB", "VDD", "RESET", "DOUT"},
    .required_pins = CLK_BIT | DATA_BIT | SELECT_BIT,
    .idle_pins = VDD_BIT | SELECT_BIT | DOUT_BIT,
    .circuit = {.vdd_v = 5},
    .input_levels = input_levels,
    .outputs = outputs,
    .name_output = name_output,
    .led_ma = led_ma,
    .full_ma = full_ma,
    .build = build,
    .adopt = adopt,
    .open = power_up,
    .run = run,
    .abandon = abandon,
    .pulses = pulses,
    .pins = pins,
    .advance = advance,
    .press = press,
    .reply = reply,
    .next_change_ps = next_change_ps,
    .describe_state = pt6961_describe_state,
    .describe_traffic = pt6961_describe_traffic,
    .gloss = pt6961_gloss,
    .name_clock = pt6961_name_clock,
};
