#include "gui/draw/sheet.h"

#include <inttypes.h>
#include <math.h>

#include "gui/chip/words.h"
#include "gui/draw/symbols.h"
#include "models/m5450/mirror.h"

enum { FIRST_TEXT_KIND = 2000, SMALLEST_TEXT_PX = 6 };
#define LETTER 1.66F /* the size of the type whose letters are a unit wide */
#define PIN_LETTER 1.15F
#define LOW_INK 0xFF4E596EU
#define HIGH_INK TEAL
#define BUS_INK 0xFF4A7AABU
#define ROSE_INK AMBER
#define FELL_INK VIOLET

typedef struct {
    Frame *frame;
    Painter *painter;
    const ChipSheet *sheet;
    const Netlist *netlist;
    const Levels *levels;
    const Mark *pointed;
    float unit; /* in points */
} Easel;

/* Of a net, or of a bus as a whole. */
typedef struct {
    bool high, fresh, pointed;
    uint64_t value;
} Shade;

static int pixels_of(const Easel *easel, float size) {
    return (int)(size * easel->unit * easel->painter->scale + 0.2F);
}

static bool is_legible(const Easel *easel, float size) {
    return pixels_of(easel, size) >= SMALLEST_TEXT_PX;
}

/* Type that grows with the sheet. It is left out where it could not be read. */
static void write_text(const Easel *easel, Rect rect, Pen pen, float size, const char *text) {
    Painter *painter = easel->painter;
    int pixels = pixels_of(easel, size);
    if (!is_legible(easel, size) || !text[0])
        return;
    char name[WORDS_SIZE];
    snprintf(name, sizeof name, "%x %s", pen.colour, text);
    Stamp *stamp = stamps_find(&painter->stamps,
                               FIRST_TEXT_KIND + (unsigned)pixels * TYPE_COUNT + pen.type, name);
    SDL_Color colour = {(Uint8)(pen.colour >> 16), (Uint8)(pen.colour >> 8), (Uint8)pen.colour,
                        255};
    if (!stamp->texture)
        stamp_make(
            stamp, painter->sdl,
            TTF_RenderUTF8_Blended(fonts_sized(&painter->fonts, pen.type, pixels), text, colour));
    SDL_Rect box = paint_pixels(painter, rect);
    paint_stamp(painter, stamp, NULL,
                (SDL_Rect){box.x + (box.w - stamp->width) * (int)pen.align / 2,
                           box.y + (box.h - stamp->height + 1) / 2, stamp->width, stamp->height},
                UNTINTED);
}

static void write_name(const Easel *easel, Rect rect, Colour colour, float size, const char *text) {
    write_text(easel, rect, (Pen){TYPE_SIZED_MONO, colour, CENTRE}, size, text);
}

static Shade shade_of(const Easel *easel, const Mark *mark) {
    const Mark *pointed = easel->pointed;
    const Net *nets = sheet_nets(easel->sheet, mark);
    Shade shade = {.pointed = pointed && (mark->net > NET_HIGH || mark->bundle.count) &&
                              pointed->net == mark->net &&
                              pointed->bundle.first == mark->bundle.first &&
                              pointed->bundle.count == mark->bundle.count};
    for (int i = SDL_max(mark->bundle.count, 1) - 1; i >= 0; i--) {
        shade.high |= easel->levels->high[nets[i]];
        shade.fresh |= easel->levels->fresh[nets[i]];
        shade.value = shade.value << 1 | easel->levels->high[nets[i]];
    }
    return shade;
}

static Colour ink_of(const Easel *easel, const Mark *mark, Shade shade) {
    bool is_bus = mark->bundle.count;
    Colour ink = !shade.high                                     ? LOW_INK
                 : easel->netlist->blocks[mark->block].is_mirror ? EMBER
                 : is_bus                                        ? SKY
                                                                 : HIGH_INK;
    if (is_bus && mark->kind < MARK_NAME)
        ink = BUS_INK;
    if (shade.fresh)
        ink = shade.high || is_bus ? ROSE_INK : FELL_INK;
    return shade.pointed ? tinted(ink, INK, 0.65F) : ink;
}

static Colour ground_of(Shade shade, Colour ink) {
    return shade.high || shade.fresh ? tinted(PANE, ink, 0.32F) : RAISED;
}

static Colour text_of(Shade shade, Colour ink) {
    return shade.high || shade.fresh || shade.pointed ? tinted(ink, INK, 0.25F) : INK_MUTED;
}

static void draw_wire(const Easel *easel, const Mark *mark, Rect rect, Colour ink) {
    float scale = easel->painter->scale;
    int thickness = (int)fmaxf(roundf((mark->bundle.count ? 0.5F : 0.2F) * easel->unit * scale), 1);
    SDL_Rect from = paint_pixels(easel->painter, (Rect){rect.x, rect.y, 0, 0});
    SDL_Rect to = paint_pixels(easel->painter, (Rect){rect_right(rect), rect_bottom(rect), 0, 0});
    int x = from.x - thickness / 2, y = from.y - thickness / 2;
    paint_fill(easel->painter,
               (Rect){(float)x / scale, (float)y / scale,
                      (float)(to.x - from.x + thickness) / scale,
                      (float)(to.y - from.y + thickness) / scale},
               ink);
}

static void draw_symbol(const Easel *easel, Rect rect, Figure figure) {
    figure.x = rect.x + rect.w / 2;
    figure.y = rect.y + rect.h / 2;
    figure.unit = easel->unit * (figure.unit > 0 ? figure.unit : 1);
    paint_symbol(easel->painter, figure);
}

static void draw_gate(const Easel *easel, const Mark *mark, Rect rect, Shade shade, Colour ink) {
    static const GateSymbol symbols[] = {[CELL_BUF] = SYMBOL_BUF,
                                         [CELL_NOT] = SYMBOL_NOT,
                                         [CELL_AND] = SYMBOL_AND,
                                         [CELL_OR] = SYMBOL_OR,
                                         [CELL_NOR] = SYMBOL_NOR,
                                         [CELL_XOR] = SYMBOL_XOR,
                                         [CELL_LATCH_HIGH] = SYMBOL_LATCH_HIGH,
                                         [CELL_LATCH_LOW] = SYMBOL_LATCH_LOW,
                                         [CELL_OPEN_DRAIN] = SYMBOL_OPEN_DRAIN};
    const Cell *cell = &easel->netlist->cells[mark->net];
    Net inputs[CELL_INPUTS];
    bool has_three = cell_inputs(cell, inputs) == CELL_INPUTS;
    Colour edge = ink == LOW_INK ? tinted(LOW_INK, INK, 0.18F) : ink;
    draw_symbol(easel, rect,
                (Figure){symbols[cell_acts_as(cell)], has_three, .fill = ground_of(shade, ink),
                         .edge = edge});
    if (!cell_is_latch(cell) || !is_legible(easel, PIN_LETTER))
        return;
    Colour letters = text_of(shade, ink);
    Rect middle = rect_centred(rect, rect.w, rect.h / 3), foot = rect_cell(rect, 0, 1, 2, 3);
    write_name(easel, rect_cell(middle, 0, 3, 0, 1), letters, PIN_LETTER, "D");
    write_name(easel, rect_cell(middle, 2, 3, 0, 1), letters, PIN_LETTER, "Q");
    write_name(easel, rect_cell(foot, 0, 2, 0, 1), letters, PIN_LETTER, "G");
    write_name(easel, rect_cell(foot, 1, 2, 0, 1), letters, PIN_LETTER, has_three ? "R" : "");
}

/* Of the LEDs on the output with this net, the one that takes most. NULL if there is none. */
static const Led *led_on(const Easel *easel, Net net) {
    const Panel *panel = &easel->frame->history->config.panel;
    const Led *found = NULL;
    unsigned output = 0;
    for (Net earlier = 0; earlier < net; earlier++)
        output += easel->netlist->cells[earlier].is_output;
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++)
        if (led->part == easel->frame->viewer->part && led->output == output &&
            (!found || led->vf_v < found->vf_v))
            found = led;
    return found;
}

/* What that output sinks now. */
static double output_ma(const Easel *easel, Net net) {
    const Led *led = easel->levels->high[net] ? led_on(easel, net) : NULL;
    return led ? config_current_ma(&easel->frame->history->config, led) : 0;
}

static const Circuit *circuit_of(const Easel *easel) {
    return &easel->frame->history->config.parts[easel->frame->viewer->part].circuit;
}

static double branch_ma(const Easel *easel, Net net) {
    return net == NET_HIGH ? circuit_of(easel)->brightness_ma : output_ma(easel, net);
}

/* The model gives a pin's voltage only while a current flows. */
static void draw_pin(const Easel *easel, const Mark *mark, Rect rect, Colour colour) {
    const Led *led = led_on(easel, mark->net);
    double current_ma = branch_ma(easel, mark->net);
    double pin_v = mark->net == NET_HIGH ? m5450_brightness_v(current_ma)
                                         : circuit_of(easel)->vled_v - (led ? led->vf_v : 0);
    Pen pen = {TYPE_SIZED_MONO, colour, LEFT};
    write_text(easel, rect, pen, LETTER, mark->text);
    rect.y += rect.h;
    write_text(easel, rect, pen, LETTER,
               current_ma > 0 ? label_of("%.2g V, %.3g mA", pin_v, current_ma).text : "0 mA");
}

static void draw_led(const Easel *easel, const Mark *mark, Rect rect, Shade shade, Colour ink) {
    const Led *led = led_on(easel, mark->net);
    if (led)
        draw_symbol(easel, rect,
                    (Figure){SYMBOL_LED, .fill = shade.high ? ink : RAISED, .edge = ink});
    rect.x += 2 * easel->unit;
    write_text(easel, rect, (Pen){TYPE_SIZED_MONO, text_of(shade, ink), LEFT}, LETTER,
               led ? label_of("LED, Vf %g V", led->vf_v).text : "no LED");
}

/* An output whose commons are off draws nothing, so the sum is only a bound. */
static void draw_currents(const Easel *easel, Rect rect) {
    const Circuit *circuit = circuit_of(easel);
    char words[WORDS_SIZE];
    double sum_ma = 0;
    for (Net net = 0; net < easel->netlist->count; net++)
        if (easel->netlist->cells[net].is_output)
            sum_ma += output_ma(easel, net);
    snprintf(words, sizeof words,
             "%.3g mA into BRIGHTNESS and a gain of %.3g ask %.3g mA of each output. VLED is %g V: "
             "up to "
             "%.4g mA in all",
             circuit->brightness_ma, circuit->gain,
             m5450_set_ma(circuit->gain, circuit->brightness_ma), circuit->vled_v, sum_ma);
    write_text(easel, rect, (Pen){TYPE_SIZED_MONO, INK_SOFT, LEFT}, LETTER, words);
}

static void draw_block(const Easel *easel, const Mark *mark, Rect rect) {
    const ChipView *view = &easel->frame->viewer->chip;
    const char *title = easel->netlist->blocks[mark->block].title;
    bool is_box = mark->kind == MARK_BOX, is_distant = chip_view_is_distant(view);
    bool pointed = mark == easel->pointed && (is_box || is_distant) && title;
    Rect area = rect_inset(view->area, -20, -20), seen = rect;
    seen.x = fmaxf(rect.x, area.x);
    seen.y = fmaxf(rect.y, area.y);
    seen.w = fminf(rect_right(rect), rect_right(area)) - seen.x;
    seen.h = fminf(rect_bottom(rect), rect_bottom(area)) - seen.y;
    paint_card(easel->painter, seen, fminf(easel->unit, 8), is_box ? PANE : WELL,
               pointed  ? SKY
               : is_box ? LOW_INK
                        : HOVERED);
    if (title && !is_distant)
        write_text(
            easel,
            rect_inset(cut_top(&rect, 4 * easel->unit), (is_box ? 1.1F : 2) * easel->unit, 0),
            (Pen){TYPE_SIZED, pointed ? SKY : INK, LEFT},
            is_box ? 2.15F : fminf(fmaxf(2.3F, 11 / easel->unit), 3.2F), title);
}

/* From afar, a block's title lies over its gates. */
static void draw_distant_title(const Easel *easel, const Mark *frame, Rect rect) {
    const char *title = easel->netlist->blocks[frame->block].title;
    Rect label = rect_centred(rect, text_width(easel->painter, TYPE_CAPTION, title) + 12, 18);
    if (label.w > rect.w)
        return;
    paint_round(easel->painter, label, 5, RAISED);
    text_draw(easel->painter, label,
              (Pen){TYPE_CAPTION, frame == easel->pointed ? SKY : INK, CENTRE}, title);
}

static void draw_caption_of(const Easel *easel, const Mark *mark, Rect rect) {
    write_text(easel, rect, (Pen){TYPE_SIZED, INK_MUTED, LEFT}, 2, mark->caption);
    draw_wire(easel, mark, cut_bottom(&rect, 0), HAIRLINE);
}

/* What a name, a lamp or a number says. */
static Label words_of(const Easel *easel, const Mark *mark, Shade shade) {
    if (!mark->bundle.count)
        return label_of("%s", mark->text);
    if (mark->net && !easel->levels->high[mark->net])
        return (Label){"--"};
    return label_of("%s%s%0*" PRIX64, mark->is_terse ? "" : mark->text, mark->is_terse ? "" : " ",
                    (mark->bundle.count + 3) / 4, shade.value);
}

static void draw_value(const Easel *easel, const Mark *mark, Rect rect, Shade shade, Colour ink) {
    if (mark->kind != MARK_NAME)
        paint_round(easel->painter, rect, 0.45F * easel->unit, ground_of(shade, ink));
    if (is_legible(easel, LETTER))
        write_name(easel, rect, text_of(shade, ink), LETTER, words_of(easel, mark, shade).text);
}

static void draw_mark(const Easel *easel, const Mark *mark, Rect rect) {
    Shade shade = shade_of(easel, mark);
    if (mark->kind >= MARK_MIRROR_RAIL && mark->kind <= MARK_SINK && shade.high)
        shade.high = branch_ma(easel, mark->net) > 0; /* it glows only if current flows */
    Colour ink = ink_of(easel, mark, shade);
    float weight = mark->bundle.count ? 1.4F : 1;
    switch (mark->kind) {
    case MARK_FRAME:
    case MARK_BOX: draw_block(easel, mark, rect); break;
    case MARK_WIRE: draw_wire(easel, mark, rect, ink); break;
    case MARK_DOT:
        draw_symbol(easel, rect, (Figure){SYMBOL_DOT, .unit = weight * weight * 1.1F, .fill = ink});
        break;
    case MARK_ARROW:
        draw_symbol(
            easel, rect,
            (Figure){(GateSymbol)(SYMBOL_ARROW + mark->heading), .unit = weight, .fill = ink});
        break;
    case MARK_GATE: draw_gate(easel, mark, rect, shade, ink); break;
    case MARK_MIRROR_RAIL: draw_wire(easel, mark, rect, ink); break;
    case MARK_TRANSISTOR:
        draw_symbol(easel, rect, (Figure){SYMBOL_TRANSISTOR, .fill = ink, .edge = ink});
        break;
    case MARK_LED: draw_led(easel, mark, rect, shade, ink); break;
    case MARK_PIN: draw_pin(easel, mark, rect, text_of(shade, ink)); break;
    case MARK_SINK:
        write_name(easel, rect, text_of(shade, ink), LETTER,
                   label_of("%s %.3g mA", mark->text, output_ma(easel, mark->net)).text);
        break;
    case MARK_SUPPLY:
        write_name(easel, rect, INK_SOFT, LETTER,
                   label_of("VLED %g V", circuit_of(easel)->vled_v).text);
        break;
    case MARK_CAPTION: draw_caption_of(easel, mark, rect); break;
    case MARK_CURRENTS: draw_currents(easel, rect); break;
    default: draw_value(easel, mark, rect, shade, ink); break;
    }
}

void draw_sheet(Frame *frame, const Levels *levels, const Mark *pointed) {
    const ChipView *view = &frame->viewer->chip;
    const ChipSheet *sheet = chip_view_sheet(view);
    Easel easel = {frame,  frame->painter, sheet,          &view->drawings->netlist,
                   levels, pointed,        view->lens.zoom};
    Rect seen = rect_inset(view->area, -fminf(4 * easel.unit, 19), -fminf(4 * easel.unit, 19));
    bool is_distant = chip_view_is_distant(view);
    paint_clip(frame->painter, &view->area);
    for (const Mark *mark = sheet->marks; mark < sheet->marks + sheet->count; mark++) {
        Rect rect = lens_rect(view->lens, mark->rect);
        if (is_distant && (mark->kind == MARK_DOT || mark->kind == MARK_NAME))
            continue;
        if (rect.x < rect_right(seen) && rect_right(rect) > seen.x && rect.y < rect_bottom(seen) &&
            rect_bottom(rect) > seen.y)
            draw_mark(&easel, mark, rect);
    }
    for (const Mark *mark = sheet->marks;
         is_distant && mark < sheet->marks + sheet->count && mark->kind == MARK_FRAME; mark++)
        draw_distant_title(&easel, mark, lens_rect(view->lens, mark->rect));
    paint_clip(frame->painter, NULL);
}
