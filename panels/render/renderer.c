/* A camera pointed at the panel. The unlit scene is painted once; each frame adds the LEDs' light
 * and its bloom to that, and develops the sum into sRGB. */
#include "panels/render/renderer.h"

#include <stdlib.h>
#include <string.h>

#include "panels/render/bloom.h"
#include "panels/render/board.h"
#include "panels/render/body.h"
#include "panels/render/dust.h"
#include "panels/render/fittings.h"
#include "panels/render/keypad.h"
#include "panels/render/lamps.h"
#include "panels/render/lettering.h"
#include "panels/render/pads.h"
#include "panels/render/segments.h"
#include "panels/render/tracks.h"

/* The top bits of a float are nearly its logarithm, so they index a table of tones at no cost:
 * 256 steps an octave, for 32 octaves up from TONE_FLOOR. */
enum { TONE_SHIFT = 15, TONE_STEPS = 8192, TONE_FLOOR_BITS = (127 - 9) << 23 };
#define TONE_FLOOR 0x1p-9F

/* How far past the sensor's white a segment is at level 1, the look that exposure aims for. */
#define SEGMENT_LIGHT 9.0F
#define TYPICAL_MCD 2.0
/* How much the glow lights up what it falls on, besides veiling it. */
#define SPILL 22.0F

/* The window's blue and pink: for what is on in the model, and for what the capture reports. */
static const Light MODEL_MARK = {0.16F, 0.62F, 2.2F}, CAPTURE_MARK = {1.9F, 0.32F, 0.85F};

typedef struct {
    size_t owner; /* of the texels that it shines through */
    float full_ma, steepness, full_level;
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
    Shine shine;
    Light *glow; /* of one row */
    uint8_t tones[TONE_STEPS];
};

static Arrangement arrange(const Panel *panel, Framing framing) {
    Layout first = layout_module(panel, 0, lamps_box(panel), framing == FRAMING_FLAT);
    Arrangement all = layout_arrange(panel, &first);
    if (framing == FRAMING_CLOSE && all.count == 1)
        all.picture = first.close_up;
    return all;
}

static Camera aim(Framing framing, Box picture, float focus_z, int width, int height) {
    return (framing == FRAMING_FLAT ? camera_aim_flat : camera_aim)(picture, focus_z, width,
                                                                    height);
}

double renderer_aspect(const Panel *panel, Framing framing) {
    Box picture = arrange(panel, framing).picture;
    Camera camera = aim(framing, picture, 0, 1, 1);
    Box seen = camera_project(&camera, picture, 0);
    return box_width(seen) / box_height(seen);
}

/* The mean current of an LED at the usual full brightness. */
static double full_ma(const PanelPart *part) {
    return design_of(part->chip)->full_ma(part->chip, part->mode, &part->circuit);
}

/* Ratings differ twentyfold. Like a camera, this makes up for most of that but not all: a weak
 * module is still the dimmer one. It never follows the current, which would hide dimming. */
static double exposure_ma_per_mcd(const Panel *panel) {
    double mcd_per_ma = 0, mean_ma = 0;
    for (size_t i = 0; i < panel->part_count; i++)
        mean_ma += full_ma(&panel->parts[i]) / (double)panel->part_count;
    for (size_t i = 0; i < panel->led_count; i++)
        mcd_per_ma += panel->leds[i].mcd_per_ma / (double)panel->led_count;
    double rating = mcd_per_ma * mean_ma / TYPICAL_MCD;
    return fmin(fmax(pow(rating, 0.15), 0.6), 1.1) / mcd_per_ma;
}

static void set_emitters(Renderer *renderer, const Panel *panel) {
    double exposure = exposure_ma_per_mcd(panel);
    renderer->emitter_count = panel->led_count;
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        const PanelPart *part = &panel->parts[led->part];
        /* A scanning chip's five brightest steps are 8 to 10% apart. This makes that about 50%. */
        float steepness = part->chip->matrix.grids > 0 ? 4.6F : 1.6F;
        Rgb hue = panel_led_colour(panel, led);
        /* Green looks brighter than red of the same strength, and needs less. */
        Light light = rgb_light(hue) * (SEGMENT_LIGHT / (1 + 1.5F * hue.g));
        /* An overloaded sensor spills into its other channels: red goes orange, then white. */
        Light core = {1.2F * hue.g, 0.46F * hue.r + 2.4F * sqrtf(hue.r * hue.g) + hue.b,
                      0.15F * hue.r + 0.62F * sqrtf(hue.g)};
        renderer->emitters[i] = (Emitter){i + 1 - led->lens_back,
                                          (float)full_ma(part),
                                          steepness,
                                          (float)(led->mcd_per_ma * exposure),
                                          light,
                                          core};
    }
}

static void set_tones(uint8_t tones[TONE_STEPS]) {
    for (int32_t i = 0; i < TONE_STEPS; i++) {
        int32_t bits = TONE_FLOOR_BITS + (i << TONE_SHIFT) + (1 << (TONE_SHIFT - 1));
        float light;
        memcpy(&light, &bits, sizeof light);
        tones[i] = (uint8_t)lroundf(255 * srgb_encode(1 - expf(TONE_FLOOR - light)));
    }
}

static void paint_board(Canvas *canvas, const Layout *layout, const Panel *panel) {
    Sheet board = canvas_sheet(canvas, 0);
    board_paint(canvas, layout);
    tracks_paint(canvas, layout);
    lettering_paint(board, layout->name, box_centre(layout->title), box_height(layout->title));
    dust_paint(board, layout->board);
    fittings_paint(canvas, layout, panel);
    pads_label(canvas, layout, panel);
}

static void paint_module(Canvas *canvas, const Layout *layout, const Panel *panel) {
    if (!layout->flat)
        paint_board(canvas, layout, panel);
    if (panel->digit_count > 0) {
        body_paint(canvas, layout, &panel->look);
        segments_paint(canvas, layout, panel);
        if (!layout->flat)
            dust_paint(canvas_sheet(canvas, FACE_Z), layout->face);
    }
    lamps_paint(canvas, layout, panel);
    if (!layout->flat)
        keypad_paint(canvas, layout, panel);
}

static bool paint_scene(Canvas *canvas, const Panel *panel, Framing framing, int width,
                        int height) {
    Arrangement all = arrange(panel, framing);
    Box lamps_mm = lamps_box(panel);
    Camera camera = aim(framing, all.picture, panel->digit_count > 0 ? FACE_Z : 0, width, height);
    if (!canvas_init(canvas, camera, width, height))
        return false;
    for (unsigned module = 0; module < all.count; module++) {
        /* Each is painted in its own coordinates, with the camera moved the other way. */
        Point offset = arrangement_offset(&all, module);
        canvas->camera.eye = vector_step(camera.eye, (Vector){offset.x, offset.y, 0}, -1);
        Layout layout = layout_module(panel, module, lamps_mm, framing == FRAMING_FLAT);
        paint_module(canvas, &layout, panel);
    }
    canvas->camera = camera;
    canvas_fade(canvas);
    return true;
}

Renderer *renderer_new(const Panel *panel, Framing framing, int width, int height) {
    Renderer *renderer = width > 0 && height > 0 ? calloc(1, sizeof *renderer) : NULL;
    if (!renderer)
        return NULL;
    renderer->glow = calloc((size_t)width, sizeof(Light));
    if (!renderer->glow || !paint_scene(&renderer->canvas, panel, framing, width, height) ||
        !bloom_init(&renderer->bloom, &renderer->canvas)) {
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
    free(renderer->canvas.owners);
    free(renderer->glow);
    free(renderer);
}

/* 1 at the usual full current, and steepest just below that. In slow motion a grid is nine times as
 * bright as its mean, so above 1 the curve flattens and the segments keep their shape and hue. */
static float contrast(const Emitter *emitter, float current_ma) {
    const float faintest = 1e-5F, brightest = 1000;
    float level = current_ma / emitter->full_ma;
    level = level > faintest ? lesser(level, brightest) : 0;
    if (level > 1)
        return 1 + 0.16F * log1pf(8 * (level - 1));
    return greater(0.26F * powf(level, 0.8F), powf(level, emitter->steepness));
}

static void develop_row(const Renderer *renderer, const Texel *texels, const uint16_t *owners,
                        uint32_t *pixels) {
    const Shine *shine = &renderer->shine;
    const uint8_t *tones = renderer->tones;
    const Light *bloom = renderer->glow;
    for (int x = 0, width = renderer->canvas.width; x < width; x++) {
        Light light = texel_light(&texels[x]);
        Light spilt = bloom[x] * (1 + SPILL * light);
        if (texels[x].glow) {
            unsigned owner = owners[x];
            float glow = texel_glow(&texels[x]);
            light = light * (1 - shine->veils[owner] * lesser(4 * glow, 1)) +
                    (shine->lights[owner] + shine->cores[owner] * (glow * glow)) * glow;
        }
        Integers index = ((Integers)(light + spilt + TONE_FLOOR) - TONE_FLOOR_BITS) >> TONE_SHIFT &
                         (TONE_STEPS - 1);
        pixels[x] = 0xFF000000U | (uint32_t)tones[(uint32_t)index[0]] << 16 |
                    (uint32_t)tones[(uint32_t)index[1]] << 8 | tones[(uint32_t)index[2]];
    }
}

/* A core with no light of its own changes the colour, and casts no glow. */
static void mark(Shine *shine, size_t owner, Light colour, float share) {
    shine->cores[owner] = colour * share;
    shine->veils[owner] = share;
}

void renderer_press(Renderer *renderer, const KeyStates *keys) {
    for (unsigned part = 0; part < MAX_PARTS; part++) {
        for (unsigned bit = 0; bit < OWNERS_A_KEYPAD; bit++) {
            bool read = bit_of(keys->read[part], bit), down = read || bit_of(keys->held[part], bit);
            mark(&renderer->shine, FIRST_KEY_OWNER + part * OWNERS_A_KEYPAD + bit,
                 read ? CAPTURE_MARK : MODEL_MARK, down ? 1 : 0);
        }
    }
}

static void set_shine(Renderer *renderer, const float *current_ma) {
    Shine *shine = &renderer->shine;
    for (size_t i = 0; i < renderer->emitter_count; i++) {
        const Emitter *emitter = &renderer->emitters[i];
        float level = emitter->full_level * contrast(emitter, current_ma[i]);
        mark(shine, FIRST_PIN_OWNER + i, MODEL_MARK, level / (level + 0.015F));
        /* The first die of a lens clears its light, and the others add theirs. */
        shine->lights[i + 1] = shine->cores[i + 1] = (Light){0};
        shine->veils[i + 1] = 0;
        size_t owner = emitter->owner;
        shine->lights[owner] += emitter->hue * level;
        shine->cores[owner] += emitter->core_hue * (level * level);
        shine->veils[owner] = greater(shine->veils[owner], 0.85F * level / (level + 0.015F));
    }
}

void renderer_draw(Renderer *renderer, const float *current_ma, uint32_t *pixels) {
    set_shine(renderer, current_ma);
    bloom_spread(&renderer->bloom, renderer->shine.lights);
    const Canvas *canvas = &renderer->canvas;
    for (int y = 0; y < canvas->height; y++) {
        ptrdiff_t start = (ptrdiff_t)y * canvas->width;
        bloom_row(&renderer->bloom, y, canvas->width, renderer->glow);
        develop_row(renderer, canvas->texels + start, canvas->owners + start, pixels + start);
    }
}

static unsigned owner_at(const Canvas *canvas, int x, int y) {
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
        return 0;
    return canvas->owners[(ptrdiff_t)y * canvas->width + x];
}

int renderer_led_at(const Renderer *renderer, int x, int y) {
    unsigned owner = owner_at(&renderer->canvas, x, y);
    return owner > 0 && owner < FIRST_KEY_OWNER ? (int)((owner - 1) % PANEL_MAX_LEDS) : -1;
}

bool renderer_key_at(const Renderer *renderer, int x, int y, KeyPlace *key) {
    unsigned owner = owner_at(&renderer->canvas, x, y);
    if (owner < FIRST_KEY_OWNER)
        return false;
    owner -= FIRST_KEY_OWNER;
    *key = (KeyPlace){owner / OWNERS_A_KEYPAD, owner % OWNERS_A_KEYPAD};
    return true;
}
