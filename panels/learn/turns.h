/* Finds the outputs that switch banks of LEDs in turn. */
#ifndef PANELS_LEARN_TURNS_H
#define PANELS_LEARN_TURNS_H

#include "panels/learn/album.h"
#include "panels/panel.h"

typedef struct {
    unsigned part;
    uint64_t outputs; /* the commons; none if there are no banks */
    bool inverted;    /* a bank is lit while its common is off */
    int64_t toggles;  /* of one of them */
} Turns;

/* The pictures are of `bare`. For each part, `segments` has outputs that are known to be no
 * commons. */
Turns turns_find(const Album *album, const Panel *bare, const OutputSet *segments);

#endif
