/* segsim render */
#include "sim/cli/render.h"

#include <string.h>

#include "sim/cli/console.h"
#include "sim/cli/output.h"
#include "sim/cli/verbs.h"
#include "sim/history/light.h"

static bool check_options(const Options *options, Error *error) {
    if (!options->output)
        return fail(error, "render needs -o FILE.png or -o FILE.gif");
    if (path_ends_in(options->output, ".gif"))
        return options->at_ps == NO_TIME ||
               fail(error, "--at is for a PNG; a GIF takes --from and --to");
    if (!path_ends_in(options->output, ".png"))
        return fail(error, "-o %s: the name must end in .png or .gif", options->output);
    return (options->from_ps == NO_TIME && options->to_ps == NO_TIME && options->speed <= 0) ||
           fail(error, "--from, --to and --speed are for a GIF; a PNG takes --at and --exposure");
}

static void explain_picture(const Camera *camera, int64_t t_ps,
                            const float current_ma[OUTPUT_SET_BITS]) {
    static const float dark[OUTPUT_SET_BITS];
    const History *history = camera->history;
    if (t_ps > history->kept.to_ps)
        camera_note(camera, "the capture ends at %s; the pins are taken to stay as they are",
                    instant_label(history->kept.to_ps).text);
    if (light_differs(current_ma, dark))
        return;
    if (history->first_lit_ps == NO_TIME)
        camera_note(camera, "nothing is lit at %s; `segsim check` may tell why",
                    instant_label(t_ps).text);
    else
        camera_note(camera, "nothing is lit at %s; the display first lights at %s",
                    instant_label(t_ps).text, instant_label(history->first_lit_ps).text);
}

static bool render_png(Camera *camera, FILE *file, Error *error) {
    const Options *options = camera->options;
    bool at_end = options->at_ps == NO_TIME;
    float current_ma[OUTPUT_SET_BITS];
    if (!camera_check_time(camera, "--at", options->at_ps, error) ||
        !camera_reach(camera, at_end ? INT64_MAX : options->at_ps, max_i64(options->exposure_ps, 0),
                      error))
        return false;
    int64_t t_ps = at_end ? camera->history->kept.to_ps : options->at_ps;
    if (!camera_measure(camera, t_ps, 0, current_ma, error))
        return false;
    explain_picture(camera, t_ps, current_ma);
    renderer_draw(camera->renderer, current_ma, camera->image.pixels);
    return image_write_png(&camera->image, file, error);
}

int render_main(Options *options) {
    Camera camera;
    Output output;
    Error error;
    if (!check_options(options, &error) || !output_open(&output, options->output, options, &error))
        return console_error(&error);
    bool ok = camera_open(&camera, options, &error) &&
              (path_ends_in(options->output, ".gif") ? render_gif
                                                     : render_png)(&camera, output.file, &error);
    camera_close(&camera);
    console_progress(NULL, -1);
    return output_close(&output, ok, &error) ? STATUS_FINE : console_error(&error);
}
