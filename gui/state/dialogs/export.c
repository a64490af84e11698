#include "gui/state/dialogs/export.h"

#include <stdlib.h>

#include "gui/state/dialogs/recording.h"
#include "gui/state/dialogs/saver.h"
#include "gui/state/dialogs/traffic.h"
#include "sim/report/check_text.h"

enum { REPORT, TRAFFIC, RANGE, SCREENSHOT };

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

static bool write_range(Viewer *viewer, const Dialog *under, FILE *file, Error *error) {
    (void)under;
    int64_t a_ps = viewer->markers[0].t_ps, b_ps = viewer->markers[1].t_ps;
    return recording_write(viewer, (Interval){min_i64(a_ps, b_ps), max_i64(a_ps, b_ps)}, file,
                           error);
}

static const SaveJob JOBS[] = {
    [REPORT] = {"The report", ".txt", "The findings, as segsim check prints them", write_report},
    [TRAFFIC] = {"The traffic", ".tsv", "Each frame or transfer, as Find lists them",
                 traffic_write},
    [RANGE] = {"The marked range", ".vcd", "The pins between the markers A and B, as VCD",
               write_range},
    [SCREENSHOT] = {"A screenshot", ".png", "The window, as segsim-N.png in the current folder",
                    NULL},
};

static void accept_job(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    if (!item)
        return;
    if (item->number == SCREENSHOT) {
        viewer->wants_screenshot = true;
        dialog_close(viewer);
    } else if (item->number == RANGE && !(viewer->markers[0].is_set && viewer->markers[1].is_set)) {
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
