/* Faults in what a PT6961 shows over time: RAM that was never written, grids that are not scanned,
 * segments that have no pin, and a display that is left off. */
#ifndef SIM_CHECK_PT6961_DISPLAY_H
#define SIM_CHECK_PT6961_DISPLAY_H

#include "sim/check/checker.h"

/* Call these before and after a byte is checked. */
void display_before_byte(Checker *checker);
void display_after_byte(Checker *checker);
/* As STB rises. */
void display_after_transfer(Checker *checker);
/* As the power goes or the trace ends. */
void display_confirm_faults(Checker *checker, int64_t t_ps);

#endif
