/* Text of any origin: control characters and bytes that are not UTF-8 are spelled out. */
#ifndef GUI_DRAW_TEXT_H
#define GUI_DRAW_TEXT_H

#include "gui/draw/painter.h"

typedef enum { LEFT, CENTRE, RIGHT } Align;

typedef struct {
    Type type;
    Colour colour;
    Align align;
} Pen;

float text_width(Painter *painter, Type type, const char *text);
/* One line, in the middle of the height of `rect`, and cut short if it must be. Returns its width.
 */
float text_draw(Painter *painter, Rect rect, Pen pen, const char *text);
float text_print(Painter *painter, Rect rect, Pen pen, const char *format, ...) PRINTF_LIKE(4);
/* Breaks it into at most `most` lines, each like `line` and below the last. Returns how many. With
 * a colour of 0 it only counts them. */
unsigned text_wrap(Painter *painter, Rect line, unsigned most, Pen pen, const char *text);

#endif
