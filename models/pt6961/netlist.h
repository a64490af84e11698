/* The PT6961 as gates, and the wrapper that puts levels on its pins and reads its nets. The
 * oscillator and the key switches are outside the netlist, as OSC and K1..K3. */
#ifndef MODELS_PT6961_NETLIST_H
#define MODELS_PT6961_NETLIST_H

#include "models/gates/solver.h"
#include "models/pt6961/state.h"

enum { ADDRESS_BITS = 5, DIVIDER_BITS = 8, MAX_KEY_BYTES = MAX_KEY_SCANS / 2 };

typedef struct {
    const Matrix *matrix;
    Net pins[PIN_COUNT], osc, key_lines[MAX_KEY_LINES], power_on_reset;

    /* Serial side */
    Net armed, idle, shift[8], bit_count[3], byte_clock;
    Net byte[8]; /* the byte that the next clock would complete */
    Net command, commands[4], write;
    Net seen, chain, data, reply, reply_bytes[MAX_KEY_BYTES];
    Net address[ADDRESS_BITS], mode[2], data_setting[4], dimming[3], on;
    Net ram[PT6961_MAX_RAM][8], written[PT6961_MAX_RAM];

    /* Scan side */
    Net divider[DIVIDER_BITS], slot_clock, slots[KEY_SLOT + 1], second_frame;
    Net modes[MODE_COUNT], grid_scanned[MAX_GRIDS];
    Net grids[MAX_GRIDS], segments[GRID_BITS], key_scans[MAX_KEY_SCANS];
    Net key_ram[MAX_KEY_BYTES * 8], dout_pull;
} Pt6961Nets;

void pt6961_build(Netlist *netlist, const Chip *chip, Pt6961Nets *nets);
/* The two halves that pt6961_build joins. */
void pt6961_build_serial(Netlist *netlist, Pt6961Nets *nets);
void pt6961_build_scan(Netlist *netlist, Pt6961Nets *nets);

typedef struct {
    Pt6961Nets nets;
    int64_t half_cycles; /* given to OSC since power-on */
} Pt6961Harness;

/* Powers the circuit up with `state->pins` on its pins. */
void pt6961_gates_start(Solver *solver, Pt6961Harness *harness, const Pt6961 *state);
/* Takes STB from high to low without starting a transfer. */
void pt6961_gates_disarm(Solver *solver, const Pt6961Nets *nets);
/* The switches on the board: a pressed key joins its KS line to its K line. */
void pt6961_gates_press(Solver *solver, const Pt6961Nets *nets, uint64_t pressed);
/* Reads `state->regs` back only when the step raises an event. */
void pt6961_gates_step(Solver *solver, Pt6961Harness *harness, Pt6961 *state, const Step *step,
                       ChipEvent *event);
/* Clocks OSC up to this time, and reads all of the state back. */
void pt6961_gates_advance(Solver *solver, Pt6961Harness *harness, Pt6961 *state, int64_t t_ps);
ScanPins pt6961_gates_scan_pins(const Solver *solver, const Pt6961Nets *nets);

#endif
