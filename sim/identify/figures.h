/* The evidence that groups of seven outputs show digits. */
#ifndef SIM_IDENTIFY_FIGURES_H
#define SIM_IDENTIFY_FIGURES_H

#include <stddef.h>

#include "models/chip.h"

enum { SEVEN_SEGMENT_SHAPES = 128 };

/* For each shape, log2 of the odds that a digit shows it and not seven lamps. */
typedef struct {
    double bits[SEVEN_SEGMENT_SHAPES];
} FigureOdds;

void figure_odds_init(FigureOdds *odds);
/* Each place is the set of shapes that one group of outputs has shown, with A in bit 0, or in bit 6
 * if `is_reversed`. */
double figure_bits(const FigureOdds *odds, const OutputSet *places, size_t count, bool is_reversed);

#endif
