#include "panels/shape.h"

const char *shape_name(Shape shape) {
    static const char *const names[SHAPE_COUNT] = {"7-segment", "14-segment", "half"};
    return names[shape];
}

SegmentSet shape_strokes(Shape shape) {
    static const SegmentSet strokes[SHAPE_COUNT] = {
        [SHAPE_SEVEN] = (1 << SEGMENT_H) - 1,
        [SHAPE_FOURTEEN] = (1 << SEGMENT_DP) - 1 - (1 << SEGMENT_J),
        [SHAPE_HALF] =
            1 << SEGMENT_B | 1 << SEGMENT_C | 1 << SEGMENT_G | 1 << SEGMENT_H | 1 << SEGMENT_J};
    return strokes[shape];
}

const char *segment_name(Segment segment) {
    static const char *const names[SEGMENT_LAMP] = {"A", "B",  "C",     "D",      "E",     "F", "G",
                                                    "H", "J",  "K",     "M",      "N",     "R", "S",
                                                    "T", "DP", "COLON", "COLON1", "COLON2"};
    return names[segment];
}
