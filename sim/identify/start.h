/* Tells a PT6961 that was set up before the capture from one that is starting, perhaps badly. */
#ifndef SIM_IDENTIFY_START_H
#define SIM_IDENTIFY_START_H

#include "sim/identify/search.h"

/* Where one kind of command comes among the transfers. */
typedef struct {
    size_t count, last, longest_gap;
    size_t first_writes, last_writes; /* how many writes came before the first, and the last */
} Recurrence;

/* What a part's firmware does, once and over again. */
typedef struct {
    size_t transfers, writes;
    Recurrence modes, controls;
    unsigned first_mode;
    unsigned refreshes, early_refreshes; /* of one address; those before any mode or control */
    bool polls_first, turns_on;
    unsigned bytes_before_on; /* that are written from address 0 */
    bool has_mode_before_on;
    bool opens_inside_byte, does_something_once;
} Routine;

/* Of the part that search_part() has just weighed. */
Routine routine_of(const Search *search, const Stretch *stretch, const Tap *tap);
/* The evidence that a part was running, beside the routines of all parts of its board. */
double running_bits(const Routine *routine, const Matrix *matrix, const Routine *board,
                    size_t count);
/* The mode that a running part keeps resending, or else `usual`. */
unsigned running_mode(const Routine *routine, unsigned usual);

#endif
