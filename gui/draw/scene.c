#include "gui/draw/scene.h"

#include <stdlib.h>

#include "gui/draw/bench.h"
#include "gui/draw/chip.h"
#include "gui/draw/dialog.h"
#include "gui/draw/findings.h"
#include "gui/draw/header.h"
#include "gui/draw/help.h"
#include "gui/draw/inspector.h"
#include "gui/draw/messages.h"
#include "gui/draw/serial.h"
#include "gui/draw/stage.h"
#include "gui/draw/strip.h"
#include "gui/draw/tools.h"
#include "gui/draw/transport.h"

struct Scene {
    Painter painter;
    Stage stage;
};

Scene *scene_new(SDL_Renderer *sdl, float scale, Error *error) {
    Scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        error_set(error, "out of memory");
        return NULL;
    }
    scene->painter.sdl = sdl;
    scene->painter.scale = scale;
    if (fonts_open(&scene->painter.fonts, scale, error))
        return scene;
    scene_free(scene);
    return NULL;
}

void scene_free(Scene *scene) {
    if (!scene)
        return;
    stage_release(&scene->stage);
    stamps_clear(&scene->painter.stamps);
    fonts_close(&scene->painter.fonts);
    free(scene);
}

int scene_pointed_led(const Scene *scene, const Viewer *viewer) {
    return stage_pointed_led(&scene->stage, &scene->painter, viewer);
}

bool scene_pointed_key(const Scene *scene, const Viewer *viewer, KeyPlace *key) {
    return stage_pointed_key(&scene->stage, &scene->painter, viewer, key);
}

size_t scene_pointed_caret(Scene *scene, const Viewer *viewer, float x) {
    return field_pointed_caret(&scene->painter, viewer->dialog,
                               dialog_places(viewer, viewer->dialog).field, x);
}

void scene_draw(Scene *scene, const Viewer *viewer) {
    loader_lock(viewer->loader);
    Frame frame = {.painter = &scene->painter,
                   .viewer = viewer,
                   .panes = &viewer->panes,
                   .history = viewer->history};
    if (frame.history) {
        moment_take(viewer, &frame.moment);
        loader_unlock(viewer->loader); /* the slowest part must not hold up the reading */
        draw_stage(&frame, &scene->stage);
        loader_lock(viewer->loader);
        draw_chip(&frame);
        draw_serial(&frame);
        draw_bench(&frame);
        draw_transport(&frame);
        draw_strip(&frame);
        if (!viewer->panes.layout.hides_inspector)
            draw_inspector(&frame);
        draw_findings(&frame);
        draw_tools(&frame);
    } else {
        draw_placeholder(&frame);
    }
    draw_header(&frame);
    draw_messages(&frame);
    if (viewer->shows_help)
        draw_help(&frame);
    loader_unlock(viewer->loader);
}
