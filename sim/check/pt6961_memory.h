/* What the watch over a PT6961 remembers, within its checker. */
#ifndef SIM_CHECK_PT6961_MEMORY_H
#define SIM_CHECK_PT6961_MEMORY_H

#include "sim/check/checker.h"

/* All of it starts afresh at power-on. */
typedef struct {
    int64_t powered_ps; /* NO_TIME unless VDD was seen to rise and no command has come */
    int64_t seen_ps;    /* the display has been followed up to here */
    uint16_t unwritten; /* a bit for each byte scanned since then, though never written */
    uint16_t unknown;   /* the bytes that the firmware has yet to write */
    int64_t unwritten_ps[PT6961_MAX_RAM]; /* for how long in all */
    unsigned unscanned_grid;              /* from 1, or 0 */
    int64_t unscanned_ps;                 /* since when it has held data */
    uint16_t missing; /* bits of a grid that were to be shown, and reach no pin */
    bool missing_is_wired;
    uint8_t mode;
    /* A gap in the capture may have changed these, and they have not been sent since. */
    bool doubts_mode, doubts_data_setting;
    uint16_t doubted_bytes;
    bool wrote, on_since_mode, mode_changed, saw_control, was_on, left_off;
} Display;

typedef struct {
    Display display;
    bool flagged_transfer, flagged_write;
    int64_t bytes_ps[KEPT_BYTES]; /* of the transfer under way */
    uint64_t only_lsb_first, only_msb_first, senseless;
    uint8_t msb_example;
    uint64_t stuck_transfers, stuck_bytes;
    unsigned lone_bytes, lone_oddities; /* transfers of one byte, from a lone address on */
    bool data_has_moved;
    bool has_lone_address;  /* the last address command has had no data yet */
    unsigned awaited_bytes; /* of the reply to a read command whose STB rose at once */
    uint64_t good_replies, corrupt_replies, last_reply;
    bool doubts_reply; /* the last one is counted as corrupt, unless the next repeats it */
} Pt6961Watch;

_Static_assert(sizeof(Pt6961Watch) <= sizeof((Checker *)0)->watch, "a checker holds it");

static inline Pt6961Watch *watch_of(Checker *checker) {
    return (Pt6961Watch *)checker->watch;
}

static inline const Pt6961 *state_of(const Checker *checker) {
    return &checker->part->device.pt6961;
}

/* Whether the RAM is known to hold what the model's does at this address. */
static inline bool is_byte_known(Checker *checker, unsigned address) {
    return bit_of(state_of(checker)->regs.written & ~watch_of(checker)->display.doubted_bytes,
                  address);
}

static inline Display *display_of(Checker *checker) {
    return &watch_of(checker)->display;
}

#endif
