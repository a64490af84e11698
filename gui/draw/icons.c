#include "gui/draw/icons.h"

#include <stdbool.h>

#include "panels/render/geometry.h"

enum { GRID = 16, MAX_STROKES = 7, MAX_POINTS = 4 };

/* A line with round ends, on a grid of 16. A filled one is convex, and runs clockwise. */
typedef struct {
    float radius;
    int count;
    Point points[MAX_POINTS];
    bool filled;
} Stroke;

/* clang-format off */
#define LINE(radius, x0, y0, x1, y1) {radius, 2, {{x0, y0}, {x1, y1}}, false}
#define BEND(radius, x0, y0, x1, y1, x2, y2) {radius, 3, {{x0, y0}, {x1, y1}, {x2, y2}}, false}
#define WEDGE(radius, x0, y0, x1, y1, x2, y2) {radius, 4, {{x0, y0}, {x1, y1}, {x2, y2}, {x0, y0}}, true}

static const Stroke ICONS[ICON_COUNT][MAX_STROKES] = {
    [ICON_DISC] = {LINE(8, 8, 8, 8, 8)},
    [ICON_PLAY] = {WEDGE(1, 5, 3.5F, 12.5F, 8, 5, 12.5F)},
    [ICON_PAUSE] = {LINE(1.5F, 5.5F, 4, 5.5F, 12), LINE(1.5F, 10.5F, 4, 10.5F, 12)},
    [ICON_EDGE] = {BEND(0.9F, 6, 3.5F, 10.5F, 8, 6, 12.5F)},
    [ICON_FRAME] = {WEDGE(0.7F, 4, 4, 9.5F, 8, 4, 12), LINE(1, 12, 4, 12, 12)},
    [ICON_FAULT] = {LINE(1.1F, 4, 4, 4, 8.6F), LINE(1.25F, 4, 12, 4, 12), BEND(0.9F, 8.5F, 3.5F, 13, 8, 8.5F, 12.5F)},
    [ICON_LOOP] = {BEND(0.75F, 2.5F, 8, 2.5F, 4.5F, 12, 4.5F), WEDGE(0.4F, 11, 2.2F, 14, 4.5F, 11, 6.8F),
                   BEND(0.75F, 13.5F, 8.5F, 13.5F, 11.5F, 4, 11.5F), WEDGE(0.4F, 5, 13.8F, 2, 11.5F, 5, 9.2F)},
    [ICON_PLUS] = {LINE(0.75F, 4.5F, 8.5F, 12.5F, 8.5F), LINE(0.75F, 8.5F, 4.5F, 8.5F, 12.5F)},
    [ICON_MINUS] = {LINE(0.75F, 4.5F, 8.5F, 12.5F, 8.5F)},
    [ICON_FIT] = {BEND(0.7F, 5.5F, 5.5F, 2.5F, 8.5F, 5.5F, 11.5F), BEND(0.7F, 10.5F, 5.5F, 13.5F, 8.5F, 10.5F, 11.5F),
                  LINE(0.6F, 3, 8.5F, 13, 8.5F)},
    [ICON_MARK] = {WEDGE(1, 2, 3, 14, 3, 8, 13)},
    [ICON_TICK] = {BEND(1.1F, 3, 8.5F, 6.5F, 12, 13, 4.5F)},
    [ICON_EIGHT] = {LINE(0.8F, 7, 1.5F, 10.8F, 1.5F), LINE(0.8F, 6.1F, 8, 9.9F, 8), LINE(0.8F, 5.2F, 14.5F, 9, 14.5F),
                    LINE(0.8F, 5.1F, 3, 4.6F, 6.5F), LINE(0.8F, 12.3F, 3, 11.8F, 6.5F), LINE(0.8F, 4.2F, 9.5F, 3.7F, 13),
                    LINE(0.8F, 11.4F, 9.5F, 10.9F, 13)},
};
/* clang-format on */

static float stroke_distance(const Stroke *stroke, Point at) {
    float nearest = INFINITY;
    bool inside = stroke->filled;
    for (int i = 1; i < stroke->count; i++) {
        Point from = stroke->points[i - 1], to = stroke->points[i];
        nearest = lesser(nearest, line_distance(at, from, to));
        inside &= (to.x - from.x) * (at.y - from.y) >= (to.y - from.y) * (at.x - from.x);
    }
    return (inside ? -nearest : nearest) - stroke->radius;
}

static uint32_t icon_pixel(unsigned icon, Point at, float pixel) {
    float distance = INFINITY;
    if (icon & ICON_MIRRORED)
        at.x = GRID - at.x;
    for (int i = 0; i < MAX_STROKES; i++)
        distance = lesser(distance, stroke_distance(&ICONS[icon % ICON_MIRRORED][i], at));
    return (uint32_t)(255 * saturate(0.5F - distance / pixel)) << 24 | 0xFFFFFFU;
}

SDL_Surface *icon_render(unsigned icon, int size) {
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, size, size, 32, SDL_PIXELFORMAT_ARGB8888);
    float pixel = GRID / (float)size;
    for (int y = 0; surface && y < size; y++) {
        uint32_t *row = (uint32_t *)surface->pixels + (ptrdiff_t)y * surface->pitch / 4;
        for (int x = 0; x < size; x++)
            row[x] = icon_pixel(icon, (Point){((float)x + 0.5F) * pixel, ((float)y + 0.5F) * pixel},
                                pixel);
    }
    return surface;
}
