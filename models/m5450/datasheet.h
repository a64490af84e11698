/* M5450: a 35-bit serial-in, latched-out LED driver with constant-current outputs.
 *
 *   CLK    DATA is sampled as it rises     OUT1..OUT34  sink current while their latch holds 1
 *   DATA   a 1, then 35 bits               BRIGHTNESS   sets that current through a mirror
 *   EN     active low; gates DATA only     RESET        active high; on Bright LED's die only
 *
 * The M5451 has OUT35 in place of EN.
 * Not modelled: propagation delays, temperature. */
#ifndef MODELS_M5450_DATASHEET_H
#define MODELS_M5450_DATASHEET_H

#include "models/chip.h"

enum { M5450_BITS = 35, M5450_FRAME_CLOCKS = 36 };

#define M5450_GAIN 20.0
#define M5450_OUTPUT_SPREAD 0.2 /* an output may differ from the typical one by this share */
#define M5450_DEFAULT_BRIGHTNESS_MA 0.4
#define M5450_SLOWEST_CLOCK_EDGE_PS (300 * PS_PER_NS)

extern const Chip M5450_CHIPS[];

#endif
