#include "sim/check/pt6961_display.h"

#include "base/text.h"
#include "sim/check/pt6961_memory.h"

/* Random segments for less than this go unseen. */
#define NOTICEABLE_PS (10 * PS_PER_MS)

static uint16_t bytes_of(OutputSet bits) {
    uint16_t bytes = 0;
    for (unsigned address = 0; address < PT6961_MAX_RAM; address++)
        bytes |=
            (uint16_t)((bits.words[address / 8] >> (address % 8 * 8) & 0xFF ? 1U : 0) << address);
    return bytes;
}

static void pass_time(Display *display, int64_t t_ps) {
    for (unsigned rest = display->unwritten; rest; rest &= rest - 1)
        display->unwritten_ps[lowest_bit(rest)] += t_ps - display->seen_ps;
    display->seen_ps = t_ps;
}

/* Of these bytes, which are known to light something. */
static void confirm_uninitialised(Checker *checker, unsigned bytes) {
    for (; bytes && times_span_transfers(checker->config->times); bytes &= bytes - 1) {
        int64_t shown_ps = display_of(checker)->unwritten_ps[lowest_bit(bytes)];
        if (shown_ps >= NOTICEABLE_PS && !checker->findings[FINDING_UNINITIALISED_RAM].count)
            record_suspected(checker, FINDING_UNINITIALISED_RAM,
                             "the display is on for %s while RAM at 0x%02X was never written, so "
                             "it shows random segments",
                             time_label(shown_ps).text, lowest_bit(bytes));
    }
}

/* A byte that the firmware comes to write is wired to something. */
static void follow_unwritten(Checker *checker) {
    const Pt6961 *state = state_of(checker);
    Display *display = display_of(checker);
    unsigned before = display->unwritten;
    pass_time(display, checker->edges.step->t_ps);
    confirm_uninitialised(checker, display->unknown & state->regs.written);
    display->unknown &=
        (uint16_t)(~state->regs.written & ((1U << pt6961_ram_bytes(state->matrix)) - 1));
    display->unwritten =
        state->regs.on
            ? display->unknown & bytes_of(pt6961_scanned_bits(state->matrix, state->regs.mode))
            : 0;
    if (display->unwritten && !before)
        suspect_finding(checker, FINDING_UNINITIALISED_RAM, checker_here(checker));
}

static void confirm_unscanned(Checker *checker) {
    const Display *display = display_of(checker);
    const Matrix *matrix = &checker->chip->matrix;
    if (!display->unscanned_grid || checker->findings[FINDING_UNSCANNED_GRID].count)
        return;
    record_suspected(checker, FINDING_UNSCANNED_GRID,
                     "GR%u holds data, but the mode scans only %u grids", display->unscanned_grid,
                     matrix->modes[display->mode].grids);
    record_fix(checker, FINDING_UNSCANNED_GRID, "set a mode that scans this grid (0x%02X scans %u)",
               matrix->power_on_mode, matrix->grids);
}

void display_before_byte(Checker *checker) {
    const Display *display = display_of(checker);
    const Device *device = &checker->part->device;
    if (display->unscanned_grid && times_span_transfers(checker->config->times) &&
        (double)(checker->edges.step->t_ps - display->unscanned_ps) >=
            device->design->pulses(device).period_ps)
        confirm_unscanned(checker);
}

static void follow_unscanned(Checker *checker) {
    const Pt6961 *state = state_of(checker);
    Display *display = display_of(checker);
    unsigned grid = 0,
             end = state->regs.on && !display->doubts_mode ? pt6961_ram_bytes(state->matrix) : 0;
    for (unsigned at = 2 * pt6961_grids(state); at < end && !grid; at++)
        grid = is_byte_known(checker, at) && state->regs.ram[at] ? at / 2 + 1 : 0;
    if (grid && !display->unscanned_grid) {
        suspect_finding(checker, FINDING_UNSCANNED_GRID, checker_here(checker));
        display->unscanned_ps = checker->edges.step->t_ps;
    }
    display->unscanned_grid = grid;
}

static void follow_darkness(Checker *checker) {
    Display *display = display_of(checker);
    bool left_off = display->wrote && !display->on_since_mode;
    if (left_off && !display->left_off)
        suspect_finding(checker, FINDING_DISPLAY_LEFT_OFF, checker_here(checker));
    display->left_off = left_off;
}

void display_after_byte(Checker *checker) {
    if (display_of(checker)->unknown)
        follow_unwritten(checker);
    follow_unscanned(checker);
    follow_darkness(checker);
}

/* A byte of 0xFF is a lamp test, which sets every bit whether it is wired or not. */
void display_after_transfer(Checker *checker) {
    const Pt6961 *state = state_of(checker);
    const Panel *panel = &checker->config->panel;
    Display *display = display_of(checker);
    unsigned pinless = ~(unsigned)state->matrix->modes[state->regs.mode].bits;
    /* Most chips have a pin for every bit of the even bytes, which can then be skipped. */
    unsigned first = pinless & 0xFF ? 0 : 1, end = state->regs.on ? 2 * pt6961_grids(state) : 0;
    for (unsigned at = first; at < end; at += 1 + first) {
        unsigned byte = state->regs.ram[at], lost = byte & pinless >> at % 2 * 8;
        if (!lost || byte == 0xFF || !is_byte_known(checker, at) || display->doubts_mode)
            continue;
        if (!display->missing)
            suspect_finding(checker, FINDING_MISSING_SEGMENT, checker_here(checker));
        display->missing |= (uint16_t)(lost << at % 2 * 8);
        display->missing_is_wired |=
            !panel->bare && !panel->guessed &&
            panel->parts[checker->index].wired.words[at / 8] >> at % 8 * 8 & lost;
    }
}

/* Working firmware leaves stray bits too, so this is a note unless the panel has an LED there. */
static void confirm_missing(Checker *checker) {
    const Display *display = display_of(checker);
    const Matrix *matrix = &checker->chip->matrix;
    unsigned missing = display->missing;
    char pins[NOTE_SIZE] = "";
    if (!missing)
        return;
    for (unsigned bit = 0; bit < GRID_BITS; bit++) {
        if (bit_of(missing & ~(missing << 1), bit))
            append(pins, sizeof pins, "%sSG%u", pins[0] ? ", " : "", bit + 1);
        else if (bit_of(missing & ~(missing >> 1), bit))
            append(pins, sizeof pins, "-%u", bit + 1);
    }
    bool is_shared = missing & matrix->modes[0].bits;
    record_finding(checker, FINDING_MISSING_SEGMENT,
                   checker->findings[FINDING_MISSING_SEGMENT].worst,
                   display->missing_is_wired ? 0 : HARMLESS,
                   "bits are set for %s, which the %s lacks%s, so they light nothing", pins,
                   checker->chip->label, is_shared ? " in a mode with this many grids" : "");
}

/* A bare chip may have nothing on its other bytes. */
void display_confirm_faults(Checker *checker, int64_t t_ps) {
    const Panel *panel = &checker->config->panel;
    Display *display = display_of(checker);
    pass_time(display, t_ps);
    if (!panel->bare && !panel->guessed)
        confirm_uninitialised(checker,
                              display->unknown & bytes_of(panel->parts[checker->index].wired));
    confirm_unscanned(checker);
    confirm_missing(checker);
    bool may_be_late = !display->saw_control && checker->options->is_capture;
    if (display->left_off && may_be_late)
        record_advice(checker, FINDING_DISPLAY_LEFT_OFF, "start", "running");
    if (display->left_off)
        record_suspected(
            checker, FINDING_DISPLAY_LEFT_OFF,
            "RAM was written, but no display-on command follows %s%s",
            display->mode_changed ? "the last change of mode, which turned the display off"
                                  : "power-on",
            !may_be_late ? "" : "; if the capture began after the set-up, give --start running");
}
