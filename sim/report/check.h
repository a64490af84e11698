/* What a finished checker found: for people, as JSON, and as JUnit XML. */
#ifndef SIM_REPORT_CHECK_H
#define SIM_REPORT_CHECK_H

#include "sim/check/checker.h"
#include "sim/report/terminal.h"

/* A trace that is not `whole` gets no pass. */
void check_text(const Terminal *terminal, const char *name, const Checker *checker, bool whole);
void check_text_occurrence(const Terminal *terminal, const char *name, const Chip *chip,
                           const Occurrence *occurrence);

/* Each writes one line, and is false if memory ran out. */
bool check_json(FILE *file, const char *name, const Checker *checker);
bool check_json_occurrence(FILE *file, const char *name, const Chip *chip,
                           const Occurrence *occurrence);
bool check_json_error(FILE *file, const char *name, const Error *error);

/* One suite for each capture, between a beginning and an end. */
void check_junit_begin(FILE *file);
void check_junit(FILE *file, const char *name, const Checker *checker);
void check_junit_error(FILE *file, const char *name, const Error *error);
void check_junit_end(FILE *file);

#endif
