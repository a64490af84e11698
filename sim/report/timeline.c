#include "sim/report/timeline.h"

#include <inttypes.h>

#include "sim/base/units.h"
#include "sim/report/words.h"

enum { SHOWN_BYTES = 17 };

/* The PT6961's state, or NULL for the other family. */
static const Pt6961 *scanner_of(const Replay *replay) {
    return replay->bench->panel.chip->family == FAMILY_PT6961 ? &replay->rig.device.pt6961 : NULL;
}

/* 0 while the display is off, and for a chip that has no pulse. */
static unsigned pulse_width_of(const Replay *replay) {
    const Pt6961 *state = scanner_of(replay);
    return state && state->regs.on ? pt6961_pulse_width(state->regs.dimming) : 0;
}

/* In one unit, so that the times line up. */
static void say_time(const Timeline *timeline, int64_t t_ps) {
    int64_t size_ns = ((t_ps < 0 ? -t_ps : t_ps) + PS_PER_NS / 2) / PS_PER_NS;
    char whole[24];
    snprintf(whole, sizeof whole, "%s%" PRId64, t_ps < 0 ? "-" : "", size_ns / 1000000);
    say(&timeline->terminal, FAINT, "%7s.%06" PRId64 " ms  ", whole, size_ns % 1000000);
}

void timeline_flush(Timeline *timeline) {
    if (timeline->changed_ps == NO_TIME)
        return;
    char words[WORDS_SIZE];
    shown_words(&timeline->replay->bench->panel, timeline->lit, words);
    say_time(timeline, timeline->changed_ps);
    say(&timeline->terminal, BOLD, "%s", words);
    if (timeline->pulse_width)
        say(&timeline->terminal, FAINT, "  %u/16", timeline->pulse_width);
    else if (scanner_of(timeline->replay))
        say(&timeline->terminal, FAINT, "  off");
    say(&timeline->terminal, PLAIN, "\n");
    timeline->changed_ps = NO_TIME;
}

static void say_completed(const Timeline *timeline, int64_t t_ps) {
    const Replay *replay = timeline->replay;
    char sent[3 * SHOWN_BYTES], words[WORDS_SIZE];
    if (!scanner_of(replay)) {
        frame_bits(replay->rig.device.m5450.latches, sent);
        say_time(timeline, t_ps);
        say(&timeline->terminal, PLAIN, "  frame %" PRIu64 ": %s\n", replay->number, sent);
        return;
    }
    hex_bytes(replay->transfer.bytes, replay->transfer.count, sent, sizeof sent);
    transfer_words(&replay->transfer, replay->bench, words);
    say_time(timeline, replay->transfer.start_ps);
    say(&timeline->terminal, PLAIN, "  transfer %" PRIu64 ": %s  ", replay->number, words);
    say(&timeline->terminal, CYAN, "[%s]\n", sent);
}

static void on_event(void *context, const Event *event) {
    Timeline *timeline = context;
    unsigned pulse_width = pulse_width_of(timeline->replay);
    if (event->display_changed || pulse_width != timeline->pulse_width)
        timeline->changed_ps = event->t_ps;
    timeline->lit = timeline->replay->lit;
    timeline->pulse_width = pulse_width;
    if (event->completed && timeline->verbose)
        say_completed(timeline, event->t_ps);
    if (event->chip.flags != CHIP_BYTE)
        timeline_flush(timeline);
}

static void on_start(void *context, const Step *first) {
    (void)first;
    Timeline *timeline = context;
    timeline->pulse_width = pulse_width_of(timeline->replay);
}

void timeline_attach(Timeline *timeline, Replay *replay, Terminal terminal, bool verbose) {
    *timeline = (Timeline){
        .terminal = terminal, .replay = replay, .verbose = verbose, .changed_ps = NO_TIME};
    replay_observe(replay, (Observer){.context = timeline,
                                      .watches_display = true,
                                      .on_start = on_start,
                                      .on_event = on_event});
}

static void say_state(const Timeline *timeline) {
    const Replay *replay = timeline->replay;
    const Pt6961 *state = scanner_of(replay);
    if (!state) {
        say(&timeline->terminal, PLAIN, "; %.3g mA a lit output\n", bench_led_ma(replay->bench));
        return;
    }
    char ram[3 * PT6961_MAX_RAM];
    ram_text(state, ram);
    say(&timeline->terminal, PLAIN, "; display %s, %u/16, %u grids\n",
        state->regs.on ? "on" : "off", pt6961_pulse_width(state->regs.dimming),
        pt6961_grids(state));
    say(&timeline->terminal, PLAIN, "RAM: %s\n", ram);
}

void timeline_end(Timeline *timeline) {
    const Replay *replay = timeline->replay;
    const Panel *panel = &replay->bench->panel;
    char art[PANEL_ART_SIZE], bench[WORDS_SIZE];
    timeline_flush(timeline);
    panel_art(panel, replay->lit, timeline->terminal.colour, art);
    fprintf(timeline->terminal.file, "\n%s\n", art);
    replay_words(replay, bench);
    say(&timeline->terminal, PLAIN, "%s", bench);
    say_state(timeline);
}
