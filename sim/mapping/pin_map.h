/* Which line of a capture each pin of each part is on, and each wire of the panel. */
#ifndef SIM_MAPPING_PIN_MAP_H
#define SIM_MAPPING_PIN_MAP_H

#include "sim/mapping/names.h"

#define UNMAPPED ((Line){NO_CHANNEL, 0})

typedef struct {
    const Chip *chip; /* NULL while it is unknown */
    Line pins[PIN_COUNT];
    const MapEntry *given[PIN_COUNT]; /* for the pins that the user mapped, or left out */
} PartMap;

typedef struct {
    const Capture *capture;
    const Panel *panel; /* NULL while the chip is unknown */
    size_t count, wire_count;
    PartMap parts[MAX_PARTS];
    Line wires[PANEL_MAX_WIRES];
} PinMap;

static inline bool part_has(const PartMap *part, Pin pin) {
    return part->pins[pin].channel != NO_CHANNEL;
}

/* Whether the pin is still to be found. */
static inline bool part_lacks(const PartMap *part, Pin pin) {
    return !part_has(part, pin) && !part->given[pin];
}

PartMap part_unmapped(const Chip *chip);
/* Whether the chip is known, and has every pin that it needs. */
bool part_is_complete(const PartMap *part);
/* Whether they hear the same traffic. */
bool parts_are_alike(const Capture *capture, const PartMap *a, const PartMap *b);

/* One part, of which nothing is known. */
PinMap pin_map_empty(const Capture *capture);
/* Starts a map with what the user gave, and the panel's wires. */
bool pin_map_from_options(PinMap *map, const Capture *capture, const MapEntries *entries,
                          const Panel *panel, Error *error);
bool pin_map_is_complete(const PinMap *map);
/* Puts the parts in the order of their channels. */
void pin_map_sort(PinMap *map);
/* The first part that is like an earlier one, or 0. */
size_t pin_map_find_repeat(const PinMap *map);
/* The first pin that is on this line in any part, or PIN_COUNT. */
Pin pin_map_pin_on(const PinMap *map, Line line);
/* By a pin or a wire. */
bool pin_map_uses(const PinMap *map, Line line);
/* Selects the lines worth watching to find the rest by behaviour, the likeliest first. */
bool pin_map_select_candidates(const PinMap *map, Capture *capture, Error *error);
/* How many logic channels that left out, for want of room. */
size_t pin_map_unsearched(const Capture *capture);
/* Adds the --map that gives it. */
void pin_map_advise(const PinMap *map, Advice *advice);

#endif
