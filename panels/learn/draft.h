/* A wiring that was guessed or learnt, and the panel file that holds it. */
#ifndef PANELS_LEARN_DRAFT_H
#define PANELS_LEARN_DRAFT_H

#include "base/notes.h"
#include "panels/learn/turns.h"

typedef struct {
    Shape shape;
    SegmentSet wired;
    OutputPlace outputs[SEGMENT_LAMP]; /* of those segments */
    unsigned bank;                     /* the number of the OUT pin that is its common, or 0 */
} DraftDigit;

/* Lamps go by the bare panel's LEDs, and may have no name. Keys go in the draft's order. */
typedef struct {
    char lamps[PANEL_MAX_LEDS][GIVEN_NAME_SIZE], keys[MAX_PARTS * PANEL_MAX_KEYS][GIVEN_NAME_SIZE];
} DraftNames;

typedef struct {
    const Panel *bare;       /* for its chips */
    const DraftNames *names; /* needed by amend_json(), and else may be NULL */
    size_t digit_count, lamp_count, key_count;
    DraftDigit digits[PANEL_MAX_DIGITS];
    OutputPlace lamps[PANEL_MAX_LEDS];
    uint8_t lamp_banks[PANEL_MAX_LEDS]; /* as a digit's */
    Turns turns;
    KeyPlace keys[MAX_PARTS * PANEL_MAX_KEYS]; /* with no names, KEY1, KEY2 and so on */
    unsigned grids;                            /* 0: the most that suit the outputs */
    char prefer[GIVEN_NAME_SIZE];              /* as a Panel's */
    Notes assumed;
} Draft;

static inline bool is_same_output(OutputPlace a, OutputPlace b) {
    return a.part == b.part && a.output == b.output;
}

static inline OutputPlace led_output(const Led *led) {
    return (OutputPlace){led->part, led->output};
}

/* The index of an output among the bare panel's LEDs, or -1. */
int draft_led(const Draft *draft, OutputPlace place);
/* Whether the output is in a digit, and where. */
bool draft_find(const Draft *draft, OutputPlace place, size_t *digit, Segment *segment);
DraftDigit draft_digit(const Panel *panel, size_t index);
/* The lamps of a panel of the same chips, as LEDs of the bare one. */
LedSet draft_lamps_of(const Draft *draft, const Panel *panel);
/* Adds those keys of a part's reply that it lacks. */
void draft_add_keys(Draft *draft, unsigned part, uint64_t reply_keys);
/* A short panel file, for the caller to free. NULL on failure. */
char *draft_json(const Draft *draft, Error *error);
/* The panel that this file opens as. */
bool draft_panel(const Draft *draft, Panel *panel, Error *error);

#endif
