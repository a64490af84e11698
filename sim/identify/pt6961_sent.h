/* Reads the transfers of an opening, as any chip on the PT6961's bus would take them. */
#ifndef SIM_IDENTIFY_PT6961_SENT_H
#define SIM_IDENTIFY_PT6961_SENT_H

#include "models/device.h"
#include "sim/identify/opening.h"

/* The latest transfer. Start with sent_open(); there is nothing to release. */
typedef struct {
    const Opening *opening;
    Device device;
    const Transfer *transfer;
    const Step *opened, *closed;
    Command command;
    bool follows_address; /* the one before was an address command alone */
    bool is_chained;      /* an address command follows its write command */

    /* What it writes: `span` addresses from `address`, of which up to 64 are told apart. */
    const uint8_t *data;
    unsigned data_count, address, span;

    bool is_fixed;
} Sent;

void sent_open(Sent *sent, const Opening *opening);
/* Moves on to the next transfer that holds whole bytes and no more. False if there is none. */
bool sent_next(Sent *sent);

static inline uint8_t sent_head(const Sent *sent) {
    return sent->transfer->bytes[0];
}

/* Whether it writes all of so many bytes of RAM, and no more. */
static inline bool sent_fills(const Sent *sent, unsigned ram_bytes) {
    return sent->address == 0 && sent->span == ram_bytes;
}

#endif
