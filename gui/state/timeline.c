#include "gui/state/timeline.h"

#include <math.h>

#define NARROWEST_PS (10.0 * PS_PER_NS)
#define MARGIN 0.015   /* of the view, that may lie beyond each end of the trace */
#define SCROLL_AT 0.85 /* how far across the view a running playhead gets */

/* Rounds, and keeps the sum within the range of times. */
static int64_t moved(int64_t t_ps, double by_ps) {
    const double farthest_ps = 1.1 * (double)TIME_LIMIT_PS;
    return t_ps +
           llround(fmin(fmax(by_ps, -farthest_ps - (double)t_ps), farthest_ps - (double)t_ps));
}

int64_t interval_at(Interval interval, double share) {
    return moved(interval.from_ps, (double)interval_ps(interval) * share);
}

double interval_share(Interval interval, int64_t t_ps) {
    return (double)(t_ps - interval.from_ps) / (double)max_i64(interval_ps(interval), 1);
}

static double allowed_span_ps(const Timeline *timeline, double span_ps) {
    return fmax(fmin(span_ps, (double)interval_ps(timeline->kept) / (1 - 2 * MARGIN)),
                NARROWEST_PS);
}

/* Puts a time at a share of the way across the view, as far as the ends of the trace allow. */
static void place(Timeline *timeline, int64_t t_ps, double share, double span_ps) {
    span_ps = allowed_span_ps(timeline, span_ps);
    int64_t from_ps =
        clamp_i64(moved(t_ps, -share * span_ps), moved(timeline->kept.from_ps, -MARGIN * span_ps),
                  moved(timeline->kept.to_ps, (MARGIN - 1) * span_ps));
    timeline->view = (Interval){from_ps, moved(from_ps, span_ps)};
}

static double view_ps(const Timeline *timeline) {
    return (double)interval_ps(timeline->view);
}

void timeline_keep(Timeline *timeline, Interval kept, int64_t widest_ps) {
    timeline->kept = timeline->range = kept;
    timeline->now_ps = clamp_i64(timeline->now_ps, kept.from_ps, kept.to_ps);
    if (timeline->motion != MOTION_FOLLOWING) {
        place(timeline, timeline->view.from_ps, 0, view_ps(timeline));
        return;
    }
    timeline->now_ps = kept.to_ps;
    place(timeline, kept.to_ps, 0, timeline->zoomed ? view_ps(timeline) : (double)widest_ps);
}

static void reveal(Timeline *timeline) {
    if (!interval_has(timeline->view, timeline->now_ps))
        place(timeline, timeline->now_ps, 0.5, view_ps(timeline));
}

static void reach_end(Timeline *timeline) {
    bool again = timeline->looping && !timeline->growing;
    timeline->now_ps = again ? timeline->range.from_ps : timeline->range.to_ps;
    if (!again)
        timeline->motion = timeline->growing ? MOTION_FOLLOWING : MOTION_PAUSED;
}

/* The view scrolls with the playhead, unless the user has moved it away to look at something. */
void timeline_advance(Timeline *timeline, double seconds) {
    if (timeline->motion != MOTION_PLAYING)
        return;
    bool watched = interval_has(timeline->view, timeline->now_ps);
    timeline->now_ps = moved(timeline->now_ps, seconds * timeline->speed * PS_PER_S);
    if (timeline->now_ps >= timeline->range.to_ps)
        reach_end(timeline);
    if (!watched)
        return;
    if (interval_share(timeline->view, timeline->now_ps) > SCROLL_AT &&
        timeline->view.to_ps < timeline->range.to_ps)
        place(timeline, timeline->now_ps, SCROLL_AT, view_ps(timeline));
    reveal(timeline);
}

void timeline_play_or_pause(Timeline *timeline) {
    timeline->motion = timeline->motion == MOTION_PAUSED ? MOTION_PLAYING : MOTION_PAUSED;
    if (timeline->motion == MOTION_PAUSED)
        return;
    if (!timeline->growing && timeline->now_ps >= timeline->range.to_ps)
        timeline->now_ps = timeline->range.from_ps;
    reveal(timeline);
}

void timeline_go(Timeline *timeline, int64_t t_ps) {
    timeline->motion = MOTION_PAUSED;
    timeline->now_ps = clamp_i64(t_ps, timeline->kept.from_ps, timeline->kept.to_ps);
    reveal(timeline);
}

void timeline_show(Timeline *timeline, Interval view) {
    timeline_frame(timeline, view, 1 - 2 * MARGIN);
}

void timeline_frame(Timeline *timeline, Interval interval, double share) {
    timeline->zoomed = true;
    place(timeline, interval_at(interval, 0.5), 0.5, (double)interval_ps(interval) / share);
}

void timeline_zoom(Timeline *timeline, double factor, int64_t anchor_ps) {
    if (timeline->motion == MOTION_FOLLOWING)
        anchor_ps = timeline->now_ps;
    timeline->zoomed = true;
    place(timeline, anchor_ps, interval_share(timeline->view, anchor_ps),
          view_ps(timeline) * factor);
}

void timeline_pan(Timeline *timeline, double share) {
    if (timeline->motion == MOTION_FOLLOWING)
        timeline->motion = MOTION_PAUSED;
    place(timeline, timeline->view.from_ps, -share, view_ps(timeline));
}
