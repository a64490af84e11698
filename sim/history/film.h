/* Pictures and GIFs of the display, for `segsim render` and for the window's Export. */
#ifndef SIM_HISTORY_FILM_H
#define SIM_HISTORY_FILM_H

#include "panels/render/gif.h"
#include "panels/render/renderer.h"
#include "sim/history/light.h"
#include "sim/history/pace.h"

enum { FRAME_CS = EYE_PS / (10 * PS_PER_MS) };

/* What one picture shows. */
typedef struct {
    PanelLight light;
    KeyStates keys;
} Shot;

typedef struct {
    Renderer *renderer;
    Image image;
} Camera;

/* A frame waits here until the picture changes, and so its delay is known. */
typedef struct {
    Camera *camera;
    GifWriter *writer;
    Shot shot;
    unsigned delay_cs;
} Reel;

/* A width of 0 gives the usual one. Close it even if this fails. */
bool camera_open(Camera *camera, const Panel *panel, Framing framing, int width, Error *error);
void camera_close(Camera *camera);
/* Into the camera's image. */
void camera_develop(Camera *camera, const Shot *shot);

/* The speed for a film of this much of a trace: real time, unless that would be too short to read
 * or too long to watch. */
double film_speed(int64_t span_ps);
/* Shows it for FRAME_CS. */
bool reel_add(Reel *reel, const Shot *shot, Error *error);
/* Writes the last frame. A film that was slowed down to be read rests on it before it loops. */
bool reel_finish(Reel *reel, bool rests, Error *error);

#endif
