#include "sim/avr/core/core.h"

#include <avr_eeprom.h>
#include <sim_core.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "sim/avr/core/decode.h"
#include "sim/avr/core/units/adc.h"
#include "sim/avr/core/units/eeprom.h"
#include "sim/avr/core/units/external.h"
#include "sim/avr/core/units/gaps.h"
#include "sim/avr/core/units/spi.h"
#include "sim/avr/core/units/timer.h"
#include "sim/avr/core/units/twi.h"
#include "sim/avr/core/units/usart.h"
#include "sim/avr/core/units/usi.h"
#include "sim/avr/core/units/watchdog.h"

/* All that an instruction can address, with room to look at the words that follow. */
enum { FLASH_REACH = (1 << 24) + 1024 };
enum { FIRST_REGISTER = 0x20, PORF = 1, SPMEN = 1, LONGEST_DOZE_CYCLES = 1 << 20 };

extern avr_kind_t *avr_kind[]; /* exported by simavr, but in no header that it installs for us */

static void drop_log(avr_t *avr, const int level, const char *format, va_list args) {
    (void)avr, (void)level, (void)format, (void)args;
}

/* What we know of the core that simavr runs under this name, or NULL. */
static const Mcu *find_mcu(const char *name) {
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        const Mcu *mcu = NULL;
        bool is_named = false;
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i]; i++) {
            is_named |= strcmp((*kind)->names[i], name) == 0;
            mcu = mcu ? mcu : mcu_find((*kind)->names[i]);
        }
        if (is_named)
            return mcu;
    }
    return NULL;
}

static bool fail_mcu(const char *mcu, Error *error) {
    Suggestion suggestion = {.typed = mcu};
    Error known = {""};
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i]; i++) {
            if (!find_mcu((*kind)->names[i]))
                continue;
            suggestion_offer(&suggestion, (*kind)->names[i]);
            error_append(&known, " %s", (*kind)->names[i]);
        }
    }
    error_set(error, "simavr cannot run the MCU \"%s\"", mcu);
    suggestion_append(&suggestion, error);
    error_append(error, "\n--mcu takes%s", known.message);
    error_advise(error, "mcu", NULL);
    return false;
}

/* simavr reads the flash wherever LPM points, so give it memory for any address. */
static bool widen_flash(avr_t *avr, Error *error) {
    uint8_t *wide = allocate(FLASH_REACH, error);
    if (!wide)
        return false;
    memcpy(wide, avr->flash, avr->flashend + 1U);
    free(avr->flash);
    avr->flash = wide;
    return true;
}

/* Called in simavr's first reset, before its peripherals connect themselves to anything. */
static void retire_peripherals(avr_t *avr) {
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        if (!strstr("port flash usb", io->kind))
            io->reset = NULL;
    avr->reset = NULL;
}

static bool add_units(Bus *bus, Error *error) {
    static const UnitKind *const kinds[] = {
        &TIMER_UNIT, &USART_UNIT,  &SPI_UNIT,      &USI_UNIT,      &TWI_UNIT,
        &ADC_UNIT,   &EEPROM_UNIT, &WATCHDOG_UNIT, &EXTERNAL_UNIT, &GAPS_UNIT};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (!bus_add(bus, kinds[i], error))
            return false;
    return true;
}

static bool load(Core *core, FirmwareImage *image, Error *error) {
    avr_t *avr = core->avr;
    bool flash_fits = image->flash_size <= avr->flashend + 1;
    if (!flash_fits || image->eeprom_size > avr->e2end + 1)
        return fail(error, "it needs %zu bytes of %s, and the %s has %u",
                    flash_fits ? image->eeprom_size : image->flash_size,
                    flash_fits ? "EEPROM" : "flash", core->mcu,
                    (flash_fits ? avr->e2end : avr->flashend) + 1);
    avr_loadcode(avr, image->flash, (uint32_t)image->flash_size, 0);
    if (image->eeprom_size)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                  &(avr_eeprom_desc_t){.ee = image->eeprom, .size = (uint32_t)image->eeprom_size});
    return true;
}

bool core_open(Core *core, const char *mcu, int64_t cpu_hz, FirmwareImage *image, Error *error) {
    avr_global_logger_set(drop_log);
    const Mcu *facts = find_mcu(mcu);
    avr_t *avr = core->avr = facts ? avr_make_mcu_by_name(mcu) : NULL;
    if (!avr)
        return fail_mcu(mcu, error);
    core->mcu = mcu;
    core->cpu_hz = cpu_hz;
    core->halted_ps = NO_TIME;
    avr->reset = retire_peripherals;
    avr_init(avr);
    avr->frequency = (uint32_t)cpu_hz;
    avr->data[MCUSR] = PORF;
    for (unsigned opcode = 0; opcode < COUNT_OF(core->effects); opcode++)
        core->effects[opcode] = (uint8_t)decode_effect(opcode, avr, facts);
    bus_open(&core->bus, avr, facts);
    if (!widen_flash(avr, error) || !add_units(&core->bus, error))
        return false;
    bus_reset(&core->bus);
    return load(core, image, error);
}

/* RAM, MCUSR and the count of cycles outlast a reset. */
static void restart(Core *core) {
    avr_t *avr = core->avr;
    const avr_cycle_count_t cycle = avr->cycle;
    const uint8_t causes = avr->data[MCUSR];
    memset(avr->data + FIRST_REGISTER, 0, R_SREG - FIRST_REGISTER); /* simavr skips an ATtiny13's */
    avr_reset(avr);
    avr->cycle = cycle;
    avr->data[MCUSR] = causes;
    core->calls.depth = 0;
    core->halted_ps = NO_TIME;
    bus_reset(&core->bus);
}

/* A large frame takes the stack pointer round through 0, to where no AVR has RAM. */
static bool stack_has_room(Core *core, unsigned size) {
    enum { WRAPPED_FROM = 0xC000 };
    unsigned top = stack_pointer_of(core->avr);
    if (top >= core->avr->ioend + size && top < WRAPPED_FROM)
        return true;
    core->crash = "overflowed its stack";
    return false;
}

static bool may_reach(Core *core, unsigned address, bool is_write) {
    if (address > core->avr->ramend && stack_has_room(core, 0)) {
        core->crash = is_write ? "wrote outside its RAM" : "read outside its RAM";
        core->wild_address = address;
    }
    return address <= core->avr->ramend;
}

static bool may_push(Core *core, unsigned size) {
    return stack_has_room(core, size) && may_reach(core, stack_pointer_of(core->avr), true);
}

static void go_to_sleep(Core *core) {
    Bus *bus = &core->bus;
    const SystemFacts *system = bus->mcu->system;
    static const Sleep modes[2][2] = {{SLEEP_IDLE, SLEEP_ADC},
                                      {SLEEP_POWER_DOWN, SLEEP_POWER_SAVE}};
    if (!bus_is_set(bus, system->sleep_enable))
        return;
    bus_set_sleep(
        bus, modes[bus_is_set(bus, system->sleep_mode[1])][bus_is_set(bus, system->sleep_mode[0])]);
    core->avr->state = cpu_Sleeping;
    if (!core->avr->sreg[S_I])
        core->halted_ps = core_time_ps(core, core->avr->cycle);
}

/* simavr 1.6 takes some forms of ADIW and SBIW to be two words long. */
static void run_skip(Core *core) {
    avr_t *avr = core->avr;
    avr->pc = avr_run_one(avr);
    if (avr->pc == core->address + 6 && is_adiw_or_sbiw(core_opcode(core, 1))) {
        avr->pc -= 2;
        avr->cycle--;
    }
}

/* Returns false if nothing is left for simavr to run. */
static bool prepare(Core *core, Effect effect, unsigned opcode) {
    avr_t *avr = core->avr;
    unsigned stack_pointer = stack_pointer_of(avr);
    switch (effect) {
    case EFFECT_NONE: return true;
    case EFFECT_LOAD:
    case EFFECT_STORE:
        return is_push(opcode)
                   ? may_push(core, 1)
                   : may_reach(core, decode_address(opcode, avr), effect == EFFECT_STORE);
    case EFFECT_CALL:
        if (!may_push(core, avr->address_size))
            return false;
        calls_push(&core->calls, core->address, (uint16_t)stack_pointer);
        return true;
    case EFFECT_RETURN:
        core->handlers -= opcode == OPCODE_RETI;
        calls_unwind(&core->calls, stack_pointer + avr->address_size);
        return may_reach(core, stack_pointer + avr->address_size, false);
    case EFFECT_SKIP: run_skip(core); return false;
    case EFFECT_LPM:
        if (avr->data[core->bus.mcu->system->spmcsr] & SPMEN)
            bus_warn(&core->bus,
                     "the fuses and the signature are not modelled: LPM reads the flash");
        return true;
    case EFFECT_SPM:
        bus_warn(&core->bus, "SPM is not modelled in full: a write to the flash takes no time, and "
                             "does nothing on an ATtiny");
        return true;
    case EFFECT_SLEEP:
    case EFFECT_WDR:
        avr->pc += 2;
        avr->cycle++;
        if (effect == EFFECT_SLEEP)
            go_to_sleep(core);
        else
            watchdog_restart(&core->bus);
        return false;
    case EFFECT_INVALID: core->crash = "ran into an invalid instruction"; return false;
    }
    return true;
}

/* Returns whether an interrupt may follow. After SEI or RETI, one more instruction comes first. */
static bool run_instruction(Core *core) {
    avr_t *avr = core->avr;
    if (avr->pc >= avr->flashend) {
        core->crash = "ran off the end of its flash";
        return false;
    }
    const bool was_enabled = avr->sreg[S_I];
    const unsigned opcode = opcode_at(avr->flash, avr->pc);
    const Effect effect = core->effects[opcode];
    core->address = avr->pc;
    if (effect == EFFECT_NONE || prepare(core, effect, opcode))
        avr->pc = avr_run_one(avr);
    return was_enabled && opcode != OPCODE_RETI;
}

static uint64_t next_timer_cycle(const avr_t *avr) {
    return avr->cycle_timers.timer ? avr->cycle_timers.timer->when : NO_CYCLE;
}

static void doze(Core *core) {
    avr_t *avr = core->avr;
    uint64_t due = earlier_cycle(core->bus.due, next_timer_cycle(avr));
    if (due > avr->cycle)
        avr->cycle = earlier_cycle(due, avr->cycle + LONGEST_DOZE_CYCLES);
}

/* Our units go first, as they may have moved pins while the instruction ran. */
static void catch_up(Core *core) {
    avr_t *avr = core->avr;
    for (;;) {
        if (core->bus.due <= avr->cycle) {
            Trail trail = core_trail(core);
            bus_settle(&core->bus, &trail);
        } else if (next_timer_cycle(avr) <= avr->cycle) {
            avr_cycle_timer_process(avr);
        } else {
            return;
        }
    }
}

/* To wake up, and to enter a handler, each take as long as a CALL. */
static unsigned response_cycles(const avr_t *avr) {
    return 2U + avr->address_size;
}

/* A request wakes the CPU even with interrupts off. */
static void wake_up(Core *core) {
    if (core->bus.sleep >= SLEEP_POWER_SAVE)
        bus_warn(&core->bus, "the oscillator's start-up time after a deep sleep depends on the "
                             "fuses, and is left out");
    bus_set_sleep(&core->bus, AWAKE);
    core->halted_ps = NO_TIME;
    core->avr->state = cpu_Running;
    core->avr->cycle += response_cycles(core->avr);
}

static void enter_handler(Core *core) {
    avr_t *avr = core->avr;
    if (!may_push(core, avr->address_size))
        return;
    _avr_push_addr(avr, avr->pc);
    avr->sreg[S_I] = 0;
    core->handlers++;
    avr->pc = bus_take_request(&core->bus) * avr->vector_size;
    avr->cycle += response_cycles(avr);
}

static void respond(Core *core, bool may_interrupt) {
    if (core->bus.sleep != AWAKE)
        wake_up(core);
    if (may_interrupt && core->avr->sreg[S_I] && !core->crash)
        enter_handler(core);
    catch_up(core);
}

void core_step(Core *core) {
    bool may_interrupt = true;
    if (core->bus.sleep == AWAKE)
        may_interrupt = run_instruction(core);
    else
        doze(core);
    catch_up(core);
    if (core->bus.requests)
        respond(core, may_interrupt);
    if (core->bus.watchdog_expired)
        restart(core);
}
