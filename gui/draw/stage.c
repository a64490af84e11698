#include "gui/draw/stage.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "panels/keys.h"
#include "panels/render/renderer.h"
#include "sim/board/key_states.h"

void stage_release(Stage *stage) {
    renderer_free(stage->renderer);
    if (stage->texture)
        SDL_DestroyTexture(stage->texture);
    free(stage->pixels);
    *stage = (Stage){0};
}

/* Beside the gates there is room only for the digits. */
static bool is_flat(const Viewer *viewer) {
    return viewer->flat || viewer->chip.drawings;
}

static void rebuild(Stage *stage, const Frame *frame, SDL_Rect place) {
    stage_release(stage);
    stage->flat = is_flat(frame->viewer);
    stage->renderer = renderer_new(&frame->history->config.panel,
                                   stage->flat ? FRAMING_FLAT : FRAMING_CLOSE, place.w, place.h);
    stage->texture = SDL_CreateTexture(frame->painter->sdl, SDL_PIXELFORMAT_RGB888,
                                       SDL_TEXTUREACCESS_STREAMING, place.w, place.h);
    stage->pixels = malloc((size_t)place.w * (size_t)place.h * sizeof *stage->pixels);
    stage->width = place.w;
    stage->height = place.h;
    stage->panel_revision = frame->viewer->panel_revision;
    stage->light.current_ma[0] = -1; /* unlike any light */
}

static void develop(Stage *stage, const Frame *frame) {
    const PanelLight *light = &frame->moment.light;
    KeyStates keys = key_states_at(&frame->moment.cursor, frame->viewer->timeline.now_ps);
    if (!light_differs(light, &stage->light) && memcmp(&keys, &stage->keys, sizeof keys) == 0)
        return;
    stage->light = *light;
    stage->keys = keys;
    renderer_press(stage->renderer, &keys);
    renderer_draw(stage->renderer, light->current_ma, stage->pixels);
    SDL_UpdateTexture(stage->texture, NULL, stage->pixels,
                      stage->width * (int)sizeof *stage->pixels);
}

static bool is_current(const Stage *stage, const Viewer *viewer) {
    return stage->panel_revision == viewer->panel_revision && stage->flat == is_flat(viewer);
}

static bool pointed_pixel(const Stage *stage, const Painter *painter, const Viewer *viewer,
                          SDL_Point *pixel) {
    const Pointer *pointer = &viewer->pointer;
    SDL_Rect place = paint_pixels(painter, viewer->panes.stage);
    *pixel = (SDL_Point){(int)(pointer->x * painter->scale) - place.x,
                         (int)(pointer->y * painter->scale) - place.y};
    return stage->renderer && is_current(stage, viewer) && !viewer->chip.drawings &&
           rect_has(viewer->panes.stage, pointer->x, pointer->y);
}

int stage_pointed_led(const Stage *stage, const Painter *painter, const Viewer *viewer) {
    SDL_Point at;
    return pointed_pixel(stage, painter, viewer, &at) ? renderer_led_at(stage->renderer, at.x, at.y)
                                                      : -1;
}

bool stage_pointed_key(const Stage *stage, const Painter *painter, const Viewer *viewer,
                       KeyPlace *key) {
    SDL_Point at;
    return pointed_pixel(stage, painter, viewer, &at) &&
           renderer_key_at(stage->renderer, at.x, at.y, key);
}

static void name_pointed_key(Frame *frame, const Stage *stage) {
    KeyPlace key;
    char name[PANEL_NAME_SIZE];
    if (!stage_pointed_key(stage, frame->painter, frame->viewer, &key) ||
        !is_pointed_at(frame, frame->panes->stage))
        return;
    panel_key_name(&frame->history->config.panel, key, name);
    set_tip(frame, name,
            bit_of(stage->keys.read[key.part], key.bit)   ? "reported by the chip"
            : bit_of(stage->keys.held[key.part], key.bit) ? "held down"
                                                          : "click to press");
}

static void name_pointed_led(Frame *frame, const Stage *stage) {
    int index = stage_pointed_led(stage, frame->painter, frame->viewer);
    if (index < 0 || !is_pointed_at(frame, frame->panes->stage))
        return;
    const Led *led = &frame->history->config.panel.leds[index];
    char words[WORDS_SIZE];
    frame->pointed_led = led->part == frame->viewer->part ? led : NULL;
    moment_led_words(&frame->moment, led, words);
    if (led->pin)
        append(words, sizeof words, ", %spin %u", led->spare ? "spare on " : "", led->pin);
    set_tip(frame, led->name, words);
}

static void draw_lighting(Frame *frame) {
    Rect line = rect_inset(frame->panes->buttons[ACTION_LIGHTING], 8, 0);
    bool automatic = frame->viewer->lighting == LIGHTING_AUTO;
    int64_t exposure_ps = frame->moment.exposure_ps;
    Label words = exposure_ps == STEADY_LIGHT
                      ? (Label){"Steady light"}
                      : label_of("Exposure %s", time_label(exposure_ps).text);
    Rect ground = frame->panes->buttons[ACTION_LIGHTING];
    ground.w = text_width(frame->painter, TYPE_BODY, words.text) + 16;
    paint_round(frame->painter, ground, 6, faded(BACKDROP, 0.85F));
    Colour colour = draw_button(frame, ACTION_LIGHTING, !automatic);
    Pen pen = {TYPE_BODY, colour == INK_SOFT ? INK_MUTED : colour, LEFT};
    text_draw(frame->painter, line, pen, words.text);
}

static void draw_flat_button(Frame *frame) {
    Rect button = frame->panes->buttons[ACTION_FLAT];
    paint_round(frame->painter, button, 6, faded(BACKDROP, 0.85F));
    Colour colour = draw_button(frame, ACTION_FLAT, frame->viewer->flat);
    text_draw(frame->painter, button,
              (Pen){TYPE_BODY, colour == INK_SOFT ? INK_MUTED : colour, CENTRE}, "Flat");
}

void draw_stage(Frame *frame, Stage *stage) {
    const ChipView *chip = &frame->viewer->chip;
    Rect rect = chip->drawings ? chip->digits : frame->panes->stage;
    SDL_Rect place = paint_pixels(frame->painter, rect);
    if (stage->width != place.w || stage->height != place.h || !is_current(stage, frame->viewer))
        rebuild(stage, frame, place);
    if (stage->renderer && stage->texture && stage->pixels) {
        develop(stage, frame);
        SDL_RenderCopy(frame->painter->sdl, stage->texture, NULL, &place);
        name_pointed_led(frame, stage);
        name_pointed_key(frame, stage);
    } else {
        paint_fill(frame->painter, rect, BACKDROP);
        text_draw(frame->painter, rect, (Pen){TYPE_BODY, CORAL, CENTRE},
                  "There is no memory for a picture of this size");
    }
    if (chip->drawings)
        return;
    draw_lighting(frame);
    draw_flat_button(frame);
}
