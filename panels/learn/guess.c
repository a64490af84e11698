#include "panels/learn/guess.h"

#include <math.h>
#include <stdlib.h>

#include "panels/learn/layouts.h"
#include "panels/learn/legibility.h"

/* All are logarithms of odds. */
#define LEAST_EVIDENCE 2.0
#define JUMBLE_DOUBT 3.0 /* for outputs that are as busy as a digit's, and do not read as one */
#define EXTRA_DOUBT 0.8  /* for each point, and the first lamps */
/* One wrong wiring makes the same shape on every digit. */
#define REPEAT_DISCOUNT 0.75

enum { MANY_SHAPES = 12, FIGURE_ONE_IN = 8 };
enum { DOUBTED_LAMPS = 3, UNKNOWN_ONE_IN = 6, MANY_FIGURES = 8, FAR_BUSIER = 3 };

/* What a layout makes of one part. */
typedef struct {
    double evidence;
    unsigned shapes, figures, unknown;
    uint32_t digits; /* those of the layout that read well */
} PartScore;

/* What one part showed, by its outputs. */
typedef struct {
    OutputSet ever;
    uint64_t toggles[OUTPUT_SET_BITS]; /* from each new picture to the next */
    size_t count;
    OutputSet pictures[MAX_READ_PICTURES]; /* the steady ones, or a fair sample of them */
} Showing;

static OutputSet part_outputs(const Panel *bare, unsigned part, const LedSet *lit) {
    OutputSet outputs = {{0}};
    for (size_t word = 0; word < COUNT_OF(lit->words); word++) {
        for (uint64_t rest = lit->words[word]; rest; rest &= rest - 1) {
            const Led *led = &bare->leds[64 * word + lowest_bit(rest)];
            if (led->part == part)
                output_set_add(&outputs, led->output);
        }
    }
    return outputs;
}

/* The sample is drawn by lot, since every tenth picture of a count has the same last digit. */
static void gather(Showing *showing, const Album *album, const Panel *bare, unsigned part) {
    int64_t least_ps = album_least_ps(album);
    OutputSet before = {{0}};
    uint64_t seen = 0, lot = 0;
    *showing = (Showing){.ever = part_outputs(bare, part, &album->ever_lit)};
    for (const Still *still = album->stills; still < album->stills + album->count; still++) {
        OutputSet now = part_outputs(bare, part, &still->lit);
        if (!album_is_steady(album, still, least_ps) || output_set_equal(now, before))
            continue;
        for (unsigned word = 0; word < COUNT_OF(now.words); word++)
            for (uint64_t rest = now.words[word] ^ before.words[word]; rest; rest &= rest - 1)
                showing->toggles[64 * word + lowest_bit(rest)]++;
        before = now;
        lot = lot * UINT64_C(6364136223846793005) + 1; /* Knuth's generator */
        size_t at = seen++ < MAX_READ_PICTURES ? showing->count++ : (lot >> 32) % seen;
        if (at < MAX_READ_PICTURES)
            showing->pictures[at] = now;
    }
}

static OutputSet outputs_of(const DraftDigit *digit, SegmentSet segments) {
    OutputSet outputs = {{0}};
    for (segments &= digit->wired; segments; segments &= segments - 1)
        output_set_add(&outputs, digit->outputs[lowest_bit(segments)].output);
    return outputs;
}

static unsigned count_lit(const Showing *showing, OutputSet outputs) {
    outputs = output_set_and(outputs, showing->ever);
    return count_bits(outputs.words[0]) + count_bits(outputs.words[1]);
}

static uint64_t toggles_of(const Showing *showing, const DraftDigit *digit) {
    uint64_t toggles = 0;
    for (SegmentSet rest = digit->wired & shape_strokes(digit->shape); rest; rest &= rest - 1)
        toggles += showing->toggles[digit->outputs[lowest_bit(rest)].output];
    return toggles;
}

/* In a number, the last digit changes most. Before a unit, it is not the last. */
static bool runs_backwards(const Showing *showing, const Candidate *layout, uint32_t digits) {
    uint64_t first = 0, before = 0;
    for (uint32_t rest = digits; rest; rest &= rest - 1) {
        const DraftDigit *digit = &layout->digits[lowest_bit(rest)];
        Legibility seen = legibility_of(digit, showing->pictures, showing->count, &(ShapeSet){0});
        uint64_t toggles = toggles_of(showing, digit);
        bool is_first = rest == digits;
        if (seen.figures < (is_first ? MANY_FIGURES : 1) || (!is_first && toggles > first))
            return false;
        first = is_first ? toggles : first;
        before = toggles;
    }
    return first > FAR_BUSIER * before;
}

static PartScore read_part(const Showing *showing, const Candidate *layout) {
    PartScore reading = {0};
    ShapeSet shapes = {0};
    unsigned lit = count_lit(showing, showing->ever), explained = 0;
    bool fits_builtin = count_lit(showing, layout->wired) == lit;
    for (unsigned i = 0; i < layout->digit_count; i++) {
        const DraftDigit *digit = &layout->digits[i];
        Legibility seen = legibility_of(digit, showing->pictures, showing->count, &shapes);
        fits_builtin &= count_lit(showing, outputs_of(digit, COLON_DOT_SEGMENTS)) != 1;
        if (seen.evidence <= 0) {
            fits_builtin &= !seen.is_lit;
            reading.evidence -= JUMBLE_DOUBT * (count_lit(showing, outputs_of(digit, ~0U)) > 2);
            continue;
        }
        bool has_mark = count_lit(showing, outputs_of(digit, POINT_SEGMENTS | COLON_SEGMENTS));
        reading.evidence +=
            seen.evidence - REPEAT_DISCOUNT * seen.repeated - EXTRA_DOUBT * has_mark;
        reading.shapes += seen.shapes;
        reading.figures += seen.figures;
        reading.unknown += seen.unknown;
        reading.digits |= 1U << i;
        explained += count_lit(showing, outputs_of(digit, ~0U));
    }
    reading.evidence -=
        layout->builtin ? 0 : EXTRA_DOUBT * (double)min_size(lit - explained, DOUBTED_LAMPS);
    /* Half of a scrambled digit can make many small letters, but no figures. */
    bool has_figures =
        reading.shapes < MANY_SHAPES || FIGURE_ONE_IN * reading.figures >= reading.shapes;
    bool is_good = has_figures && (!layout->builtin || fits_builtin) && 3 * explained >= 2 * lit &&
                   UNKNOWN_ONE_IN * reading.unknown <= reading.shapes && reading.evidence > 0;
    return is_good ? reading : (PartScore){0};
}

/* Dark digits between two that read well are digits too. */
static uint32_t with_gaps(const Showing *showing, const Candidate *layout, uint32_t digits) {
    for (unsigned i = digits ? lowest_bit(digits) : 0; digits >> i; i++) {
        const DraftDigit *digit = &layout->digits[i];
        digits |= (uint32_t)!count_lit(showing, outputs_of(digit, shape_strokes(digit->shape)))
                  << i;
    }
    return digits;
}

/* Returns whether its digits run backwards. */
static bool add_part(Draft *draft, unsigned part, const Showing *showing, const Candidate *layout) {
    uint32_t digits = read_part(showing, layout).digits;
    bool is_backwards = runs_backwards(showing, layout, digits);
    OutputSet lamps = showing->ever;
    digits = with_gaps(showing, layout, digits);
    for (size_t n = 0; n < layout->digit_count && draft->digit_count < PANEL_MAX_DIGITS; n++) {
        size_t i = is_backwards ? layout->digit_count - 1 - n : n;
        if (!bit_of(digits, (unsigned)i))
            continue;
        DraftDigit *digit = &draft->digits[draft->digit_count++];
        *digit = layout->digits[i];
        for (Segment segment = 0; segment < SEGMENT_LAMP; segment++) {
            digit->outputs[segment].part = part;
            if (segment >= SEGMENT_DP && !count_lit(showing, outputs_of(digit, 1U << segment)))
                digit->wired &= ~(1U << segment);
        }
        for (size_t word = 0; word < COUNT_OF(lamps.words); word++)
            lamps.words[word] &= ~outputs_of(digit, ~0U).words[word];
    }
    for (unsigned output = 0; output < OUTPUT_SET_BITS; output++)
        if (output_set_has(lamps, output))
            draft->lamps[draft->lamp_count++] = (OutputPlace){part, output};
    return is_backwards;
}

/* One layout serves all parts. NULL if none reads well. */
static const Candidate *best_layout(const Candidates *layouts, const Showing *showings,
                                    size_t count) {
    const Candidate *best = NULL;
    double most = LEAST_EVIDENCE;
    for (const Candidate *layout = layouts->items; layout < layouts->items + layouts->count;
         layout++) {
        double evidence = -layout->doubt;
        unsigned shapes = 0;
        for (size_t part = 0; part < count; part++) {
            PartScore reading = read_part(&showings[part], layout);
            evidence += reading.evidence;
            shapes += reading.shapes;
        }
        if (evidence > most && shapes > 1) {
            best = layout;
            most = evidence;
        }
    }
    return best;
}

bool guess_wiring(const Album *album, Draft *draft) {
    size_t count = draft->bare->part_count;
    Candidates *layouts = layouts_for(draft->bare->parts[0].chip);
    Showing *showings = calloc(count, sizeof *showings);
    for (unsigned part = 0; showings && part < count; part++)
        gather(&showings[part], album, draft->bare, part);
    const Candidate *best = layouts && showings ? best_layout(layouts, showings, count) : NULL;
    bool is_backwards = false;
    draft->digit_count = draft->lamp_count = 0;
    for (unsigned part = 0; best && part < count; part++)
        is_backwards |= add_part(draft, part, &showings[part], best);
    if (best)
        notes_add(&draft->assumed, "the wiring is a guess: %s%s", best->words,
                  is_backwards ? ", and the last digit first" : "");
    free(showings);
    free(layouts);
    return best != NULL;
}

bool guess_is_needed(const Album *album, const Panel *bare, const Panel *panel) {
    Showing showing;
    unsigned shapes = 0, illegible = 0;
    for (const Digit *digit = panel->digits; digit < panel->digits + panel->digit_count; digit++) {
        const Led *first = &panel->leds[digit->first_led];
        if (first->common != NO_COMMON || first->part != first[digit->led_count - 1].part)
            return false;
        DraftDigit draft = draft_digit_of(panel, digit);
        gather(&showing, album, bare, first->part);
        Legibility seen = legibility_of(&draft, showing.pictures, showing.count, &(ShapeSet){0});
        shapes += seen.shapes;
        illegible += seen.unknown;
    }
    return shapes > 1 && 2 * illegible >= shapes;
}
