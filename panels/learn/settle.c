/* A fit lists, for each segment, the outputs that it could be on. This file picks one for each.
 *
 * Digits that can share an order of segments get that order first. Each lit segment that is still
 * without an output then takes a free one. If all of its options are taken, it asks their holders
 * to move to another of their own options, and so on (a bipartite matching by augmenting paths).
 * For example, if A could be on OUT1 or OUT2 and holds OUT1, and B can only be on OUT1, then A
 * moves to OUT2. So every lit segment gets an output whenever that is possible at all. */
#include "panels/learn/settle.h"

typedef struct {
    const LedIndex *index;
    const PanelFit *fit;
    Draft *draft;
    Sharing sharing;
    LedSet taken;
    struct {
        uint8_t digit, segment;
    } holders[PANEL_MAX_LEDS]; /* of the outputs that are taken; digits count from the right */
} Settler;

static OutputPlace place_of(const Settler *settler, size_t led) {
    const Led *leds = settler->index->bare->leds;
    return (OutputPlace){leds[led].part, leds[led].output};
}

static DraftDigit *digit_at(const Settler *settler, size_t at) {
    return &settler->draft->digits[settler->fit->count - 1 - at];
}

static bool wire(Settler *settler, size_t at, Segment segment, int led) {
    if (led == NO_LED)
        return false;
    led_set_put(&settler->taken, (size_t)led, true);
    settler->holders[led].digit = (uint8_t)at;
    settler->holders[led].segment = (uint8_t)segment;
    digit_at(settler, at)->wired |= 1U << segment;
    digit_at(settler, at)->outputs[segment] = place_of(settler, (size_t)led);
    return true;
}

/* Gives each stroke one place, or none if no digit on a line tells anything of it. */
static void settle_order(Sharing *sharing, const PanelFit *fit) {
    SegmentSet lit = 0;
    unsigned used = 0;
    for (size_t i = 0; i < fit->count; i++)
        lit |= sharing->lines[i] == NO_LINE ? 0 : fit->digits[i].lit;
    for (unsigned choices = 1; choices <= GRID_BITS; choices++) {
        for (unsigned segment = 0; segment < SEGMENT_DP; segment++) {
            unsigned places = sharing->places[segment], left = places & ~used;
            if (count_bits(places) != choices)
                continue;
            places = bit_of(lit, segment) || count_bits(left) == 1 ? left & -left : 0;
            sharing->places[segment] = (uint16_t)places;
            used |= places;
        }
    }
}

/* One on the digit's own line if there is any. */
static int free_option(const Settler *settler, const LedSet *options, int line) {
    LedSet left = *options;
    led_set_remove(&left, &settler->taken);
    for (unsigned place = 0; place < settler->sharing.weave.places; place++) {
        int led = sharing_led(settler->index, &settler->sharing, line, place);
        if (led != NO_LED && led_set_has(&left, (size_t)led))
            return led;
    }
    for (size_t led = 0; led < settler->index->bare->led_count; led++)
        if (led_set_has(&left, led))
            return (int)led;
    return NO_LED;
}

/* Two outputs that went with a colon are its dots. */
static void split_colon(Settler *settler, size_t at) {
    DraftDigit *digit = digit_at(settler, at);
    LedSet left = settler->fit->digits[at].options[SEGMENT_COLON];
    led_set_remove(&left, &settler->taken);
    if (!bit_of(digit->wired, SEGMENT_COLON) || led_set_count(&left) != 1)
        return;
    digit->wired ^= 1U << SEGMENT_COLON | 1U << SEGMENT_COLON1;
    digit->outputs[SEGMENT_COLON1] = digit->outputs[SEGMENT_COLON];
    wire(settler, at, SEGMENT_COLON2, free_option(settler, &left, NO_LINE));
}

/* `asked` has the outputs whose holders were asked to move already. A holder that was never lit
 * just gives its output up. */
/* NOLINTNEXTLINE(misc-no-recursion): at most once for each segment */
static bool find_output(Settler *settler, size_t at, Segment segment, LedSet *asked) {
    const LedSet *options = &settler->fit->digits[at].options[segment];
    if (wire(settler, at, segment, free_option(settler, options, settler->sharing.lines[at])))
        return true;
    for (size_t led = 0; led < settler->index->bare->led_count; led++) {
        if (!led_set_has(options, led) || led_set_has(asked, led))
            continue;
        led_set_put(asked, led, true);
        unsigned holder = settler->holders[led].digit, held = settler->holders[led].segment;
        if (!bit_of(settler->fit->digits[holder].lit, held))
            digit_at(settler, holder)->wired &= ~(1U << held);
        else if (!find_output(settler, holder, held, asked))
            continue;
        return wire(settler, at, segment, (int)led);
    }
    return false;
}

/* The space in "18 C" is a digit that was never lit. A panel has no digit without outputs, so it
 * gets one that was never lit either. */
static void keep_space(Settler *settler, size_t at, const LedSet *lit) {
    LedSet dark;
    memset(&dark, 0xFF, sizeof dark);
    led_set_remove(&dark, lit);
    if (wire(settler, at, SEGMENT_D, free_option(settler, &dark, NO_LINE)))
        notes_add(&settler->draft->assumed,
                  "A digit between others was never lit. An unused output keeps its place.");
}

void settle_wiring(const LedIndex *index, const PanelFit *fit, const LedSet *lit, Draft *draft) {
    Settler settler = {index, fit, draft, .sharing = sharing_find(index, fit)};
    const Sharing *sharing = &settler.sharing;
    uint64_t lit_digits = 0;
    settle_order(&settler.sharing, fit);
    draft->digit_count = fit->count;
    for (size_t i = 0; i < fit->count; i++) {
        *digit_at(&settler, i) = (DraftDigit){.shape = fit->digits[i].shape};
        lit_digits |= (uint64_t)(fit->digits[i].lit != 0) << i;
        SegmentSet strokes = shape_strokes(fit->digits[i].shape);
        for (SegmentSet rest = strokes & (sharing->count > 1 ? strokes : fit->digits[i].lit); rest;
             rest &= rest - 1)
            if (sharing->places[lowest_bit(rest)])
                wire(&settler, i, lowest_bit(rest),
                     sharing_led(index, sharing, sharing->lines[i],
                                 lowest_bit(sharing->places[lowest_bit(rest)])));
    }
    /* Strokes come before points and colons, which take what is left. */
    for (Segment segment = 0; segment < (Segment)FIT_SEGMENTS; segment++)
        for (size_t i = fit->count; i-- > 0;)
            if (bit_of(fit->digits[i].lit & ~digit_at(&settler, i)->wired, segment))
                find_output(&settler, i, segment, &(LedSet){{0}});
    for (size_t i = 0; i < fit->count; i++) {
        split_colon(&settler, i);
        if (!digit_at(&settler, i)->wired && lit_digits >> i && lowest_bit(lit_digits) < i)
            keep_space(&settler, i, lit);
    }
    draft->lamp_count = 0;
    for (size_t led = 0; led < index->bare->led_count; led++)
        if (led_set_has(lit, led) && !led_set_has(&settler.taken, led))
            draft->lamps[draft->lamp_count++] = place_of(&settler, led);
}
