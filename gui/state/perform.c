#include "gui/state/perform.h"

#include "gui/chip/handling.h"
#include "gui/state/edges.h"
#include "gui/state/first_view.h"
#include "gui/state/hardware.h"
#include "gui/state/markers.h"
#include "gui/state/rows.h"
#include "gui/state/selection.h"
#include "sim/history/pace.h"
#include "sim/report/words.h"

#define KNOB_STEP 0.05

static void say_none(Viewer *viewer, const char *what, Direction direction) {
    viewer_toast(viewer, "No %s %s", direction == FORWARD ? "later" : "earlier", what);
}

static void step_edge(Viewer *viewer, Direction direction) {
    int64_t t_ps;
    if (!seek_edge(viewer->history, viewer->timeline.now_ps, direction, &t_ps)) {
        say_none(viewer, "edge", direction);
        return;
    }
    timeline_go(&viewer->timeline, t_ps);
    edges_bring_into_sight(viewer);
}

/* The parts that end a frame or transfer at this very time, where it leaves the cursor. */
static uint32_t parts_ending(const History *history, int64_t t_ps, Simulation *cursor) {
    uint64_t numbers[MAX_PARTS] = {0};
    uint32_t parts = 0;
    seek_time(history, t_ps - 1, cursor);
    for (size_t i = 0; i < cursor->board.part_count; i++)
        numbers[i] = cursor->board.parts[i].number;
    seek_time(history, t_ps, cursor);
    for (size_t i = 0; i < cursor->board.part_count; i++)
        parts |= (uint32_t)(cursor->board.parts[i].number != numbers[i]) << i;
    return parts;
}

/* The first of these parts from `part` on, or -1. */
static int part_among(uint32_t parts, int part, Direction direction) {
    for (; part >= 0 && part < MAX_PARTS; part += direction)
        if (bit_of(parts, (unsigned)part))
            return part;
    return -1;
}

/* Parts on one clock can end their frames at one edge. Each of those is visited. */
static bool select_frame(Viewer *viewer, Direction direction, Interval *frame) {
    const History *history = viewer->history;
    Simulation cursor;
    frame->to_ps = viewer->timeline.now_ps;
    uint32_t parts = parts_ending(history, frame->to_ps, &cursor);
    int part = part_among(parts, (int)viewer->part + direction, direction);
    if (part < 0) {
        if (!seek_frame(history, frame->to_ps, direction, frame))
            return false;
        parts = parts_ending(history, frame->to_ps, &cursor);
        part = part_among(parts, direction == FORWARD ? 0 : MAX_PARTS - 1, direction);
    }
    select_part(viewer, part < 0 ? cursor.last_completed.part : (unsigned)part);
    frame->from_ps = cursor.board.parts[viewer->part].opened_ps;
    return true;
}

/* The zoom is the user's, unless it would make the frame unreadable. */
static void step_frame(Viewer *viewer, Direction direction) {
    const Chip *chip = viewer->history->config.panel.parts[viewer->part].chip;
    Timeline *timeline = &viewer->timeline;
    Interval frame;
    if (!select_frame(viewer, direction, &frame)) {
        say_none(viewer, design_of(chip)->unit, direction);
        return;
    }
    double share = (double)interval_ps(frame) / (double)interval_ps(timeline->view);
    if (share < 0.04 || share > 0.95)
        timeline_frame(timeline, frame, 0.7);
    else if (!interval_has(timeline->view, frame.from_ps) ||
             !interval_has(timeline->view, frame.to_ps))
        timeline_frame(timeline, frame, share);
    timeline_go(timeline, frame.to_ps);
}

/* Goes round at the ends: a first view stands at the end of the capture, with all faults behind. */
static void step_fault(Viewer *viewer, Direction direction) {
    Timeline *timeline = &viewer->timeline;
    int64_t now_ps = timeline->now_ps;
    if (select_beside(viewer, direction))
        return;
    timeline->now_ps = direction == FORWARD ? timeline->kept.from_ps - 1 : timeline->kept.to_ps + 1;
    if (select_beside(viewer, direction))
        return;
    timeline->now_ps = now_ps;
    viewer_toast(viewer, "No faults to go to");
}

static void step_part(Viewer *viewer, Direction direction) {
    int count = (int)viewer->history->config.panel.part_count;
    select_part(viewer, (unsigned)(((int)viewer->part + direction + count) % count));
}

static void zoom(Timeline *timeline, double factor) {
    bool seen = interval_has(timeline->view, timeline->now_ps);
    timeline_zoom(timeline, factor, seen ? timeline->now_ps : interval_at(timeline->view, 0.5));
}

static void go_to_end(Timeline *timeline) {
    timeline_go(timeline, timeline->kept.to_ps);
    if (timeline->growing)
        timeline->motion = MOTION_FOLLOWING;
}

static void perform_on_capture(Viewer *viewer, Action action) {
    Timeline *timeline = &viewer->timeline;
    switch (action) {
    case ACTION_PLAY: timeline_play_or_pause(timeline); break;
    case ACTION_LOOP: timeline->looping = !timeline->looping; break;
    case ACTION_SLOWER: first_view_set_speed(viewer, pace_slower(timeline->speed)); break;
    case ACTION_FASTER: first_view_set_speed(viewer, pace_faster(timeline->speed)); break;
    case ACTION_REAL_TIME: first_view_set_speed(viewer, 1); break;
    case ACTION_START: timeline_go(timeline, timeline->kept.from_ps); break;
    case ACTION_END: go_to_end(timeline); break;
    case ACTION_PREVIOUS_EDGE: step_edge(viewer, BACKWARD); break;
    case ACTION_NEXT_EDGE: step_edge(viewer, FORWARD); break;
    case ACTION_PREVIOUS_FRAME: step_frame(viewer, BACKWARD); break;
    case ACTION_NEXT_FRAME: step_frame(viewer, FORWARD); break;
    case ACTION_PREVIOUS_FAULT: step_fault(viewer, BACKWARD); break;
    case ACTION_NEXT_FAULT: step_fault(viewer, FORWARD); break;
    case ACTION_GATES:
    case ACTION_BLOCKS:
    case ACTION_PREVIOUS_DELAY:
    case ACTION_NEXT_DELAY:
    case ACTION_PREVIOUS_CHANGE:
    case ACTION_NEXT_CHANGE:
    case ACTION_CHIP_ZOOM_IN:
    case ACTION_CHIP_ZOOM_OUT:
    case ACTION_INSPECTOR: chip_perform(viewer, action); break;
    case ACTION_PREVIOUS_PART: step_part(viewer, BACKWARD); break;
    case ACTION_NEXT_PART: step_part(viewer, FORWARD); break;
    case ACTION_MARKER_A: markers_toggle(viewer, 0); break;
    case ACTION_MARKER_B: markers_toggle(viewer, 1); break;
    case ACTION_PICK_LANES: viewer->wants_picker = true; break;
    case ACTION_ZOOM_IN: zoom(timeline, 0.5); break;
    case ACTION_ZOOM_OUT: zoom(timeline, 2); break;
    case ACTION_ZOOM_ALL: timeline_show(timeline, timeline->kept); break;
    case ACTION_LIGHTING: viewer->lighting = (viewer->lighting + 1) % LIGHTING_COUNT; break;
    case ACTION_FLAT: viewer->flat = !viewer->flat; break;
    case ACTION_BRIGHTER: hardware_turn_knob(viewer, KNOB_STEP); break;
    case ACTION_DIMMER: hardware_turn_knob(viewer, -KNOB_STEP); break;
    default: break;
    }
}

/* With no capture, the alert is all that the window has to say, so it stays. */
static void dismiss(Viewer *viewer) {
    if (viewer->shows_help) {
        viewer->shows_help = false;
    } else if (viewer->chip.drawings && viewer->chip.shows_gates && !viewer->alert.message[0]) {
        chip_perform(viewer, ACTION_BLOCKS);
    } else if (viewer->history) {
        if (!viewer->selection.active && !viewer->alert.message[0])
            viewer->markers[0] = viewer->markers[1] = (Marker){0};
        viewer->selection.active &= viewer->alert.message[0] != '\0';
        viewer->alert.message[0] = '\0';
        rows_scroll(viewer, 0);
    }
}

void perform(Viewer *viewer, Action action) {
    switch (action) {
    case ACTION_SCREENSHOT: viewer->wants_screenshot = true; break;
    case ACTION_RELOAD: viewer->wants_reload = true; break;
    case ACTION_HELP: viewer->shows_help = !viewer->shows_help; break;
    case ACTION_DISMISS: dismiss(viewer); break;
    case ACTION_QUIT: viewer->wants_quit = true; break;
    default:
        if (viewer->history)
            perform_on_capture(viewer, action);
    }
}
