#include "gui/state/lifecycle.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/os/files.h"
#include "gui/chip/handling.h"
#include "gui/state/bench.h"
#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/question.h"
#include "gui/state/first_view.h"
#include "gui/state/hardware.h"
#include "gui/state/lanes.h"
#include "gui/state/recent.h"
#include "gui/state/rows.h"
#include "gui/state/swap.h"
#include "panels/catalog.h"
#include "panels/open.h"

#define FRAME_S (1.0 / 60)
#define READING_S 0.1                   /* between looks at a capture that grows out of sight */
#define IDLE_S 0.5                      /* between looks at the panel's file */
#define QUIET_S 0.08                    /* after which live input counts as standing still */
#define RUN_ON_STEP_PS (97 * PS_PER_MS) /* no whole number of scans */
#define LIVE_VIEW_PS (4 * PS_PER_S)

static void arrange(Viewer *viewer) {
    const History *history = viewer->history;
    if (history && viewer->part >= history->config.panel.part_count)
        viewer->part = 0;
    viewer->panes.layout.has_serial = history && viewer->loader->serial_count;
    viewer->panes.layout.has_bench = input_is_bench(&viewer->input);
    panes_arrange(&viewer->panes, viewer->width, viewer->height, history ? &history->config : NULL,
                  viewer->part);
    if (history)
        rows_scroll(viewer, 0);
    if (history)
        lanes_scroll(viewer, 0);
    if (history && viewer->loader->finished)
        viewer->panes.buttons[ACTION_END] = (Rect){0};
    chip_follow(viewer);
    viewer->dirty = true;
}

void viewer_resize(Viewer *viewer, float width, float height) {
    viewer->width = width;
    viewer->height = height;
    loader_lock(viewer->loader);
    arrange(viewer);
    loader_unlock(viewer->loader);
}

static bool is_unchanged(FileFacts now, FileFacts before) {
    return files_are_same(now, before) && now.size == before.size &&
           now.changed_ns == before.changed_ns;
}

/* A compiler or an analyzer takes a while to write a file, so a change counts only once the file
 * has stayed the same from one look to the next. */
static bool input_has_changed(Viewer *viewer) {
    FileFacts before = viewer->seen_file, now = file_facts(viewer->input.path);
    viewer->seen_file = now;
    return now.kind == FILE_PLAIN && input_can_reopen(&viewer->input) &&
           is_unchanged(now, before) && !is_unchanged(now, viewer->read_file);
}

/* Takes a new look at the panel's file. Editors replace it, so it may be missing for a moment. */
static bool panel_has_changed(Viewer *viewer) {
    viewer->panel_checked_s = viewer->clock_s;
    FileFacts before = viewer->panel_file, now = file_facts(viewer->input.panel);
    if (catalog_has(viewer->input.panel) || now.kind != FILE_PLAIN)
        return false;
    viewer->panel_file = now;
    return !is_unchanged(now, before);
}

static void open_input(Viewer *viewer, Wishes wishes) {
    Error error;
    lanes_close(viewer);
    loader_close(viewer->loader);
    panel_has_changed(viewer);
    viewer->read_file = file_facts(viewer->input.path);
    viewer->loader = NULL;
    viewer->history = NULL;
    viewer->revision = viewer->notes_shown = 0;
    memset(viewer->keys_let_go, 0, sizeof viewer->keys_let_go);
    viewer->settled = viewer->fitted = viewer->selection.active = false;
    viewer->wishes = wishes;
    viewer->saved_ps = NO_TIME;
    viewer->opened_s = viewer->clock_s;
    viewer->timeline = (Timeline){
        .speed = wishes.speed > 0 ? wishes.speed : 1, .motion = MOTION_FOLLOWING, .growing = true};
    viewer->pointer.drag = DRAG_NONE;
    viewer->alert.message[0] = '\0';
    viewer->panel_revision++;
    viewer->has_new_title = true;
    arrange(viewer);
    if (!viewer_name(viewer))
        return;
    viewer->loader = loader_open(&viewer->input, &error);
    if (!viewer->loader)
        viewer_alert(viewer, &error);
    else if (input_is_bench(&viewer->input))
        bench_begin(viewer);
}

void viewer_init(Viewer *viewer, const Input *input, Wishes wishes) {
    memset(viewer, 0, sizeof *viewer);
    viewer->input = *input;
    input_reread(&viewer->input);
    viewer->pointer = (Pointer){.x = -1, .y = -1};
    open_input(viewer, wishes);
}

static void open_another(Viewer *viewer) {
    bench_clear(viewer);
    viewer->part = 0;
    viewer->markers[0] = viewer->markers[1] = (Marker){0};
    open_input(viewer, NO_WISHES);
}

void viewer_open(Viewer *viewer, const Input *input) {
    viewer->input = *input;
    input_reread(&viewer->input);
    open_another(viewer);
}

void viewer_release(Viewer *viewer) {
    dialog_close_all(viewer);
    bench_clear(viewer);
    chip_view_set_chip(&viewer->chip, NULL);
    lanes_close(viewer);
    loader_close(viewer->loader);
    viewer->loader = NULL;
}

/* Comes back to the same place, if the user had stopped at one. */
static void reopen(Viewer *viewer) {
    const Timeline *timeline = &viewer->timeline;
    Wishes wishes = {.at_ps = NO_TIME, .speed = viewer->fitted ? 0 : timeline->speed};
    if (timeline->motion == MOTION_PAUSED)
        wishes = (Wishes){timeline->now_ps, timeline->view, wishes.speed, true};
    open_input(viewer, viewer->settled ? wishes : viewer->wishes);
}

/* Input that cannot be read again gets the panel's look and wiring, but keeps its old limits. */
bool viewer_swap_panel(Viewer *viewer, Panel *panel, Error *error) {
    loader_lock(viewer->loader);
    History *history = viewer->history;
    bool suits = history
                     ? swap_fit(panel, &history->config.panel, error)
                     : fail(error, "the input has shown no chip for the panel %s yet", panel->name);
    if (suits) {
        history->config.panel = *panel;
        viewer->panel_revision++;
        viewer->alert.message[0] = '\0';
        arrange(viewer);
    }
    loader_unlock(viewer->loader);
    return suits;
}

/* A panel that does not load leaves the old one in place. */
static void load_panel(Viewer *viewer, const char *path) {
    Panel panel;
    Error error;
    bool again = input_can_reopen(&viewer->input);
    if (!panel_open(&panel, path, &error) ||
        (!again && !viewer_swap_panel(viewer, &panel, &error))) {
        viewer_alert(viewer, &error);
        return;
    }
    memmove(viewer->input.panel, path, strlen(path) + 1);
    input_remove(&viewer->input, "chip");
    panel_has_changed(viewer);
    if (again)
        reopen(viewer);
    viewer_toast(viewer, "Loaded the panel %s", panel.name);
}

/* A device starts anew with any option. The bench plays its run again, unless its board changes. */
bool viewer_may_change(Viewer *viewer, const char *option) {
    bool is_board = strcmp(option, "panel") == 0 || strcmp(option, "chip") == 0;
    return !(viewer->input.setup.device || (is_board && input_is_bench(&viewer->input))) ||
           question_allows(viewer, LOSES_ALL, NULL);
}

bool viewer_change(Viewer *viewer, const Input *input, Error *error) {
    bool again = input_can_reopen(input) || input->setup.device;
    Panel panel;
    if (!again && (!input->panel[0] || strcmp(input->panel, viewer->input.panel) == 0))
        return fail(error, "a stream cannot be read again, so only its panel can change");
    if (!again &&
        !(panel_open(&panel, input->panel, error) && viewer_swap_panel(viewer, &panel, error)))
        return false;
    viewer->input = *input;
    viewer->input.may_guess = false;
    input_reread(&viewer->input);
    panel_has_changed(viewer);
    if (again)
        reopen(viewer);
    return true;
}

void viewer_drop_unsuited(Viewer *viewer) {
    Input *input = &viewer->input;
    loader_lock(viewer->loader);
    if (viewer->loader && viewer->loader->is_unsuited) {
        input_remove(input, "panel");
        while (input->typed[0])
            input_remove(input, label_of("%s", input->typed).text);
    }
    loader_unlock(viewer->loader);
}

void viewer_drop(Viewer *viewer, const char *path) {
    Input *input = &viewer->input;
    /* A panel is put over a recording, but on the bench it may be another board. */
    bool keeps_run = path_ends_in(path, ".json") && !input_is_bench(input);
    if (!question_allows(viewer, keeps_run ? LOSES_DIALOGS : LOSES_ALL, path))
        return;
    dialog_close_all(viewer);
    if (strlen(path) >= sizeof input->path) {
        viewer_alert(viewer, &(Error){"the path of the dropped file is too long"});
    } else if (path_ends_in(path, ".json")) {
        viewer_drop_unsuited(viewer);
        load_panel(viewer, path);
    } else {
        snprintf(input->path, sizeof input->path, "%s", path);
        input_remove(input, "format");
        input_remove(input, "sample-rate");
        input_remove(input, "device");
        input->may_guess = true;
        open_another(viewer);
    }
}

static void remember(const Viewer *viewer) {
    const Loader *loader = viewer->loader;
    Input alone = {0};
    memcpy(alone.path, viewer->input.path, sizeof alone.path);
    recent_note(viewer->recent_file, loader->is_unsuited ? &alone : &viewer->input);
}

static void take_growth(Viewer *viewer) {
    const Loader *loader = viewer->loader;
    if (loader->revision == viewer->revision)
        return;
    viewer->revision = loader->revision;
    if (!viewer->history && loader->history && loader->history->step_count)
        remember(viewer);
    viewer->history = loader->history && loader->history->step_count ? loader->history : NULL;
    viewer->grown_s = viewer->clock_s;
    arrange(viewer);
    if (viewer->history)
        timeline_keep(&viewer->timeline, viewer->history->kept,
                      loader->live ? LIVE_VIEW_PS : INT64_MAX);
    if (!loader->finished)
        return;
    viewer->timeline.growing = false;
    if (loader->failed)
        viewer_alert(viewer, &loader->error);
    if (viewer->history)
        first_view_choose(viewer);
}

/* A VCD or a table sends nothing while the pins are quiet, so until more comes, time is the wall's.
 */
static void run_on(Viewer *viewer) {
    Interval kept = viewer->history->kept;
    int64_t quiet_ps = llround(fmin(viewer->clock_s - viewer->grown_s, 1e6) * (double)PS_PER_S);
    kept.to_ps = min_i64(kept.to_ps + quiet_ps, TIME_LIMIT_PS);
    if (kept.to_ps - viewer->timeline.kept.to_ps < RUN_ON_STEP_PS)
        return;
    timeline_keep(&viewer->timeline, kept, LIVE_VIEW_PS);
    viewer->dirty = true;
}

/* A dialog relies on the history that it was opened on. */
static void watch_files(Viewer *viewer) {
    if (viewer->dialog)
        return;
    bool is_due = viewer->clock_s - viewer->panel_checked_s >= IDLE_S;
    if (is_due && panel_has_changed(viewer))
        load_panel(viewer, viewer->input.panel);
    if (is_due && input_has_changed(viewer)) {
        viewer->wants_reload = true;
        viewer_toast(viewer, "%s has changed, and is read again", viewer_name(viewer));
    }
    if (viewer->wants_reload && input_can_reopen(&viewer->input))
        reopen(viewer);
    else if (viewer->wants_reload)
        viewer_toast(viewer, "Live input cannot be read again");
    viewer->wants_reload = false;
}

double viewer_tick(Viewer *viewer, double seconds) {
    Timeline *timeline = &viewer->timeline;
    viewer->clock_s += seconds;
    if (viewer->toast[0] && viewer->clock_s >= viewer->toast_until_s) {
        viewer->toast[0] = '\0';
        viewer->dirty = true;
    }
    watch_files(viewer);
    if (!viewer->loader)
        return IDLE_S;
    viewer->dirty |= timeline->motion == MOTION_PLAYING;
    if (viewer->was_playing) /* or the sleep before the user pressed play would be played */
        timeline_advance(timeline, seconds);
    loader_lock(viewer->loader);
    take_growth(viewer);
    bool follows_live = timeline->motion == MOTION_FOLLOWING && viewer->loader->live &&
                        !input_is_bench(&viewer->input);
    if (follows_live && viewer->history && timeline->growing)
        run_on(viewer);
    hardware_lift_keys(viewer);
    chip_follow(viewer);
    lanes_tick(viewer);
    if (viewer->panes.stale)
        arrange(viewer);
    loader_unlock(viewer->loader);
    bool flowing = follows_live && viewer->clock_s - viewer->grown_s < QUIET_S;
    viewer->dirty |= flowing != viewer->flowing;
    viewer->flowing = flowing;
    viewer->was_playing = timeline->motion == MOTION_PLAYING;
    if (timeline->motion == MOTION_PLAYING || follows_live || viewer->added.is_busy)
        return FRAME_S;
    return timeline->growing ? READING_S : IDLE_S;
}
