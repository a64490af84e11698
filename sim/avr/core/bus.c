#include "sim/avr/core/bus.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/avr/core/opcodes.h"

enum { LOST_WRITES_TO_WARN = 4 };

void bus_advise(Bus *bus, const char *option, const char *format, ...) {
    if (bus->warning_count == MAX_WARNINGS || !bus->hooks.warn)
        return;
    char *text = bus->warnings[bus->warning_count];
    va_list args;
    va_start(args, format);
    vsnprintf(text, WARNING_SIZE, format, args);
    va_end(args);
    for (size_t i = 0; i < bus->warning_count; i++)
        if (strcmp(bus->warnings[i], text) == 0)
            return;
    bus->warning_count++;
    bus->hooks.warn(bus->hooks.context, text, option);
}

avr_io_t *bus_peripheral(const Bus *bus, const char *kind, const avr_io_t *after) {
    avr_io_t *io = after ? after->next : bus->avr->io_port;
    while (io && (!io->kind || strcmp(io->kind, kind) != 0))
        io = io->next;
    return io;
}

static Port *port_of(Bus *bus, const avr_ioport_t *io) {
    return &bus->ports[io->name - 'A'];
}

static void mark_stale(Bus *bus, const Port *port) {
    bus->stale_ports |= 1U << (port - bus->ports);
    bus->due = 0;
}

void unit_hold_pin(Unit *unit, PortPin pin, Hold hold, bool level) {
    if (!port_hold(pin, unit->name, hold, level))
        return;
    unit->bus->pins_moved = true;
    mark_stale(unit->bus, pin.port);
}

bool unit_sample_pin(Unit *unit, PortPin pin) {
    const Bus *bus = unit->bus;
    bool level = port_pin_is_open(pin) || port_pin_level(pin);
    if (!pin.port || !bus->hooks.sample)
        return level;
    return bus->hooks.sample(bus->hooks.context, pin.port->io, pin.bit, level, bus->now,
                             &unit->trail);
}

static void tell_moves(Unit *unit) {
    Bus *bus = unit->bus;
    if (bus->pins_moved && bus->hooks.moved)
        bus->hooks.moved(bus->hooks.context, bus->now, &unit->trail);
    bus->pins_moved = false;
}

/* One write may only set a pin up. Several are meant to send something. */
static void count_lost_writes(Bus *bus, Port *port) {
    uint8_t high = bus->avr->data[port->io->r_port], outputs = bus->avr->data[port->io->r_ddr];
    unsigned lost = ((high ^ port->seen_port) & outputs & (port->driven | port->forced_inputs)) |
                    ((outputs ^ port->seen_ddr) & (port->forced_outputs | port->forced_inputs));
    port->seen_port = high;
    port->seen_ddr = outputs;
    for (; lost; lost &= lost - 1) {
        unsigned bit = lowest_bit(lost);
        if (++port->lost_writes[bit] == LOST_WRITES_TO_WARN)
            bus_warn(bus, "%s has taken over P%c%u, so the writes to its port do not move that pin",
                     port->holders[bit], port->io->name, bit);
    }
}

static void show_pins(Bus *bus) {
    while (bus->stale_ports) {
        Port *port = &bus->ports[lowest_bit(bus->stale_ports)];
        bus->stale_ports &= bus->stale_ports - 1;
        count_lost_writes(bus, port);
        uint8_t changed = port_levels(port) ^ port->seen_levels;
        port->seen_levels ^= changed;
        for (size_t i = 0; changed && i < bus->unit_count; i++) {
            Unit *unit = bus->units[i];
            if (unit->kind->see_pins) {
                unit->kind->see_pins(unit, port, changed);
                tell_moves(unit);
            }
        }
    }
}

/* Runs the units in order of time. Returns when the next is due. */
static uint64_t run_until(Bus *bus, uint64_t cycle) {
    for (;;) {
        Unit *first = NULL;
        uint64_t due = NO_CYCLE;
        for (size_t i = 0; i < bus->unit_count; i++) {
            Unit *unit = bus->units[i];
            if (unit->next_cycle != NO_CYCLE && unit->stopped_at == NO_CYCLE &&
                unit->next_cycle + unit->lost_cycles < due) {
                due = unit->next_cycle + unit->lost_cycles;
                first = unit;
            }
        }
        if (!first || due > cycle) {
            bus->now = cycle;
            return due;
        }
        uint32_t stale_ports = bus->stale_ports; /* the CPU's, which move as its instruction ends */
        bus->stale_ports = 0;
        bus->now = due > bus->now ? due : bus->now;
        first->next_cycle = NO_CYCLE;
        first->kind->run(first);
        tell_moves(first);
        show_pins(bus);
        bus->stale_ports = stale_ports;
    }
}

static void gate_clocks(Bus *bus) {
    for (size_t i = 0; i < bus->unit_count; i++) {
        Unit *unit = bus->units[i];
        bool stops = bus->sleep > unit->deepest_sleep || bus_is_set(bus, unit->power_off);
        if (unit->stopped_at != NO_CYCLE)
            unit->lost_cycles += bus->now - unit->stopped_at;
        unit->stopped_at = stops ? bus->now : NO_CYCLE;
    }
}

static void make_write(Bus *bus, const Trail *trail) {
    unsigned address = bus->written_address, value = bus->written_value;
    const Register *target = &bus->registers[address];
    uint8_t old = bus->avr->data[address];
    unsigned kept = target->fixed | (target->flags & ~value);
    bus->avr->data[address] = (uint8_t)((old & kept) | (value & ~kept & ~(unsigned)target->flags));
    bus->written_address = 0;
    for (uint32_t rest = target->writers; rest; rest &= rest - 1) {
        Unit *unit = bus->units[lowest_bit(rest)];
        unit->trail = *trail;
        unit->kind->write(unit, address, (uint8_t)value, old);
        tell_moves(unit);
    }
    gate_clocks(bus);
}

static void find_requests(Bus *bus) {
    bus->requests = 0;
    for (uint64_t rest = bus->used_vectors; rest; rest &= rest - 1) {
        unsigned number = lowest_bit(rest);
        const Interrupt *interrupt = &bus->vectors[number].interrupt;
        if (bus_is_set(bus, interrupt->enable) &&
            (bus_is_set(bus, interrupt->flag) || bit_of(bus->levels, number)))
            bus->requests |= UINT64_C(1) << number;
    }
}

void bus_settle(Bus *bus, const Trail *trail) {
    run_until(bus, bus->avr->cycle);
    if (bus->written_address)
        make_write(bus, trail);
    show_pins(bus);
    bus->due = run_until(bus, bus->avr->cycle);
    find_requests(bus);
}

void bus_set_sleep(Bus *bus, Sleep sleep) {
    run_until(bus, bus->avr->cycle);
    bus->sleep = sleep;
    gate_clocks(bus);
    for (size_t i = 0; sleep != AWAKE && i < bus->unit_count; i++)
        if (bus->units[i]->kind->see_sleep)
            bus->units[i]->kind->see_sleep(bus->units[i]);
    bus->due = 0;
}

unsigned bus_take_request(Bus *bus) {
    unsigned number = lowest_bit(bus->requests);
    const InterruptVector *vector = &bus->vectors[number];
    if (!vector->stays)
        unit_put(vector->unit, vector->interrupt.flag, false);
    if (vector->unit->kind->see_vector)
        vector->unit->kind->see_vector(vector->unit);
    bus->due = 0;
    return number;
}

/* To these bits, SBI writes a 1 only where it names one, and CBI nowhere. */
static uint8_t without_bystanders(const Bus *bus, uint8_t value, unsigned bits) {
    unsigned opcode = opcode_at(bus->avr->flash, bus->avr->pc);
    if (!is_sbi_or_cbi(opcode) || bus->mcu->system->is_classic)
        return value;
    return (uint8_t)(value & ~(bits & ~opcode_bit(opcode)));
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    Bus *bus = context;
    (void)avr;
    bus->written_address = address;
    bus->written_value = without_bystanders(bus, value, bus->registers[address].flags);
    bus->due = 0;
}

/* A load reads in its second cycle. */
static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *context) {
    Bus *bus = context;
    unsigned opcode = opcode_at(avr->flash, avr->pc);
    bool is_load = !is_in(opcode) && !is_sbis_or_sbic(opcode) && !is_sbi_or_cbi(opcode);
    uint64_t cycle = avr->cycle + is_load;
    if (bus->due <= cycle)
        run_until(bus, cycle);
    bus->now = cycle;
    Unit *reader = bus->registers[address].reader;
    return reader ? reader->kind->read(reader, address) : avr->data[address];
}

/* Not by avr_register_io_write(), which would leave simavr's handlers in place too. */
static Register *take_register(Bus *bus, unsigned address) {
    if (address) {
        size_t io = AVR_DATA_TO_IO((size_t)address);
        bus->avr->io[io].w.c = on_write;
        bus->avr->io[io].r.c = on_read;
        bus->avr->io[io].w.param = bus->avr->io[io].r.param = bus;
    }
    return &bus->registers[address];
}

void unit_hear_writes(Unit *unit, unsigned address) {
    take_register(unit->bus, address)->writers |= 1U << unit->bus->unit_count;
}

void unit_answer_reads(Unit *unit, unsigned address) {
    take_register(unit->bus, address)->reader = unit;
}

void bus_protect(Bus *bus, unsigned address, uint8_t mask) {
    take_register(bus, address)->fixed |= mask;
}

void unit_add_interrupt(Unit *unit, Interrupt interrupt, bool stays) {
    Bus *bus = unit->bus;
    if (!interrupt.vector)
        return;
    bus->vectors[interrupt.vector] = (InterruptVector){interrupt, unit, stays};
    bus->used_vectors |= UINT64_C(1) << interrupt.vector;
    take_register(bus, interrupt.enable.address);
    take_register(bus, interrupt.flag.address)->flags |= interrupt.flag.mask;
}

bool bus_add(Bus *bus, const UnitKind *kind, Error *error) {
    for (unsigned index = 0; index < kind->most; index++) {
        Unit *unit = allocate(kind->size, error);
        if (!unit)
            return false;
        *unit = (Unit){kind, bus, bus->avr->data, .deepest_sleep = SLEEP_IDLE};
        if (!kind->attach(unit, index)) {
            free(unit);
            continue;
        }
        take_register(bus, unit->power_off.address);
        bus->units[bus->unit_count++] = unit;
    }
    return true;
}

void bus_reset(Bus *bus) {
    bus->now = bus->avr->cycle;
    bus->due = bus->levels = bus->requests = 0;
    bus->sleep = AWAKE;
    bus->written_address = 0;
    for (size_t i = 0; i < MAX_PORTS; i++)
        port_reset(&bus->ports[i]);
    for (size_t i = 0; i < bus->unit_count; i++) {
        Unit *unit = bus->units[i];
        unit->next_cycle = unit->stopped_at = NO_CYCLE;
        unit->lost_cycles = bus->now;
        if (unit->kind->reset)
            unit->kind->reset(unit);
    }
    bus->watchdog_expired = false;
}

/* These two are called with simavr's port, as the handlers were that they replace. */
static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *io) {
    (void)address;
    return port_levels(port_of(avr->custom.data, io));
}

static void toggle_pins(avr_t *avr, avr_io_addr_t address, uint8_t value, void *io) {
    Bus *bus = avr->custom.data;
    const avr_ioport_t *port = io;
    (void)address;
    if (!bus->mcu->system->is_classic)
        port_toggle(port_of(bus, port), without_bystanders(bus, value, UINT8_MAX));
    else if (value)
        bus_warn(bus, "a write to PIN%c does nothing on the %s; only later AVRs toggle pins so",
                 port->name, avr->mmcu);
}

static void on_port_change(avr_irq_t *irq, uint32_t value, void *context) {
    Port *port = context;
    if (irq->irq <= IOPORT_IRQ_PIN7)
        port->inputs = (uint8_t)((port->inputs & ~(1U << irq->irq)) | (value & 1) << irq->irq);
    mark_stale(port->io->io.avr->custom.data, port);
}

void bus_open(Bus *bus, avr_t *avr, const Mcu *mcu) {
    memset(bus, 0, sizeof *bus);
    bus->avr = avr;
    bus->mcu = mcu;
    avr->custom.data = bus;
    for (avr_io_t *io = NULL; (io = bus_peripheral(bus, "port", io));) {
        Port *port = port_of(bus, (avr_ioport_t *)io);
        port->io = (avr_ioport_t *)io;
        port->io->r_pcint = 0; /* or simavr raises pin changes too */
        avr->io[AVR_DATA_TO_IO((size_t)port->io->r_pin)].r.c = read_pins;
        avr->io[AVR_DATA_TO_IO((size_t)port->io->r_pin)].w.c = toggle_pins;
        for (int i = IOPORT_IRQ_PIN0; i <= IOPORT_IRQ_PIN7; i++)
            avr_irq_register_notify(io->irq + i, on_port_change, port);
        avr_irq_register_notify(io->irq + IOPORT_IRQ_REG_PORT, on_port_change, port);
        avr_irq_register_notify(io->irq + IOPORT_IRQ_DIRECTION_ALL, on_port_change, port);
    }
}
