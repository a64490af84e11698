/* The different pictures that a display showed, in the order they came, in bounded memory. */
#ifndef PANELS_LEARN_ALBUM_H
#define PANELS_LEARN_ALBUM_H

#include "panels/led_set.h"

enum { ALBUM_SIZE = 16384, ALBUM_SPARE = 256 };

typedef struct {
    LedSet lit;
    uint64_t first, last; /* which changes of the display brought it */
    int64_t longest_ps;   /* that it stood at a time */
    uint64_t hints;       /* a bit for each hint at whose time it stood */
    bool ends_capture;    /* so it may have stood for any time */
    int64_t total_ps;     /* that it stood in all, with a cap on each time */
} Still;

/* All zeros is an empty one. It is some megabytes large. */
typedef struct {
    size_t count;
    uint64_t changes;
    bool is_full; /* later pictures were left out */
    LedSet ever_lit, latest;
    int64_t toggles[PANEL_MAX_LEDS]; /* how often each LED went on or off, until it was full */
    uint16_t table[2 * ALBUM_SIZE];  /* by hash: an index from 1 */
    Still stills[ALBUM_SIZE];
} Album;

/* Of `still`, `first`, `last` and `total_ps` are not read. */
void album_add(Album *album, const Still *still);
bool album_has(const Album *album, const LedSet *lit);
/* A picture that never stood for this long is torn: the display was only being rewritten. */
int64_t album_least_ps(const Album *album);
/* Whether a picture was meant to be seen. The latest may yet stand for any time. */
bool album_is_steady(const Album *album, const Still *still, int64_t least_ps);
/* Sorts the pictures, and drops those that stood only while the display was being rewritten,
 * unless fewer than `least` would be left. */
void album_tidy(Album *album, size_t least);

#endif
