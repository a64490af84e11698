/* A cache of white shapes with soft edges, such as words and icons, to be drawn in any colour. */
#ifndef GUI_DRAW_STAMPS_H
#define GUI_DRAW_STAMPS_H

#include <SDL.h>

enum { STAMP_SLOTS = 4096 };

typedef struct {
    char *name;
    unsigned kind;
    SDL_Texture *texture; /* NULL until it is made, and if that fails */
    int width, height;
} Stamp;

/* All zeros is empty. */
typedef struct {
    Stamp slots[STAMP_SLOTS];
} Stamps;

void stamps_clear(Stamps *stamps);
/* The stamp of this kind and name, or an empty one in its place. Valid until the next call. */
Stamp *stamps_find(Stamps *stamps, unsigned kind, const char *name);
/* Frees the surface, which may be NULL. */
void stamp_make(Stamp *stamp, SDL_Renderer *sdl, SDL_Surface *surface);

#endif
