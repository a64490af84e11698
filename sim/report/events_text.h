/* A replay for people: a line for each change of the display, and a picture of its last state. */
#ifndef SIM_REPORT_EVENTS_TEXT_H
#define SIM_REPORT_EVENTS_TEXT_H

#include "sim/board/simulation.h"
#include "sim/capture/firmware/reader.h"
#include "sim/report/terminal.h"

typedef struct {
    Terminal terminal;
    const Simulation *simulation;
    bool verbose; /* a line for each frame or transfer too */
    Shown held;   /* it follows the line of the transfer that made it; NO_TIME if there is none */
    LedSet said;  /* of the last line, as people read it */
} EventsText;

void events_text_attach(EventsText *events, Simulation *simulation, Terminal terminal,
                        bool verbose);
void events_text_flush(EventsText *events);
void events_text_serial(const EventsText *events, const SerialLine *line);
bool events_text_end(EventsText *events, Error *error);

#endif
