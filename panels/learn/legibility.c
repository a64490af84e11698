#include "panels/learn/legibility.h"

#include <math.h>

#include "panels/font.h"

/* How often a display shows each such shape, by judgement. */
#define FIGURE_CHANCE 0.07
#define LETTER_CHANCE 0.012
#define RARE_CHANCE 0.002
#define UNKNOWN_CHANCE 0.0002

enum { MANY_PICTURES = 16, ANIMATION_ONE_IN = 4 };

static const Glyph *find_glyph(Shape shape, SegmentSet segments) {
    const Glyph *glyph = font_glyphs(shape);
    while (glyph->text && glyph->segments != segments)
        glyph++;
    return glyph->text ? glyph : NULL;
}

static bool is_figure(const Glyph *glyph) {
    return glyph && glyph->text[0] >= '0' && glyph->text[0] <= '9';
}

static double chance_as_digit(Shape shape, const Glyph *glyph) {
    const char *usual =
        shape == SHAPE_SEVEN ? "AbCcdEFHhLNnoPrtUuy\xC2" : "ABCDEFGHIJKLMNOPQRSTUVWXYZ+";
    if (!glyph)
        return UNKNOWN_CHANCE / (shape == SHAPE_FOURTEEN ? 128 : 1);
    if (is_figure(glyph) || glyph->text[0] == '-')
        return glyph->text[0] == '0' ? 2 * FIGURE_CHANCE : FIGURE_CHANCE;
    return strchr(usual, glyph->text[0]) ? LETTER_CHANCE : RARE_CHANCE;
}

/* Of lamps, any number is as likely to be lit as any other. */
static double chance_as_lamps(unsigned lit, unsigned all) {
    double chance = 1.0 / (all + 1);
    for (unsigned i = 0; i < lit; i++)
        chance *= (i + 1.0) / (all - i);
    return chance;
}

double legibility_of_shape(Shape shape, SegmentSet segments) {
    unsigned lit = count_bits(segments), all = count_bits(shape_strokes(shape));
    double evidence =
        log(chance_as_digit(shape, find_glyph(shape, segments)) / chance_as_lamps(lit, all));
    /* A lone segment may be an animation, and all of them a test. */
    return lit == all ? 0.5 : lit == 1 ? fmax(evidence, -0.5) : evidence;
}

static void weigh(Shape shape, SegmentSet segments, double evidence, ShapeSet *others,
                  Legibility *legibility) {
    const Glyph *glyph = find_glyph(shape, segments);
    bool *is_repeat = &others->has[segments % COUNT_OF(others->has)];
    bool is_shape = count_bits(segments) > 1;
    legibility->evidence += evidence;
    legibility->repeated += *is_repeat ? fmax(evidence, 0) : 0;
    *is_repeat = true;
    legibility->is_lit = true;
    legibility->shapes += is_shape;
    legibility->figures += is_figure(glyph);
    legibility->unknown += is_shape && !glyph;
}

static SegmentSet strokes_in(const DraftDigit *digit, OutputSet picture) {
    SegmentSet segments = 0;
    for (SegmentSet rest = digit->wired & shape_strokes(digit->shape); rest; rest &= rest - 1)
        segments |= (SegmentSet)output_set_has(picture, digit->outputs[lowest_bit(rest)].output)
                    << lowest_bit(rest);
    return segments;
}

/* Odd shapes in a small share of the pictures are taken for an animation, and passed over. */
Legibility legibility_of(const DraftDigit *digit, const OutputSet *pictures, size_t count,
                         ShapeSet *others) {
    SegmentSet seen[MAX_READ_PICTURES];
    uint16_t times[1 << SEGMENT_DP]; /* by strokes */
    double evidence[MAX_READ_PICTURES];
    size_t seen_count = 0, odd = 0;
    memset(times, 0, (shape_strokes(digit->shape) + 1) * sizeof *times);
    for (const OutputSet *picture = pictures; picture < pictures + count; picture++) {
        SegmentSet strokes = strokes_in(digit, *picture);
        if (!times[strokes]++ && strokes)
            seen[seen_count++] = strokes;
    }
    for (size_t i = 0; i < seen_count; i++) {
        evidence[i] = legibility_of_shape(digit->shape, seen[i]);
        odd += evidence[i] < 0 ? times[seen[i]] : 0;
    }
    bool is_animation = count >= MANY_PICTURES && odd * ANIMATION_ONE_IN <= count - times[0];
    Legibility legibility = {0};
    for (size_t i = 0; i < seen_count; i++)
        if (!is_animation || evidence[i] >= 0)
            weigh(digit->shape, seen[i], evidence[i], others, &legibility);
    return legibility;
}

DraftDigit draft_digit_of(const Panel *panel, const Digit *digit) {
    DraftDigit draft = {digit->shape, .wired = digit->segments};
    for (const Led *led = &panel->leds[digit->first_led];
         led < &panel->leds[digit->first_led + digit->led_count]; led++)
        draft.outputs[led->segment] = (OutputPlace){led->part, led->output};
    return draft;
}
