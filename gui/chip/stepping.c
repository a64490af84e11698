#include "gui/chip/stepping.h"

#include "gui/chip/levels.h"
#include "gui/state/edges.h"

#define LONGEST_SCAN_STEP_PS (10 * PS_PER_MS)

static int count_delays(const Viewer *viewer, int64_t t_ps) {
    Levels levels;
    Error error;
    return levels_take(&levels, viewer->history, viewer->part, t_ps, SETTLED, &error)
               ? (int)levels.delays
               : 0;
}

static uint32_t inputs_at(const Viewer *viewer, int64_t t_ps) {
    const History *history = viewer->history;
    size_t count = history_steps_until(history, max_i64(t_ps, history->kept.from_ps));
    return config_route(&history->config, viewer->part, history_step(history, count - 1)).levels &
           ~(DOUT_BIT | BRT_BIT);
}

static bool seek_own_edge(const Viewer *viewer, Direction direction, int64_t *t_ps) {
    while (seek_edge(viewer->history, *t_ps, direction, t_ps))
        if (inputs_at(viewer, *t_ps - 1) != inputs_at(viewer, *t_ps))
            return true;
    return false;
}

/* The first or the last edge of the oscillator within `span` at which the scan can move on. */
static bool seek_scan_step(const Viewer *viewer, Direction direction, Interval span,
                           int64_t *t_ps) {
    Simulation cursor;
    bool found = false;
    seek_time(viewer->history, span.from_ps, &cursor);
    const Device *device = &cursor.board.parts[viewer->part].device;
    for (int64_t at_ps = span.from_ps; !found || direction == BACKWARD; found = true) {
        at_ps = device_next_change_ps(device, at_ps, false);
        if (at_ps >= span.to_ps)
            break;
        *t_ps = at_ps;
    }
    return found;
}

/* An edge of a pin; or with a block of the scan open, a step of the scan if that comes first. */
static bool seek_stop(const Viewer *viewer, Direction direction, int64_t *t_ps) {
    const ChipView *view = &viewer->chip;
    Interval kept = viewer->timeline.kept;
    int64_t now_ps = *t_ps;
    bool found = seek_own_edge(viewer, direction, t_ps);
    if (view->block == WHOLE_SHEET || !bit_of(view->drawings->scan_blocks, (unsigned)view->block))
        return found;
    Interval span = {now_ps, found ? *t_ps : kept.to_ps};
    if (direction == BACKWARD)
        span = (Interval){max_i64(found ? *t_ps : kept.from_ps, now_ps - LONGEST_SCAN_STEP_PS),
                          now_ps};
    return seek_scan_step(viewer, direction, span, t_ps) || found;
}

/* A settled edge at the playhead is entered from its start, or backwards from its end. */
void step_gate_delay(Viewer *viewer, Direction direction) {
    ChipView *view = &viewer->chip;
    int64_t t_ps = viewer->timeline.now_ps;
    int delays = count_delays(viewer, t_ps), delay = (int)view->delay;
    delay = (delay || direction == FORWARD ? delay : delays) + direction;
    while (delay < 1 || delay > delays) {
        if (!seek_stop(viewer, direction, &t_ps)) {
            viewer_toast(viewer, "No %s edge", direction == FORWARD ? "later" : "earlier");
            return;
        }
        delays = count_delays(viewer, t_ps);
        delay = direction == FORWARD ? 1 : delays;
    }
    timeline_go(&viewer->timeline, t_ps);
    edges_bring_into_sight(viewer);
    view->delay = (unsigned)delay;
    view->delay_ps = t_ps;
}
