/* The first steps of a capture as one part's pins see them, and what a design reads from them. */
#ifndef SIM_IDENTIFY_OPENING_H
#define SIM_IDENTIFY_OPENING_H

#include "models/chips.h"

enum { OPENING_STEPS = 1 << 15 };

typedef struct {
    DeviceConfig device; /* at power-on, on the fast engine */
    Step *steps;         /* at least one */
    size_t count;
    bool is_exact;
} Opening;

/* How the part stood as the capture opened. All zeros is as at power-on. */
typedef struct {
    unsigned mode;
    unsigned clocks;  /* the first ones, which end a frame that began before the capture */
    int64_t until_ps; /* the last of them */
    bool is_set_up;
    bool is_fresh;     /* it is set up once, here, so its firmware has just started */
    bool is_ambiguous; /* the frames line up as well in another way */
} LateStart;

/* One way in which traffic asks for what a chip lacks. */
typedef struct {
    unsigned count;
    bool is_telling;  /* it is no slip, even if it happens once */
    const char *what; /* "writes past the end of RAM" */
} Misfit;

enum { MISFIT_KINDS = 6 };

typedef struct {
    Misfit misfits[MISFIT_KINDS];
    unsigned hidden_bits; /* that are set, and reach no pin */
    unsigned strains;     /* limits of its own that are broken */
} ChipFit;

/* `lines` are the bits of `steps` that the pins are on, or negative. `device` must be filled in.
 * False if out of memory. */
bool opening_open(Opening *opening, const Step *steps, size_t count, const int lines[PIN_COUNT],
                  uint32_t inverted_pins);
void opening_close(Opening *opening);
/* Whether the supply is down, or nothing drives the bus yet. */
bool opening_is_unpowered(const Opening *opening);

#endif
