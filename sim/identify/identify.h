/* Works out what an input is, once. This is the only step of a run that guesses.
 *
 *     capture -> look -> search -> parts -> choice -> board -> Plan
 *
 * The look holds the opening of the capture. The search scores each chip on each choice of lines
 * (priors.h has the scale), and the best hypotheses are put together as the parts of a board. If
 * the choice is sure, the board gets its relative and its start, and becomes a plan. If not, the
 * refusal offers candidates, or says what the traffic looks like. */
#ifndef SIM_IDENTIFY_IDENTIFY_H
#define SIM_IDENTIFY_IDENTIFY_H

#include "sim/identify/firmware.h"
#include "sim/identify/look.h"
#include "sim/input/plan.h"

typedef struct {
    Plan plan;
    PinSurvey survey; /* for firmware */
    PinMap given;     /* its capture is closed, unless it is a stream */
    size_t planned_parts;
    FirstLook look;
} Identity;

/* `path` is NULL with `options->device`. Both must outlive the result. NULL on failure, with a
 * message that names the file. */
Identity *identify(const char *path, const InputOptions *options, Error *error);
void identity_free(Identity *identity);

/* A stream cannot be read ahead, and a file only so far. So the run shows its steps to this, and at
 * its end asks whether a further chip started in them. `context` is the identity. */
void identity_watch(void *context, const Batch *batch);
Suspicion identity_left_out(Identity *identity, const Capture *capture);

#endif
