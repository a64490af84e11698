/* Light to pixels. The window, PNG and GIF all come from here. */
#ifndef PANELS_RENDER_RENDERER_H
#define PANELS_RENDER_RENDERER_H

#include "panels/panel.h"

typedef struct Renderer Renderer;

typedef enum {
    FRAMING_BOARD, /* the whole module, in perspective */
    FRAMING_CLOSE, /* likewise, but a lone module's board may run off the edges */
    FRAMING_FLAT   /* the digits alone, head on; the lamps if there are no digits */
} Framing;

/* Width over height of the picture that frames the panel best. */
double renderer_aspect(const Panel *panel, Framing framing);
/* Centres the panel in a picture of any shape. Does all the work that does not depend on the
 * light. NULL if out of memory. */
Renderer *renderer_new(const Panel *panel, Framing framing, int width, int height);
void renderer_free(Renderer *renderer);

/* The keys that the next pictures show as pressed. At first there are none. */
void renderer_press(Renderer *renderer, const KeyStates *keys);
/* `current_ma` is each LED's mean current over the exposure.
 * Writes width x height sRGB pixels as 0xFFRRGGBB, row after row. */
void renderer_draw(Renderer *renderer, const float *current_ma, uint32_t *pixels);
/* The index in `panel->leds` of the LED at this pixel, or -1. Of a lens, its first die; of an
 * output's pin, the LED on that output. */
int renderer_led_at(const Renderer *renderer, int x, int y);
/* Whether a key is at this pixel, and which. */
bool renderer_key_at(const Renderer *renderer, int x, int y, KeyPlace *key);

#endif
