#include "sim/avr/core/units/gaps.h"

#include "sim/avr/core/opcodes.h"

enum { ACIC = 4, ACIE = 8, ACI = 16, ACO = 32 }; /* in ACSR */
enum { CLKPS = 15, USBCON = 0xD8, USBE = 128 };
enum { TIFR4 = 0x39, TIMSK4 = 0x72, TCNT4 = 0xBE, TCCR4A = 0xC0, TCCR4C = 0xC2 };
enum { MAX_GAPS = 16 };

#define COMPARATOR "the analog comparator is not modelled: its output stays 0"
#define TIMER_4 "Timer 4 is not modelled: it stands still, and moves no pin"

typedef struct {
    Bits bits; /* a 1 written to them, or a read that picks them, relies on it */
    bool is_read;
    const char *warning; /* NULL once it is given */
    const char *option;  /* that it advises; may be NULL */
} Gap;

typedef struct {
    Unit unit;
    size_t count;
    Gap gaps[MAX_GAPS];
} Gaps;

static void warn(Gaps *gaps, unsigned address, unsigned bits, bool is_read) {
    for (Gap *gap = gaps->gaps; gap < gaps->gaps + gaps->count; gap++) {
        bool relies = is_read ? bits && !(bits & ~gap->bits.mask) : bits & gap->bits.mask;
        if (gap->warning && gap->bits.address == address && gap->is_read == is_read && relies) {
            bus_advise(gaps->unit.bus, gap->option, "%s", gap->warning);
            gap->warning = NULL;
        }
    }
}

static uint8_t read_register(Unit *unit, unsigned address) {
    const avr_t *avr = unit->bus->avr;
    unsigned bits = bits_read(avr->flash, avr->pc, avr->data);
    warn((Gaps *)unit, address, bits, true);
    return unit->data[address];
}

static void write_register(Unit *unit, unsigned address, uint8_t value, uint8_t old) {
    (void)old;
    warn((Gaps *)unit, address, value, false);
}

static bool attach(Unit *unit, unsigned index) {
    Gaps *gaps = (Gaps *)unit;
    const Mcu *mcu = unit->bus->mcu;
    const SystemFacts *system = mcu->system;
    const Gap all[] = {
        {{system->clkpr, CLKPS},
         false,
         "the clock prescaler (CLKPR) is not modelled: give --cpu-clock as the divided clock",
         "cpu-clock"},
        {{system->osccal, 0xFF}, false, "OSCCAL is not modelled: the CPU's clock does not change"},
        {system->pull_ups_off, false, "PUD is not modelled: the ports' pull-ups stay on"},
        {system->vectors_moved, false,
         "IVSEL is not modelled: the interrupt vectors stay at address 0"},
        {{system->acsr, ACIE | ACIC}, false, COMPARATOR},
        {{system->acsr, ACO | ACI}, true, COMPARATOR},
        {{mcu->has_usb ? USBCON : 0, USBE},
         false,
         "the USB controller has no host here: nothing is sent over it, and firmware that waits "
         "for one, as `while (!Serial)` does, waits for ever"},
        /* Not its clock, which Arduino's start-up sets in every sketch. */
        {{mcu->has_timer_4 ? TIMSK4 : 0, 0xFF}, false, TIMER_4},
        {{mcu->has_timer_4 ? TCCR4A : 0, 0xF0}, false, TIMER_4},
        {{mcu->has_timer_4 ? TCCR4C : 0, 0xFC}, false, TIMER_4},
        {{mcu->has_timer_4 ? TCNT4 : 0, 0xFF}, true, TIMER_4},
        {{mcu->has_timer_4 ? TIFR4 : 0, 0xFF}, true, TIMER_4},
    };
    _Static_assert(COUNT_OF(all) <= MAX_GAPS, "MAX_GAPS is too small");
    (void)index;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        gaps->gaps[gaps->count++] = all[i];
        (all[i].is_read ? unit_answer_reads : unit_hear_writes)(unit, all[i].bits.address);
    }
    bus_protect(unit->bus, system->acsr, ACO | ACI);
    return true;
}

const UnitKind GAPS_UNIT = {sizeof(Gaps), 1, attach, .read = read_register,
                            .write = write_register};
