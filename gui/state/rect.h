/* Places in the window, in points: a point is one pixel on an ordinary screen. */
#ifndef GUI_STATE_RECT_H
#define GUI_STATE_RECT_H

#include <stdbool.h>

typedef struct {
    float x, y, w, h;
} Rect;

static inline float rect_right(Rect rect) {
    return rect.x + rect.w;
}

static inline float rect_bottom(Rect rect) {
    return rect.y + rect.h;
}

static inline bool rect_has(Rect rect, float x, float y) {
    return x >= rect.x && x < rect_right(rect) && y >= rect.y && y < rect_bottom(rect);
}

static inline Rect rect_inset(Rect rect, float dx, float dy) {
    return (Rect){rect.x + dx, rect.y + dy, rect.w - 2 * dx, rect.h - 2 * dy};
}

static inline Rect rect_centred(Rect rect, float w, float h) {
    return rect_inset(rect, (rect.w - w) / 2, (rect.h - h) / 2);
}

/* One of `columns` x `rows` equal cells. */
static inline Rect rect_cell(Rect rect, unsigned column, unsigned columns, unsigned row,
                             unsigned rows) {
    float w = rect.w / (float)columns, h = rect.h / (float)rows;
    return (Rect){rect.x + w * (float)column, rect.y + h * (float)row, w, h};
}

/* These four cut a piece off one side, and return it. */
static inline Rect cut_top(Rect *rect, float h) {
    *rect = (Rect){rect->x, rect->y + h, rect->w, rect->h - h};
    return (Rect){rect->x, rect->y - h, rect->w, h};
}

static inline Rect cut_bottom(Rect *rect, float h) {
    rect->h -= h;
    return (Rect){rect->x, rect_bottom(*rect), rect->w, h};
}

static inline Rect cut_left(Rect *rect, float w) {
    *rect = (Rect){rect->x + w, rect->y, rect->w - w, rect->h};
    return (Rect){rect->x - w, rect->y, w, rect->h};
}

static inline Rect cut_right(Rect *rect, float w) {
    rect->w -= w;
    return (Rect){rect_right(*rect), rect->y, w, rect->h};
}

#endif
