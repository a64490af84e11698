/* A PT6961 bus has a strobe that frames whole bytes, whose first is a command of the right length.
 */
#include "sim/identify/detect_pt6961.h"

#include "models/chips.h"
#include "sim/identify/others.h"
#include "sim/identify/pt6961_relatives.h"
#include "sim/identify/pt6961_start.h"

enum { MAX_WINDOWS = 512 };
/* Of the cousins for fluorescent displays, such as the PT6311. */
enum { COUSIN_RAM = 48, COUSIN_KEY_BYTES = 6 };

/* What traffic may show that other devices seldom get. */
typedef enum { LONE_WRITE, LONE_CONTROL, LONE_MODE, KEY_READ, ADDRESS, LONG_BURST, SIGNS } Sign;

#define BACKBONE (1U << LONE_WRITE | 1U << LONE_CONTROL | 1U << ADDRESS)

/* The ticks between a fall of the strobe and its rise. */
typedef struct {
    size_t count, byte_ticks;
    struct {
        size_t first, ticks;
    } items[MAX_WINDOWS];
} Windows;

typedef struct {
    size_t sensible;
    size_t cousins, misfits, stuck; /* a larger chip's; a command of the wrong length; one level */
    size_t ragged;                  /* windows with bits left over */
    unsigned signs;
    uint32_t company;  /* the lines that change during transfers */
    size_t familiar;   /* those with a command that a known part gets too */
    uint64_t heads;    /* their first bytes, as a Reading's habits */
    unsigned commands; /* one bit for each Command that was used sensibly */
    uint64_t content;
} Sense;

static bool find_windows(const Clock *clock, int strobe, Windows *windows) {
    size_t first = 0, ticks = 0;
    bool armed = false;
    windows->count = 0;
    for (size_t i = 0; i <= clock->count && windows->count < MAX_WINDOWS; i++) {
        const Tick *tick = &clock->ticks[i];
        if (tick_was_deselected(clock, tick, strobe)) {
            windows->items[windows->count].first = first;
            windows->items[windows->count].ticks = ticks;
            windows->count += ticks > 0;
            armed = true;
            ticks = 0;
            first = i;
        }
        ticks += armed && !tick_level(clock, tick, strobe, PIN_SELECT);
    }
    return windows->count;
}

/* Whether most windows hold whole bytes of this many ticks. A driver that is known to be this
 * chip's may send a clock too many. */
static bool holds_bytes(const Evidence *evidence, const Windows *windows) {
    size_t whole = 0, length = windows->byte_ticks;
    size_t spare = length == 8 && (evidence->for_siblings || evidence->trusted);
    for (size_t i = 0; i < windows->count; i++)
        whole += windows->items[i].ticks >= length && windows->items[i].ticks % length <= spare;
    return 2 * whole > windows->count;
}

static uint8_t byte_at(const Clock *clock, size_t first, int data, bool msb_first) {
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8 && first + bit < clock->count; bit++)
        byte |= (unsigned)tick_level(clock, &clock->ticks[first + bit], data, PIN_DATA) << bit;
    return (uint8_t)(msb_first ? reverse_bits(byte, 8) : byte);
}

/* A flash memory's read command looks like an address, but only padding follows its own. */
static bool is_display_data(const Clock *clock, size_t first, size_t bytes, int data) {
    bool shaped = false;
    for (size_t k = 4; k < bytes; k++) {
        uint8_t byte = byte_at(clock, first + 8 * k, data, false);
        shaped |= byte != 0 && byte != 0xFF;
    }
    return shaped && (byte_at(clock, first, data, false) & 15U) + bytes <= 1 + PT6961_MAX_RAM;
}

static bool suits_cousin(uint8_t command, size_t bytes) {
    switch (pt6961_command(command)) {
    case COMMAND_MODE: return bytes == 1 && command < 0x10;
    case COMMAND_ADDRESS: return (command & 0x3FU) + bytes <= 1 + COUSIN_RAM;
    case COMMAND_CONTROL: return false;
    case COMMAND_DATA: break;
    }
    return command < 0x48 && bytes <= (command & DATA_READ ? 1 + COUSIN_KEY_BYTES : 2);
}

static unsigned sign_of(uint8_t command, size_t bytes) {
    switch (pt6961_command(command)) {
    case COMMAND_MODE: return command ? 1U << LONE_MODE : 0;
    case COMMAND_ADDRESS: return 1U << ADDRESS;
    case COMMAND_CONTROL: return 1U << LONE_CONTROL;
    case COMMAND_DATA: break;
    }
    return command & DATA_READ ? 1U << KEY_READ : bytes == 1 ? 1U << LONE_WRITE : 0;
}

/* The commands of a memory, 2 and 3, read backwards as a write and an address. */
static double bits_of(const Sense *sense) {
    static const double bits[SIGNS] = {[LONE_WRITE] = 6, [LONE_CONTROL] = 5, [LONE_MODE] = 2,
                                       [KEY_READ] = 4,   [ADDRESS] = 2,      [LONG_BURST] = 4};
    double sum = 0;
    for (Sign sign = 0; sign < SIGNS; sign++)
        sum += bit_of(sense->signs, sign) ? bits[sign] : 0;
    return sum;
}

static void note_sensible(Sense *sense, const uint8_t head[2], size_t bytes, uint64_t habits) {
    Command command = pt6961_command(head[0]);
    bool reads = command == COMMAND_DATA && head[0] & DATA_READ;
    /* A write command that data follows is a habit of its own. */
    unsigned variant = command == COMMAND_DATA && !reads && bytes > 1 ? 15 : head[0] & 15U;
    uint64_t habit = UINT64_C(1) << ((unsigned)command * 16 + variant);
    sense->sensible++;
    sense->familiar += (habits & habit) != 0;
    sense->heads |= habit;
    sense->commands |= 1U << command;
    sense->signs |= sign_of(head[0], bytes);
    sense->content = content_add(sense->content, head[0] | (reads ? 0 : (unsigned)head[1] << 8));
}

static Sense make_sense(const Clock *clock, const Windows *windows, int data, bool msb_first) {
    Sense sense = {0};
    for (size_t i = 0; i < windows->count; i++) {
        size_t first = windows->items[i].first,
               bytes = windows->items[i].ticks / windows->byte_ticks;
        uint8_t head[2] = {0};
        for (size_t k = 0; k < min_size(bytes, 2); k++)
            head[k] = byte_at(clock, first + windows->byte_ticks * k, data, msb_first);
        /* With the top bit lost, an address is a write command that data follows. */
        if (windows->byte_ticks == 7)
            head[0] = (head[0] & 0x7F) | ((head[0] & 0x40 ? bytes > 1 : head[0] & 8) ? 0x80 : 0);
        uint32_t flipping = clock_flipping_lines(clock, first, first + windows->items[i].ticks);
        sense.company |= flipping;
        sense.ragged += windows->items[i].ticks % windows->byte_ticks != 0;
        if (!(flipping & line_bit(data)) && (head[0] || bytes > 1)) {
            sense.stuck++;
            continue;
        }
        if (!transfer_is_sensible(head, bytes)) {
            bool is_cousins = bytes && suits_cousin(head[0], bytes);
            sense.cousins += is_cousins;
            sense.misfits += !is_cousins && bytes && transfer_is_sensible(head, 1);
            continue;
        }
        note_sensible(&sense, head, bytes, clock->evidence->habits[DESIGN_PT6961]);
        if (pt6961_command(head[0]) == COMMAND_ADDRESS && windows->byte_ticks == 8 &&
            is_display_data(clock, first, bytes, data))
            sense.signs |= 1U << LONG_BURST;
    }
    return sense;
}

/* Zeros are a sensible mode command, so it takes more than sense to be sure. Once the commands of a
 * whole update have shown the chip, faults only lower the score, and a stuck line hardly does. */
static double score_of(const Sense *sense, size_t windows, bool trusted, bool msb_first) {
    bool is_shown =
        (sense->signs & BACKBONE) == BACKBONE && (trusted || 4 * sense->ragged <= windows);
    unsigned kinds = count_bits(sense->commands & ~(1U << COMMAND_MODE));
    double good = (double)sense->sensible, all = (double)windows;
    if (is_shown || (trusted && kinds > 1)) {
        good += (double)sense->cousins + (double)sense->misfits / 2;
        all -= (double)sense->stuck - (double)min_size(sense->stuck, sense->sensible) / 8;
    }
    double share = good / all;
    bool varied = kinds >= (msb_first ? 3 : 2) ||
                  (bit_of(sense->signs, LONG_BURST) && share > 0.95 && windows > 1);
    if (trusted ? kinds == 0 || share < (is_shown ? 0.1 : 0.5)
                : !varied || share < (is_shown ? 0.6 : 0.75))
        return 0;
    return share * (varied ? 1 : 0.75) * (msb_first ? 0.85 : 1);
}

/* One driver sends its parts the same commands. Another device's traffic may hold one of them by
 * chance, above all an address, which is sensible at any length. */
static double sibling_score(const Sense *sense, size_t windows, uint64_t habits, bool msb_first) {
    const uint64_t kind = 0xFFFF, modes = kind << 16 * COMMAND_MODE,
                   addresses = kind << 16 * COMMAND_ADDRESS;
    uint64_t shared = sense->heads & habits & ~modes;
    double share = (double)sense->familiar / (double)windows;
    bool is_steady =
        share > 0.95 && !msb_first && (bit_of(sense->signs, LONG_BURST) || shared & ~addresses);
    return fmax(bits_of(sense) > USUAL_BITS + 3 ? score_of(sense, windows, false, msb_first) : 0,
                is_steady || (share >= 0.5 && count_bits(shared) > 1) ? share / 2 : 0);
}

/* DOUT moves during key replies, and rests high all through every other transfer. */
static bool acts_as_dout(const Clock *clock, const Windows *windows, int data, int line) {
    bool answered = false;
    for (size_t i = 0; i < windows->count; i++) {
        size_t first = windows->items[i].first, ticks = windows->items[i].ticks;
        uint8_t command = ticks >= 8 ? byte_at(clock, first, data, false) : 0;
        bool reads = pt6961_command(command) == COMMAND_DATA && command & DATA_READ;
        for (size_t k = 0; k < ticks; k++) {
            bool low = !tick_level(clock, &clock->ticks[first + k], line, PIN_DOUT);
            if (low && (!reads || k < 8))
                return false;
            answered |= low;
        }
    }
    return answered;
}

static void offer(const Clock *clock, const Windows *windows, int strobe, int data,
                  Ranking *ranking) {
    const Evidence *evidence = clock->evidence;
    /* Only this design has a pin named as a strobe. */
    bool trusted = evidence->trusted ||
                   (evidence->named &&
                    !bit_of(evidence->candidates[DESIGN_M5450][PIN_SELECT], (unsigned)strobe));
    for (int msb_first = 0; msb_first < 2; msb_first++) {
        Sense sense = make_sense(clock, windows, data, msb_first);
        Reading reading = reading_of(PT6961_CHIPS, clock->line, data, strobe);
        double score =
            evidence->for_siblings
                ? sibling_score(&sense, windows->count, evidence->habits[DESIGN_PT6961], msb_first)
                : score_of(&sense, windows->count, trusted, msb_first);
        reading.score =
            clock_discount(clock, DESIGN_PT6961, data, score, 3 * (double)sense.sensible);
        reading.score *= windows->byte_ticks == 8 ? 1 : 0.7;
        reading.content = sense.content;
        /* Traffic that passes only on trust is no model for a sibling's. */
        reading.habits = score_of(&sense, windows->count, false, msb_first) > 0 ? sense.heads : 0;
        if (reading.score == 0)
            continue;
        uint32_t rest = evidence->candidates[DESIGN_PT6961][PIN_DOUT] & clock->moving;
        for (; rest; rest &= rest - 1)
            if (acts_as_dout(clock, windows, data, (int)lowest_bit(rest)))
                reading.lines[PIN_DOUT] = (int)lowest_bit(rest);
        uint32_t company = sense.company & ~line_bit(reading.lines[PIN_DOUT]);
        if (bits_of(&sense) < others_bits_needed(clock, data, strobe, company))
            continue;
        ranking_offer(ranking, &reading);
        return;
    }
}

static void detect_transfers(const Clock *clock, Ranking *ranking) {
    const uint32_t *candidates = clock->evidence->candidates[DESIGN_PT6961];
    Windows windows;
    for (uint32_t strobes = candidates[PIN_SELECT] & clock->moving; strobes;
         strobes &= strobes - 1) {
        unsigned strobe = lowest_bit(strobes);
        if (!find_windows(clock, (int)strobe, &windows))
            continue;
        /* The driver of a chip that the user named may miscount every byte. */
        size_t slack = clock->evidence->trusted && !clock->evidence->for_siblings;
        for (windows.byte_ticks = 8 - slack; windows.byte_ticks <= 8 + slack;
             windows.byte_ticks++) {
            uint32_t rest = candidates[PIN_DATA] & clock->moving & ~(1U << strobe);
            for (rest = holds_bytes(clock->evidence, &windows) ? rest : 0; rest; rest &= rest - 1)
                offer(clock, &windows, (int)strobe, (int)lowest_bit(rest), ranking);
        }
    }
}

/* With no strobe to go by, bytes are counted from each long pause. An update shows as a write
 * command just before an address, which chance gives once in thousands of bytes. */
static bool shows_without_strobe(const Clock *clock, int data) {
    size_t bytes = 0, updates = 0, controls = 0;
    uint8_t last = 0;
    for (size_t i = 1, first = 0; i < clock->count; i++) {
        first = i - first >= 8 || clock->ticks[i].gap_ps / 4 > clock->usual_gap_ps ? i : first;
        if (i - first != 7)
            continue;
        uint8_t byte = byte_at(clock, first, data, false);
        bytes += byte != 0 && byte != 0xFF;
        updates += (last == 0x40 && byte == 0xC0) || (last == 0x44 && (byte & 0xF0) == 0xC0);
        controls += (byte & 0xF8) == 0x88;
        last = byte;
    }
    return updates + min_size(controls, 1) > 1 && 48 * updates > bytes;
}

const Detector PT6961_DETECTOR = {
    .detect = detect_transfers,
    .shows_without_select = shows_without_strobe,
    .find_start = pt6961_find_start,
    .weigh_chips = pt6961_weigh_chips,
    .name_cousins = pt6961_name_cousins,
};
