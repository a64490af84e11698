/* What lies behind the library's handles. */
#ifndef SIM_LIBRARY_HANDLE_H
#define SIM_LIBRARY_HANDLE_H

#include "sim/check/diagnostics.h"
#include "sim/include/segsim.h"
#include "sim/library/instants.h"

/* For each part its diagnostics and two of instants; one for failed calls, one for no traffic. */
enum { MAX_FINDINGS = MAX_PARTS * (CHECK_COUNT + 2) + 2 };

struct SegsimFinding {
    const char *rule;
    Severity severity;
    uint64_t count;
    int64_t first_ps;
    int part; /* from 1, or 0 */
    Error words;
};

struct Segsim {
    BoardConfig config;
    CheckOptions options;
    Simulation simulation;
    Checks checks;

    Step now;         /* with the changes that the chips have not seen yet */
    uint32_t pending; /* the wires of those changes */
    bool is_recording;
    uint32_t input_parts[SEGSIM_BRT + 1]; /* masks of the parts that have each pin */
    uint64_t keys[MAX_PARTS];
    int64_t dout_valid_ps[MAX_PARTS];
    double call_ns;
    Instants instants[MAX_PARTS];
    Step *steps; /* all that the chips have seen, while it is recording */
    size_t step_count, step_capacity;

    Error error;
    SegsimFinding failed_calls;
    char text[PANEL_TEXT_SIZE];
    SegsimFinding findings[MAX_FINDINGS];
    size_t finding_count;
};

/* What a public function returns. If not `ok`, the reason must be in `sim->error`. */
int handle_status(Segsim *sim, bool ok);
bool handle_step(Segsim *sim, Step step);
/* Gives the chips the changes of this instant, and powers them up if that is still to do. */
bool handle_commit(Segsim *sim);
/* For a query: whether there is a handle, and its chips are up to date. */
bool handle_is_current(Segsim *sim);

#endif
