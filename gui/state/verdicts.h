/* The list of findings: what the checks have said so far, the worst first, with the remarks on
 * how the capture was read above the rules that are met. */
#ifndef GUI_STATE_VERDICTS_H
#define GUI_STATE_VERDICTS_H

#include "sim/history/faults.h"
#include "sim/session/session.h"

/* Rows that are no check have these in place of a CheckId. */
enum { NO_TRAFFIC_ID = FAULT_KINDS, FIRST_NOTE_ID };

typedef Diagnostic Row;

/* A rule that no part breaks has one row: that of the part which comes nearest to its limit.
 * `silence` gets the error behind the row for no traffic, if there is such a row. */
void verdicts_collect(Diagnostics *verdicts, Error *silence, const Session *session);
/* NULL if there is none. */
const Row *verdicts_find(const Diagnostics *verdicts, unsigned kind);
Severity verdicts_worst(const Diagnostics *verdicts, unsigned part);

/* It names the row from one collection to the next, and its list of faults. */
static inline unsigned row_kind(const Row *row) {
    return fault_kind(row->severity == SEVERITY_MET ? 0 : row->worst.part, row->id);
}

/* A better guess of the sample rate can clear a rule whose faults are listed already. */
static inline bool row_has_faults(const Row *row) {
    return row->id < CHECK_COUNT && row->severity != SEVERITY_MET;
}

#endif
