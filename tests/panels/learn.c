/* Boards are wired at random, and what is learnt from their pictures is held against the wiring. */
#include <stdlib.h>

#include "panels/learn/learn.h"
#include "panels/text.h"
#include "tests/support/suite.h"

enum { BOARDS = 100, DIGITS = 4, STROKES = 7, LAMPS = 3, COLON_LAMP = 0, HINTS = 3 };

typedef enum { ON_GRIDS, ON_SEGMENT_PINS, ANYWHERE, TWO_MATRICES, TWO_ANYWHERE, FAMILIES } Family;
typedef enum { COUNTER, CLOCK_24, CLOCK_12, MINUTES_SECONDS, COUNTS } CountStyle;

typedef struct {
    uint64_t seed;
    Panel bare;
    OutputPlace strokes[DIGITS][STROKES], lamps[LAMPS];
    unsigned font[10], lamps_lit;
    LedSet strays;      /* lit beside the digits and the three lamps */
    uint64_t hints_now; /* those whose time has come */
    unsigned shown[DIGITS];
    size_t text_count;
    unsigned texts[2000][DIGITS]; /* the strokes of each steady picture */
    Album album;
    Lesson lesson;
} RandomBoard;

static unsigned roll(RandomBoard *board, unsigned sides) {
    return (unsigned)(random_next(&board->seed) % sides);
}

static void shuffle(RandomBoard *board, unsigned *items, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        unsigned other = roll(board, i + 1);
        items[i] = i;
        items[i] = items[other];
        items[other] = i;
    }
}

/* Place 7 of a line is for a lamp. */
static OutputPlace place_in(Family family, unsigned digit, unsigned line, unsigned place,
                            const unsigned *outputs) {
    unsigned output = outputs[digit * 8 + place];
    if (family == ANYWHERE || family == TWO_ANYWHERE)
        return (OutputPlace){output / 34, output % 34};
    if (family == ON_SEGMENT_PINS)
        return (OutputPlace){0, place * GRID_BITS + line};
    return (OutputPlace){family == TWO_MATRICES ? digit / 2 : 0, line * GRID_BITS + place};
}

static RandomBoard *wire_board(Family family, uint64_t seed) {
    static const unsigned font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    static const char *const chips[] = {"pt6961", "tm1638", "m5450", "tm1638", "m5450"};
    RandomBoard *board = calloc(1, sizeof *board);
    unsigned lines[6], places[8], outputs[68];
    Error error;
    ck_assert_ptr_nonnull(board);
    board->seed = seed * FAMILIES + family;
    panel_bare(&board->bare, chip_find(chips[family]));
    ck_assert(panel_repeat(&board->bare, family >= TWO_MATRICES ? 2 : 1, &error));
    shuffle(board, lines, 6);
    shuffle(board, places, 8);
    shuffle(board, outputs, family == TWO_ANYWHERE ? 68 : 34);
    for (unsigned digit = 0; digit < DIGITS; digit++)
        for (unsigned i = 0; i < STROKES; i++)
            board->strokes[digit][i] = place_in(family, digit, lines[digit], places[i], outputs);
    for (unsigned i = 0; i < LAMPS; i++)
        board->lamps[i] = place_in(family, i, lines[i], places[7], outputs);
    memcpy(board->font, font, sizeof font);
    board->font[6] ^= roll(board, 2) << SEGMENT_A;
    board->font[7] ^= roll(board, 2) << SEGMENT_F;
    board->font[9] ^= roll(board, 2) << SEGMENT_D;
    return board;
}

static bool same_place(OutputPlace a, OutputPlace b) {
    return a.part == b.part && a.output == b.output;
}

static bool is_lit(const RandomBoard *board, const unsigned *shown, OutputPlace place) {
    for (unsigned i = 0; i < DIGITS * STROKES; i++)
        if (same_place(board->strokes[i / STROKES][i % STROKES], place))
            return bit_of(shown[i / STROKES], i % STROKES);
    for (unsigned i = 0; i < LAMPS; i++)
        if (same_place(board->lamps[i], place))
            return bit_of(board->lamps_lit, i);
    return false;
}

static void stand(RandomBoard *board, int64_t for_ps) {
    Still still = {.longest_ps = for_ps, .hints = for_ps > PS_PER_MS ? board->hints_now : 0};
    for (size_t i = 0; i < board->bare.led_count; i++) {
        const Led *led = &board->bare.leds[i];
        led_set_put(&still.lit, i,
                    is_lit(board, board->shown, (OutputPlace){led->part, led->output}));
    }
    led_set_unite(&still.lit, &board->strays);
    album_add(&board->album, &still);
}

/* Digit by digit, so that torn pictures stand for a moment. Then the colon blinks. */
static void show(RandomBoard *board, const char *text) {
    for (unsigned i = 0; i < DIGITS; i++) {
        unsigned strokes = text[i] == ' ' ? 0 : board->font[text[i] - '0'];
        bool changes = strokes != board->shown[i];
        board->shown[i] = strokes;
        if (changes)
            stand(board, 40 * PS_PER_US);
    }
    memcpy(board->texts[board->text_count++], board->shown, sizeof board->shown);
    if (!roll(board, 15))
        board->lamps_lit ^= 2U << roll(board, LAMPS - 1);
    for (int i = 0; i < 2; i++) {
        board->lamps_lit ^= 1U << COLON_LAMP;
        stand(board, 500 * PS_PER_MS);
    }
}

/* Each count passes a point at which all four digits change. */
static void count(RandomBoard *board) {
    CountStyle style = roll(board, COUNTS);
    bool blanks = style == CLOCK_12 || roll(board, 2), skips = !roll(board, 3);
    int way = roll(board, 2) ? 1 : -1, reach = style == COUNTER ? 350 : 200;
    int middle =
        (style == COUNTER ? 1000 : 600) * (1 + (int)roll(board, style == CLOCK_12 ? 1 : 2));
    int last = middle + way * (reach + (int)roll(board, 200));
    for (int at = middle - way * (reach + (int)roll(board, 200)); (last - at) * way > 0;
         at += way * (skips ? 1 + (int)roll(board, 3) : 1)) {
        int high = style == CLOCK_24 ? at / 60 % 24 : at / 60;
        high = style == CLOCK_12 ? (high + 11) % 12 + 1 : high;
        int value = style == COUNTER ? at : high * 100 + at % 60;
        show(board, label_of(blanks ? "%4d" : "%04d", value).text);
    }
}

static void assert_honest(const RandomBoard *board, int seed) {
    const Draft *draft = &board->lesson.draft;
    for (size_t i = 0; i < draft->digit_count; i++) {
        size_t own = i + DIGITS - draft->digit_count;
        ck_assert(!board->lesson.open[i] || draft->assumed.count);
        for (unsigned k = 0; k < STROKES; k++)
            ck_assert_msg(bit_of(board->lesson.open[i], k) ||
                              (own < DIGITS && bit_of(draft->digits[i].wired, k) &&
                               same_place(draft->digits[i].outputs[k], board->strokes[own][k])),
                          "board %d: %zu.%s is wrong, and given as certain", seed, i + 1,
                          segment_name(k));
    }
}

/* Every picture reads right. With `exactly`, so would any other. */
static bool is_learnt(const RandomBoard *board, bool exactly) {
    const Draft *draft = &board->lesson.draft;
    bool right = draft->digit_count == DIGITS;
    for (unsigned i = 0; right && i < DIGITS * STROKES; i++) {
        const DraftDigit *digit = &draft->digits[i / STROKES];
        unsigned k = i % STROKES;
        bool is_wired = bit_of(digit->wired, k);
        right =
            !exactly || (is_wired && same_place(digit->outputs[k], board->strokes[i / STROKES][k]));
        for (size_t at = 0; right && at < board->text_count; at++)
            right = bit_of(board->texts[at][i / STROKES], k) ==
                    (is_wired && is_lit(board, board->texts[at], digit->outputs[k]));
    }
    return right;
}

static void learn_board(RandomBoard *board, const Hint *hints, size_t hint_count, int seed) {
    Error error;
    ck_assert_msg(
        learn_wiring(&board->bare, &board->album, hints, hint_count, &board->lesson, &error),
        "board %d: %s", seed, error.message);
    assert_honest(board, seed);
}

static bool shares_an_order(Family family) {
    return family != ANYWHERE && family != TWO_ANYWHERE;
}

START_TEST(a_count_gives_the_wiring) {
    int learnt = 0;
    for (int seed = 0; seed < BOARDS; seed++) {
        RandomBoard *board = wire_board((Family)_i, (uint64_t)seed);
        count(board);
        learn_board(board, NULL, 0, seed);
        learnt += is_learnt(board, shares_an_order((Family)_i));
        free(board);
    }
    ck_assert_int_ge(learnt, 99);
}
END_TEST

static RandomBoard *learn_from_texts(Family family, int seed, size_t text_count) {
    RandomBoard *board = wire_board(family, (uint64_t)seed);
    unsigned figures[10];
    char texts[10][DIGITS + 1] = {""};
    Hint hints[10];
    Error error;
    shuffle(board, figures, 10);
    for (size_t i = 0; i < text_count; i++) {
        for (size_t k = 0; k < DIGITS; k++)
            texts[i][k] = (char)('0' + figures[(i + 3 * k) % 10]);
        show(board, texts[i]);
        ck_assert(hint_parse(&hints[i], texts[i], &error));
    }
    learn_board(board, hints, text_count, seed);
    return board;
}

START_TEST(hints_give_the_wiring) {
    int learnt = 0;
    for (int seed = 0; seed < BOARDS; seed++) {
        RandomBoard *board =
            learn_from_texts((Family)_i, seed, shares_an_order((Family)_i) ? 6 : 10);
        learnt += is_learnt(board, shares_an_order((Family)_i));
        free(board);
    }
    ck_assert_int_ge(learnt, 99);
}
END_TEST

START_TEST(too_few_hints_leave_segments_open) {
    for (int seed = 0; seed < BOARDS / 4; seed++) {
        RandomBoard *board = learn_from_texts((Family)_i, seed, 1 + (size_t)seed % 3);
        ck_assert_uint_eq(strlen(board->lesson.next_text), DIGITS);
        free(board);
    }
}
END_TEST

START_TEST(a_short_count_is_never_wrongly_certain) {
    for (int seed = 0; seed < BOARDS; seed++) {
        RandomBoard *board = wire_board((Family)_i, (uint64_t)seed);
        unsigned first = roll(board, 9000), size = 12 + roll(board, 150);
        show(board, "8888");
        for (unsigned at = first; at < first + size; at++)
            show(board, label_of("%4u", at).text);
        learn_board(board, NULL, 0, seed);
        ck_assert_uint_ge(board->lesson.draft.digit_count, 1);
        free(board);
    }
}
END_TEST

/* Switches up to `most` outputs that belong to no digit. */
static void switch_strays(RandomBoard *board, unsigned most) {
    static const unsigned all[DIGITS] = {0x7F, 0x7F, 0x7F, 0x7F};
    for (unsigned left = roll(board, most + 1); left > 0; left--) {
        unsigned at = roll(board, (unsigned)min_size(board->bare.led_count, 60));
        const Led *led = &board->bare.leds[at];
        bool is_a_grid_too =
            board->bare.parts[0].chip->matrix.grids && led->output % GRID_BITS > 10;
        if (!is_a_grid_too && !is_lit(board, all, (OutputPlace){led->part, led->output}))
            led_set_put(&board->strays, at, !led_set_has(&board->strays, at));
    }
}

static const char *trimmed(const char *text) {
    return text + strspn(text, " ");
}

/* Each hint is read exactly, and the last digit of a count is a figure in every picture. */
static void assert_shown(const RandomBoard *board, const Label *texts, int seed) {
    static Panel panel;
    Error error;
    ck_assert_msg(draft_panel(&board->lesson.draft, &panel, &error), "%s", error.message);
    ck_assert_msg(panel.digits[0].shape == SHAPE_SEVEN, "board %d has 14 segments", seed);
    unsigned shown = 0, counted = 0;
    for (const Still *still = board->album.stills; still < board->album.stills + board->album.count;
         still++) {
        LedSet lit = panel_leds_like(&panel, &board->bare, &still->lit);
        char text[PANEL_TEXT_SIZE];
        panel_text(&panel, &lit, text);
        for (unsigned i = 0; i < HINTS; i++)
            if (seed % 3 == 0 || bit_of(still->hints, i))
                shown |= (unsigned)(strcmp(trimmed(text), trimmed(texts[i].text)) == 0) << i;
        char last = text[strlen(text) - 1];
        counted += last >= '0' && last <= '9';
    }
    ck_assert_msg(shown == (1U << HINTS) - 1, "board %d shows hints %x", seed, shown);
    ck_assert_msg(seed % 2 || counted == board->album.count, "board %d lost its count", seed);
}

/* Even seeds count, and odd ones show three numbers. Of the hints, two sets in three have times. */
START_TEST(a_learnt_panel_shows_its_hints) {
    for (int seed = 0; seed < BOARDS / 2; seed++) {
        RandomBoard *board = wire_board((Family)_i, (uint64_t)seed);
        unsigned gap = seed % 2 ? 1 : 6 + roll(board, 10),
                 first = roll(board, 1 + 9000 * (seed % 4 > 0));
        Label texts[HINTS];
        Hint hints[HINTS];
        Error error;
        switch_strays(board, 12);
        for (unsigned i = 0; i < HINTS * gap; i++) {
            Label text =
                label_of(seed % 5 ? "%04u" : "%4u", seed % 2 ? roll(board, 10000) : first + i);
            board->hints_now = i % gap || seed % 3 == 0 ? 0 : 1U << i / gap;
            switch_strays(board, !roll(board, 8));
            show(board, text.text);
            if (i % gap)
                continue;
            texts[i / gap] = text;
            ck_assert(hint_parse(&hints[i / gap], texts[i / gap].text, &error));
            hints[i / gap].at_ps = board->hints_now ? 0 : NO_TIME;
        }
        ck_assert_msg(
            learn_wiring(&board->bare, &board->album, hints, HINTS, &board->lesson, &error),
            "board %d: %s", seed, error.message);
        assert_shown(board, texts, seed);
        free(board);
    }
}
END_TEST

START_TEST(an_album_stops_growing) {
    Album *album = calloc(1, sizeof *album);
    ck_assert_ptr_nonnull(album);
    for (uint64_t i = 1; i < UINT64_C(3) * ALBUM_SIZE; i++)
        album_add(album, &(Still){{{i}}, .longest_ps = PS_PER_S});
    album_add(album, &(Still){{{0, 1}}, .longest_ps = 1, .hints = 1});
    ck_assert(album->is_full);
    ck_assert_uint_eq(album->stills[0].lit.words[0], 1);
    ck_assert_uint_eq(album->stills[album->count - 1].hints, 1);
    free(album);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_count_gives_the_wiring, 0, FAMILIES);
    tcase_add_loop_test(tests, hints_give_the_wiring, 0, FAMILIES);
    tcase_add_loop_test(tests, too_few_hints_leave_segments_open, 0, FAMILIES);
    tcase_add_loop_test(tests, a_short_count_is_never_wrongly_certain, 0, FAMILIES);
    tcase_add_loop_test(tests, a_learnt_panel_shows_its_hints, 0, FAMILIES);
    tcase_add_test(tests, an_album_stops_growing);
}
