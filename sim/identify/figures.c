#include "sim/identify/figures.h"

#include <math.h>

#include "panels/learn/legibility.h"
#include "sim/identify/priors.h"

/* A blank or a fully lit place is as usual on any other bus. */
void figure_odds_init(FigureOdds *odds) {
    for (unsigned shape = 0; shape < SEVEN_SEGMENT_SHAPES; shape++)
        odds->bits[shape] = shape && shape + 1 < SEVEN_SEGMENT_SHAPES
                                ? legibility_of_shape(SHAPE_SEVEN, (SegmentSet)shape) / M_LN2
                                : 0;
}

/* Any one place may be lamps, so it counts against digits by only so much. Other buses repeat
 * their bytes too, so a shape that another place has shown counts a third. */
double figure_bits(const FigureOdds *odds, const OutputSet *places, size_t count,
                   bool is_reversed) {
    OutputSet seen = {{0}};
    double all = 0;
    for (const OutputSet *place = places; place < places + count; place++) {
        double own = 0;
        for (unsigned word = 0; word < COUNT_OF(place->words); word++) {
            for (uint64_t rest = place->words[word]; rest; rest &= rest - 1) {
                unsigned shape = 64 * word + lowest_bit(rest);
                double bits = odds->bits[is_reversed ? reverse_bits(shape, 7) : shape];
                own += bits > 0 && output_set_has(seen, shape) ? bits / 3 : bits;
                output_set_add(&seen, shape);
            }
        }
        all += fmax(own, -LAMPS_BITS);
    }
    return all;
}
