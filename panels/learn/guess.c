/* Guesses a wiring from pictures alone. Most boards follow one of a few layouts, such as a digit
 * on each grid with A to G on SG1-7. Each layout is tried, and each of its digits is weighed by the
 * odds that its shapes are characters and not lamps: 0x06, 0x5B and 0x4F read "123" and speak for
 * it, while 0x49 and 0x24 speak against it. The layout with the best odds wins, if they are good.
 *
 * Where banks take turns, every frame holds one bank's digits, so the layout is found in the same
 * way. Its digits are then repeated for each common. */
#include "panels/learn/guess.h"

#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "panels/font.h"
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
/* Bars make a few figures by chance: a level makes 7, 0 and 8, and three colours 2, 5 and 8.
 * Seven outputs of a scrambled display can make more, so a lone digit needs MANY_FIGURES. */
enum { PLAIN_FIGURES = 5 };

/* What a layout makes of one part. */
typedef struct {
    double evidence;
    unsigned shapes, figures, unknown;
    uint32_t digits; /* those of the layout that read well */
} PartScore;

/* The pictures and their panel. */
typedef struct {
    const Album *album;
    const Panel *bare;
    Turns turns;
} Source;

/* What one part showed, by its outputs. */
typedef struct {
    unsigned part, bank; /* the latter as in a DraftDigit */
    unsigned commons;    /* how many of its outputs seem to be those */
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

static bool is_in_bank(const Source *source, const Still *still, unsigned bank) {
    const Turns *turns = &source->turns;
    uint64_t on = bank ? part_outputs(source->bare, turns->part, &still->lit).words[0] : 0;
    return !bank || ((turns->inverted ? ~on : on) & turns->outputs) == UINT64_C(1) << (bank - 1);
}

/* The sample is drawn by lot, since every tenth picture of a count has the same last digit. A bank
 * may start or end on a ghost of its neighbour, so only its steady pictures tell what it has. */
static void gather(Showing *showing, const Source *source, unsigned part, unsigned bank) {
    const Album *album = source->album;
    int64_t least_ps = album_least_ps(album);
    OutputSet before = {{0}};
    uint64_t seen = 0, lot = 0;
    *showing = (Showing){
        part, bank, .commons = part == source->turns.part ? count_bits(source->turns.outputs) : 0};
    if (!bank)
        showing->ever = part_outputs(source->bare, part, &album->ever_lit);
    for (const Still *still = album->stills; still < album->stills + album->count; still++) {
        OutputSet now = part_outputs(source->bare, part, &still->lit);
        if (!album_is_steady(album, still, least_ps) || output_set_equal(now, before) ||
            !is_in_bank(source, still, bank))
            continue;
        showing->ever.words[0] |= now.words[0];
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

static Legibility legibility_in(const Showing *showing, const DraftDigit *digit) {
    return legibility_of(digit, showing->pictures, showing->count, &(ShapeSet){0});
}

/* In a number, the last digit changes most. Before a unit, it is not the last. */
static bool runs_backwards(const Showing *showing, const Candidate *layout, uint32_t digits) {
    uint64_t first = 0, before = 0;
    for (uint32_t rest = digits; rest; rest &= rest - 1) {
        const DraftDigit *digit = &layout->digits[lowest_bit(rest)];
        Legibility seen = legibility_in(showing, digit);
        uint64_t toggles = toggles_of(showing, digit);
        bool is_first = rest == digits;
        if (seen.figures < (is_first ? MANY_FIGURES : 1) || (!is_first && toggles > first))
            return false;
        first = is_first ? toggles : first;
        before = toggles;
    }
    return first > FAR_BUSIER * before;
}

/* Whether the digits show so many different figures, and so little else, that no lamps could. */
static bool is_plain(const PartScore *reading, const ShapeSet *shapes) {
    unsigned figures = 0;
    for (const Glyph *glyph = font_glyphs(SHAPE_SEVEN); glyph->text; glyph++)
        figures += glyph->text[0] >= '0' && glyph->text[0] <= '9' && shapes->has[glyph->segments];
    return figures >= (count_bits(reading->digits) > 1 ? PLAIN_FIGURES : MANY_FIGURES) &&
           UNKNOWN_ONE_IN * (reading->shapes - min_size(reading->figures, reading->shapes)) <=
               reading->shapes;
}

/* Reads only the digits in `chosen`. If that is all of them, those that read well must account for
 * most of what is lit. A choice could be the lucky part of a jumble, so it must be plain. */
static PartScore read_digits(const Showing *showing, const Candidate *layout, uint32_t chosen) {
    PartScore reading = {0};
    ShapeSet shapes = {0};
    unsigned lit = count_lit(showing, showing->ever), explained = 0, jumbles = 0;
    bool fits_builtin = count_lit(showing, layout->wired) == lit;
    for (unsigned i = 0; i < layout->digit_count; i++) {
        const DraftDigit *digit = &layout->digits[i];
        Legibility seen = legibility_of(digit, showing->pictures, showing->count,
                                        bit_of(chosen, i) ? &shapes : &(ShapeSet){0});
        fits_builtin &= count_lit(showing, outputs_of(digit, COLON_DOT_SEGMENTS)) != 1;
        if (seen.evidence <= 0 || !bit_of(chosen, i)) {
            fits_builtin &= !seen.is_lit;
            jumbles += count_lit(showing, outputs_of(digit, ~0U)) > 2 + showing->commons;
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
    explained = (unsigned)min_size(explained + showing->commons, lit);
    bool is_sure = chosen != UINT32_MAX && is_plain(&reading, &shapes);
    reading.evidence -= JUMBLE_DOUBT * (is_sure ? jumbles > 0 : jumbles);
    reading.evidence -=
        layout->builtin ? 0 : EXTRA_DOUBT * (double)min_size(lit - explained, DOUBTED_LAMPS);
    /* Half of a scrambled digit can make many small letters, but no figures. */
    bool has_figures =
        reading.shapes < MANY_SHAPES || FIGURE_ONE_IN * reading.figures >= reading.shapes;
    bool is_good = has_figures && (!layout->builtin || fits_builtin) &&
                   (is_sure || (chosen == UINT32_MAX && 3 * explained >= 2 * lit)) &&
                   UNKNOWN_ONE_IN * reading.unknown <= reading.shapes && reading.evidence > 0;
    return is_good ? reading : (PartScore){0};
}

/* The rows of digits that read without fault, each with one that shows several figures. A stray
 * "1" among the bars is in no such row. */
static uint32_t clean_rows(const Showing *showing, const Candidate *layout) {
    uint32_t clean = 0, rows = 0;
    for (unsigned i = 0; i < layout->digit_count; i++) {
        Legibility seen = legibility_in(showing, &layout->digits[i]);
        bool is_clean =
            seen.evidence >= seen.shapes || (seen.evidence > 0 && seen.figures == seen.shapes);
        clean |= (uint32_t)is_clean << i;
        rows |= (uint32_t)(is_clean && seen.figures > 1) << i;
    }
    for (unsigned i = 0; i < layout->digit_count; i++)
        rows |= (rows << 1 | rows >> 1) & clean;
    return rows;
}

static PartScore read_part(const Showing *showing, const Candidate *layout) {
    PartScore whole = read_digits(showing, layout, UINT32_MAX);
    uint32_t rows = whole.digits ? 0 : clean_rows(showing, layout);
    return rows ? read_digits(showing, layout, rows) : whole;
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

/* Adds some of the layout's digits, and as lamps all else that was lit. */
static void add_leds(Draft *draft, const Showing *showing, const Candidate *layout, uint32_t digits,
                     bool is_backwards) {
    OutputSet lamps = showing->ever;
    lamps.words[0] &= showing->part == draft->turns.part ? ~draft->turns.outputs : UINT64_MAX;
    for (size_t n = 0; n < layout->digit_count && draft->digit_count < PANEL_MAX_DIGITS; n++) {
        size_t i = is_backwards ? layout->digit_count - 1 - n : n;
        const DraftDigit *from = &layout->digits[i];
        /* One bank may have lamps where the others have a digit. */
        if (!bit_of(digits, (unsigned)i) ||
            (showing->bank && legibility_in(showing, from).evidence < 0))
            continue;
        DraftDigit *digit = &draft->digits[draft->digit_count++];
        *digit = *from;
        digit->bank = showing->bank;
        for (Segment segment = 0; segment < SEGMENT_LAMP; segment++) {
            digit->outputs[segment].part = showing->part;
            if (segment >= SEGMENT_DP && !output_set_has(lamps, digit->outputs[segment].output))
                digit->wired &= ~(1U << segment);
        }
        for (size_t word = 0; word < COUNT_OF(lamps.words); word++)
            lamps.words[word] &= ~outputs_of(digit, ~0U).words[word];
    }
    for (unsigned output = 0; output < OUTPUT_SET_BITS && draft->lamp_count < PANEL_MAX_LEDS;
         output++) {
        if (!output_set_has(lamps, output))
            continue;
        draft->lamp_banks[draft->lamp_count] = (uint8_t)showing->bank;
        draft->lamps[draft->lamp_count++] = (OutputPlace){showing->part, output};
    }
}

/* Whether some of these outputs change from turn to turn. Beside a chase of lamps, they do not. */
static bool takes_turns(const Source *source, unsigned part, OutputSet strokes) {
    bool any = false;
    for (size_t i = 0; i < source->bare->led_count && source->turns.outputs; i++)
        any |= source->bare->leds[i].part == part &&
               output_set_has(strokes, source->bare->leds[i].output) &&
               2 * source->album->toggles[i] > source->turns.toggles;
    return any && !source->bare->parts[part].chip->matrix.grids;
}

/* Banks go in the order of their commons, unless the first changes as the end of a number does.
 * Returns whether anything runs backwards. */
static bool add_banks(Draft *draft, const Source *source, unsigned part, const Candidate *layout,
                      uint32_t digits) {
    Showing bank;
    unsigned banks[OUTPUT_SET_BITS], count = 0;
    size_t first = 0, last = 0;
    bool is_backwards = false;
    for (uint64_t rest = source->turns.outputs; rest; rest &= rest - 1) {
        gather(&bank, source, part, banks[count++] = lowest_bit(rest) + 1);
        is_backwards |= runs_backwards(&bank, layout, digits);
        first = count == 1 ? bank.count : first;
        last = bank.count;
    }
    bool is_last_first = first >= MANY_FIGURES && first > FAR_BUSIER * last;
    for (unsigned i = 0; i < count; i++) {
        gather(&bank, source, part, banks[is_last_first ? count - 1 - i : i]);
        add_leds(draft, &bank, layout, digits, is_backwards);
    }
    return is_backwards || is_last_first;
}

/* The digits that read well, less any on these outputs. Adds the strokes of those that are sure. */
static uint32_t find_digits(const Showing *showing, const Candidate *layout, uint64_t commons,
                            OutputSet *strokes) {
    uint32_t digits = read_part(showing, layout).digits;
    for (uint32_t rest = digits; rest; rest &= rest - 1) {
        const DraftDigit *digit = &layout->digits[lowest_bit(rest)];
        uint64_t own = outputs_of(digit, shape_strokes(digit->shape)).words[0];
        digits &= ~((uint32_t)((own & commons) != 0) << lowest_bit(rest));
        /* A lone "-" may be a common. */
        strokes->words[0] |= legibility_in(showing, digit).shapes ? own : 0;
    }
    return digits;
}

/* With the digits known, the commons are looked for again, among the outputs that they leave. */
static void fill_draft(Draft *draft, Source *source, const Showing *showings,
                       const Candidate *layout) {
    OutputSet strokes[MAX_PARTS] = {{{0}}};
    bool is_backwards = false;
    for (unsigned part = 0; part < draft->bare->part_count; part++)
        find_digits(&showings[part], layout, 0, &strokes[part]);
    source->turns = turns_find(source->album, source->bare, strokes);
    for (unsigned part = 0; part < draft->bare->part_count; part++)
        if (takes_turns(source, part, strokes[part]))
            draft->turns = source->turns;
    for (unsigned part = 0; part < draft->bare->part_count; part++) {
        const Showing *showing = &showings[part];
        uint32_t digits = find_digits(
            showing, layout, part == draft->turns.part ? draft->turns.outputs : 0, &strokes[part]);
        if (takes_turns(source, part, strokes[part])) {
            is_backwards |=
                add_banks(draft, source, part, layout, with_gaps(showing, layout, digits));
            continue;
        }
        bool own = runs_backwards(showing, layout, digits);
        add_leds(draft, showing, layout, with_gaps(showing, layout, digits), own);
        is_backwards |= own;
    }
    char banks[NOTE_SIZE] = "";
    if (draft->turns.outputs)
        append(banks, sizeof banks, ", in %u banks that take turns",
               count_bits(draft->turns.outputs));
    notes_add(&draft->assumed, "the wiring is a guess: %s%s%s", layout->words, banks,
              is_backwards ? ", and the last digit first" : "");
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
    Source source = {album, draft->bare,
                     turns_find(album, draft->bare, (OutputSet[MAX_PARTS]){{{0}}})};
    for (unsigned part = 0; showings && part < count; part++)
        gather(&showings[part], &source, part, 0);
    const Candidate *best = layouts && showings ? best_layout(layouts, showings, count) : NULL;
    draft->digit_count = draft->lamp_count = 0;
    draft->turns = (Turns){0};
    if (best)
        fill_draft(draft, &source, showings, best);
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
        gather(&showing, &(Source){album, .bare = bare}, first->part, 0);
        Legibility seen = legibility_in(&showing, &draft);
        shapes += seen.shapes;
        illegible += seen.unknown;
    }
    return shapes > 1 && 2 * illegible >= shapes;
}
