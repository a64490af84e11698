#include "sim/identify/transfers.h"

enum { PAUSE_CYCLES = 4 }; /* longer than a driver's gap between two bytes */

/* One clock over a whole byte is a clock too many, and more are a byte that was cut short. */
static Sent read_sent(const Bits *bits, size_t first, size_t end, Sender sender) {
    Sent sent = {bits->items[first].t_ps, end - first, (end - first + 6) / 8, .bytes = {0}};
    for (size_t i = 0; i < min_size(sent.clocks, 8 * sizeof sent.bytes); i++)
        sent.bytes[i / 8] |= (uint8_t)(bits->items[first + i].is_one
                                       << (sender == SENDER_MSB_FIRST ? 7 - i % 8 : i % 8));
    return sent;
}

/* A sender that raises STB after every byte meant the lone bytes after an address as its data. They
 * go on until the RAM is full, or until a long pause. */
static bool join(Sent *last, const Sent *sent, int64_t cycle_ps) {
    bool is_open = sent_command(last) == COMMAND_ADDRESS && (last->is_joined || last->clocks == 8);
    int64_t byte_ps = cycle_ps * 8 * PAUSE_CYCLES;
    if (!is_open || sent->clocks != 8 || last->count > PT6961_MAX_RAM - 2 ||
        (sent->t_ps - last->t_ps) / (int64_t)(last->count + 1) > byte_ps)
        return false;
    last->is_joined = true;
    last->clocks += 8;
    last->bytes[last->count++] = sent->bytes[0];
    return true;
}

/* Data follows an address. It may also follow a write command: after an address in the same
 * transfer, or on Titan's chips after a lone address in the transfer before. */
static void find_data(Sent *sent, const Sent *before, bool is_fixed) {
    unsigned count = (unsigned)min_size(sent->count, sizeof sent->bytes);
    bool follows_address = before && sent_command(before) == COMMAND_ADDRESS && before->count == 1;
    bool writes = sent_command(sent) == COMMAND_DATA && !sent_reads(sent);
    bool is_chained = writes && count > 1 && !follows_address && (sent->bytes[1] & 0xF0) == 0xC0;
    if (sent->clocks < 8 || !(writes || sent_command(sent) == COMMAND_ADDRESS))
        return;
    sent->data_at = is_chained ? 2 : 1;
    sent->address = !writes || is_chained ? sent->bytes[sent->data_at - 1] & 0x3FU
                    : follows_address     ? before->address
                                          : 0;
    sent->data_count = count - sent->data_at;
    sent->span = is_fixed && sent->data_count ? 1 : sent->data_count;
}

static bool ends_before(const Bits *bits, size_t first, size_t index, bool has_select) {
    int64_t pause_ps = bits->items[index].pause_ps;
    return has_select ? pause_ps == DESELECTED_PS
                      : index - first == 8 || pause_ps > PAUSE_CYCLES * bits->cycle_ps;
}

void transfers_split(Transfers *transfers, const Bits *bits, Sender sender, bool has_select) {
    transfers->count = transfers->lead_clocks = 0;
    for (size_t first = 0, end = 1; end <= bits->count && transfers->count < MAX_TRANSFERS; end++) {
        if (!ends_before(bits, first, end, has_select))
            continue;
        Sent sent = read_sent(bits, first, end, sender);
        if (has_select && bits->items[first].pause_ps != DESELECTED_PS)
            transfers->lead_clocks = end;
        else if (sender != SENDER_STROBES_BYTES || !transfers->count ||
                 !join(&transfers->items[transfers->count - 1], &sent, bits->cycle_ps))
            transfers->items[transfers->count++] = sent;
        first = end;
    }
    bool is_fixed = false;
    for (Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        if (sent_command(sent) == COMMAND_DATA && sent->clocks >= 8)
            is_fixed = sent->bytes[0] & DATA_FIXED;
        find_data(sent, sent > transfers->items ? sent - 1 : NULL, is_fixed);
    }
}
