/* What --map says: as it was typed, and sorted by part and pin. */
#ifndef SIM_MAPPING_GIVEN_MAP_H
#define SIM_MAPPING_GIVEN_MAP_H

#include "base/span.h"
#include "panels/panel.h"

enum { CHANNEL_TEXT_SIZE = 512, MAX_MAP_ENTRIES = MAX_PARTS * PIN_COUNT + PANEL_MAX_WIRES };

/* "KEY=CHANNEL". The text is borrowed. */
typedef struct {
    Span key, channel;
} MapEntry;

typedef struct {
    size_t count;
    MapEntry items[MAX_MAP_ENTRIES];
} MapEntries;

/* NULL where nothing was given. Parts that share a pin have the same entry for it. */
typedef struct {
    size_t part_count; /* the panel's, or as many as the map speaks of */
    const MapEntry *pins[MAX_PARTS][PIN_COUNT];
    const MapEntry *wires[PANEL_MAX_WIRES];
} GivenMap;

/* By any chip's name for it. */
bool given_find_pin(Span name, Pin *pin, Error *error);
/* Adds "KEY=CHANNEL,...". What a key means depends on the panel, so it is not looked at yet. */
bool given_add(MapEntries *entries, const char *text, Error *error);
/* `panel` is NULL while the chip is unknown. The result points into `entries`. */
bool given_sort(const MapEntries *entries, const Panel *panel, GivenMap *map, Error *error);
/* Adds the --map that has these entries. */
void given_advise(const MapEntries *entries, Advice *advice);
/* Whether the chip has this pin, under the name that the entry uses. */
bool given_suits(const MapEntry *entry, Pin pin, const Chip *chip);

#endif
