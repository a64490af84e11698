#include "panels/render/canvas.h"

#include <stddef.h>

static uint16_t blend(uint16_t under, float over, float cover) {
    return (uint16_t)((float)under * (1 - cover) + saturate(over) * TEXEL_WHITE * cover);
}

static void apply(Texel *texel, Paint paint, uint8_t owner) {
    texel->r = blend(texel->r, paint.colour.r, paint.cover);
    texel->g = blend(texel->g, paint.colour.g, paint.cover);
    texel->b = blend(texel->b, paint.colour.b, paint.cover);
    /* Where two LEDs share a pixel, the one that shines more there keeps it. */
    uint8_t glow = (uint8_t)(saturate(paint.glow) * TEXEL_FULL_GLOW);
    if (glow > texel->glow) {
        texel->glow = glow;
        texel->owner = owner;
    }
}

static int pixel_index(float offset_mm, float pixel_mm, int limit) {
    return (int)lesser(greater(offset_mm / pixel_mm, 0), (float)limit);
}

static void paint_box(Canvas *canvas, Box box, Shader *shader, const void *subject, uint8_t owner) {
    float pixel_mm = canvas->pixel_mm;
    box = box_grown(box, 2 * pixel_mm);
    int left = pixel_index(box.left - canvas->view.left, pixel_mm, canvas->width);
    int right = pixel_index(box.right - canvas->view.left, pixel_mm, canvas->width);
    int top = pixel_index(box.top - canvas->view.top, pixel_mm, canvas->height);
    int bottom = pixel_index(box.bottom - canvas->view.top, pixel_mm, canvas->height);
    for (int y = top; y < bottom; y++) {
        Texel *row = canvas->texels + (ptrdiff_t)y * canvas->width;
        for (int x = left; x < right; x++) {
            Point at = {canvas->view.left + ((float)x + 0.5F) * pixel_mm,
                        canvas->view.top + ((float)y + 0.5F) * pixel_mm};
            Paint paint = shader(subject, at, pixel_mm);
            if (paint.cover > 0)
                apply(&row[x], paint, owner);
        }
    }
}

void canvas_paint(Canvas *canvas, Box box, Shader *shader, const void *subject) {
    paint_box(canvas, box, shader, subject, 0);
}

void canvas_paint_led(Canvas *canvas, Box box, Shader *shader, const void *subject, unsigned led) {
    paint_box(canvas, box, shader, subject, (uint8_t)(led + 1));
}

static float lattice(int x, int y) {
    uint32_t hash = (uint32_t)x * 0x9E3779B1U ^ (uint32_t)y * 0x85EBCA77U;
    hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
    return (float)(hash >> 16) / 32768 - 1;
}

float grain(Point at, float size_mm, float pixel_mm) {
    if (4 * size_mm < pixel_mm)
        return 0;
    /* Turned, so that the lattice does not line up with the pixels or the edges. */
    float u = (0.8F * at.x + 0.6F * at.y) / size_mm, v = (0.8F * at.y - 0.6F * at.x) / size_mm;
    int x = (int)u - (u < 0), y = (int)v - (v < 0);
    u -= (float)x;
    v -= (float)y;
    float upper = lattice(x, y) * (1 - u) + lattice(x + 1, y) * u;
    float lower = lattice(x, y + 1) * (1 - u) + lattice(x + 1, y + 1) * u;
    return (upper * (1 - v) + lower * v) * saturate(size_mm / pixel_mm);
}
