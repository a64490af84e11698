/* Shapes as signed distances: negative inside, so that one number gives edges, bevels and shadows.
 * y grows downwards. */
#ifndef PANELS_RENDER_GEOMETRY_H
#define PANELS_RENDER_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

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

static inline float clamped(float value, float low, float high) {
    return lesser(greater(value, low), high);
}

static inline float saturate(float value) {
    return clamped(value, 0, 1);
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

static inline Point point_scaled(Point point, float factor) {
    return (Point){point.x * factor, point.y * factor};
}

static inline Point point_step(Point from, Point direction, float length) {
    return point_moved(from, direction.x * length, direction.y * length);
}

static inline float point_dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

static inline float point_length(Point point) {
    return sqrtf(point_dot(point, point));
}

static inline float point_distance(Point a, Point b) {
    return point_length(point_step(a, b, -1));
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

static inline Box box_scaled(Box box, float factor) {
    return (Box){box.left * factor, box.top * factor, box.right * factor, box.bottom * factor};
}

static inline Box box_moved(Box box, Point by) {
    return (Box){box.left + by.x, box.top + by.y, box.right + by.x, box.bottom + by.y};
}

static inline Box box_union(Box a, Box b) {
    return (Box){lesser(a.left, b.left), lesser(a.top, b.top), greater(a.right, b.right),
                 greater(a.bottom, b.bottom)};
}

/* Nothing, for box_union to start from. */
#define EMPTY_BOX ((Box){INFINITY, INFINITY, -INFINITY, -INFINITY})
#define UNIT_BOX ((Box){-1, -1, 1, 1})

static inline float box_width(Box box) {
    return box.right - box.left;
}

static inline float box_height(Box box) {
    return box.bottom - box.top;
}

static inline bool box_is_empty(Box box) {
    return box.left >= box.right || box.top >= box.bottom;
}

/* 0 to 3, in reading order. */
static inline Point box_corner(Box box, int index) {
    return (Point){index % 2 ? box.right : box.left, index / 2 ? box.bottom : box.top};
}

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
