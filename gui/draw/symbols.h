/* The usual symbols of gates, at any size. */
#ifndef GUI_DRAW_SYMBOLS_H
#define GUI_DRAW_SYMBOLS_H

#include "gui/draw/painter.h"

typedef enum {
    SYMBOL_BUF,
    SYMBOL_NOT,
    SYMBOL_AND,
    SYMBOL_OR,
    SYMBOL_NOR,
    SYMBOL_XOR,
    SYMBOL_LATCH_HIGH,
    SYMBOL_LATCH_LOW,
    SYMBOL_OPEN_DRAIN,
    SYMBOL_TRANSISTOR, /* its drain and source are above and below the middle, its gate at the left
                        */
    SYMBOL_LED,        /* it conducts downwards */
    SYMBOL_DOT,
    SYMBOL_ARROW, /* to the right; then down, left and up. Its tip is in the middle. */
    SYMBOL_COUNT = SYMBOL_ARROW + 4
} GateSymbol;

#define UNTINTED 0xFFFFFFFFU /* for a stamp with colours of its own */

/* A gate is four units long, about (x, y). One with three inputs is `tall`. An edge of 0 is none.
 */
typedef struct {
    GateSymbol symbol;
    bool tall;
    float x, y, unit;
    Colour fill, edge;
} Figure;

void paint_symbol(Painter *painter, Figure figure);

#endif
