/* Any stream of bits parses as M5450 frames. A real one gives itself away in that its frames fill
 * the clock's bursts: each burst is one frame with a few zeros, or several at a steady beat. */
#include "sim/identify/detect_m5450.h"

#include "models/m5450/datasheet.h"
#include "sim/identify/m5450_start.h"
#include "sim/identify/others.h"

enum {
    FEWEST_TICKS = 30,
    MOST_TICKS = 64,   /* for a frame and the zeros that pad it */
    NEAR_TICKS = 3,    /* how far off a driver's count may be, short of a whole number of bytes */
    STEADY_FRAMES = 8, /* that it takes to prove a beat */
    IDLE_ZEROS = 16,
};

#define DOUBTFUL_SCORE 0.85
#define RESTING_SCORE 0.6
#define FAULTY_SCORE 0.5
#define FREE_RUNNING_SCORE 0.35
/* Other data can keep a beat, or leave zeros where padding would be, for any length of time. */
#define LOOSE_BITS 9.0

typedef struct {
    const Clock *clock;
    int data, enable;
    int64_t pause_ps; /* with no enable, or one that settles, a longer gap ends a burst */
    bool takes_turns; /* the enable is one of several that share out the clock's frames */
    bool settles;     /* the enable falls once and stays low */
} FrameLines;

typedef struct {
    size_t first, end;
} Burst;

typedef struct {
    size_t frames, on_beat, ones;
    size_t spaced; /* frames with many zeros after them */
    size_t next;   /* the start bit of a frame that the burst does not finish, or its end */
    size_t rich;   /* frames that no simple wave would give */
    bool varied;   /* some frame is not all ones */
    uint64_t content;
} FrameCount;

typedef struct {
    size_t bursts, cut, blank, clean, near, frames;
    size_t familiar;      /* bursts as long as those of a known part */
    uint64_t lengths;     /* as a Reading's habits */
    bool rich;            /* one of the clean bursts is */
    bool doubtful;        /* other traffic could look the same */
    double bits;          /* how unlikely the clean bursts are by chance */
    size_t repeats, lead; /* bursts like an earlier one; the zeros before the last one's frame */
    uint64_t seen;        /* a set of hashes of what they held */
    uint32_t company, framed, unframed; /* other data in its bursts; with a rich frame; with none */
    bool is_exact;                      /* some burst is hardly longer than its one frame */
} Census;

static bool is_enabled(const FrameLines *bus, size_t index) {
    return bus->enable == NO_LINE ||
           !tick_level(bus->clock, &bus->clock->ticks[index], bus->enable, PIN_SELECT);
}

static bool bit_at(const FrameLines *bus, size_t index) {
    return is_enabled(bus, index) &&
           tick_level(bus->clock, &bus->clock->ticks[index], bus->data, PIN_DATA);
}

static size_t next_start(const FrameLines *bus, size_t index, size_t end) {
    while (index < end && !bit_at(bus, index))
        index++;
    return index;
}

static bool starts_burst(const FrameLines *bus, size_t index) {
    const Tick *tick = &bus->clock->ticks[index];
    return bus->enable == NO_LINE || bus->settles
               ? tick->gap_ps > bus->pause_ps
               : tick_was_deselected(bus->clock, tick, bus->enable);
}

/* Moves on to the next burst. False if there is none. */
static bool next_burst(const FrameLines *bus, Burst *burst) {
    size_t count = bus->clock->count;
    for (burst->first = burst->end; burst->first < count && !is_enabled(bus, burst->first);)
        burst->first++;
    for (burst->end = burst->first + 1; burst->end < count && !starts_burst(bus, burst->end);)
        burst->end++;
    return burst->first < count;
}

static bool is_periodic(uint64_t bits) {
    for (unsigned period = 1; period <= M5450_BITS / 2; period++)
        if (!((bits ^ bits >> period) & ((UINT64_C(1) << (M5450_BITS - period)) - 1)))
            return true;
    return false;
}

/* Neither a simple wave, nor a command byte that padding follows. */
static bool is_rich(uint64_t bits) {
    uint64_t edges = bits ^ bits >> 1;
    return count_bits(edges) >= 4 && edges << (64 - M5450_BITS + 8) && !is_periodic(bits);
}

static FrameCount parse_frames(const FrameLines *bus, size_t from, size_t end) {
    FrameCount framing = {.next = next_start(bus, from, end)};
    for (size_t beat = 0; framing.next + M5450_FRAME_CLOCKS <= end;) {
        size_t start = framing.next;
        uint64_t bits = 0;
        for (size_t i = 1; i < M5450_FRAME_CLOCKS; i++)
            bits = bits << 1 | bit_at(bus, start + i);
        framing.next = next_start(bus, start + M5450_FRAME_CLOCKS, end);
        framing.on_beat += !beat || framing.next - start == beat || framing.next == end;
        framing.spaced +=
            framing.next - start >= M5450_FRAME_CLOCKS + IDLE_ZEROS || framing.next == end;
        framing.frames++;
        framing.ones += count_bits(bits);
        framing.varied |= count_bits(bits) < M5450_BITS;
        framing.rich += is_rich(bits);
        framing.content = content_add(framing.content, bits);
        beat = framing.next - start;
    }
    return framing;
}

static bool is_clean(const FrameCount *framing, Burst burst, bool is_open) {
    size_t ticks = burst.end - burst.first;
    /* Some drivers send a start bit at the end of the burst before. */
    bool closed = framing->next + 1 >= burst.end;
    if (framing->frames >= STEADY_FRAMES)
        return (closed || is_open) && 10 * framing->on_beat >= 9 * framing->frames &&
               ticks <= MOST_TICKS * (framing->frames + 2);
    bool tight = ticks <= (M5450_FRAME_CLOCKS + 4) * framing->frames;
    return closed && framing->on_beat == framing->frames &&
           (tight || (framing->frames == 1 && ticks <= MOST_TICKS));
}

static uint64_t length_bit(size_t ticks) {
    return UINT64_C(1) << (ticks < MOST_TICKS ? ticks : ticks % (FEWEST_TICKS - 1));
}

/* A burst of just one frame's length is rare elsewhere, and one that is padded to whole bytes is
 * not. In a run of frames each start bit counts, the less so the more ones there are. */
static double bits_of_burst(const FrameCount *framing, size_t ticks) {
    double frames = (double)framing->frames, rich = (double)framing->rich / frames;
    if (framing->frames > 1) {
        double ones = (double)(framing->ones + framing->frames) / (M5450_FRAME_CLOCKS * frames);
        double missed = frames - (double)framing->on_beat;
        bool is_exact = framing->frames < STEADY_FRAMES && ticks % M5450_FRAME_CLOCKS == 0;
        return (rich < 0.25 ? 0 : fmin(-log2(ones), 1) * frames) + 4 * is_exact - 8 * missed;
    }
    if (ticks > M5450_FRAME_CLOCKS + NEAR_TICKS)
        return 2.5 * rich;
    return (ticks == M5450_FRAME_CLOCKS ? 5 : 2.5) * (1 + rich);
}

/* Chips that share a clock may be written in turn, while the data of the others rests. */
static bool is_anothers_turn(const FrameLines *bus, Burst burst, bool blank) {
    const Clock *clock = bus->clock;
    if (burst.end - burst.first < FEWEST_TICKS || (!blank && !clock->evidence->for_siblings))
        return false;
    uint32_t flipping = clock_flipping_lines(clock, burst.first, burst.end);
    return !(flipping & line_bit(bus->data)) && (flipping & clock->like_data);
}

/* Sorts the other lines that carry data in a burst. A sibling's holds a frame each time. */
static void note_company(const FrameLines *bus, Burst burst, Census *census) {
    const Clock *clock = bus->clock;
    uint32_t rest = clock_flipping_lines(clock, burst.first, burst.end) & clock->like_data;
    for (rest &= ~line_bit(bus->data); rest; rest &= rest - 1) {
        FrameLines other = *bus;
        other.data = (int)lowest_bit(rest);
        FrameCount framing = parse_frames(&other, burst.first, burst.end);
        bool is_alike =
            is_clean(&framing, burst, burst.end == clock->count) &&
            next_start(&other, burst.first, burst.end) == next_start(bus, burst.first, burst.end);
        census->company |= rest & -rest;
        census->unframed |= is_alike ? 0 : rest & -rest;
        census->framed |= framing.rich ? rest & -rest : 0;
    }
}

/* A device that is polled repeats itself, so the same again adds little. A driver pads alike each
 * time, so a start bit that wanders is just the first one of some other data. */
static void weigh_burst(const FrameLines *bus, const FrameCount *framing, Burst burst,
                        Census *census) {
    size_t lead = next_start(bus, burst.first, burst.end) - burst.first;
    uint64_t hash = UINT64_C(1) << (framing->content >> 58);
    double bits = bits_of_burst(framing, burst.end - burst.first);
    if (census->seen && lead != census->lead && burst.end - burst.first > M5450_FRAME_CLOCKS + 1)
        bits = fmin(bits, 0) - 1;
    else if (census->seen & hash)
        bits = fmin(bits, census->repeats++ < 4 ? 0.5 : 0);
    census->bits += bits;
    census->is_exact |= burst.end - burst.first <= M5450_FRAME_CLOCKS + NEAR_TICKS;
    census->seen |= hash;
    census->lead = lead;
}

static bool is_near(size_t ticks) {
    return ticks + NEAR_TICKS >= M5450_FRAME_CLOCKS && ticks <= M5450_FRAME_CLOCKS + NEAR_TICKS;
}

static void note_burst(const FrameLines *bus, Burst burst, Census *census) {
    const Evidence *evidence = bus->clock->evidence;
    size_t ticks = burst.end - burst.first;
    census->familiar += (evidence->habits[DESIGN_M5450] & length_bit(ticks)) != 0;
    census->lengths |= length_bit(ticks);
    census->near += is_near(ticks);
    if (census->bursts++ < STEADY_FRAMES && !evidence->for_siblings)
        note_company(bus, burst, census);
}

static void note_clean(const FrameLines *bus, const FrameCount *framing, Burst burst,
                       Census *census) {
    size_t ticks = burst.end - burst.first;
    census->clean++;
    census->frames += framing->frames;
    census->doubtful |= ticks % 8 == 0 || framing->frames >= STEADY_FRAMES ||
                        ticks > (M5450_FRAME_CLOCKS + NEAR_TICKS) * framing->frames;
    census->rich |= framing->rich > 0;
    if (framing->frames)
        weigh_burst(bus, framing, burst, census);
}

/* The first and last bursts may be cut off by the capture, and then count for nothing. */
static Census take_census(const FrameLines *bus) {
    const Clock *clock = bus->clock;
    Census census = {0};
    size_t carried = 0, enabled = 0;
    for (Burst burst = {0}; next_burst(bus, &burst);) {
        size_t ticks = burst.end - burst.first;
        enabled += ticks;
        FrameCount framing = parse_frames(bus, burst.first - carried, burst.end);
        bool is_last = burst.end == clock->count, clean = is_clean(&framing, burst, is_last);
        carried = (bus->enable == NO_LINE || bus->settles) && framing.next + 1 == burst.end;
        if (!clean &&
            (is_last ? !clock->complete || ticks < FEWEST_TICKS
                     : !burst.first && !is_near(ticks)) &&
            ticks <= MOST_TICKS) {
            census.cut++;
            continue;
        }
        bool blank = !framing.frames && framing.next + carried == burst.end;
        if (is_anothers_turn(bus, burst, blank))
            continue;
        census.blank += blank;
        if (!blank)
            note_burst(bus, burst, &census);
        if (clean)
            note_clean(bus, &framing, burst, &census);
    }
    /* An enable that hides clocks could cut a burst of any length to size. */
    bool hides = enabled + 1 < clock->count && !bus->settles;
    census.bits = fmin(census.bits / (hides ? 2 : 1), census.is_exact ? INFINITY : LOOSE_BITS);
    census.doubtful |= (hides && !bus->takes_turns) || (census.cut && census.frames < 2);
    return census;
}

/* Another device's bursts are whole bytes, so those count only as a known part gets them too. A
 * line of its own on a known clock is a part's even if its frames are broken. */
static double sibling_score(const FrameLines *bus, const Census *census, const FrameCount *whole) {
    const Clock *clock = bus->clock;
    const uint32_t *known = clock->evidence->known;
    bool near = 2 * census->near >= census->bursts,
         familiar = 2 * census->familiar >= census->bursts;
    double clean = (double)census->clean / (double)census->bursts;
    /* Any slow line cuts a few bursts of the right length out of another bus. */
    if (!clock_is_known(clock) && bus->enable != NO_LINE && census->doubtful &&
        census->frames < STEADY_FRAMES / 2)
        return 0;
    if (clean >= 0.9 &&
        (near || familiar ||
         (bus->enable == NO_LINE && census->frames >= STEADY_FRAMES * census->bursts)))
        return clean;
    if (!clock_is_known(clock))
        return 10 * census->near >= 9 * census->bursts && census->near > 2 && whole->rich
                   ? FAULTY_SCORE
                   : 0;
    bool new_enable = line_bit(bus->enable) & ~known[PIN_SELECT];
    return near || (familiar && (clean >= 0.75 || !new_enable)) ? FAULTY_SCORE : 0;
}

/* Drivers flush the register with zeros, though not much more often than they send a frame. */
static double score_of(const FrameLines *bus, const Census *census, const FrameCount *whole) {
    const Clock *clock = bus->clock;
    const Evidence *evidence = clock->evidence;
    if (!census->bursts)
        return 0;
    double clean = (double)census->clean / (double)census->bursts;
    double near = (double)census->near / (double)census->bursts;
    if (census->blank > 2 * census->bursts + 2)
        return evidence->trusted && !evidence->for_siblings && census->rich && near >= 0.5
                   ? FREE_RUNNING_SCORE
                   : 0;
    if (evidence->for_siblings)
        return sibling_score(bus, census, whole);
    if (clean >= 0.9 && !census->doubtful)
        return clean;
    if (clean >= 0.9 && census->rich && census->frames > 1)
        return census->frames < STEADY_FRAMES ? DOUBTFUL_SCORE * clean : clean;
    if (evidence->trusted && clean >= 0.5)
        return FAULTY_SCORE + clean / 4;
    /* A driver that miscounts has only the length of its bursts to show. */
    bool is_plain = clock_has_few_others(clock) && near >= 0.9 && census->near > 2 && whole->rich;
    return is_plain || ((evidence->trusted || evidence->named) && near >= 0.5) ? FAULTY_SCORE : 0;
}

/* Raises the reading's score to that of these bursts. */
static void score_bursts(const FrameLines *bus, const FrameCount *whole, Reading *reading) {
    Census census = take_census(bus);
    double plain = score_of(bus, &census, whole),
           score = clock_discount(bus->clock, DESIGN_M5450, bus->data, plain,
                                  (census.doubtful ? 1 : 4) * (double)census.frames);
    double bits = plain == FAULTY_SCORE ? USUAL_BITS : fmax(census.bits, 0);
    uint32_t strangers = census.company & (census.unframed | ~census.framed);
    if (score > reading->score &&
        bits >= others_bits_needed(bus->clock, bus->data, bus->enable, strangers)) {
        reading->score = score;
        reading->habits = census.lengths;
    }
}

static Reading read_bus(FrameLines bus) {
    static const double pause_factors[] = {1.5, 4, 16, 64};
    const Clock *clock = bus.clock;
    const int enable = bus.enable;
    Reading reading = reading_of(M5450_CHIPS, clock->line, bus.data, enable);
    FrameCount whole = parse_frames(&bus, 0, clock->count);
    reading.content = whole.content;
    if (whole.frames && !whole.varied)
        return reading;
    for (size_t i = 0; i < (enable == NO_LINE || bus.settles ? COUNT_OF(pause_factors) : 1); i++) {
        bus.pause_ps = (int64_t)fmin((double)clock->usual_gap_ps * pause_factors[i], TIME_LIMIT_PS);
        score_bursts(&bus, &whole, &reading);
    }

    /* A line that rests high, such as any select line, parses as frames that follow each other. */
    double flips = clock->flips[bus.data] / fmax((double)whole.frames, 1);
    if (2 * whole.ones > M5450_BITS * whole.frames && flips < 5)
        reading.score =
            clock->evidence->for_siblings && flips < 1.75 ? 0 : fmin(reading.score, RESTING_SCORE);

    /* With a clock that never pauses, only the zeros between frames are left to go by. */
    bool free_running = enable == NO_LINE && clock_runs_free(clock);
    if (clock->evidence->trusted && free_running && whole.rich && whole.spaced == whole.frames)
        reading.score = fmax(reading.score, FREE_RUNNING_SCORE);
    return reading;
}

/* A driver may also set its data to rest after each frame, and to start the next. */
static bool moves_with_clock(const Clock *clock, unsigned line) {
    return clock_data_bits(clock, (int)line) + 6.0 * (double)clock->count / M5450_FRAME_CLOCKS > 0;
}

/* High while the pins float or are pulled up, then low from before the first frame to the end. */
static bool settles(const Clock *clock, int enable) {
    FrameLines bus = {.clock = clock, .enable = enable};
    size_t first = clock->count;
    while (first && is_enabled(&bus, first - 1) &&
           !tick_was_deselected(clock, &clock->ticks[first], enable))
        first--;
    size_t run = 0;
    for (size_t i = 1; i <= first && i < clock->count && run + 1 < FEWEST_TICKS; i++)
        run = clock->ticks[i].gap_ps / 4 > clock->usual_gap_ps ? 0 : run + 1;
    return first && first < clock->count && run + 1 < FEWEST_TICKS &&
           clock->ticks[first].gap_ps / 4 > clock->usual_gap_ps;
}

/* The lines that could be an enable: they move only for bursts, most of them a frame long. */
static uint32_t find_enables(const Clock *clock) {
    uint32_t enables = 0;
    for (uint32_t rest = clock->evidence->candidates[DESIGN_M5450][PIN_SELECT] & clock->moving;
         rest; rest &= rest - 1) {
        FrameLines bus = {.clock = clock, .enable = (int)lowest_bit(rest)};
        size_t bursts = 0, sized = 0, changes = 0;
        for (ClockPhase phase = 0; phase < CLOCK_PHASES; phase++)
            changes += clock->changes[phase][bus.enable];
        for (Burst burst = {0}; next_burst(&bus, &burst); bursts++)
            sized += burst.end - burst.first >= FEWEST_TICKS;
        bool frames = sized && 2 * sized >= bursts && changes <= 4 * bursts + 4;
        enables |= frames || settles(clock, bus.enable) ? rest & -rest : 0;
    }
    return enables;
}

/* Those that each let single frames through, if together they do so for most of the clock. */
static uint32_t find_turn_takers(const Clock *clock, uint32_t enables) {
    uint32_t takers = 0, inverted = clock->evidence->inverted_pins & SELECT_BIT ? 0 : UINT32_MAX;
    for (; enables; enables &= enables - 1) {
        FrameLines bus = {.clock = clock, .enable = (int)lowest_bit(enables)};
        size_t longest = 0, enabled = 0;
        for (Burst burst = {0}; next_burst(&bus, &burst); enabled += burst.end - burst.first)
            longest = max_size(longest, burst.end - burst.first);
        takers |= longest <= MOST_TICKS && enabled + FEWEST_TICKS <= clock->count
                      ? enables & -enables
                      : 0;
    }
    size_t covered = 0;
    for (size_t i = 0; i < clock->count; i++)
        covered += ((clock->ticks[i].levels ^ inverted) & takers) != 0;
    return count_bits(takers) > 1 && 4 * covered >= 3 * clock->count ? takers : 0;
}

/* A real enable falls just before a burst. An LED that blinks with the updates does not. */
static bool leads_bursts(const FrameLines *bus) {
    const Step *steps = bus->clock->evidence->steps;
    size_t bursts = 0, led = 0;
    for (Burst burst = {0}; next_burst(bus, &burst); bursts++) {
        const Tick *tick = &bus->clock->ticks[burst.first];
        size_t fall = tick->step;
        while (fall && !bit_of(steps[fall].levels ^ steps[fall - 1].levels, (unsigned)bus->enable))
            fall--;
        led += fall && steps[tick->step].t_ps - steps[fall].t_ps < tick->gap_ps / 4;
    }
    return led > 1 && led + 1 >= bursts;
}

/* An enable that hides good frames is some other signal, or picks one of several displays. */
static void offer(const Clock *clock, unsigned data, uint32_t enables, uint32_t takers,
                  Ranking *ranking) {
    Reading plain = read_bus((FrameLines){.clock = clock, .data = (int)data, .enable = NO_LINE});
    bool is_shared = bit_of(clock->evidence->known[PIN_DATA], data) && clock_is_known(clock);
    bool has_enable = false;
    for (enables &= ~(1U << data); enables; enables &= enables - 1) {
        int enable = (int)lowest_bit(enables);
        FrameLines bus = {
            clock, (int)data, enable, 0, takers & enables & -enables, settles(clock, enable)};
        Reading gated = read_bus(bus);
        bool agrees = gated.content == plain.content || clock->evidence->named || bus.settles;
        if (gated.score > plain.score || (gated.score > 0 && (bus.takes_turns || is_shared)) ||
            (gated.score > 0 && agrees && gated.score == plain.score) ||
            (gated.score > FAULTY_SCORE && leads_bursts(&bus))) {
            ranking_offer(ranking, &gated);
            has_enable = true;
        }
    }
    if (!has_enable && plain.score > 0)
        ranking_offer(ranking, &plain);
}

/* A channel that is named as a strobe speaks against the chip that has none. */
static bool is_named_otherwise(const Evidence *evidence) {
    return evidence->named && evidence->candidates[DESIGN_PT6961][PIN_SELECT] &
                                  ~evidence->candidates[DESIGN_M5450][PIN_SELECT];
}

static void detect_frames(const Clock *clock, Ranking *ranking) {
    const uint32_t *candidates = clock->evidence->candidates[DESIGN_M5450];
    bool is_only_pair = count_bits(candidates[PIN_CLK] | candidates[PIN_DATA]) == 2;
    if (clock->count < FEWEST_TICKS || is_named_otherwise(clock->evidence))
        return;
    uint32_t enables = find_enables(clock), takers = find_turn_takers(clock, enables);
    for (uint32_t rest = candidates[PIN_DATA] & clock->moving; rest; rest &= rest - 1) {
        unsigned data = lowest_bit(rest);
        if (is_only_pair || moves_with_clock(clock, data))
            offer(clock, data, enables, takers, ranking);
    }
}

const Detector M5450_DETECTOR = {
    .detect = detect_frames,
    .find_start = m5450_find_start,
};
