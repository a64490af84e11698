/* Settles the wiring of a capture: from the map, by name, or by looking ahead at its behaviour. */
#ifndef SIM_INPUT_SEARCH_H
#define SIM_INPUT_SEARCH_H

#include "sim/input/intake.h"
#include "sim/input/wiring.h"

/* Completes `wiring`, whose chip may be unknown, and selects lines that include its pins. */
bool search_wiring(Intake *intake, const Setup *setup, Wiring *wiring, Notes *notes, Error *error);
/* Reads the start of the file again, and warns if its traffic fits another chip or other pins. */
void search_second_opinion(const Capture *capture, const Setup *setup, const Wiring *wiring,
                           Notes *notes);
/* Whether a clock sees the levels that change with it. */
bool search_new_data(const Setup *setup, const Capture *capture);
/* Looks ahead until this many steps are held, the capture ends, or a live one has given some
 * more and then paused. */
bool search_look_ahead(Intake *intake, size_t steps, Error *error);

#endif
