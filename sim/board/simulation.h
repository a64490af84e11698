/* The one loop that every command runs: steps go into a board, and observers hear what it did. */
#ifndef SIM_BOARD_SIMULATION_H
#define SIM_BOARD_SIMULATION_H

#include "sim/board/exposure.h"

enum { MAX_OBSERVERS = 5, ROUTED_STEPS = 256 };

typedef struct {
    int64_t t_ps;
    unsigned part;
    ChipEvent chip;
} Event;

/* Any function may be NULL. Events come in order of time, but during one only its own part stands
 * at that time. Between batches all do. */
typedef struct {
    void *context;
    bool needs_exposure; /* though it has no on_shown */
    /* How many of these steps the next batch may hold: at least one. */
    size_t (*before_batch)(void *context, const Step *steps, size_t count);
    bool (*on_start)(void *context, const Step *first, Error *error);
    /* A part's pins since its last event, up to and including the step that raises the next. */
    void (*on_steps)(void *context, unsigned part, const Step *steps, size_t count);
    void (*on_event)(void *context, const Event *event);
    /* A wire that is a common or BRT has changed, or BRT has come to rest. */
    void (*on_switch)(void *context, int64_t t_ps);
    void (*on_shown)(void *context, const Shown *shown);
    bool (*after_batch)(void *context, const Step *steps, size_t count, Error *error);
    bool (*before_end)(void *context, int64_t end_ps, Error *error);
} Observer;

/* A batch as one part sees it. */
typedef struct {
    const Step *steps;
    size_t count, taken;
    Event next; /* raised and not yet told, unless it has no flags */
} PartBatch;

/* It points into itself: do not copy it. */
typedef struct {
    const BoardConfig *config;
    const Panel *guess; /* what a bare panel reads as, or NULL; a stream may improve on it */
    LedSet afterglow;   /* of the guess: what its banks showed in their last turns */
    Shown told;         /* the picture that the observers last heard of, if it has banks */
    bool has_no_x; /* the caller knows that the next steps hold no gap, which spares a search */

    Observer observers[MAX_OBSERVERS];
    size_t observer_count;
    bool has_exposure, started;
    int64_t start_ps, now_ps;
    Step wires;         /* the latest step */
    uint64_t completed; /* frames and transfers, of all parts */
    Event last_completed;
    PartBatch batches[MAX_PARTS];
    Board board;
    Exposure exposure; /* kept only if an observer needs it */
    Step routed[MAX_PARTS][ROUTED_STEPS];
} Simulation;

void simulation_init(Simulation *simulation, const BoardConfig *config);
void simulation_release(Simulation *simulation);
/* Before the first step. */
void simulation_observe(Simulation *simulation, Observer observer);

/* The first step ever given powers the board up. */
bool simulation_steps(Simulation *simulation, const Step *steps, size_t count, Error *error);
/* Lets time pass with the wires quiet. */
bool simulation_advance(Simulation *simulation, int64_t t_ps, Error *error);

/* Likewise, and then shows what waits for its transfer to end, as that never will. */
bool simulation_end(Simulation *simulation, int64_t t_ps, Error *error);

/* The panel for people to read, and in `lit` its LEDs in place of the board's. */
const Panel *simulation_reading(const Simulation *simulation, LedSet *lit);

/* What is shown if the trace ends here. It needs the exposure. */
static inline LedSet simulation_lit(const Simulation *simulation) {
    return exposure_last_look(&simulation->exposure, simulation->now_ps);
}

#endif
