/* The panel drawn with a terminal's line characters. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "panels/colour.h"
#include "panels/text.h"

enum { COLUMNS = 80, FRAME_COLUMNS = 4, DIGIT_ROWS = 7, LAMPS_PER_ROW = 8 };
/* Inks are the terminal's 256 colours. */
enum { INK_PLAIN = -1, INK_UNLIT = 237, INK_FRAME = 242 };

typedef struct {
    const Panel *panel;
    OutputSet lit;
    bool colour;
    char *text;
    size_t used;
    int ink;
} Pen;

/* Each letter is a cell of that segment; '.' is the point, '1' and '2' the colon's dots, and '+' a
 * joint between strokes. */
static const char *const TEMPLATES[SHAPE_COUNT][DIGIT_ROWS] = {
    [SHAPE_SEVEN] = {"+AAAA+   ", "F    B   ", "F    B 1 ", "+GGGG+   ", "E    C 2 ", "E    C   ",
                     "+DDDD+.  "},
    [SHAPE_FOURTEEN] = {"+AAA+AAA+   ", "F K M N B   ", "F  KMN  B 1 ", "+GGG+HHH+   ",
                        "E  TSR  C 2 ", "E T S R C   ", "+DDD+DDD+.  "},
    [SHAPE_HALF] = {"      +   ", "      B   ", "  H   B 1 ", "GG+GG +   ", "  J   C 2 ",
                    "      C   ", "      +.  "}};

static void put(Pen *pen, const char *format, ...) PRINTF_LIKE(2);
static void put(Pen *pen, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int size = vsnprintf(pen->text + pen->used, PANEL_ART_SIZE - pen->used, format, args);
    va_end(args);
    pen->used = min_size(pen->used + (size_t)size, PANEL_ART_SIZE - 1);
}

static void dip(Pen *pen, int ink) {
    if (!pen->colour || ink == pen->ink)
        return;
    if (ink == INK_PLAIN)
        put(pen, "\033[0m");
    else
        put(pen, "\033[38;5;%dm", ink);
    pen->ink = ink;
}

/* The levels of the terminal's colour cube are 0, then 95 to 255 in steps of 40. */
static int cube_level(float linear) {
    float value = 255 * srgb_encode(linear);
    return value < 64 ? 0 : (int)fmaxf(1, roundf((value - 55) / 40));
}

static void put_led(Pen *pen, const Led *led, const char *lit_mark, const char *unlit_mark) {
    bool lit = output_set_has(pen->lit, led->output);
    Rgb hue = colour_of_wavelength(led->peak_nm);
    int ink = 16 + 36 * cube_level(hue.r) + 6 * cube_level(hue.g) + cube_level(hue.b);
    dip(pen, lit ? ink : INK_UNLIT);
    put(pen, "%s", lit ? lit_mark : unlit_mark);
}

static void end_line(Pen *pen) {
    dip(pen, INK_PLAIN);
    while (pen->used > 0 && pen->text[pen->used - 1] == ' ')
        pen->used--;
    put(pen, "\n");
}

static bool cell_is(char cell, Segment segment) {
    switch (segment) {
    case SEGMENT_DP: return cell == '.';
    case SEGMENT_COLON: return cell == '1' || cell == '2';
    case SEGMENT_COLON1: return cell == '1';
    case SEGMENT_COLON2: return cell == '2';
    default: return cell == segment_name(segment)[0];
    }
}

static const char *cell_mark(Shape shape, char cell) {
    if (strchr(".12", cell))
        return "●";
    if (strchr("KRNT", cell))
        return strchr("KR", cell) ? "╲" : "╱";
    return strchr(shape == SHAPE_HALF ? "G" : "ADGH", cell) ? "━" : "┃";
}

/* NULL if the cell is blank, outside the template, or of a segment that is not wired. */
static const Led *led_in_cell(const Pen *pen, const Digit *digit, int row, int column) {
    if (row < 0 || row >= DIGIT_ROWS || column < 0)
        return NULL;
    for (size_t i = digit->first_led; i < digit->first_led + digit->led_count; i++)
        if (cell_is(TEMPLATES[digit->shape][row][column], pen->panel->leds[i].segment))
            return &pen->panel->leds[i];
    return NULL;
}

static void put_stroke(Pen *pen, const Led *led, const char *mark) {
    if (led)
        put_led(pen, led, mark, pen->colour ? mark : " ");
    else
        put(pen, " ");
}

/* Joins the lit strokes that meet here, or else the unlit ones, so that a figure is one line. */
static void put_joint(Pen *pen, const Digit *digit, int row, int column) {
    static const char *const marks[] = {" ", "╹", "╻", "┃", "╸", "┛", "┓", "┫",
                                        "╺", "┗", "┏", "┣", "━", "┻", "┳", "╋"};
    static const int steps[][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    /* Unlit, then lit. */
    unsigned arms[2] = {0};
    const Led *leds[2] = {NULL};
    for (unsigned i = 0; i < 4; i++) {
        const Led *led = led_in_cell(pen, digit, row + steps[i][0], column + steps[i][1]);
        if (!led || led->segment >= SEGMENT_DP)
            continue;
        bool lit = output_set_has(pen->lit, led->output);
        arms[lit] |= 1U << i;
        leds[lit] = led;
    }
    bool lit = leds[1] != NULL;
    put_stroke(pen, leds[lit], marks[arms[lit]]);
}

static void put_cell(Pen *pen, const Digit *digit, int row, int column) {
    char cell = TEMPLATES[digit->shape][row][column];
    if (cell == '+')
        put_joint(pen, digit, row, column);
    else
        put_stroke(pen, led_in_cell(pen, digit, row, column), cell_mark(digit->shape, cell));
}

static size_t digit_columns(const Digit *digit) {
    return strlen(TEMPLATES[digit->shape][0]) - (digit->segments & COLON_SEGMENTS ? 0 : 1);
}

static void put_rule(Pen *pen, const char *left, size_t columns, const char *right) {
    dip(pen, INK_FRAME);
    put(pen, "%s", left);
    for (size_t i = 0; i < columns + FRAME_COLUMNS - 2; i++)
        put(pen, "─");
    put(pen, "%s", right);
    end_line(pen);
}

static void put_digits(Pen *pen, const Digit *digits, size_t count, size_t columns) {
    put_rule(pen, "╭", columns, "╮");
    for (int row = 0; row < DIGIT_ROWS; row++) {
        dip(pen, INK_FRAME);
        put(pen, "│  ");
        for (const Digit *digit = digits; digit < digits + count; digit++)
            for (int column = 0; column < (int)digit_columns(digit); column++)
                put_cell(pen, digit, row, column);
        dip(pen, INK_FRAME);
        put(pen, "│");
        end_line(pen);
    }
    put_rule(pen, "╰", columns, "╯");
}

/* A new frame starts where the terminal is full. */
static void put_all_digits(Pen *pen) {
    const Digit *digits = pen->panel->digits;
    for (size_t first = 0, end = 0; first < pen->panel->digit_count; first = end) {
        size_t columns = 0;
        while (end < pen->panel->digit_count &&
               columns + digit_columns(&digits[end]) + FRAME_COLUMNS <= COLUMNS)
            columns += digit_columns(&digits[end++]);
        put_digits(pen, digits + first, end - first, columns);
    }
}

static void put_lamps(Pen *pen, const Led *lamps, size_t count) {
    size_t longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = strlen(lamps[i].name) > longest ? strlen(lamps[i].name) : longest;
    size_t per_row = 1;
    while (per_row < LAMPS_PER_ROW && (per_row + 1) * (longest + 4) <= COLUMNS)
        per_row++;
    /* Ten lamps look better as five and five. A bare M5450 keeps a byte to a row. */
    size_t rows = (count + per_row - 1) / per_row;
    while (!pen->panel->bare && per_row > 1 && (per_row - 1) * rows >= count)
        per_row--;
    for (size_t i = 0; i < count; i++) {
        put(pen, i % per_row ? "  " : " ");
        put_led(pen, &lamps[i], "●", pen->colour ? "●" : "○");
        dip(pen, output_set_has(pen->lit, lamps[i].output) ? INK_PLAIN : INK_FRAME);
        put(pen, " %-*s", (int)longest, lamps[i].name);
        if ((i + 1) % per_row == 0 || i + 1 == count)
            end_line(pen);
    }
}

/* A bare matrix has its LEDs in the order of their outputs, and its first grid has them all. */
static void put_matrix(Pen *pen) {
    const Led *leds = pen->panel->leds, *end = leds + pen->panel->led_count;
    put(pen, "    ");
    for (const Led *led = leds; led < end && led->output < GRID_BITS; led++)
        put(pen, " SG%-2u", pen->panel->chip->matrix.segment_of_bit[led->output]);
    end_line(pen);
    for (const Led *led = leds; led < end;) {
        unsigned grid = led->output / GRID_BITS;
        put(pen, " GR%u", grid + 1);
        for (; led < end && led->output / GRID_BITS == grid; led++) {
            put(pen, led->output % GRID_BITS ? "    " : "  ");
            put_led(pen, led, "●", pen->colour ? "●" : "·");
        }
        end_line(pen);
    }
}

void panel_art(const Panel *panel, OutputSet lit, bool colour, char art[PANEL_ART_SIZE]) {
    Pen pen = {.panel = panel, .lit = lit, .colour = colour, .text = art, .ink = INK_PLAIN};
    art[0] = '\0';
    if (panel->bare && panel->chip->family == FAMILY_PT6961) {
        put_matrix(&pen);
        return;
    }
    put_all_digits(&pen);
    size_t first_lamp = 0;
    while (first_lamp < panel->led_count && panel->leds[first_lamp].segment != SEGMENT_LAMP)
        first_lamp++;
    put_lamps(&pen, panel->leds + first_lamp, panel->led_count - first_lamp);
}
