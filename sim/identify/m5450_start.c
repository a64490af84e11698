#include "sim/identify/m5450_start.h"

#include "models/m5450/datasheet.h"

enum {
    MOST_BITS = 4096,
    MOST_FRAMES = 24,
    IDLE_ZEROS = 16,
    PAUSE_GAPS = 16,
    SPARE_BITS = 3, /* few modules use those after the fourth digit */
};

/* What the chip takes in at a rise of CLK. */
typedef struct {
    int64_t t_ps, gap_ps;
    bool is_one, was_disabled; /* the latter since the rise before */
} TakenBit;

typedef struct {
    size_t count;
    TakenBit items[MOST_BITS];
} TakenBits;

/* What speaks for one way to divide the bits into frames. */
typedef struct {
    int64_t merit;
    size_t first;      /* the first start bit */
    unsigned hints;    /* that settle a tie */
    int64_t inside_ps; /* every frame has a gap this long in it */
} Alignment;

typedef struct {
    int64_t shortest_ps, longest_ps;
    bool was_disabled;
} Spacing;

static void take_bits(const Opening *opening, TakenBits *bits) {
    const Step *steps = opening->steps;
    int64_t last_ps = steps->t_ps;
    bool was_disabled = steps->levels & SELECT_BIT;
    bits->count = 0;
    for (size_t i = 1; i < opening->count && bits->count < MOST_BITS; i++) {
        if (steps[i].levels & ~steps[i - 1].levels & CLK_BIT) {
            uint32_t seen = steps[opening->device.new_data ? i : i - 1].levels;
            bits->items[bits->count++] =
                (TakenBit){steps[i].t_ps, steps[i].t_ps - last_ps,
                           (seen & (DATA_BIT | SELECT_BIT)) == DATA_BIT, was_disabled};
            last_ps = steps[i].t_ps;
            was_disabled = false;
        }
        was_disabled |= (steps[i].levels & SELECT_BIT) != 0;
    }
}

static size_t next_one(const TakenBits *bits, size_t index) {
    while (index < bits->count && !bits->items[index].is_one)
        index++;
    return index;
}

/* Of what lies before each of a range of clocks. */
static Spacing spacing_of(const TakenBits *bits, size_t first, size_t end) {
    Spacing spacing = {INT64_MAX, 0, false};
    for (size_t i = first; i < min_size(end, bits->count); i++) {
        spacing.shortest_ps = min_i64(spacing.shortest_ps, bits->items[i].gap_ps);
        spacing.longest_ps = max_i64(spacing.longest_ps, bits->items[i].gap_ps);
        spacing.was_disabled |= bits->items[i].was_disabled;
    }
    return spacing;
}

/* From a start bit to the next. */
static size_t beat_at(const TakenBits *bits, size_t start) {
    return next_one(bits, start + M5450_FRAME_CLOCKS) - start;
}

/* The end of a frame and the zeros after it pass for a frame, but for coming late. */
static bool is_late_for_beat(const TakenBits *bits, size_t start) {
    size_t own = beat_at(bits, start), next = beat_at(bits, start + own);
    bool is_steady = start + own + 2 * next + M5450_FRAME_CLOCKS <= bits->count &&
                     beat_at(bits, start + own + next) == next;
    return is_steady && own < next && next - own < M5450_FRAME_CLOCKS;
}

/* Some drivers send each start bit at the end of the burst before. */
static bool comes_early(const TakenBits *bits, size_t start, int64_t inside_ps) {
    Spacing after = spacing_of(bits, start + 1, start + 2);
    return after.was_disabled || after.longest_ps / 2 > inside_ps;
}

/* A frame ends well where EN rises, at a pause, before a run of zeros, or on the beat of the one
 * before. The first can only match the next. A start bit may be sent early, so its gap is the
 * last's.
 */
static void weigh_frame(const TakenBits *bits, size_t start, size_t beat, Alignment *alignment) {
    size_t end = start + M5450_FRAME_CLOCKS, next = next_one(bits, end);
    Spacing inside = spacing_of(bits, start + 2, end), after = spacing_of(bits, end, next + 2);
    bool broken = inside.was_disabled || (inside.longest_ps / PAUSE_GAPS > inside.shortest_ps &&
                                          inside.longest_ps > after.longest_ps / 2);
    broken |= comes_early(bits, start, inside.longest_ps) && next + 1 != bits->count &&
              !comes_early(bits, next, inside.longest_ps);
    bool on_beat = beat ? next - start == beat : next == end || next - start == beat_at(bits, next);
    bool ends_well = after.was_disabled || on_beat || next + 1 >= bits->count ||
                     next - end >= IDLE_ZEROS || after.longest_ps / 2 > inside.longest_ps;
    if (broken || (beat ? !ends_well : is_late_for_beat(bits, start)))
        alignment->merit -= 2;
    else if (ends_well) /* with EN to go by, a frame that starts as it falls beats one a clock
                           earlier */
        alignment->merit += 2 + bits->items[start].was_disabled;
    alignment->inside_ps = min_i64(alignment->inside_ps, inside.longest_ps);
    /* A driver takes a little longer between its frames. */
    bool hesitates =
        spacing_of(bits, end, next + 1).longest_ps - inside.longest_ps > inside.longest_ps / 8;
    alignment->hints += hesitates ? SPARE_BITS + 1 : 0;
    for (size_t back = 1; back <= SPARE_BITS && !bits->items[end - back].is_one; back++)
        alignment->hints++;
}

/* Each way is judged on as many frames, wherever the bits end. */
static Alignment align(const TakenBits *bits, size_t skipped) {
    Alignment alignment = {.first = next_one(bits, skipped), .inside_ps = INT64_MAX};
    size_t start = alignment.first, beat = 0;
    for (int frames = 0; frames < MOST_FRAMES && start + M5450_FRAME_CLOCKS <= bits->count;
         frames++) {
        weigh_frame(bits, start, beat, &alignment);
        beat = beat_at(bits, start);
        start += beat;
    }
    return alignment;
}

/* A capture that opens between frames has a longer wait for its first clock than any in a frame. */
static bool clock_was_running(const TakenBits *bits, const Alignment *alignment) {
    return alignment->merit > 0 &&
           bits->items[0].gap_ps - alignment->inside_ps <= alignment->inside_ps / 4;
}

/* Where frames of the same bits follow each other, any of their ones would do as the start bit.
 * A simulation that works from its first clock is then taken at its word. */
LateStart m5450_find_start(const Opening *opening, bool is_running) {
    TakenBits bits;
    take_bits(opening, &bits);
    Alignment best = align(&bits, 0);
    LateStart start = {0};
    for (unsigned skipped = 1; skipped < min_size(M5450_FRAME_CLOCKS, bits.count); skipped++) {
        if (!bits.items[skipped - 1].is_one)
            continue;
        Alignment other = align(&bits, skipped);
        bool ties = other.merit == best.merit;
        if (other.merit > best.merit ||
            (ties && other.hints > best.hints && (start.clocks || !opening->is_exact))) {
            best = other;
            start = (LateStart){.clocks = skipped, .until_ps = bits.items[skipped - 1].t_ps};
        }
        start.is_ambiguous |= ties;
    }
    return start.clocks && (is_running || clock_was_running(&bits, &best)) ? start : (LateStart){0};
}
