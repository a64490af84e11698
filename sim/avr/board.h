/* Joins the AVR's ports and SPI unit to the wires, at the right cycle. */
#ifndef SIM_AVR_BOARD_H
#define SIM_AVR_BOARD_H

#include "sim/avr/core/spi.h"
#include "sim/avr/names/origins.h"
#include "sim/avr/wires.h"

typedef struct Board Board;

/* simavr's own handlers of a PINx register, which ours wrap. */
typedef struct {
    Board *board;
    avr_ioport_t *port;
    avr_io_read_t read;
    avr_io_write_t write;
} PortTap;

struct Board {
    Core *core;
    Origins *origins;
    Pad pads[PIN_COUNT];
    Pad listener; /* where the AVR hears DOUT */
    PortTap taps[PIN_COUNT];
    Drive ports; /* what DDRx and PORTx ask for, as of the last whole instruction */
    bool written;
    Spi spi;
    Wires wires;
};

/* Finds the job's pins, and writes the header and the first step. */
bool board_open(Board *board, const Job *job, Core *core, Origins *origins, FILE *output,
                Error *error);
/* After simavr has reset the AVR. */
void board_reset(Board *board);
/* Brings the wires up to the present cycle. */
void board_settle(Board *board);

#endif
