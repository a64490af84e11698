#include "sim/check/pt6961_watch.h"

#include "sim/check/pt6961_display.h"
#include "sim/check/pt6961_memory.h"
#include "sim/check/pt6961_transfers.h"

static void start_afresh(Checker *checker, bool is_running, int64_t powered_ps) {
    *display_of(checker) = (Display){.powered_ps = powered_ps,
                                     .unknown = is_running ? 0 : UINT16_MAX,
                                     .mode = state_of(checker)->regs.mode,
                                     .on_since_mode = is_running,
                                     .saw_control = is_running,
                                     .was_on = is_running};
}

static void start(Checker *checker) {
    start_afresh(checker,
                 checker->config->parts[checker->index].device.running &&
                     pt6961_powered(state_of(checker)),
                 NO_TIME);
}

static void check_data_command(Checker *checker, uint8_t byte) {
    display_of(checker)->doubts_data_setting = false;
    if (byte & DATA_TEST)
        record_here(checker, FINDING_TEST_MODE,
                    "0x%02X selects test mode, which is assumed to change nothing", byte);
    if (byte & DATA_SPARE)
        record_here(checker, FINDING_UNDOCUMENTED_MODE,
                    "0x%02X is a data command with bit 0 set, which is assumed to change nothing",
                    byte);
    checker->edges.in_reply = byte & DATA_READ && checker->edges.selected;
    if (checker->edges.in_reply)
        checker->edges.read_ps = checker->edges.step->t_ps;
}

static void check_mode_command(Checker *checker, uint8_t byte) {
    const Chip *chip = checker->chip;
    Display *display = display_of(checker);
    if (!chip->matrix.documented_modes)
        record_here(checker, FINDING_UNDOCUMENTED_MODE,
                    "0x%02X is a mode command, which the %s lacks; it is assumed to be ignored",
                    byte, chip->label);
    else if (!bit_of(chip->matrix.documented_modes, byte & 3U))
        record_here(checker, FINDING_UNDOCUMENTED_MODE,
                    "0x%02X sets a mode that the datasheet does not list; %u grids are assumed",
                    byte, chip->matrix.modes[byte & 3].grids);
    if (state_of(checker)->regs.mode != display->mode && !display->doubts_mode) {
        display->mode_changed = true;
        display->on_since_mode = false;
    }
    display->mode = state_of(checker)->regs.mode;
    display->doubts_mode = false;
}

static void check_address_command(Checker *checker, uint8_t byte) {
    unsigned last = pt6961_ram_bytes(state_of(checker)->matrix) - 1;
    watch_of(checker)->has_lone_address = true;
    if (checker->part->device.transfer.count > 1)
        record_here(checker, FINDING_EXTRA_BYTES,
                    "0x%02X follows a data command with no strobe between; it is assumed to set "
                    "the address",
                    byte);
    if ((byte & 15U) > last) {
        record_here(
            checker, FINDING_ADDRESS_INVALID,
            "0x%02X sets address 0x%02X, but RAM ends at 0x%02X; data sent there is dropped", byte,
            byte & 15, last);
        watch_of(checker)->flagged_transfer = true;
    }
}

static void check_command(Checker *checker, uint8_t byte) {
    Display *display = display_of(checker);
    int64_t wait_ps = checker->chip->startup_ps;
    int64_t waited_ps =
        display->powered_ps == NO_TIME ? wait_ps : checker->edges.step->t_ps - display->powered_ps;
    if (waited_ps < wait_ps &&
        verdict_of(waited_ps, wait_ps, checker->resolution) == SEVERITY_ERROR)
        record_here(checker, FINDING_STARTUP_WAIT, "the first command comes %s after VDD rose",
                    time_label(waited_ps).text);
    display->powered_ps = NO_TIME;
    switch (pt6961_command(byte)) {
    case COMMAND_MODE: check_mode_command(checker, byte); break;
    case COMMAND_DATA: check_data_command(checker, byte); break;
    case COMMAND_ADDRESS: check_address_command(checker, byte); break;
    case COMMAND_CONTROL:
        /* A display that has been on may be turned off on purpose. */
        display->saw_control = true;
        display->was_on |= (byte & CONTROL_ON) != 0;
        display->on_since_mode |= display->was_on;
        break;
    }
}

static void record_long_reply(Checker *checker, unsigned key_bytes) {
    bool is_first = !checker->findings[FINDING_EXTRA_BYTES].count;
    if (key_bytes)
        record_here(checker, FINDING_EXTRA_BYTES,
                    "more than %u key bytes are read; DOUT is assumed to be released", key_bytes);
    else
        record_here(checker, FINDING_EXTRA_BYTES, "keys are read, but the %s has none",
                    checker->chip->label);
    if (!is_first)
        return;
    record_advice(checker, FINDING_EXTRA_BYTES, "chip", NULL);
    record_fix(checker, FINDING_EXTRA_BYTES, "%s, or pick the right --chip",
               key_bytes ? label_of("read only %u bytes", key_bytes).text : "leave the read out");
}

/* Titan's parts store all that follows a write command. Drivers that mean them to have sent the
 * address beforehand, in a transfer of its own. */
static void check_stored_address(Checker *checker, uint8_t byte) {
    const Transfer *transfer = &checker->part->device.transfer;
    if (transfer->count != 2 || pt6961_command(transfer->bytes[0]) != COMMAND_DATA ||
        (byte & 0xF0) != 0xC0 || watch_of(checker)->has_lone_address)
        return;
    record_here(checker, FINDING_EXTRA_BYTES,
                "0x%02X follows the command 0x%02X with no strobe between; the %s is assumed to "
                "store it as data, and not to take it as an address",
                byte, transfer->bytes[0], checker->chip->label);
    watch_of(checker)->flagged_transfer = true;
}

/* A burst is reported once, at its first byte that goes astray. */
static void check_surplus(Checker *checker, const ChipEvent *chip) {
    const Transfer *transfer = &checker->part->device.transfer;
    const Matrix *matrix = state_of(checker)->matrix;
    bool in_reply = chip->role == BYTE_REPLY;
    if (chip->role == BYTE_DROPPED)
        check_stored_address(checker, chip->byte);
    if (watch_of(checker)->flagged_transfer ||
        (chip->role == BYTE_DROPPED && display_of(checker)->doubts_data_setting) ||
        (in_reply && transfer->count <= 1 + pt6961_key_bytes(matrix)))
        return;
    watch_of(checker)->flagged_transfer = true;
    if (chip->role == BYTE_DROPPED)
        record_here(checker, FINDING_RAM_OVERRUN,
                    "a burst runs past 0x%02X; the rest is assumed to be dropped, not to wrap",
                    pt6961_ram_bytes(matrix) - 1);
    else if (in_reply)
        record_long_reply(checker, pt6961_key_bytes(matrix));
    else
        record_here(
            checker, FINDING_EXTRA_BYTES,
            "0x%02X follows the command 0x%02X with no strobe between; it is assumed to be ignored",
            chip->byte, transfer->bytes[0]);
}

static void check_store(Checker *checker, uint8_t byte, unsigned address) {
    Pt6961Watch *watch = watch_of(checker);
    check_stored_address(checker, byte);
    watch->has_lone_address = false;
    watch->display.wrote |= byte != 0;
    watch->display.doubted_bytes &= (uint16_t) ~(1U << address);
    if (state_of(checker)->regs.data_setting & DATA_READ && !watch->flagged_write &&
        !watch->display.doubts_data_setting)
        record_here(checker, FINDING_WRITE_IN_READ_MODE,
                    "data is written while the chip is in read mode; it is assumed to be stored");
    watch->flagged_write = true;
}

static void check_byte(Checker *checker, const ChipEvent *event) {
    uint64_t count = checker->part->device.transfer.count;
    if (count <= KEPT_BYTES)
        watch_of(checker)->bytes_ps[count - 1] = checker->edges.step->t_ps;
    display_before_byte(checker);
    if (event->role == BYTE_COMMAND)
        check_command(checker, event->byte);
    else if (event->role == BYTE_STORED)
        check_store(checker, event->byte, event->address);
    else
        check_surplus(checker, event);
    display_after_byte(checker);
}

static void on_event(Checker *checker, const ChipEvent *event) {
    unsigned flags = event->flags;
    if (flags & CHIP_POWER) {
        display_confirm_faults(checker, checker->edges.step->t_ps);
        start_afresh(checker, false, checker->edges.step->t_ps);
    }
    if (flags & CHIP_OPENED)
        watch_of(checker)->flagged_transfer = watch_of(checker)->flagged_write = false;
    if (flags & CHIP_BYTE)
        check_byte(checker, event);
    if (event->completed) {
        transfers_check_last(checker);
        display_after_transfer(checker);
    }
    checker->has_traffic |= event->completed || flags & CHIP_BYTE;
}

/* Any command may have been sent in a gap. So the display is taken to be set up from here on, and
 * the faults that a later command would have mended are dropped. */
static void lose(Checker *checker) {
    Pt6961Watch *watch = watch_of(checker);
    Display *display = &watch->display;
    display->left_off = false;
    display->unscanned_grid = 0;
    display_confirm_faults(checker, checker->edges.step->t_ps);
    start_afresh(checker, true, NO_TIME);
    display->doubts_mode = display->doubts_data_setting = true;
    display->doubted_bytes = UINT16_MAX;
    watch->lone_bytes = watch->lone_oddities = watch->awaited_bytes = 0;
    watch->data_has_moved = watch->has_lone_address = true;
}

static void finish(Checker *checker, int64_t end_ps) {
    display_confirm_faults(checker, end_ps);
    transfers_confirm_faults(checker);
}

const Watcher PT6961_WATCHER = {.has_strobe = true,
                                .unit_clocks = 8,
                                .start = start,
                                .event = on_event,
                                .lose = lose,
                                .finish = finish};
