/* The M5450's current mirror: what an output sinks while its latch holds 1.
 *
 *   VDD --[R]--> BRIGHTNESS          VLED --|>|-- OUTn
 *          I_B                              Vf     sinks gain x I_B, if it has the headroom
 *
 * The mirror copies the brightness current I_B to each output, multiplied by its gain. An output
 * can hold that current only while enough voltage is left across it. That headroom is VLED - Vf.
 * For example, a gain of 25 and 0.4 mA set 10 mA. An LED with a Vf of 1.6 V takes all of that from
 * a VLED of 2.3 V up, 6.7 mA at 1.9 V, and nothing at 1.6 V.
 *
 * The model is first-order. It assumes that Vf does not change with current or temperature, that
 * all outputs match (the datasheets allow 20%), and that VDD matters only through the resistor.
 * The other assumptions stand beside their numbers in mirror.c. */
#ifndef MODELS_M5450_MIRROR_H
#define MODELS_M5450_MIRROR_H

#include "models/chip.h"

/* An output sinks its whole current from this headroom up. Assumed, as the datasheets' curve is
 * lost: it is Lite-On's lowest VLED of 2.8 V, less the 2.1 V of a green LED. */
#define M5450_FULL_HEADROOM_V 0.7

/* The current into the brightness pin through a resistor from VDD. */
double m5450_brightness_ma(double vdd_v, double resistor_ohm);
/* The voltage on that pin while this current flows into it. */
double m5450_brightness_v(double brightness_ma);
/* What the mirror asks of each output, whatever its headroom. */
double m5450_set_ma(double gain, double brightness_ma);
/* What one output sinks through an LED of this forward voltage. It is exactly 0 if that is dark. */
double m5450_output_ma(const Circuit *circuit, double vf_v);

#endif
