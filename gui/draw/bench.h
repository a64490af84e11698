/* The bench's bar of buttons. */
#ifndef GUI_DRAW_BENCH_H
#define GUI_DRAW_BENCH_H

#include "gui/draw/widgets.h"

void draw_bench(Frame *frame);

#endif
