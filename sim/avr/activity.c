#include "sim/avr/activity.h"

#include <string.h>

#include "sim/avr/core/decode.h"
#include "sim/avr/names/registers.h"

/* In different instructions: a loop that does nothing but poll, and one that polls through calls.
 */
enum { TIGHT_LOOP = 16, SMALL_LOOP = 200 };
enum { LONGEST_INTERRUPT_CYCLES = 2000 };

/* What the next instruction reads, or 0. POP and loads that step their pointer poll nothing. */
static unsigned load_address(const Core *core) {
    enum { IO_BASE = 0x20 };
    unsigned opcode = core_opcode(core, 0);
    if (is_in(opcode))
        return IO_BASE + ((opcode >> 5 & 0x30) | (opcode & 15));
    if (is_sbis_or_sbic(opcode))
        return IO_BASE + (opcode >> 3 & 31);
    bool steps = (opcode & 0xFE00) == 0x9000 && opcode & 3;
    unsigned address =
        core->effects[opcode] == EFFECT_LOAD && !steps ? decode_address(opcode, core->avr) : 0;
    return address <= core->avr->ramend ? address : 0;
}

static void note_load(Activity *activity, const Core *core) {
    unsigned address = load_address(core);
    Poll *poll = activity->polls, *end = poll + activity->poll_count;
    while (poll < end && poll->address != address)
        poll++;
    if (!address || poll == activity->polls + MAX_POLLS)
        return;
    uint8_t value = core->avr->data[address];
    activity->poll_count += poll == end;
    poll->address = address;
    poll->last_cycle = core->avr->cycle;
    poll->first_cycle = poll->count ? poll->first_cycle : poll->last_cycle;
    poll->bits |= bits_read(core->avr->flash, core->address, core->avr->data);
    /* A register may be brought up to date only as it is read, so the first look does not count. */
    poll->changes |= ++poll->count > 2 && (poll->value ^ value) & poll->bits;
    poll->value = value;
}

static uint32_t address_at_depth(const Core *core, uint32_t depth) {
    return depth < core->calls.depth ? core->calls.frames[depth].address : core->address;
}

static Trail trail_to_depth(const Core *core, uint32_t depth) {
    Trail trail = {0};
    for (depth = (uint32_t)min_size(depth, core->calls.depth);
         trail.count < TRAIL_LENGTH && trail.count <= depth; trail.count++)
        trail.addresses[trail.count] = address_at_depth(core, depth - trail.count);
    return trail;
}

static void note_site(Activity *activity, const Core *core, uint32_t cycles) {
    bool is_outer = core->calls.depth < activity->depth;
    activity->depth = is_outer ? core->calls.depth : activity->depth;
    uint32_t site = address_at_depth(core, activity->depth) % FLASH_SPACE / 2;
    activity->site_cycles[site] += cycles;
    bool is_new = is_outer || activity->site_cycles[site] > activity->site_cycles[activity->site];
    activity->site = is_new ? site : activity->site;
    if (is_new || (site == activity->site && core->calls.depth > activity->depth))
        activity->trail = trail_to_depth(core, activity->depth + 1);
}

void activity_step(Activity *activity, Core *core) {
    const avr_t *avr = core->avr;
    const int64_t handlers = core->handlers;
    const uint64_t cycle = avr->cycle;
    const bool is_awake = avr->state == cpu_Running;
    if (!activity->has_begun || handlers < activity->handlers) {
        activity->has_begun = true;
        activity->handlers = handlers;
        activity->depth = UINT32_MAX;
        activity->poll_count = activity->instruction_count = 0;
        memset(activity->polls, 0, sizeof activity->polls);
    }
    if (handlers == activity->handlers && is_awake && avr->pc < avr->flashend) {
        core->address = avr->pc;
        note_load(activity, core);
    }
    core_step(core);
    if (handlers > activity->handlers)
        return;
    bool *was_run = &activity->was_run[core->address % FLASH_SPACE / 2];
    activity->instruction_count += !*was_run;
    *was_run = true;
    activity->takes_interrupts |= avr->sreg[S_I];
    activity->cycles += avr->cycle - cycle;
    activity->sleep_cycles += is_awake && avr->state == cpu_Running ? 0 : avr->cycle - cycle;
    note_site(activity, core, (uint32_t)(avr->cycle - cycle));
}

/* Whether the reads keep their beat to the end. */
static bool goes_on(const Poll *poll, const Core *core) {
    return poll->count > 1 && (core->avr->cycle - poll->last_cycle) * (poll->count - 1) <=
                                  2 * (poll->last_cycle - poll->first_cycle) +
                                      LONGEST_INTERRUPT_CYCLES * (uint64_t)poll->count;
}

/* The most read of those that stand still. */
static KnownRegister polled_register(const Activity *activity, const Core *core) {
    KnownRegister best = {0};
    uint32_t most = 1;
    for (const Poll *poll = activity->polls; poll < activity->polls + activity->poll_count;
         poll++) {
        bool is_own = poll->address >= R_SPL && poll->address <= R_SREG;
        if (poll->address > core->avr->ioend || is_own || poll->changes || poll->count <= most ||
            !goes_on(poll, core))
            continue;
        KnownRegister found = register_at(core, poll->address, poll->bits);
        if (activity->instruction_count > TIGHT_LOOP && (found.is_timer || !found.name.text[0]))
            continue;
        if (!found.name.text[0])
            found.name = label_of("the register at 0x%02X", poll->address);
        best = found;
        most = poll->count;
    }
    return best;
}

static bool stands_still(const Activity *activity, const Symbol *variable) {
    for (const Poll *poll = activity->polls; poll < activity->polls + activity->poll_count; poll++)
        if (poll->changes && RAM_BASE + poll->address - variable->address < variable->size)
            return false;
    return true;
}

/* False unless just one variable is read again and again, and stands still. */
static bool polled_variable(const Activity *activity, const Core *core, Elf *elf,
                            Symbol *variable) {
    Symbol other;
    *variable = (Symbol){0};
    for (const Poll *poll = activity->polls; poll < activity->polls + activity->poll_count;
         poll++) {
        if (!elf || !goes_on(poll, core) || !symbol_at(elf, RAM_BASE + poll->address, &other) ||
            !other.size || !stands_still(activity, &other))
            continue;
        if (variable->size && variable->address != other.address)
            return false;
        *variable = other;
    }
    return variable->size;
}

static bool describe_polling(const Activity *activity, const Core *core, Elf *elf, Error *text) {
    KnownRegister polled = polled_register(activity, core);
    bool is_small = activity->instruction_count <= SMALL_LOOP;
    Symbol variable;
    if (polled.name.text[0]) {
        error_append(text, ", polling %s", polled.name.text);
    } else if (is_small && polled_variable(activity, core, elf, &variable)) {
        error_append(text, ", polling the variable %s", variable.name);
        polled.option = strcmp(variable.name, "Serial") == 0 ? "serial" : NULL;
        polled.advice = polled.option                ? ADVICE_SERIAL
                        : activity->takes_interrupts ? NULL
                                                     : "interrupts are off";
    } else {
        return false;
    }
    if (!polled.advice)
        return is_small;
    error_append(text, ";");
    if (polled.option)
        error_append_option(text, polled.option, NULL);
    error_append(text, " %s", polled.advice);
    return is_small;
}

bool activity_describe(const Activity *activity, const Core *core, const Origins *origins,
                       Error *text) {
    char origin[ORIGIN_SIZE];
    origins_name(origins, &activity->trail, origin);
    if (strcmp(origin, "exit") == 0 || strcmp(origin, "_exit") == 0) {
        error_append(text, "main() has returned");
        return false;
    }
    bool sleeps = activity->sleep_cycles > activity->cycles / 2;
    error_append(text, "the CPU %s ",
                 sleeps                                      ? "sleeps"
                 : activity->instruction_count <= SMALL_LOOP ? "spins"
                                                             : "runs");
    if (origin[0])
        error_append(text, "in %s()", origin);
    else
        error_append(text, "at address 0x%04X", 2 * activity->site);
    return !sleeps && describe_polling(activity, core, origins->elf, text);
}
