#include "panels/learn/count.h"

#include <stdlib.h>

#include "panels/learn/carry.h"

/* How one dial moves, and another beside it. The pairs are for counting up and down. */
typedef struct {
    size_t changes, carries[2];
    size_t small_steps[2];
    size_t mismatches[2]; /* of the other's changes with this one's carries */
} DialMotion;

static int read_value(const Dial *dial, const LedSet *lit) {
    int figure = dial_read(dial, lit);
    return figure == DIAL_BLANK ? 0 : figure;
}

static DialMotion motion_of(const Album *album, const Dial *dial, const Dial *other) {
    DialMotion motion = {0};
    int before = NO_FIGURE, other_before = NO_FIGURE;
    for (size_t i = 0; i < album->count; i++) {
        int value = read_value(dial, &album->stills[i].lit);
        int other_value = read_value(other, &album->stills[i].lit);
        if (value == NO_FIGURE || other_value == NO_FIGURE)
            continue;
        for (int way = 0; way < 2 && before != NO_FIGURE; way++) {
            int step = way ? before - value : value - before;
            motion.carries[way] += step < 0;
            motion.small_steps[way] += step && (step + FIGURES) % FIGURES < FIGURES / 2;
            motion.mismatches[way] += (step < 0) != (other_value != other_before);
        }
        motion.changes += before != NO_FIGURE && value != before;
        before = value;
        other_before = other_value;
    }
    return motion;
}

static bool counts(const Album *album, const Dial *dial) {
    DialMotion motion = motion_of(album, dial, dial);
    return 5 * motion.small_steps[0] >= 4 * motion.changes ||
           5 * motion.small_steps[1] >= 4 * motion.changes;
}

static bool follows(const Album *album, const Dial *dial, const Dial *next) {
    DialMotion motion = motion_of(album, dial, next);
    return 5 * min_size(motion.mismatches[0], motion.mismatches[1]) <= next->changes;
}

/* Steps of over ten hide the carries, but the next digit still changes at least as often. */
static bool may_follow(const Album *album, const Dial *dial, const Dial *next) {
    DialMotion motion = motion_of(album, dial, dial);
    return next->changes >= min_size(motion.carries[0], motion.carries[1]);
}

/* Then a step of 11 looks like one of 9 the other way, and carries prove nothing. */
static bool keeps_pace(const Dial *dial, const Dial *next) {
    return 4 * next->changes > 3 * dial->changes;
}

/* The dials that stand side by side come first, from the right. */
typedef struct {
    Dial dials[MAX_DIALS];
    size_t count, length;
    bool ends_in_sixty, is_order_open;
} DialChain;

/* The tens of a clock's minutes, where they take too large steps to be found by their carries. */
static bool link_sixty(const Album *album, DialChain *chain) {
    const Dial *last = &chain->dials[chain->length - 1];
    Dial dials[MAX_DIALS];
    LedSet pool = album->ever_lit;
    for (size_t i = 0; i < chain->count * DIAL_STROKES; i++)
        led_set_put(&pool, chain->dials[i / DIAL_STROKES].leds[i % DIAL_STROKES], false);
    if (chain->length == MAX_DIALS || !dials_find(album, 6, &pool, dials) ||
        !may_follow(album, last, dials) || 4 * dials->changes > 5 * last->changes)
        return false;
    if (follows(album, last, dials) && !keeps_pace(last, dials))
        return false;
    memcpy(dials->font, last->font, sizeof dials->font);
    chain->dials[chain->length++] = *dials;
    return chain->ends_in_sixty = chain->is_order_open = true;
}

static void link_dials(const Album *album, DialChain *chain) {
    for (chain->length = 1;; chain->length++) {
        Dial *free_dials = &chain->dials[chain->length], *last = free_dials - 1;
        size_t count = chain->count - chain->length, next = 0;
        while (next < count && !follows(album, last, &free_dials[next]))
            next++;
        if (next == count) {
            if (link_sixty(album, chain) || !count || !may_follow(album, last, free_dials))
                return;
            chain->is_order_open = true;
            next = 0;
        }
        Dial dial = free_dials[next];
        chain->is_order_open |= keeps_pace(last, &dial);
        memmove(free_dials + 1, free_dials, next * sizeof dial);
        *free_dials = dial;
    }
}

static void fit_dial(const Album *album, const Dial *dial, const LedSet *pool, DigitFit *digit) {
    digit_fit_start(digit, SHAPE_SEVEN, pool);
    for (const Still *still = album->stills; still < album->stills + album->count; still++) {
        int figure = dial_read(dial, &still->lit);
        if (figure != NO_FIGURE)
            digit_fit_narrow(digit, dial->font[figure], &still->lit, &still->lit);
    }
}

/* A message or a lamp test is no part of the count. */
static bool is_counted(const Album *album, const Dial *units, const LedSet *lit) {
    int figure = dial_read(units, lit);
    return figure != NO_FIGURE && figure != DIAL_BLANK && !led_set_equal(lit, &album->ever_lit);
}

/* The digit that a line would be, in the shared order. */
static bool dial_on_line(const LedIndex *index, const Sharing *sharing, int line, Dial *dial) {
    for (size_t i = 0; i < FIT_MAX_DIGITS; i++)
        if (sharing->lines[i] == line)
            return false;
    for (size_t i = 0; i < DIAL_STROKES; i++) {
        if (count_bits(sharing->places[i]) != 1)
            return false;
        int led = sharing_led(index, sharing, line, lowest_bit(sharing->places[i]));
        if (led == NO_LED)
            return false;
        dial->leds[i] = (unsigned)led;
    }
    return true;
}

static void insert_digit(Fits *fits, const DigitFit *digit, bool on_right) {
    size_t count = fits->best.count++, at = on_right ? 0 : count;
    PanelFit *both[] = {&fits->best, &fits->possible};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        memmove(both[i]->digits + at + 1, both[i]->digits + at, (count - at) * sizeof *digit);
        both[i]->digits[at] = *digit;
    }
    fits->doubtful = (on_right ? fits->doubtful << 1 : fits->doubtful) | 1U << at;
}

/* Whether the line reads as figures, on outputs that no digit needs. */
static bool fit_line(const Album *album, PanelFit *fit, Dial *dial) {
    LedSet own = {{0}};
    for (size_t i = 0; i < DIAL_STROKES; i++)
        led_set_put(&own, dial->leds[i], true);
    for (const DigitFit *digit = fit->digits; digit < fit->digits + fit->count; digit++) {
        for (SegmentSet rest = digit->lit; rest; rest &= rest - 1) {
            LedSet others = digit->options[lowest_bit(rest)];
            led_set_remove(&others, &own);
            if (!led_set_count(&others))
                return false;
        }
    }
    dial_measure(dial, album);
    for (size_t i = 0; i < DIAL_STROKES; i++) {
        LedSet one = {{0}};
        led_set_put(&one, dial->leds[i], true);
        fit->digits[fit->count].options[i] = one;
    }
    return 10 * dial->read >= 9 * album->count;
}

/* The strokes that a dial lit during the count. */
static SegmentSet counted_strokes(const Album *album, const Dial *units, const Dial *dial) {
    SegmentSet lit = 0;
    for (const Still *still = album->stills; still < album->stills + album->count; still++) {
        int figure = dial_read(dial, &still->lit);
        if (figure != NO_FIGURE && is_counted(album, units, &still->lit))
            lit |= dial->font[figure];
    }
    return lit;
}

/* Adds a digit that took no part in the count, but is wired like those that did. Lamps can look
 * like a 1 or a 7, so those must be where a digit is expected. */
static bool add_bystander(const CarrySearch *search, const Album *album, const Dial *units) {
    PanelFit *fit = &search->fits->best;
    Sharing sharing = sharing_find(search->index, fit);
    size_t count = fit->count;
    int last = sharing.lines[count - 1], lines = sharing_line_count(search->index, &sharing);
    int next = count > 1 && sharing.lines[count - 2] < last ? last + 1 : last - 1;
    bool lacks_one = search->fits->is_clock && count % 2;
    for (int i = 0; i < 4 * lines && count < FIT_MAX_DIGITS; i++) {
        bool is_last_resort = i >= 2 * lines; /* the blank tens of a clock's hours */
        int away = i % (2 * lines), line = next + (away % 2 ? -(away + 1) / 2 : away / 2);
        Dial dial = *units;
        if (!dial_on_line(search->index, &sharing, line, &dial) || !fit_line(album, fit, &dial))
            continue;
        DigitFit digit = fit->digits[count];
        digit.shape = SHAPE_SEVEN;
        digit.lit = counted_strokes(album, units, &dial);
        bool is_expected = lacks_one || (!search->fits->is_clock && (line == next || count < 4));
        if (is_last_resort ? lacks_one : count_bits(digit.lit) > (is_expected ? 0 : 3)) {
            insert_digit(search->fits, &digit, dial.changes > units->changes);
            return true;
        }
    }
    return false;
}

static bool follow_carries(CarrySearch *search, const Album *album, const Dial *dials,
                           size_t chained, Error *error) {
    Spell *spells = allocate(album->count * sizeof *spells, error);
    if (!spells)
        return false;
    for (size_t i = 0; i < search->index->bare->led_count; i++)
        led_set_put(&search->pool, i, true);
    for (const Dial *dial = dials; dial < dials + chained; dial++) {
        fit_dial(album, dial, &search->pool, &search->fit.digits[search->fit.count++]);
        for (size_t i = 0; i < DIAL_STROKES; i++)
            led_set_put(&search->pool, dial->leds[i], false);
    }
    for (size_t i = 0; i < album->count; i++) {
        const LedSet *lit = &album->stills[i].lit;
        spells[i] = (Spell){*lit, *lit, NO_FIGURE};
        if (is_counted(album, dials, lit))
            spells[i].value = read_value(&dials[chained - 1], lit);
    }
    bool ok = carry_search(search, spells, album->count, error);
    free(spells);
    return ok;
}

bool count_fit(const LedIndex *index, const Album *album, Fits *fits, Error *error) {
    DialChain chain = {0};
    const Dial *dials = chain.dials;
    chain.count = dials_find(album, FIGURES, &album->ever_lit, chain.dials);
    if (!chain.count)
        return true;
    link_dials(album, &chain);
    size_t chained = chain.length;
    fits->is_order_open = chain.is_order_open;
    fits->six_lacks_top = !bit_of(dials[0].font[6], SEGMENT_A);
    CarrySearch *search = allocate(sizeof *search, error);
    if (!search)
        return false;
    search->index = index;
    search->font = dials[0].font;
    search->fits = fits;
    search->follows_sixty = chain.ends_in_sixty;
    bool ok = follow_carries(search, album, dials, chained, error);
    bool carries = fits->best.count > chained && !bit_of(fits->doubtful, (unsigned)chained);
    if (!ok || !(carries || counts(album, &dials[chained - 1])))
        memset(fits, 0, sizeof *fits);
    while (fits->best.count && add_bystander(search, album, dials))
        continue;
    free(search);
    return ok;
}
