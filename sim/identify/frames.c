/* Is this an M5450's traffic?
 *
 * The chip takes any 1 for a start bit and the next 35 bits for a picture, so every stream of bits
 * parses as frames. What gives a real driver away is its habit: it sends the same number of clocks
 * for each frame, and pauses between frames and not inside them. So the bits are parsed as the chip
 * would, the commonest length is taken for the habit, and the habit is scored against a rival that
 * has to explain the same length as that of some other bus.
 *
 * For example, ten bursts of 36 clocks each open with a 1. A driver picks 36 with a chance of 0.35
 * and another bus with 0.0014, which is 8 bits. The rival has then learnt the length, so the other
 * nine bursts add only the 2 bits of a steady habit. Pictures that read as digits add up to 10.
 *
 * A second parse goes by the pauses alone, for a driver that miscounts or sends no start bit. */
#include "sim/identify/frames.h"

#include "models/m5450/datasheet.h"
#include "sim/identify/priors.h"
#include "sim/identify/rivals.h"

enum {
    MAX_FRAMES = 64,
    ALIGNING_FRAMES = 12, /* each alignment is judged on this many */
    IDLE_ZEROS = 16,      /* so many zeros after a frame set it apart, however many more follow */
    STALL_CYCLES = 32,    /* an interrupt may hold a driver up for this long in a frame */
    PAUSE_CYCLES = 2,
    PLAIN_FLIPS = 4, /* two pulses on the data line */
    LONGEST_WRONG_FRAME = 44,
    LONGEST_HABIT = 400, /* longer runs of zeros are not kept whole */
    DIGIT_PLACES = 5,
    SPARE_OUTPUTS = 3, /* few boards use those after the fourth digit */
    ANY_IDLE = 0,      /* as a habit: any number of zeros from IDLE_ZEROS on */
};

typedef enum {
    FRAME_MARKED,   /* a pause or the select line follows it */
    FRAME_UNMARKED, /* the clock just goes on */
    FRAME_CUT,      /* it is whole, but the capture ends before showing what follows */
    FRAME_STALLED,  /* its longest pause is inside it */
    FRAME_SPLIT,    /* the sender clearly ends a burst inside it */
} Placing;

typedef struct {
    Placing placing;
    size_t clocks;    /* with its zeros; of a split one, up to the split */
    uint64_t outputs; /* the bits after its first, from bit 0 */
    bool has_start_bit;
    bool hesitates; /* the pause after it is a little longer than any in it */
    bool is_idle;   /* many zeros follow it, with or without pauses */
} Frame;

typedef struct {
    const Bits *bits;
    const FigureOdds *odds;
    bool miscounts;
    size_t word;               /* the clock pauses after each so many clocks, or 0 */
    size_t skipped, end;       /* the bits before its first frame, and up to after its last */
    size_t count, early_count; /* the latter have their start bit before the pause */
    Frame items[MAX_FRAMES];
    size_t lead;       /* the zeros between the last pause and the next start bit */
    int64_t inside_ps; /* the longest pause in any sound frame */
} Parse;

/* The frames, sorted by whether they keep one habit. */
typedef struct {
    size_t kept, broken;
    size_t stalled;      /* of the habit's length, but with a pause inside */
    size_t splits;       /* the broken ones that the end of a burst cuts in two */
    size_t broken_kinds; /* how many different lengths the broken ones have */
    size_t marked, hesitant, started, ninth_ones, ones, flips; /* of the kept ones */
    size_t picture_count, picture_flips;
    uint64_t pictures[MAX_FRAMES]; /* the different ones */
} Census;

static size_t next_one(const Bits *bits, size_t index) {
    while (index < bits->count && !bits->items[index].is_one)
        index++;
    return index;
}

/* The first of the longest pauses before the bits from `first` to `last`. */
static size_t longest_pause(const Bits *bits, size_t first, size_t last) {
    size_t longest = min_size(first, bits->count);
    for (size_t i = longest; i <= min_size(last, bits->count); i++)
        longest = bits->items[i].pause_ps > bits->items[longest].pause_ps ? i : longest;
    return longest;
}

static uint64_t outputs_after(const Bits *bits, size_t start, size_t end) {
    uint64_t outputs = 0;
    for (size_t i = start + 1; i < min_size(end, start + M5450_FRAME_CLOCKS); i++)
        outputs |= (uint64_t)bits->items[i].is_one << (i - start - 1);
    return outputs;
}

/* The zeros that share a burst with a frame: those after this one and those before the next. Whole
 * bursts of zeros between them are a flush, or another chip's turn. */
static size_t count_padding(Parse *parse, size_t end, size_t next, int64_t inside_ps) {
    const Bit *items = parse->bits->items;
    size_t first = end, last = next;
    while (first < next && !stands_out(items[first].pause_ps, inside_ps))
        first++;
    while (last > first && !stands_out(items[last].pause_ps, inside_ps))
        last--;
    parse->lead = next < parse->bits->count ? next - last : parse->lead;
    return first - end + parse->lead;
}

/* Adds the frame with this start bit, and returns where the next may begin. Some drivers send each
 * start bit at the end of the burst before, so a pause just after one is not inside its frame. */
static size_t parse_frame(Parse *parse, size_t start) {
    const Bits *bits = parse->bits;
    const size_t end = start + M5450_FRAME_CLOCKS,
                 next = next_one(bits, min_size(end, bits->count));
    const size_t inner = longest_pause(bits, start + 2, end - 1),
                 outer = longest_pause(bits, end, next + 1);
    const int64_t inside_ps = bits->items[inner].pause_ps,
                  after_ps = end > bits->count ? 0 : bits->items[outer].pause_ps;
    const bool is_marked = stands_out(after_ps, inside_ps), is_last = next == bits->count;
    const bool stalls = stands_out(inside_ps, after_ps) && (!is_last || end > bits->count);
    Frame frame = {is_last ? FRAME_CUT : FRAME_UNMARKED,
                   next - start,
                   outputs_after(bits, start, min_size(end, bits->count)),
                   true,
                   after_ps - inside_ps > inside_ps / 8,
                   next >= end + IDLE_ZEROS};
    const bool breaks = (stalls || (!is_marked && !is_last && !parse->word)) &&
                        inside_ps / STALL_CYCLES > bits->cycle_ps;
    if (start + 1 < bits->count && (inside_ps == DESELECTED_PS || breaks)) {
        parse->items[parse->count++] = (Frame){FRAME_SPLIT, inner - start, 0, true, false};
        return inner;
    }
    if (end > bits->count)
        return bits->count;
    if (stalls) {
        frame.placing = FRAME_STALLED;
    } else if (is_marked) {
        frame.placing = FRAME_MARKED;
        frame.clocks = M5450_FRAME_CLOCKS + count_padding(parse, end, next, inside_ps);
    }
    parse->inside_ps = stalls ? parse->inside_ps : max_i64(parse->inside_ps, inside_ps);
    parse->early_count += stands_out(bits->items[start + 1].pause_ps, inside_ps);
    parse->items[parse->count++] = frame;
    return next;
}

static void parse_as_chip(Parse *parse, size_t skipped, size_t most_frames) {
    size_t start = next_one(parse->bits, skipped);
    parse->skipped = skipped;
    parse->count = parse->early_count = 0;
    parse->inside_ps = 0;
    for (parse->lead = 0; parse->lead < start - skipped &&
                          !stands_out(parse->bits->items[start - parse->lead].pause_ps,
                                      PAUSE_CYCLES * parse->bits->cycle_ps);)
        parse->lead++;
    while (start < parse->bits->count && parse->count < most_frames)
        start = next_one(parse->bits, parse_frame(parse, start));
    parse->end = start;
}

/* Each burst is taken for one picture. The first and the last may be cut off by the capture. */
static void parse_bursts(Parse *parse) {
    const Bits *bits = parse->bits;
    parse->count = parse->skipped = 0;
    for (size_t first = 0, end; first < bits->count && parse->count < MAX_FRAMES; first = end) {
        end = longest_pause(bits, first + 1, first + LONGEST_WRONG_FRAME);
        bool is_marked = stands_out(bits->items[end].pause_ps, bits->cycle_ps);
        bool is_cut = (!first && end < M5450_BITS - SPARE_OUTPUTS) ||
                      (!is_marked && first + LONGEST_WRONG_FRAME >= bits->count);
        end = is_marked ? end : min_size(first + LONGEST_WRONG_FRAME, bits->count);
        if (!is_cut && (bits->items[first].is_one || outputs_after(bits, first, end)))
            parse->items[parse->count++] =
                (Frame){is_marked ? FRAME_MARKED : FRAME_SPLIT, end - first,
                        outputs_after(bits, first, end), bits->items[first].is_one, false};
    }
}

static size_t commonest_length(const Parse *parse) {
    uint8_t counts[LONGEST_HABIT + 1] = {0};
    size_t best = M5450_FRAME_CLOCKS;
    for (const Frame *frame = parse->items; frame < parse->items + parse->count; frame++)
        if (frame->placing <= FRAME_UNMARKED && frame->clocks <= LONGEST_HABIT &&
            ++counts[frame->clocks] > counts[best])
            best = frame->clocks;
    return best;
}

/* How often the data line changes in sending these outputs as a frame, if it rests low. */
static unsigned count_flips(uint64_t outputs) {
    uint64_t frame = outputs << 1 | 1;
    return count_bits(frame ^ frame << 1);
}

static void add_picture(Census *census, uint64_t outputs) {
    for (size_t i = 0; i < census->picture_count; i++)
        if (census->pictures[i] == outputs)
            return;
    census->pictures[census->picture_count++] = outputs;
    census->picture_flips += count_flips(outputs);
}

static Census take_census(const Parse *parse, size_t habit) {
    const uint64_t ninth_bits = 1U << 8 | 1U << 17 | 1U << 26;
    Census census = {0};
    uint64_t kinds = 0;
    for (const Frame *frame = parse->items; frame < parse->items + parse->count; frame++) {
        const bool fits = habit == ANY_IDLE ? frame->is_idle : frame->clocks == habit;
        const bool keeps = fits && frame->placing <= FRAME_UNMARKED,
                   stalls = fits && frame->placing == FRAME_STALLED;
        census.stalled += stalls;
        census.splits += frame->placing == FRAME_SPLIT;
        if (keeps || stalls || frame->placing == FRAME_CUT) {
            add_picture(&census, frame->outputs);
        } else {
            census.broken++;
            kinds |= UINT64_C(1) << frame->clocks % 64;
        }
        if (!keeps)
            continue;
        census.kept++;
        census.marked += frame->placing == FRAME_MARKED;
        census.hesitant += frame->hesitates;
        census.started += frame->has_start_bit;
        census.ninth_ones += (frame->outputs & ninth_bits) == ninth_bits;
        census.ones += count_bits(frame->outputs) + 1;
        census.flips += count_flips(frame->outputs);
    }
    census.broken_kinds = count_bits(kinds);
    return census;
}

/* Digits take 7 outputs each, or 8 with a point, from any of the first outputs and either way
 * round. A driver that sends no start bit has them one place sooner. */
static double weigh_figures(const Parse *parse, const Census *census, size_t habit, double most) {
    double best = 0;
    for (unsigned width = 7; width <= 8; width++) {
        for (unsigned offset = 0; offset < width; offset++) {
            OutputSet places[DIGIT_PLACES] = {{{0}}};
            size_t count = (M5450_BITS - offset - 7) / width + 1;
            for (size_t i = 0; i < census->picture_count; i++)
                for (size_t k = 0; k < count; k++)
                    output_set_add(&places[k], census->pictures[i] >> (offset + k * width) & 127);
            double bits = fmax(figure_bits(parse->odds, places, count, false) -
                                   (offset ? OTHER_LAYOUT_BITS : USUAL_LAYOUT_BITS),
                               figure_bits(parse->odds, places, count, true) - OTHER_LAYOUT_BITS);
            bool in_bytes =
                parse->miscounts && habit % 8 == 0 && (offset || census->started < census->kept);
            best = fmax(best, fmin(bits, in_bytes ? MOST_BYTE_FIGURE_BITS : most));
        }
    }
    return best;
}

static double chance_in(const double *table, size_t size, size_t habit) {
    return habit < size && table[habit] > 0 ? table[habit] : 0;
}

/* What the habit saves when it is first seen. Some LCDs take 9-bit words that open with a 1, of
 * which any four pass for a frame. */
static double habit_bits(const Parse *parse, const Census *census, size_t habit) {
    bool has_ninth_bit = habit % 9 == 0 && 2 * census->marked < census->kept &&
                         census->picture_count > 8 && 8 * census->ninth_ones >= 7 * census->kept;
    double rival =
        (habit ? rival_length_chance(habit) : 1) *
        (has_ninth_bit || (parse->word > 8 && parse->word % 8) ? exp2(ODD_WORD_BITS) : 1);
    if (parse->miscounts)
        return log2(chance_in(WRONG_LENGTH_CHANCES, COUNT_OF(WRONG_LENGTH_CHANCES), habit) /
                    rival) -
               FAULT_BITS + (census->started == census->kept ? FRAMING_BIT_BITS : -FAULT_BITS);
    size_t zeros = habit ? habit - M5450_FRAME_CLOCKS : IDLE_ZEROS;
    double chance = fmax(chance_in(FRAME_LENGTH_CHANCES, COUNT_OF(FRAME_LENGTH_CHANCES), habit),
                         fmin(OTHER_LENGTH_CHANCE, 4 * rival_length_chance(max_size(habit, 1))));
    bool runs_free = zeros >= IDLE_ZEROS && 2 * census->marked < census->kept &&
                     parse->inside_ps < 2 * parse->bits->cycle_ps;
    return log2((habit ? chance : 0.25) / rival) +
           FRAMING_BIT_BITS * (double)(1 + min_size(zeros, 4)) + (runs_free ? FREE_CLOCK_BITS : 0);
}

/* Where no pause marks the frames, the parse itself makes their length, and all that a frame proves
 * is a start bit in the right place after its zeros. On a line that rests high, that is nothing. */
static double proved_bits(const Census *census, size_t habit) {
    const double kept = (double)census->kept;
    double flips = (double)census->picture_flips, each = SURE_BITS + 1,
           least = fmin(kept - 1, PLAIN_PICTURE_BITS);

    if (2 * census->marked < census->kept) {
        size_t zeros = habit ? min_size(habit - M5450_FRAME_CLOCKS, IDLE_ZEROS) : IDLE_ZEROS;
        each = fmin(log2(kept * M5450_FRAME_CLOCKS / (double)census->ones), 1) + (double)zeros / 2;
        flips = fmin(flips, (double)census->flips / kept + 2);
        least = GARBLED_BITS;
    }
    return fmin(each * kept - FAULT_BITS * (double)census->broken,
                fmax(flips > 2 ? FLIP_BITS * flips - SURE_BITS : GARBLED_BITS, least));
}

static Sense weigh_habit(const Parse *parse, size_t habit) {
    const Census census = take_census(parse, habit);
    Sense sense = {.traffic_bits = GARBLED_BITS};
    if (!census.kept)
        return sense;
    double all = (double)(census.kept + census.stalled + census.broken), kept = (double)census.kept;
    double saved = habit_bits(parse, &census, habit) +
                   STEADY_HABIT_BITS * ((census.picture_count > 2) + fmin(log2(kept) / 1.5 - 1, 1));
    saved -= fmin(FAULT_BITS * (double)census.broken_kinds,
                  NONSENSE_SHARE_BITS * (double)census.broken / all) +
             log2(all / kept);
    sense.traffic_bits = fmin(saved, proved_bits(&census, habit));
    sense.is_plain = census.picture_flips <= PLAIN_FLIPS;
    /* Frames that are cut out of any stream hold some figures by luck. So digits count only as far
     * as the frames are believed. */
    if (sense.traffic_bits > -1)
        sense.figure_bits = weigh_figures(parse, &census, habit,
                                          fmin(sense.traffic_bits + 1, MOST_FIGURE_BITS) *
                                              (1 - (double)census.broken / all));
    /* With one or two frames, some alignment among the 36 fits by luck. */
    sense.traffic_bits -= parse->skipped ? LATE_START_BITS + log2(M5450_FRAME_CLOCKS) / kept : 0;
    return sense;
}

static Sense weigh_parse(const Parse *parse) {
    Sense sense = weigh_habit(parse, commonest_length(parse));
    Sense idle = parse->miscounts ? sense : weigh_habit(parse, ANY_IDLE);
    sense = sense_bits(&idle) > sense_bits(&sense) ? idle : sense;
    for (size_t i = 0; i < parse->count; i++)
        sense.content = content_add(sense.content, parse->items[i].outputs);
    return sense;
}

/* How well the frames line up, beside other alignments of the same bits. Where frames follow each
 * other with no pause, small signs have to settle it: digits in their usual places, spare outputs
 * that stay dark, and a driver that takes a little longer between frames. */
static double alignment_bits(const Parse *parse) {
    const size_t habit = commonest_length(parse);
    const Census census = take_census(parse, habit), idle = take_census(parse, ANY_IDLE);
    const Census *seen = idle.kept > census.kept ? &idle : &census;
    uint64_t lit = 0, always = seen->picture_count ? UINT64_MAX : 0;
    for (size_t i = 0; i < seen->picture_count; i++) {
        lit |= seen->pictures[i];
        always &= seen->pictures[i];
    }
    return (seen->kept >= seen->broken ? weigh_figures(parse, seen, habit, INFINITY) : 0) -
           fmin(FAULT_BITS * (double)census.broken, FAULT_BITS * (double)(idle.broken + 1)) -
           FAULT_BITS * (double)(seen->splits + bit_of(always, M5450_BITS - 1)) -
           (double)seen->stalled -
           count_bits(lit >> (M5450_BITS - SPARE_OUTPUTS)) * FRAMING_BIT_BITS +
           FAULT_BITS * (double)seen->hesitant / (double)(seen->kept + 1) -
           (parse->early_count == 1 ? LONE_EARLY_START_BITS
                                    : FAULT_BITS * (parse->early_count > 1));
}

/* A capture that opens between bursts waits longer for its first clock than a frame ever does. It
 * has still missed a start bit if the driver sends those early. */
static double late_start_bits(const Parse *parse, StartChoice start, bool is_exact) {
    int64_t wait_ps = parse->bits->items->pause_ps;
    if (start == START_RUNNING || 2 * parse->early_count > parse->count)
        return LATE_START_BITS;
    if (wait_ps - parse->inside_ps > parse->inside_ps / 4)
        return LATE_QUIET_START_BITS;
    return is_exact ? LATE_SIMULATION_BITS : LATE_START_BITS;
}

/* A capture that opens in mid-frame may start on a data bit that is 1. So each 1 among the first
 * clocks is tried as the last one of a frame that began earlier. Returns how many bits to skip. */
static size_t align(Parse *parse, StartChoice start, bool is_exact, bool *is_open) {
    const Bits *bits = parse->bits;
    parse_as_chip(parse, 0, ALIGNING_FRAMES);
    double best = alignment_bits(parse), second = -INFINITY;
    size_t skipped = 0;
    for (size_t tried = 1; tried < min_size(M5450_FRAME_CLOCKS, bits->count); tried++) {
        if (!bits->items[tried - 1].is_one)
            continue;
        parse_as_chip(parse, tried, ALIGNING_FRAMES);
        double own = parse->count && parse->items->placing != FRAME_SPLIT
                         ? alignment_bits(parse) - late_start_bits(parse, start, is_exact)
                         : -INFINITY;
        second = fmax(second, fmin(own, best));
        skipped = own > best ? tried : skipped;
        best = fmax(best, own);
    }
    *is_open = best - second < CLOSE_BITS;
    parse_as_chip(parse, skipped, MAX_FRAMES);
    return skipped;
}

/* Nothing is to be gained by aligning if the first frame is like the others, and a pause ends it.
 * If its last bit is 1, that may be the next start bit. */
static bool may_open_late(const Parse *parse, StartChoice start) {
    return start != START_POWER_ON &&
           (parse->items->placing != FRAME_MARKED ||
            bit_of(parse->items->outputs, M5450_BITS - 1) ||
            parse->items->clocks != commonest_length(parse) ||
            (parse->count > 1 && parse->items[1].placing == FRAME_SPLIT));
}

Sense frames_weigh(const Bits *bits, const FigureOdds *odds, StartChoice start, bool is_exact) {
    Parse parse = {bits, odds, .word = rival_word(bits)};
    bool is_open = false;
    parse_as_chip(&parse, 0, MAX_FRAMES);
    size_t skipped =
        parse.count && may_open_late(&parse, start) ? align(&parse, start, is_exact, &is_open) : 0;
    const size_t weighed = parse.end;
    Sense sense = weigh_parse(&parse);
    sense.fault = 2 * parse.early_count > parse.count ? "start bits that are sent early" : NULL;
    sense.traffic_bits -= sense.fault ? EARLY_START_BITS : 0;
    sense.skips_start = skipped > 0;
    sense.is_alignment_open = is_open;
    sense.skip_until_ps = skipped ? bits->items[skipped - 1].t_ps : NO_TIME;

    parse.miscounts = true;
    parse_bursts(&parse);
    Sense faulty = weigh_parse(&parse);
    faulty.fault = "frames of the wrong length, or with no start bit";
    sense = sense_bits(&faulty) > fmax(sense_bits(&sense), GARBLED_BITS) ? faulty : sense;
    if (sense_bits(&sense) > GARBLED_BITS &&
        rival_is_periodic(bits->items, weighed, M5450_FRAME_CLOCKS - 4))
        sense = (Sense){.traffic_bits = GARBLED_BITS};
    return sense;
}
