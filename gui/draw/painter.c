#include "gui/draw/painter.h"

#include <math.h>
#include <stdio.h>

static int to_pixels(const Painter *painter, float points) {
    return (int)floorf(points * painter->scale + 0.5F);
}

/* Shapes meet without gaps, and lines are equally thick wherever they fall. */
static int extent(const Painter *painter, float from, float size) {
    int pixels = size <= 1 ? to_pixels(painter, size)
                           : to_pixels(painter, from + size) - to_pixels(painter, from);
    return SDL_max(pixels, size > 0);
}

SDL_Rect paint_pixels(const Painter *painter, Rect rect) {
    return (SDL_Rect){to_pixels(painter, rect.x), to_pixels(painter, rect.y),
                      extent(painter, rect.x, rect.w), extent(painter, rect.y, rect.h)};
}

void paint_clip(Painter *painter, const Rect *rect) {
    SDL_Rect pixels = rect ? paint_pixels(painter, *rect) : (SDL_Rect){0};
    SDL_RenderSetClipRect(painter->sdl, rect ? &pixels : NULL);
}

static void fill_pixels(Painter *painter, SDL_Rect pixels, Colour colour) {
    if (pixels.w <= 0 || pixels.h <= 0)
        return;
    SDL_SetRenderDrawBlendMode(painter->sdl,
                               colour >> 24 == 255 ? SDL_BLENDMODE_NONE : SDL_BLENDMODE_BLEND);
    SDL_SetRenderDrawColor(painter->sdl, (Uint8)(colour >> 16), (Uint8)(colour >> 8), (Uint8)colour,
                           (Uint8)(colour >> 24));
    SDL_RenderFillRect(painter->sdl, &pixels);
}

void paint_fill(Painter *painter, Rect rect, Colour colour) {
    fill_pixels(painter, paint_pixels(painter, rect), colour);
}

void paint_stamp(Painter *painter, const Stamp *stamp, const SDL_Rect *part, SDL_Rect place,
                 Colour colour) {
    if (!stamp->texture)
        return;
    SDL_SetTextureColorMod(stamp->texture, (Uint8)(colour >> 16), (Uint8)(colour >> 8),
                           (Uint8)colour);
    SDL_SetTextureAlphaMod(stamp->texture, (Uint8)(colour >> 24));
    SDL_RenderCopy(painter->sdl, stamp->texture, part, &place);
}

static const Stamp *icon_stamp(Painter *painter, unsigned icon, int size) {
    char name[16];
    snprintf(name, sizeof name, "%d", size);
    Stamp *stamp = stamps_find(&painter->stamps, TYPE_COUNT + icon, name);
    if (!stamp->texture)
        stamp_make(stamp, painter->sdl, icon_render(icon, size));
    return stamp;
}

void paint_icon(Painter *painter, Rect rect, unsigned icon, float size, Colour colour) {
    SDL_Rect place = paint_pixels(painter, rect_centred(rect, size, size));
    place.w = place.h = to_pixels(painter, size);
    paint_stamp(painter, icon_stamp(painter, icon, place.w), NULL, place, colour);
}

/* The corners are the quarters of a disc. */
void paint_round(Painter *painter, Rect rect, float radius, Colour colour) {
    SDL_Rect box = paint_pixels(painter, rect);
    int r = SDL_min(to_pixels(painter, radius), SDL_min(box.w, box.h) / 2);
    fill_pixels(painter, (SDL_Rect){box.x, box.y + r, box.w, box.h - 2 * r}, colour);
    if (r <= 0)
        return;
    fill_pixels(painter, (SDL_Rect){box.x + r, box.y, box.w - 2 * r, r}, colour);
    fill_pixels(painter, (SDL_Rect){box.x + r, box.y + box.h - r, box.w - 2 * r, r}, colour);
    const Stamp *disc = icon_stamp(painter, ICON_DISC, 2 * r);
    for (int corner = 0; corner < 4; corner++) {
        int right = corner % 2, low = corner / 2;
        paint_stamp(painter, disc, &(SDL_Rect){right * r, low * r, r, r},
                    (SDL_Rect){box.x + right * (box.w - r), box.y + low * (box.h - r), r, r},
                    colour);
    }
}

void paint_card(Painter *painter, Rect rect, float radius, Colour fill, Colour edge) {
    paint_round(painter, rect, radius, edge);
    paint_round(painter, rect_inset(rect, 1, 1), radius - 1, fill);
}
