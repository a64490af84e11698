#include "gui/state/dialogs/export.h"

#include <math.h>
#include <stdlib.h>

#include "gui/state/dialogs/recording.h"
#include "gui/state/dialogs/saver.h"
#include "gui/state/dialogs/traffic.h"
#include "sim/board/key_states.h"
#include "sim/history/film.h"
#include "sim/history/seek.h"
#include "sim/report/check_text.h"

enum { REPORT, TRAFFIC, RANGE, FILM, SCREENSHOT };

/* The checks are the reading thread's own until it has finished. */
static bool write_report(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)under;
    const Loader *loader = viewer->loader;
    if (viewer->timeline.growing)
        return fail(error, "The report is ready once the input has ended. For a live run, save it "
                           "and open that file.");
    const Checks *checks = &loader->session->checks;
    Diagnostics *list = checks_saw_traffic(checks, error) ? allocate(sizeof *list, error) : NULL;
    if (!list)
        return false;
    diagnose(checks, list);
    bool is_whole = !loader->failed && diagnostics_are_conclusive(list, error);
    check_text(&(Terminal){file, false}, viewer_name(viewer), checks, list, is_whole,
               loader->session->stream->plan->assumption);
    free(list);
    return true;
}

static Interval marked_range(const Viewer *viewer) {
    int64_t a_ps = viewer->markers[0].t_ps, b_ps = viewer->markers[1].t_ps;
    return (Interval){min_i64(a_ps, b_ps), max_i64(a_ps, b_ps)};
}

static bool write_range(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)under;
    return recording_write(viewer, marked_range(viewer), file, error);
}

/* The lock is held for one frame at a time, so that a live run goes on being read meanwhile. A film
 * that is slowed down has steady light, or a scanned display would show one grid at a time. */
static bool take_shot(Viewer *viewer, int64_t t_ps, double speed, Shot *shot, Error *error) {
    const History *history = viewer->history;
    loader_lock(viewer->loader);
    bool is_kept = interval_has(history->kept, t_ps);
    if (is_kept) {
        Simulation cursor;
        seek_time(history, t_ps, &cursor);
        shot->keys = key_states_at(&cursor, t_ps);
        light_measure(history, &cursor, speed < 1 ? STEADY_LIGHT : light_eye_ps(&cursor, speed),
                      &shot->light);
    }
    loader_unlock(viewer->loader);
    return is_kept || fail(error, "A marker is outside what the window has kept. Set it again.");
}

static bool film_range(Viewer *viewer, Reel *reel, Error *error) {
    Interval range = marked_range(viewer);
    double speed = film_speed(interval_ps(range));
    int64_t t_ps = NO_TIME;
    Shot shot;
    for (int frame = 1; t_ps < range.to_ps; frame++) {
        t_ps = min_i64(range.from_ps + llround(frame * (EYE_PS * speed)), range.to_ps);
        if (!take_shot(viewer, t_ps, speed, &shot, error) || !reel_add(reel, &shot, error))
            return false;
    }
    return reel_finish(reel, speed < 1, error);
}

static bool write_film(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)under;
    Camera camera;
    Reel reel = {.camera = &camera};
    Error second;
    if (camera_open(&camera, &viewer->history->config.panel, FRAMING_BOARD, 0, error))
        reel.writer = gif_open(file, camera.image.width, camera.image.height, error);
    bool ok = reel.writer && film_range(viewer, &reel, error);
    ok = reel.writer && gif_close(reel.writer, ok ? error : &second) && ok;
    camera_close(&camera);
    return ok;
}

static const SaveJob JOBS[] = {
    [REPORT] = {"The report", ".txt", "The findings, as segsim check prints them", write_report},
    [TRAFFIC] = {"The traffic", ".tsv", "Each frame or transfer, as Find lists them",
                 traffic_write},
    [RANGE] = {"The marked range", ".vcd", "The pins between the markers A and B, as VCD",
               write_range},
    [FILM] = {"A film", ".gif", "The display between the markers A and B, as GIF", write_film},
    [SCREENSHOT] = {"A screenshot", ".png", "The window, as segsim-N.png in the current folder",
                    NULL},
};

static void accept_job(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    if (!item)
        return;
    if (item->number == SCREENSHOT) {
        viewer->wants_screenshot = true;
        dialog_close(viewer);
    } else if ((item->number == RANGE || item->number == FILM) &&
               !(viewer->markers[0].is_set && viewer->markers[1].is_set)) {
        dialog_refuse(
            dialog,
            &(Error){"First set both markers: point into the strip, and press A and then B."});
    } else {
        saver_show(viewer, &JOBS[item->number]);
    }
}

void export_show(Viewer *viewer) {
    static const DialogKind kind = {"What to export", .accept = accept_job};
    Dialog *dialog = dialog_open(viewer, &kind, "Export", 0);
    if (!dialog)
        return;
    for (size_t i = 0; i < COUNT_OF(JOBS); i++)
        dialog_add(dialog, (DialogItem){JOBS[i].title, JOBS[i].extension, JOBS[i].remark, NULL,
                                        (int64_t)i});
    dialog->picks_first = true;
    dialog_set_text(viewer, dialog, "");
}
