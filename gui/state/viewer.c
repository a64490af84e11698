#include "gui/state/viewer.h"

#include <stdarg.h>
#include <stdio.h>

#define TOAST_S 3.0

void viewer_alert(Viewer *viewer, const Error *error) {
    viewer->alert = *error;
    viewer->has_new_alert = viewer->dirty = true;
}

void viewer_toast(Viewer *viewer, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(viewer->toast, sizeof viewer->toast, format, args);
    va_end(args);
    viewer->toast_until_s = viewer->clock_s + TOAST_S;
    viewer->dirty = true;
}

const char *viewer_name(const Viewer *viewer) {
    if (input_is_bench(&viewer->input))
        return "bench";
    if (!viewer->input.path[0] && !viewer->input.setup.device)
        return NULL;
    const char *name = input_name(viewer->input.path, &viewer->input.setup),
               *slash = strrchr(name, '/');
    return slash && slash[1] && !viewer->input.setup.device ? slash + 1 : name;
}
