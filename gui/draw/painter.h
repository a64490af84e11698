/* Draws in points, and snaps to the screen's pixels. */
#ifndef GUI_DRAW_PAINTER_H
#define GUI_DRAW_PAINTER_H

#include "gui/draw/fonts.h"
#include "gui/draw/icons.h"
#include "gui/draw/stamps.h"
#include "gui/draw/theme.h"
#include "gui/state/rect.h"

typedef struct {
    SDL_Renderer *sdl;
    float scale; /* pixels a point */
    Fonts fonts;
    Stamps stamps;
} Painter;

SDL_Rect paint_pixels(const Painter *painter, Rect rect);
/* NULL for none. */
void paint_clip(Painter *painter, const Rect *rect);
void paint_fill(Painter *painter, Rect rect, Colour colour);
void paint_round(Painter *painter, Rect rect, float radius, Colour colour);
/* With an edge one point wide. `fill` must be opaque. */
void paint_card(Painter *painter, Rect rect, float radius, Colour fill, Colour edge);
/* In the middle of `rect`. */
void paint_icon(Painter *painter, Rect rect, unsigned icon, float size, Colour colour);
/* `part` may be NULL. */
void paint_stamp(Painter *painter, const Stamp *stamp, const SDL_Rect *part, SDL_Rect place,
                 Colour colour);

#endif
