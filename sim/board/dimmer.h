/* What the eye makes of an M5450's brightness pin, which firmware switches to dim the display.
 *
 * The outputs conduct only while the pin is high. Fast pulses are seen as a steady share of the
 * light, and a level that stands for EYE_PS is seen as it is: full, or dark.
 *
 * The share is measured over whole periods that together last half of EYE_PS. One period would do
 * for a timer's PWM, but software may vary the width of each pulse. Until the first such window
 * ends, the whole periods so far stand in for it. For example, a pin that falls at 0, 1 and 2 ms
 * and rises 0.75 ms after each fall has a share of 0.25 from 1 ms on. */
#ifndef SIM_BOARD_DIMMER_H
#define SIM_BOARD_DIMMER_H

#include "sim/board/banks.h"

typedef enum {
    DIMMER_STEADY,    /* the level has stood for EYE_PS, or the pin is not connected */
    DIMMER_UNKNOWN,   /* there has not been a whole period since then, or since the start */
    DIMMER_MEASURING, /* in the first window */
    DIMMER_PULSING
} DimmerState;

/* All zeros is a pin that is tied high. */
typedef struct {
    DimmerState state;
    bool is_low, opened_low;   /* now, and as the window began */
    unsigned slow_periods;     /* those in a row that flicker */
    double low_share;          /* of the time, as the eye sees it */
    int64_t edge_ps, rose_ps;  /* the latest edge and the latest rise */
    int64_t period_ps;         /* between the last two rises; 0 if unknown */
    int64_t opened_ps, low_ps; /* when the window began, and how long the pin has been low in it */
} Dimmer;

Dimmer dimmer_start(bool is_low, int64_t t_ps);
/* The pin changes its level. */
void dimmer_toggle(Dimmer *dimmer, int64_t t_ps);
/* The level has now stood for EYE_PS. */
void dimmer_settle(Dimmer *dimmer);

#endif
