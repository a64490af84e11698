/* A PT6961's commands and state, in words. */
#ifndef MODELS_PT6961_WORDS_H
#define MODELS_PT6961_WORDS_H

#include "models/design.h"

/* "display on, 14/16" */
void command_words(const Chip *chip, uint8_t command, char words[WORDS_SIZE]);

/* These are as in Design. */
void pt6961_describe_state(const Device *device, double led_ma, Description *description);
void pt6961_describe_traffic(const Device *device, const char *keys, Description *description);
void pt6961_gloss(const Device *before, const Device *after, const ChipEvent *event, Gloss *gloss);
void pt6961_name_clock(uint64_t clock, char words[WORDS_SIZE]);

#endif
