/* Learns a wiring from three sources, in this order of trust.
 *
 * 1. Hints: the user's word for what some pictures read. The result must show every one.
 * 2. The count: if the display counts, its digits give their own wiring away (count.c).
 * 3. The guess: a usual wiring under which the pictures read as characters (guess.c).
 *
 * A few hints fit very many wirings. "1234" only says that 16 of the lit outputs are segments. So
 * the hints are first read in keeping with the count, or else with the guess, and only then on any
 * outputs at all. Lit outputs that no digit needs are lamps. */
#include "panels/learn/learn.h"

#include <stdlib.h>

#include "base/text.h"
#include "panels/learn/count.h"
#include "panels/learn/doubts.h"
#include "panels/learn/guess.h"
#include "panels/learn/match.h"
#include "panels/learn/settle.h"
#include "panels/text.h"

typedef struct {
    LedIndex index;
    MatchQuery query;
    Lesson *lesson;
    bool needs_times; /* more pictures would not help */
    Fits counted, hinted, other;
    PanelFit prior, usual; /* the latter is the guess, or a count whose order is open */
    Panel panel;
    size_t width; /* of the longest hint */
    Draft guess;
} Learner;

static bool try_match(const Learner *learner, Shape shape, const PanelFit *prior, Fits *fits,
                      MatchResult *result, Error *error) {
    MatchQuery query = learner->query;
    query.shape = shape;
    query.prior = prior;
    if (fits)
        memset(fits, 0, sizeof *fits);
    return match_hints(&query, fits, result, error);
}

/* Drops each hint without which the rest still fit no wiring, and names what is left. */
static bool refuse_hints(Learner *learner, Error *error) {
    MatchQuery *query = &learner->query;
    size_t left = query->hint_count;
    for (size_t i = query->hint_count; i-- > 0 && left > 1;) {
        bool is_needed = false;
        query->left_out ^= UINT64_C(1) << i;
        for (Shape shape = SHAPE_SEVEN; shape <= SHAPE_FOURTEEN && !is_needed; shape++) {
            MatchResult result;
            if (!try_match(learner, shape, NULL, NULL, &result, error))
                return false;
            is_needed = result.is_found || !result.is_complete;
        }
        query->left_out ^= (uint64_t)is_needed << i;
        left -= !is_needed;
    }
    error_set(error, left > 1 ? "these hints contradict each other: " : "no picture can read ");
    for (unsigned i = 0, named = 0; i < query->hint_count; i++)
        if (!bit_of(query->left_out, i))
            error_append(error, "%s\"%.100s\"", named++ ? ", " : "", query->hints[i].typed);
    if (left > 1)
        error_append(error, "\nno wiring shows them all, in this order; check the texts, their "
                            "order and any times");
    else
        error_append(error, "\ntoo few outputs are lit for it; check the text and any time");
    return false;
}

/* `other` has read the hints in keeping with a likely wiring. That becomes their best reading. */
static void prefer_other(Learner *learner) {
    for (size_t i = learner->hinted.best.count; i < learner->other.best.count; i++)
        learner->hinted.doubtful |= 1U << i;
    fits_add(&learner->hinted, &learner->other.best, true);
}

/* What the count decided narrows the hints. Its doubtful digits are left to them. */
static bool match_with_count(Learner *learner, MatchResult *result, Error *error) {
    const Fits *counted = &learner->counted;
    PanelFit *prior = &learner->prior;
    for (prior->count = 0;
         prior->count < counted->best.count && !bit_of(counted->doubtful, (unsigned)prior->count);
         prior->count++) {
        prior->digits[prior->count] = counted->possible.digits[prior->count];
        prior->digits[prior->count].lit = counted->best.digits[prior->count].lit;
    }
    if (!try_match(learner, SHAPE_SEVEN, prior, &learner->hinted, result, error))
        return false;
    /* Of its doubtful digits, as many are kept as the hints allow. */
    MatchResult whole = {0};
    size_t decided = prior->count;
    for (*prior = counted->best; result->is_found && !whole.is_found && prior->count > decided;
         prior->count--)
        if (!try_match(learner, SHAPE_SEVEN, prior, &learner->other, &whole, error))
            return false;
    if (whole.is_found)
        prefer_other(learner);
    return true;
}

static void open_digit(DigitFit *digit, Shape shape) {
    LedSet any;
    memset(&any, 0xFF, sizeof any);
    digit_fit_start(digit, shape, &any);
}

static void add_open_digit(PanelFit *fit, size_t count) {
    memmove(&fit->digits[1], fit->digits, count * sizeof *fit->digits);
    open_digit(fit->digits, SHAPE_SEVEN);
}

/* The count need not end at the last digit: a unit may follow it, as in "18 C". */
static bool place_count(Learner *learner, MatchResult *result, Error *error) {
    Fits *counted = &learner->counted;
    while (match_with_count(learner, result, error)) {
        if (result->is_found || counted->best.count >= learner->width)
            return true;
        add_open_digit(&counted->possible, counted->best.count);
        add_open_digit(&counted->best, counted->best.count);
        counted->best.count++;
        counted->doubtful <<= 1;
        counted->is_clock = false;
    }
    return false;
}

static bool make_guess(const Learner *learner, Draft *draft) {
    draft->bare = learner->index.bare;
    return guess_wiring(learner->query.album, draft);
}

static void fit_guess(Learner *learner) {
    const Draft *guess = &learner->guess;
    PanelFit *fit = &learner->usual;
    if (!make_guess(learner, &learner->guess) || guess->digit_count > FIT_MAX_DIGITS)
        return;
    for (; fit->count < guess->digit_count; fit->count++) {
        const DraftDigit *digit = &guess->digits[guess->digit_count - 1 - fit->count];
        DigitFit *own = &fit->digits[fit->count];
        own->shape = digit->shape == SHAPE_FOURTEEN ? SHAPE_FOURTEEN : SHAPE_SEVEN;
        own->lit = digit->wired & shape_strokes(own->shape);
        for (SegmentSet rest = own->lit; rest; rest &= rest - 1) {
            OutputPlace place = digit->outputs[lowest_bit(rest)];
            led_set_put(&own->options[lowest_bit(rest)],
                        (size_t)learner->index.leds[place.part][place.output], true);
        }
    }
}

/* Reads the hints into `other`, on `size` digits of `usual` in a row. Those may reach past its
 * ends, where nothing is known. */
static bool match_row(Learner *learner, size_t size, MatchResult *result, Error *error) {
    const PanelFit *usual = &learner->usual;
    PanelFit *prior = &learner->prior;
    Shape shape = usual->digits[0].shape;
    int count = (int)usual->count, spare = count - (int)size;
    prior->count = size;
    for (int i = 0; i <= abs(spare) && !result->is_found; i++) {
        int first = spare < 0 ? -i : i;
        for (int at = first; at < first + (int)size; at++) {
            open_digit(&prior->digits[at - first], shape);
            if (at >= 0 && at < count)
                prior->digits[at - first] = usual->digits[at];
        }
        if (!try_match(learner, shape, prior, &learner->other, result, error))
            return false;
    }
    return true;
}

/* Puts the digits of `usual` in their next order, at each `step` from 1. False if none is left.
 * A guess can only be backwards. A count whose order is open can be in any: reversing the first k
 * digits, for the least k whose factorial does not divide the step, visits them all (Zaks, 1984).
 */
static bool reorder(Learner *learner, unsigned step) {
    enum { MOST_ORDERS = 120 }; /* all those of five digits; each costs a search */
    DigitFit *digits = learner->usual.digits;
    size_t size = learner->counted.is_order_open ? 2 : learner->usual.count;
    for (size_t rest = step; size > 1 && rest % size == 0; size++)
        rest /= size;
    if (size > learner->usual.count || step == (learner->counted.is_order_open ? MOST_ORDERS : 2))
        return false;
    for (size_t i = 0; i < size / 2; i++) {
        DigitFit right = digits[i];
        digits[i] = digits[size - 1 - i];
        digits[size - 1 - i] = right;
    }
    return true;
}

/* Seven segments have forms for these letters, but hardly a display uses them. */
static bool has_wide_letters(const MatchQuery *query) {
    bool any = false;
    for (size_t i = 0; i < query->hint_count; i++)
        for (size_t at = 0; at < query->hints[i].size; at++)
            any |= strpbrk(query->hints[i].cells[at].character, "KMVWXZkmvwxz") != NULL;
    return any;
}

/* Fourteen segments are taken if seven cannot show the hints. They can also soak up the lamps of
 * any display, so to explain more outputs is not enough: their wiring must be the more regular
 * too, or the letters must call for them. */
static bool match_either_shape(Learner *learner, MatchResult *result, Error *error) {
    MatchResult wide;
    if (!try_match(learner, SHAPE_SEVEN, NULL, &learner->hinted, result, error))
        return false;
    size_t margin = learner->hinted.best.count > 2 ? learner->hinted.best.count : 2;
    if (result->is_found && result->unexplained < margin)
        return true;
    if (!try_match(learner, SHAPE_FOURTEEN, NULL, &learner->other, &wide, error))
        return false;
    bool is_plainer = wide.unexplained + margin <= result->unexplained &&
                      (wide.shared > result->shared || has_wide_letters(&learner->query));
    if (!wide.is_found || (result->is_found && !is_plainer))
        return true;
    if (result->is_found)
        notes_add(&learner->lesson->draft.assumed,
                  "The digits are taken to have 14 segments; 7 and more lamps would fit too.");
    learner->hinted = learner->other;
    *result = wide;
    return true;
}

/* Tries all the digits of `usual`, then as many as the hints have, since lamps can pass for a
 * digit, and then any wiring. The search among all wirings runs in each case, for it tells what
 * the hints leave open. */
static bool match_plainest(Learner *learner, MatchResult *result, Error *error) {
    size_t count = learner->usual.count;
    MatchResult row = {0};
    for (unsigned step = 0; count && !row.is_found && (!step || reorder(learner, step)); step++)
        if ((count > learner->width && !match_row(learner, count, &row, error)) ||
            !match_row(learner, learner->width, &row, error))
            return false;
    if (!row.is_found)
        return match_either_shape(learner, result, error);
    if (!try_match(learner, learner->usual.digits[0].shape, NULL, &learner->hinted, result, error))
        return false;
    prefer_other(learner);
    result->is_found = true;
    return true;
}

/* Outputs with and without which most pictures are shown. By the choice of pictures, one such
 * could pass for any segment. */
static LedSet find_blinkers(const Album *album) {
    enum { MOST_PICTURES = 64, FEWEST_PICTURES = 4 };
    size_t count = min_size(album->count, MOST_PICTURES);
    LedSet blinkers = {{0}};
    for (size_t led = 0; count >= FEWEST_PICTURES && led < PANEL_MAX_LEDS; led++) {
        size_t twins = 0;
        for (size_t i = 0; i < count && led_set_has(&album->ever_lit, led); i++) {
            LedSet twin = album->stills[i].lit;
            led_set_put(&twin, led, !led_set_has(&twin, led));
            twins += album_has(album, &twin);
        }
        led_set_put(&blinkers, led, 4 * twins >= 3 * count);
    }
    return blinkers;
}

static bool use_hints(Learner *learner, Error *error) {
    Notes *assumed = &learner->lesson->draft.assumed;
    MatchResult result = {0};
    bool counts = learner->counted.best.count && !learner->counted.is_order_open;
    for (size_t i = 0; i < learner->query.hint_count; i++)
        learner->width = max_size(learner->width, learner->query.hints[i].size);
    learner->query.blinkers = find_blinkers(learner->query.album);
    if (counts && !place_count(learner, &result, error))
        return false;
    bool disagrees = counts && !result.is_found;
    if (learner->counted.is_order_open)
        learner->usual = learner->counted.best;
    else if (!result.is_found)
        fit_guess(learner);
    if (!result.is_found && !match_plainest(learner, &result, error))
        return false;
    learner->query.blinkers = (LedSet){{0}};
    if (!result.is_found && !match_plainest(learner, &result, error))
        return false;
    if (!result.is_found && result.is_complete)
        return refuse_hints(learner, error);
    if (!result.is_found)
        return fail(error, "found no wiring that shows the hints, among too many pictures to try "
                           "them all\ngive each hint its time, as in 1234@1.5s");
    if (disagrees)
        notes_add(assumed, "The display seems to count, but then it never shows the hints. The "
                           "hints were believed; check them.");
    learner->needs_times = !result.is_complete;
    if (learner->needs_times)
        notes_add(assumed, "The hints could mean too many of the pictures to try them all. Give "
                           "each its time, as in 1234@1.5s.");
    if (disagrees || !result.is_complete)
        learner->hinted.doubtful = UINT32_MAX;
    learner->hinted.is_clock = learner->counted.is_clock && !disagrees;
    learner->hinted.six_lacks_top = learner->counted.six_lacks_top && !disagrees;
    return true;
}

/* A panel has no digit without outputs, so one that stayed dark goes. */
static void drop_unwired(Fits *fits, Draft *draft) {
    for (size_t i = draft->digit_count; i-- > 0;) {
        size_t at = draft->digit_count - 1 - i;
        if (draft->digits[i].wired)
            continue;
        memmove(&draft->digits[i], &draft->digits[i + 1], at * sizeof *draft->digits);
        memmove(&fits->best.digits[at], &fits->best.digits[at + 1], i * sizeof(DigitFit));
        memmove(&fits->possible.digits[at], &fits->possible.digits[at + 1], i * sizeof(DigitFit));
        uint32_t below = (1U << at) - 1;
        fits->doubtful = (fits->doubtful & below) | (fits->doubtful >> 1 & ~below);
        fits->best.count = --draft->digit_count;
    }
}

static void conclude(Learner *learner, Fits *fits) {
    const Album *album = learner->query.album;
    Lesson *lesson = learner->lesson;
    Draft *draft = &lesson->draft;
    if (fits->six_lacks_top)
        strcpy(draft->prefer, "6");
    panel_fit_prune(&fits->best);
    settle_wiring(&learner->index, &fits->best, &album->ever_lit, draft);
    size_t count = draft->digit_count;
    for (size_t i = 0; i < count; i++)
        if (fits->best.digits[i].lit & shape_strokes(fits->best.digits[i].shape) &
            ~draft->digits[count - 1 - i].wired)
            fits->doubtful |= 1U << i;
    drop_unwired(fits, draft);
    if (draft->digit_count < count)
        notes_add(&draft->assumed, "Digits that stayed dark are left out.");
    for (size_t i = 0; i < draft->digit_count; i++)
        lesson->open[draft->digit_count - 1 - i] =
            fits->is_order_open ? shape_strokes(fits->best.digits[i].shape) : doubts_open(fits, i);
    doubts_note(fits, draft);
    if (!learner->needs_times)
        doubts_next_text(fits, lesson->next_text);
    if (draft->lamp_count)
        notes_add(&draft->assumed, "A lamp may be a point, a colon or part of a digit that %s.",
                  lesson->source == LEARNT_FROM_COUNT ? "did not count" : "no hint named");
    if (album->is_full)
        notes_add(&draft->assumed, "Only the first %zu different pictures were used.",
                  album->count);
}

static bool check_times(const Album *album, const Hint *hints, size_t count, Error *error) {
    uint64_t seen = 0;
    for (size_t i = 0; i < album->count; i++)
        seen |= album->stills[i].hints;
    for (unsigned i = 0; i < count; i++)
        if (hints[i].at_ps != NO_TIME && !bit_of(seen, i))
            return fail(error, "the time of \"%.100s\" is outside the trace", hints[i].typed);
    return true;
}

static bool fall_back_on_guess(Learner *learner, Error *error) {
    Lesson *lesson = learner->lesson;
    if (!make_guess(learner, &lesson->draft))
        return fail(error, "the display does not count through all ten figures, and no usual "
                           "wiring reads as digits\nsay what it showed, as in --shows 1234 --shows "
                           "5678, or record it while it counts");
    lesson->source = LEARNT_BY_GUESS;
    for (size_t i = 0; i < lesson->draft.digit_count; i++) {
        lesson->open[i] = shape_strokes(lesson->draft.digits[i].shape);
        if (i < FIT_MAX_DIGITS && !lesson->draft.turns.outputs)
            lesson->next_text[i] = (char)('0' + (i + 1) % 10);
    }
    return true;
}

/* Looks for a picture that the learnt panel reads as the hint. If a figure of the hint comes out
 * as a letter there, as a 6 with no top bar does, the panel is told to prefer the figure. */
static bool confirm_hint(Learner *learner, unsigned at, Error *error) {
    const Album *album = learner->query.album;
    const Hint *hint = &learner->query.hints[at];
    char text[HINT_TEXT_SIZE], read[PANEL_TEXT_SIZE], *prefer = learner->lesson->draft.prefer;
    LedSet lit = {{0}};
    hint_text(hint, text);
    for (const Still *still = album->stills; still < album->stills + album->count; still++) {
        panel_follow_leds(&learner->panel, learner->index.bare, &still->lit, &lit);
        if (hint->at_ps != NO_TIME && !bit_of(still->hints, at))
            continue;
        if (!panel_shows(&learner->panel, &lit, text))
            continue;
        panel_text(&learner->panel, &lit, read);
        for (const char *figure = "0123456789"; *figure; figure++)
            if (strchr(text, *figure) && !strchr(read, *figure) && !strchr(prefer, *figure))
                append(prefer, GIVEN_NAME_SIZE, "%c", *figure);
        if (strcmp(text, learner->lesson->next_text) == 0) /* it would tell nothing new */
            learner->lesson->next_text[0] = '\0';
        return true;
    }
    return fail(error,
                "the best wiring that was found does not show \"%.100s\"\ncheck that hint, "
                "give it a time, as in 1234@1.5s, or leave it out",
                hint->typed);
}

static bool confirm_hints(Learner *learner, Error *error) {
    bool ok = draft_panel(&learner->lesson->draft, &learner->panel, error);
    for (unsigned i = 0; ok && i < learner->query.hint_count; i++)
        ok = confirm_hint(learner, i, error);
    return ok;
}

static bool learn(Learner *learner, Error *error) {
    const MatchQuery *query = &learner->query;
    /* A count or hints would find the digits of one bank, and take them for the whole display. */
    if (make_guess(learner, &learner->guess) && learner->guess.turns.outputs)
        return fall_back_on_guess(learner, error) &&
               (confirm_hints(learner, error) ||
                fail(error, "banks of digits take turns, and their guessed wiring does not show "
                            "every hint\nsuch a wiring is only guessed; leave out --shows, and "
                            "correct the file by hand"));
    if (!count_fit(&learner->index, query->album, &learner->counted, error))
        return false;
    if (query->hint_count && !use_hints(learner, error))
        return false;
    if (!query->hint_count && !learner->counted.best.count)
        return fall_back_on_guess(learner, error);
    learner->lesson->source = query->hint_count ? LEARNT_FROM_HINTS : LEARNT_FROM_COUNT;
    conclude(learner, query->hint_count ? &learner->hinted : &learner->counted);
    return confirm_hints(learner, error);
}

bool learn_wiring(const Panel *bare, Album *album, const Hint *hints, size_t hint_count,
                  Lesson *lesson, Error *error) {
    if (!led_set_count(&album->ever_lit))
        return fail(error, "the display stays dark, so there is nothing to learn from");
    album_tidy(album, hint_count);
    Learner *learner =
        check_times(album, hints, hint_count, error) ? allocate(sizeof *learner, error) : NULL;
    if (!learner)
        return false;
    led_index_init(&learner->index, bare);
    learner->query = (MatchQuery){&learner->index, album, hints, .hint_count = hint_count};
    learner->lesson = lesson;
    lesson->draft.bare = bare;
    bool ok = learn(learner, error);
    free(learner);
    return ok;
}
