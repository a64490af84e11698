#include "gui/draw/symbols.h"

#include <math.h>

#include "base/units.h"

enum { FIRST_KIND = 1000, SIZES_A_PIXEL = 4 };
#define REACH 3.1F /* of any symbol from its middle */
#define BUBBLE 0.42F

/* Shapes are distances in units from their outline, negative inside. */
static float disc(float x, float y, float radius) {
    return sqrtf(x * x + y * y) - radius;
}

static float box(float x, float y, float half_w, float half_h, float radius) {
    float dx = fabsf(x) - half_w + radius, dy = fabsf(y) - half_h + radius;
    return disc(fmaxf(dx, 0), fmaxf(dy, 0), radius) + fminf(fmaxf(dx, dy), 0);
}

/* It points to the right. */
static float triangle(float x, float y, float base, float tip, float half_h) {
    return fmaxf(base - x,
                 ((x - tip) * half_h + fabsf(y) * (tip - base)) / disc(half_h, tip - base, 0));
}

/* The hollow back of an OR gate; negative to its right. */
static float hollow(float x, float y, float half_h) {
    return -disc(x + 1.3F + 2 * half_h, y, 2 * half_h);
}

static float shield(float x, float y, float tip, float half_h) {
    float length = tip + 1.4F, radius = (length * length + half_h * half_h) / (2 * half_h);
    return fmaxf(
        fmaxf(disc(fmaxf(x + 1.4F, 0), fabsf(y) + radius - half_h, radius), hollow(x, y, half_h)),
        -2.2F - x);
}

static float arrow(float x, float y, unsigned turns) {
    float along = turns % 2 ? y : x;
    return triangle(turns < 2 ? along : -along, turns % 2 ? x : y, -1.4F, 0, 0.7F);
}

static float body(GateSymbol symbol, float x, float y, float half_h) {
    switch (symbol) {
    case SYMBOL_BUF: return triangle(x, y, -1.4F, 1.6F, 1.5F);
    case SYMBOL_NOT:
    case SYMBOL_OPEN_DRAIN:
        return fminf(triangle(x, y, -1.6F, 1.1F, 1.5F), disc(x - 1.55F, y, BUBBLE));
    case SYMBOL_AND: return fmaxf(disc(fmaxf(x - 2 + half_h, 0), y, half_h), -2 - x);
    case SYMBOL_OR: return shield(x, y, 2.1F, half_h);
    case SYMBOL_NOR: return fminf(shield(x, y, 1.6F, half_h), disc(x - 2, y, BUBBLE));
    case SYMBOL_XOR: return shield(x, y, 2.1F, half_h);
    case SYMBOL_LATCH_HIGH: return box(x, y, 2, 2, 0.3F);
    case SYMBOL_LATCH_LOW: return fminf(box(x, y, 2, 2, 0.3F), disc(x + 1, y - 2 - BUBBLE, BUBBLE));
    case SYMBOL_TRANSISTOR: return box(x + 1.2F, y, 0.12F, 1.5F, 0); /* its channel */
    case SYMBOL_LED: return triangle(y, x, -1, 1, 1.2F);
    case SYMBOL_DOT: return disc(x, y, 0.36F);
    default: return arrow(x, y, symbol - SYMBOL_ARROW);
    }
}

/* From the lines that it has besides its outline. */
static float details(GateSymbol symbol, float x, float y, float half_h) {
    switch (symbol) {
    case SYMBOL_XOR: return fmaxf(fabsf(hollow(x + 0.6F, y, half_h)), fabsf(y) - half_h);
    case SYMBOL_OPEN_DRAIN: /* a diamond on a bar */
        return fminf(fabsf(fabsf(x + 0.8F) + fabsf(y) - 0.45F),
                     box(x + 0.8F, y - 0.55F, 0.45F, 0, 0));
    case SYMBOL_TRANSISTOR: /* the gate and its lead, and the leads of the drain and the source */
        return fminf(
            fminf(box(x + 1.9F, y, 0, 1.1F, 0), box(x + 2.5F, y, 0.6F, 0, 0)),
            fminf(box(x + 0.6F, fabsf(y) - 1.1F, 0.6F, 0, 0), box(x, fabsf(y) - 1.6F, 0, 0.5F, 0)));
    case SYMBOL_LED: /* the cathode, and two rays */
        return fminf(box(x, y - 1, 1.2F, 0, 0),
                     box(x + 2.1F, fabsf(y + 0.1F + (x + 2.1F) * -0.6F) - 0.4F, 0.45F, 0, 0));
    default: return REACH;
    }
}

static float coverage(float distance) {
    return fminf(fmaxf(0.5F - distance, 0), 1);
}

/* Of a point, in units from the middle. */
static Colour shade(Figure figure, float x, float y, float pixels) {
    float half_h = figure.tall ? 2.45F : 1.9F, stroke = fmaxf(0.09F * pixels, 0.55F);
    float distance = body(figure.symbol, x, y, half_h) * pixels, fill = coverage(distance);
    float line = fminf(fabsf(distance), details(figure.symbol, x, y, half_h) * pixels);
    float edge = figure.edge ? coverage(line - stroke) : 0, opacity = edge + fill * (1 - edge);
    return opacity > 0 ? faded(tinted(figure.fill, figure.edge, edge / opacity), opacity) : 0;
}

static SDL_Surface *render(Figure figure, float pixels) {
    int half = (int)ceilf((figure.symbol >= SYMBOL_DOT ? 1.5F : REACH) * pixels);
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, 2 * half + 1, 2 * half + 1, 32, SDL_PIXELFORMAT_ARGB8888);
    for (int row = 0; surface && row < surface->h; row++)
        for (int column = 0; column < surface->w; column++)
            ((uint32_t *)surface->pixels)[row * surface->pitch / 4 + column] = shade(
                figure, (float)(column - half) / pixels, (float)(row - half) / pixels, pixels);
    return surface;
}

/* The stamp has its own colours, which the software renderer copies far faster than it tints. */
void paint_symbol(Painter *painter, Figure figure) {
    unsigned sizes = (unsigned)fmaxf(roundf(figure.unit * painter->scale * SIZES_A_PIXEL), 1);
    Label name = label_of("%d %u %x %x", figure.tall, sizes, figure.fill, figure.edge);
    Stamp *stamp = stamps_find(&painter->stamps, FIRST_KIND + figure.symbol, name.text);
    if (!stamp->texture)
        stamp_make(stamp, painter->sdl, render(figure, (float)sizes / SIZES_A_PIXEL));
    SDL_Rect middle = paint_pixels(painter, (Rect){figure.x, figure.y, 0, 0});
    paint_stamp(painter, stamp, NULL,
                (SDL_Rect){middle.x - stamp->width / 2, middle.y - stamp->height / 2, stamp->width,
                           stamp->height},
                UNTINTED);
}
