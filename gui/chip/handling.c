#include "gui/chip/handling.h"

#include <math.h>

#include "gui/chip/stepping.h"
#include "gui/chip/words.h"
#include "gui/state/grips.h"
#include "gui/state/lanes.h"

enum { BAR_HEIGHT = 36, BUTTON = 26, ABOUT_HEIGHT = 58, DIGITS_WIDTH = 130, STEPPER_WIDTH = 170 };
/* In a narrower pane, what a block does takes twice the lines. */
enum { WIDE_PANE = 1100 };
#define ZOOM_A_NOTCH 1.25F
#define CLICK_SLACK 4.0F

static void place_buttons(Viewer *viewer) {
    ChipView *view = &viewer->chip;
    Rect *buttons = viewer->panes.buttons;
    view->area = viewer->panes.stage;
    view->bar = cut_top(&view->area, BAR_HEIGHT);
    view->about =
        cut_top(&view->area,
                view->area.w < WIDE_PANE && view->shows_gates ? 2 * ABOUT_HEIGHT : ABOUT_HEIGHT);
    view->digits = cut_right(&view->about, DIGITS_WIDTH);
    Rect bar = rect_inset(view->bar, 10, 6), corner = rect_inset(view->area, 10, 8);
    if (!viewer->history)
        return;
    buttons[ACTION_GATES] = cut_left(&bar, view->drawings ? 56 : 112);
    if (!view->drawings)
        return;
    cut_left(&bar, 6);
    buttons[ACTION_BLOCKS] = cut_left(&bar, 104);
    if (viewer->history->config.panel.part_count > 1 && !view->beside_inspector) {
        cut_left(&bar, 6);
        buttons[ACTION_NEXT_PART] = cut_left(&bar, 96);
    }
    buttons[ACTION_INSPECTOR] = cut_right(&bar, 76);
    cut_right(&bar, 14);
    buttons[ACTION_NEXT_DELAY] = cut_right(&bar, BUTTON);
    cut_right(&bar, 132);
    buttons[ACTION_PREVIOUS_DELAY] = cut_right(&bar, BUTTON);
    Rect stepper = {rect_right(view->about) - STEPPER_WIDTH - 10, view->about.y + 6, STEPPER_WIDTH,
                    bar.h};
    buttons[ACTION_PREVIOUS_CHANGE] = cut_left(&stepper, BUTTON);
    buttons[ACTION_NEXT_CHANGE] = cut_right(&stepper, BUTTON);
    corner = cut_bottom(&corner, BUTTON);
    buttons[ACTION_CHIP_ZOOM_IN] = cut_right(&corner, BUTTON);
    buttons[ACTION_CHIP_ZOOM_OUT] = cut_right(&corner, BUTTON);
    buttons[ACTION_LIGHTING] = buttons[ACTION_FLAT] = (Rect){0};
}

static void claim_room(Panes *panes, const ChipView *view) {
    bool hides_inspector = view->open && !view->beside_inspector;
    panes->stale |=
        panes->layout.shows_chip != view->open || panes->layout.hides_inspector != hides_inspector;
    panes->layout.shows_chip = view->open;
    panes->layout.hides_inspector = hides_inspector;
}

void chip_follow(Viewer *viewer) {
    ChipView *view = &viewer->chip;
    const History *history = view->open ? viewer->history : NULL;
    if (!chip_view_set_chip(view,
                            history ? history->config.panel.parts[viewer->part].chip : NULL)) {
        view->open = false;
        viewer_toast(viewer, "There is no memory for the chip view");
    }
    claim_room(&viewer->panes, view);
    place_buttons(viewer);
    if (view->delay_ps != viewer->timeline.now_ps || viewer->timeline.motion != MOTION_PAUSED)
        view->delay = 0;
    if (view->drawings)
        chip_view_fit(view);
}

bool chip_levels(const Viewer *viewer, Levels *levels, Error *error) {
    const ChipView *view = &viewer->chip;
    int64_t now_ps = viewer->timeline.now_ps;
    return levels_take(levels, viewer->history, viewer->part, now_ps,
                       view->delay && view->delay_ps == now_ps ? view->delay : SETTLED, error);
}

static bool is_pointed_at(const Viewer *viewer) {
    const Pointer *pointer = &viewer->pointer;
    const Rect *buttons = viewer->panes.buttons;
    return viewer->chip.drawings && rect_has(viewer->chip.area, pointer->x, pointer->y) &&
           !rect_has(buttons[ACTION_CHIP_ZOOM_IN], pointer->x, pointer->y) &&
           !rect_has(buttons[ACTION_CHIP_ZOOM_OUT], pointer->x, pointer->y) &&
           grips_border(viewer) == BORDER_COUNT;
}

const Mark *chip_pointed_mark(const Viewer *viewer) {
    const ChipView *view = &viewer->chip;
    return is_pointed_at(viewer) && !(view->held && view->dragged)
               ? chip_view_mark_at(view, viewer->pointer.x, viewer->pointer.y)
               : NULL;
}

static void zoom(Viewer *viewer, float notches) {
    Rect at = is_pointed_at(viewer) ? (Rect){viewer->pointer.x, viewer->pointer.y, 0, 0}
                                    : rect_centred(viewer->chip.area, 0, 0);
    chip_view_zoom(&viewer->chip, powf(ZOOM_A_NOTCH, notches), at.x, at.y);
}

/* Any of its keys opens the view. */
void chip_perform(Viewer *viewer, Action action) {
    ChipView *view = &viewer->chip;
    bool was_open = view->open;
    view->open = action != ACTION_GATES || !was_open;
    chip_follow(viewer);
    if (!was_open || !view->drawings)
        return;
    switch (action) {
    case ACTION_BLOCKS: chip_view_show(view, !view->shows_gates, WHOLE_SHEET); break;
    case ACTION_PREVIOUS_DELAY: step_gate_delay(viewer, BACKWARD); break;
    case ACTION_NEXT_DELAY: step_gate_delay(viewer, FORWARD); break;
    case ACTION_PREVIOUS_CHANGE: step_to_change(viewer, BACKWARD); break;
    case ACTION_NEXT_CHANGE: step_to_change(viewer, FORWARD); break;
    case ACTION_CHIP_ZOOM_IN: zoom(viewer, 2); break;
    case ACTION_CHIP_ZOOM_OUT: zoom(viewer, -2); break;
    case ACTION_INSPECTOR: view->beside_inspector = !view->beside_inspector; break;
    default: break;
    }
    chip_follow(viewer);
}

bool chip_press(Viewer *viewer, bool is_main) {
    ChipView *view = &viewer->chip;
    view->held = is_pointed_at(viewer) && !viewer->shows_help && !viewer->alert.message[0];
    view->dragged = false;
    view->is_main = is_main;
    view->held_x = viewer->pointer.x;
    view->held_y = viewer->pointer.y;
    return view->held;
}

void chip_move(Viewer *viewer, float dx, float dy) {
    ChipView *view = &viewer->chip;
    view->dragged |=
        hypotf(viewer->pointer.x - view->held_x, viewer->pointer.y - view->held_y) > CLICK_SLACK;
    if (view->held && view->dragged)
        chip_view_pan(view, dx, dy);
}

static void click(Viewer *viewer, const Mark *mark) {
    ChipView *view = &viewer->chip;
    const Netlist *netlist = &view->drawings->netlist;
    const Net *nets = sheet_nets(chip_view_sheet(view), mark);
    if (mark->kind == MARK_BOX || mark->kind == MARK_FRAME) {
        if (netlist->blocks[mark->block].title)
            chip_view_show(view, true, (int)mark->block);
    } else if (!view->is_main || (mark->bundle.count && !mark->text[0])) {
        chip_view_go_to(view, nets[0]);
    } else if (mark->bundle.count) {
        lanes_add_net(viewer, mark->text);
    } else {
        view->watched = mark->net;
        lanes_add_net(viewer, net_lane_name(netlist, mark->net).text);
    }
    chip_view_fit(view);
}

void chip_release(Viewer *viewer) {
    ChipView *view = &viewer->chip;
    const Mark *mark =
        view->held && !view->dragged ? chip_view_mark_at(view, view->held_x, view->held_y) : NULL;
    view->held = false;
    if (mark)
        click(viewer, mark);
}

bool chip_turn_wheel(Viewer *viewer, float right, float away) {
    if (!is_pointed_at(viewer))
        return false;
    if (fabsf(right) > fabsf(away))
        chip_view_pan(&viewer->chip, -40 * right, 0);
    else
        zoom(viewer, away);
    return true;
}
