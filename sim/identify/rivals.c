#include "sim/identify/rivals.h"

#include "models/pt6961/transfer.h"
#include "sim/identify/priors.h"

enum { LONGEST_WORD = 29, FEWEST_WORDS = 4, I2C_WORD = 9, PS2_WORD = 11, WIDEST_SERIAL_BUS = 4 };
enum { FEWEST_FLIPS = 16 }; /* fewer fit some period by chance */

/* Half of all bursts are one word, a sixth are two, a twelfth three, and so on. */
static double words_chance(size_t words) {
    return 1 / ((double)words * (double)(words + 1));
}

double rival_length_chance(size_t clocks) {
    double chance = words_chance((clocks + 7) / 8);
    return clocks % 8 ? chance * (1 - WHOLE_BYTES_CHANCE) / 7 : chance * WHOLE_BYTES_CHANCE;
}

size_t rival_word(const Bits *bits) {
    size_t words[LONGEST_WORD + 1] = {0};
    for (size_t i = 1, first = 0; i <= bits->count; i++) {
        if (!stands_out(bits->items[i].pause_ps, bits->cycle_ps))
            continue;
        size_t length = i - first;
        first = i;
        if (length <= LONGEST_WORD && ++words[length] >= FEWEST_WORDS &&
            4 * words[length] * length > 3 * bits->count)
            return length;
    }
    return 0;
}

/* A period counts if it foretells seven in eight of the changes. */
bool rival_is_periodic(const Bit *items, size_t count, size_t clocks) {
    size_t flips = 0;
    for (size_t i = clocks; i < count; i++)
        flips += items[i].is_one != items[i - 1].is_one;
    for (size_t period = 2; period < clocks && flips >= FEWEST_FLIPS; period++) {
        size_t misses = 0;
        for (size_t i = clocks; i < count && 8 * misses < flips; i++)
            misses += items[i].is_one != items[i - period].is_one;
        if (8 * misses < flips)
            return true;
    }
    return false;
}

/* A message is a start, whole words, and one clock that leads up to the stop. I2C and the TM1637
 * have a ninth clock in each word, and the TM1640 has none. Those two displays differ from I2C in
 * sending our own commands, least significant bit first. */
TwoWire rival_two_wire(const Clock *clock, int data) {
    const uint32_t line = line_bit(data);
    int messages = 0, of_nine = 0, of_eight = 0, commands = 0;
    for (size_t i = 1, first = 0; i <= clock->count; i++) {
        if (!((clock->ticks[i].rose_under | clock->ticks[i].fell_under) & line))
            continue;
        size_t length = i - first;
        bool is_started = clock->ticks[first].fell_under & line && length >= I2C_WORD;
        uint8_t head[2] = {0};
        for (unsigned bit = 0; is_started && bit < 8; bit++)
            head[0] |= (uint8_t)(bit_of(clock->ticks[first + bit].levels, (unsigned)data) << bit);
        messages += first > 0 || is_started;
        of_nine += is_started && length % I2C_WORD == 1;
        of_eight += is_started && length % 8 == 1;
        commands += is_started && pt6961_command(head[0]) != COMMAND_MODE &&
                    transfer_is_sensible(head, head[0] == 0x40 && length > 16 ? 0 : length / 8);
        first = i;
    }
    bool is_display = messages > 1 && 4 * commands > 3 * messages;
    int whole = is_display && of_eight > of_nine ? of_eight : of_nine;
    return (TwoWire){fmax(TWO_WIRE_BITS * (2 * whole - messages), 0),
                     !is_display        ? "I2C"
                     : whole == of_nine ? "a TM1637's, which segsim does not model"
                                        : "a TM1640's, which segsim does not model"};
}

static bool never_pauses(const Clock *clock) {
    for (size_t i = 1; i < clock->count; i++)
        if (clock_gap_ps(clock, i) > 2 * clock->cycle_ps)
            return false;
    return true;
}

/* The number of clocks that the select line frames, as a divisor of most of its selections. */
static bool selects_words(const Bits *bits, size_t word) {
    size_t framed = 0;
    for (size_t i = 1, first = 0; i <= bits->count; i++) {
        if (bits->items[i].pause_ps != DESELECTED_PS)
            continue;
        framed += (i - first) % word ? 0 : i - first;
        first = i;
    }
    return 4 * framed > 3 * bits->count;
}

static const char *name_selected_bus(const Clock *clock, const Bits *bits) {
    if (selects_words(bits, 8) && never_pauses(clock))
        return "I2S or TDM: a steady clock with a frame sync";
    if (selects_words(bits, 8))
        return bits->rests_selected ? "shift registers: whole bytes, and then a pulse on a latch"
                                    : "SPI: whole bytes under a chip select";
    return selects_words(bits, I2C_WORD) ? "words of 9 bits, as some LCDs take" : NULL;
}

static const char *name_bus(const Clock *clock, int data, Bits *bits) {
    Tap tap = {.lines = {clock->line, data, NO_LINE}};
    unsigned width = 0;
    for (unsigned line = 0; line < MAX_LINES; line++)
        width += clock->tie_bits[line] > SURE_BITS && clock->changes[line] >= clock->count / 16;
    if (width > WIDEST_SERIAL_BUS)
        return "a parallel bus";
    bits_take(bits, clock, &tap);
    if (rival_word(bits) == PS2_WORD)
        return "PS/2, or other words of 11 bits";
    if (rival_word(bits) == I2C_WORD)
        return "words of 9 bits, as some LCDs take";
    for (int *select = &tap.lines[PIN_SELECT]; ++*select < MAX_LINES;) {
        if (*select == data || !clock->changes[*select] || clock->tie_bits[*select] < 0)
            continue;
        bits_take(bits, clock, &tap);
        if (name_selected_bus(clock, bits))
            return name_selected_bus(clock, bits);
    }
    return never_pauses(clock) ? "data on a clock that never pauses" : "some clocked serial bus";
}

Sighting rival_sighting(const Stretch *stretch, Clock *clock, Bits *bits) {
    Sighting best = {NULL, NO_LINE, NO_LINE, false};
    double best_bits = SURE_BITS;
    bool all_steady = true;
    for (uint32_t rest = moving_lines(stretch); rest; rest &= rest - 1) {
        clock_follow(clock, stretch, (int)lowest_bit(rest), false);
        all_steady &= clock->count > FEWEST_WORDS && never_pauses(clock);
        for (int data = 0; data < MAX_LINES; data++) {
            if (!clock->changes[data])
                continue;
            TwoWire two_wire = rival_two_wire(clock, data);
            double own_bits = fmax(clock->tie_bits[data], 0) + two_wire.bits;
            if (own_bits <= best_bits)
                continue;
            best_bits = own_bits;
            best = (Sighting){two_wire.bits > 0 ? two_wire.name : name_bus(clock, data, bits),
                              clock->line, data, two_wire.bits > 0};
        }
    }
    return all_steady && moving_lines(stretch)
               ? (Sighting){"periodic signals", NO_LINE, NO_LINE, false}
               : best;
}
