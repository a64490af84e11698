#include "panels/render/palette.h"

#include <limits.h>
#include <math.h>
#include <string.h>

/* Dither costs bytes, and a step this small shows no band without it. */
enum { FINE_STEP_SQUARED = 36 };

/* A run of the samples that one colour will stand for. */
typedef struct {
    uint32_t *samples;
    size_t count;
    double mean[3];
    int widest; /* channel */
    double need;
} Cluster;

static Cluster measure(uint32_t *samples, size_t count) {
    Cluster cluster = {.samples = samples, .count = count};
    for (int channel = 0; channel < 3 && count > 0; channel++) {
        int64_t sum = 0, squares = 0;
        for (size_t i = 0; i < count; i++) {
            int64_t value = pixel_channel(samples[i], channel);
            sum += value;
            squares += value * value;
        }
        cluster.mean[channel] = (double)sum / (double)count;
        /* Weighed by less than the count, or the backdrop would starve the thin, bright edges. */
        double need = (double)((int64_t)count * squares - sum * sum) / pow((double)count, 1.3);
        if (need > cluster.need) {
            cluster.need = need;
            cluster.widest = channel;
        }
    }
    return cluster;
}

/* Keeps the lower half in `cluster`, and returns the upper. */
static Cluster split(Cluster *cluster) {
    uint32_t *samples = cluster->samples;
    size_t lower = 0, count = cluster->count;
    for (size_t i = 0; i < count; i++) {
        uint32_t sample = samples[i];
        if (pixel_channel(sample, cluster->widest) <= cluster->mean[cluster->widest]) {
            samples[i] = samples[lower];
            samples[lower++] = sample;
        }
    }
    *cluster = measure(samples, lower);
    return measure(samples + lower, count - lower);
}

void palette_build(Palette *palette, uint32_t *samples, size_t count) {
    Cluster clusters[PALETTE_SIZE] = {measure(samples, count)};
    memset(palette, 0, sizeof *palette);
    for (palette->count = 1; palette->count < PALETTE_SIZE; palette->count++) {
        Cluster *neediest = clusters;
        for (size_t i = 1; i < palette->count; i++)
            neediest = clusters[i].need > neediest->need ? &clusters[i] : neediest;
        if (neediest->need <= 0)
            break;
        clusters[palette->count] = split(neediest);
    }
    for (size_t i = 0; i < palette->count; i++)
        for (int channel = 0; channel < 3; channel++)
            palette->colours[i][channel] = (uint8_t)lround(clusters[i].mean[channel]);
}

static uint8_t nearest(const Palette *palette, const int wanted[3]) {
    /* The index rides in the low byte, which leaves a plain minimum for the compiler to vectorise.
     */
    int best = INT_MAX;
    for (int i = 0; i < (int)palette->count; i++) {
        const uint8_t *colour = palette->colours[i];
        int r = colour[0] - wanted[0], g = colour[1] - wanted[1], b = colour[2] - wanted[2];
        int score = (r * r + g * g + b * b) << 8 | i;
        best = score < best ? score : best;
    }
    return (uint8_t)best;
}

static Blend find_blend(const Palette *palette, uint32_t pixel) {
    int wanted[3], beyond[3];
    for (int channel = 0; channel < 3; channel++)
        wanted[channel] = pixel_channel(pixel, channel);
    Blend blend = {.pixel = pixel, .near = nearest(palette, wanted)};
    const uint8_t *near = palette->colours[blend.near];
    for (int channel = 0; channel < 3; channel++)
        beyond[channel] = wanted[channel] + 2 * (wanted[channel] - near[channel]);
    blend.far = nearest(palette, beyond);
    int along = 0, length = 0;
    for (int channel = 0; channel < 3; channel++) {
        int step = palette->colours[blend.far][channel] - near[channel];
        along += step * (wanted[channel] - near[channel]);
        length += step * step;
    }
    blend.far_64ths = (uint8_t)(along > 0 && length > FINE_STEP_SQUARED ? 64 * along / length : 0);
    return blend;
}

/* Bayer's 8 x 8 matrix. */
static unsigned threshold_64ths(unsigned x, unsigned y) {
    unsigned threshold = 0;
    for (unsigned bit = 0; bit < 3; bit++)
        threshold = threshold << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return threshold;
}

uint8_t palette_index(Palette *palette, uint32_t pixel, unsigned x, unsigned y) {
    pixel |= 0xFF000000U;
    Blend *blend = &palette->cache[pixel * 0x9E3779B1U >> (32 - PALETTE_CACHE_BITS)];
    if (blend->pixel != pixel)
        *blend = find_blend(palette, pixel);
    return blend->far_64ths > threshold_64ths(x, y) ? blend->far : blend->near;
}
