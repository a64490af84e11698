#include "gui/state/bench.h"

#include <stdlib.h>

#include "base/array.h"
#include "sim/history/pace.h"

/* The quiet time before a message, which lets the last picture stand for a few scans. */
#define PAUSE_PS (20 * PS_PER_MS)
/* About how long the playhead takes to cross what was just sent: enough to see it go by. */
#define CROSSING_S 0.5
/* The strip shows at least this many clocks, so that a lone edge has its neighbours in sight. */
enum { FEWEST_SHOWN_CLOCKS = 16 };

bool bench_is_open(const Viewer *viewer) {
    return input_is_bench(&viewer->input) && viewer->history && !viewer->loader->finished;
}

static const BoardConfig *board_of(const Viewer *viewer) {
    return viewer->loader->session->simulation.config;
}

static void add_step(Viewer *viewer, Step step) {
    Bench *bench = &viewer->bench;
    if (array_reserve(&bench->steps, &bench->capacity, bench->count + 1, sizeof step))
        bench->steps[bench->count++] = bench->now = step;
    else
        viewer_alert(viewer, &(Error){"there is no memory for more on the bench"});
}

/* The wires as they are, but with these pins of a part at their levels in `pins`. */
static uint32_t wires_with(const Viewer *viewer, unsigned part, uint32_t which, uint32_t pins) {
    const PartConfig *own = &board_of(viewer)->parts[part];
    uint32_t wires = viewer->bench.now.levels;
    for (which &= own->mapped_pins; which; which &= which - 1) {
        uint32_t wire = 1U << own->wires[lowest_bit(which)];
        wires = bit_of(pins, lowest_bit(which)) ? wires | wire : wires & ~wire;
    }
    return wires;
}

/* A chip that asks for a wait after power-on gets it before the next thing is done. */
static void wait_for_startup(Viewer *viewer) {
    const Panel *panel = &board_of(viewer)->panel;
    int64_t wait_ps = viewer->bench.period_ps;
    for (size_t i = 0; i < panel->part_count; i++)
        wait_ps = max_i64(wait_ps, panel->parts[i].chip->startup_ps);
    viewer->bench.now.t_ps += wait_ps;
}

/* Gives the board the steps from this one on, and brings them into the strip. */
static void play(Viewer *viewer, size_t first, bool is_watched) {
    const Bench *bench = &viewer->bench;
    Timeline *timeline = &viewer->timeline;
    if (first == bench->count)
        return;
    Interval sent = {bench->steps[first].t_ps - bench->period_ps, bench->now.t_ps};
    loader_play(viewer->loader, bench->steps + first, bench->count - first, sent.to_ps);
    timeline->motion = MOTION_FOLLOWING;
    timeline_keep(timeline, (Interval){viewer->loader->history->kept.from_ps, sent.to_ps},
                  INT64_MAX);
    timeline_show(timeline, (Interval){min_i64(sent.from_ps,
                                               sent.to_ps - FEWEST_SHOWN_CLOCKS * bench->period_ps),
                                       sent.to_ps});
    if (!is_watched)
        return;
    timeline_go(timeline, sent.from_ps);
    timeline->speed = pace_faster((double)interval_ps(sent) / PS_PER_S / CROSSING_S);
    timeline->motion = MOTION_PLAYING;
    viewer->fitted = true;
}

void bench_clear(Viewer *viewer) {
    free(viewer->bench.steps);
    viewer->bench = (Bench){0};
}

void bench_begin(Viewer *viewer) {
    Bench *bench = &viewer->bench;
    if (viewer->loader->finished)
        return;
    const BoardConfig *config = board_of(viewer);
    Label board = label_of("%u %.20s %x", (unsigned)config->panel.part_count,
                           config->panel.parts->chip->name, (unsigned)config->used_wires);
    if (strcmp(board.text, bench->board.text) != 0) {
        bench_clear(viewer);
        *bench = (Bench){.board = board, .period_ps = SEND_PERIOD_PS};
        for (unsigned part = 0; part < config->panel.part_count; part++)
            bench->now.levels =
                wires_with(viewer, part, PIN_BITS,
                           BRT_BIT | send_resting_levels(config->panel.parts[part].chip));
        add_step(viewer, bench->now);
        wait_for_startup(viewer);
        bench->now.t_ps += PAUSE_PS;
    }
    play(viewer, 0, false);
}

bool bench_has_pin(const Viewer *viewer, Pin pin) {
    return bit_of(board_of(viewer)->parts[viewer->part].mapped_pins, pin);
}

bool bench_level(const Viewer *viewer, Pin pin) {
    return bit_of(config_route(board_of(viewer), viewer->part, &viewer->bench.now).levels, pin);
}

/* An edge lies in the middle of its half period, so that the strip shows the level after it. */
void bench_toggle(Viewer *viewer, Pin pin, unsigned times) {
    Bench *bench = &viewer->bench;
    size_t first = bench->count;
    while (times--) {
        uint32_t pins = bench_level(viewer, pin) ? 0 : PIN_BITS;
        add_step(viewer, (Step){bench->now.t_ps + bench->period_ps / 4,
                                wires_with(viewer, viewer->part, 1U << pin, pins), 0});
        bench->now.t_ps += bench->period_ps / 2 - bench->period_ps / 4;
    }
    if (pin == PIN_VDD && bench_level(viewer, pin))
        wait_for_startup(viewer);
    play(viewer, first, false);
}

static void add_message(Viewer *viewer, unsigned part, const Message *message) {
    Bench *bench = &viewer->bench;
    Step steps[SEND_MAX_STEPS];
    size_t count = send_message_to_steps(board_of(viewer)->panel.parts[part].chip, message,
                                         bench->period_ps, bench->now, steps);
    for (size_t i = 0; i < count; i++) {
        uint32_t wires = wires_with(viewer, part, CLK_BIT | DATA_BIT | SELECT_BIT, steps[i].levels);
        if (wires != bench->now.levels)
            add_step(viewer, (Step){steps[i].t_ps, wires, 0});
    }
    bench->now.t_ps = steps[count - 1].t_ps + bench->period_ps;
}

void bench_send(Viewer *viewer, const Message *message) {
    size_t first = viewer->bench.count;
    viewer->bench.now.t_ps += PAUSE_PS;
    add_message(viewer, viewer->part, message);
    play(viewer, first, true);
}

static void show_leds(Viewer *viewer, const LedSet *lit, uint32_t parts) {
    const Panel *panel = &board_of(viewer)->panel;
    size_t first = viewer->bench.count;
    viewer->bench.now.t_ps += PAUSE_PS;
    for (unsigned part = 0; part < panel->part_count; part++) {
        Message messages[SEND_MAX_MESSAGES];
        size_t count = bit_of(parts, part) ? send_leds_to_messages(panel, part, lit, messages) : 0;
        for (size_t i = 0; i < count; i++)
            add_message(viewer, part, &messages[i]);
    }
    play(viewer, first, true);
}

bool bench_show_text(Viewer *viewer, const char *text, Error *error) {
    LedSet lit;
    if (!send_text_to_leds(&board_of(viewer)->panel, text, &lit, error))
        return false;
    show_leds(viewer, &lit, UINT32_MAX);
    return true;
}

void bench_toggle_led(Viewer *viewer, size_t led) {
    const Panel *panel = &board_of(viewer)->panel;
    LedSet lit = simulation_lit(&viewer->loader->session->simulation);
    if (panel->common_count) {
        viewer_toast(viewer, "This panel's digits take turns in banks, so send it bytes");
        return;
    }
    led_set_put(&lit, led, !led_set_has(&lit, led));
    show_leds(viewer, &lit, 1U << panel->leds[led].part);
}
