/* The lanes of bits, bytes, and frames or transfers. */
#include <math.h>
#include <string.h>

#include "gui/draw/parts.h"

#define NARROWEST_BOX 4.0F
#define NARROWEST_LABEL 8.0F

typedef struct {
    Frame *frame;
    float drawn_to[LEVEL_COUNT];
    /* A frame too narrow for its words has them beside it, if the next one leaves room. */
    struct {
        Rect room;
        Colour colour;
        char brief[WORDS_SIZE], full[WORDS_SIZE];
    } aside;
} Lanes;

/* The longer of the two that fits, if either does. The count spares measuring a hopeless one. */
static bool draw_words(Painter *painter, Rect room, Pen pen, const char *brief, const char *full) {
    const char *choices[] = {full, brief};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if ((float)strlen(choices[i]) * 4 <= room.w &&
            text_width(painter, pen.type, choices[i]) <= room.w) {
            text_draw(painter, room, pen, choices[i]);
            return true;
        }
    }
    return false;
}

static void draw_aside(Lanes *lanes, float until_x) {
    Rect room = lanes->aside.room;
    room.w = until_x - room.x - 6;
    draw_words(lanes->frame->painter, room, (Pen){TYPE_BODY, lanes->aside.colour, LEFT},
               lanes->aside.brief, lanes->aside.full);
    lanes->aside.room.x = INFINITY;
}

static void draw_label(Lanes *lanes, const Annotation *annotation, Rect box, Colour colour) {
    Painter *painter = lanes->frame->painter;
    Rect room = rect_inset(box, annotation->level == LEVEL_FRAMES ? 4 : 0, 0);
    Type type = annotation->level == LEVEL_FRAMES               ? TYPE_BODY
                : annotation->level == LEVEL_BITS || box.w < 18 ? TYPE_TINY
                                                                : TYPE_MONO;
    Pen pen = {type, colour, CENTRE};
    if (type == TYPE_BODY && room.w > 110 && strlen(annotation->brief) < 3) {
        text_draw(painter, room, pen, annotation->full);
    } else if (!draw_words(painter, room, pen, annotation->brief, annotation->full) &&
               type == TYPE_BODY) {
        lanes->aside.room = (Rect){rect_right(box) + 5, box.y, 0, box.h};
        lanes->aside.colour = colour;
        snprintf(lanes->aside.brief, WORDS_SIZE, "%s", annotation->brief);
        snprintf(lanes->aside.full, WORDS_SIZE, "%s", annotation->full);
    }
}

static void draw_annotation(void *context, const Annotation *annotation) {
    static const Colour colours[] = {[MEANING_DATA] = TEAL,
                                     [MEANING_COMMAND] = VIOLET,
                                     [MEANING_REPLY] = PINK,
                                     [MEANING_LOST] = AMBER};
    Lanes *lanes = context;
    Frame *frame = lanes->frame;
    Interval view = frame->viewer->timeline.view;
    Rect lane = rect_inset(frame->panes->decode_lanes[annotation->level], 0, 2);
    Colour colour = colours[annotation->meaning];
    float left = fmaxf(roundf(lane_x(lane, view, annotation->when.from_ps)), lane.x - 4);
    float right = fminf(roundf(lane_x(lane, view, annotation->when.to_ps)), rect_right(lane) + 4);
    bool narrow =
        (float)interval_ps(annotation->when) * lane.w < NARROWEST_BOX * (float)interval_ps(view);
    left = fmaxf(left, lanes->drawn_to[annotation->level]);
    if (annotation->level == LEVEL_FRAMES)
        draw_aside(lanes, left);
    if (right <= left && left == lanes->drawn_to[annotation->level] &&
        annotation->level != LEVEL_FRAMES)
        return;
    Rect box = {left, lane.y, fmaxf(right - left - (narrow ? 0.0F : 1.0F), 1), lane.h};
    if (left <= right)
        paint_round(frame->painter, box, box.w < 12 ? 0 : 3,
                    faded(colour, annotation->level != LEVEL_BITS ? 0.22F
                                  : annotation->brief[0] == '1'   ? 0.3F
                                                                  : 0.1F));
    lanes->drawn_to[annotation->level] = left <= right ? rect_right(box) : left;
    if (annotation->level == LEVEL_FRAMES || box.w >= NARROWEST_LABEL)
        draw_label(lanes, annotation, box, colour);
    if (annotation->level != LEVEL_BITS && is_pointed_at(frame, rect_inset(box, -2, -2)))
        set_tip(frame, annotation->full, time_label(interval_ps(annotation->when)).text);
}

void draw_decoded(Frame *frame) {
    Lanes lanes = {.frame = frame, .aside.room.x = INFINITY};
    if (decode(frame->history, frame->viewer->timeline.view, draw_annotation, &lanes))
        draw_aside(&lanes, rect_right(frame->panes->plot));
    else
        text_draw(frame->painter, frame->panes->decode_lanes[LEVEL_BYTES],
                  (Pen){TYPE_BODY, INK_MUTED, CENTRE}, "Zoom in to decode");
}
