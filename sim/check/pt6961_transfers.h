/* Faults that show in the shape of whole transfers to a PT6961. */
#ifndef SIM_CHECK_PT6961_TRANSFERS_H
#define SIM_CHECK_PT6961_TRANSFERS_H

#include "sim/check/checker.h"

/* As STB rises. */
void transfers_check_last(Checker *checker);
/* At the end of the trace, for the faults that take all of them to tell. */
void transfers_confirm_faults(Checker *checker);

#endif
