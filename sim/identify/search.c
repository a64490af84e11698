/* A hypothesis says: this design, on these lines, perhaps inverted, ringing, or with its data late.
 * Its score is the bits that it saves in describing the traffic, against the best rival. They come
 * from the frames or commands, the digits and the channels' names, less a cost for each assumption
 * and for lines that do not move as its pins would. Nothing is a veto.
 *
 * To keep this quick, each line is followed once as a clock, and only lines that move with it are
 * tried as its data. */
#include "sim/identify/search.h"

#include <stdlib.h>

#include "models/chips.h"
#include "sim/identify/frames.h"
#include "sim/identify/priors.h"
#include "sim/identify/rivals.h"
#include "sim/input/deglitch.h"

enum { FEWEST_TICKS = 8 };

/* Names such as MOSI say little by themselves, but do say which pin is which if a chip is known. */
static double weigh_name(const Channel *channel, DesignId design, Pin pin, bool knows_chip) {
    PinName name = names_parse(channel, design);
    const char *protocol = names_protocol(channel);
    if (name.pin == pin && !name.is_bus)
        return (design == DESIGN_PT6961 && pin == PIN_SELECT ? TELLING_NAME_BITS : NAME_BITS) *
               (name.is_alone ? 1 : 0.9);
    if (name.pin == pin && (knows_chip || !protocol || strcmp(protocol, "SPI") == 0))
        return NAME_BITS * (knows_chip ? 0.5 : -0.5);
    return protocol ? -TELLING_NAME_BITS : name.pin <= PIN_SELECT ? -NAME_BITS : 0;
}

static bool could_be(const PartMap *part, const Chip *chip) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (part->given[pin] && !given_suits(part->given[pin], pin, chip))
            return false;
    return true;
}

static void aim_pin(Search *search, const PinMap *map, const PartMap *part, DesignId design,
                    Pin pin, bool is_open) {
    const Capture *capture = map->capture;
    for (unsigned i = 0; i < capture->line_count; i++) {
        Line line = capture->lines[i];
        bool is_mapped = part_has(part, pin) && lines_equal(capture, line, part->pins[pin]);
        bool is_free = !pin_map_uses(map, line) || pin_map_pin_on(map, line) == pin;
        if (!is_mapped && !(is_open && is_free && line.channel != NO_CHANNEL))
            continue;
        double bits = weigh_name(&capture->channels[line.channel], design, pin, part->chip);
        search->pins[design][pin].name_bits[i] = bits;
        search->pins[design][pin].lines |= 1U << i;
        search->pins[design][pin].vouched |= (uint32_t)(is_mapped || bits > 0) << i;
    }
}

void search_aim(Search *search, const PinMap *map, const InputOptions *input, bool is_final) {
    memset(search->pins, 0, sizeof search->pins);
    memset(search->may_lack_select, 0, sizeof search->may_lack_select);
    figure_odds_init(&search->odds);
    search->inverted_pins = input->inverted_pins;
    search->start = input->start;
    for (const PartMap *part = map->parts; part < map->parts + map->count; part++) {
        for (DesignId design = 0; design < DESIGN_COUNT; design++) {
            const Chip *chip = part->chip ? part->chip : design_at(design)->chips;
            if (chip->design != design || !could_be(part, chip))
                continue;
            search->may_lack_select[design] |= !part_has(part, PIN_SELECT);
            for (Pin pin = 0; pin < PIN_COUNT; pin++)
                aim_pin(search, map, part, design, pin,
                        chip->pins[pin] && !is_final && part_lacks(part, pin));
        }
    }
}

/* Two probes on one wire are tied about equally, and then the first channel stays first. */
static bool is_better(const Hypothesis *a, const Hypothesis *b) {
    return a->score != b->score ? a->score > b->score
                                : a->tie_bits - b->tie_bits > fabs(b->tie_bits) / 64;
}

static void offer(Search *search, const Hypothesis *hypothesis) {
    Hypothesis *items = search->ranking;
    size_t place = 0;
    while (place < search->count && !hypotheses_share_pins(&items[place], hypothesis))
        place++;
    place = min_size(place, MAX_HYPOTHESES - 1);
    if (place < search->count && !is_better(hypothesis, &items[place]))
        return;
    search->count = max_size(search->count, place + 1);
    for (; place && is_better(hypothesis, &items[place - 1]); place--)
        items[place] = items[place - 1];
    items[place] = *hypothesis;
}

/* DOUT goes low in key replies, and stays high all through every other transfer. */
static int find_dout(const Search *search, const Tap *tap) {
    const Transfers *transfers = &search->transfers;
    const Tick *tick = search->clock.ticks, *end = tick + search->clock.count;
    uint32_t low[2] = {0};
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        while (tick < end && tick->t_ps < sent->t_ps)
            tick++;
        for (size_t i = 0; i < sent->clocks && tick < end; i++)
            low[sent_reads(sent) && i >= 8] |= ~tick++->levels;
    }
    int best = NO_LINE;
    for (uint32_t rest =
             low[1] & ~low[0] & search->pins[DESIGN_PT6961][PIN_DOUT].lines & ~tap_lines(tap);
         rest; rest &= rest - 1)
        if (search->clock.tie_bits[lowest_bit(rest)] >
            (best == NO_LINE ? 0 : search->clock.tie_bits[best]))
            best = (int)lowest_bit(rest);
    return best;
}

/* A select line should change in the clock's pauses. A faulty driver's may do so just beside them.
 */
static double select_tie_bits(const Clock *clock, int line) {
    return fmax(clock->select_bits[line], clock->tie_bits[line]);
}

/* A line that is given or named may stay still, as a broken wire does. */
static double tie_cost_bits(const Search *search, const Hypothesis *hypothesis, Pin pin) {
    const Clock *clock = &search->clock;
    const int line = hypothesis->tap.lines[pin];
    const bool is_vouched = search->pins[hypothesis->design][pin].vouched & line_bit(line);
    double lacking = (is_vouched        ? 0
                      : pin == PIN_DATA ? TIE_BITS
                                        : TIE_BITS / 4) -
                     (pin == PIN_DATA ? clock->tie_bits[line] : select_tie_bits(clock, line));
    /* An EN may be high while the pins float at power-up, and then fall for good. That explains
     * what a late start would. */
    if (pin == PIN_SELECT && hypothesis->design == DESIGN_M5450 && clock->changes[line] == 1)
        return is_vouched ? 0 : LATE_START_BITS;
    return fmin(fmax(lacking, 0), pin == PIN_DATA && !is_vouched ? INFINITY : STRAY_BITS) +
           (pin == PIN_DATA ? 0
                            : (search->bits.rests_selected ? LATCH_BITS : 0) +
                                  (clock->select_bits[line] < 0 ? WIRE_FAULT_BITS : 0));
}

static double assumed_bits(const Search *search, const Hypothesis *hypothesis) {
    const Chip *chip = design_at(hypothesis->design)->chips;
    const Tap *tap = &hypothesis->tap;
    unsigned inversions = count_bits(hypothesis->assumed_inversions);
    int faults = hypothesis_lacks_strobe(hypothesis) +
                 (tap->has_late_data && search->clock.slow_lines & line_bit(tap->lines[PIN_DATA])) +
                 (search->clock.cycle_ps < 2 * chip->limit_ps[RULE_CLOCK_HIGH]);
    return FAULT_BITS * faults + WIRE_FAULT_BITS * ((tap->filter_ps > 0) + tap->has_late_data) +
           INVERSION_BITS * (inversions == count_bits(tap_lines(tap)) ? 1 : inversions);
}

static void weigh_lines(const Search *search, Hypothesis *hypothesis) {
    const Clock *clock = &search->clock;
    const int *lines = hypothesis->tap.lines;
    hypothesis->is_vouched = true;
    hypothesis->line_bits =
        -assumed_bits(search, hypothesis) - UNEVEN_BITS * fmax(EVEN_SHARE - clock->evenness, 0);
    for (Pin pin = 0; pin < (Pin)BUS_PINS && lines[pin] != NO_LINE; pin++) {
        hypothesis->name_bits += search->pins[hypothesis->design][pin].name_bits[lines[pin]];
        hypothesis->is_vouched &=
            bit_of(search->pins[hypothesis->design][pin].vouched, (unsigned)lines[pin]) ||
            !bit_of(design_at(hypothesis->design)->required_pins, pin);
        hypothesis->tie_bits += clock->tie_bits[lines[pin]];
        hypothesis->line_bits -= pin == PIN_CLK ? 0 : tie_cost_bits(search, hypothesis, pin);
    }
    hypothesis->is_loose = clock->tie_bits[lines[PIN_DATA]] < TIE_BITS / 2;
    if (lines[PIN_SELECT] != NO_LINE) {
        double bits = select_tie_bits(clock, lines[PIN_SELECT]);
        hypothesis->is_loose |= bits <= 0 || search->bits.rests_selected;
        hypothesis->select_tightness = bits / fmax(clock->changes[lines[PIN_SELECT]], 1);
    }
    for (uint32_t rest = search->bits.company & ~line_bit(hypothesis->dout); rest; rest &= rest - 1)
        hypothesis->company |= clock->tie_bits[lowest_bit(rest)] > COMPANY_BITS ? rest & -rest : 0;
    hypothesis->sharing_bits = -search->bits.hidden_bits - (hypothesis->company ? COMPANY_BITS : 0);
}

/* `search->bits` must be the tap's. `rival_bits` is the evidence for a known other bus. */
static Hypothesis weigh(Search *search, DesignId design, const Tap *tap, double rival_bits) {
    Hypothesis hypothesis = {.design = design,
                             .tap = *tap,
                             .dout = NO_LINE,
                             .assumed_inversions = tap->inverted_pins & ~search->inverted_pins,
                             .ticks = search->clock.count};
    Sense *sense = &hypothesis.sense;
    if (design == DESIGN_M5450) {
        *sense = frames_weigh(&search->bits, &search->odds, search->start,
                              search->clock.stretch.is_exact);
    } else {
        *sense = commands_weigh(&search->bits, &search->odds, tap->lines[PIN_SELECT] != NO_LINE,
                                &search->transfers);
        hypothesis.dout = find_dout(search, tap);
    }
    const Bit *first = search->bits.items;
    while (first < search->bits.items + search->bits.count && !first->is_one)
        first++;
    hypothesis.first_one_ps = first->t_ps;
    hypothesis.cycle_ps = search->clock.cycle_ps;
    weigh_lines(search, &hypothesis);
    hypothesis.line_bits -= rival_bits;
    hypothesis.score = fmax(sense_bits(sense) + hypothesis.sharing_bits, GARBLED_BITS) +
                       hypothesis.name_bits + hypothesis.line_bits;
    return hypothesis;
}

static bool may_be(const Search *search, DesignId design, Pin pin, int line) {
    return (search->pins[design][pin].lines & line_bit(line)) &&
           (pin == PIN_CLK || search->clock.changes[line] ||
            search->pins[design][pin].vouched & line_bit(line));
}

/* Tries each select line with this clock and data. Returns what it costs to ignore them all. The
 * data line of another chip also rests low through our frames and moves with the clock, so a line
 * that makes no difference counts only if it changes in the pauses. */
static double try_selects(Search *search, DesignId design, Tap tap, double rival_bits,
                          bool is_wide) {
    const uint32_t inverted_pins = tap.inverted_pins;
    double ignoring_bits = 0;
    for (int line = 0; line < MAX_LINES; line++) {
        bool is_vouched = bit_of(search->pins[design][PIN_SELECT].vouched, (unsigned)line);
        if (line == tap.lines[PIN_CLK] || line == tap.lines[PIN_DATA] ||
            !may_be(search, design, PIN_SELECT, line) ||
            (!is_wide && !is_vouched && select_tie_bits(&search->clock, line) < -STRAY_BITS))
            continue;
        tap.lines[PIN_SELECT] = line;
        for (uint32_t more = 0; more <= (SELECT_BIT & ~inverted_pins); more += SELECT_BIT) {
            tap.inverted_pins = inverted_pins | more;
            if (!is_vouched && !could_select(&search->clock, line, tap.inverted_pins & SELECT_BIT))
                continue;
            bits_take(&search->bits, &search->clock, &tap);
            Hypothesis hypothesis = weigh(search, design, &tap, rival_bits);
            offer(search, &hypothesis);
            if (sense_bits(&hypothesis.sense) > GARBLED_BITS && !hypothesis.is_loose &&
                (!more || is_vouched))
                ignoring_bits +=
                    fmax(0, search->bits.hidden_bits > 0 ? select_tie_bits(&search->clock, line)
                                                         : search->clock.select_bits[line]);
        }
    }
    return fmin(ignoring_bits, IGNORED_SELECT_BITS);
}

static void try_pair(Search *search, DesignId design, const Tap *tap, bool is_wide) {
    const double rival_bits = rival_two_wire(&search->clock, tap->lines[PIN_DATA]).bits;
    const double ignoring_bits = try_selects(search, design, *tap, rival_bits, is_wide);
    if (!search->may_lack_select[design] || (design == DESIGN_PT6961 && !is_wide))
        return;
    bits_take(&search->bits, &search->clock, tap);
    Hypothesis hypothesis = weigh(search, design, tap, rival_bits + ignoring_bits);
    hypothesis.is_loose |= ignoring_bits > 0;
    offer(search, &hypothesis);
}

/* `tap` has the clock that has been followed. */
static void try_data_lines(Search *search, Tap tap, bool is_wide) {
    const Clock *clock = &search->clock;
    const uint32_t inverted_pins = tap.inverted_pins;
    for (int line = 0; line < MAX_LINES; line++) {
        tap.lines[PIN_DATA] = line;
        for (DesignId design = 0; design < DESIGN_COUNT; design++) {
            bool is_vouched = bit_of(search->pins[design][PIN_DATA].vouched, (unsigned)line);
            bool has_clock = clock->count >= FEWEST_TICKS ||
                             search->pins[design][PIN_CLK].vouched & line_bit(clock->line);
            if (line == clock->line || !has_clock ||
                !may_be(search, design, PIN_CLK, clock->line) ||
                !may_be(search, design, PIN_DATA, line) ||
                (!is_vouched && clock->tie_bits[line] < GARBLED_BITS))
                continue;
            for (unsigned late = 0; late <= bit_of(clock->late_lines, (unsigned)line); late++) {
                tap.has_late_data = late;
                for (uint32_t more = 0; more <= (is_wide ? DATA_BIT & ~inverted_pins : 0);
                     more += DATA_BIT) {
                    tap.inverted_pins = inverted_pins | more;
                    try_pair(search, design, &tap, is_wide);
                }
            }
        }
    }
}

/* Follows the tap's clock, through its filter. The result must be freed once the clock is not used
 * any more. With no memory for that, the ringing stays. */
static Step *follow(Search *search, Stretch stretch, const Tap *tap) {
    Step *filtered = tap->filter_ps ? malloc(stretch.count * sizeof(Step)) : NULL;
    if (filtered) {
        stretch.steps = memcpy(filtered, stretch.steps, stretch.count * sizeof(Step));
        deglitch_in_place(filtered, stretch.count, tap->filter_ps);
    }
    clock_follow(&search->clock, &stretch, tap->lines[PIN_CLK], tap->inverted_pins & CLK_BIT);
    return filtered;
}

static void try_clock(Search *search, const Stretch *stretch, Tap tap, bool is_wide) {
    free(follow(search, *stretch, &tap));
    try_data_lines(search, tap, is_wide);
    if (search->clock.count < FEWEST_TICKS || !(tap.filter_ps = clock_ringing_ps(&search->clock)))
        return;
    Step *filtered = follow(search, *stretch, &tap);
    try_data_lines(search, tap, is_wide);
    free(filtered);
}

void search_run(Search *search, const Stretch *stretch, bool is_wide) {
    const uint32_t moving = moving_lines(stretch), given = search->inverted_pins;
    uint32_t clocks = 0;
    for (DesignId design = 0; design < DESIGN_COUNT; design++)
        clocks |=
            search->pins[design][PIN_CLK].lines & (moving | search->pins[design][PIN_CLK].vouched);
    for (search->count = 0; clocks; clocks &= clocks - 1)
        for (uint32_t more = 0; more <= (is_wide ? CLK_BIT & ~given : 0); more += CLK_BIT)
            try_clock(search, stretch,
                      (Tap){{(int)lowest_bit(clocks), NO_LINE, NO_LINE}, given | more, 0, false},
                      is_wide);
}

/* A capture that opens with the supply down, or with nothing driving the bus, opens at power-on. */
static bool opens_unpowered(const Stretch *stretch, const PinMap *map, uint32_t inverted_pins) {
    uint32_t lines[PIN_COUNT];
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        lines[pin] = line_bit(line_number(map->capture, map->parts->pins[pin]));
    uint32_t low = inverted_pins & VDD_BIT ? stretch->steps->levels : ~stretch->steps->levels;
    return low & lines[PIN_VDD] || stretch->steps->marks & (lines[PIN_CLK] | lines[PIN_SELECT]);
}

Hypothesis search_part(Search *search, const Stretch *stretch, const PinMap *map, size_t part,
                       const InputOptions *input) {
    PinMap alone = *map;
    alone.parts[0] = map->parts[part];
    alone.count = 1;
    search_aim(search, &alone, input, true);
    if (search->start == START_AUTO && opens_unpowered(stretch, &alone, input->inverted_pins))
        search->start = START_POWER_ON;
    search_run(search, stretch, false);
    const Hypothesis *best = search->ranking;
    while (!hypothesis_can_run(best))
        best++;
    if (best->design == DESIGN_PT6961) {
        bool is_followed = !best->tap.filter_ps && search->clock.stretch.steps == stretch->steps;
        Step *filtered = is_followed ? NULL : follow(search, *stretch, &best->tap);
        bits_take(&search->bits, &search->clock, &best->tap);
        commands_weigh(&search->bits, &search->odds, true, &search->transfers);
        free(filtered);
    }
    return *best;
}
