/* The part of the picture that does not depend on the light: the unlit scene, and where each LED
 * shines through it. */
#ifndef PANELS_RENDER_CANVAS_H
#define PANELS_RENDER_CANVAS_H

#include "panels/colour.h"
#include "panels/render/geometry.h"

enum { TEXEL_WHITE = UINT16_MAX, TEXEL_FULL_GLOW = UINT8_MAX };

typedef struct {
    uint16_t r, g, b; /* linear light */
    uint8_t owner;    /* 1 + the index of the LED here, or 0 */
    uint8_t glow;     /* how strongly that LED shines here */
} Texel;

typedef struct {
    int width, height;
    float pixel_mm;
    Box view;
    Texel *texels;
} Canvas;

typedef struct {
    Rgb colour;
    float cover; /* from 0, which leaves the pixel alone, to 1 */
    float glow;
} Paint;

typedef Paint Shader(const void *subject, Point at, float pixel_mm);

/* Lays the shader's paint over what is there, within `box`. */
void canvas_paint(Canvas *canvas, Box box, Shader *shader, const void *subject);
/* The same, and gives the pixels that glow to this LED. */
void canvas_paint_led(Canvas *canvas, Box box, Shader *shader, const void *subject, unsigned led);

/* The share of a pixel that is inside an edge at this distance. */
static inline float coverage(float distance_mm, float pixel_mm) {
    return saturate(0.5F - distance_mm / pixel_mm);
}

/* Smooth noise from -1 to 1 with features of this size. It fades out where pixels are too coarse to
 * show them. */
float grain(Point at, float size_mm, float pixel_mm);

#endif
