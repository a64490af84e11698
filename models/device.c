#include "models/device.h"

#include <stdlib.h>

#include "models/pt6961/scan.h"
#include "models/pt6961/twin.h"

static bool is_m5450(const Device *device) {
    return device->chip->family == FAMILY_M5450;
}

Gates *gates_new(const Chip *chip) {
    Gates *gates = calloc(1, sizeof *gates);
    if (!gates)
        return NULL;
    if (chip->family == FAMILY_M5450)
        m5450_build(&gates->netlist, chip, &gates->m5450);
    else
        pt6961_build(&gates->netlist, chip, &gates->pt6961.nets);
    solver_init(&gates->solver, &gates->netlist);
    return gates;
}

static void put_pins(Device *device, int64_t t_ps, uint32_t levels) {
    ChipEvent event;
    device_run(device, &(Step){t_ps, levels, 0}, 1, &event);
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
        pt6961_gates_disarm(&device->gates->solver, &device->gates->pt6961.nets);
}

static void start_pt6961(Device *device, const DeviceConfig *config, const Step *first) {
    device->pt6961 = (Pt6961){.matrix = &config->chip->matrix,
                              .fosc_hz = config->fosc_hz ? config->fosc_hz : PT6961_FOSC_HZ,
                              .noise_seed = config->noise_seed,
                              .new_data = config->new_data,
                              .pins = first->levels};
    pt6961_reset(&device->pt6961, first->t_ps);
    if (device->gates)
        pt6961_gates_start(&device->gates->solver, &device->gates->pt6961, &device->pt6961);
    if (config->running && first->levels & VDD_BIT)
        set_up_running(device, config, first);
}

bool device_open(Device *device, const DeviceConfig *config, const Step *first, Error *error) {
    *device = (Device){.chip = config->chip};
    if (config->engine == ENGINE_GATES) {
        device->gates = gates_new(config->chip);
        if (!device->gates)
            return fail_memory(error);
    }
    if (!is_m5450(device)) {
        start_pt6961(device, config, first);
        return true;
    }
    m5450_init(&device->m5450, config->chip, config->new_data, first->levels);
    if (device->gates)
        m5450_gates_start(&device->gates->solver, &device->gates->m5450, &device->m5450);
    return true;
}

void device_close(Device *device) {
    free(device->gates);
    device->gates = NULL;
}

static size_t run_gates(Device *device, const Step *steps, size_t count, ChipEvent *event) {
    Gates *gates = device->gates;
    size_t taken = 0;
    for (; taken < count && !event->flags; taken++) {
        if (is_m5450(device))
            m5450_gates_step(&gates->solver, &gates->m5450, &device->m5450, steps[taken].levels,
                             event);
        else
            pt6961_gates_step(&gates->solver, &gates->pt6961, &device->pt6961, &steps[taken],
                              event);
    }
    return taken;
}

size_t device_run(Device *device, const Step *steps, size_t count, ChipEvent *event) {
    *event = (ChipEvent){0};
    if (device->gates)
        return run_gates(device, steps, count, event);
    return is_m5450(device) ? m5450_run(&device->m5450, steps, count, event)
                            : pt6961_run(&device->pt6961, steps, count, event);
}

void device_advance(Device *device, int64_t t_ps) {
    if (is_m5450(device))
        return;
    if (device->gates)
        pt6961_gates_advance(&device->gates->solver, &device->gates->pt6961, &device->pt6961, t_ps);
    else
        pt6961_scan_to(&device->pt6961, t_ps);
}

void device_press(Device *device, int64_t t_ps, uint64_t keys) {
    if (is_m5450(device))
        return;
    device_advance(device, t_ps);
    device->pt6961.keys_pressed = keys;
    if (device->gates)
        pt6961_gates_press(&device->gates->solver, &device->gates->pt6961.nets, keys);
}

bool device_settled(const Device *device, Error *error) {
    if (!device->gates || !device->gates->solver.restless)
        return true;
    Net net = device->gates->solver.restless;
    return fail(error, "the %s netlist does not settle: net %u %s keeps changing",
                device->chip->label, net, device->gates->netlist.cells[net].name);
}

OutputSet device_shown(const Device *device) {
    if (!is_m5450(device))
        return pt6961_shown(&device->pt6961);
    return (OutputSet){{device->m5450.latches & ((UINT64_C(1) << device->chip->outputs) - 1), 0}};
}

DevicePins device_pins(Device *device, int64_t t_ps) {
    if (is_m5450(device))
        return (DevicePins){.outputs = device_shown(device).words[0], .dout = true};
    device_advance(device, t_ps);
    const Gates *gates = device->gates;
    return (DevicePins){.scan = gates ? pt6961_gates_scan_pins(&gates->solver, &gates->pt6961.nets)
                                      : pt6961_scan_pins(&device->pt6961),
                        .dout = dout_level(&device->pt6961.dout, t_ps)};
}

int64_t device_next_change_ps(const Device *device, int64_t t_ps, bool any_net) {
    if (is_m5450(device))
        return INT64_MAX;
    const Pt6961 *state = &device->pt6961;
    int64_t pad_ps = state->dout.valid_ps > t_ps ? state->dout.valid_ps : INT64_MAX;
    if (!pt6961_powered(state))
        return pad_ps;
    int64_t stride = any_net ? 1 : 2 * PT6961_SIXTEENTH_CYCLES;
    int64_t next = (pt6961_half_cycles(state, t_ps) / stride + 1) * stride;
    return min_i64(pad_ps, pt6961_half_cycle_ps(state, next));
}

void device_add_on_time(Device *device, int64_t from_ps, int64_t to_ps,
                        double on_ps[OUTPUT_SET_BITS]) {
    device_advance(device, from_ps);
    OutputSet shown = device_shown(device);
    for (unsigned group = 0; group < OUTPUT_SET_BITS / GRID_BITS; group++) {
        uint64_t bits = shown.words[group / 4] >> (group % 4 * GRID_BITS) & 0xFFFF;
        if (!bits)
            continue;
        double time_ps = is_m5450(device) ? (double)(to_ps - from_ps)
                                          : pt6961_pulse_ps(&device->pt6961, group, from_ps, to_ps);
        for (; bits; bits &= bits - 1)
            on_ps[group * GRID_BITS + lowest_bit(bits)] += time_ps;
    }
}
