/* Finding moments in a history, which must hold at least one step. */
#ifndef SIM_HISTORY_SEEK_H
#define SIM_HISTORY_SEEK_H

#include "sim/history/history.h"

typedef enum { BACKWARD = -1, FORWARD = 1 } Direction;

/* Puts the cursor just after the first `count` steps, of which there must be at least one. */
void seek_steps(const History *history, size_t count, Cursor *cursor);
/* Puts the cursor at this time, after any step there. Past the end, the pins stay as they are. */
void seek_time(const History *history, int64_t t_ps, Cursor *cursor);
/* The nearest change of a pin on that side of a time. False if there is none. */
bool seek_edge(const History *history, int64_t t_ps, Direction direction, int64_t *edge_ps);
/* Likewise the nearest frame or transfer, by the time it ends. */
bool seek_frame(const History *history, int64_t t_ps, Direction direction, Interval *frame);

#endif
