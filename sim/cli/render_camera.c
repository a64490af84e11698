#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include "sim/cli/console.h"
#include "sim/cli/render.h"
#include "sim/history/light.h"
#include "sim/history/seek.h"

#define MOST_BYTES ((size_t)256 << 20)

enum { DEFAULT_WIDTH = 800, MOST_HEIGHT = 8192 };

static bool prepare_picture(Camera *camera, Error *error) {
    const Panel *panel = &camera->history->bench.panel;
    Image *image = &camera->image;
    image->width = camera->options->width ? (int)camera->options->width : DEFAULT_WIDTH;
    image->height = (int)fmin(fmax(round(image->width / renderer_aspect(panel)), 1), MOST_HEIGHT);
    image->pixels = malloc((size_t)image->width * (size_t)image->height * sizeof *image->pixels);
    camera->renderer = renderer_new(panel, image->width, image->height);
    return (image->pixels && camera->renderer) || fail_memory(error);
}

bool camera_open(Camera *camera, const Options *options, Error *error) {
    *camera = (Camera){.options = options,
                       .run = run_open(options->paths[0], &options->setup, NULL, error)};
    if (!camera->run)
        return false;
    camera->pass = pass_begin(options, &camera->run->feed);
    camera->history = history_new(&camera->run->feed.bench, MOST_BYTES);
    if (!camera->history)
        return fail_memory(error);
    while (!camera->history->step_count && !camera_ended(camera))
        if (!camera_read(camera, error))
            return false;
    if (!camera->history->step_count)
        return fail(error, "%s: holds no levels to picture", camera->run->feed.name);
    return prepare_picture(camera, error);
}

void camera_close(Camera *camera) {
    free(camera->image.pixels);
    renderer_free(camera->renderer);
    history_free(camera->history);
    run_close(camera->run);
}

bool camera_read(Camera *camera, Error *error) {
    const Chunk *chunk = &camera->run->chunk;
    if (!run_step(camera->run, error) ||
        !history_add(camera->history, chunk->steps, chunk->count, chunk->until_ps, error))
        return false;
    pass_go_on(&camera->pass, chunk);
    return !chunk->ended || pass_was_whole(&camera->pass, chunk->until_ps, error);
}

bool camera_reach(Camera *camera, int64_t t_ps, int64_t memory_ps, Error *error) {
    History *history = camera->history;
    while (history->kept.to_ps <= t_ps && !camera_ended(camera)) {
        history_forget_before(history, history->kept.to_ps - memory_ps);
        if (!camera_read(camera, error))
            return false;
    }
    return true;
}

bool camera_measure(const Camera *camera, int64_t t_ps, double speed,
                    float current_ma[OUTPUT_SET_BITS], Error *error) {
    const History *history = camera->history;
    int64_t exposure_ps = camera->options->exposure_ps;
    Cursor cursor;
    seek_time(history, t_ps, &cursor);
    if (exposure_ps == NO_TIME)
        exposure_ps = speed > 0 ? light_eye_ps(cursor_device(&cursor), speed) : STEADY_LIGHT;
    else if (history->has_forgotten && t_ps - exposure_ps < history->kept.from_ps)
        return fail(error, "--exposure %s spans more edges than can be kept; make it %s or less",
                    time_label(exposure_ps).text, time_label(t_ps - history->kept.from_ps).text);
    light_measure(history, &cursor, exposure_ps, current_ma);
    return true;
}

bool camera_check_time(const Camera *camera, const char *option, int64_t t_ps, Error *error) {
    int64_t start_ps = camera->run->replay.start_ps;
    return t_ps == NO_TIME || t_ps >= start_ps ||
           fail(error, "%s %s is before the capture, which starts at %s", option,
                instant_label(t_ps).text, instant_label(start_ps).text);
}

void camera_note(const Camera *camera, const char *format, ...) {
    Notes notes = {.count = 1};
    va_list args;
    va_start(args, format);
    vsnprintf(notes.items[0].text, NOTE_SIZE, format, args);
    va_end(args);
    console_notes(camera->run->feed.name, &notes, &(size_t){0});
}
