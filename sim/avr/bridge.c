#include "sim/avr/bridge.h"

#include <string.h>

#include "base/units.h"
#include "sim/avr/output.h"

static avr_cycle_count_t on_timer(avr_t *avr, avr_cycle_count_t when, void *context) {
    (void)avr, (void)when;
    bridge_settle(context);
    return 0;
}

/* simavr tells of a write as the instruction starts, but the pin moves as it ends. That is when a
 * timer that is due at once goes off. */
static void on_port_write(avr_irq_t *irq, uint32_t value, void *context) {
    Bridge *bridge = context;
    (void)irq, (void)value;
    bridge->written = true;
    avr_cycle_timer_register(bridge->core->avr, 0, on_timer, bridge);
}

static void latch_ports(Bridge *bridge) {
    const uint8_t *data = bridge->core->avr->data;
    bridge->ports = (Drive){0};
    for (size_t i = 0; bridge->recorder && i < bridge->tap_count; i++) {
        PortTap *tap = &bridge->taps[i];
        tap->asked = (PortDrive){data[tap->port->r_ddr], data[tap->port->r_port]};
    }
    for (uint32_t rest = bridge->map.config.used_wires; rest; rest &= rest - 1) {
        unsigned wire = lowest_bit(rest);
        Pad pad = bridge->map.pads[wire];
        bridge->ports.outputs |= (uint32_t)bit_of(data[pad.port->r_ddr], pad.bit) << wire;
        bridge->ports.high |= (uint32_t)bit_of(data[pad.port->r_port], pad.bit) << wire;
    }
}

/* For pin-change interrupts. As an external level, or the AVR's own pull-up would override it. */
static void show_inputs(const Bridge *bridge, const PortTap *tap) {
    avr_t *avr = bridge->core->avr;
    unsigned mask = tap->held, value = tap->held_levels;
    for (uint32_t rest = tap->wires; rest; rest &= rest - 1) {
        unsigned wire = lowest_bit(rest), bit = bridge->map.pads[wire].bit;
        mask |= 1U << bit;
        value |= (unsigned)bit_of(bridge->inputs_shown, wire) << bit;
    }
    avr_ioport_external_t external = {.mask = (uint8_t)mask, .value = (uint8_t)value};
    avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL((uint8_t)tap->port->name), &external);
    for (mask &= ~(unsigned)avr->data[tap->port->r_ddr]; mask; mask &= mask - 1)
        avr_raise_irq(tap->port->io.irq + lowest_bit(mask), bit_of(value, lowest_bit(mask)));
}

void bridge_hold(Bridge *bridge, Pad pad, bool level) {
    PortTap *tap = bridge->taps;
    while (tap->port != pad.port)
        tap++;
    tap->held |= (uint8_t)(1U << pad.bit);
    tap->held_levels =
        (uint8_t)((tap->held_levels & ~(1U << pad.bit)) | (unsigned)level << pad.bit);
    show_inputs(bridge, tap);
}

/* Any pin that has been an output may be a wire, so it gets a wire's pull-up. */
static void record_port(Bridge *bridge, PortTap *tap, int64_t t_ps) {
    PortDrive drive = core_drive(bridge->core, tap->port, tap->asked);
    for (unsigned rest = drive.outputs & ~(unsigned)tap->driven; rest; rest &= rest - 1)
        bridge_hold(bridge, (Pad){tap->port, lowest_bit(rest)},
                    !bridge->recorder->job->is_contrary);
    tap->driven |= drive.outputs;
    recorder_pull(bridge->recorder, tap->port, drive.high, tap->driven);
    recorder_set(bridge->recorder, tap->port, t_ps, drive.outputs & ~(unsigned)drive.high);
}

static void drive_wires(Bridge *bridge, uint64_t cycle, const Trail *trail) {
    Drive drive = {0};
    for (size_t i = 0; bridge->recorder && i < bridge->tap_count; i++)
        record_port(bridge, &bridge->taps[i], core_time_ps(bridge->core, cycle));
    for (uint32_t rest = bridge->map.config.used_wires; rest; rest &= rest - 1) {
        unsigned wire = lowest_bit(rest);
        Pad pad = bridge->map.pads[wire];
        PortDrive own =
            core_drive(bridge->core, pad.port,
                       (PortDrive){(uint8_t)(bit_of(bridge->ports.outputs, wire) << pad.bit),
                                   (uint8_t)(bit_of(bridge->ports.high, wire) << pad.bit)});
        drive.outputs |= (uint32_t)bit_of(own.outputs, pad.bit) << wire;
        drive.high |= (uint32_t)bit_of(own.high, pad.bit) << wire;
    }
    if (drive.outputs != bridge->wires.drive.outputs || drive.high != bridge->wires.drive.high)
        wires_drive(&bridge->wires, core_time_ps(bridge->core, cycle), drive,
                    origins_mark(bridge->origins, trail));
}

static void on_unit_move(void *context, uint64_t cycle, const Trail *trail) {
    Bridge *bridge = context;
    if (cycle < bridge->core->avr->cycle || !bridge->written) /* or else both are one step */
        drive_wires(bridge, cycle, trail);
    avr_cycle_timer_register(bridge->core->avr, 0, on_timer, bridge);
}

static bool on_unit_sample(void *context, avr_ioport_t *port, unsigned bit, bool level,
                           uint64_t cycle, const Trail *trail) {
    Bridge *bridge = context;
    int64_t t_ps = core_time_ps(bridge->core, cycle);
    uint32_t heard = map_wires_on(&bridge->map, (Pad){port, bit}) & bridge->map.listeners;
    if (bridge->recorder)
        recorder_read(bridge->recorder, (Pad){port, bit});
    if (!heard)
        return level;
    wires_read(&bridge->wires, heard, t_ps, t_ps, true, origins_mark(bridge->origins, trail));
    return wires_douts(&bridge->wires, t_ps) & heard;
}

static void on_unit_warning(void *context, const char *text, const char *option) {
    const Bridge *bridge = context;
    const Core *core = bridge->core;
    output_advice(bridge->wires.output, RECORD_WARNING, option, "at %s, %s",
                  instant_label(core_time_ps(core, core->avr->cycle)).text, text);
}

static void schedule(Bridge *bridge) {
    avr_t *avr = bridge->core->avr;
    int64_t change_ps = wires_next_change_ps(&bridge->wires);
    if (change_ps != INT64_MAX)
        avr_cycle_timer_register(avr, core_cycle(bridge->core, change_ps) - avr->cycle, on_timer,
                                 bridge);
}

void bridge_settle(Bridge *bridge) {
    uint64_t now = bridge->core->avr->cycle;
    if (bridge->written) {
        Trail trail = core_trail(bridge->core);
        bridge->written = false;
        latch_ports(bridge);
        drive_wires(bridge, now, &trail);
    }
    wires_advance(&bridge->wires, core_time_ps(bridge->core, now));
    uint32_t changed =
        bridge->inputs_shown ^ wires_douts(&bridge->wires, core_time_ps(bridge->core, now));
    bridge->inputs_shown ^= changed;
    for (size_t i = 0; changed && i < bridge->tap_count; i++)
        if (bridge->taps[i].wires & changed)
            show_inputs(bridge, &bridge->taps[i]);
    schedule(bridge);
}

/* PINx is behind a synchroniser, which takes the level in half a cycle before the read. IN, SBIS
 * and SBIC read in their first cycle, and loads in their second. */
static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context) {
    const PortTap *tap = context;
    Bridge *bridge = tap->bridge;
    const Core *core = bridge->core;
    uint8_t value = tap->read(avr, address, tap->port);
    unsigned inputs = ~(unsigned)avr->data[tap->port->r_ddr],
             wanted = bits_read(avr->flash, core->address, avr->data);
    if (bridge->recorder && count_bits(wanted) == 1 && wanted & inputs)
        recorder_read(bridge->recorder, (Pad){tap->port, lowest_bit(wanted)});
    if (!tap->wires)
        return value;
    unsigned opcode = core_opcode(core, 0);
    int64_t t_ps = core_time_ps(core, avr->cycle), half_ps = core_time_ps(core, 1) / 2;
    int64_t sampled_ps = t_ps + (is_in(opcode) || is_sbis_or_sbic(opcode) ? -half_ps : half_ps);
    for (uint32_t rest = tap->wires; rest; rest &= rest - 1) {
        unsigned wire = lowest_bit(rest), bit = 1U << bridge->map.pads[wire].bit;
        if (wanted & bit && bit_of(wires_replying(&bridge->wires), wire)) {
            Trail trail = core_trail(core);
            wires_read(&bridge->wires, 1U << wire, t_ps, sampled_ps, wanted == bit,
                       origins_mark(bridge->origins, &trail));
        }
        bool level = bit_of(wires_douts(&bridge->wires, sampled_ps), wire);
        if (inputs & bit)
            value = (uint8_t)(level ? value | bit : value & ~bit);
    }
    return value;
}

static void tap_port(Bridge *bridge, avr_ioport_t *port) {
    static const int irqs[] = {IOPORT_IRQ_REG_PORT, IOPORT_IRQ_DIRECTION_ALL};
    avr_t *avr = bridge->core->avr;
    size_t io = AVR_DATA_TO_IO((size_t)port->r_pin);
    PortTap *tap = &bridge->taps[bridge->tap_count++];
    *tap = (PortTap){bridge, port, avr->io[io].r.c, .wires = 0};
    for (unsigned bit = 0; bit < 8; bit++)
        tap->wires |= map_wires_on(&bridge->map, (Pad){port, bit});
    avr->io[io].r.c = read_pins;
    avr->io[io].r.param = tap;
    for (size_t i = 0; i < COUNT_OF(irqs) && (tap->wires || bridge->recorder); i++) {
        /* The filter would drop the first write after a reset, if it repeats the last before. */
        avr_irq_t *irq = port->io.irq + irqs[i];
        avr_irq_set_flags(irq, (uint8_t)(avr_irq_get_flags(irq) & ~IRQ_FLAG_FILTERED));
        avr_irq_register_notify(irq, on_port_write, bridge);
    }
}

bool bridge_open(Bridge *bridge, const Job *job, Core *core, Origins *origins, Recorder *recorder,
                 FILE *output, Error *error) {
    WireMap *map = &bridge->map;
    memset(bridge, 0, sizeof *bridge);
    bridge->core = core;
    bridge->origins = origins;
    bridge->recorder = recorder;
    if (!map_make(map, job, core, output, error))
        return false;
    for (avr_io_t *io = NULL; (io = core_peripheral(core, "port", io));)
        tap_port(bridge, (avr_ioport_t *)io);
    for (unsigned pad = 0; job->is_contrary && pad < 8 * bridge->tap_count; pad++)
        bridge_hold(bridge, (Pad){bridge->taps[pad / 8].port, pad % 8}, true);
    core->bus.hooks = (BusHooks){bridge, on_unit_move, on_unit_sample, on_unit_warning};
    return wires_open(&bridge->wires, job, map, output, error);
}

void bridge_reset(Bridge *bridge) {
    bridge->written = true;
    bridge_settle(bridge);
}
