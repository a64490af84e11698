/* The observer that holds a simulation against the datasheets: a checker a part, and what the
 * display should show. */
#ifndef SIM_CHECK_CHECKS_H
#define SIM_CHECK_CHECKS_H

#include "sim/board/simulation.h"
#include "sim/check/checker.h"

typedef struct {
    const Simulation *simulation;
    CheckOptions options;
    Resolution resolution;
    Expectations expectations;
    Error why_silent;    /* what else is known, if there is no traffic: lines to add, or empty */
    uint64_t slow_count; /* as in Banks, when last seen */
    BankState bank_states[PANEL_MAX_COMMONS]; /* likewise */
    size_t part_count;
    Checker parts[MAX_PARTS];
} Checks;

#define FOR_EACH_CHECKER(checker, checks)                                                          \
    for (Checker * (checker) = (checks)->parts;                                                    \
         (checker) < (checks)->parts + (checks)->part_count; (checker)++)

/* Before the simulation's first step. `checks` starts as zeros. `origins` is as in Checker. */
bool checks_attach(Checks *checks, Simulation *simulation, const CheckOptions *options,
                   const char *const *origins, Error *error);
void checks_set_resolution(Checks *checks, Resolution resolution);
/* Adds the findings that only the end of the trace can tell. */
void checks_finish(Checks *checks);
/* False, saying what the pins did, if nothing was ever sent to a chip. */
bool checks_saw_traffic(const Checks *checks, Error *error);

#endif
