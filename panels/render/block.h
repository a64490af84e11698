/* A box with rounded corners, such as the board or a part on it. */
#ifndef PANELS_RENDER_BLOCK_H
#define PANELS_RENDER_BLOCK_H

#include "panels/render/canvas.h"

typedef struct {
    Box top;
    float corner;
    float floor_z, top_z;
    Rgb wall;
} Block;

/* Its shadow and its walls. The caller paints the top. */
void block_paint(Canvas *canvas, const Block *block);
/* The direction out of the top's nearest edge. */
Point block_outwards(const Block *block, Point at);

static inline float block_distance(const Block *block, Point at) {
    return box_distance(at, block->top, block->corner);
}

#endif
