/* Value change dumps (IEEE 1364, section 18), as simulators and analyzers really write them. */
#ifndef SIM_CAPTURE_TEXT_VCD_H
#define SIM_CAPTURE_TEXT_VCD_H

#include "sim/capture/reader.h"

typedef struct {
    char *id;
    size_t id_size;
    uint32_t lines; /* the selected lines that it drives */
    bool is_event;
    /* For the tally, which counts an instant's last value only. */
    bool assigned, settled;
    uint64_t value, settled_value;
    int64_t assigned_ps;
    Tally tally;
} VcdSignal;

/* The last time that was read the slow way. Most differ from it only in their last eight digits. */
typedef struct {
    size_t head_size, low_digits;
    uint64_t head, head_mask, head_ticks;
} VcdTimeForm;

typedef struct {
    VcdSignal *signals;
    size_t signal_count, signal_capacity, longest_id;
    uint32_t *slots; /* open addressing: an index into `signals`, plus one */
    size_t slot_count;
    char **scopes; /* every path that was opened; channels point into these */
    size_t scope_count, scope_capacity;
    Decimal timescale; /* in picoseconds */
    bool from_sigrok;

    /* The body */
    Step step; /* the instant being read */
    bool timed, in_comment, tallying;
    VcdTimeForm form;
    uint64_t tick_ps, last_tick; /* both 0 if a tick is no whole number of picoseconds */
    int64_t short_ids[256];      /* the lines of a one-character identifier, or -1 */
} Vcd;

static inline bool vcd_is_space(char c) {
    return (unsigned char)c <= ' ' && c != '\0';
}

/* The next word in [*at, end), moving past it. Empty if there is none. */
Span vcd_word(const char **at, const char *end);
bool vcd_read_header(Capture *capture, Error *error);
/* NULL if no $var has this identifier. */
VcdSignal *vcd_find(const Vcd *vcd, Span id);
/* Likewise, but adds it. NULL if out of memory. */
VcdSignal *vcd_intern(Vcd *vcd, Span id);
void vcd_release(void *state);

#endif
