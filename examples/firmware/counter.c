/* For the panel ltm-8328: a light runs round the display, and then it counts tenths of a second. */
#include "board.h"
#include "m5450.h"
#include "segments.h"

void setup(void) {
    static const struct {
        uint8_t digit, segment;
    } rim[] = {{0, A}, {1, A}, {2, A}, {3, A}, {3, B}, {3, C},
               {3, D}, {2, D}, {1, D}, {0, D}, {0, E}, {0, F}};
    uint8_t digits[4] = {0};
    for (unsigned i = 0; i < sizeof rim / sizeof rim[0]; i++) {
        digits[rim[i].digit] |= rim[i].segment;
        m5450_show(digits);
        delay_us(40000);
    }
}

void loop(void) {
    static unsigned tenths;
    const uint8_t digits[4] = {digit_segments(tenths / 1000), digit_segments(tenths / 100),
                               digit_segments(tenths / 10) | POINT, digit_segments(tenths)};
    m5450_show(digits);
    tenths = (tenths + 1) % 10000;
    delay_us(100000);
}
