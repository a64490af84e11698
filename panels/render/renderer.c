/* A camera pointed at the panel. The unlit scene is painted once; each frame adds the LEDs' light
 * and its bloom to that, and develops the sum into sRGB. */
#include "panels/render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "models/m5450/datasheet.h"
#include "models/pt6961/datasheet.h"
#include "panels/render/bloom.h"
#include "panels/render/board.h"
#include "panels/render/body.h"
#include "panels/render/lamps.h"
#include "panels/render/segments.h"

enum { TONE_STEPS = 8192, OWNERS = PANEL_MAX_LEDS + 1 };

/* How far past the sensor's white a segment is at level 1, the look that exposure aims for. */
#define SEGMENT_LIGHT 4.2F
#define TYPICAL_MCD 2.0

typedef int32_t ToneIndex __attribute__((vector_size(16)));

typedef struct {
    unsigned output;
    float level_per_ma;
    Light hue, core_hue;
} Emitter;

/* One frame's light, by Texel owner. */
typedef struct {
    Light lights[OWNERS], cores[OWNERS];
    float veils[OWNERS]; /* how much of the resin's own colour is hidden, to keep dim hues pure */
} Shine;

struct Renderer {
    Canvas canvas;
    Bloom bloom;
    size_t emitter_count;
    Emitter emitters[PANEL_MAX_LEDS];
    Light *glow; /* of one row */
    uint8_t tones[TONE_STEPS + 1];
};

double renderer_aspect(const Panel *panel) {
    Box picture = layout_panel(panel).picture;
    return (picture.right - picture.left) / (picture.bottom - picture.top);
}

/* Ratings differ twentyfold. Like a camera, this makes up for most of that but not all: a weak
 * module is still the dimmer one. It never follows the current, which would hide dimming. */
static double exposure_per_mcd(const Panel *panel) {
    double full_ma = m5450_output_ma(panel->circuit.gain, M5450_DEFAULT_BRIGHTNESS_MA);
    double mcd_per_ma = 0;
    if (panel->chip->family == FAMILY_PT6961)
        full_ma = PT6961_SEGMENT_MA * pt6961_pulse_width(PT6961_DIMMING_STEPS - 1) / 16 /
                  (panel->chip->matrix.modes[panel->mode].grids + 1);
    for (size_t i = 0; i < panel->led_count; i++)
        mcd_per_ma += panel->leds[i].mcd_per_ma / (double)panel->led_count;
    double full_mcd = mcd_per_ma * full_ma;
    return fmin(fmax(pow(full_mcd / TYPICAL_MCD, 0.2), 0.5), 1.1) / full_mcd;
}

static void set_emitters(Renderer *renderer, const Panel *panel) {
    double exposure = exposure_per_mcd(panel);
    renderer->emitter_count = panel->led_count;
    for (size_t i = 0; i < panel->led_count; i++) {
        Rgb hue = colour_of_wavelength(panel->leds[i].peak_nm);
        /* Green looks brighter than red of the same strength, and needs less. */
        Light light = (Light){hue.r, hue.g, hue.b} * (SEGMENT_LIGHT / (1 + 1.1F * hue.g));
        /* An overloaded sensor spills into its other channels: red goes orange, then white. */
        Light spill = {0.3F * hue.g, 0.11F * hue.r + 1.7F * sqrtf(hue.r * hue.g) + 0.3F * hue.b,
                       0.075F * hue.r + 0.16F * hue.g};
        renderer->emitters[i] = (Emitter){
            panel->leds[i].output, (float)(panel->leds[i].mcd_per_ma * exposure), light, spill};
    }
}

/* Indexed by light / (1 + light), which packs any brightness into one small table. */
static void set_tones(uint8_t tones[TONE_STEPS + 1]) {
    for (int i = 0; i < TONE_STEPS; i++) {
        float packed = ((float)i + 0.5F) / TONE_STEPS;
        tones[i] = (uint8_t)lroundf(255 * srgb_encode(1 - expf(-packed / (1 - packed))));
    }
    tones[TONE_STEPS] = 255;
}

static bool paint_scene(Canvas *canvas, const Panel *panel, const Layout *layout) {
    Box picture = layout->picture;
    float width = (float)canvas->width, height = (float)canvas->height;
    canvas->pixel_mm =
        greater((picture.right - picture.left) / width, (picture.bottom - picture.top) / height);
    canvas->view = box_around(box_centre(picture), width * canvas->pixel_mm / 2,
                              height * canvas->pixel_mm / 2);
    canvas->texels = calloc((size_t)canvas->width * (size_t)canvas->height, sizeof(Texel));
    if (!canvas->texels)
        return false;
    board_paint(canvas, layout, panel->name);
    if (panel->digit_count > 0)
        body_paint(canvas, layout, &panel->look);
    segments_paint(canvas, panel);
    lamps_paint(canvas, panel);
    return true;
}

Renderer *renderer_new(const Panel *panel, int width, int height) {
    Renderer *renderer = width > 0 && height > 0 ? calloc(1, sizeof *renderer) : NULL;
    if (!renderer)
        return NULL;
    Layout layout = layout_panel(panel);
    renderer->canvas = (Canvas){.width = width, .height = height};
    renderer->glow = calloc((size_t)width, sizeof(Light));
    if (!renderer->glow || !paint_scene(&renderer->canvas, panel, &layout) ||
        !bloom_init(&renderer->bloom, &renderer->canvas, layout.unit_mm)) {
        renderer_free(renderer);
        return NULL;
    }
    set_emitters(renderer, panel);
    set_tones(renderer->tones);
    return renderer;
}

void renderer_free(Renderer *renderer) {
    if (!renderer)
        return;
    bloom_free(&renderer->bloom);
    free(renderer->canvas.texels);
    free(renderer->glow);
    free(renderer);
}

/* In slow motion a grid is nine times as bright as its mean. Past the usual range the level is
 * compressed, so that the segments keep their shape and colour. */
static float emitter_level(const Emitter *emitter, float current_ma) {
    const float knee = 1.15F, slope = 0.35F, faintest = 1e-5F, brightest = 1000;
    float level = current_ma * emitter->level_per_ma;
    level = level > faintest ? lesser(level, brightest) : 0;
    return level <= knee ? level : knee + slope * log1pf((level - knee) / slope) / 2;
}

static Light texel_light(const Texel *texel) {
    /* One load for all three channels. The owner and glow land in the spare lane, harmlessly. */
    uint16_t __attribute__((vector_size(sizeof *texel))) channels;
    memcpy(&channels, texel, sizeof channels);
    return __builtin_convertvector(__builtin_convertvector(channels, ToneIndex), Light) *
           (1.0F / TEXEL_WHITE);
}

static void develop_row(const Renderer *renderer, const Texel *texels, const Shine *shine,
                        uint32_t *pixels) {
    const uint8_t *tones = renderer->tones;
    const Light *bloom = renderer->glow;
    for (int x = 0, width = renderer->canvas.width; x < width; x++) {
        Light light = texel_light(&texels[x]);
        unsigned owner = texels[x].owner;
        if (owner) {
            float glow = (float)texels[x].glow * (1.0F / TEXEL_FULL_GLOW), squared = glow * glow;
            light = light * (1 - shine->veils[owner] * glow) +
                    shine->lights[owner] * (0.4F * glow + 0.6F * squared) +
                    shine->cores[owner] * (squared * squared * glow);
        }
        light += bloom[x];
        ToneIndex index = __builtin_convertvector(light / (light + 1) * TONE_STEPS, ToneIndex);
        pixels[x] = 0xFF000000U | (uint32_t)tones[(uint32_t)index[0]] << 16 |
                    (uint32_t)tones[(uint32_t)index[1]] << 8 | tones[(uint32_t)index[2]];
    }
}

void renderer_draw(Renderer *renderer, const float current_ma[OUTPUT_SET_BITS], uint32_t *pixels) {
    Shine shine = {0};
    for (size_t i = 0; i < renderer->emitter_count; i++) {
        const Emitter *emitter = &renderer->emitters[i];
        float level = emitter_level(emitter, current_ma[emitter->output]);
        shine.lights[i + 1] = emitter->hue * level;
        /* Steep, so that the five brightest dimming steps, a sixteenth apart, still differ. */
        shine.cores[i + 1] = emitter->core_hue * (level * level * level);
        shine.veils[i + 1] = 0.9F * level / (level + 0.04F);
    }
    bloom_spread(&renderer->bloom, shine.lights);
    const Canvas *canvas = &renderer->canvas;
    for (int y = 0; y < canvas->height; y++) {
        ptrdiff_t start = (ptrdiff_t)y * canvas->width;
        bloom_row(&renderer->bloom, y, canvas->width, renderer->glow);
        develop_row(renderer, canvas->texels + start, &shine, pixels + start);
    }
}

int renderer_led_at(const Renderer *renderer, int x, int y) {
    const Canvas *canvas = &renderer->canvas;
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
        return -1;
    return canvas->texels[(ptrdiff_t)y * canvas->width + x].owner - 1;
}
