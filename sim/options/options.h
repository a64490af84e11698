/* The command line of segsim and segsim-view. */
#ifndef SIM_OPTIONS_OPTIONS_H
#define SIM_OPTIONS_OPTIONS_H

#include "panels/learn/hint.h"
#include "sim/check/options.h"
#include "sim/input/input_options.h"

typedef enum {
    VERB_REPLAY,
    VERB_CHECK,
    VERB_VIEW,
    VERB_RENDER,
    VERB_WAVE,
    VERB_LEARN,
    VERB_SEND,
    VERB_INFO,
    VERB_PANELS,
    VERB_NETLIST,
    VERB_COUNT
} Verb;

typedef enum { STATUS_FINE, STATUS_FAULT, STATUS_BAD_INPUT } Status;

typedef struct {
    size_t count;
    const char *texts[MAX_HINTS];
} HintTexts;

enum { MAX_GIVEN = 1024 };

/* An option as it was typed, by its long name. A flag's value is NULL. */
typedef struct {
    const char *name, *value;
} GivenOption;

/* Text is borrowed from argv. What was not given is 0 or NULL, or NO_TIME for the four times. */
typedef struct {
    const char *program; /* as it was typed; the caller sets it */
    Verb verb;
    size_t given_count;
    GivenOption given[MAX_GIVEN];
    InputOptions setup;
    CheckOptions checks;
    HintTexts shows;
    char *const *paths; /* ends in NULL, so with --device paths[0] is what session_open() takes */
    size_t path_count;
    const char *output, *junit, *nets;
    Notes notes; /* for the program to show */
    bool help, json, all, paused, flat, font;
    int64_t at_ps, from_ps, to_ps, exposure_ps;
    int64_t timescale_ps;
    unsigned width;
    double speed;
} Options;

#endif
