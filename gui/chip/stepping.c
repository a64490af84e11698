#include "gui/chip/stepping.h"

#include "gui/chip/handling.h"
#include "gui/state/edges.h"

#define LONGEST_SCAN_STEP_PS (10 * PS_PER_MS)
/* Each stop of a search runs the gates afresh, so a net that never changes would hang the window.
 * This many reach across a whole scan of the grids, or several frames. */
enum { MOST_STOPS = 600 };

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
static bool seek_scan_step(const Viewer *viewer, Direction direction, Interval span, bool is_fast,
                           int64_t *t_ps) {
    Simulation cursor;
    bool found = false;
    seek_time(viewer->history, span.from_ps, &cursor);
    const Device *device = &cursor.board.parts[viewer->part].device;
    for (int64_t at_ps = span.from_ps; !found || direction == BACKWARD; found = true) {
        at_ps = device_next_change_ps(device, at_ps, is_fast);
        if (at_ps >= span.to_ps)
            break;
        *t_ps = at_ps;
    }
    return found;
}

/* An edge of a pin; or for a block of the scan, a step of the scan if that comes first. */
static bool seek_stop(const Viewer *viewer, int block, Direction direction, int64_t *t_ps) {
    const ChipView *view = &viewer->chip;
    Interval kept = viewer->timeline.kept;
    int64_t now_ps = *t_ps;
    bool found = seek_own_edge(viewer, direction, t_ps);
    if (block == WHOLE_SHEET || !bit_of(view->drawings->scan_blocks, (unsigned)block))
        return found;
    Interval span = {now_ps, found ? *t_ps : kept.to_ps};
    if (direction == BACKWARD)
        span = (Interval){max_i64(found ? *t_ps : kept.from_ps, now_ps - LONGEST_SCAN_STEP_PS),
                          now_ps};
    return seek_scan_step(viewer, direction, span, view->drawings->netlist.blocks[block].is_fast,
                          t_ps) ||
           found;
}

static void go_to_delay(Viewer *viewer, int64_t t_ps, unsigned delay) {
    timeline_go(&viewer->timeline, t_ps);
    edges_bring_into_sight(viewer);
    viewer->chip.delay = delay;
    viewer->chip.delay_ps = t_ps;
}

/* A settled edge at the playhead is entered from its start, or backwards from its end. */
void step_gate_delay(Viewer *viewer, Direction direction) {
    ChipView *view = &viewer->chip;
    int64_t t_ps = viewer->timeline.now_ps;
    int delays = count_delays(viewer, t_ps), delay = (int)view->delay;
    delay = (delay || direction == FORWARD ? delay : delays) + direction;
    while (delay < 1 || delay > delays) {
        if (!seek_stop(viewer, view->block, direction, &t_ps)) {
            viewer_toast(viewer, "No %s edge", direction == FORWARD ? "later" : "earlier");
            return;
        }
        delays = count_delays(viewer, t_ps);
        delay = direction == FORWARD ? 1 : delays;
    }
    go_to_delay(viewer, t_ps, (unsigned)delay);
}

const NetlistBlock *open_decoder(const ChipView *view) {
    const NetlistBlock *blocks = view->drawings->netlist.blocks;
    return view->block != WHOLE_SHEET && blocks[view->block].eighth_clock[0] ? &blocks[view->block]
                                                                             : NULL;
}

bool is_eighth_clock(const NetlistBlock *decoder, const Levels *levels) {
    bool all = true;
    for (size_t i = 0; i < COUNT_OF(decoder->eighth_clock); i++)
        all &= levels->high[decoder->eighth_clock[i]];
    return all;
}

/* The gate delay of an instant in which a command's eighth clock rises, or 0. It need not be the
 * first, as an edge of the oscillator at the same instant ripples through before it. */
static unsigned delay_of_command(const Viewer *viewer, const NetlistBlock *decoder, int64_t t_ps) {
    Levels levels;
    Error error;
    for (unsigned delay = 1;
         levels_take(&levels, viewer->history, viewer->part, t_ps, delay, &error) &&
         delay <= levels.delays && levels.high[decoder->eighth_clock[1]];
         delay++)
        if (is_eighth_clock(decoder, &levels))
            return delay;
    return 0;
}

/* The last gate delay of an instant in which the net changes. It is 0 if the net still has `level`
 * on the far side of that instant: once it has settled, or going back, before it began. */
static unsigned delay_of_change(const Viewer *viewer, Direction direction, bool level,
                                int64_t t_ps) {
    Net net = viewer->chip.watched;
    Levels levels;
    Error error;
    if (!levels_take(&levels, viewer->history, viewer->part, t_ps,
                     direction == FORWARD ? SETTLED : 0, &error) ||
        levels.high[net] == level)
        return 0;
    unsigned delay = levels.delays;
    while (delay > 1 && levels_take(&levels, viewer->history, viewer->part, t_ps, delay, &error) &&
           !levels.fresh[net])
        delay--;
    return delay;
}

void step_to_change(Viewer *viewer, Direction direction) {
    const ChipView *view = &viewer->chip;
    Net net = view->watched;
    const NetlistBlock *decoder = net ? NULL : open_decoder(view);
    Levels levels;
    Error error;
    if (!(net || decoder) || !chip_levels(viewer, &levels, &error)) {
        viewer_toast(viewer, "Click a net first");
        return;
    }
    bool level = levels.high[net] != (direction == BACKWARD && levels.fresh[net]);
    int block = net ? view->drawings->netlist.cells[net].block : WHOLE_SHEET;
    int64_t t_ps = viewer->timeline.now_ps;
    for (int stops = 0; stops < MOST_STOPS; stops++) {
        if ((stops || decoder) && !seek_stop(viewer, block, direction, &t_ps)) {
            viewer_toast(viewer, "No %s %s", direction == FORWARD ? "later" : "earlier",
                         decoder ? "command" : "change");
            return;
        }
        unsigned delay = decoder ? delay_of_command(viewer, decoder, t_ps)
                                 : delay_of_change(viewer, direction, level, t_ps);
        if (delay) {
            go_to_delay(viewer, t_ps, delay);
            return;
        }
    }
    go_to_delay(viewer, t_ps, 0);
    viewer_toast(viewer, "Nothing up to here. Step again to look further");
}
