#include "gui/state/verdicts.h"

#include <stdlib.h>

#include "base/text.h"

static Row *add_remark(Diagnostics *verdicts, unsigned id, const char *name, Severity severity,
                       const char *message) {
    Row *row = &verdicts->items[verdicts->count++];
    *row = (Row){(CheckId)id, name, severity, .worst = {.from_ps = NO_TIME, .t_ps = NO_TIME}};
    append(row->message, sizeof row->message, "%s", message);
    return row;
}

/* Within a rank: no traffic, the findings, the rules, the notes. What merely follows from a fault
 * comes after all faults, and a remark on the capture before the rules that are met. */
static int place_of(const Row *row) {
    int group = row->id == (CheckId)NO_TRAFFIC_ID ? 0
                : row->id > CHECK_COUNT           ? 3
                : check_is_rule(row->id)          ? 2
                                                  : 1;
    bool is_note = row->cause || row->severity == SEVERITY_UNUSED;
    return (group + 4 * diagnostic_rank(is_note ? &(Row){.severity = SEVERITY_NOTE} : row)) * 2 *
               FAULT_KINDS +
           (int)row_kind(row);
}

static int compare_rows(const void *a, const void *b) {
    return place_of(a) - place_of(b);
}

static bool is_tighter(const Row *a, const Row *b) {
    return (double)a->worst_ps * (double)b->limit_ps < (double)b->worst_ps * (double)a->limit_ps;
}

/* Leaves unused all met rows of a rule but the one that speaks for the board. */
static void merge_met_rules(Diagnostics *verdicts) {
    Row *worst[RULE_COUNT] = {0};
    for (Row *row = verdicts->items; row < verdicts->items + verdicts->count; row++) {
        if (!check_is_rule(row->id) || row->severity == SEVERITY_UNUSED)
            continue;
        Row *loser = row, *rival = worst[row->id];
        if (!rival || (rival->severity == SEVERITY_MET &&
                       (row->severity > SEVERITY_MET || is_tighter(row, rival)))) {
            worst[row->id] = row;
            loser = rival;
        }
        if (loser && loser->severity == SEVERITY_MET)
            loser->severity = SEVERITY_UNUSED;
    }
}

void verdicts_collect(Diagnostics *verdicts, Error *silence, const Session *session) {
    const Notes *notes = &session->stream->notes;
    size_t kept = 0;
    diagnose(&session->checks, verdicts);
    merge_met_rules(verdicts);
    FOR_EACH_DIAGNOSTIC (row, verdicts) {
        if (!row->ignored && row->severity != SEVERITY_UNUSED)
            memmove(&verdicts->items[kept++], row, sizeof *row);
    }
    verdicts->count = kept;
    if ((session->batch.ended || session->checks.why_silent.message[0]) &&
        !checks_saw_traffic(&session->checks, silence))
        add_remark(verdicts, NO_TRAFFIC_ID, "no traffic", SEVERITY_ERROR, silence->message);
    for (unsigned i = 0; i < notes->count; i++)
        add_remark(
            verdicts, FIRST_NOTE_ID + i, session->stream->is_firmware ? "firmware" : "capture",
            notes->items[i].is_warning ? SEVERITY_WARNING : SEVERITY_UNUSED, notes->items[i].text)
            ->advice = notes->items[i].advice;
    qsort(verdicts->items, verdicts->count, sizeof(Row), compare_rows);
}

Severity verdicts_worst(const Diagnostics *verdicts, unsigned part) {
    Severity worst = SEVERITY_MET;
    FOR_EACH_DIAGNOSTIC (row, verdicts) {
        if (row_has_faults(row) && row->worst.part == part && row->severity > worst)
            worst = row->severity;
    }
    return worst;
}

const Row *verdicts_find(const Diagnostics *verdicts, unsigned kind) {
    FOR_EACH_DIAGNOSTIC (row, verdicts) {
        if (row_kind(row) == kind)
            return row;
    }
    return NULL;
}
