/* Lit segments as text. */
#ifndef PANELS_TEXT_H
#define PANELS_TEXT_H

#include "panels/panel.h"

enum { PANEL_TEXT_SIZE = 4 * PANEL_MAX_DIGITS + 1 };

/* Digits from left to right: a space if dark, '?' for an unknown shape, and a figure where the
 * shape is a letter too, unless the panel prefers the letter. A lit point adds '.', and a lit colon
 * ':'. Lamps add nothing. */
void panel_text(const Panel *panel, const LedSet *lit, char text[PANEL_TEXT_SIZE]);

/* Likewise, of the digits that start on one part. */
void panel_part_text(const Panel *panel, unsigned part, const LedSet *lit,
                     char text[PANEL_TEXT_SIZE]);

/* Whether the segments are a way to show `expected`, so that "SOS" matches "505". Dark digits at
 * either end do not count. */
bool panel_shows(const Panel *panel, const LedSet *lit, const char *expected);
/* Fails, saying why, if no state of this panel could show `expected`. */
bool panel_can_show(const Panel *panel, const char *expected, Error *error);

#endif
