#include "gui/state/selection.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "gui/state/rows.h"
#include "sim/options/values.h"
#include "sim/report/words.h"

enum {
    CONTEXT_STEPS = 28,
    GLITCH_REACH_STEPS = 100000 /* many frames, and yet searched within a millisecond */
};

void select_part(Viewer *viewer, unsigned part) {
    if (part == viewer->part)
        return;
    viewer->part = part;
    viewer->selection.active = false;
    panes_show_part(&viewer->panes, &viewer->history->config.panel, part);
    rows_scroll(viewer, 0);
}

/* A glitch is reported where it did harm, which may be a frame after the pulse itself. This finds
 * the nearest pulse that the advised filter would drop. It is empty if there is none. */
static Interval glitch_near(const History *history, const Row *row, Spot place) {
    const PartConfig *part = &history->config.parts[place.part];
    const char *filter = advice_value(&row->advice, "deglitch");
    size_t middle = history_steps_until(history, place.t_ps);
    size_t end = min_size(middle + GLITCH_REACH_STEPS, history->step_count);
    int64_t filter_ps = 0, distance_ps = INT64_MAX;
    Interval nearest = {0};
    Error error;
    if (row->id != FINDING_GLITCH || !filter || !value_duration(filter, &filter_ps, &error))
        return nearest;
    for (Pin pin = PIN_CLK; pin <= PIN_SELECT; pin++) {
        int64_t edge_ps = NO_TIME;
        for (size_t i = middle > GLITCH_REACH_STEPS ? middle - GLITCH_REACH_STEPS : 1;
             i < end && bit_of(part->mapped_pins, pin); i++) {
            const Step *step = history_step(history, i);
            if (!bit_of(step->levels ^ history_step(history, i - 1)->levels,
                        (unsigned)part->wires[pin]))
                continue;
            if (edge_ps != NO_TIME && step->t_ps - edge_ps < filter_ps &&
                llabs(step->t_ps - place.t_ps) < distance_ps) {
                nearest = (Interval){edge_ps, step->t_ps};
                distance_ps = llabs(step->t_ps - place.t_ps);
            }
            edge_ps = step->t_ps;
        }
    }
    return nearest;
}

/* A rule is shown with its limit, and a finding with the edges that led up to it. */
static void show_place(Viewer *viewer, const Row *row) {
    const History *history = viewer->history;
    Spot place = viewer->selection.place;
    if (!interval_has(history->kept, place.t_ps)) {
        if (place.t_ps != NO_TIME)
            viewer_toast(viewer, "That moment has left the history");
        return;
    }
    Interval pulse = glitch_near(history, row, place);
    if (interval_ps(pulse)) {
        timeline_frame(&viewer->timeline, pulse, 0.1);
        place.t_ps = pulse.to_ps;
    } else if (check_is_rule(row->id)) {
        int64_t to_ps = max_i64(place.t_ps, place.from_ps + row->limit_ps);
        timeline_frame(&viewer->timeline, (Interval){place.from_ps, to_ps}, 0.2);
    } else {
        size_t count = history_steps_until(history, place.t_ps);
        int64_t from_ps =
            history_step(history, count > CONTEXT_STEPS ? count - CONTEXT_STEPS : 0)->t_ps;
        int64_t lead_ps = place.t_ps - min_i64(from_ps, place.from_ps);
        if (lead_ps)
            timeline_frame(&viewer->timeline, (Interval){place.t_ps - lead_ps, place.t_ps}, 0.4);
    }
    timeline_go(&viewer->timeline, place.t_ps);
    viewer->selection.shown_ps = place.t_ps;
}

static void choose(Viewer *viewer, const Row *row, Spot place, bool unordered,
                   const char *message) {
    Selection *selection = &viewer->selection;
    if (row->id < CHECK_COUNT)
        select_part(viewer, place.part);
    *selection = (Selection){.active = true,
                             .id = row_kind(row),
                             .place = place,
                             .shown_ps = NO_TIME,
                             .unordered = unordered};
    if (check_is_rule(row->id))
        rule_describe(viewer->history->config.panel.parts[place.part].chip, (Rule)row->id,
                      place.t_ps - place.from_ps, unordered, selection->message);
    else
        snprintf(selection->message, sizeof selection->message, "%s",
                 message ? message : row->message);
    show_place(viewer, row);
    rows_reveal(viewer, row);
}

static void choose_fault(Viewer *viewer, const Row *row, const Fault *fault) {
    choose(viewer, row, fault->place, fault->unordered, fault->message);
}

/* The row's nearest fault on that side of a time, or at it. */
static const Fault *fault_beside(const Viewer *viewer, const Row *row, int64_t t_ps,
                                 Direction direction) {
    if (!row_has_faults(row))
        return NULL;
    const FaultList *list = &viewer->loader->faults.kinds[row_kind(row)];
    size_t index =
        direction == FORWARD ? faults_before(list, t_ps) : faults_before(list, t_ps + 1) - 1;
    return index < list->count ? &list->items[index] : NULL;
}

void select_row(Viewer *viewer, const Row *row) {
    const Fault *fault = NULL;
    if (row_is_selected(viewer, row)) {
        fault = fault_beside(viewer, row, viewer->selection.place.t_ps + 1, FORWARD);
        fault = fault ? fault : fault_beside(viewer, row, NO_TIME, FORWARD);
    }
    if (fault)
        choose_fault(viewer, row, fault);
    else
        choose(viewer, row, row->worst, row->unordered, NULL);
}

typedef struct {
    const Row *row;
    const Fault *fault;
    int64_t distance_ps;
} Nearest;

static void consider(Nearest *nearest, const Row *row, const Fault *fault, int64_t t_ps) {
    if (fault && llabs(fault->place.t_ps - t_ps) < nearest->distance_ps)
        *nearest = (Nearest){row, fault, llabs(fault->place.t_ps - t_ps)};
}

static bool choose_nearest(Viewer *viewer, Nearest nearest) {
    if (nearest.fault)
        choose_fault(viewer, nearest.row, nearest.fault);
    return nearest.fault != NULL;
}

/* One edge can break several rules. They are visited in the order of their rows. */
bool select_beside(Viewer *viewer, Direction direction) {
    const Diagnostics *verdicts = &viewer->loader->verdicts;
    int64_t now_ps = viewer->timeline.now_ps;
    bool passed = !viewer->selection.active || viewer->selection.shown_ps != now_ps;
    if (!passed)
        now_ps = viewer->selection.place.t_ps;
    Nearest nearest = {.distance_ps = INT64_MAX};
    for (size_t i = 0; i < verdicts->count; i++) {
        const Row *row = &verdicts->items[direction == FORWARD ? i : verdicts->count - 1 - i];
        consider(&nearest, row,
                 fault_beside(viewer, row, passed ? now_ps : now_ps + direction, direction),
                 now_ps);
        passed |= row_is_selected(viewer, row);
    }
    return choose_nearest(viewer, nearest);
}

bool select_within(Viewer *viewer, Interval interval) {
    const Diagnostics *verdicts = &viewer->loader->verdicts;
    int64_t middle_ps = interval_at(interval, 0.5);
    Nearest nearest = {.distance_ps = interval_ps(interval) / 2 + 1};
    for (const Row *row = verdicts->items; row < verdicts->items + verdicts->count; row++) {
        consider(&nearest, row, fault_beside(viewer, row, middle_ps, FORWARD), middle_ps);
        consider(&nearest, row, fault_beside(viewer, row, middle_ps, BACKWARD), middle_ps);
    }
    return choose_nearest(viewer, nearest);
}

void selection_copy(Viewer *viewer) {
    const Selection *selection = &viewer->selection;
    const Row *row =
        selection->active ? verdicts_find(&viewer->loader->verdicts, selection->id) : NULL;
    char where[WORDS_SIZE] = "";
    if (!row) {
        viewer_toast(viewer, "Click a finding to copy it");
        return;
    }
    snprintf(viewer->copied, sizeof viewer->copied, "%s: %s", row->name, selection->message);
    if (selection->place.t_ps != NO_TIME)
        spot_words(&viewer->history->config.panel, &selection->place, where);
    if (where[0])
        append(viewer->copied, sizeof viewer->copied, "\n%s", where);
    if (row->fix[0])
        append(viewer->copied, sizeof viewer->copied, "\nfix: %s", row->fix);
}
