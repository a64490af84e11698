#include "sim/check/pt6961_transfers.h"

#include <inttypes.h>

#include "models/pt6961/words.h"
#include "sim/check/pt6961_memory.h"

enum { STUCK_TRANSFERS = 3, LONE_DATA_BYTES = 4, LONG_BURST = 6 };

/* The eighth clock of a byte of the transfer under way, from 0. */
static Spot byte_spot(Checker *checker, size_t byte) {
    Spot place = checker_here(checker);
    place.from_ps = place.t_ps = watch_of(checker)->bytes_ps[byte];
    place.clock = 8 * (byte + 1);
    return place;
}

static bool follows_address(const uint8_t *byte) {
    int rise = byte[0] - byte[-2];
    return (byte[0] & 0xF0) == 0xC0 && (byte[-2] & 0xF0) == 0xC0 && (rise == 1 || rise == 2);
}

/* "C0 06 C2 5B C4 4F": every second byte is the next address. Data can look like that by chance, so
 * it takes four addresses, or three that make up the whole burst. NULL, or the second of them. */
static const uint8_t *find_stored_addresses(const Transfer *transfer) {
    size_t count = min_size(transfer->count, KEPT_BYTES);
    for (size_t first = 0; first + 4 < count && !transfer->is_read; first++) {
        size_t next = first + 2;
        while (next < count && follows_address(&transfer->bytes[next]))
            next += 2;
        if (next - first >= (first <= 1 && next + 1 >= count ? 6U : 8U))
            return &transfer->bytes[first + 2];
    }
    return NULL;
}

static void weigh_bit_order(Checker *checker, const Transfer *transfer) {
    Pt6961Watch *watch = watch_of(checker);
    const uint8_t *bytes = transfer->bytes;
    uint8_t reversed[2] = {(uint8_t)reverse_bits(bytes[0], 8), (uint8_t)reverse_bits(bytes[1], 8)};
    bool as_sent = transfer_is_sensible(bytes, transfer->count);
    if (as_sent == transfer_is_sensible(reversed, transfer->count)) {
        watch->senseless += !as_sent;
    } else if (as_sent) {
        watch->only_lsb_first++;
    } else if (!watch->only_msb_first++) {
        watch->msb_example = bytes[0];
        suspect_finding(checker, FINDING_BIT_ORDER, byte_spot(checker, 0));
    }
}

static void confirm_bit_order(Checker *checker) {
    const Pt6961Watch *watch = watch_of(checker);
    if (watch->only_msb_first <= 4 * watch->only_lsb_first + watch->senseless)
        return;
    char words[WORDS_SIZE];
    uint8_t meant = (uint8_t)reverse_bits(watch->msb_example, 8);
    command_words(checker->chip, meant, words);
    record_suspected(
        checker, FINDING_BIT_ORDER,
        "the commands make sense only most significant bit first: 0x%02X arrives where 0x%02X (%s) "
        "seems to be meant",
        watch->msb_example, meant, words);
}

static void record_stuck_line(Checker *checker) {
    bool is_high = checker->edges.levels & DATA_BIT;
    record_suspected(checker, FINDING_STUCK_LINE,
                     "transfers go on, but DIN stays %s, so every byte arrives as 0x%02X",
                     is_high ? "high" : "low", is_high ? 0xFF : 0);
}

/* A lone 0x00 is a mode command, so it takes some longer transfer too. In firmware, one byte is
 * enough if DIN has not yet left the level of its pull-up: no driver begins with 0xFF. */
static void check_stuck_line(Checker *checker, const Transfer *transfer) {
    Pt6961Watch *watch = watch_of(checker);
    const Edges *edges = &checker->edges;
    bool is_still = edges->data_ps < checker->part->opened_ps && transfer->count;
    watch->stuck_transfers = is_still ? watch->stuck_transfers + 1 : 0;
    watch->stuck_bytes = is_still ? watch->stuck_bytes + transfer->count : 0;
    if (watch->stuck_transfers == 1)
        suspect_finding(checker, FINDING_STUCK_LINE, byte_spot(checker, 0));
    bool is_high = edges->levels & DATA_BIT;
    if (is_still && is_high && checker->origins && !watch->data_has_moved) {
        record_suspected(checker, FINDING_STUCK_LINE,
                         "DIN stays high from reset through a transfer, so every byte arrives as "
                         "0xFF; its pin is probably still an input");
        record_fix(checker, FINDING_STUCK_LINE,
                   "make the data pin an output before the first command");
    } else if (watch->stuck_transfers >= STUCK_TRANSFERS &&
               (is_high || watch->stuck_bytes > watch->stuck_transfers)) {
        record_stuck_line(checker);
    }
}

/* If DIN never moved at all, no key read can be to blame, and two bytes are enough to tell. */
static void confirm_dead_line(Checker *checker) {
    const Finding *finding = &checker->findings[FINDING_STUCK_LINE];
    if (watch_of(checker)->data_has_moved || watch_of(checker)->stuck_bytes < 2 || finding->fix[0])
        return;
    if (!finding->count)
        record_stuck_line(checker);
    record_fix(checker, FINDING_STUCK_LINE, "look for %s",
               checker->options->is_capture ? STILL_LINE_CAUSES : "a pin that is never driven");
}

/* Noise spoils a reply here and there. Bits that come twice running are rather the keys of another
 * relative, and a line on which most replies are impossible does not carry them at all. */
static void weigh_reply(Checker *checker, const Transfer *transfer) {
    Pt6961Watch *watch = watch_of(checker);
    uint64_t keys;
    bool is_good = transfer_keys(transfer, &checker->chip->matrix, &keys);
    bool repeats = transfer->reply == watch->last_reply;
    watch->good_replies += is_good;
    watch->corrupt_replies -= watch->doubts_reply && repeats;
    watch->doubts_reply = !is_good && !repeats;
    watch->last_reply = transfer->reply;
    if (watch->doubts_reply && !watch->corrupt_replies++)
        suspect_finding(checker, FINDING_CORRUPT_REPLY, checker_here(checker));
}

static void confirm_corrupt_replies(Checker *checker) {
    const Pt6961Watch *watch = watch_of(checker);
    if (watch->corrupt_replies && watch->good_replies > watch->corrupt_replies)
        record_suspected(checker, FINDING_CORRUPT_REPLY,
                         "bits that are no key of the %s are set in %" PRIu64 " of %" PRIu64
                         " key replies, so those are corrupt and may hold phantom keys",
                         checker->chip->label, watch->corrupt_replies, checker->keys.reads);
}

/* A DIN that is not joined to DOUT may rest high too, so all ones count only on a line that the
 * chip answers on. A lone reply of all ones after good ones is a corrupt one. */
static void check_reply(Checker *checker, const Transfer *transfer) {
    const Matrix *matrix = &checker->chip->matrix;
    uint64_t ones = transfer_reply_mask(transfer, matrix);
    if (!checker->options->is_capture || ones < 0xFF)
        return;
    if ((transfer->reply & ones) != ones ||
        (watch_of(checker)->good_replies && transfer->reply != watch_of(checker)->last_reply))
        weigh_reply(checker, transfer);
    else if (transfer->has_dout || matrix->one_data_pin)
        record_here(checker, FINDING_NO_REPLY,
                    "every bit of the key reply is 1, even those that are no key of the %s, so "
                    "it is not answering",
                    checker->chip->label);
}

/* STB rising ends a read. If the driver then clocks the reply in transfers of its own, the chip
 * takes the resting line for commands of 0xFF or 0x00. True if this transfer is one of those. */
static bool check_strobed_reply(Checker *checker, const Transfer *transfer) {
    Pt6961Watch *watch = watch_of(checker);
    unsigned key_bytes = pt6961_key_bytes(&checker->chip->matrix), awaited = watch->awaited_bytes;
    bool is_reply = transfer->count && transfer->count <= awaited &&
                    (transfer->bytes[0] == 0 || transfer->bytes[0] == 0xFF);
    watch->awaited_bytes = is_reply ? awaited - (unsigned)transfer->count : 0;
    if (transfer->is_read && transfer->count == 1 && transfer_is_sensible(transfer->bytes, 1)) {
        watch->awaited_bytes = key_bytes;
        if (!watch->lone_bytes) /* or else the place is kept for check_lone_bytes() */
            suspect_finding(checker, FINDING_STROBE_PER_BYTE, byte_spot(checker, 0));
    }
    /* One 0x00 may be a mode command, so it is told at the second byte. */
    if (is_reply && key_bytes - awaited < 2 && key_bytes - watch->awaited_bytes >= 2) {
        if (!checker->findings[FINDING_STROBE_PER_BYTE].count)
            record_fix(checker, FINDING_STROBE_PER_BYTE,
                       "keep STB low from the read command through the last byte of its reply");
        record_suspected(checker, FINDING_STROBE_PER_BYTE,
                         "STB rises between a read command and its reply, so the chip sends no "
                         "keys, and takes the clocks of the reply for commands");
    }
    return is_reply;
}

/* Data in transfers of its own is taken for commands, some of which make no sense. */
static void check_lone_bytes(Checker *checker, const Transfer *transfer) {
    Pt6961Watch *watch = watch_of(checker);
    if (transfer->count != 1 || transfer->extra_bits) {
        watch->lone_bytes = watch->lone_oddities = 0;
        return;
    }
    if (!watch->lone_bytes && pt6961_command(transfer->bytes[0]) != COMMAND_ADDRESS)
        return;
    if (!watch->lone_bytes++)
        suspect_finding(checker, FINDING_STROBE_PER_BYTE, byte_spot(checker, 0));
    else if (pt6961_command(transfer->bytes[0]) != COMMAND_ADDRESS)
        watch->lone_oddities += !transfer_is_sensible(transfer->bytes, 1);
    if (watch->lone_bytes > LONE_DATA_BYTES && watch->lone_oddities > 1) {
        record_suspected(checker, FINDING_STROBE_PER_BYTE,
                         "STB rises after an address and after each byte that follows, so the chip "
                         "takes the data for commands");
        watch->lone_bytes = watch->lone_oddities = 0;
    }
}

static void check_fixed_burst(Checker *checker, const Transfer *transfer) {
    size_t count = min_size(transfer->count, KEPT_BYTES);
    if (count > LONG_BURST && pt6961_command(transfer->bytes[0]) == COMMAND_ADDRESS &&
        state_of(checker)->regs.data_setting & DATA_FIXED &&
        !display_of(checker)->doubts_data_setting &&
        memcmp(transfer->bytes + 1, transfer->bytes + 2, count - 2) != 0)
        record_finding(
            checker, FINDING_FIXED_BURST, byte_spot(checker, 2), 0,
            "a burst comes in fixed-address mode, so each byte replaces the last at 0x%02X",
            transfer->bytes[0] & 15);
}

void transfers_check_last(Checker *checker) {
    const Transfer *transfer = &checker->part->device.transfer;
    bool is_harmless =
        checker->edges.taking_up_pins && !transfer->count && transfer->extra_bits == 1;
    if (!transfer->is_read && transfer->extra_bits && !is_harmless)
        record_here(checker, FINDING_PARTIAL_BYTE,
                    "STB rises after %u of a byte's 8 bits, so that byte is dropped",
                    transfer->extra_bits);
    const uint8_t *stored = find_stored_addresses(transfer);
    if (stored)
        record_finding(checker, FINDING_ADDRESS_AS_DATA,
                       byte_spot(checker, (size_t)(stored - transfer->bytes)), 0,
                       "0x%02X and 0x%02X look like address commands, but STB stayed low, so they "
                       "are stored as data",
                       stored[0], stored[2]);
    else
        check_fixed_burst(checker, transfer);
    watch_of(checker)->data_has_moved |= checker->edges.data_ps != LONG_AGO_PS;
    if (check_strobed_reply(checker, transfer))
        return;
    check_lone_bytes(checker, transfer);
    if (transfer->count)
        weigh_bit_order(checker, transfer);
    if (transfer->is_read)
        check_reply(checker, transfer);
    check_stuck_line(checker, transfer);
}

void transfers_confirm_faults(Checker *checker) {
    confirm_bit_order(checker);
    confirm_dead_line(checker);
    confirm_corrupt_replies(checker);
}
