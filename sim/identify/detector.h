/* What each design gives to be recognised by: its traffic, and the names of its pins. */
#ifndef SIM_IDENTIFY_DETECTOR_H
#define SIM_IDENTIFY_DETECTOR_H

#include "sim/identify/opening.h"
#include "sim/identify/ranking.h"
#include "sim/identify/ticks.h"

typedef struct {
    /* Offers every reading of the traffic on this clock. */
    void (*detect)(const Clock *clock, Ranking *ranking);
    /* Whether clock and data alone show this design's traffic. NULL if it needs no select line. */
    bool (*shows_without_select)(const Clock *clock, int data);
    /* `is_running` if the user says so. */
    LateStart (*find_start)(const Opening *opening, bool is_running);
    /* Adds to the fit of each of the design's chips, and names those on its bus that have no model
     * if the traffic is theirs. Both are NULL where traffic cannot tell the chips apart. */
    void (*weigh_chips)(const Opening *opening, ChipFit *fits);
    const char *(*name_cousins)(const Opening *opening);
} Detector;

#endif
