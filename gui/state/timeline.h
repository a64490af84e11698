/* The playhead, its speed, and the stretch of time that the strip shows. */
#ifndef GUI_STATE_TIMELINE_H
#define GUI_STATE_TIMELINE_H

#include "sim/history/history.h"

typedef enum {
    MOTION_PAUSED,
    MOTION_PLAYING,
    MOTION_FOLLOWING, /* the playhead stays at the newest step */
} Motion;

typedef struct {
    Interval kept;  /* what there is */
    Interval range; /* what is played and looped */
    Interval view;
    int64_t now_ps;
    double speed;
    Motion motion;
    bool looping;
    bool growing; /* more is coming, so playing runs into following */
    bool zoomed;  /* the view has been chosen, and no longer widens as the trace grows */
} Timeline;

/* Takes in what has been added and forgotten. The view widens to `widest_ps` at most. */
void timeline_keep(Timeline *timeline, Interval kept, int64_t widest_ps);
void timeline_advance(Timeline *timeline, double seconds);
void timeline_play_or_pause(Timeline *timeline);
/* Pauses there, and brings it into view. */
void timeline_go(Timeline *timeline, int64_t t_ps);

void timeline_show(Timeline *timeline, Interval view);
/* Shows an interval in the middle, `share` of the view wide. */
void timeline_frame(Timeline *timeline, Interval interval, double share);
/* Makes the view `factor` times as long, and leaves `anchor_ps` where it is. */
void timeline_zoom(Timeline *timeline, double factor, int64_t anchor_ps);
/* By a share of the view. */
void timeline_pan(Timeline *timeline, double share);

/* The time at a share of the way through, and the reverse. */
int64_t interval_at(Interval interval, double share);
double interval_share(Interval interval, int64_t t_ps);

#endif
