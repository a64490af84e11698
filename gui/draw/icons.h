/* Small pictures, worked out at the size they are needed so that they are sharp on any screen. */
#ifndef GUI_DRAW_ICONS_H
#define GUI_DRAW_ICONS_H

#include <SDL.h>

typedef enum {
    ICON_DISC,
    ICON_PLAY,
    ICON_PAUSE,
    ICON_EDGE,
    ICON_FRAME,
    ICON_FAULT,
    ICON_LOOP,
    ICON_PLUS,
    ICON_MINUS,
    ICON_FIT,
    ICON_MARK,
    ICON_TICK,
    ICON_EIGHT,
    ICON_COUNT,
    ICON_MIRRORED = 32, /* to add to any of them */
} Icon;

/* White, `size` pixels each way. NULL if out of memory. */
SDL_Surface *icon_render(unsigned icon, int size);

#endif
