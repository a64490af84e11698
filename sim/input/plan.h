/* All that was decided about an input. Every pass over it takes the plan, and decides nothing. */
#ifndef SIM_INPUT_PLAN_H
#define SIM_INPUT_PLAN_H

#include "sim/input/launch.h"
#include "sim/input/lookahead.h"

/* What the traffic holds against the board as it was given or named. */
typedef struct {
    char message[NOTE_SIZE], fix[NOTE_SIZE]; /* empty if there is nothing */
    Advice advice;
    bool spoils_all; /* the model gets nothing like what the real chip got */
} Suspicion;

typedef enum { SUSPECT_INVERSION, SUSPECT_PINS, SUSPECT_CHIP, SUSPICIONS } SuspicionKind;

/* It points into itself: do not copy it. */
typedef struct {
    const char *path, *name; /* the latter for messages */
    InputOptions options;    /* the user's; for firmware, with its chip and its pins filled in */
    bool is_firmware;
    BoardConfig config;

    /* The lines that were looked at, and how their steps become those of the board's wires. */
    size_t channel_count, line_count;
    Line lines[MAX_LINES];
    Swing swings[MAX_LINES]; /* of those in volts */
    Line wires[MAX_WIRES];
    int wire_lines[MAX_WIRES];
    uint32_t flipped;     /* the wires that are inverted, and VDD if it is unmapped */
    uint32_t spare_lines; /* no wires, but a further chip may yet start on them */
    Resolution resolution;

    /* How sure it is. */
    Advice repeat; /* the options that give this plan with nothing guessed */
    Notes notes;
    char doubts[NOTE_SIZE];     /* what was assumed, as one line */
    char assumption[NOTE_SIZE]; /* what a pass would rest on */
    Suspicion suspicions[SUSPICIONS];

    /* A stream cannot be opened again, so the first pass takes over this reading of it. */
    Lookahead *ahead;
    Launch launch;
} Plan;

/* Opens the input, or starts the program that gives it. `config` is NULL while the chip is unknown.
 * `launch` must outlive the result. */
Lookahead *plan_open_input(const Plan *plan, const InputOptions *options, const BoardConfig *config,
                           Launch *launch, Error *error);
/* Puts the configured parts and the panel's own wires on the map's lines. */
bool plan_connect(Plan *plan, const PinMap *map, bool new_data, Error *error);
/* Each adds a clause to its line. */
void plan_doubt(Plan *plan, const char *format, ...) PRINTF_LIKE(2);
void plan_assume(Plan *plan, const char *clause);

/* Turns the steps of a capture into those of a plan's wires. */
typedef struct {
    bool moves_bits, started;
    uint32_t routes[4][256]; /* from each byte of the lines to the wires */
    uint32_t flipped, pulled_up;
    Step last;
} Router;

/* Without `has_all_lines`, the capture's lines are the wires already. */
void router_init(Router *router, const Plan *plan, bool has_all_lines);
void router_run(Router *router, Batch *batch);

#endif
