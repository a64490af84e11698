#include "sim/cli/render.h"

#include <string.h>

#include "sim/cli/output.h"
#include "sim/cli/render_gif.h"
#include "sim/history/light.h"
#include "sim/options/console.h"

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

static void explain_picture(const Shoot *shoot, int64_t t_ps, const PanelLight *light) {
    static const PanelLight dark;
    const History *history = shoot->history;
    if (t_ps > history->kept.to_ps)
        shoot_note(shoot, "the trace ends at %s; the pins are taken to stay as they are",
                   instant_label(history->kept.to_ps).text);
    if (light_differs(light, &dark))
        return;
    if (history->landmarks.first_lit_ps == NO_TIME)
        shoot_note(shoot, "nothing is lit at %s; `segsim check` may tell why",
                   instant_label(t_ps).text);
    else
        shoot_note(shoot, "nothing is lit at %s; the display first lights at %s",
                   instant_label(t_ps).text, instant_label(history->landmarks.first_lit_ps).text);
}

static bool render_png(Shoot *shoot, FILE *file, Error *error) {
    const Options *options = shoot->options;
    bool at_end = options->at_ps == NO_TIME;
    Shot shot;
    if (!shoot_check_time(shoot, "--at", options->at_ps, error) ||
        !shoot_reach(shoot, at_end ? INT64_MAX : options->at_ps, max_i64(options->exposure_ps, 0),
                     error))
        return false;
    int64_t t_ps = at_end ? shoot->history->kept.to_ps : options->at_ps;
    if (!shoot_measure(shoot, t_ps, 0, &shot, error))
        return false;
    explain_picture(shoot, t_ps, &shot.light);
    camera_develop(&shoot->camera, &shot);
    return image_write_png(&shoot->camera.image, file, error);
}

int render_main(Options *options) {
    options->setup.guess_use = GUESS_AS_PANEL;
    Shoot shoot;
    Output output;
    Error error;
    if (!check_options(options, &error) || !output_open(&output, options->output, options, &error))
        return console_refusal(&error, options, NULL);
    bool ok = shoot_open(&shoot, options, &error) &&
              (path_ends_in(options->output, ".gif") ? render_gif : render_png)(&shoot, output.file,
                                                                                &error);
    shoot_close(&shoot);
    console_progress(NULL, -1);
    return output_close(&output, ok, &error) ? STATUS_FINE : console_refusal(&error, options, NULL);
}
