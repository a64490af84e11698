/* The bytes between a fall of STB and its rise, and what they mean. */
#ifndef MODELS_PT6961_TRANSFER_H
#define MODELS_PT6961_TRANSFER_H

#include "models/pt6961/datasheet.h"

enum { KEPT_BYTES = 64 };

/* The latest transfer, so far. */
typedef struct {
    bool has_dout, new_data; /* as in DeviceConfig */
    uint64_t count;          /* of whole bytes */
    uint8_t bytes[KEPT_BYTES];
    unsigned extra_bits;
    bool is_read;
    unsigned reply_bits; /* up to 64 */
    uint64_t reply;      /* from DOUT if the steps show it, and else from DIN */
} Transfer;

/* Takes in a run of steps and the event that ended it. `before` is the levels before them. */
void transfer_follow(Transfer *transfer, uint32_t before, const Step *steps, size_t count,
                     ChipEvent *event);
/* The bits of `reply` that were clocked while the chip had something to send. */
uint64_t transfer_reply_mask(const Transfer *transfer, const Matrix *matrix);
/* The keys that a read reported. False if the steps do not show the chip's answer. */
bool transfer_keys(const Transfer *transfer, const Matrix *matrix, uint64_t *keys);

/* Whether a driver would send this on purpose: a command with its unused bits clear, and as many
 * bytes as that command takes on some relative. `head` holds the first two of `count` bytes. */
bool transfer_is_sensible(const uint8_t head[2], uint64_t count);

#endif
