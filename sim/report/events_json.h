/* A replay as JSON, a line an event. */
#ifndef SIM_REPORT_EVENTS_JSON_H
#define SIM_REPORT_EVENTS_JSON_H

#include <stdio.h>

#include "sim/replay/replay.h"

typedef struct {
    FILE *file;
    const Replay *replay;
    bool out_of_memory;
    char bytes[3 * MAX_TRANSFER_BYTES];
} EventsJson;

void events_json_attach(EventsJson *events, Replay *replay, FILE *file);
bool events_json_end(EventsJson *events, Error *error);

#endif
