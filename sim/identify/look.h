/* Reads the start of a capture until a search of it is sure, or nothing more would help. */
#ifndef SIM_IDENTIFY_LOOK_H
#define SIM_IDENTIFY_LOOK_H

#include "sim/identify/parts.h"
#include "sim/input/lookahead.h"

/* The watch for parts that are first written after the opening. */
typedef struct {
    uint32_t pending;            /* the lines that could still turn out to be theirs */
    unsigned windows[MAX_LINES]; /* in which each has moved, and been no part's */
    int64_t seen_ps;             /* the steps up to this time have been taken */
    Step last;
    Step *steps; /* of the window that is being filled */
    size_t count, span;
} LateWatch;

/* It starts as zeros, but for the first three. */
typedef struct {
    const InputOptions *input;
    Lookahead *ahead;
    bool holds_all;  /* the input is short, and all of it is the opening */
    Stretch opening; /* the steps that are held */
    bool is_whole;   /* the capture has been looked at to its end */
    uint32_t moved;  /* the lines that were seen to change */
    bool mixes_designs;
    Parts found;
    Parts stranger; /* a display of the other design, which was seen only after the opening */
    LateWatch late;
    Search search;
} FirstLook;

/* Whether the user has said that a display is there, by naming a chip or a pin. A log of bytes was
 * made from nothing else. */
bool look_is_vouched(const FirstLook *look, const PinMap *given);
/* Selects the lines, and looks. Afterwards the search holds what agrees with the given map, and
 * `found` the best board of that. */
bool look_at_opening(FirstLook *look, const PinMap *given, Error *error);
/* Searches the opening again for any chip on any lines, whatever the user gave. */
void look_freely(FirstLook *look, const Capture *capture);

/* Adds to `found` the parts that start later, as far as a file can cheaply be read ahead. */
void look_for_late_parts(FirstLook *look, const PinMap *given);
/* Goes on with that, in the steps that the run reads. They have the same lines. `end_ps` is NO_TIME
 * until the capture ends. */
void look_watch(FirstLook *look, const Step *steps, size_t count, int64_t end_ps);
/* It leaves `ahead` alone. */
void look_release(FirstLook *look);

#endif
