#include "sim/avr/core/spi.h"

enum { SPR = 3, CPHA = 4, CPOL = 8, MSTR = 16, DORD = 32, SPE = 64 }; /* in SPCR */
enum { SPI2X = 1, WCOL = 64, SPIF = 128 };                            /* in SPSR */
enum { BYTE_EDGES = 16 };

static bool is_master(uint8_t control) {
    return (control & (SPE | MSTR)) == (SPE | MSTR);
}

static uint8_t *status_of(const Spi *spi) {
    return &spi->core->avr->data[spi->unit->r_spsr];
}

/* The flags are cleared by a read of SPSR that sees them, and then any access to SPDR. */
static void clear_flags(Spi *spi) {
    if (!spi->flags_seen)
        return;
    avr_clear_interrupt(spi->core->avr, &spi->unit->spi);
    *status_of(spi) &= SPI2X;
    spi->flags_seen = false;
}

static uint8_t read_register(avr_t *avr, avr_io_addr_t address, void *context) {
    Spi *spi = context;
    if (address == spi->unit->r_spdr) {
        clear_flags(spi);
        return spi->received;
    }
    spi->flags_seen = avr->data[address] & (SPIF | WCOL);
    return avr->data[address];
}

static void write_data(Spi *spi, uint8_t byte) {
    clear_flags(spi);
    if (spi->edges_left) {
        *status_of(spi) |= WCOL;
        return;
    }
    spi->shift = byte;
    spi->starting = true;
    spi->trail = core_trail(spi->core);
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    Spi *spi = context;
    if (address == spi->unit->r_spdr)
        write_data(spi, value);
    else if (address == spi->unit->r_spsr)
        avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
    else
        avr->data[address] = value;
    spi->on_write(spi->context);
}

void spi_attach(Spi *spi, Core *core, void (*on_write)(void *context), void *context) {
    avr_spi_t *unit = (avr_spi_t *)core_peripheral(core, "spi", NULL);
    *spi = (Spi){.core = core, .unit = unit, .on_write = on_write, .context = context};
    spi_reset(spi);
    if (!unit)
        return;
    spi->pads = pads_of_spi(core);
    /* Not by avr_register_io_write(), which would leave simavr's handlers in place too. */
    const avr_io_addr_t addresses[] = {unit->r_spdr, unit->r_spsr, unit->r_spcr};
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        size_t io = AVR_DATA_TO_IO((size_t)addresses[i]);
        core->avr->io[io].w.c = write_register;
        core->avr->io[io].r.c = addresses[i] == unit->r_spcr ? NULL : read_register;
        core->avr->io[io].w.param = core->avr->io[io].r.param = spi;
    }
}

void spi_reset(Spi *spi) {
    spi->edges_left = 0;
    spi->next_cycle = NO_CYCLE;
}

static void put_bit(Spi *spi) {
    spi->mosi = bit_of(spi->shift, spi->control & DORD ? 0 : 7);
}

void spi_latch(Spi *spi, uint64_t cycle) {
    static const unsigned dividers[] = {4, 16, 64, 128};
    if (!spi->unit)
        return;
    spi->control = spi->core->avr->data[spi->unit->r_spcr];
    if (!is_master(spi->control)) {
        spi_reset(spi);
    } else if (spi->starting) {
        spi->half_period_cycles = dividers[spi->control & SPR] / (*status_of(spi) & SPI2X ? 4 : 2);
        spi->next_cycle = cycle + spi->half_period_cycles;
        spi->edges_left = BYTE_EDGES;
        if (!(spi->control & CPHA))
            put_bit(spi);
    }
    spi->starting = false;
}

bool spi_samples(const Spi *spi) {
    bool leading = spi->edges_left % 2 == 0;
    return leading == !(spi->control & CPHA);
}

void spi_edge(Spi *spi, bool miso) {
    if (spi_samples(spi))
        spi->shift =
            (uint8_t)(spi->control & DORD ? spi->shift >> 1 | miso << 7 : spi->shift << 1 | miso);
    else if (spi->edges_left > 1)
        put_bit(spi);
    spi->next_cycle += spi->half_period_cycles;
    if (--spi->edges_left)
        return;
    spi->next_cycle = NO_CYCLE;
    spi->received = spi->shift;
    avr_raise_interrupt(spi->core->avr, &spi->unit->spi);
}

void spi_override(const Spi *spi, Pad pad, bool *is_output, bool *level) {
    if (!is_master(spi->control))
        return;
    if (pads_equal(pad, spi->pads.miso))
        *is_output = false;
    if (*is_output && pads_equal(pad, spi->pads.mosi))
        *level = spi->mosi;
    if (*is_output && pads_equal(pad, spi->pads.sck))
        *level = !(spi->control & CPOL) == (spi->edges_left % 2 == 1);
}
