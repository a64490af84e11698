/* One pass over an input: its steps, in the wires of a plan's board. */
#ifndef SIM_INPUT_PIN_STREAM_H
#define SIM_INPUT_PIN_STREAM_H

#include "sim/capture/firmware/reader.h"
#include "sim/input/plan.h"

typedef struct {
    const char *name; /* for messages */
    const Plan *plan;
    const Capture *capture;
    BoardConfig config;
    Notes notes; /* the last batch adds to them */
    bool live, is_firmware, is_repeatable;
    const FirmwareNews *news; /* for firmware: as of the last batch */

    /* Sees each batch with the plan's spare lines still in it. NULL if there are none. */
    void (*on_lines)(void *context, const Batch *batch);
    void *context;

    Lookahead *ahead;
    Router router;
    Launch launch;
} PinStream;

/* `options` are the plan's, or differ from them only in the filter, the engine, or how long and how
 * fast firmware runs. Both must outlive the stream. The first stream of a plan also reads its spare
 * lines. NULL on failure. Messages name the file. */
PinStream *pin_stream_open(Plan *plan, const InputOptions *options, Error *error);
void pin_stream_close(PinStream *stream);
bool pin_stream_read(PinStream *stream, Batch *batch, Error *error);
/* After the last batch. NULL unless the wire was captured in volts. */
const Slicer *pin_stream_slicer(const PinStream *stream, int wire);

#endif
