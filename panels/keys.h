/* The places in a chip's key matrix. */
#ifndef PANELS_KEYS_H
#define PANELS_KEYS_H

#include "panels/panel.h"

/* Punctuation that does not count when key names are compared. */
#define KEY_PUNCTUATION ".-_ "

/* Every place, named as "KS1.K1". Returns how many there are. */
size_t matrix_keys(const Chip *chip, Key keys[PANEL_MAX_KEYS]);
/* The key at a place such as "KS3.K2" or "ks3k2". */
bool matrix_find_key(const Chip *chip, const char *place, Key *key);
/* Says which places there are. */
void matrix_append_places(const Chip *chip, Error *error);

#endif
