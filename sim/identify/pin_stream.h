/* From a path and the user's choices to a BoardConfig, and then to steps in that board's wires. */
#ifndef SIM_IDENTIFY_PIN_STREAM_H
#define SIM_IDENTIFY_PIN_STREAM_H

#include "sim/capture/firmware/reader.h"
#include "sim/identify/survey.h"
#include "sim/identify/verify_map.h"

typedef struct {
    const char *name; /* for messages */
    BoardConfig config;
    Notes notes;                        /* the last batch adds to them */
    Suspicion wrong_chip, pins_crossed; /* it may fill these in too */
    bool live, is_firmware, is_repeatable;
    const char *const *origins; /* for firmware: function names, by the origin in a step's marks */
    const PinSurvey *survey;    /* for firmware: the options that it runs with */
    const FirmwareNews *news;   /* for firmware: as of the last batch */
    Resolution resolution;      /* as far as it is known before the first batch */
} PinStream;

/* `path` is NULL with `options->device`. Both must outlive the stream. NULL on failure. Messages
 * name the file. */
PinStream *pin_stream_open(const char *path, const InputOptions *options, Error *error);
void pin_stream_close(PinStream *stream);
bool pin_stream_read(PinStream *stream, Batch *batch, Error *error);
/* After the last batch. NULL unless the wire was captured in volts. */
const Slicer *pin_stream_slicer(const PinStream *stream, int wire);
/* From now on, exactly these of a part's keys are down, as bits of a reply. For firmware that runs
 * with `InputOptions.interactive`; other input ignores it. Any thread may call this, and it never
 * waits.
 */
void pin_stream_press(const PinStream *stream, unsigned part, uint64_t keys);

#endif
