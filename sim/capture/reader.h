/* What a format implements, and the helpers it does that with. */
#ifndef SIM_CAPTURE_READER_H
#define SIM_CAPTURE_READER_H

#include "sim/capture/capture.h"

struct Reader {
    const char *name;
    size_t state_size; /* `capture->state` starts as this many zeros */
    /* Reads the header: adds the channels, and sets the rate if the file states one. */
    bool (*open)(Capture *capture, Error *error);
    /* Prepares for `capture->lines`. */
    bool (*select)(Capture *capture, Error *error);
    /* Emits steps until the batch is full, the source has nothing more at hand, or the data
     * ends. Keeps `capture->now_ps` up to date, and at the end sets `capture->ended`. */
    bool (*read)(Capture *capture, Batch *batch, Error *error);
    /* Releases what the state holds, even after a failed open. May be NULL. */
    void (*close)(void *state);
    /* For a format whose channels are not all single lines. May be NULL. */
    bool (*tally)(Capture *capture, Tally *tallies, Error *error);
    /* Shows the slicers the volts that are at hand, and consumes nothing. May be NULL. */
    void (*preview)(Capture *capture);
    bool is_archive; /* it reads `capture->archive`, and has no source */
    bool is_exact;   /* unless a sample rate is stated */
};

extern const Reader VCD_READER, CSV_READER, RAW_READER, SR_READER, DSL_READER, SAL_READER,
    SALEAE_READER, FIRMWARE_READER;

/* Opens the source, and picks the reader by name or by content. */
bool capture_recognise(Capture *capture, Error *error);

Channel *capture_add_channel(Capture *capture, Span name, ChannelKind kind, size_t signal,
                             Error *error);
uint32_t capture_lines_of_kind(const Capture *capture, ChannelKind kind);
/* Calls `visit` once for each selected channel, with the lines that it is on. */
typedef bool ChannelVisitor(Capture *capture, const Channel *channel, uint32_t lines, Error *error);
bool capture_visit_selected(Capture *capture, ChannelVisitor *visit, Error *error);
/* Takes the file's own rate, unless the user gave one. */
void capture_state_rate(Capture *capture, double rate_hz);
/* For a format that counts in samples. */
bool capture_need_rate(const Capture *capture, Error *error);
/* Ends the capture. `place` is where the file was cut short, or NULL if it is whole. */
void capture_end(Capture *capture, const char *place);
bool capture_fail_range(Error *error);
bool capture_fail_order(int64_t from_ps, int64_t to_ps, Error *error);
void tally_edge(Tally *tally, int64_t t_ps);

static inline bool batch_has_room(const Batch *batch, size_t steps) {
    return batch->count + steps <= BATCH_STEPS;
}

/* Adds a step, if it is the first or a watched line has changed. */
static inline void capture_emit(Capture *capture, Batch *batch, Step step) {
    uint32_t changed = (step.levels ^ capture->last.levels) | (step.marks ^ capture->last.marks);
    if (!(changed & capture->watched) && capture->started)
        return;
    capture->started = true;
    batch->steps[batch->count++] = capture->last = step;
}

#endif
