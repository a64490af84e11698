/* Seven segments and a point in a byte, from A in bit 0. */
#ifndef SEGMENTS_H
#define SEGMENTS_H

#include <stdint.h>

enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64, POINT = 128 };

/* Of the number's last digit. */
static inline uint8_t digit_segments(unsigned number) {
    static const uint8_t digits[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    return digits[number % 10];
}

#endif
