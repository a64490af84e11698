#include "sim/cli/wave.h"

#include <stdlib.h>

#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/cli/wave_size.h"
#include "sim/options/console.h"
#include "sim/report/wave.h"
#include "sim/session/session.h"

static bool write_wave(Session *session, Wave *wave, const Options *options, Error *error) {
    Progress progress = progress_begin(options, session->stream);
    session->end_ps = options->to_ps == NO_TIME ? TIME_LIMIT_PS : options->to_ps;
    wave->nets = options->nets;
    wave->from_ps = options->from_ps;
    wave->tick_ps = options->timescale_ps ? options->timescale_ps : 1;
    wave->notes = &session->stream->notes;
    wave->resolution = &session->batch.resolution;
    wave->simulation = &session->simulation;
    wave->stop = options->setup.capture.stop;
    WaveSize size;
    wave_size_attach(&size, session, wave);
    wave_attach(wave);
    do {
        if (!session_step(session, error))
            return ferror(wave->file);
    } while (progress_go_on(&progress, &session->batch) && !session->batch.ended &&
             !ferror(wave->file));
    return ferror(wave->file) || progress_was_whole(&progress, wave->now_ps, error);
}

int wave_main(Options *options) {
    Error error;
    if (options->nets)
        options->setup.engine = ENGINE_GATES;
    Output output;
    Wave *wave = allocate(sizeof *wave, &error);
    Session *session = wave ? session_open(options->paths[0], &options->setup, NULL, &error) : NULL;
    bool ok = session && output_open(&output, options->output, options, &error);
    if (ok) {
        wave->file = output.file;
        ok = output_close(&output, write_wave(session, wave, options, &error), &error);
    }
    session_close(session);
    free(wave);
    return ok ? STATUS_FINE : console_refusal(&error, options, NULL);
}
