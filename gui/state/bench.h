/* The bench: a live run in which the user drives the pins. It is what the window opens when it has
 * a panel or a chip, and nothing to read.
 *
 * Time passes only while something is sent, so a pin that is toggled by hand takes half a period of
 * the clock, however long the user thinks. Use all of this without the loader's lock. */
#ifndef GUI_STATE_BENCH_H
#define GUI_STATE_BENCH_H

#include "gui/state/viewer.h"

/* Whether the bench is open, and ready for the functions below. */
bool bench_is_open(const Viewer *viewer);
/* Powers up the board of a new loader. If it is the board that was on the bench before, with other
 * options, all that was done to it is done again, and so is checked under those options. */
void bench_begin(Viewer *viewer);
void bench_clear(Viewer *viewer);

/* These four act on the selected part. */
bool bench_has_pin(const Viewer *viewer, Pin pin);
bool bench_level(const Viewer *viewer, Pin pin);
/* Two toggles of CLK are one clock. */
void bench_toggle(Viewer *viewer, Pin pin, unsigned times);
void bench_send(Viewer *viewer, const Message *message);

bool bench_show_text(Viewer *viewer, const char *text, Error *error);
/* Sends the present picture again, with this LED of the panel changed. */
void bench_toggle_led(Viewer *viewer, size_t led);

#endif
