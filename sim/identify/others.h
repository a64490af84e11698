/* What else a clock's traffic may be, and how much it then takes to call it a display's. */
#ifndef SIM_IDENTIFY_OTHERS_H
#define SIM_IDENTIFY_OTHERS_H

#include "sim/identify/ticks.h"

/* What a reading must show, in bits against chance, if nothing speaks for or against it. */
#define USUAL_BITS 4.0

/* The same, given the names of these lines and the signs of other protocols on them. `company` is
 * the lines that change during its transfers. Next to nothing is asked of a chip that the user
 * named, or of a sibling, unless the traffic is I2C. */
double others_bits_needed(const Clock *clock, int data, int select, uint32_t company);
/* A name for the traffic, such as "I2C", or NULL. */
const char *others_describe(const Clock *clock, int data);

#endif
