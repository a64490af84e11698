/* What flows from a trace into a chip, and what comes back. */
#ifndef MODELS_STEP_H
#define MODELS_STEP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The designs share pin numbers: DATA is also DIN, and SELECT is EN or STB. BRT switches the
 * current into the M5450's brightness pin. No logic hangs on it, so only the board follows it. */
typedef enum {
    PIN_CLK,
    PIN_DATA,
    PIN_SELECT,
    PIN_VDD,
    PIN_RESET,
    PIN_DOUT,
    PIN_BRT,
    PIN_COUNT
} Pin;

#define CLK_BIT (1U << PIN_CLK)
#define DATA_BIT (1U << PIN_DATA)
#define SELECT_BIT (1U << PIN_SELECT)
#define VDD_BIT (1U << PIN_VDD)
#define RESET_BIT (1U << PIN_RESET)
#define DOUT_BIT (1U << PIN_DOUT)
#define BRT_BIT (1U << PIN_BRT)
#define PIN_BITS ((1U << PIN_COUNT) - 1)

/* From the top, wherever they are drawn. */
static const Pin PIN_ORDER[] = {PIN_VDD,  PIN_RESET, PIN_SELECT, PIN_CLK,
                                PIN_DATA, PIN_DOUT,  PIN_BRT};

/* All levels after the changes of one instant. */
typedef struct {
    int64_t t_ps;
    uint32_t levels;
    uint32_t marks; /* a level's bit is set here when it stands for x or z; chips ignore marks */
} Step;

/* How many of the steps come before this time. */
static inline size_t steps_before(const Step *steps, size_t count, int64_t t_ps) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (steps[middle].t_ps < t_ps)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

/* One step can raise several of these. */
enum {
    CHIP_POWER = 1,  /* the chip went into reset or came out of it */
    CHIP_OPENED = 2, /* a start bit went in, or STB fell */
    CHIP_BYTE = 4,   /* an eighth clock */
    CHIP_CLOSED = 8, /* LOAD, or STB rose */
};

/* What a PT6961 did with a byte. */
typedef enum { BYTE_COMMAND, BYTE_STORED, BYTE_DROPPED, BYTE_IGNORED, BYTE_REPLY } ByteRole;

typedef struct {
    unsigned flags;
    ByteRole role;
    uint8_t byte;
    uint8_t address;    /* where a stored or dropped byte was aimed */
    uint8_t extra_bits; /* of the partial byte that STB cut off */
    bool completed;     /* a frame was loaded, or a transfer with clocks in it ended */
} ChipEvent;

#endif
