/* A bit-banging driver for the PT6961. */
#ifndef PT6961_H
#define PT6961_H

#include <stdint.h>

enum {
    PT6961_SIX_GRIDS = 0x02,
    PT6961_WRITE = 0x40,
    PT6961_READ_KEYS = 0x42,
    PT6961_ON = 0x88, /* plus a brightness from 0 to 7 */
    PT6961_ADDRESS = 0xC0,
};

/* The parts of a transfer. */
void pt6961_begin(void);
void pt6961_send(uint8_t byte);
void pt6961_end(void);

void pt6961_command(uint8_t command);
/* To segments 1 to 8 of the first grids. The other segments of these go dark. */
void pt6961_show(const uint8_t *grids, uint8_t count);
/* K1 to K3 of KS1 in bits 0 to 2, and of KS2 in bits 3 to 5. */
uint8_t pt6961_keys(void);

#endif
