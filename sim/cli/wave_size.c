#include "sim/cli/wave_size.h"

#include <stdlib.h>

#include "sim/options/console.h"

#define HUGE_BYTES 100e6
#define TRIAL_PS (8 * PS_PER_MS) /* two frames of a scanning chip */

enum { BYTES_PER_STEP = 18 };

typedef struct {
    BoardConfig config;
    Simulation simulation;
    Wave wave;
    Resolution resolution;
    Notes notes;
} TrialWave;

/* The bytes after the header that this wave takes for a while with the pins at rest. */
static long write_trial(TrialWave *trial) {
    Simulation *simulation = &trial->simulation;
    Step rest = {0, VDD_BIT, 0};
    Error ignored;
    for (size_t i = 0; i < trial->config.panel.part_count; i++) {
        PartConfig *part = &trial->config.parts[i];
        part->device.running = true;
        part->device.noise_seed = 1; /* half of the segments are lit */
        for (uint32_t pins = part->mapped_pins & ~RESET_BIT; pins; pins &= pins - 1)
            rest.levels |= 1U << part->wires[lowest_bit(pins)];
    }
    simulation_init(simulation, &trial->config);
    wave_attach(&trial->wave);
    bool ok = simulation_steps(simulation, (Step[]){rest, {1, rest.levels, 0}}, 2, &ignored);
    long header = ftell(trial->wave.file);
    ok = ok && simulation_end(simulation, TRIAL_PS, &ignored) && trial->wave.writer.now_tick > 0;
    simulation_release(simulation);
    return ok ? ftell(trial->wave.file) - header : 0;
}

/* A chip that scans its display changes its outputs all the time, and some nets far more often. */
static double measure_idle_rate(const Wave *wave) {
    char *text = NULL;
    size_t length;
    long bytes = 0;
    TrialWave *trial = calloc(1, sizeof *trial);
    FILE *file = trial ? open_memstream(&text, &length) : NULL;
    if (file) {
        trial->config = *wave->simulation->config;
        trial->wave = (Wave){file,
                             wave->nets,
                             .tick_ps = wave->tick_ps,
                             .resolution = &trial->resolution,
                             .simulation = &trial->simulation,
                             .notes = &trial->notes,
                             .stop = wave->stop};
        bytes = write_trial(trial);
        fclose(file);
    }
    free(text);
    free(trial);
    /* Less is only the time stamp that ends it. */
    return bytes > BYTES_PER_STEP ? (double)bytes / TRIAL_PS : 0;
}

/* Reading a file is many times quicker than writing its wave. */
static void read_ahead(WaveSize *size) {
    const Session *session = size->session;
    Error ignored;
    Batch *batch = calloc(1, sizeof *batch);
    InputOptions options = *session->options;
    PinStream *stream =
        batch ? pin_stream_open(&session->identity->plan, &options, &ignored) : NULL;
    while (stream && !batch->ended && size->end_ps < session->end_ps &&
           pin_stream_read(stream, batch, &ignored)) {
        size->steps += batch->count - steps_before(batch->steps, batch->count, size->wave->from_ps);
        size->end_ps = batch->until_ps;
    }
    pin_stream_close(stream);
    free(batch);
}

/* A stream's length shows only as it comes, but firmware knows how far it has got. */
static void weigh(WaveSize *size) {
    const Session *session = size->session;
    const Batch *batch = &session->batch;
    if (size->has_warned || !session->simulation.started)
        return;
    bool knows_share = session->stream->is_firmware && batch->progress > 0;
    double known_ps =
        fmax((double)size->end_ps, (double)batch->until_ps / (knows_share ? batch->progress : 1));
    double span_ps = fmin(known_ps, (double)session->end_ps) -
                     (double)max_i64(size->wave->from_ps, session->simulation.start_ps);
    double bytes = span_ps * size->idle_bytes_per_ps + (double)size->steps * BYTES_PER_STEP;
    if (bytes < HUGE_BYTES)
        return;
    Notes notes = {0};
    notes_warn(&notes, "the wave of %s will be huge, roughly %.0f %s; narrow it with %s",
               time_label(llround(span_ps)).text, bytes / (bytes < 5e9 ? 1e6 : 1e9),
               bytes < 5e9 ? "MB" : "GB",
               size->wave->nets ? "--from and --to, or name fewer --nets" : "--from and --to");
    console_notes(session->stream->name, &notes, &(size_t){0});
    size->has_warned = true;
}

static size_t before_batch(void *context, const Step *steps, size_t count) {
    (void)steps;
    weigh(context);
    return count;
}

static bool before_end(void *context, int64_t end_ps, Error *error) {
    (void)end_ps, (void)error;
    weigh(context);
    return true;
}

void wave_size_attach(WaveSize *size, Session *session, const Wave *wave) {
    *size = (WaveSize){session, wave, measure_idle_rate(wave), .end_ps = -TIME_LIMIT_PS};
    if (session->stream->is_repeatable)
        read_ahead(size);
    simulation_observe(&session->simulation,
                       (Observer){size, .before_batch = before_batch, .before_end = before_end});
}
