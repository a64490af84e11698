#include "models/pt6961/transfer.h"

static void listen_to_reply(Transfer *transfer, uint32_t before, const Step *steps, size_t count) {
    Pin pin = transfer->has_dout ? PIN_DOUT : PIN_DATA;
    for (size_t i = 0; i < count && transfer->reply_bits < 64; before = steps[i++].levels) {
        uint32_t seen = transfer->new_data ? steps[i].levels : before;
        if (steps[i].levels & ~before & CLK_BIT && !(seen & SELECT_BIT))
            transfer->reply |= (uint64_t)bit_of(seen, pin) << transfer->reply_bits++;
    }
}

void transfer_follow(Transfer *transfer, uint32_t before, const Step *steps, size_t count,
                     ChipEvent *event) {
    if (transfer->is_read)
        listen_to_reply(transfer, before, steps, count);
    if (event->flags & (CHIP_OPENED | CHIP_POWER)) {
        transfer->count = transfer->reply = transfer->reply_bits = 0;
        transfer->is_read = false;
    }
    if (event->flags & CHIP_BYTE) {
        if (transfer->count < KEPT_BYTES)
            transfer->bytes[transfer->count] = event->byte;
        if (!transfer->count++)
            transfer->is_read =
                pt6961_command(event->byte) == COMMAND_DATA && event->byte & DATA_READ;
    }
    transfer->extra_bits = event->extra_bits;
    event->completed = event->flags & CHIP_CLOSED && (transfer->count || transfer->extra_bits);
}

uint64_t transfer_reply_mask(const Transfer *transfer, const Matrix *matrix) {
    return (UINT64_C(1) << min_size(transfer->reply_bits, 8 * (size_t)pt6961_key_bytes(matrix))) -
           1;
}

/* A DIN that is not joined to DOUT rests high, or repeats a filler byte, so the bits that are no
 * key tell the two apart. One that rests low reads as no key. Bits that the datasheet leaves
 * undefined may be 1, if they are so in every byte and the whole is no such filler. */
bool transfer_keys(const Transfer *transfer, const Matrix *matrix, uint64_t *keys) {
    if (!transfer->is_read || !transfer->reply_bits || !matrix->key_scans)
        return false;
    uint64_t mask = transfer_reply_mask(transfer, matrix), sent = transfer->reply & mask;
    uint64_t each_byte = UINT64_MAX / 0xFF, filler = (sent & 0xFF) * each_byte & mask;
    uint64_t steady = filler & matrix->undefined_reply_bits * each_byte;
    *keys = sent & pt6961_all_keys(matrix);
    return *keys == sent || ((*keys | steady) == sent && (sent != filler || !*keys));
}

bool transfer_is_sensible(const uint8_t head[2], uint64_t count) {
    if (count == 0 || head[0] & 0x30)
        return false;
    switch (pt6961_command(head[0])) {
    case COMMAND_MODE: return count == 1 && !(head[0] & 0x0C);
    case COMMAND_CONTROL: return count == 1;
    case COMMAND_ADDRESS: return count <= 1 + 2 * PT6961_MAX_RAM;
    case COMMAND_DATA: break;
    }
    if (head[0] & (DATA_SPARE | DATA_TEST))
        return false;
    if (head[0] & DATA_READ)
        return count <= 1 + MAX_KEY_BYTES;
    /* Data at the address counter, or an address command and its data. */
    return count <= (head[0] & DATA_FIXED ? 2 : 1 + PT6961_MAX_RAM) || (head[1] & 0xF0) == 0xC0;
}
