#include "panels/render/body.h"

/* The room is dim, as it would be for a photograph exposed for the LEDs. */
#define ROOM_LIGHT 0.095F

static const Rgb SHEEN = {0.0085F, 0.009F, 0.0105F};
static const Rgb PLASTIC = {0.15F, 0.147F, 0.135F};

typedef struct {
    const Layout *layout;
    Rgb face;
} Body;

static Rgb face_colour(const Look *look) {
    return rgb_scale(colour_from_srgb(look->face_rgb), ROOM_LIGHT);
}

/* Light goes into the resin and little comes back, so even a white segment stays faint. */
Rgb body_resin_colour(const Look *look) {
    Rgb dye = colour_from_srgb(look->unlit_rgb);
    Rgb resin = rgb_scale(dye, 0.42F * ROOM_LIGHT / (1 + 2.4F * dye.g));
    return rgb_add(rgb_add(resin, rgb_scale(face_colour(look), 1.3F)), rgb_scale(SHEEN, 0.8F));
}

static float corner_mm(const Layout *layout) {
    return 0.03F * layout->unit_mm;
}

static Box silhouette(const Layout *layout) {
    Box box = layout->face;
    box.bottom += layout->wall_mm;
    return box;
}

static Paint shade_shadow(const void *subject, Point at, float pixel_mm) {
    const Layout *layout = subject;
    float unit = layout->unit_mm;
    float near = box_distance(at, silhouette(layout), corner_mm(layout));
    if (near < -pixel_mm)
        return (Paint){0};
    float cast = box_distance(point_moved(at, -0.035F * unit, -0.05F * unit), silhouette(layout),
                              0.08F * unit);
    float light = (1 - 0.8F * ease(0.1F * unit, -0.06F * unit, cast)) *
                  (1 - 0.7F * ease(0.045F * unit, -0.01F * unit, near));
    return (Paint){.cover = 1 - light};
}

static Paint shade_wall(const void *subject, Point at, float pixel_mm) {
    const Layout *layout = subject;
    Box box = silhouette(layout);
    float depth = saturate((at.y - layout->face.bottom) / layout->wall_mm);
    float across = (at.x - box.left) / (box.right - box.left);
    float end = ease(0, 2 * corner_mm(layout), lesser(at.x - box.left, box.right - at.x));
    float light = (0.62F - 0.46F * depth) * (1 - 0.45F * across) * (0.5F + 0.5F * end) *
                  (1 + 0.05F * grain(at, 0.02F * layout->unit_mm, pixel_mm));
    return (Paint){.colour = rgb_scale(PLASTIC, light),
                   .cover = coverage(box_distance(at, box, corner_mm(layout)), pixel_mm)};
}

/* A soft light above and to the left, as a satin finish reflects it. */
static float face_sheen(const Layout *layout, Point at) {
    Box face = layout->face;
    float across = (at.x - face.left) / (face.right - face.left);
    float down = (at.y - face.top) / (face.bottom - face.top);
    return 0.25F + 0.95F * bell(1.25F * (across - 0.2F)) * bell(0.95F * down);
}

static Paint shade_face(const void *subject, Point at, float pixel_mm) {
    const Body *body = subject;
    const Layout *layout = body->layout;
    float unit = layout->unit_mm, sheen = face_sheen(layout, at);
    float distance = box_distance(at, layout->face, corner_mm(layout));
    float texture = grain(at, 0.008F * unit, pixel_mm);
    Rgb colour = rgb_add(rgb_scale(body->face, 0.72F + 0.34F * sheen + 0.06F * texture),
                         rgb_scale(SHEEN, sheen * (1 + 0.2F * texture)));
    float edge = coverage(-distance - 0.011F * unit, greater(pixel_mm, 0.008F * unit));
    if (edge > 0) {
        /* The paint thins over the rounded edge, which catches the light. */
        float step = 0.002F * unit;
        Point lower = point_moved(at, 0.45F * step, 0.89F * step);
        float facing = (distance - box_distance(lower, layout->face, corner_mm(layout))) / step;
        float worn = 1 + 0.25F * grain(at, 0.05F * unit, pixel_mm);
        float light = (0.2F + 0.6F * greater(facing, 0) * sheen) * worn;
        colour = rgb_add(colour, rgb_scale(PLASTIC, edge * light));
    }
    return (Paint){.colour = colour, .cover = coverage(distance, pixel_mm)};
}

void body_paint(Canvas *canvas, const Layout *layout, const Look *look) {
    Body body = {layout, face_colour(look)};
    Box wall = silhouette(layout);
    wall.top = layout->face.bottom - corner_mm(layout);
    canvas_paint(canvas, box_grown(silhouette(layout), 0.16F * layout->unit_mm), shade_shadow,
                 layout);
    canvas_paint(canvas, wall, shade_wall, layout);
    canvas_paint(canvas, layout->face, shade_face, &body);
}
