#include "sim/identify/bits.h"

enum {
    /* A clock that never pauses would fill the room with idle zeros. The longest transfer that
     * could hold only zeros has 48 bytes, so no more than this many in a row are kept. */
    MOST_ZEROS = 400,
    IDLE_CYCLES = 8,        /* a pause this long is between bursts */
    REST_CYCLES = 32,       /* and this long, between updates */
    SHORTEST_SELECTION = 5, /* clocks: a byte that was cut well short */
    SAMPLED_TICKS = 2048,
};

static bool is_active(uint32_t levels, uint32_t select, bool is_inverted) {
    return !select || ((levels & select) != 0) == is_inverted;
}

static bool was_inactive(const Tick *tick, uint32_t select, bool is_inverted) {
    return (is_inverted ? tick->was_low : tick->was_high) & select;
}

bool could_select(const Clock *clock, int line, bool is_inverted) {
    size_t selections = 0, short_ones = 0, length = 0;
    for (const Tick *tick = clock->ticks;
         tick < clock->ticks + min_size(clock->count, SAMPLED_TICKS); tick++) {
        if (length && was_inactive(tick, line_bit(line), is_inverted)) {
            selections++;
            short_ones += length < SHORTEST_SELECTION;
            length = 0;
        }
        length += is_active(tick->levels, line_bit(line), is_inverted);
    }
    return 2 * short_ones <= selections + 2;
}

/* Whether a select line is active through a good part of the time that the clock rests. */
static bool rests_active(const Clock *clock, uint32_t select, bool is_inverted) {
    double rest_ps[2] = {0};
    for (size_t i = 1; i < clock->count; i++)
        if (clock_gap_ps(clock, i) > REST_CYCLES * clock->cycle_ps)
            rest_ps[is_active(clock->ticks[i].midway_levels, select, is_inverted)] +=
                (double)clock_gap_ps(clock, i);
    return 3 * rest_ps[1] > rest_ps[0];
}

/* What a gap cut off would pass for another command, or for a frame that is too short. So this
 * drops the bits of the open transfer, if there is one. Returns whether the tick follows a gap. */
static bool drop_at_gap(Bits *bits, const Tick *tick, const Tap *tap, bool is_open) {
    const uint32_t select = line_bit(tap->lines[PIN_SELECT]);
    if (!select || !(tick->was_lost & tap_lines(tap)))
        return false;
    is_open &= !(tick->was_high_before_gap & select);
    while (is_open && bits->count)
        is_open = bits->items[--bits->count].pause_ps != DESELECTED_PS;
    return true;
}

void bits_take(Bits *bits, const Clock *clock, const Tap *tap) {
    const uint32_t data = line_bit(tap->lines[PIN_DATA]), select = line_bit(tap->lines[PIN_SELECT]);
    const bool inverts_data = tap->inverted_pins & DATA_BIT,
               inverts_select = tap->inverted_pins & SELECT_BIT;
    size_t i = 0, zeros = 0, all_flips = 1, taken_flips = 1;
    uint32_t in_burst = 0; /* the lines that have flipped in this one */
    bool deselected = false, is_adrift = false;
    bits->count = bits->company = 0;
    bits->cycle_ps = clock->cycle_ps;
    for (; i < clock->count && bits->count < MAX_BITS; i++) {
        const Tick *tick = &clock->ticks[i];
        const uint32_t flipped = i ? tick->levels ^ tick[-1].levels : 0;
        const int64_t gap_ps = clock_gap_ps(clock, i);
        is_adrift |= drop_at_gap(bits, tick, tap, !(is_adrift | deselected));
        deselected |= was_inactive(tick, select, inverts_select);
        is_adrift &= !deselected;
        all_flips += (flipped & data) != 0;
        if (is_adrift || !is_active(tick->levels, select, inverts_select))
            continue;
        const bool is_one =
            (((tap->has_late_data ? tick->late_levels : tick->levels) & data) != 0) != inverts_data;
        const bool goes_on = !deselected && gap_ps <= IDLE_CYCLES * clock->cycle_ps;
        taken_flips += (flipped & data) != 0;
        in_burst = goes_on ? in_burst | flipped : 0;
        bits->company |= in_burst & data ? in_burst : 0;
        zeros = is_one || !goes_on ? 0 : zeros + 1;
        if (zeros <= MOST_ZEROS)
            bits->items[bits->count++] =
                (Bit){tick->t_ps, deselected ? DESELECTED_PS : gap_ps, is_one};
        deselected = false;
    }
    deselected |= was_inactive(&clock->ticks[i], select, inverts_select);
    bits->items[bits->count] =
        (Bit){clock->ticks[i].t_ps, deselected ? DESELECTED_PS : clock_gap_ps(clock, i), false};
    bits->hidden_bits = log2((double)all_flips / (double)taken_flips);
    bits->company &= ~tap_lines(tap);
    bits->rests_selected = select && rests_active(clock, select, inverts_select);
}
