#include "models/m5450/mirror.h"

#include <math.h>

/* Where the brightness pin starts to conduct. Assumed: the datasheets give only 3.0-4.3 V on the
 * pin at 750 uA, and this puts the model in the middle of that range. */
#define KNEE_V 3.35
#define INTERNAL_OHM 400.0 /* in series with the brightness pin */
#define CEILING_MA 25.0    /* the most that an output sinks */
#define LEAKAGE_MA 0.01    /* an output that is off may leak this much, so it counts as dark */

double m5450_brightness_ma(double vdd_v, double resistor_ohm) {
    return 1000 * fmax(vdd_v - KNEE_V, 0) / (resistor_ohm + INTERNAL_OHM);
}

double m5450_brightness_v(double brightness_ma) {
    return KNEE_V + brightness_ma * INTERNAL_OHM / 1000;
}

double m5450_set_ma(double gain, double brightness_ma) {
    return gain * brightness_ma > LEAKAGE_MA ? fmin(gain * brightness_ma, CEILING_MA) : 0;
}

/* Short of full headroom the current is assumed to follow the parabola of a MOS transistor below
 * saturation, which starts from nothing at 0 V and joins the full current with no corner. */
double m5450_output_ma(const Circuit *circuit, double vf_v) {
    double headroom = fmin(fmax(circuit->vled_v - vf_v, 0) / M5450_FULL_HEADROOM_V, 1);
    double set_ma = m5450_set_ma(circuit->gain, circuit->brightness_ma);
    double output_ma = set_ma * headroom * (2 - headroom);
    return output_ma > LEAKAGE_MA ? output_ma : 0;
}
