#include "panels/learn/match.h"

#include <limits.h>
#include <stdlib.h>

#include "panels/font.h"

/* The search is bounded by its work, so that it gives the same on every machine. */
enum { MOST_WORK = 12000000, PICTURE_WORK = 10, READING_WORK = 1500 };
enum { LAMP_COST = 16, SHARED_SCORE = 8 * LAMP_COST, MAX_CHOICES = 256, NO_KIND = UINT16_MAX };

/* Outputs and segments are of one kind if they were lit in the same pictures so far. Hints hold if
 * no kind has more segments than outputs. Kind 0 was never lit, and has no such limit. */
typedef struct {
    size_t kind_count;
    uint16_t of_led[PANEL_MAX_LEDS], of_segment[FIT_MAX_DIGITS][FIT_SEGMENTS];
    uint64_t position; /* the change of the display that the hints have come to */

    /* What is being tried for the next hint. */
    const Still *still;
    size_t shift;
    SegmentSet shown[FIT_MAX_DIGITS];
    int room[PANEL_MAX_LEDS + 1][2]; /* free outputs of each kind, dark and lit */
} Kinds;

typedef struct {
    const MatchQuery *query;
    Fits *fits;
    MatchResult *result;
    size_t digit_count, hint_count, led_count, choice_count;
    unsigned hints[MAX_HINTS];
    unsigned leds[PANEL_MAX_LEDS];     /* those that were ever lit */
    const Glyph *choices[MAX_CHOICES]; /* a font has one form of each character */
    const char *chosen_for[MAX_CHOICES];
    int most_lamps, best_score; /* the former in any one picture */
    long work;
    PanelFit fit;
    LedSet sets[PANEL_MAX_LEDS + 1];
    Kinds kinds[MAX_HINTS + 1];
} Matcher;

static void match_from(Matcher *matcher, size_t depth, int cost);

static bool goes_on(const Matcher *matcher) {
    return matcher->work > 0 && (matcher->fits || !matcher->result->is_found);
}

/* False if what is known already rules the reading out. */
static bool fill_digit(Matcher *matcher, size_t at) {
    const PanelFit *prior = matcher->query->prior;
    DigitFit *digit = &matcher->fit.digits[at];
    const DigitFit *known = prior && at < prior->count ? &prior->digits[at] : NULL;
    digit->shape = matcher->query->shape;
    digit->lit = known ? known->lit : 0;
    for (unsigned segment = 0; segment < FIT_SEGMENTS; segment++) {
        unsigned kind = matcher->kinds[matcher->hint_count].of_segment[at][segment];
        digit->options[segment] = matcher->sets[kind];
        digit->lit |= (SegmentSet)(kind != 0) << segment;
        if (!known || !bit_of(shape_strokes(digit->shape), segment))
            continue;
        led_set_keep(&digit->options[segment], &known->options[segment]);
        if (bit_of(digit->lit, segment) && !led_set_count(&digit->options[segment]))
            return false;
    }
    return true;
}

static void take_reading(Matcher *matcher, int cost) {
    const Kinds *kinds = &matcher->kinds[matcher->hint_count];
    size_t all = matcher->query->index->bare->led_count;
    matcher->work -= READING_WORK;
    memset(matcher->sets, 0, kinds->kind_count * sizeof *matcher->sets);
    for (size_t led = 0; led < all; led++)
        led_set_put(&matcher->sets[kinds->of_led[led]], led, true);
    unsigned lamps = (unsigned)all - led_set_count(&matcher->sets[0]);
    matcher->fit.count = matcher->digit_count;
    for (size_t i = 0; i < matcher->digit_count; i++) {
        if (!fill_digit(matcher, i))
            return;
        for (size_t segment = 0; segment < FIT_SEGMENTS; segment++)
            lamps -= kinds->of_segment[i][segment] != 0;
    }
    int score = SHARED_SCORE * (int)matcher->digit_count - cost;
    /* The kinds have room for the hints, but what is known may need the same outputs. */
    if (matcher->query->prior && score > matcher->best_score &&
        !digit_fits_have_room(matcher->fit.digits, matcher->fit.count))
        return;
    matcher->result->is_found = true;
    if (!matcher->fits)
        return;
    unsigned shared = 0;
    if (score > matcher->best_score) {
        shared = sharing_find(matcher->query->index, &matcher->fit).count;
        shared = shared > 1 ? shared : 0;
        score = SHARED_SCORE * (int)shared - cost;
        matcher->work -= READING_WORK * (long)matcher->query->index->bare->part_count;
    }
    fits_add(matcher->fits, &matcher->fit, score > matcher->best_score);
    if (score > matcher->best_score) {
        matcher->best_score = score;
        matcher->result->unexplained = lamps;
        matcher->result->shared = shared;
    }
}

/* Splits each kind by the picture. */
static void split_kinds(Matcher *matcher, size_t depth) {
    const Kinds *kinds = &matcher->kinds[depth];
    Kinds *next = &matcher->kinds[depth + 1];
    uint16_t renamed[PANEL_MAX_LEDS + 1][2];
    memset(renamed, 0xFF, kinds->kind_count * sizeof *renamed);
    renamed[0][0] = 0;
    next->kind_count = 1;
    for (size_t i = 0; i < matcher->led_count; i++) {
        unsigned led = matcher->leds[i];
        uint16_t *kind = &renamed[kinds->of_led[led]][led_set_has(&kinds->still->lit, led)];
        if (*kind == NO_KIND)
            *kind = (uint16_t)next->kind_count++;
        next->of_led[led] = *kind;
    }
    for (size_t i = 0; i < matcher->digit_count; i++)
        for (unsigned segment = 0; segment < FIT_SEGMENTS; segment++)
            next->of_segment[i][segment] =
                renamed[kinds->of_segment[i][segment]][bit_of(kinds->shown[i], segment)];
    next->position = kinds->position > kinds->still->first ? kinds->position : kinds->still->first;
    matcher->work -= PICTURE_WORK;
}

/* Takes outputs for a digit, or with -1 gives them back. False if there are too few. */
static bool claim(Kinds *kinds, size_t at, int sign) {
    bool enough = true;
    for (unsigned segment = 0; segment < FIT_SEGMENTS; segment++)
        enough &= (kinds->room[kinds->of_segment[at][segment]][bit_of(kinds->shown[at], segment)] -=
                   sign) >= 0;
    return enough;
}

static bool suits_prior(const PanelFit *prior, size_t at, SegmentSet strokes, const LedSet *lit) {
    if (!prior || at >= prior->count)
        return true;
    DigitFit digit = prior->digits[at];
    digit_fit_narrow(&digit, strokes, lit, lit);
    for (SegmentSet rest = digit.lit & shape_strokes(digit.shape); rest; rest &= rest - 1)
        if (led_set_equal(&digit.options[lowest_bit(rest)], &(LedSet){{0}}))
            return false;
    return true;
}

static const Glyph *chosen_glyph(const Matcher *matcher, const char *character) {
    for (size_t i = 0; i < matcher->choice_count; i++)
        if (strcmp(matcher->chosen_for[i], character) == 0)
            return matcher->choices[i];
    return NULL;
}

/* Tries each form of a digit's character. `lamps` are the lit outputs that are still free. */
/* NOLINTNEXTLINE(misc-no-recursion): once for each digit of each hint */
static void match_digit(Matcher *matcher, size_t depth, size_t at, int lamps, int cost) {
    static const HintCell dark = {" ", 0};
    Kinds *kinds = &matcher->kinds[depth];
    const Hint *hint = &matcher->query->hints[matcher->hints[depth]];
    if (at == matcher->digit_count) {
        if (lamps > matcher->most_lamps)
            return;
        split_kinds(matcher, depth);
        match_from(matcher, depth + 1, cost + LAMP_COST * lamps);
        return;
    }
    const HintCell *cell = at - kinds->shift < hint->size ? &hint->cells[at - kinds->shift] : &dark;
    const Glyph *chosen = chosen_glyph(matcher, cell->character);
    size_t choices = matcher->choice_count;
    int rarity = 0;
    for (const Glyph *glyph = chosen ? chosen : font_glyphs(matcher->query->shape);
         glyph->text && (!chosen || glyph == chosen) && goes_on(matcher); glyph++) {
        if (!glyph_is(glyph, cell->character))
            continue;
        matcher->work -= (chosen ? 1 : 8) + (matcher->query->prior ? 8 : 0);
        matcher->choices[choices] = glyph;
        matcher->chosen_for[choices] = cell->character;
        matcher->choice_count = choices + !chosen;
        kinds->shown[at] = glyph->segments | cell->marks;
        if (claim(kinds, at, 1) &&
            suits_prior(matcher->query->prior, at, glyph->segments, &kinds->still->lit))
            match_digit(matcher, depth, at + 1, lamps - (int)count_bits(kinds->shown[at]),
                        cost + (strcmp(glyph->text, cell->character) ? 4 : rarity));
        claim(kinds, at, -1);
        rarity += strcmp(glyph->text, cell->character) == 0;
    }
    matcher->choice_count = choices;
}

/* Returns how many outputs are lit. */
static int count_room(const Matcher *matcher, Kinds *kinds) {
    int lit = 0;
    memset(kinds->room, 0, kinds->kind_count * sizeof *kinds->room);
    kinds->room[0][0] = FIT_MAX_DIGITS * FIT_SEGMENTS;
    for (size_t i = 0; i < matcher->led_count; i++) {
        bool is_lit = led_set_has(&kinds->still->lit, matcher->leds[i]);
        kinds->room[kinds->of_led[matcher->leds[i]]][is_lit]++;
        lit += is_lit;
    }
    return lit;
}

static bool has_marks(const Hint *hint) {
    SegmentSet marks = 0;
    for (size_t i = 0; i < hint->size; i++)
        marks |= hint->cells[i].marks;
    return marks != 0;
}

static bool is_a_blink(const MatchQuery *query, const Still *still) {
    LedSet off = still->lit;
    led_set_remove(&off, &query->blinkers);
    return !led_set_equal(&off, &still->lit) && album_has(query->album, &off);
}

/* A time names a picture in each capture. If that is one picture, times may come in any order. */
static bool may_be(const Matcher *matcher, size_t depth, const Still *still) {
    const Album *album = matcher->query->album;
    const Hint *hints = matcher->query->hints;
    unsigned hint = matcher->hints[depth], named = 0;
    bool is_timed = hints[hint].at_ps != NO_TIME;
    if (is_timed && !bit_of(still->hints, hint))
        return false;
    if (!is_timed && !has_marks(&hints[hint]) && is_a_blink(matcher->query, still))
        return false;
    if (still->last >= matcher->kinds[depth].position)
        return true;
    if (!is_timed || !depth || hints[matcher->hints[depth - 1]].at_ps == NO_TIME)
        return false;
    for (size_t i = 0; i < album->count; i++)
        named += bit_of(album->stills[i].hints, hint);
    return named == 1;
}

/* A short text may stand anywhere among dark digits, but most likely on the right. */
/* NOLINTNEXTLINE(misc-no-recursion): once for each hint */
static void match_from(Matcher *matcher, size_t depth, int cost) {
    const Album *album = matcher->query->album;
    Kinds *kinds = &matcher->kinds[depth];
    if (depth == matcher->hint_count) {
        take_reading(matcher, cost);
        return;
    }
    size_t slack = matcher->digit_count - matcher->query->hints[matcher->hints[depth]].size;
    matcher->work -= (long)album->count;
    for (size_t i = 0; i < album->count && goes_on(matcher); i++) {
        if (!may_be(matcher, depth, &album->stills[i]))
            continue;
        matcher->work -= PICTURE_WORK;
        kinds->still = &album->stills[i];
        int lit = count_room(matcher, kinds);
        for (kinds->shift = 0; kinds->shift <= slack; kinds->shift++)
            match_digit(matcher, depth, 0, lit,
                        cost + (kinds->shift > 0) + (kinds->shift > 0 && kinds->shift < slack));
    }
}

static void prepare(Matcher *matcher, const MatchQuery *query) {
    matcher->query = query;
    matcher->best_score = INT_MIN;
    matcher->kinds[0].kind_count = 1;
    matcher->digit_count = query->prior ? query->prior->count : 0;
    for (unsigned i = 0; i < query->hint_count; i++) {
        if (query->hints[i].size > matcher->digit_count)
            matcher->digit_count = query->hints[i].size;
        if (!bit_of(query->left_out, i))
            matcher->hints[matcher->hint_count++] = i;
    }
    for (unsigned led = 0; led < query->index->bare->led_count; led++)
        if (led_set_has(&query->album->ever_lit, led))
            matcher->leds[matcher->led_count++] = led;
}

/* Where there are too many readings to try, it looks among those with few lamps. */
bool match_hints(const MatchQuery *query, Fits *fits, MatchResult *result, Error *error) {
    static const int few_lamps[] = {0, 1, 2, 4, 8};
    Matcher *matcher = allocate(sizeof *matcher, error);
    if (!matcher)
        return false;
    *result = (MatchResult){0};
    prepare(matcher, query);
    matcher->fits = fits;
    matcher->result = result;
    matcher->most_lamps = PANEL_MAX_LEDS;
    matcher->work = fits ? MOST_WORK / 4 : MOST_WORK / 16;
    match_from(matcher, 0, 0);
    result->is_complete = matcher->work > 0;
    for (size_t i = 0; fits && !result->is_complete && i < COUNT_OF(few_lamps); i++) {
        matcher->most_lamps = few_lamps[i];
        matcher->work = MOST_WORK / 8;
        match_from(matcher, 0, 0);
    }
    free(matcher);
    return true;
}
