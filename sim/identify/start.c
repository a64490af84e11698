/* A capture may open at power-on, or on a display that has long been running. If it holds no
 * display-on command, that is a fault in the first case and as it should be in the second.
 *
 * The traffic of a running display is the same from its first moment on. Firmware that starts does
 * something just once: it waits, clears the RAM, or sends a mode or a control command. So a routine
 * that repeats is evidence for running, and each thing that is done only once is evidence against.
 */
#include "sim/identify/start.h"

#include "sim/identify/priors.h"

#define LONG_WAIT_PS (10 * PS_PER_MS)

enum {
    CLEARED_BYTES = 12, /* all of the smallest RAM */
    TAIL_CYCLES = 16,   /* no transfer leaves STB low for this long after its last clock */
};

static void note_command(const Routine *routine, Recurrence *kind) {
    if (!kind->count++)
        kind->first_writes = routine->writes;
    else
        kind->longest_gap = max_size(kind->longest_gap, routine->transfers - kind->last);
    kind->last = routine->transfers;
    kind->last_writes = routine->writes;
}

static void note_write(Routine *routine, const Sent *sent, unsigned written[PT6961_MAX_RAM]) {
    routine->writes++;
    for (unsigned at = sent->address; at < sent->address + sent->span && at < PT6961_MAX_RAM; at++)
        if (++written[at] > routine->refreshes)
            routine->refreshes = written[at];
    if (!routine->modes.count && !routine->controls.count)
        routine->early_refreshes = routine->refreshes;
}

static void note_transfer(Routine *routine, const Sent *sent, unsigned written[PT6961_MAX_RAM]) {
    if (sent_command(sent) == COMMAND_MODE) {
        routine->first_mode =
            routine->modes.count ? routine->first_mode : sent->bytes[0] % MODE_COUNT;
        note_command(routine, &routine->modes);
    } else if (sent_command(sent) == COMMAND_CONTROL) {
        note_command(routine, &routine->controls);
    } else if (sent->data_count) {
        note_write(routine, sent, written);
    }
    routine->polls_first |= sent_reads(sent) && !routine->writes && routine->transfers;
    if (routine->turns_on || sent_command(sent) != COMMAND_CONTROL ||
        !(sent->bytes[0] & CONTROL_ON))
        return;
    routine->turns_on = true;
    routine->has_mode_before_on = routine->modes.count;
    while (routine->bytes_before_on < PT6961_MAX_RAM && written[routine->bytes_before_on])
        routine->bytes_before_on++;
}

/* Whether the first write comes after a wait that is far longer than any later one. */
static bool waits_once(const Transfers *transfers, int64_t start_ps, const Routine *routine) {
    int64_t longest_ps[2] = {0};
    bool has_written = false;
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        longest_ps[has_written] = max_i64(longest_ps[has_written], sent->t_ps - start_ps);
        has_written |= sent->data_count > 0;
        start_ps = sent->t_ps;
    }
    bool has_commands = routine->modes.count || routine->controls.count;
    return routine->writes > 1 && longest_ps[0] > LONG_WAIT_PS &&
           longest_ps[0] / 3 > longest_ps[1] / (has_commands ? 2 : 1);
}

/* Whether the data opens with one RAM's worth of zeros. A display that blinks has those too, but
 * has them again, and holds them for as long as its other pictures. */
static bool clears_once(const Transfers *transfers) {
    unsigned zeros = 0, longest[2] = {0};
    const Sent *cleared = NULL, *shown = NULL, *again = NULL;
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        if (shown && !again && sent->data_count && sent->address == shown->address)
            again = sent;
        for (unsigned i = 0; i < sent->data_count; i++) {
            zeros = sent->bytes[sent->data_at + i] ? 0 : zeros + 1;
            shown = shown || zeros ? shown : sent;
            cleared = shown || cleared ? cleared : sent;
            longest[shown != NULL] = (unsigned)max_size(longest[shown != NULL], zeros);
        }
    }
    if (!shown || !cleared || longest[0] < CLEARED_BYTES || longest[0] >= 2 * CLEARED_BYTES)
        return false;
    return longest[1] < min_size(longest[0], CLEARED_BYTES + 2) ||
           (again && stands_out(again->t_ps - shown->t_ps, shown->t_ps - cleared->t_ps));
}

/* A pin is low when it first becomes an output, until the firmware puts it to rest. */
static bool takes_up_strobe(const Search *search, const Stretch *stretch, const Tap *tap) {
    const Step *step = stretch->steps;
    while (step + 1 < stretch->steps + stretch->count &&
           bit_of(step->levels, (unsigned)tap->lines[PIN_SELECT]) ==
               bit_of(tap->inverted_pins, PIN_SELECT))
        step++;
    return search->transfers.lead_clocks <= 1 &&
           (step->t_ps - stretch->steps->t_ps) / TAIL_CYCLES > search->bits.cycle_ps;
}

Routine routine_of(const Search *search, const Stretch *stretch, const Tap *tap) {
    const Transfers *transfers = &search->transfers;
    const Bit *bits = search->bits.items;
    unsigned written[PT6961_MAX_RAM] = {0};
    Routine routine = {0};
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        if (sent->clocks < 8)
            continue;
        note_transfer(&routine, sent, written);
        routine.transfers++;
    }
    /* Firmware that never raised STB sends whole bytes, and may first put CLK to rest. */
    routine.opens_inside_byte =
        transfers->lead_clocks % 8 > 1 && bits[0].pause_ps / 2 <= bits[1].pause_ps;
    routine.does_something_once = waits_once(transfers, stretch->steps->t_ps, &routine) ||
                                  clears_once(transfers) || takes_up_strobe(search, stretch, tap);
    return routine;
}

/* With the refreshes, and up to the end. */
static bool is_resent(const Routine *routine, const Recurrence *kind) {
    return kind->last_writes > kind->first_writes &&
           routine->transfers - kind->last <= 2 * kind->longest_gap;
}

/* A command that comes only after several refreshes is a change, and no set-up. */
static bool is_set_up_once(const Routine *routine, const Recurrence *kind) {
    return kind->count && routine->early_refreshes <= 2 && !is_resent(routine, kind);
}

/* A first cycle that would light the display cleanly from power-on needs nothing assumed. */
static bool sets_itself_up(const Routine *routine, const Matrix *matrix) {
    unsigned mode = routine->modes.count ? routine->first_mode : matrix->power_on_mode;
    return routine->early_refreshes <= 2 &&
           routine->bytes_before_on >= 2 * matrix->modes[mode].grids &&
           (routine->has_mode_before_on || mode == matrix->power_on_mode);
}

/* One driver serves all parts. If it switches another on, then it has forgotten this one. */
static bool is_forgotten(const Routine *routine, const Routine *board, size_t count) {
    for (const Routine *other = board; other < board + count; other++)
        if (!routine->turns_on && other->turns_on && other->refreshes > 1 &&
            (other->controls.first_writes <= 1 || is_resent(other, &other->controls)))
            return true;
    return false;
}

double running_bits(const Routine *routine, const Matrix *matrix, const Routine *board,
                    size_t count) {
    const int signs_of_starting =
        routine->does_something_once + is_set_up_once(routine, &routine->modes) +
        is_set_up_once(routine, &routine->controls) +
        (routine->controls.count && !routine->turns_on && routine->early_refreshes <= 2) +
        sets_itself_up(routine, matrix);
    const bool repeats = routine->refreshes > 1 || routine->polls_first;
    if (is_forgotten(routine, board, count))
        return -START_SIGN_BITS;
    return START_SIGN_BITS *
           (routine->opens_inside_byte ? 1 : (repeats ? 0.5 : -0.5) - signs_of_starting);
}

/* A mode that is sent only once may well be a change, and a fault. */
unsigned running_mode(const Routine *routine, unsigned usual) {
    return is_resent(routine, &routine->modes) ? routine->first_mode : usual;
}
