#include "panels/learn/carry.h"

#include <limits.h>
#include <stdlib.h>

/* A run of SURE_SPELLS is no accident. */
enum { MOST_TRIES = 1500, MOST_STARTS = 24, MAX_RUNS = 160, SURE_SPELLS = 6, SHARED_SCORE = 8 };

/* What one or two digits count through. */
typedef struct {
    int first, size;
    size_t digits;
} Wheel;

enum { DECIMAL, TENS_OF_SIXTY, HOURS_24, HOURS_12, WHEEL_COUNT };
static const Wheel WHEELS[WHEEL_COUNT] = {{0, 10, 1}, {0, 6, 1}, {0, 24, 2}, {1, 12, 2}};

/* A digit that has another to its left is blank only at the low end of the count. */
typedef enum { ZERO_SHOWN, ZERO_BLANK, LOWEST_ZERO_BLANK, ZERO_STYLES } ZeroStyle;

/* A wheel that steps once a spell, from some spell on. */
typedef struct {
    const Wheel *wheel;
    ZeroStyle zero;
    int phase;
    size_t start, length;
} WheelRun;

/* The spells between the carries of one digit, and what the next could be. */
typedef struct {
    Spell *spells;
    size_t count, run_count;
    bool follows_sixty;
    WheelRun runs[MAX_RUNS];
} CarryStage;

/* What is known of a reading beside its fit. */
typedef struct {
    uint32_t doubtful, constant; /* digits */
    bool is_clock, has_hours;
} CarryTrail;

static int value_at(const CarrySearch *search, const WheelRun *run, size_t step) {
    int size = run->wheel->size, turned = (int)(step % (size_t)size) * search->direction;
    return run->wheel->first + (run->phase + size + turned) % size;
}

static bool show_value(const CarrySearch *search, const Wheel *wheel, int value, bool blanks,
                       const Spell *spell, DigitFit *digits) {
    for (size_t i = 0; i < wheel->digits; i++, value /= 10) {
        bool is_blank = blanks && !value && i + 1 == wheel->digits;
        digit_fit_narrow(&digits[i], search->font[is_blank ? DIAL_BLANK : value % 10],
                         &spell->always, &spell->ever);
    }
    return digit_fits_have_room(digits, wheel->digits);
}

/* Returns for how many spells it fits, up to `most`. 0 if another style of zero does the same. */
static size_t follow(const CarrySearch *search, const CarryStage *stage, const WheelRun *run,
                     size_t most, DigitFit *digits) {
    size_t step = 0, lowest = search->direction > 0 ? run->start : stage->count - 1;
    bool has_blank = false;
    for (size_t i = 0; i < run->wheel->digits; i++)
        digit_fit_start(&digits[i], SHAPE_SEVEN, &search->pool);
    for (size_t at = run->start; step < most && at < stage->count; step++, at++) {
        int value = value_at(search, run, step);
        bool blanks = run->zero == ZERO_BLANK || (run->zero == LOWEST_ZERO_BLANK && at == lowest);
        if (!show_value(search, run->wheel, value, blanks, &stage->spells[at], digits))
            break;
        has_blank |= blanks && value < (run->wheel->digits > 1 ? 10 : 1);
    }
    return has_blank || run->zero == ZERO_SHOWN ? step : 0;
}

/* Keeps the longest runs. Returns the length of the longest from this start. */
static size_t try_start(const CarrySearch *search, CarryStage *stage, size_t start) {
    DigitFit digits[2];
    size_t longest = 0;
    for (int i = 0; i < (stage->follows_sixty ? WHEEL_COUNT : HOURS_24); i++) {
        int styles = i < HOURS_24 ? ZERO_STYLES : LOWEST_ZERO_BLANK;
        for (int k = 0; k < WHEELS[i].size * styles; k++) {
            WheelRun run = {&WHEELS[i], (ZeroStyle)(k % styles), k / styles, start, 0};
            run.length = follow(search, stage, &run, SIZE_MAX, digits);
            longest = run.length > longest ? run.length : longest;
            if (run.length < 2 || (run.length < SURE_SPELLS && 2 * run.length <= stage->count))
                continue;
            if (stage->run_count && run.length > stage->runs[0].length)
                stage->run_count = 0;
            if (!stage->run_count ||
                (run.length == stage->runs[0].length && stage->run_count < MAX_RUNS))
                stage->runs[stage->run_count++] = run;
        }
    }
    return longest;
}

/* A count may jump, as when a clock is set, so a run need not span the capture. */
static void find_runs(const CarrySearch *search, CarryStage *stage) {
    for (size_t start = 0, tried = 0; start + 1 < stage->count && tried < MOST_STARTS; tried++) {
        if (stage->run_count && start + stage->runs[0].length > stage->count)
            return;
        size_t longest = try_start(search, stage, start);
        start += longest >= SURE_SPELLS ? longest : 1 + stage->count / MOST_STARTS;
    }
}

/* The one value that a spell outside the run can have, which then narrows the digits too. */
static int read_spell(const CarrySearch *search, const Wheel *wheel, const Spell *spell,
                      DigitFit *digits) {
    DigitFit tried[2], kept[2];
    int found = NO_FIGURE;
    size_t size = wheel->digits * sizeof *digits;
    for (int i = 0; i < 2 * wheel->size; i++) {
        int value = wheel->first + i / 2;
        memcpy(tried, digits, size);
        if (value == found || !show_value(search, wheel, value, i % 2, spell, tried))
            continue;
        if (found != NO_FIGURE)
            return NO_FIGURE;
        found = value;
        memcpy(kept, tried, size);
    }
    if (found != NO_FIGURE)
        memcpy(digits, kept, size);
    return found;
}

static void label_spells(const CarrySearch *search, CarryStage *stage, const WheelRun *run,
                         DigitFit *digits) {
    follow(search, stage, run, run->length, digits);
    for (size_t i = 0; i < stage->count; i++) {
        Spell *spell = &stage->spells[i];
        if (i >= run->start && i < run->start + run->length)
            spell->value = value_at(search, run, i - run->start);
        else
            spell->value = run->length < SURE_SPELLS
                               ? NO_FIGURE
                               : read_spell(search, run->wheel, spell, digits);
    }
}

/* The best reading explains the most outputs, by digits that are wired like the others. */
static void take_reading(CarrySearch *search, CarryTrail trail) {
    Sharing sharing = sharing_find(search->index, &search->fit);
    int score = 0;
    for (unsigned i = 0; i < search->fit.count; i++) {
        int lit = (int)count_bits(search->fit.digits[i].lit);
        if (sharing.count < 2)
            score += lit;
        else if (sharing.lines[i] != NO_LINE)
            score += lit + SHARED_SCORE;
        else
            score += bit_of(trail.constant, i) ? -1 : lit;
    }
    /* Ties go to digits in a row, and then to a time of day. */
    score = 4 * score + trail.has_hours;
    for (size_t i = 2; i < search->fit.count; i++)
        score += sharing.lines[i] != NO_LINE &&
                 sharing.lines[i] + sharing.lines[i - 2] == 2 * sharing.lines[i - 1];
    fits_add(search->fits, &search->fit, score > search->best_score);
    if (score <= search->best_score)
        return;
    search->best_score = score;
    search->fits->doubtful = trail.doubtful;
    search->fits->is_clock = trail.is_clock;
}

static size_t join_until_carry(const Spell *spells, size_t count, int direction, Spell *joined) {
    size_t size = 0;
    int before = NO_FIGURE;
    for (const Spell *spell = spells; spell < spells + count; spell++) {
        if (spell->value == NO_FIGURE)
            continue;
        if (!size || (spell->value - before) * direction < 0)
            joined[size++] = *spell;
        led_set_keep(&joined[size - 1].always, &spell->always);
        led_set_unite(&joined[size - 1].ever, &spell->ever);
        before = spell->value;
    }
    return size;
}

/* Adds a run's digits to the fit. */
static CarryTrail add_run(CarrySearch *search, CarryStage *stage, const WheelRun *run,
                          CarryTrail trail) {
    PanelFit *fit = &search->fit;
    label_spells(search, stage, run, &fit->digits[fit->count]);
    trail.doubtful |= (uint32_t)(run->length < SURE_SPELLS) << fit->count++;
    trail.has_hours = run->wheel->digits > 1;
    if (run->wheel->digits == 1 || !fit->digits[fit->count].lit)
        return trail;
    bool changes = false;
    for (size_t step = 1; step < run->length; step++)
        changes |= value_at(search, run, step) / 10 != value_at(search, run, 0) / 10;
    trail.constant |= (uint32_t)!changes << fit->count;
    trail.doubtful |= (uint32_t)(!changes || run->length < SURE_SPELLS) << fit->count++;
    return trail;
}

/* NOLINTNEXTLINE(misc-no-recursion): once for each digit */
static void go_left(CarrySearch *search, const Spell *spells, size_t count, bool follows_sixty,
                    CarryTrail trail) {
    CarryStage stage = {.spells = malloc(count * sizeof *spells), .follows_sixty = follows_sixty};
    size_t known = search->fit.count;
    bool went_on = false;
    search->is_out_of_memory |= !stage.spells;
    if (stage.spells && known + 2 <= FIT_MAX_DIGITS) {
        stage.count = join_until_carry(spells, count, search->direction, stage.spells);
        trail.is_clock |= follows_sixty && stage.count > 1;
        find_runs(search, &stage);
    }
    for (const WheelRun *run = stage.runs;
         run < stage.runs + stage.run_count && search->tries++ < MOST_TRIES; run++) {
        CarryTrail next = add_run(search, &stage, run, trail);
        bool has_room = digit_fits_have_room(search->fit.digits, search->fit.count);
        if (has_room && (run->wheel->digits > 1 || run->zero == ZERO_BLANK))
            take_reading(search, next);
        else if (has_room)
            go_left(search, stage.spells, stage.count, run->wheel == &WHEELS[TENS_OF_SIXTY], next);
        went_on |= has_room;
        search->fit.count = known;
    }
    if (!went_on)
        take_reading(search, trail);
    free(stage.spells);
}

bool carry_search(CarrySearch *search, const Spell *spells, size_t count, Error *error) {
    search->best_score = INT_MIN;
    for (search->direction = 1; search->direction >= -1; search->direction -= 2) {
        search->tries = 0;
        go_left(search, spells, count, search->follows_sixty, (CarryTrail){0});
    }
    return !search->is_out_of_memory || fail_memory(error);
}
