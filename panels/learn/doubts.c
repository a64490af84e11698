#include "panels/learn/doubts.h"

#include "base/text.h"
#include "panels/font.h"

enum { LIST_ROOM = NOTE_SIZE - 140 };

SegmentSet doubts_open(const Fits *fits, size_t digit) {
    const DigitFit *best = &fits->best.digits[digit];
    SegmentSet all = shape_strokes(best->shape) | best->lit, open = all & ~best->lit;
    for (SegmentSet rest = all; rest; rest &= rest - 1)
        if (led_set_count(&fits->possible.digits[digit].options[lowest_bit(rest)]) != 1)
            open |= 1U << lowest_bit(rest);
    return bit_of(fits->doubtful, (unsigned)digit) ? all : open;
}

/* "A D of digit 1; all of digit 3". `sets` are from the left. */
static void note_segments(Draft *draft, const SegmentSet *sets, const char *what) {
    char list[NOTE_SIZE] = "";
    for (size_t i = 0; i < draft->digit_count; i++) {
        SegmentSet strokes = shape_strokes(draft->digits[i].shape);
        if (!sets[i])
            continue;
        if (strlen(list) > LIST_ROOM) {
            append(list, sizeof list, "; any of the later digits");
            break;
        }
        append(list, sizeof list, "%s%s", list[0] ? "; " : "", strokes & ~sets[i] ? "" : "all ");
        for (SegmentSet rest = strokes & ~sets[i] ? sets[i] : 0; rest; rest &= rest - 1)
            append(list, sizeof list, "%s ", segment_name(lowest_bit(rest)));
        append(list, sizeof list, "of digit %zu", i + 1);
    }
    if (list[0])
        notes_add(&draft->assumed, "%s: %s.", what, list);
}

void doubts_note(const Fits *fits, Draft *draft) {
    SegmentSet chosen[FIT_MAX_DIGITS] = {0}, copied[FIT_MAX_DIGITS] = {0},
               missing[FIT_MAX_DIGITS] = {0};
    for (size_t i = 0; i < draft->digit_count; i++) {
        size_t at = draft->digit_count - 1 - i;
        SegmentSet open = doubts_open(fits, at), lit = fits->best.digits[at].lit;
        chosen[i] = open & lit;
        copied[i] = open & ~lit & draft->digits[i].wired;
        missing[i] = open & ~lit & ~draft->digits[i].wired;
    }
    if (fits->is_order_open)
        notes_add(&draft->assumed, "The order of the digits is not certain: those that change most "
                                   "were put on the right.");
    note_segments(draft, chosen, "Not decided, so the likeliest outputs were taken");
    note_segments(draft, copied, "Never lit, and taken to be wired like the other digits");
    note_segments(draft, missing, "Never lit, and left out");
}

static bool overlap(const LedSet *a, const LedSet *b) {
    LedSet both = *a;
    led_set_keep(&both, b);
    return led_set_count(&both) > 0;
}

/* How many doubts it would settle, given what the digits on the right are to show. */
static unsigned worth(const Fits *fits, const SegmentSet *open, const SegmentSet *shown,
                      size_t at) {
    unsigned settled = 2 * count_bits(shown[at] & open[at] & ~fits->best.digits[at].lit);
    for (SegmentSet rest = open[at]; rest; rest &= rest - 1) {
        unsigned segment = lowest_bit(rest);
        for (size_t i = 0; i <= at; i++) {
            SegmentSet unlike = open[i] & (bit_of(shown[at], segment) ? ~shown[i] : shown[i]);
            for (; unlike; unlike &= unlike - 1)
                settled += overlap(&fits->possible.digits[at].options[segment],
                                   &fits->possible.digits[i].options[lowest_bit(unlike)]);
        }
    }
    return settled;
}

/* Few displays can be made to show letters of one's choice, so we ask only for figures. A clock can
 * only be set to a time: its tens go up to 5, and hours from 10 to 12 look the same on clocks of
 * 12 and of 24 hours. `at` counts from the right. */
static const char *figures_for(const Fits *fits, size_t at) {
    size_t count = fits->best.count;
    if (fits->is_clock && count >= 4 && count % 2 == 0 && at + 2 >= count)
        return at % 2 ? "1" : "012";
    return fits->is_clock && at % 2 ? "012345" : "0123456789";
}

void doubts_next_text(const Fits *fits, char text[FIT_MAX_DIGITS + 1]) {
    SegmentSet open[FIT_MAX_DIGITS] = {0}, shown[FIT_MAX_DIGITS] = {0};
    size_t count = fits->best.count;
    bool helps = fits->is_order_open;
    for (size_t i = 0; i < count; i++) {
        SegmentSet best = 0;
        unsigned most = 0;
        char plain = (char)('0' + (count - i) % 10); /* if nothing tells more */
        open[i] = doubts_open(fits, i);
        for (const char *figure = figures_for(fits, i); *figure; figure++) {
            const Glyph *glyph = font_glyphs(fits->best.digits[i].shape);
            while (glyph->text[0] != *figure)
                glyph++;
            shown[i] = glyph->segments;
            unsigned settled = worth(fits, open, shown, i),
                     score = 2 * settled + (*figure == plain);
            helps |= settled > 0;
            if (!best || score > most) {
                most = score;
                best = glyph->segments;
                text[count - 1 - i] = *figure;
            }
        }
        shown[i] = best;
    }
    text[helps ? count : 0] = '\0';
}
