/* Tries each chip on each choice of lines, and ranks the hypotheses by their scores. */
#ifndef SIM_IDENTIFY_SEARCH_H
#define SIM_IDENTIFY_SEARCH_H

#include <stdlib.h>

#include "sim/identify/commands.h"
#include "sim/input/input_options.h"
#include "sim/mapping/pin_map.h"

enum { MAX_HYPOTHESES = 320 };

/* A chip of this design on these lines, and the bits that this saves against the best rival. */
typedef struct {
    DesignId design;
    Tap tap;
    int dout;
    uint32_t company;            /* other lines that carry data in its bursts */
    uint32_t assumed_inversions; /* the pins that it inverts, and the user did not */
    Sense sense;
    double name_bits;
    double line_bits;    /* for lines that do not move as its pins would, and for what it assumes */
    double sharing_bits; /* for traffic beside its own, which a further part would account for */
    double score;        /* the sum of those */
    double tie_bits;     /* how closely its lines move with its clock; it settles equal scores */
    double select_tightness; /* the bits that each change of its select line earns */
    size_t ticks;            /* of its clock */
    int64_t cycle_ps, first_one_ps;
    bool is_vouched; /* each of its lines was given, or is named for its pin */
    bool is_loose;   /* one of its lines hardly acts as that pin, or it ignores a select line */
} Hypothesis;

/* It starts as zeros, and is too large for the stack. */
typedef struct {
    /* Which lines each pin may be on, and what their names say. */
    struct {
        uint32_t lines, vouched;
        double name_bits[MAX_LINES];
    } pins[DESIGN_COUNT][PIN_COUNT];
    bool may_lack_select[DESIGN_COUNT];
    uint32_t inverted_pins;
    StartChoice start;

    size_t count;
    Hypothesis ranking[MAX_HYPOTHESES]; /* the best first, and one for each choice of lines */

    /* Room to work in. */
    FigureOdds odds;
    Clock clock;
    Bits bits;
    Transfers transfers;
} Search;

/* Narrows the search to what agrees with a map. With `is_final`, no pin is added to the map. */
void search_aim(Search *search, const PinMap *map, const InputOptions *input, bool is_final);
/* `is_wide` also tries what is seldom so: an inverted clock or data line, a missing strobe, and a
 * select line whose edges lie far from the clock. */
void search_run(Search *search, const Stretch *stretch, bool is_wide);
/* The one hypothesis for a part of a complete map. It leaves the part's bits in the search, and its
 * transfers if it has any. */
Hypothesis search_part(Search *search, const Stretch *stretch, const PinMap *map, size_t part,
                       const InputOptions *input);

static inline bool hypothesis_lacks_strobe(const Hypothesis *hypothesis) {
    return hypothesis->design == DESIGN_PT6961 && hypothesis->tap.lines[PIN_SELECT] == NO_LINE;
}

static inline bool hypotheses_share_pins(const Hypothesis *a, const Hypothesis *b) {
    return a->design == b->design && a->assumed_inversions == b->assumed_inversions &&
           memcmp(a->tap.lines, b->tap.lines, sizeof a->tap.lines) == 0;
}

/* Whether both take in the same traffic at the same time, give or take the skew of two probes. */
static inline bool hypotheses_hear_alike(const Hypothesis *a, const Hypothesis *b) {
    return a->sense.content == b->sense.content &&
           llabs(a->first_one_ps - b->first_one_ps) <= 2 * a->cycle_ps;
}

/* Whether the capture can be played as it says, with no further option or probe. */
static inline bool hypothesis_can_run(const Hypothesis *hypothesis) {
    return !hypothesis->assumed_inversions && !hypothesis_lacks_strobe(hypothesis);
}

#endif
