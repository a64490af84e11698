/* For the panel tofd-5465: a clock that fades in. The key KS1.K1 sets it an hour ahead, and
 * KS2.K1 dims it. */
#include "board.h"
#include "pt6961.h"
#include "segments.h"

enum { HOUR_KEY = 1 << 0, DIM_KEY = 1 << 3, COLON = POINT, BRIGHTEST = 7, DIM = 1 };
enum { TICKS_PER_SECOND = 8, TICKS_PER_MINUTE = 60 * TICKS_PER_SECOND, MINUTES_PER_DAY = 24 * 60 };

static unsigned minutes = 12 * 60 + 59, ticks = 58 * TICKS_PER_SECOND;
static uint8_t brightness, wanted_brightness = BRIGHTEST, held_keys;

static void show_time(void) {
    unsigned hour = minutes % MINUTES_PER_DAY / 60, minute = minutes % 60;
    uint8_t colon = ticks % TICKS_PER_SECOND < TICKS_PER_SECOND / 2 ? COLON : 0;
    const uint8_t grids[] = {digit_segments(hour / 10) | colon, digit_segments(hour) | colon,
                             digit_segments(minute / 10), digit_segments(minute)};
    pt6961_show(grids, sizeof grids);
}

static void fade(void) {
    if (brightness == wanted_brightness)
        return;
    brightness = (uint8_t)(brightness < wanted_brightness ? brightness + 1 : brightness - 1);
    pt6961_command(PT6961_ON | brightness);
}

void setup(void) {
    static const uint8_t dark[7] = {0};
    delay_us(200000); /* the chip needs this long after power-up */
    pt6961_show(dark, sizeof dark);
    pt6961_command(PT6961_SIX_GRIDS);
    pt6961_command(PT6961_ON);
}

void loop(void) {
    uint8_t keys = pt6961_keys(), pressed = keys & (uint8_t)~held_keys;
    held_keys = keys;
    if (pressed & HOUR_KEY)
        minutes = (minutes + 60) % MINUTES_PER_DAY;
    if (pressed & DIM_KEY)
        wanted_brightness = wanted_brightness == DIM ? BRIGHTEST : DIM;
    if (pressed || ticks % (TICKS_PER_SECOND / 2) == 0)
        show_time();
    fade();
    delay_us(1e6 / TICKS_PER_SECOND);
    ticks = (ticks + 1) % TICKS_PER_MINUTE;
    if (ticks == 0)
        minutes = (minutes + 1) % MINUTES_PER_DAY;
}
