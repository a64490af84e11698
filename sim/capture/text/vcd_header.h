/* The declarations of a VCD, up to $enddefinitions. */
#ifndef SIM_CAPTURE_TEXT_VCD_HEADER_H
#define SIM_CAPTURE_TEXT_VCD_HEADER_H

#include "sim/capture/text/vcd_signals.h"

/* The first member of the reader's state. */
typedef struct {
    VcdSignals signals;
    char **scopes; /* every path that was opened; channels point into these */
    size_t scope_count, scope_capacity;
    Decimal timescale; /* in picoseconds */
    Decimal zero;      /* $timezero, in ticks */
    bool from_sigrok;
} VcdHeader;

static inline bool vcd_is_space(char c) {
    return (unsigned char)c <= ' ' && c != '\0';
}

/* The next word in [*at, end), moving past it. Empty if there is none. */
Span vcd_word(const char **at, const char *end);
bool vcd_read_header(Capture *capture, Error *error);
/* Takes what sigrok or segsim says there of the times. */
void vcd_read_comment(Capture *capture, Span comment);
void vcd_release(void *state);

#endif
