/* All that a simulation needs besides the steps. It is fixed before the first of them. */
#ifndef SIM_BOARD_CONFIG_H
#define SIM_BOARD_CONFIG_H

#include "base/period.h"
#include "sim/board/presses.h"

/* Wire n is bit n of a step's levels. */
enum { MAX_WIRES = 32, NO_WIRE = -1 };

typedef struct {
    DeviceConfig device;
    Circuit circuit; /* the panel's, with the user's values in place */
    uint32_t mapped_pins;
    int wires[PIN_COUNT];    /* of those pins; the others are low, but for VDD and BRT */
    int64_t listens_from_ps; /* it sees DATA low up to and including this time */
} PartConfig;

typedef struct {
    Panel panel;
    PartConfig parts[MAX_PARTS];       /* as many as the panel has */
    int common_wires[PANEL_MAX_WIRES]; /* of the panel's own wires */
    uint32_t used_wires, brt_wires;
    Presses presses;
    double logic_v;     /* the high level of the controller's pins; 0 unless it was stated */
    bool circuit_given; /* whether the user gave any value of it */
    bool can_have_gaps; /* an x in the steps is data that the analyzer lost */
    Times times;        /* of the steps that it is given */
} BoardConfig;

/* Gives each part of `config->panel` its defaults, with no pin on a wire yet. */
void config_init(BoardConfig *config);

/* A wire that is not in use, or NO_WIRE: the one numbered as this pin if that is free. Steps that
 * are numbered as a lone chip's pins reach it as they are, so they must hold VDD high themselves.
 */
int config_add_wire(BoardConfig *config, Pin pin);
void config_connect(BoardConfig *config, unsigned part, Pin pin, int wire);
/* Gives each of these pins of a part a new wire. */
void config_connect_pins(BoardConfig *config, unsigned part, uint32_t pins);

/* The wires that read high while they are x or z. */
uint32_t config_pulled_up_wires(const BoardConfig *config);
/* A step as a part's pins see it. */
Step config_route(const BoardConfig *config, unsigned part, const Step *step);

/* The operating point of one of the panel's LEDs: what its output sinks while it is on. Every
 * current that is reported or drawn comes from here. 0 if the LED cannot conduct. */
double config_current_ma(const BoardConfig *config, const Led *led);
/* The most that any of a part's LEDs takes. They differ only where some lack headroom. */
double config_led_ma(const BoardConfig *config, unsigned part);
/* Those that cannot conduct, for want of headroom or of brightness current. */
LedSet config_dark_leds(const BoardConfig *config);

#endif
