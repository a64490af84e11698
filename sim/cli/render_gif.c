#include "sim/cli/render_gif.h"

#include <math.h>

enum { MOST_FRAMES = 15000, LOOK_AHEAD_STEPS = 2000000 };

typedef struct {
    Interval range; /* it ends at TIME_LIMIT_PS while the end of the capture is unknown */
    double speed;
    bool fitted; /* slowed down unasked, to be read and not to show the scan */
} FilmPlan;

static void choose_speed(const Shoot *shoot, FilmPlan *plan) {
    const Options *options = shoot->options;
    const History *history = shoot->history;
    bool whole = options->from_ps == NO_TIME && options->to_ps == NO_TIME && shoot_ended(shoot);
    Interval known = {plan->range.from_ps,
                      plan->range.to_ps < TIME_LIMIT_PS ? plan->range.to_ps : history->kept.to_ps};
    Interval busy = whole ? pace_traffic(history) : known;
    plan->speed = pace_readable(interval_ps(busy));
    plan->fitted = plan->speed < 1;
    if (plan->fitted && whole)
        plan->range =
            (Interval){max_i64(history->landmarks.first_lit_ps, busy.from_ps), busy.to_ps};
    else
        plan->speed = film_speed(interval_ps(known));
    if (plan->speed != 1)
        shoot_note(shoot, "the GIF plays at %s times real time; --speed sets another",
                   speed_label(plan->speed).text);
}

/* Looks ahead as far as bounded memory allows, to learn how long the capture is. */
static bool make_plan(Shoot *shoot, FilmPlan *plan, Error *error) {
    const Options *options = shoot->options;
    const History *history = shoot->history;
    *plan = (FilmPlan){
        {max_i64(options->from_ps, history->kept.from_ps), options->to_ps}, options->speed, false};
    if (!shoot_check_time(shoot, "--to", options->to_ps, error) ||
        !shoot_reach(shoot, plan->range.from_ps, max_i64(options->exposure_ps, 0), error))
        return false;
    for (size_t most = history->step_count + LOOK_AHEAD_STEPS;
         options->to_ps == NO_TIME && !shoot_ended(shoot) && history->step_count < most;)
        if (!shoot_read(shoot, error))
            return false;
    if (options->to_ps == NO_TIME)
        plan->range.to_ps = shoot_ended(shoot) ? history->kept.to_ps : TIME_LIMIT_PS;
    if (interval_ps(plan->range) < 0)
        return fail(error, "--from %s is after the trace, which ends at %s",
                    instant_label(options->from_ps).text, instant_label(history->kept.to_ps).text);
    if (options->speed <= 0)
        choose_speed(shoot, plan);
    return true;
}

static bool check_length(const FilmPlan *plan, int64_t to_ps, Error *error) {
    double frames = (double)(to_ps - plan->range.from_ps) / (EYE_PS * plan->speed);
    return frames <= MOST_FRAMES ||
           fail(error,
                "at %s times real time the GIF would play for over %d minutes; raise --speed, or "
                "narrow it with --from and --to",
                speed_label(plan->speed).text, MOST_FRAMES * FRAME_CS / 6000);
}

/* Each frame shows the light of the stretch that ends at its time. */
static bool film(Shoot *shoot, FilmPlan *plan, Reel *reel, Error *error) {
    const Options *options = shoot->options;
    double step_ps = EYE_PS * plan->speed;
    int64_t memory_ps = max_i64(options->exposure_ps, llround(2 * step_ps)), t_ps = NO_TIME;
    /* A signal that ended a stream's look ahead asks for its film. A later one ends the film. */
    bool was_stopped = *options->setup.capture.stop;
    Shot shot;
    for (int frame = 1; t_ps < plan->range.to_ps; frame++) {
        t_ps = min_i64(plan->range.from_ps + llround(frame * step_ps), plan->range.to_ps);
        if (!shoot_reach(shoot, t_ps, memory_ps, error))
            return false;
        if (options->to_ps == NO_TIME && shoot_ended(shoot))
            plan->range.to_ps = min_i64(plan->range.to_ps, shoot->history->kept.to_ps);
        t_ps = min_i64(t_ps, plan->range.to_ps);
        if (!check_length(plan, plan->range.to_ps < TIME_LIMIT_PS ? plan->range.to_ps : t_ps,
                          error) ||
            !progress_was_whole(&shoot->progress, t_ps, error) ||
            !shoot_measure(shoot, t_ps, plan->fitted ? 0 : plan->speed, &shot, error) ||
            !reel_add(reel, &shot, error))
            return false;
        if (!was_stopped && *options->setup.capture.stop && shoot->session->stream->live &&
            !shoot->session->stream->is_firmware)
            break;
    }
    return reel_finish(reel, plan->fitted, error);
}

bool render_gif(Shoot *shoot, FILE *file, Error *error) {
    FilmPlan plan;
    Error second;
    if (!make_plan(shoot, &plan, error))
        return false;
    const Image *image = &shoot->camera.image;
    Reel reel = {&shoot->camera, .writer = gif_open(file, image->width, image->height, error)};
    if (!reel.writer)
        return false;
    bool ok = film(shoot, &plan, &reel, error);
    return gif_close(reel.writer, ok ? error : &second) && ok;
}
