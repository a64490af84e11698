#include "gui/state/dialogs/recording.h"

#include <stdlib.h>

#include "gui/state/dialogs/saver.h"
#include "sim/report/vcd_writer.h"

typedef struct {
    VcdWriter writer;
    uint32_t wires; /* that have been declared */
    size_t signals[MAX_WIRES];
} Recording;

static void declare(Recording *recording, const char *name, int wire) {
    if (bit_of(recording->wires, (unsigned)wire))
        vcd_writer_alias(&recording->writer, name, recording->signals[wire]);
    else
        recording->signals[wire] = vcd_writer_declare(&recording->writer, name);
    recording->wires |= 1U << wire;
}

/* By the names that `segsim wave` gives them. */
static void declare_board(Recording *recording, const BoardConfig *config) {
    const Panel *panel = &config->panel;
    for (unsigned part = 0; part < panel->part_count; part++) {
        const Chip *chip = panel->parts[part].chip;
        char scope[2 * sizeof(Label)];
        snprintf(scope, sizeof scope, "%s%s%s", chip->name, panel->part_count > 1 ? "_" : "",
                 panel->part_count > 1 ? panel_part_label(panel, part).text : "");
        vcd_writer_scope(&recording->writer, scope);
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (bit_of(config->parts[part].mapped_pins, pin))
                declare(recording, chip_pin_label(chip, pin), config->parts[part].wires[pin]);
    }
    for (size_t i = 0; i < panel->wire_count; i++)
        declare(recording, panel->wire_names[i], config->common_wires[i]);
}

/* It starts from the step that holds at the start of the range. */
static void write_steps(Recording *recording, const History *history, Interval range) {
    size_t before = history_steps_until(history, range.from_ps - 1);
    for (size_t i = before ? before - 1 : 0; i < history_steps_until(history, range.to_ps); i++) {
        const Step *step = history_step(history, i);
        vcd_writer_separate(&recording->writer);
        for (uint32_t rest = recording->wires; rest; rest &= rest - 1) {
            unsigned wire = lowest_bit(rest);
            vcd_writer_set(&recording->writer, max_i64(step->t_ps, range.from_ps),
                           recording->signals[wire],
                           "01x"[bit_of(step->marks, wire) ? 2 : bit_of(step->levels, wire)]);
        }
    }
}

static int64_t last_step_ps(const History *history) {
    return history_step(history, history->step_count - 1)->t_ps;
}

/* Firmware is live too, but its file can be run again. The first step is only the pins at rest. */
bool recording_is_unsaved(const Viewer *viewer) {
    const History *history = viewer->history;
    loader_lock(viewer->loader);
    bool is_unsaved = history && viewer->loader->live && history->step_count > 1 &&
                      last_step_ps(history) != viewer->saved_ps;
    loader_unlock(viewer->loader);
    return is_unsaved && file_facts(viewer->input.path).kind != FILE_PLAIN;
}

static void note_saved(Viewer *viewer, const char *path) {
    (void)path;
    viewer->saved_ps = viewer->written_ps;
}

bool recording_write(Viewer *viewer, Interval range, FILE *file, Error *error) {
    const History *history = viewer->history;
    Recording *recording = allocate(sizeof *recording, error);
    if (!recording)
        return false;
    loader_lock(viewer->loader);
    range.from_ps = clamp_i64(range.from_ps, history->kept.from_ps, history->kept.to_ps);
    range.to_ps = clamp_i64(range.to_ps, range.from_ps, history->kept.to_ps);
    vcd_writer_begin(&recording->writer, file, range.from_ps, 1, viewer->loader->resolution);
    declare_board(recording, &history->config);
    write_steps(recording, history, range);
    vcd_writer_end(&recording->writer, range.to_ps);
    viewer->written_ps = last_step_ps(history);
    loader_unlock(viewer->loader);
    free(recording);
    return true;
}

static bool write_vcd(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)under;
    return recording_write(viewer, (Interval){INT64_MIN, INT64_MAX}, file, error);
}

void recording_show(Viewer *viewer) {
    static const SaveJob job = {
        "Save as VCD", ".vcd",
        "The file gets all that the window has kept of the pins, as the chips saw them: after any "
        "inversion and deglitching.",
        write_vcd, note_saved};
    saver_show(viewer, &job);
}
