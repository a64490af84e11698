/* One pass over a capture: its stream, the simulation, and if wanted the checks. */
#ifndef SIM_SESSION_SESSION_H
#define SIM_SESSION_SESSION_H

#include "sim/check/diagnostics.h"
#include "sim/identify/guesser.h"
#include "sim/identify/identify.h"
#include "sim/input/pin_stream.h"

typedef struct {
    const InputOptions *options;
    Identity *identity; /* NULL in a further pass, which borrows the plan of the first */
    PinStream *stream;
    int64_t end_ps;     /* what comes later is not simulated */
    int64_t stopped_ms; /* when it first saw the stop flag, or 0 */
    Batch batch;        /* the last one read */
    SerialLine line;    /* what firmware printed after it; mostly of no size */
    Simulation simulation;
    Guesser guesser;
    Checks checks; /* of no parts if there are none */
} Session;

/* `checks` may be NULL. `path` and `options` must outlive the session. NULL on failure. */
Session *session_open(const char *path, const InputOptions *options, const CheckOptions *checks,
                      Error *error);
/* A session with no capture, whose caller makes the steps. The options name a panel or a chip. The
 * parts share VDD, and each has its own bus. A lone chip has its other inputs on wires too. */
Session *session_open_driven(const InputOptions *options, const CheckOptions *checks, Error *error);
void session_close(Session *session);
/* Reads a batch and simulates it. When `batch.ended` is set, the checks are complete. */
bool session_step(Session *session, Error *error);

#endif
