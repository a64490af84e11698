/* Draws a viewer with any SDL renderer. */
#ifndef GUI_DRAW_SCENE_H
#define GUI_DRAW_SCENE_H

#include <SDL.h>

#include "gui/state/viewer.h"

typedef struct Scene Scene;

/* `scale` is pixels a point. NULL on failure. */
Scene *scene_new(SDL_Renderer *sdl, float scale, Error *error);
void scene_free(Scene *scene);
/* Takes the loader's lock. Does not present. */
void scene_draw(Scene *scene, const Viewer *viewer);
/* The index in the panel of the LED under the pointer, as last drawn, or -1. */
int scene_pointed_led(const Scene *scene, const Viewer *viewer);
/* Whether one of the board's keys is under the pointer, as last drawn, and which. */
bool scene_pointed_key(const Scene *scene, const Viewer *viewer, KeyPlace *key);
/* The place in the open dialog's text that is drawn nearest to `x`. */
size_t scene_pointed_caret(Scene *scene, const Viewer *viewer, float x);

#endif
