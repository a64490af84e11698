/* What our own models of the AVR's units share: their registers, their clock, their interrupts and
 * their pins.
 *
 * A unit is told of a write as the instruction ends. It asks to be run at a cycle of its own clock,
 * which stands still while a sleep mode or PRR stops the unit. */
#ifndef SIM_AVR_CORE_BUS_H
#define SIM_AVR_CORE_BUS_H

#include <sim_avr.h>

#include "base/error.h"
#include "base/numbers.h"
#include "sim/avr/core/calls.h"
#include "sim/avr/core/mcus.h"
#include "sim/avr/core/ports.h"

#define NO_CYCLE UINT64_MAX

enum { MAX_UNITS = 32, MAX_VECTORS = 64, REGISTER_END = 0x140 };
enum { MAX_WARNINGS = 32, WARNING_SIZE = 256 };

/* From the lightest. The two standby modes stop the same units as the last two. */
typedef enum { AWAKE, SLEEP_IDLE, SLEEP_ADC, SLEEP_POWER_SAVE, SLEEP_POWER_DOWN } Sleep;

typedef struct Bus Bus;
typedef struct Unit Unit;

/* All but `attach` may be NULL. */
typedef struct {
    size_t size; /* of a struct that starts with a Unit */
    unsigned most;
    bool (*attach)(Unit *unit, unsigned index); /* false if the MCU has no such unit */
    void (*reset)(Unit *unit);                  /* the registers are zero already */
    uint8_t (*read)(Unit *unit, unsigned address);
    /* The register has its new value already, but for the bits that bus_protect() has named. */
    void (*write)(Unit *unit, unsigned address, uint8_t value, uint8_t old);
    void (*run)(Unit *unit); /* its next cycle has come */
    void (*see_pins)(Unit *unit, const Port *port, uint8_t changed);
    void (*see_sleep)(Unit *unit);  /* the CPU has gone to sleep */
    void (*see_vector)(Unit *unit); /* the CPU enters a handler of this unit */
} UnitKind;

struct Unit {
    const UnitKind *kind;
    Bus *bus;
    uint8_t *data; /* the AVR's data space */
    char name[24];
    Sleep deepest_sleep; /* in which it runs */
    Bits power_off;
    uint64_t next_cycle;  /* by its own clock */
    uint64_t lost_cycles; /* by which that clock is behind */
    uint64_t stopped_at;  /* NO_CYCLE while it runs */
    Trail trail;          /* of the last write to it */
};

/* How the units reach the world outside. */
typedef struct {
    void *context;
    /* A unit has moved a pin, taken one or let one go. Cycles never go back. */
    void (*moved)(void *context, uint64_t cycle, const Trail *trail);
    /* A unit takes in a bit. Returns `level`, unless the world knows the pin better. */
    bool (*sample)(void *context, avr_ioport_t *port, unsigned bit, bool level, uint64_t cycle,
                   const Trail *trail);
    /* The firmware has begun to rely on something that is not modelled. Each text comes once. */
    void (*warn)(void *context, const char *text, const char *option);
} BusHooks;

typedef struct {
    uint32_t writers; /* the units that hear of a write */
    Unit *reader;
    uint8_t fixed, flags; /* a write leaves the first alone, and a 1 clears the second */
} Register;

typedef struct {
    Interrupt interrupt;
    Unit *unit;
    bool stays; /* its flag outlasts the jump to the handler */
} InterruptVector;

struct Bus {
    avr_t *avr;
    const Mcu *mcu;
    BusHooks hooks;
    uint64_t now; /* the CPU cycle of what the units are doing */
    uint64_t due; /* when bus_settle() next has work */
    Sleep sleep;
    bool watchdog_expired;

    size_t unit_count;
    Unit *units[MAX_UNITS];
    Register registers[REGISTER_END];
    uint16_t written_address; /* by the instruction under way, or 0 */
    uint8_t written_value;

    InterruptVector vectors[MAX_VECTORS];
    uint64_t levels;   /* the vectors that ask without a flag */
    uint64_t requests; /* those that are enabled and ask */
    uint64_t used_vectors;

    Port ports[MAX_PORTS];
    uint32_t stale_ports; /* whose levels the units may not have seen */
    bool pins_moved;

    size_t warning_count;
    char warnings[MAX_WARNINGS][WARNING_SIZE];
};

/* For the CPU. */

void bus_open(Bus *bus, avr_t *avr, const Mcu *mcu);
/* Adds as many units of this kind as the MCU has. */
bool bus_add(Bus *bus, const UnitKind *kind, Error *error);
void bus_reset(Bus *bus);
/* Runs the units up to the CPU's cycle, and makes the write of the instruction at `trail`. */
void bus_settle(Bus *bus, const Trail *trail);
void bus_set_sleep(Bus *bus, Sleep sleep);
/* Returns the most urgent of the requests, as the CPU jumps to its handler. */
unsigned bus_take_request(Bus *bus);
#define bus_warn(bus, ...) bus_advise(bus, NULL, __VA_ARGS__)
/* Likewise, with the option that the warning advises. */
void bus_advise(Bus *bus, const char *option, const char *format, ...) PRINTF_LIKE(3);
/* simavr's next peripheral of this kind, after `after` or from the first. NULL if there is none. */
avr_io_t *bus_peripheral(const Bus *bus, const char *kind, const avr_io_t *after);

/* For a unit, as it is attached. Address 0 and vector 0 are passed over. */

void unit_hear_writes(Unit *unit, unsigned address);
void unit_answer_reads(Unit *unit, unsigned address);
/* A write does not change these bits. */
void bus_protect(Bus *bus, unsigned address, uint8_t mask);
/* Writing a 1 to the flag clears it, unless bus_protect() has named it. */
void unit_add_interrupt(Unit *unit, Interrupt interrupt, bool stays);

/* For a unit at work. */

void unit_hold_pin(Unit *unit, PortPin pin, Hold hold, bool level);
/* An open pin reads high. */
bool unit_sample_pin(Unit *unit, PortPin pin);

/* After a read that has changed a flag, or the unit's next cycle. */
static inline void bus_recheck(Bus *bus) {
    bus->due = 0;
}

static inline uint64_t unit_now(const Unit *unit) {
    return (unit->stopped_at == NO_CYCLE ? unit->bus->now : unit->stopped_at) - unit->lost_cycles;
}

static inline PortPin unit_pin(Unit *unit, const char *list, size_t index) {
    return ports_pin(unit->bus->ports, list, index);
}

static inline bool bus_is_set(const Bus *bus, Bits bits) {
    return bus->avr->data[bits.address] & bits.mask;
}

static inline void unit_put(Unit *unit, Bits bits, bool value) {
    uint8_t *at = &unit->data[bits.address];
    *at = (uint8_t)(value ? *at | bits.mask : *at & ~bits.mask);
}

/* Asks for an interrupt that has no flag, for as long as `asks`. */
static inline void unit_ask(Unit *unit, unsigned vector, bool asks) {
    unit->bus->levels = (unit->bus->levels & ~(UINT64_C(1) << vector)) | (uint64_t)asks << vector;
}

static inline uint64_t bus_cycles_of_us(const Bus *bus, uint64_t duration_us) {
    return duration_us * bus->avr->frequency / 1000000;
}

static inline uint64_t earlier_cycle(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static inline Bits bits_from(avr_regbit_t bits) {
    return (Bits){(uint16_t)bits.reg, (uint8_t)(bits.reg ? bits.mask << bits.bit : 0)};
}

static inline Interrupt interrupt_from(const avr_int_vector_t *vector) {
    return (Interrupt){vector->vector, bits_from(vector->enable), bits_from(vector->raised)};
}

#endif
