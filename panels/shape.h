/* The kinds of digit, and the segments of each.
 *
 *    7-segment     14-segment      half
 *      AAAAA         AAAAAAA
 *     F     B       F K M N B       H   B      COLON1
 *      GGGGG         GGG HHH      GGGGG
 *     E     C       E T S R C       J   C      COLON2
 *      DDDDD  DP     DDDDDDD  DP           DP
 */
#ifndef PANELS_SHAPE_H
#define PANELS_SHAPE_H

#include <stdint.h>

typedef enum { SHAPE_SEVEN, SHAPE_FOURTEEN, SHAPE_HALF, SHAPE_COUNT } Shape;

typedef enum {
    SEGMENT_A,
    SEGMENT_B,
    SEGMENT_C,
    SEGMENT_D,
    SEGMENT_E,
    SEGMENT_F,
    SEGMENT_G,
    SEGMENT_H,
    SEGMENT_J,
    SEGMENT_K,
    SEGMENT_M,
    SEGMENT_N,
    SEGMENT_R,
    SEGMENT_S,
    SEGMENT_T,
    SEGMENT_DP,
    SEGMENT_COLON,  /* both dots on one output */
    SEGMENT_COLON1, /* the upper dot */
    SEGMENT_COLON2,
    SEGMENT_LAMP
} Segment;

typedef uint32_t SegmentSet;

enum {
    POINT_SEGMENTS = 1 << SEGMENT_DP,
    COLON_DOT_SEGMENTS = 1 << SEGMENT_COLON1 | 1 << SEGMENT_COLON2,
    COLON_SEGMENTS = 1 << SEGMENT_COLON | COLON_DOT_SEGMENTS
};

const char *shape_name(Shape shape);
/* The segments that make up a character. Any shape may have a point and a colon as well. */
SegmentSet shape_strokes(Shape shape);
const char *segment_name(Segment segment);

#endif
