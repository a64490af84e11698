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

typedef struct {
    const Panel *bare; /* for its chips */
    size_t digit_count, lamp_count, key_count;
    DraftDigit digits[PANEL_MAX_DIGITS];
    OutputPlace lamps[PANEL_MAX_LEDS];
    uint8_t lamp_banks[PANEL_MAX_LEDS]; /* as a digit's */
    Turns turns;
    KeyPlace keys[MAX_PARTS * PANEL_MAX_KEYS]; /* they are named KEY1, KEY2 and so on */
    unsigned grids;                            /* 0: the most that suit the outputs */
    char prefer[GIVEN_NAME_SIZE];              /* as a Panel's */
    Notes assumed;
} Draft;

/* Adds those keys of a part's reply that it lacks. */
void draft_add_keys(Draft *draft, unsigned part, uint64_t reply_keys);
/* A short panel file, for the caller to free. NULL on failure. */
char *draft_json(const Draft *draft, Error *error);
/* The panel that this file opens as. */
bool draft_panel(const Draft *draft, Panel *panel, Error *error);

#endif
