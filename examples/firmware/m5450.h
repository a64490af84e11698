/* A bit-banging driver for the M5450, with DATA ENABLE tied low. */
#ifndef M5450_H
#define M5450_H

#include <stdint.h>

/* To outputs 1 to 32. */
void m5450_show(const uint8_t digits[4]);

#endif
