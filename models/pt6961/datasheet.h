/* PT6961: a multiplexed LED driver with a key scanner, on a three- or four-wire serial bus.
 *
 *   STB   low frames a transfer                  GR1..GR7    grids, active low
 *   CLK   DIN is sampled as it rises             SG1..SG12   segments, active high
 *   DIN   least significant bit first            KS1..KS10   key scan, on the pins of SG1..SG10
 *   DOUT  open drain; changes as CLK falls       K1..K3      key inputs
 *
 * Its relatives differ only in the data of their Chip.
 * Not modelled: test mode, oscillator drift, output slopes, ghost keys. */
#ifndef MODELS_PT6961_DATASHEET_H
#define MODELS_PT6961_DATASHEET_H

#include "models/chip.h"

#define PT6961_SEGMENT_MA 25.0
#define PT6961_WEAKEST_SHARE 0.8 /* a segment gives at least 20 mA where 25 mA is typical */
#define PT6961_DOUT_LOW_PS (100 * PS_PER_NS)
#define PT6961_DOUT_RELEASE_PS (300 * PS_PER_NS)

enum {
    PT6961_MAX_RAM = 2 * MAX_GRIDS,
    MAX_KEY_BYTES = MAX_KEY_SCANS / 2,

    PT6961_DIMMING_STEPS = 8,
    PT6961_SLOT_CYCLES = 256, /* assumed, from "about 500 us" at 500 kHz */
    PT6961_SIXTEENTH_CYCLES = PT6961_SLOT_CYCLES / 16,
    PT6961_SCANS_PER_FRAME = 8, /* assumed, from the TM1628 */
};

/* The top two bits of a command. */
typedef enum { COMMAND_MODE, COMMAND_DATA, COMMAND_CONTROL, COMMAND_ADDRESS } Command;

/* Bits of the data and control commands. */
enum { DATA_SPARE = 1, DATA_READ = 2, DATA_FIXED = 4, DATA_TEST = 8, CONTROL_ON = 8 };

extern const Chip PT6961_CHIPS[];

static inline Command pt6961_command(uint8_t byte) {
    return (Command)(byte >> 6);
}

static inline unsigned pt6961_ram_bytes(const Matrix *matrix) {
    return 2 * matrix->grids;
}

static inline unsigned pt6961_key_bytes(const Matrix *matrix) {
    return (matrix->key_scans + 1) / 2;
}

/* In sixteenths of a slot, for the low three bits of a control command. */
unsigned pt6961_pulse_width(unsigned dimming);

/* The keys on KS(scan + 1). */
uint64_t pt6961_scan_keys(const Matrix *matrix, unsigned scan);
uint64_t pt6961_all_keys(const Matrix *matrix);
/* The RAM bits that reach an LED in this mode. */
OutputSet pt6961_scanned_bits(const Matrix *matrix, unsigned mode);

#endif
