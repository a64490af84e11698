/* What `segsim render` makes its PNG and its GIF with. */
#ifndef SIM_CLI_SHOOT_H
#define SIM_CLI_SHOOT_H

#include "sim/cli/progress.h"
#include "sim/history/film.h"
#include "sim/session/session.h"

/* It looks at a capture from start to end, and keeps only as much as an exposure needs. */
typedef struct {
    const Options *options;
    Session *session;
    Progress progress;
    History *history;
    Camera camera;
} Shoot;

/* Close it even if this fails. */
bool shoot_open(Shoot *shoot, const Options *options, Error *error);
void shoot_close(Shoot *shoot);
/* Reads one more batch. */
bool shoot_read(Shoot *shoot, Error *error);
/* Reads past this time, or to the end, and forgets what lies more than `memory_ps` before it. */
bool shoot_reach(Shoot *shoot, int64_t t_ps, int64_t memory_ps, Error *error);
/* The light at a time that has been reached: over --exposure if that is given, else as the eye
 * sees it at this speed, or with a speed of 0 steady. */
bool shoot_measure(const Shoot *shoot, int64_t t_ps, double speed, Shot *shot, Error *error);
/* Fails if a time that the user gave lies before the capture. */
bool shoot_check_time(const Shoot *shoot, const char *option, int64_t t_ps, Error *error);
void shoot_note(const Shoot *shoot, const char *format, ...) PRINTF_LIKE(2);

static inline bool shoot_ended(const Shoot *shoot) {
    return shoot->session->batch.ended;
}

#endif
