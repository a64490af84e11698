#include "panels/render/segments.h"

#include "panels/render/body.h"
#include "panels/render/layout.h"
#include "panels/render/outline.h"

/* In digit heights. */
#define HALF_GAP 0.0105F
#define CORNER_ROUNDING 0.012F
#define BEVEL 0.011F

typedef struct {
    Outline outline;
    Point normals[OUTLINE_MAX_CORNERS]; /* outwards, of the edge that starts at each corner */
    Point middle;                       /* over the LED's die */
    float reach;                        /* from there to the farthest corner */
    Point origin;
    float height_mm;
    Rgb resin;
} Window;

static void measure_polygon(Window *window) {
    const Outline *outline = &window->outline;
    Box bounds = EMPTY_BOX;
    for (size_t i = 0; i < outline->count; i++)
        bounds = box_union(bounds, box_around(outline->points[i], 0, 0));
    window->middle = box_centre(bounds);
    for (size_t i = 0; i < outline->count; i++) {
        Point from = outline->points[i], to = outline->points[(i + 1) % outline->count];
        Point normal = {to.y - from.y, from.x - to.x};
        float inwards =
            normal.x * (window->middle.x - from.x) + normal.y * (window->middle.y - from.y);
        float scale = (inwards > 0 ? -1.0F : 1.0F) / point_distance(from, to);
        window->normals[i] = (Point){normal.x * scale, normal.y * scale};
        window->reach = greater(window->reach, point_distance(from, window->middle));
    }
}

/* A moulding has no sharp corners. */
static float rounded_max(float a, float b) {
    float overlap = greater(CORNER_ROUNDING - fabsf(a - b), 0);
    return greater(a, b) + overlap * overlap / (4 * CORNER_ROUNDING);
}

static float window_distance(const Window *window, Point at) {
    const Outline *outline = &window->outline;
    if (outline->dot_radius > 0)
        return lesser(point_distance(at, outline->points[0]),
                      point_distance(at, outline->points[outline->count - 1])) -
               outline->dot_radius;
    float distance = -1;
    for (size_t i = 0; i < outline->count; i++)
        distance = rounded_max(distance, window->normals[i].x * (at.x - outline->points[i].x) +
                                             window->normals[i].y * (at.y - outline->points[i].y));
    return distance + HALF_GAP;
}

/* The light is strongest over the die, and falls towards the ends and the walls. */
static float window_glow(const Window *window, Point at, float distance) {
    float across = ease(-0.02F, 0.46F * window->outline.thickness, -distance);
    float along =
        window->reach > 0 ? bell(0.62F * point_distance(at, window->middle) / window->reach) : 0.9F;
    return (0.42F + 0.54F * across) * (0.25F + 0.75F * along);
}

static Paint shade_window(const void *subject, Point at_mm, float pixel_mm) {
    const Window *window = subject;
    Point at = {(at_mm.x - window->origin.x) / window->height_mm,
                (at_mm.y - window->origin.y) / window->height_mm};
    float distance = window_distance(window, at);
    float cover = coverage(distance * window->height_mm, pixel_mm);
    if (cover <= 0)
        return (Paint){0};
    /* The resin lies a little below the face: shaded along its upper wall, and bright opposite. */
    float slope = (window_distance(window, point_moved(at, 0.0005F, 0.001F)) - distance) / 0.0011F;
    float bevel = ease(-BEVEL, -BEVEL / 4, distance) * slope;
    float speckle = grain(at_mm, 0.0075F * window->height_mm, pixel_mm);
    return (Paint){.colour = rgb_scale(window->resin, 1 + 0.55F * bevel + 0.09F * speckle),
                   .cover = cover,
                   .glow = cover * window_glow(window, at, distance) * (1 + 0.035F * speckle)};
}

Box segment_box(const Panel *panel, const Digit *digit, Segment segment) {
    Outline outline = segment_outline(&panel->look, digit->shape, segment);
    float height_mm = (float)digit->place.height_mm, radius_mm = outline.dot_radius * height_mm;
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < outline.count; i++) {
        Point corner = point_moved(place_centre(&digit->place), outline.points[i].x * height_mm,
                                   outline.points[i].y * height_mm);
        box = box_union(box, box_around(corner, radius_mm, radius_mm));
    }
    return box;
}

void segments_paint(Canvas *canvas, const Panel *panel) {
    for (const Digit *digit = panel->digits; digit < panel->digits + panel->digit_count; digit++) {
        for (size_t i = digit->first_led; i < digit->first_led + digit->led_count; i++) {
            Segment segment = panel->leds[i].segment;
            Window window = {.outline = segment_outline(&panel->look, digit->shape, segment),
                             .origin = place_centre(&digit->place),
                             .height_mm = (float)digit->place.height_mm,
                             .resin = body_resin_colour(&panel->look)};
            if (segment < SEGMENT_DP)
                measure_polygon(&window);
            canvas_paint_led(canvas, segment_box(panel, digit, segment), shade_window, &window,
                             (unsigned)i);
        }
    }
}
