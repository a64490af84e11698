/* Divides some bits into the transfers that a sender on the PT6961's bus meant. */
#ifndef SIM_IDENTIFY_TRANSFERS_H
#define SIM_IDENTIFY_TRANSFERS_H

#include "models/pt6961/datasheet.h"
#include "sim/identify/bits.h"

enum { MAX_TRANSFERS = 512, LARGEST_RAM = 48 };

/* The faults that change what every transfer seems to say. */
typedef enum { SENDER_SOUND, SENDER_MSB_FIRST, SENDER_STROBES_BYTES, SENDER_KINDS } Sender;

typedef struct {
    int64_t t_ps;
    size_t clocks;
    size_t count; /* of the bytes that were meant; only the first ones are kept */
    uint8_t bytes[2 + LARGEST_RAM];
    bool is_joined; /* it is put together from lone bytes, so its length is not known */

    /* What it writes, if anything: `data_count` bytes from `bytes[data_at]`, to `span` addresses.
     */
    unsigned data_at, data_count, address, span;
} Sent;

typedef struct {
    size_t count;
    size_t lead_clocks; /* before the select line was first inactive */
    Sent items[MAX_TRANSFERS];
} Transfers;

/* With no select line, bytes are counted from each pause. */
void transfers_split(Transfers *transfers, const Bits *bits, Sender sender, bool has_select);

static inline Command sent_command(const Sent *sent) {
    return pt6961_command(sent->bytes[0]);
}

static inline bool sent_reads(const Sent *sent) {
    return sent_command(sent) == COMMAND_DATA && sent->bytes[0] & DATA_READ;
}

#endif
