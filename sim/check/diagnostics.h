/* What the checks have found, as one list for every report: rules, findings and expectations. */
#ifndef SIM_CHECK_DIAGNOSTICS_H
#define SIM_CHECK_DIAGNOSTICS_H

#include "sim/check/checks.h"

enum { MESSAGE_SIZE = 1024, MAX_DIAGNOSTICS = MAX_PARTS * CHECK_COUNT + MAX_EXPECTATIONS };

typedef struct {
    CheckId id;
    const char *name;
    Severity severity;
    bool ignored, fails;
    const char *cause; /* the name of a fault of this part that it merely follows from, or NULL */
    uint64_t count;    /* of a rule: the intervals with that verdict; none if it is met */
    Spot first, worst; /* both name the part, even where they have no time */
    bool unordered;    /* data and clock changed in one sample */
    bool is_rounded;   /* it is unresolved for want of digits in the times */
    int64_t limit_ps, worst_ps; /* of a rule */
    const Excerpt *excerpt;     /* may be NULL; these two point into the checks */
    const Expectation *expectation;
    char message[MESSAGE_SIZE], fix[NOTE_SIZE];
    Advice advice;
} Diagnostic;

/* Part by part the rules that apply and the findings that were made, and then the expectations. */
typedef struct {
    size_t count;
    bool passed;
    Diagnostic items[MAX_DIAGNOSTICS];
} Diagnostics;

#define FOR_EACH_DIAGNOSTIC(item, list)                                                            \
    for (const Diagnostic *(item) = (list)->items; (item) < (list)->items + (list)->count; (item)++)

void diagnose(const Checks *checks, Diagnostics *list);
/* False if the list is a pass only because rounding has wiped out the timing. */
bool diagnostics_are_conclusive(const Diagnostics *list, Error *error);
/* Lower comes first: a wrong chip or crossed pins, then causes that spoil all else, then by
 * severity. */
int diagnostic_rank(const Diagnostic *item);

enum {
    RANK_SET_UP,
    RANK_SPOILS_ALL,
    RANK_ERROR,
    DIAGNOSTIC_RANKS = RANK_ERROR + SEVERITY_ERROR + 1
};

#endif
