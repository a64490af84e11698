/* What `segsim render` makes its PNG and its GIF with. */
#ifndef SIM_CLI_RENDER_H
#define SIM_CLI_RENDER_H

#include "panels/render/image.h"
#include "panels/render/renderer.h"
#include "sim/cli/pass.h"
#include "sim/history/history.h"
#include "sim/run.h"

/* It looks at a capture from start to end, and keeps only as much as an exposure needs. */
typedef struct {
    const Options *options;
    Run *run;
    Pass pass;
    History *history;
    Renderer *renderer;
    Image image;
} Camera;

/* Close it even if this fails. */
bool camera_open(Camera *camera, const Options *options, Error *error);
void camera_close(Camera *camera);
/* Reads one more chunk. */
bool camera_read(Camera *camera, Error *error);
/* Reads past this time, or to the end, and forgets what lies more than `memory_ps` before it. */
bool camera_reach(Camera *camera, int64_t t_ps, int64_t memory_ps, Error *error);
/* The light at a time that has been reached: over --exposure if that is given, else as the eye
 * sees it at this speed, or with a speed of 0 steady. */
bool camera_measure(const Camera *camera, int64_t t_ps, double speed,
                    float current_ma[OUTPUT_SET_BITS], Error *error);
/* Fails if a time that the user gave lies before the capture. */
bool camera_check_time(const Camera *camera, const char *option, int64_t t_ps, Error *error);
void camera_note(const Camera *camera, const char *format, ...) PRINTF_LIKE(2);

static inline bool camera_ended(const Camera *camera) {
    return camera->run->chunk.ended;
}

bool render_gif(Camera *camera, FILE *file, Error *error);

#endif
