/* Phrases that the reports and the window share. */
#ifndef SIM_REPORT_WORDS_H
#define SIM_REPORT_WORDS_H

#include "sim/check/checks.h"

enum { SHOWN_WORDS_SIZE = 2048 };

/* "KS1.K2, KS4.K1", or "no key". */
void keys_words(const Panel *panel, unsigned part, uint64_t keys, char words[WORDS_SIZE]);
/* The frame or transfer that a part has just taken. */
Description describe_traffic(const Board *board, unsigned part);
Description describe_state(const Simulation *simulation, unsigned part);
/* "part 2: ", or nothing for a lone chip. */
Label part_prefix(const Panel *panel, unsigned part);
/* "PT6961 on tofd-5465", "2 x TM1638 on led-and-key", or the chips alone. */
void board_words(const BoardConfig *config, char words[WORDS_SIZE]);
/* "PT6961 on tofd-5465, 12 transfers in 3 ms" */
void simulation_words(const Simulation *simulation, char words[WORDS_SIZE]);
/* "exact times", or "sampled at 24 MHz". */
void resolution_words(Resolution resolution, char words[WORDS_SIZE]);
/* "at 1.5 ms, part 2, transfer 3, byte 2, bit 0, in send()". A fact of the circuit has only its
 * part. */
void spot_words(const Panel *panel, const Spot *spot, char words[WORDS_SIZE]);
/* The digits in quotes and the names of the lamps that are lit, or a bare chip's outputs. */
void shown_words(const Panel *panel, const LedSet *lit, char words[SHOWN_WORDS_SIZE]);

void occurrence_words(const Panel *panel, const Occurrence *occurrence, char words[WORDS_SIZE]);

#endif
