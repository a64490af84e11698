/* The run as a VCD. */
#include <stdlib.h>

#include "base/os/atomic_file.h"
#include "base/text.h"
#include "sim/library/handle.h"
#include "sim/report/vcd_writer.h"

typedef struct {
    VcdWriter writer;
    unsigned wires[MAX_PARTS * PIN_COUNT + PANEL_MAX_WIRES]; /* of each signal */
} Dump;

static void declare(Dump *dump, const char *name, int wire) {
    dump->wires[dump->writer.count] = (unsigned)wire;
    vcd_writer_declare(&dump->writer, name);
}

static bool is_shared_by_all(const BoardConfig *config, Pin pin) {
    bool shared = true;
    for (size_t i = 0; i < config->panel.part_count; i++)
        shared &= bit_of(config->parts[i].mapped_pins, pin) &&
                  config->parts[i].wires[pin] == config->parts[0].wires[pin];
    return shared;
}

/* "CLK" if all share it, and else "STB2" or "score.DATA". */
static void declare_pin(Dump *dump, const BoardConfig *config, Pin pin) {
    bool shared = is_shared_by_all(config, pin);
    for (unsigned i = 0; i < (shared ? 1 : config->panel.part_count); i++) {
        const PanelPart *part = &config->panel.parts[i];
        char name[2 * PANEL_NAME_SIZE] = "";
        if (!bit_of(config->parts[i].mapped_pins, pin))
            continue;
        if (!shared && part->name[0])
            append(name, sizeof name, "%s.", part->name);
        append(name, sizeof name, "%s", chip_pin_label(part->chip, pin));
        if (!shared && !part->name[0])
            append(name, sizeof name, "%u", i + 1);
        declare(dump, name, config->parts[i].wires[pin]);
    }
}

/* A VCD cannot hold two levels of a pin at one instant. So each step gets an instant of its own,
 * a picosecond after the last where need be. */
static void write_steps(const Segsim *sim, FILE *file) {
    const BoardConfig *config = &sim->config;
    const Panel *panel = &config->panel;
    Dump dump;
    int64_t t_ps = -1;
    vcd_writer_begin(&dump.writer, file, 0, 1, (Resolution){0});
    bool is_one_kind = true;
    for (size_t i = 1; i < panel->part_count; i++)
        is_one_kind &= panel->parts[i].chip == panel->parts[0].chip;
    vcd_writer_scope(&dump.writer, is_one_kind ? panel->parts[0].chip->name : "board");
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        declare_pin(&dump, config, pin);
    for (size_t i = 0; i < panel->wire_count; i++)
        declare(&dump, panel->wire_names[i], config->common_wires[i]);
    for (const Step *step = sim->steps; step < sim->steps + sim->step_count; step++) {
        if (step > sim->steps && !((step->levels ^ step[-1].levels) & config->used_wires))
            continue;
        t_ps = max_i64(step->t_ps, t_ps + 1);
        for (size_t i = 0; i < dump.writer.count; i++)
            vcd_writer_set(&dump.writer, t_ps, i, bit_of(step->levels, dump.wires[i]) ? '1' : '0');
    }
    vcd_writer_end(&dump.writer, sim->now.t_ps);
}

static bool save(Segsim *sim, const char *path) {
    AtomicFile draft;
    if (!sim->is_recording)
        return fail(&sim->error, "there is nothing to save after segsim_stop_recording()");
    if (!atomic_file_open(&draft, path, &sim->error))
        return false;
    write_steps(sim, draft.file);
    return atomic_file_close(&draft, true, &sim->error);
}

int segsim_stop_recording(Segsim *sim) {
    if (!sim)
        return -1;
    free(sim->steps);
    sim->steps = NULL;
    sim->step_count = sim->step_capacity = 0;
    sim->is_recording = false;
    return 0;
}

int segsim_save_vcd(Segsim *sim, const char *path) {
    return handle_is_current(sim) ? handle_status(sim, save(sim, path ? path : "")) : -1;
}
