#include "sim/avr/map.h"

#include <string.h>

#include "base/text.h"
#include "sim/avr/output.h"

/* What is to be put on a pad: a part's pin, or with PIN_COUNT one of the panel's further wires. */
typedef struct {
    Pin pin;
    char key[2 * PANEL_NAME_SIZE]; /* as in --map */
} Hookup;

typedef struct {
    WireMap *map;
    const Job *job;
    const Core *core;
    FILE *output;
    Hookup first[MAX_DRIVEN_WIRES]; /* on each wire */
} Mapper;

uint32_t map_wires_on(const WireMap *map, Pad pad) {
    uint32_t wires = 0;
    for (unsigned wire = 0; wire < MAX_DRIVEN_WIRES; wire++)
        wires |= (uint32_t)pads_equal(map->pads[wire], pad) << wire;
    return wires;
}

/* Finds the wire that the lead shares, or adds one. */
static bool place(Mapper *mapper, const Hookup *lead, const char *name, int *wire, Error *error) {
    WireMap *map = mapper->map;
    Pad pad;
    if (!pad_find(mapper->core, name, &pad, error)) {
        error_prefix(error, "--map %s", lead->key);
        error_advise(error, "map", NULL);
        return false;
    }
    for (uint32_t rest = map_wires_on(map, pad); rest; rest &= rest - 1) {
        const Hookup *other = &mapper->first[lowest_bit(rest)];
        if (other->pin == lead->pin && lead->pin != PIN_COUNT)
            *wire = (int)lowest_bit(rest);
        else if ((1U << other->pin | 1U << lead->pin) != (DATA_BIT | DOUT_BIT))
            return fail_asking(error, "map", "--map puts both %s and %s on %s", other->key,
                               lead->key, pad_name(pad).text);
    }
    if (*wire == NO_WIRE) {
        if (count_bits(map->config.used_wires) == MAX_DRIVEN_WIRES)
            return fail_asking(error, "map",
                               "--map: firmware can drive at most %d wires, and %s is one more",
                               MAX_DRIVEN_WIRES, lead->key);
        *wire = config_add_wire(&map->config, lead->pin);
        map->pads[*wire] = pad;
        mapper->first[*wire] = *lead;
    }
    output_record(mapper->output, RECORD_PIN, (Step){.levels = (uint32_t)*wire},
                  pad_name(pad).text);
    return true;
}

static Hookup hookup_of(const Job *job, const JobPart *part, Pin pin) {
    const char *name = part->device.chip->pins[pin];
    Hookup lead = {pin, ""};
    if (job->part_count > 1)
        append(lead.key, sizeof lead.key, "%s.", part->label);
    append(lead.key, sizeof lead.key, "%s", name ? name : "");
    return lead;
}

void map_ask_for_missing(const Job *job, Error *wanted) {
    char keys[MAX_RECORD_TEXT / 2] = "";
    for (const JobPart *part = job->parts; part < job->parts + job->part_count; part++)
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (bit_of(chip_required_pins(part->device.chip), pin) &&
                !job_gives_pin(part->pins[pin]))
                append(keys, sizeof keys, ",%s=PIN", hookup_of(job, part, pin).key);
    for (size_t i = 0; i < job->wire_count && !job_is_survey(job); i++)
        if (!job_gives_pin(job->wires[i].pin))
            append(keys, sizeof keys, ",%s=PIN", job->wires[i].name);
    if (!keys[0])
        return;
    error_advise(wanted, "map", NULL);
    error_append(wanted, "\ngive --map %s with the AVR's pins, such as PB0 or 8", keys + 1);
}

static bool map_pin(Mapper *mapper, unsigned index, Pin pin, Error *error) {
    const Job *job = mapper->job;
    const JobPart *part = &job->parts[index];
    Hookup lead = hookup_of(job, part, pin);
    int wire = NO_WIRE;
    if (!job_gives_pin(part->pins[pin])) {
        output_record(mapper->output, RECORD_PIN, (Step){0}, NULL);
        return true;
    }
    if (!place(mapper, &lead, part->pins[pin], &wire, error))
        return false;
    config_connect(&mapper->map->config, index, pin, wire);
    mapper->map->inverted |= (uint32_t)bit_of(job->inverted_pins, pin) << wire;
    return true;
}

static bool map_further_wire(Mapper *mapper, const JobWire *further, Error *error) {
    Hookup lead = {PIN_COUNT, ""};
    int wire = NO_WIRE;
    append(lead.key, sizeof lead.key, "%s", further->name);
    return place(mapper, &lead, further->pin, &wire, error);
}

static uint32_t wires_at_pin(const WireMap *map, unsigned part, Pin pin) {
    const PartConfig *own = &map->config.parts[part];
    return bit_of(own->mapped_pins, pin) ? map_wires_on(map, map->pads[own->wires[pin]]) : 0;
}

static bool map_dout(WireMap *map, const JobPart *part, unsigned index, Error *error) {
    const Chip *chip = part->device.chip;
    uint32_t data = wires_at_pin(map, index, PIN_DATA), dout = wires_at_pin(map, index, PIN_DOUT);
    bool inverted = map->inverted & (data | dout);
    if (data == dout)
        map->douts[index] = DOUT_JOINED;
    else if (part->pins[PIN_DOUT][0] || !chip->pins[PIN_DOUT] || inverted)
        map->douts[index] = DOUT_APART;
    else
        map->douts[index] = chip->matrix.one_data_pin ? DOUT_JOINED : DOUT_UNKNOWN;
    uint32_t heard_on = map->douts[index] == DOUT_APART ? dout : data;
    map->listeners |= map->heard_on[index] = heard_on;
    return count_bits(heard_on) < 2 || !(map->inverted & heard_on) ||
           fail_asking(error, "invert",
                       "--invert: a wire that carries both DIN and DOUT cannot be inverted");
}

bool map_make(WireMap *map, const Job *job, const Core *core, FILE *output, Error *error) {
    Mapper mapper = {.map = map, .job = job, .core = core, .output = output};
    map->config.panel.part_count = job->part_count;
    config_init(&map->config);
    map->config.presses = job->presses;
    for (unsigned part = 0; part < job->part_count; part++) {
        map->config.parts[part].device = job->parts[part].device;
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (!map_pin(&mapper, part, pin, error))
                return false;
    }
    for (size_t i = 0; i < job->wire_count && !job_is_survey(job); i++)
        if (!map_further_wire(&mapper, &job->wires[i], error))
            return false;
    for (unsigned part = 0; part < job->part_count; part++)
        if (!map_dout(map, &job->parts[part], part, error))
            return false;
    return true;
}
