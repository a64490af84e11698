#include "sim/avr/recorder.h"

#include <stdlib.h>

#include "base/text.h"
#include "sim/avr/output.h"

enum { MOST_NAMED = 16, MOST_TIMER_EDGES = MAX_PORT_EVENTS / 16 };
/* A pull-up is turned on, and perhaps off again. More changes are meant to send something. */
enum { FEWEST_PULL_CHANGES = 4 };

/* A pad in a list that is sorted. */
typedef struct {
    int64_t key;
    unsigned pad;
} Ranked;

static unsigned index_of(Pad pad) {
    return 8 * ((unsigned)(pad.port->name - 'A') % MAX_PORTS) + pad.bit;
}

bool recorder_open(Recorder *recorder, const Job *job, const Core *core, bool is_arduino,
                   Error *error) {
    recorder->core = core;
    recorder->job = job;
    recorder->is_arduino = is_arduino;
    for (avr_io_t *io = NULL; (io = core_peripheral(core, "port", io));)
        for (Pad pad = {(avr_ioport_t *)io, 0}; pad.bit < 8; pad.bit++)
            recorder->pads[index_of(pad)].pad = pad;
    for (const JobWire *wire = job->wires; wire < job->wires + job->wire_count; wire++) {
        Pad pad;
        if (!job_gives_pin(wire->pin))
            continue;
        if (!pad_find(core, wire->pin, &pad, error)) {
            error_prefix(error, "--map %s", wire->name);
            error_advise(error, "map", NULL);
            return false;
        }
        recorder->pads[index_of(pad)].is_mapped = true;
    }
    return true;
}

/* A USART's bits are no display's, and a timer's fast wave would leave no room for the rest. */
static bool is_left_out(const Recorder *recorder, unsigned index) {
    const char *holder = recorder->core->bus.ports[index / 8].holders[index % 8];
    return holder && (span_starts(span_of(holder), "USART") ||
                      (recorder->pads[index].edges > MOST_TIMER_EDGES &&
                       span_starts(span_of(holder), "Timer")));
}

void recorder_set(Recorder *recorder, avr_ioport_t *port, int64_t t_ps, unsigned lows) {
    unsigned first = index_of((Pad){port, 0}), changed = lows ^ recorder->lows[first / 8];
    for (unsigned rest = changed; rest; rest &= rest - 1)
        if (is_left_out(recorder, first + lowest_bit(rest)))
            changed &= ~(rest & -rest);
    if (!changed || recorder_is_full(recorder))
        return;
    recorder->lows[first / 8] ^= (uint8_t)changed;
    for (; changed; changed &= changed - 1)
        recorder->pads[first + lowest_bit(changed)].edges++;
    for (unsigned i = 0; i < MAX_PORTS; i++) {
        if (i == first / 8 || recorder->read[i])
            recorder->events[recorder->count++] =
                (PortEvent){t_ps, (uint8_t)i, recorder->lows[i], recorder->read[i]};
        recorder->read[i] = 0;
    }
}

void recorder_pull(Recorder *recorder, avr_ioport_t *port, unsigned highs, unsigned ever_driven) {
    unsigned first = index_of((Pad){port, 0});
    for (unsigned rest = (highs ^ recorder->highs[first / 8]) & ~ever_driven; rest;
         rest &= rest - 1)
        recorder->pads[first + lowest_bit(rest)].pull_changes++;
    recorder->highs[first / 8] = (uint8_t)highs;
    recorder->ever_driven[first / 8] = (uint8_t)ever_driven;
}

void recorder_read(Recorder *recorder, Pad pad) {
    uint8_t *read = &recorder->read[index_of(pad) / 8];
    recorder->pads[index_of(pad)].reads += !bit_of(*read, pad.bit);
    *read |= (uint8_t)(1U << pad.bit);
}

static int compare_ranked(const void *a, const void *b) {
    const Ranked *left = a, *right = b;
    return left->key == right->key  ? (int)left->pad - (int)right->pad
           : left->key < right->key ? -1
                                    : 1;
}

/* Its place among the pins, as the user thinks of them, and its name. */
static int64_t name_pad(const Recorder *recorder, unsigned index, PadName *name) {
    Pad pad = recorder->pads[index].pad;
    *name = pad_name(pad);
    int number = recorder->is_arduino ? pad_arduino_number(recorder->core, pad, name) : -1;
    return number < 0 ? MAX_PADS + (int64_t)index : number;
}

/* Those that the user mapped, then the busiest, and at least one. Returns how many. */
static size_t choose_pads(const Recorder *recorder, Ranked chosen[MAX_PADS], size_t most) {
    size_t count = 0, used = 1;
    PadName name;
    for (unsigned i = 0; i < MAX_PADS; i++) {
        int64_t interest = ((int64_t)recorder->pads[i].is_mapped << 32) + recorder->pads[i].edges +
                           recorder->pads[i].reads;
        if (recorder->pads[i].pad.port)
            chosen[count++] = (Ranked){-interest, i};
    }
    qsort(chosen, count, sizeof *chosen, compare_ranked);
    while (used < min_size(count, most) && chosen[used].key)
        used++;
    used = min_size(used, count);
    for (size_t i = 0; i < used; i++)
        chosen[i].key = name_pad(recorder, chosen[i].pad, &name);
    qsort(chosen, used, sizeof *chosen, compare_ranked);
    return used;
}

static void append_pad(const Recorder *recorder, unsigned index, char text[MAX_RECORD_TEXT]) {
    PadName name;
    if (name_pad(recorder, index, &name) < MAX_PADS)
        append(text, MAX_RECORD_TEXT, "%s = ", name.text);
    append(text, MAX_RECORD_TEXT, "%s", pad_name(recorder->pads[index].pad).text);
}

/* Returns whether there are any. */
static bool append_written_inputs(const Recorder *recorder, char text[MAX_RECORD_TEXT]) {
    size_t count = 0;
    for (unsigned i = 0; i < MAX_PADS && count < MOST_NAMED; i++) {
        if (recorder->pads[i].pull_changes < FEWEST_PULL_CHANGES ||
            bit_of(recorder->ever_driven[i / 8], i % 8))
            continue;
        append(text, MAX_RECORD_TEXT, "%s", count++ ? ", " : "\n");
        append_pad(recorder, i, text);
    }
    if (count)
        append(text, MAX_RECORD_TEXT, " %s; a pin that drives the display needs %s",
               count > 1 ? "are written but are never made outputs"
                         : "is written but is never made an output",
               recorder->is_arduino ? "pinMode(pin, OUTPUT)" : "its DDR bit set");
    return count;
}

static void write_moved(const Recorder *recorder, const Ranked *chosen, size_t count,
                        FILE *output) {
    char text[MAX_RECORD_TEXT] = "";
    size_t moved = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t edges = recorder->pads[chosen[i].pad].edges;
        if (!edges || ++moved > MOST_NAMED)
            continue;
        append(text, sizeof text, "%s", moved > 1 ? ", " : "the pins that move are ");
        append_pad(recorder, chosen[i].pad, text);
        append(text, sizeof text, " (%u edge%s)", edges, plural(edges));
    }
    if (moved > MOST_NAMED)
        append(text, sizeof text, " and more");
    if (!moved)
        append(text, sizeof text, "no pin of the AVR moves");
    bool writes_inputs = append_written_inputs(recorder, text);
    output_record(output, RECORD_MOVED, (Step){.levels = writes_inputs}, text);
}

/* Each has its own name, and any that the user gave it. `wires` gets the pads' masks. */
static void write_names(const Recorder *recorder, const Ranked *chosen, size_t count,
                        uint32_t wires[MAX_PADS], FILE *output) {
    const Job *job = recorder->job;
    for (unsigned wire = 0; wire < count; wire++) {
        PadName name;
        name_pad(recorder, chosen[wire].pad, &name);
        wires[chosen[wire].pad] = 1U << wire;
        output_record(output, RECORD_PIN, (Step){.levels = wire}, name.text);
    }
    for (const JobWire *given = job->wires; given < job->wires + job->wire_count; given++) {
        Pad pad;
        if (pad_find(recorder->core, given->pin, &pad, &(Error){""}) && wires[index_of(pad)])
            output_record(output, RECORD_PIN, (Step){.levels = lowest_bit(wires[index_of(pad)])},
                          given->pin);
    }
}

static uint32_t wires_of(const uint32_t port_wires[8], unsigned bits) {
    uint32_t wires = 0;
    for (; bits; bits &= bits - 1)
        wires |= port_wires[lowest_bit(bits)];
    return wires;
}

void recorder_write(const Recorder *recorder, FILE *output) {
    Ranked chosen[MAX_PADS];
    uint32_t wires[MAX_PADS] = {0};
    size_t count = choose_pads(recorder, chosen, MAX_WIRES);
    write_moved(recorder, chosen, count, output);
    write_names(recorder, chosen, count, wires, output);
    output_record(output, RECORD_BEGIN, (Step){0}, NULL);
    Step step = {0, UINT32_MAX, 0};
    /* A pin that only falls as it becomes an output would pass for an enable. */
    for (unsigned i = 0; i < MAX_PADS; i++) {
        if (recorder->pads[i].edges == 1 && !recorder->pads[i].is_mapped) {
            step.levels &= ~wires[i];
            wires[i] = 0;
        }
    }
    for (const PortEvent *event = recorder->events; event < recorder->events + recorder->count;
         event++) {
        const uint32_t *port_wires = wires + 8 * (size_t)event->port;
        if (event->t_ps != step.t_ps) {
            output_record(output, RECORD_STEP, step, NULL);
            step = (Step){event->t_ps, step.levels, 0};
        }
        step.levels =
            (step.levels | wires_of(port_wires, 0xFF)) & ~wires_of(port_wires, event->lows);
        step.marks |= wires_of(port_wires, event->read);
    }
    output_record(output, RECORD_STEP, step, NULL);
}
