#include "gui/draw/wiring.h"

#include <math.h>

#include "gui/state/dialogs/template.h"
#include "gui/state/dialogs/wiring.h"

enum { SLANT_PIECES = 8 };

/* A slanted one is made of short upright pieces. */
static void draw_line(Painter *painter, SegmentLine line, Colour colour) {
    int pieces = line.x0 != line.x1 && line.y0 != line.y1 ? SLANT_PIECES : 1;
    float dx = (line.x1 - line.x0) / (float)pieces, dy = (line.y1 - line.y0) / (float)pieces;
    for (int i = 0; i < pieces; i++) {
        Rect piece = {line.x0 + dx * (float)i + fminf(dx, 0), line.y0 + dy * (float)i, fabsf(dx),
                      dy};
        paint_round(painter, rect_inset(piece, -line.radius, -line.radius), floorf(line.radius),
                    colour);
    }
}

/* A colon on one output is the two ends of its line. */
static void draw_segment(Painter *painter, Segment segment, SegmentLine line, Colour colour) {
    if (segment == SEGMENT_COLON) {
        draw_line(painter, (SegmentLine){line.x0, line.y0, line.x0, line.y0, line.radius}, colour);
        line.y0 = line.y1;
    }
    draw_line(painter, line, colour);
}

static Colour segment_colour(const Frame *frame, const Draft *draft, size_t digit,
                             Segment segment) {
    const DraftDigit *own = &draft->digits[digit];
    int led = bit_of(own->wired, segment) ? draft_led(draft, own->outputs[segment]) : -1;
    return led < 0                                   ? RAISED
           : frame->moment.light.current_ma[led] > 0 ? EMBER
                                                     : tinted(WELL, EMBER, 0.22F);
}

static void name_segment(Frame *frame, const Draft *draft, size_t digit, Segment segment) {
    char name[PANEL_NAME_SIZE] = "not wired";
    if (bit_of(draft->digits[digit].wired, segment))
        panel_output_name(draft->bare, draft->digits[digit].outputs[segment], name);
    set_tip(frame, label_of("%zu.%s", digit + 1, segment_name(segment)).text, name);
}

void draw_wiring(Frame *frame, const Draft *draft, Rect area) {
    const Pointer *pointer = &frame->viewer->pointer;
    size_t digit = SIZE_MAX;
    Segment pointed = SEGMENT_LAMP;
    paint_card(frame->painter, area, 6, WELL, HAIRLINE);
    if (wiring_draft(frame->viewer->dialog) &&
        template_find(draft, area, pointer->x, pointer->y, &digit, &pointed))
        name_segment(frame, draft, digit, pointed);
    for (size_t i = 0; i < template_size(draft); i++) {
        for (SegmentSet rest = template_segments(draft, i); rest; rest &= rest - 1) {
            Segment segment = lowest_bit(rest);
            draw_segment(
                frame->painter, segment, template_line(draft, area, i, segment),
                i == digit && segment == pointed ? SKY : segment_colour(frame, draft, i, segment));
        }
    }
}
