/* A replay for people: a line for each change of the display, and a picture of its last state. */
#ifndef SIM_REPORT_TIMELINE_H
#define SIM_REPORT_TIMELINE_H

#include "sim/replay/replay.h"
#include "sim/report/terminal.h"

typedef struct {
    Terminal terminal;
    const Replay *replay;
    bool verbose;  /* a line for each frame or transfer too */
    OutputSet lit; /* as last printed */
    unsigned pulse_width;
    int64_t changed_ps; /* NO_TIME if nothing waits to be printed */
} Timeline;

void timeline_attach(Timeline *timeline, Replay *replay, Terminal terminal, bool verbose);
/* A transfer's changes make one line, when it ends. This prints them without waiting for that. */
void timeline_flush(Timeline *timeline);
void timeline_end(Timeline *timeline);

#endif
