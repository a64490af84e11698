/* The SPI unit as a master, bit by bit. simavr's moves no pin and takes 100 us for any byte, so
 * this takes its registers over. Not modelled: slave mode, and SS making the unit a slave. */
#ifndef SIM_AVR_CORE_SPI_H
#define SIM_AVR_CORE_SPI_H

#include <avr_spi.h>

#include "sim/avr/core/pads.h"

#define NO_CYCLE UINT64_MAX

typedef struct {
    Core *core;
    avr_spi_t *unit; /* NULL if there is none */
    SpiPads pads;
    void (*on_write)(void *context); /* a register was written */
    void *context;

    uint8_t control; /* SPCR, as the pins have it */
    uint8_t shift, received;
    bool starting, mosi, flags_seen;
    unsigned edges_left; /* of 16 */
    uint64_t half_period_cycles, next_cycle;
    Trail trail; /* of the write to SPDR */
} Spi;

void spi_attach(Spi *spi, Core *core, void (*on_write)(void *context), void *context);
void spi_reset(Spi *spi);
/* At the end of an instruction: its writes to the registers take effect. */
void spi_latch(Spi *spi, uint64_t cycle);
/* Whether the edge at `next_cycle` samples MISO. */
bool spi_samples(const Spi *spi);
/* Makes that edge. */
void spi_edge(Spi *spi, bool miso);
/* Overrides what the port's registers ask of this pad, if the unit has it. */
void spi_override(const Spi *spi, Pad pad, bool *is_output, bool *level);

#endif
