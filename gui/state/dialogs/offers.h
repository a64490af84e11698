/* Buttons for the advice that comes with a message: the error, or else the selected finding, or
 * else the findings that are warnings or worse. A board with no known wiring also gets one to wire
 * it. */
#ifndef GUI_STATE_DIALOGS_OFFERS_H
#define GUI_STATE_DIALOGS_OFFERS_H

#include "gui/state/viewer.h"

enum { MAX_OFFERS = 3, OFFER_DROP = 70 };

typedef struct {
    Advice advice; /* empty: it wires the board */
    /* The advice's only option, whose dialog the button opens. NULL: the button applies it all. */
    const OptionSyntax *option;
    Label label;
    Rect rect;
} Offer;

typedef struct {
    size_t count;
    Offer items[MAX_OFFERS];
} Offers;

/* With the lock. They stand at the foot of the panel, or with no history OFFER_DROP below its
 * middle. */
Offers offers_find(const Viewer *viewer);

#endif
