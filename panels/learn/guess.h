/* The wiring under which a board's pictures read as digits and letters, if there is a usual one. */
#ifndef PANELS_LEARN_GUESS_H
#define PANELS_LEARN_GUESS_H

#include "panels/learn/album.h"
#include "panels/learn/draft.h"

/* Takes pictures of `draft->bare`, and fills in the digits, the lamps and one note,
 * which says what the wiring is. False if nothing reads well. */
bool guess_wiring(const Album *album, Draft *draft);
/* Whether most of the shapes on a panel's digits are no characters, in pictures of `bare`. */
bool guess_is_needed(const Album *album, const Panel *bare, const Panel *panel);

#endif
