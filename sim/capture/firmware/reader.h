/* Reads the records of segsim-avr. */
#ifndef SIM_CAPTURE_FIRMWARE_READER_H
#define SIM_CAPTURE_FIRMWARE_READER_H

#include "panels/panel.h"
#include "sim/capture/firmware/protocol.h"
#include "sim/capture/reader.h"

/* What firmware printed, up to and including a line feed, or until it paused. */
typedef struct {
    int64_t t_ps; /* of its last byte */
    unsigned usart;
    size_t size;
    char bytes[MAX_SERIAL_LINE];
} SerialLine;

typedef struct {
    uint64_t count;
    int64_t first_ps;
    const char *origin; /* of the first; may be NULL */
} FaultTally;

/* What the runner has told besides the steps. A text is empty until it has come. */
typedef struct {
    SerialLine line; /* that follows the steps of the last batch; mostly of no size */
    FaultTally faults[MAX_PARTS][FAULT_COUNT];
    bool is_waiting, has_crashed, writes_inputs;
    char activity[NOTE_SIZE], moved[NOTE_SIZE], wanted[NOTE_SIZE]; /* as in their records */
    Error activity_advice,
        wanted_advice; /* those two with their remedies, for an error that quotes them */
} FirmwareNews;

/* The first is for a run, whose wires are the lines, and the second for a survey. */
extern const Reader FIRMWARE_READER, SURVEY_READER;

/* Of a capture that one of those reads. */
const FirmwareNews *firmware_news(const Capture *capture);
/* As a string: without NULs, and unless `keeps_end`, without the line's end. */
void serial_line_text(const SerialLine *line, bool keeps_end, char text[MAX_SERIAL_LINE + 1]);

#endif
