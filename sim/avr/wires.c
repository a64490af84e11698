#include "sim/avr/wires.h"

#include "sim/avr/output.h"
#include "sim/board/reply.h"

#define ORIGIN_BITS (UINT32_MAX << MARK_ORIGIN_SHIFT)

/* A routine that both sends and samples may look once or twice before it lets go of the pin. */
enum { BLIND_READS_TO_TELL = 8 };

/* DOUT is open drain, so a wire is low if any part pulls it. */
uint32_t wires_douts(const Wires *wires, int64_t t_ps) {
    const WireMap *map = wires->map;
    uint32_t pulled = wires->untouched & wires->low_at_first;
    for (unsigned part = 0; part < wires->board.part_count; part++)
        if (map->heard_on[part] && !dout_level(wires->answers[part].reply.pad, t_ps))
            pulled |= map->heard_on[part];
    return ~pulled ^ (map->inverted & map->listeners);
}

uint32_t wires_replying(const Wires *wires) {
    uint32_t replying = 0;
    for (unsigned part = 0; part < wires->board.part_count; part++)
        replying |= wires->answers[part].reply.under_way ? wires->map->heard_on[part] : 0;
    return replying;
}

/* As at the AVR. An output wins over DOUT, which is the weaker. */
static uint32_t levels_at(const Wires *wires, int64_t t_ps) {
    const Drive *drive = &wires->drive;
    return ((drive->outputs & drive->high) | (~drive->outputs & wires_douts(wires, t_ps))) &
           wires->map->config.used_wires;
}

/* segsim does the same to the steps that it is sent. */
static Step as_at_chips(const Wires *wires, Step step) {
    step.levels ^= wires->map->inverted;
    step.levels |= step.marks & wires->strobes;
    return step;
}

static void write_step(const Wires *wires, Step step) {
    if (!wires->job->duration_ps || step.t_ps <= wires->job->duration_ps)
        output_record(wires->output, RECORD_STEP, step, NULL);
}

bool wires_open(Wires *wires, const Job *job, WireMap *map, FILE *output, Error *error) {
    *wires = (Wires){.output = output,
                     .job = job,
                     .map = map,
                     .untouched = map->config.used_wires,
                     .low_at_first = map->inverted & ~map->listeners,
                     .strobes = config_pulled_up_wires(&map->config)};
    for (unsigned part = 0; part < job->part_count; part++) {
        wires->answers[part] = (Answer){.wiring = map->douts[part], .valid_ps = NO_TIME};
        const PartConfig *own = &map->config.parts[part];
        for (uint32_t rest = own->mapped_pins & (RESET_BIT | VDD_BIT); rest; rest &= rest - 1)
            wires->low_at_first |= 1U << own->wires[lowest_bit(rest)];
    }
    wires->last = (Step){0, levels_at(wires, 0), wires->strobes};
    if (job_is_survey(job))
        return true;
    output_record(output, RECORD_BEGIN, (Step){.t_ps = job->duration_ps}, NULL);
    write_step(wires, wires->last);
    Step first = as_at_chips(wires, wires->last);
    return board_open(&wires->board, &map->config, &first, error);
}

/* The mark for a clash with this part that begins or ends now, or 0. */
static uint32_t follow_contention(Wires *wires, unsigned part, int64_t t_ps) {
    Answer *answer = &wires->answers[part];
    bool contending = wires->drive.outputs & wires->drive.high & wires->map->heard_on[part] &&
                      answer->reply.pad.pulling && !dout_level(answer->reply.pad, t_ps);
    if (contending && answer->wiring == DOUT_UNKNOWN) {
        if (!wires->has_doubted)
            output_advice(
                wires->output, RECORD_WARNING, "map",
                "the firmware drives DIN high while it reads keys, and --map does not say "
                "where DOUT is; add dout=%s if the two are joined, or else DOUT's own pin",
                wires->job->parts[part].pins[PIN_DATA]);
        wires->has_doubted = true;
        return 0;
    }
    if (contending == answer->contending)
        return 0;
    answer->contending = contending;
    return contending ? MARK_CONTENTION : MARK_CONTENTION_END;
}

static void run_parts(Wires *wires, Step step) {
    board_press_until(&wires->board, step.t_ps);
    for (unsigned i = 0; i < wires->board.part_count; i++) {
        Part *part = &wires->board.parts[i];
        Step pins = config_route(&wires->map->config, i, &step);
        uint32_t before = part->pins.levels;
        ChipEvent event;
        if (pins.levels == before)
            continue;
        part_run(part, &pins, 1, &event);
        Answer *answer = &wires->answers[i];
        answer->reply = device_reply(&part->device);
        answer->blind_reads = answer->reply.under_way ? answer->blind_reads : 0;
        answer->valid_ps = reply_valid_ps(&answer->reply, &pins, before, answer->valid_ps);
    }
}

static void settle(Wires *wires, int64_t t_ps, uint32_t origin) {
    Step step = {t_ps, levels_at(wires, t_ps), (wires->untouched & wires->strobes) | origin};
    bool changed =
        step.levels != wires->last.levels || (step.marks ^ wires->last.marks) & ~ORIGIN_BITS;
    bool has_fault = false;
    if (changed)
        run_parts(wires, as_at_chips(wires, step));
    for (unsigned part = 0; part < wires->board.part_count; part++) {
        uint32_t fault = follow_contention(wires, part, t_ps);
        if (!fault)
            continue;
        write_step(wires, step_with_fault(step, fault, part));
        has_fault = true;
    }
    if (changed && !has_fault)
        write_step(wires, step);
    if (changed || has_fault)
        wires->last = step;
    wires->last.t_ps = t_ps;
}

int64_t wires_next_change_ps(const Wires *wires) {
    int64_t next_ps = INT64_MAX;
    for (unsigned part = 0; part < wires->board.part_count; part++) {
        int64_t valid_ps = wires->answers[part].reply.pad.valid_ps;
        next_ps = valid_ps > wires->last.t_ps ? min_i64(next_ps, valid_ps) : next_ps;
    }
    return next_ps;
}

/* A change of DOUT is put down to the code that clocked it out. */
void wires_advance(Wires *wires, int64_t t_ps) {
    for (int64_t next_ps; (next_ps = wires_next_change_ps(wires)) <= t_ps;)
        settle(wires, next_ps, wires->last.marks & ORIGIN_BITS);
}

void wires_drive(Wires *wires, int64_t t_ps, Drive drive, uint32_t origin) {
    wires_advance(wires, t_ps - 1);
    wires->drive = drive;
    wires->untouched &= ~(drive.outputs | drive.high);
    settle(wires, t_ps, origin);
}

static void write_fault(Wires *wires, int64_t t_ps, uint32_t fault, unsigned part,
                        uint32_t origin) {
    wires->last = (Step){t_ps, wires->last.levels, (wires->last.marks & ~ORIGIN_BITS) | origin};
    write_step(wires, step_with_fault(wires->last, fault, part));
}

void wires_read(Wires *wires, uint32_t read, int64_t t_ps, int64_t sampled_ps, bool only,
                uint32_t origin) {
    for (unsigned part = 0; part < wires->board.part_count; part++) {
        Answer *answer = &wires->answers[part];
        uint32_t heard_on = wires->map->heard_on[part];
        /* A pad with two wires is read once. */
        if (!(read & heard_on & -heard_on))
            continue;
        if (only && answer->wiring == DOUT_UNKNOWN && answer->reply.under_way)
            answer->wiring = DOUT_JOINED;
        /* Another bit of the port may be the one that is wired to DOUT. */
        bool may_be_elsewhere = answer->wiring == DOUT_UNKNOWN && wires->drive.outputs & heard_on;
        wires_advance(wires, t_ps);
        if (sampled_ps < answer->valid_ps && !may_be_elsewhere)
            write_fault(wires, t_ps, MARK_EARLY_READ, part, origin);
        if (answer->contending)
            write_fault(wires, t_ps, MARK_CONTENTION, part, origin);
        if (only && answer->reply.under_way &&
            wires->drive.outputs & ~wires->drive.high & heard_on &&
            ++answer->blind_reads == BLIND_READS_TO_TELL)
            output_fault(wires->output, FAULT_BLIND_READ, part, t_ps, origin);
    }
}

void wires_press(Wires *wires, int64_t t_ps, unsigned part, uint64_t keys) {
    Presses *presses = &wires->map->config.presses;
    board_advance(&wires->board, t_ps);
    wires->answers[part].live_keys = keys;
    presses->count = wires->job->presses.count;
    for (unsigned i = 0; i < wires->board.part_count; i++)
        for (uint64_t rest = wires->answers[i].live_keys; rest && presses->count < MAX_PRESSES;
             rest &= rest - 1)
            presses->items[presses->count++] = (Press){{i, lowest_bit(rest)}, t_ps, INT64_MAX};
    wires->board.next_press_ps = t_ps;
}
