#include "panels/render/lettering.h"

#include <stddef.h>

#include "panels/names.h"

/* Glyphs are drawn on a grid of x from 0 to 4, and y from 0 at the top to 8. */
#define GRID_HEIGHT 8.0F
#define GRID_STRETCH 1.1F
#define GRID_WIDTH (4 * GRID_STRETCH)
#define GRID_ADVANCE 6.6F
#define PEN_RADIUS 0.55F

/* Pairs of x and y along a stroke, with a space where the pen lifts. */
static const char *const GLYPHS[128] = {['0'] = "103041473818070110",
                                        ['1'] = "022028 0848",
                                        ['2'] = "01103041430848",
                                        ['3'] = "01103041433424 344547381807",
                                        ['4'] = "38300646",
                                        ['5'] = "400003334447381807",
                                        ['6'] = "30200207183847443303",
                                        ['7'] = "004018",
                                        ['8'] = "14030110304143341405071838474534",
                                        ['9'] = "18284641301001041545",
                                        ['a'] = "082048 1636",
                                        ['b'] = "0434454738080030414334",
                                        ['c'] = "4130100107183847",
                                        ['d'] = "00082846422000",
                                        ['e'] = "40000848 0434",
                                        ['f'] = "400008 0434",
                                        ['g'] = "41301001071838474424",
                                        ['h'] = "0008 4048 0444",
                                        ['i'] = "1030 2028 1838",
                                        ['j'] = "4047381807",
                                        ['k'] = "0008 4005 1448",
                                        ['l'] = "000848",
                                        ['m'] = "0800254048",
                                        ['n'] = "08004840",
                                        ['o'] = "103041473818070110",
                                        ['p'] = "08003041433404",
                                        ['q'] = "103041473818070110 2548",
                                        ['r'] = "08003041433404 2448",
                                        ['s'] = "413010010314344547381807",
                                        ['t'] = "0040 2028",
                                        ['u'] = "000718384740",
                                        ['v'] = "002840",
                                        ['w'] = "0018233840",
                                        ['x'] = "0048 4008",
                                        ['y'] = "002440 2428",
                                        ['z'] = "00400848",
                                        ['-'] = "0545",
                                        ['+'] = "0444 2226",
                                        ['.'] = "2828",
                                        [':'] = "2323 2727",
                                        ['/'] = "4008",
                                        ['_'] = "0848"};

typedef struct {
    const char *strokes;
    Point corner;
    float step_mm;
} Letter;

static Point grid_point(const char *pair) {
    return (Point){(float)(pair[0] - '0') * GRID_STRETCH, (float)(pair[1] - '0')};
}

static Paint shade_letter(const void *subject, Point at, float pixel_mm) {
    const Letter *letter = subject;
    Point local = {(at.x - letter->corner.x) / letter->step_mm,
                   (at.y - letter->corner.y) / letter->step_mm};
    float nearest = INFINITY;
    for (const char *pair = letter->strokes; pair[2]; pair += pair[2] == ' ' ? 3 : 2)
        if (pair[2] != ' ')
            nearest = lesser(nearest, line_distance(local, grid_point(pair), grid_point(pair + 2)));
    float cover = coverage((nearest - PEN_RADIUS) * letter->step_mm, pixel_mm);
    float stroke_px = 2 * PEN_RADIUS * letter->step_mm / pixel_mm;
    return (Paint){.colour = {0.25F, 0.26F, 0.25F}, .cover = cover * saturate(stroke_px)};
}

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

float lettering_width_mm(const char *text, float height_mm) {
    float width = GRID_WIDTH - GRID_ADVANCE;
    for (; *text; text++)
        width += continues_character(*text) ? 0 : GRID_ADVANCE;
    return width * height_mm / GRID_HEIGHT;
}

void lettering_paint(Canvas *canvas, const char *text, Point centre, float height_mm) {
    Letter letter = {
        .corner = point_moved(centre, -lettering_width_mm(text, height_mm) / 2, -height_mm / 2),
        .step_mm = height_mm / GRID_HEIGHT};
    for (; *text; text++) {
        Box box = {letter.corner.x, letter.corner.y, letter.corner.x + GRID_WIDTH * letter.step_mm,
                   letter.corner.y + height_mm};
        letter.strokes = *text & 0x80 ? NULL : GLYPHS[ascii_lower(*text)];
        if (letter.strokes)
            canvas_paint(canvas, box_grown(box, letter.step_mm), shade_letter, &letter);
        if (!continues_character(*text))
            letter.corner.x += GRID_ADVANCE * letter.step_mm;
    }
}
