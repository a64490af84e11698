#include "panels/learn/album.h"

#include <stdlib.h>

/* A picture is torn if the usual one stands this many times as long. One of 20 ms never is. */
enum { TORN_RATIO = 8 };
#define LONG_PS (20 * PS_PER_MS * TORN_RATIO)

static size_t table_place(const Album *album, const LedSet *lit) {
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(lit->words); i++)
        hash = (hash ^ hash >> 32 ^ lit->words[i]) * 0x9E3779B97F4A7C15U;
    size_t at = (hash >> 32) % COUNT_OF(album->table);
    while (album->table[at] && !led_set_equal(&album->stills[album->table[at] - 1].lit, lit))
        at = (at + 1) % COUNT_OF(album->table);
    return at;
}

bool album_has(const Album *album, const LedSet *lit) {
    return album->table[table_place(album, lit)] != 0;
}

/* Half of the time goes to pictures that stand at least about this long. */
static int64_t usual_ps(const Album *album) {
    int64_t total_ps = 0, usual = LONG_PS;
    for (size_t i = 0; i < album->count; i++)
        total_ps += album->stills[i].total_ps;
    for (;; usual /= 2) {
        int64_t sum_ps = 0;
        for (size_t i = 0; i < album->count; i++)
            if (album->stills[i].longest_ps >= usual)
                sum_ps += album->stills[i].total_ps;
        if (sum_ps >= total_ps - sum_ps)
            return usual;
    }
}

int64_t album_least_ps(const Album *album) {
    return usual_ps(album) / TORN_RATIO;
}

bool album_is_steady(const Album *album, const Still *still, int64_t least_ps) {
    return still->hints || still->ends_capture || still->longest_ps >= least_ps ||
           led_set_equal(&still->lit, &album->latest);
}

static int by_first(const void *a, const void *b) {
    uint64_t one = ((const Still *)a)->first, other = ((const Still *)b)->first;
    return (one > other) - (one < other);
}

void album_tidy(Album *album, size_t least) {
    int64_t least_ps = album_least_ps(album);
    size_t steady = 0, kept = 0;
    for (size_t i = 0; i < album->count; i++)
        steady += album_is_steady(album, &album->stills[i], least_ps);
    for (size_t i = 0; i < album->count; i++)
        if (steady < least || album_is_steady(album, &album->stills[i], least_ps))
            album->stills[kept++] = album->stills[i];
    album->count = kept;
    qsort(album->stills, kept, sizeof *album->stills, by_first);
    memset(album->table, 0, sizeof album->table);
    for (size_t i = 0; i < kept; i++)
        album->table[table_place(album, &album->stills[i].lit)] = (uint16_t)(i + 1);
}

void album_add(Album *album, const Still *still) {
    for (size_t i = 0; i < COUNT_OF(still->lit.words) && !album->is_full; i++)
        for (uint64_t rest = still->lit.words[i] ^ album->latest.words[i]; rest; rest &= rest - 1)
            album->toggles[64 * i + lowest_bit(rest)]++;
    album->latest = still->lit;
    if (!led_set_count(&still->lit) && !still->hints)
        return;
    led_set_unite(&album->ever_lit, &still->lit);
    if (album->count == ALBUM_SIZE - ALBUM_SPARE && !album->is_full) {
        album_tidy(album, 0);
        album->is_full = album->count > ALBUM_SIZE - 4 * ALBUM_SPARE;
    }
    uint16_t *entry = &album->table[table_place(album, &still->lit)];
    album->changes++;
    if (!*entry && album->is_full && (!still->hints || album->count == ALBUM_SIZE))
        return;
    if (!*entry) {
        album->stills[album->count++] = (Still){.lit = still->lit, .first = album->changes};
        *entry = (uint16_t)album->count;
    }
    Still *known = &album->stills[*entry - 1];
    /* On the way from 19 to 20, a torn 29 comes long before the true one. */
    if (!known->hints && known->longest_ps < min_i64(still->longest_ps, LONG_PS) / TORN_RATIO)
        known->first = album->changes;
    known->last = album->changes;
    known->longest_ps = max_i64(known->longest_ps, still->longest_ps);
    known->total_ps += min_i64(still->longest_ps, LONG_PS);
    known->hints |= still->hints;
    known->ends_capture |= still->ends_capture;
}
