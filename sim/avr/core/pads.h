/* The AVR's pins, by name. */
#ifndef SIM_AVR_CORE_PADS_H
#define SIM_AVR_CORE_PADS_H

#include <avr_ioport.h>

#include "sim/avr/core/core.h"

typedef struct {
    avr_ioport_t *port; /* NULL for no pin */
    unsigned bit;
} Pad;

typedef struct {
    char text[4];
} PadName;

typedef struct {
    Pad sck, mosi, miso;
} SpiPads;

/* "PB5", or for the MCUs of an Arduino Uno "13", "D13" or "A0". In any letter case. */
bool pad_find(const Core *core, const char *name, Pad *pad, Error *error);
PadName pad_name(Pad pad);
/* No pins if the MCU has no SPI unit, or we do not know where it is. */
SpiPads pads_of_spi(const Core *core);

static inline bool pads_equal(Pad a, Pad b) {
    return a.port && a.port == b.port && a.bit == b.bit;
}

#endif
