/* Shapes as signed distances: negative inside, so that one number gives edges, bevels and shadows.
 * Lengths are millimetres, and y grows downwards. */
#ifndef PANELS_RENDER_GEOMETRY_H
#define PANELS_RENDER_GEOMETRY_H

#include <math.h>

typedef struct {
    float x, y;
} Point;

typedef struct {
    float left, top, right, bottom;
} Box;

/* fminf and fmaxf are calls into libm, which the per-pixel loops cannot afford. */
static inline float lesser(float a, float b) {
    return a < b ? a : b;
}

static inline float greater(float a, float b) {
    return a > b ? a : b;
}

static inline float saturate(float value) {
    return lesser(greater(value, 0), 1);
}

/* Eases from 0 at `from` to 1 at `to`, which may be the smaller. */
static inline float ease(float from, float to, float value) {
    float t = saturate((value - from) / (to - from));
    return t * t * (3 - 2 * t);
}

/* A bell that is 1 at 0, and a quarter at 1. */
static inline float bell(float value) {
    float spread = 1 + value * value;
    return 1 / (spread * spread);
}

static inline Point point_moved(Point point, float dx, float dy) {
    return (Point){point.x + dx, point.y + dy};
}

static inline float point_distance(Point a, Point b) {
    return sqrtf((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline float line_distance(Point at, Point from, Point to) {
    float dx = to.x - from.x, dy = to.y - from.y;
    float along =
        saturate(((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy + 1e-12F));
    return point_distance(at, point_moved(from, along * dx, along * dy));
}

static inline Box box_around(Point centre, float half_width, float half_height) {
    return (Box){centre.x - half_width, centre.y - half_height, centre.x + half_width,
                 centre.y + half_height};
}

static inline Box box_grown(Box box, float margin) {
    return (Box){box.left - margin, box.top - margin, box.right + margin, box.bottom + margin};
}

static inline Box box_union(Box a, Box b) {
    return (Box){lesser(a.left, b.left), lesser(a.top, b.top), greater(a.right, b.right),
                 greater(a.bottom, b.bottom)};
}

/* Nothing, for box_union to start from. */
#define EMPTY_BOX ((Box){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline Point box_centre(Box box) {
    return (Point){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

/* With corners rounded to `radius`. */
static inline float box_distance(Point at, Box box, float radius) {
    float dx = greater(box.left - at.x, at.x - box.right) + radius;
    float dy = greater(box.top - at.y, at.y - box.bottom) + radius;
    return (dx > 0 && dy > 0 ? sqrtf(dx * dx + dy * dy) : greater(dx, dy)) - radius;
}

#endif
