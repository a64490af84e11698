#include "sim/cli/shoot.h"

#include <stdarg.h>

#include "sim/board/key_states.h"
#include "sim/history/light.h"
#include "sim/history/seek.h"
#include "sim/options/console.h"

#define MOST_BYTES ((size_t)256 << 20)

bool shoot_open(Shoot *shoot, const Options *options, Error *error) {
    *shoot = (Shoot){.options = options,
                     .session = session_open(options->paths[0], &options->setup, NULL, error)};
    if (!shoot->session)
        return false;
    shoot->progress = progress_begin(options, shoot->session->stream);
    shoot->history = history_new(&shoot->session->simulation, MOST_BYTES, NULL, error);
    if (!shoot->history)
        return false;
    while (!shoot->history->step_count && !shoot_ended(shoot))
        if (!shoot_read(shoot, error))
            return false;
    if (!shoot->history->step_count)
        return fail(error, "%s: holds no levels to picture", shoot->session->stream->name);
    return camera_open(&shoot->camera, &shoot->history->config.panel,
                       options->flat ? FRAMING_FLAT : FRAMING_BOARD, (int)options->width, error);
}

void shoot_close(Shoot *shoot) {
    camera_close(&shoot->camera);
    history_free(shoot->history);
    session_close(shoot->session);
}

bool shoot_read(Shoot *shoot, Error *error) {
    const Batch *batch = &shoot->session->batch;
    if (!session_step(shoot->session, error))
        return false;
    history_extend(shoot->history, batch->until_ps);
    progress_go_on(&shoot->progress, batch);
    return !batch->ended || progress_was_whole(&shoot->progress, batch->until_ps, error);
}

bool shoot_reach(Shoot *shoot, int64_t t_ps, int64_t memory_ps, Error *error) {
    History *history = shoot->history;
    while (history->kept.to_ps <= t_ps && !shoot_ended(shoot)) {
        history_forget_before(history, history->kept.to_ps - memory_ps);
        if (!shoot_read(shoot, error))
            return false;
    }
    return true;
}

bool shoot_measure(const Shoot *shoot, int64_t t_ps, double speed, Shot *shot, Error *error) {
    const History *history = shoot->history;
    int64_t exposure_ps = shoot->options->exposure_ps;
    Simulation cursor;
    seek_time(history, t_ps, &cursor);
    if (exposure_ps == NO_TIME)
        exposure_ps = speed > 0 ? light_eye_ps(&cursor, speed) : STEADY_LIGHT;
    else if (history->has_forgotten && t_ps - exposure_ps < history->kept.from_ps)
        return fail(error, "--exposure %s spans more edges than can be kept; make it %s or less",
                    time_label(exposure_ps).text, time_label(t_ps - history->kept.from_ps).text);
    shot->keys = key_states_at(&cursor, t_ps);
    light_measure(history, &cursor, exposure_ps, &shot->light);
    return true;
}

bool shoot_check_time(const Shoot *shoot, const char *option, int64_t t_ps, Error *error) {
    int64_t start_ps = shoot->session->simulation.start_ps;
    return t_ps == NO_TIME || t_ps >= start_ps ||
           fail(error, "%s %s is before the trace, which starts at %s", option,
                instant_label(t_ps).text, instant_label(start_ps).text);
}

void shoot_note(const Shoot *shoot, const char *format, ...) {
    Notes notes = {.count = 1};
    va_list args;
    va_start(args, format);
    vsnprintf(notes.items[0].text, NOTE_SIZE, format, args);
    va_end(args);
    console_notes(shoot->session->stream->name, &notes, &(size_t){0});
}
