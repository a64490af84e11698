#include "sim/identify/pt6961_sent.h"

void sent_open(Sent *sent, const Opening *opening) {
    *sent = (Sent){.opening = opening, .opened = opening->steps, .closed = opening->steps};
    sent->transfer = &sent->device.transfer;
    /* Only the gates engine can fail. */
    device_open(&sent->device, &opening->device, opening->steps, &(Error){""});
}

static void find_data(Sent *sent) {
    const uint8_t *bytes = sent->transfer->bytes;
    unsigned count = (unsigned)min_size(sent->transfer->count, KEPT_BYTES), first = count;
    sent->follows_address = sent->command == COMMAND_ADDRESS && !sent->data_count;
    sent->address += sent->is_fixed ? 0 : sent->span;
    sent->command = pt6961_command(bytes[0]);
    sent->is_chained = false;
    if (sent->command == COMMAND_ADDRESS) {
        first = 1;
    } else if (sent->command == COMMAND_DATA && !sent->transfer->is_read) {
        sent->is_fixed = bytes[0] & DATA_FIXED;
        sent->is_chained = count > 1 && (bytes[1] & 0xF0) == 0xC0 && !sent->follows_address;
        first = sent->is_chained ? 2 : sent->follows_address ? 1 : count;
    }
    if (sent->command == COMMAND_ADDRESS || sent->is_chained)
        sent->address = bytes[first - 1] & 0x3FU;
    sent->data = bytes + first;
    sent->data_count = count - first;
    sent->span = sent->is_fixed ? sent->data_count > 0 : sent->data_count;
}

bool sent_next(Sent *sent) {
    const Step *end = sent->opening->steps + sent->opening->count;
    for (const Step *step = sent->closed; step + 1 < end;) {
        ChipEvent event;
        step += device_run(&sent->device, step + 1, (size_t)(end - step - 1), &event);
        if (event.flags & CHIP_OPENED)
            sent->opened = step;
        const Transfer *transfer = sent->transfer;
        if (event.completed && transfer->count && (!transfer->extra_bits || transfer->is_read)) {
            sent->closed = step;
            find_data(sent);
            return true;
        }
    }
    return false;
}
