#include "gui/draw/stamps.h"

#include <stdlib.h>
#include <string.h>

static void clear(Stamp *stamp) {
    if (stamp->texture)
        SDL_DestroyTexture(stamp->texture);
    free(stamp->name);
    *stamp = (Stamp){0};
}

void stamps_clear(Stamps *stamps) {
    for (size_t i = 0; i < STAMP_SLOTS; i++)
        clear(&stamps->slots[i]);
}

Stamp *stamps_find(Stamps *stamps, unsigned kind, const char *name) {
    Stamp *stamp = &stamps->slots[SDL_crc32(kind, name, strlen(name)) % STAMP_SLOTS];
    if (!stamp->name || stamp->kind != kind || strcmp(stamp->name, name) != 0) {
        clear(stamp);
        stamp->name = strdup(name);
        stamp->kind = kind;
    }
    return stamp;
}

void stamp_make(Stamp *stamp, SDL_Renderer *sdl, SDL_Surface *surface) {
    if (!surface)
        return;
    stamp->texture = SDL_CreateTextureFromSurface(sdl, surface);
    stamp->width = surface->w;
    stamp->height = surface->h;
    SDL_FreeSurface(surface);
}
