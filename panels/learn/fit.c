#include "panels/learn/fit.h"

void digit_fit_start(DigitFit *digit, Shape shape, const LedSet *pool) {
    digit->shape = shape;
    digit->lit = 0;
    for (Segment segment = 0; segment < (Segment)FIT_SEGMENTS; segment++)
        digit->options[segment] = *pool;
}

void digit_fit_narrow(DigitFit *digit, SegmentSet strokes, const LedSet *always,
                      const LedSet *ever) {
    digit->lit |= strokes;
    for (SegmentSet rest = shape_strokes(digit->shape); rest; rest &= rest - 1) {
        if (bit_of(strokes, lowest_bit(rest)))
            led_set_keep(&digit->options[lowest_bit(rest)], always);
        else
            led_set_remove(&digit->options[lowest_bit(rest)], ever);
    }
}

static bool is_within(const LedSet *set, const LedSet *other) {
    for (size_t i = 0; i < COUNT_OF(set->words); i++)
        if (set->words[i] & ~other->words[i])
            return false;
    return true;
}

static unsigned count_claims(const DigitFit *digits, size_t count, const LedSet *options) {
    unsigned claims = 0;
    for (const DigitFit *digit = digits; digit < digits + count; digit++)
        for (SegmentSet rest = digit->lit; rest; rest &= rest - 1)
            claims += is_within(&digit->options[lowest_bit(rest)], options);
    return claims;
}

/* Options come from splitting the outputs by pictures, so two sets mostly nest or share nothing. */
bool digit_fits_have_room(const DigitFit *digits, size_t count) {
    for (const DigitFit *digit = digits; digit < digits + count; digit++) {
        for (SegmentSet rest = digit->lit; rest; rest &= rest - 1) {
            const LedSet *options = &digit->options[lowest_bit(rest)];
            if (count_claims(digits, count, options) > led_set_count(options))
                return false;
        }
    }
    return true;
}

void panel_fit_prune(PanelFit *fit) {
    for (const DigitFit *digit = fit->digits; digit < fit->digits + fit->count; digit++) {
        for (SegmentSet rest = digit->lit; rest; rest &= rest - 1) {
            LedSet needed = digit->options[lowest_bit(rest)];
            if (count_claims(fit->digits, fit->count, &needed) != led_set_count(&needed))
                continue;
            for (unsigned i = 0; i < fit->count * FIT_SEGMENTS; i++) {
                DigitFit *other = &fit->digits[i / FIT_SEGMENTS];
                LedSet *options = &other->options[i % FIT_SEGMENTS];
                if (!bit_of(other->lit, i % FIT_SEGMENTS) || !is_within(options, &needed))
                    led_set_remove(options, &needed);
            }
        }
    }
}

void fits_add(Fits *fits, const PanelFit *fit, bool is_best) {
    for (size_t i = 0; i < fit->count; i++)
        for (size_t segment = 0; segment < FIT_SEGMENTS; segment++)
            led_set_unite(&fits->possible.digits[i].options[segment],
                          &fit->digits[i].options[segment]);
    if (!is_best)
        return;
    fits->best.count = fit->count;
    memcpy(fits->best.digits, fit->digits, fit->count * sizeof *fit->digits);
}
