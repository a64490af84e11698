#include "panels/render/board.h"

#include "panels/render/lettering.h"

#define BACKDROP_RGB 0x0E1014
/* In digit heights. */
#define CORNER 0.07F
#define THICKNESS 0.028F
#define PAD_PITCH 0.18F
#define PAD_RADIUS 0.055F

enum { MOST_PADS = 19 };

static const Rgb SOLDER_MASK = {0.0022F, 0.0135F, 0.0078F};
static const Rgb LAMINATE = {0.022F, 0.021F, 0.011F};
static const Rgb GOLD = {0.26F, 0.17F, 0.052F};
static const Rgb SOLDER = {0.2F, 0.205F, 0.215F};

typedef struct {
    const Layout *layout;
    Rgb colour;
} Backdrop;

static Paint shade_backdrop(const void *subject, Point at, float pixel_mm) {
    const Backdrop *backdrop = subject;
    const Layout *layout = backdrop->layout;
    float unit = layout->unit_mm, distance = box_distance(at, layout->board, CORNER * unit);
    if (distance < -pixel_mm)
        return (Paint){0};
    float cast =
        box_distance(point_moved(at, -0.02F * unit, -0.06F * unit), layout->board, 0.12F * unit);
    float shadow = 0.85F * ease(0.11F * unit, -0.05F * unit, cast);
    return (Paint){.colour = rgb_scale(backdrop->colour, 1 - shadow), .cover = 1};
}

/* Glass cloth shows through the mask as a faint weave. */
static float weave(Point at, float unit, float pixel_mm) {
    float u = at.x / (0.05F * unit), v = at.y / (0.05F * unit);
    float warp = fabsf(fabsf(u - (float)(int)u) - 0.5F),
          weft = fabsf(fabsf(v - (float)(int)v) - 0.5F);
    return (warp + weft - 0.5F) * ease(2, 5, 0.05F * unit / pixel_mm);
}

static Paint shade_board(const void *subject, Point at, float pixel_mm) {
    const Layout *layout = subject;
    if (box_distance(at, layout->face, 0) < -0.03F * layout->unit_mm - pixel_mm)
        return (Paint){0};
    float unit = layout->unit_mm;
    Box board = layout->board, solid = board;
    solid.bottom += THICKNESS * unit;
    float distance = box_distance(at, board, CORNER * unit);
    float across = (at.x - board.left) / (board.right - board.left);
    float down = (at.y - board.top) / (board.bottom - board.top);
    float sheen = bell(1.1F * (across - 0.2F)) * bell(0.6F * down);
    /* The copper, which lightens the mask, stops short of the edge. */
    float copper = coverage(distance + 0.035F * unit, greater(pixel_mm, 0.008F * unit));
    float light = (0.55F + 0.75F * sheen) * (0.62F + 0.38F * copper) +
                  0.09F * weave(at, unit, pixel_mm) + 0.06F * grain(at, 0.012F * unit, pixel_mm);
    float rim = coverage(-distance - 0.007F * unit, pixel_mm);
    float gloss = (0.0028F + 0.022F * rim) * sheen;
    Rgb top = rgb_add(rgb_scale(SOLDER_MASK, light), (Rgb){gloss, 1.1F * gloss, gloss});
    return (Paint){.colour = rgb_mix(rgb_scale(LAMINATE, 1 - 0.5F * across), top,
                                     coverage(distance, pixel_mm)),
                   .cover = coverage(box_distance(at, solid, CORNER * unit), pixel_mm)};
}

typedef struct {
    Point centre;
    float radius_mm;
} Disc;

static Paint shade_hole(const void *subject, Point at, float pixel_mm) {
    const Disc *hole = subject;
    float radius = hole->radius_mm, from_centre = point_distance(at, hole->centre);
    float lean = (0.45F * (at.x - hole->centre.x) + 0.89F * (at.y - hole->centre.y)) / radius;
    Rgb ring = rgb_scale(GOLD, 0.5F - 0.24F * lean + 0.08F * grain(at, radius / 7, pixel_mm));
    float through = point_distance(point_moved(at, 0, -0.2F * radius), hole->centre);
    Rgb bore = rgb_mix(rgb_scale(GOLD, 0.1F), (Rgb){0.001F, 0.001F, 0.0015F},
                       coverage(through - 0.62F * radius, pixel_mm));
    return (Paint){.colour = rgb_mix(ring, bore, coverage(from_centre - 0.62F * radius, pixel_mm)),
                   .cover = coverage(from_centre - radius, pixel_mm)};
}

/* A cone of solder around a cut pin, which mirrors the light along one line. */
static Paint shade_joint(const void *subject, Point at, float pixel_mm) {
    const Disc *joint = subject;
    float radius = joint->radius_mm, from_centre = point_distance(at, joint->centre);
    float lean = (0.45F * (joint->centre.x - at.x) + 0.89F * (joint->centre.y - at.y)) /
                 (from_centre + 0.05F * radius);
    lean += 0.22F * grain(at, 0.45F * radius, pixel_mm);
    float fillet = bell((from_centre / radius - 0.58F) * 2.6F);
    float light = 0.1F + fillet * (1.5F * bell(2.4F * (1 - lean)) + 0.3F * bell(2 * (1 + lean)));
    float pin = coverage(
        box_distance(at, box_around(joint->centre, 0.27F * radius, 0.27F * radius), 0.1F * radius),
        pixel_mm);
    float metal = coverage(from_centre - radius, pixel_mm);
    float shadow =
        ease(1.35F * radius, 0.8F * radius,
             point_distance(point_moved(at, -0.08F * radius, -0.15F * radius), joint->centre));
    return (Paint){
        .colour = rgb_scale(rgb_mix(rgb_scale(SOLDER, light), rgb_scale(GOLD, 0.7F), pin), metal),
        .cover = greater(metal, 0.75F * shadow)};
}

static void paint_disc(Canvas *canvas, Shader *shader, Point centre, float radius_mm) {
    canvas_paint(canvas, box_around(centre, 1.5F * radius_mm, 1.5F * radius_mm), shader,
                 &(Disc){centre, radius_mm});
}

static void paint_fittings(Canvas *canvas, const Layout *layout, float room_mm) {
    float unit = layout->unit_mm;
    Box holes = box_grown(layout->board, -0.135F * unit);
    for (int i = 0; i < 4; i++) {
        Point centre = {i % 2 ? holes.left : holes.right, i / 2 ? holes.top : holes.bottom};
        paint_disc(canvas, shade_hole, centre, 0.072F * unit);
    }
    int pads = (int)lesser(room_mm / (PAD_PITCH * unit), MOST_PADS);
    for (int i = 0; i < pads; i++) {
        float offset_mm = ((float)i - (float)(pads - 1) / 2) * PAD_PITCH * unit;
        paint_disc(canvas, shade_joint, point_moved(layout->pads, offset_mm, 0), PAD_RADIUS * unit);
    }
}

void board_paint(Canvas *canvas, const Layout *layout, const char *title) {
    float unit = layout->unit_mm;
    canvas_paint(canvas, canvas->view, shade_backdrop,
                 &(Backdrop){layout, colour_from_srgb(BACKDROP_RGB)});
    canvas_paint(canvas, box_grown(layout->board, THICKNESS * unit), shade_board, layout);
    float room_mm = layout->board.right - layout->board.left - 0.55F * unit;
    paint_fittings(canvas, layout, room_mm);
    lettering_paint(canvas, title, layout->title,
                    lesser(0.08F * unit, room_mm / lettering_width_mm(title, 1)));
}
