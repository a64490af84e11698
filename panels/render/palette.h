/* Up to 255 colours that stand in for a picture's own. */
#ifndef PANELS_RENDER_PALETTE_H
#define PANELS_RENDER_PALETTE_H

#include <stddef.h>
#include <stdint.h>

enum { PALETTE_SIZE = 255, PALETTE_CACHE_BITS = 16 };

/* The two entries that a colour is dithered between. */
typedef struct {
    uint32_t pixel; /* 0 while the slot is empty: real pixels are opaque */
    uint8_t near, far;
    uint8_t far_64ths;
} Blend;

typedef struct {
    size_t count;
    uint8_t colours[PALETTE_SIZE + 1][3]; /* with room for a transparent entry */
    Blend cache[1 << PALETTE_CACHE_BITS];
} Palette;

/* Reorders the samples. With none, the palette is one black. */
void palette_build(Palette *palette, uint32_t *samples, size_t count);
/* The dither is ordered: it depends only on the place, so it stands still from frame to frame. */
uint8_t palette_index(Palette *palette, uint32_t pixel, unsigned x, unsigned y);

static inline uint32_t palette_colour(const Palette *palette, uint8_t index) {
    const uint8_t *colour = palette->colours[index];
    return (uint32_t)(colour[0] << 16 | colour[1] << 8 | colour[2]);
}

/* 0 is red, 1 green and 2 blue. */
static inline int pixel_channel(uint32_t pixel, int channel) {
    return (int)(pixel >> (16 - 8 * channel) & 0xFF);
}

#endif
