/* The chips of a board, and the keys that are pressed on them. */
#ifndef SIM_BOARD_BOARD_H
#define SIM_BOARD_BOARD_H

#include "sim/board/config.h"
#include "sim/board/gap.h"

typedef struct {
    Device device;
    Step pins;          /* the latest step that it took */
    bool open;          /* a frame or transfer is under way */
    uint64_t number;    /* of that one or the next, from 1 */
    int64_t opened_ps;  /* when the latest began, or NO_TIME */
    uint64_t keys_read; /* what the real chip last answered */
    Gap gap;
} Part;

typedef struct {
    const BoardConfig *config;
    size_t part_count;
    int64_t next_press_ps; /* when the set of pressed keys next changes */
    Part parts[MAX_PARTS];
} Board;

/* Powers the chips up at the first step of a trace. Close the board even if this fails. */
bool board_open(Board *board, const BoardConfig *config, const Step *first, Error *error);
void board_close(Board *board);

/* Presses and releases keys up to and including this time. */
void board_press_until(Board *board, int64_t t_ps);
/* As device_run(). No key may change, and no gap begin, after the first of the steps. Around a gap
 * it takes one step, with or without an event. */
size_t part_run(Part *part, const Step *steps, size_t count, ChipEvent *event);
/* These two are as for a device. */
void board_advance(Board *board, int64_t t_ps);
bool board_settled(const Board *board, Error *error);

#endif
