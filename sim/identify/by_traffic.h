/* Finds the parts that agree with a map, by looking ahead at what the lines do. */
#ifndef SIM_IDENTIFY_BY_TRAFFIC_H
#define SIM_IDENTIFY_BY_TRAFFIC_H

#include "sim/identify/siblings.h"
#include "sim/input/input_options.h"
#include "sim/input/lookahead.h"
#include "sim/mapping/pin_map.h"

typedef struct {
    Lookahead *ahead;
    const InputOptions *input;
    int64_t glitch_ps; /* that of the latest fit which needed one */
    Clock clock;       /* room to work in */
} FirstLook;

typedef struct {
    Siblings found;    /* the best reading first; none if nothing fits */
    Reading rival;     /* fits as well, and is no further part; has no chip if there is none */
    uint32_t moved;    /* the lines that were seen to change */
    uint32_t weighed;  /* those that were tried as pins of further parts */
    int64_t glitch_ps; /* it took leaving out pulses shorter than this; 0 if it did not */
} Fit;

static inline bool fit_is_sure(const Fit *fit) {
    return fit->found.count && fit->found.parts[0].score >= SURE_SCORE && !fit->rival.chip;
}

/* The steps that are held, with no candidates yet. */
Evidence look_evidence(const FirstLook *look);
/* From the steps that are held. */
Fit by_traffic_fit(FirstLook *look, const PinMap *map, uint32_t inverted_pins);
/* The parts that were found, in the order of their channels, in place of those of `map`. */
PinMap found_map(const Siblings *found, const PinMap *map);
/* Looks further and further until it is sure of one part. */
bool by_traffic_find(FirstLook *look, const PinMap *map, Fit *fit, Error *error);
/* Looks on for parts that are first written later, while any line is unaccounted for. */
bool by_traffic_find_late(FirstLook *look, const PinMap *map, Fit *fit, Error *error);

#endif
