#include "sim/history/film.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LONGEST_CHOSEN_PS (30.0 * PS_PER_S)

enum { DEFAULT_WIDTH = 800, MOST_HEIGHT = 8192, LAST_LOOK_CS = 150 };

bool camera_open(Camera *camera, const Panel *panel, Framing framing, int width, Error *error) {
    Image *image = &camera->image;
    image->width = width ? width : DEFAULT_WIDTH;
    image->height =
        (int)fmin(fmax(round(image->width / renderer_aspect(panel, framing)), 1), MOST_HEIGHT);
    image->pixels = malloc((size_t)image->width * (size_t)image->height * sizeof *image->pixels);
    camera->renderer = renderer_new(panel, framing, image->width, image->height);
    return (image->pixels && camera->renderer) || fail_memory(error);
}

void camera_close(Camera *camera) {
    free(camera->image.pixels);
    renderer_free(camera->renderer);
}

void camera_develop(Camera *camera, const Shot *shot) {
    renderer_press(camera->renderer, &shot->keys);
    renderer_draw(camera->renderer, shot->light.current_ma, camera->image.pixels);
}

double film_speed(int64_t span_ps) {
    return (double)span_ps > LONGEST_CHOSEN_PS ? pace_faster((double)span_ps / LONGEST_CHOSEN_PS)
                                               : pace_readable(span_ps);
}

static bool flush(Reel *reel, Error *error) {
    unsigned delay_cs = reel->delay_cs;
    if (!delay_cs)
        return true;
    reel->delay_cs = 0;
    camera_develop(reel->camera, &reel->shot);
    return gif_add(reel->writer, &reel->camera->image, delay_cs, error);
}

bool reel_add(Reel *reel, const Shot *shot, Error *error) {
    if (light_differs(&shot->light, &reel->shot.light) ||
        memcmp(&shot->keys, &reel->shot.keys, sizeof shot->keys) != 0) {
        if (!flush(reel, error))
            return false;
        reel->shot = *shot;
    }
    reel->delay_cs += FRAME_CS;
    return true;
}

bool reel_finish(Reel *reel, bool rests, Error *error) {
    reel->delay_cs += rests ? LAST_LOOK_CS : 0;
    return flush(reel, error);
}
