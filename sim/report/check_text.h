/* What the checks found, for people. Each fault comes once, as a compiler would give it. */
#ifndef SIM_REPORT_CHECK_TEXT_H
#define SIM_REPORT_CHECK_TEXT_H

#include "sim/check/diagnostics.h"
#include "sim/report/terminal.h"

/* A trace that is not `whole` gets no pass. `assumption` is what a pass rests on, in words that
 * follow "assuming that", such as "the display was already on". It may be NULL or empty. */
void check_text(const Terminal *terminal, const char *name, const Checks *checks,
                const Diagnostics *list, bool whole, const char *assumption);
void check_text_occurrence(const Terminal *terminal, const char *name, const Panel *panel,
                           const Occurrence *occurrence);

#endif
