/* Counts every channel's edges. */
#include <stdlib.h>

#include "sim/capture/reader.h"

void tally_edge(Tally *tally, int64_t t_ps) {
    int64_t pulse_ps = t_ps - tally->last_edge_ps;
    if (tally->edges == 1 || (tally->edges > 1 && pulse_ps < tally->shortest_ps))
        tally->shortest_ps = pulse_ps;
    tally->last_edge_ps = t_ps;
    tally->edges++;
}

static void tally_step(const Capture *capture, Tally *tallies, uint32_t changed, int64_t t_ps) {
    int counted = NO_CHANNEL; /* a vector's lines stand together, and make one edge */
    for (; changed; changed &= changed - 1) {
        int channel = capture->lines[lowest_bit(changed)].channel;
        if (channel != counted)
            tally_edge(&tallies[channel], t_ps);
        counted = channel;
    }
}

static bool tally_lines(Capture *capture, const Line *lines, size_t count, Tally *tallies,
                        Error *error) {
    Batch *batch = malloc(sizeof *batch);
    bool ok = (batch || fail_memory(error)) && capture_select(capture, lines, count, error);
    bool started = false;
    for (uint32_t levels = 0; ok && !capture->ended;) {
        ok = capture_read(capture, batch, error);
        for (size_t i = 0; ok && i < batch->count; i++) {
            const Step *step = &batch->steps[i];
            if (started)
                tally_step(capture, tallies, (step->levels ^ levels) & capture->watched,
                           step->t_ps);
            started = true;
            levels = step->levels;
        }
    }
    free(batch);
    return ok;
}

/* As many channels from `*next` on as one pass can take. */
static size_t next_lines(const Capture *capture, size_t *next, Line *lines) {
    size_t count = 0;
    for (; *next < capture->channel_count; ++*next) {
        const Channel *channel = &capture->channels[*next];
        unsigned width = channel->kind == CHANNEL_OTHER ? 0 : channel_width(channel);
        if (count + width > MAX_LINES)
            break;
        for (unsigned bit = 0; bit < width; bit++)
            lines[count++] = (Line){(int)*next, bit};
    }
    return count;
}

bool capture_tally(Capture *capture, Tally *tallies, Error *error) {
    if (capture->reader->tally)
        return capture->reader->tally(capture, tallies, error);
    Line lines[MAX_LINES];
    size_t next = 0, count = next_lines(capture, &next, lines);
    if (next < capture->channel_count && !capture_is_repeatable(capture))
        return fail(error, "over %d channels take more than one pass, so give a file", MAX_LINES);
    bool ok = tally_lines(capture, lines, count, tallies, error);
    while (ok && next < capture->channel_count) {
        count = next_lines(capture, &next, lines);
        Capture *pass = capture_reopen(capture, error);
        ok = pass && tally_lines(pass, lines, count, tallies, error);
        capture_close(pass);
    }
    return ok;
}
