#include "sim/library/lines.h"

#include <string.h>

#include "sim/board/marks.h"

static const struct {
    const char *key, *name;
    Pin pin;
} INPUTS[] = {
    [SEGSIM_CLK] = {"clk", "CLK", PIN_CLK},  [SEGSIM_DATA] = {"data", "DATA", PIN_DATA},
    [SEGSIM_EN] = {"en", "EN", PIN_SELECT},  [SEGSIM_RESET] = {"reset", "RESET", PIN_RESET},
    [SEGSIM_DIN] = {"din", "DIN", PIN_DATA}, [SEGSIM_STB] = {"stb", "STB", PIN_SELECT},
    [SEGSIM_VDD] = {"vdd", "VDD", PIN_VDD},  [SEGSIM_BRT] = {"brt", "BRT", PIN_BRT}};

/* Sets of parts are masks. */
static uint32_t parts_with(const Segsim *sim, Pin pin, const char *key) {
    uint32_t parts = 0;
    for (size_t i = 0; i < sim->config.panel.part_count; i++) {
        const char *own = sim->config.panel.parts[i].chip->pins[pin];
        parts |= (uint32_t)(own && strcmp(own, key) == 0) << i;
    }
    return parts;
}

static void copy_bit(uint32_t *bits, int to, int from, bool otherwise) {
    bool level = from == NO_WIRE ? otherwise : bit_of(*bits, (unsigned)from);
    *bits = (*bits & ~(1U << to)) | (uint32_t)level << to;
}

/* So far it has done as the wire `like` did, or with NO_WIRE stayed at `level`. */
static bool add_wire(Segsim *sim, Pin pin, int like, bool level, int *wire) {
    if (count_bits(sim->config.used_wires) == MAX_DRIVEN_WIRES)
        return fail(&sim->error, "the board needs more than %d wires", MAX_DRIVEN_WIRES);
    *wire = config_add_wire(&sim->config, pin);
    for (size_t i = 0; i < sim->step_count; i++)
        copy_bit(&sim->steps[i].levels, *wire, like, level);
    copy_bit(&sim->simulation.wires.levels, *wire, like, level);
    copy_bit(&sim->simulation.exposure.pictures.wires, *wire, like, level);
    copy_bit(&sim->now.levels, *wire, like, level);
    copy_bit(&sim->pending, *wire, like, false);
    return true;
}

/* Puts a pin of these parts on one wire, unless it is connected. */
static bool share(Segsim *sim, uint32_t parts, Pin pin) {
    const PartConfig *first = &sim->config.parts[lowest_bit(parts)];
    int wire = NO_WIRE;
    if (bit_of(first->mapped_pins, pin))
        return true;
    if (!add_wire(sim, pin, NO_WIRE, bit_of(design_of(first->device.chip)->idle_pins, pin), &wire))
        return false;
    for (; parts; parts &= parts - 1)
        config_connect(&sim->config, lowest_bit(parts), pin, wire);
    return true;
}

static bool separate(Segsim *sim, unsigned part, Pin pin) {
    BoardConfig *config = &sim->config;
    int old = config->parts[part].wires[pin], wire = old;
    size_t users = 0;
    if (!bit_of(config->parts[part].mapped_pins, pin))
        return true;
    for (size_t i = 0; i < config->panel.part_count; i++)
        users += bit_of(config->parts[i].mapped_pins, pin) && config->parts[i].wires[pin] == old;
    if (users > 1 && !add_wire(sim, pin, old, false, &wire))
        return false;
    config_connect(config, part, pin, wire);
    return true;
}

bool lines_open(Segsim *sim) {
    BoardConfig *config = &sim->config;
    uint32_t answering = parts_with(sim, PIN_DOUT, "dout");
    sim->now.levels = VDD_BIT;
    for (size_t i = 0; i < COUNT_OF(INPUTS); i++) {
        Pin pin = INPUTS[i].pin;
        uint32_t parts = sim->input_parts[i] = parts_with(sim, pin, INPUTS[i].key);
        if (parts && bit_of(chip_required_pins(config->panel.parts[lowest_bit(parts)].chip), pin) &&
            !share(sim, parts, pin))
            return false;
    }
    if (answering && !share(sim, answering, PIN_DOUT))
        return false;
    for (size_t i = 0; i < config->panel.wire_count; i++)
        if (!add_wire(sim, PIN_COUNT, NO_WIRE, false, &config->common_wires[i]))
            return false;
    return true;
}

/* `parts` starts as those that are meant, and ends as those of them that have the pin. */
static bool find_input(Segsim *sim, int input, uint32_t *parts) {
    if (input < 0 || (size_t)input >= COUNT_OF(INPUTS))
        return fail(&sim->error, "%d is no pin; give one such as SEGSIM_CLK", input);
    uint32_t having = sim->input_parts[input];
    if (!(*parts & having))
        return fail(&sim->error, "the %s has no pin SEGSIM_%s",
                    sim->config.panel.parts[lowest_bit(*parts)].chip->label, INPUTS[input].name);
    if (input == SEGSIM_BRT && !panel_check_brt(&sim->config.panel, &sim->error))
        return false;
    *parts &= having;
    return share(sim, having, INPUTS[input].pin);
}

bool lines_of_all(Segsim *sim, int input, uint32_t *wires) {
    uint32_t parts = UINT32_MAX;
    if (!find_input(sim, input, &parts))
        return false;
    *wires = 0;
    for (; parts; parts &= parts - 1)
        *wires |= 1U << sim->config.parts[lowest_bit(parts)].wires[INPUTS[input].pin];
    return true;
}

/* Parts with data lines of their own can answer at once, so their DOUTs must part too. */
bool lines_of_part(Segsim *sim, unsigned part, int input, uint32_t *wires) {
    uint32_t parts = 1U << part;
    if (!find_input(sim, input, &parts))
        return false;
    Pin pin = INPUTS[input].pin;
    if (!separate(sim, part, pin) || (pin == PIN_DATA && !separate(sim, part, PIN_DOUT)))
        return false;
    *wires = 1U << sim->config.parts[part].wires[pin];
    return true;
}
