#include "sim/avr/loop.h"

#include <string.h>

#include "base/os/clock.h"
#include "base/os/program.h"
#include "base/units.h"
#include "sim/avr/activity.h"
#include "sim/avr/holds.h"
#include "sim/avr/output.h"
#include "sim/avr/serial.h"

/* How often segsim hears from us, and we from the keys. It is longer than a scan of the keys, so
 * the chip sees even the shortest click. */
#define TICK_PS (10 * PS_PER_MS)
/* What the CPU does is told at the end, and this often in real time, from its last moments. */
#define REPORT_PERIOD_PS (2 * PS_PER_S)
#define WATCH_PS (100 * PS_PER_MS)
#define MAX_LAG_NS INT64_C(200000000)

typedef struct {
    avr_io_t peripheral; /* first; as one of simavr's, the loop hears of a reset */
    Bridge *bridge;
    const Target *target;
    FILE *output;
    int64_t epoch_ns; /* the wall clock at the run's time 0 */
    bool was_reset, told_restart;
    Holds holds;
    Serial serial;
    int64_t hold_ps, type_ps; /* when each of those two is next due */
    int64_t watch_ps, report_ps;
    Activity activity;
} Loop;

/* Time that a slow machine has lost is not made up in a rush. */
static void keep_pace(Loop *loop, int64_t t_ps) {
    int64_t ahead_ns = loop->epoch_ns + t_ps / PS_PER_NS - clock_ns();
    if (ahead_ns > 0)
        clock_sleep(ahead_ns);
    else if (-ahead_ns > MAX_LAG_NS)
        loop->epoch_ns -= ahead_ns + MAX_LAG_NS;
}

static void take_keys(Wires *wires, int64_t t_ps) {
    KeyChange change;
    if (program_hear(&change, sizeof change))
        wires_press(wires, t_ps, (unsigned)(change.part % MAX_PARTS), change.keys);
}

static void on_reset(avr_io_t *peripheral) {
    ((Loop *)peripheral)->was_reset = true;
}

/* It is there only to end a sleep, so it stays due until it is set again. */
static avr_cycle_count_t on_tick(avr_t *avr, avr_cycle_count_t when, void *context) {
    (void)avr, (void)context;
    return when + 1;
}

static Label now_label(const Core *core) {
    return instant_label(core_time_ps(core, core->avr->cycle));
}

static void tell_restart(Loop *loop) {
    const Core *core = loop->bridge->core;
    if (!loop->was_reset)
        output_fault(loop->output, FAULT_RESTART, 0, core_time_ps(core, core->avr->cycle), 0);
    if (!loop->told_restart)
        output_text(loop->output, RECORD_WARNING, "the firmware starts again at %s: %s",
                    now_label(core).text,
                    loop->was_reset ? "the watchdog reset it"
                                    : "it jumped to address 0, as after an interrupt with no "
                                      "handler or a call through a null pointer");
    loop->told_restart = true;
}

static void run_until(Loop *loop, uint64_t end_cycle, bool is_watched) {
    Core *core = loop->bridge->core;
    avr_t *avr = core->avr;
    avr_cycle_timer_register(avr, end_cycle - avr->cycle, on_tick, loop);
    while (avr->cycle < end_cycle && !core->crash && !loop->was_reset) {
        if (is_watched)
            activity_step(&loop->activity, core);
        else
            core_step(core);
        if (avr->pc == 0 && core->address != 0 && !core->crash)
            tell_restart(loop);
    }
    if (loop->was_reset)
        bridge_reset(loop->bridge);
    else
        bridge_settle(loop->bridge);
    loop->was_reset = false;
}

static void describe_crash(const Loop *loop, Error *error) {
    const Bridge *bridge = loop->bridge;
    const Core *core = bridge->core;
    char origin[ORIGIN_SIZE];
    Trail trail = core_trail(core);
    origins_name(bridge->origins, &trail, origin);
    error_set(error, "the firmware crashed at %s: it %s", now_label(core).text, core->crash);
    if (core->wild_address)
        error_append(error, ", at address 0x%04X; RAM ends at 0x%04X", core->wild_address,
                     core->avr->ramend);
    error_append(error, "\nthe program counter is 0x%04X", core->address);
    if (origin[0])
        error_append(error, ", in %s()", origin);
    if (!loop->target->is_as_built) {
        error_append(error, "\nif it is not built for the %s, give the right", core->mcu);
        error_append_option(error, "mcu", NULL);
    }
}

static int64_t now_ps(const Loop *loop) {
    return core_time_ps(loop->bridge->core, loop->bridge->core->avr->cycle);
}

/* It stops on the way for whatever is due. */
static void run_tick(Loop *loop, int64_t end_ps) {
    Core *core = loop->bridge->core;
    for (int64_t t_ps; (t_ps = now_ps(loop)) < end_ps && !core->crash;) {
        if (loop->hold_ps <= t_ps)
            loop->hold_ps = holds_apply(&loop->holds, t_ps);
        if (loop->type_ps <= t_ps)
            loop->type_ps = serial_type(&loop->serial, loop->type_ps);
        bool is_watched = t_ps >= loop->watch_ps;
        int64_t stop_ps = min_i64(min_i64(loop->hold_ps, loop->type_ps),
                                  is_watched ? end_ps : min_i64(loop->watch_ps, end_ps));
        run_until(loop, core_cycle(core, stop_ps), is_watched);
    }
    serial_flush(&loop->serial, end_ps);
}

static void plan_report(Loop *loop, const Job *job, int64_t t_ps, int64_t end_ps) {
    loop->report_ps = job->real_time ? min_i64(t_ps + REPORT_PERIOD_PS, end_ps) : end_ps;
    loop->watch_ps = loop->report_ps - min_i64(WATCH_PS, (loop->report_ps - t_ps) / 2);
}

static void report_activity(Loop *loop) {
    Error text;
    error_set(&text, "at %s ", time_label(loop->report_ps).text);
    bool is_waiting =
        activity_describe(&loop->activity, loop->bridge->core, loop->bridge->origins, &text);
    if (loop->serial.last_line[0])
        error_append(&text, "\nthe last line that it printed is \"%s\"", loop->serial.last_line);
    if (loop->activity.has_begun)
        output_message(loop->output, RECORD_ACTIVITY,
                       (Step){.levels = is_waiting ? CPU_WAITING : CPU_BUSY}, &text);
    memset(&loop->activity, 0, sizeof loop->activity);
}

/* Returns the time that it reached. */
static int64_t run_job(Loop *loop, const Job *job) {
    Bridge *bridge = loop->bridge;
    int64_t end_ps = job->duration_ps ? job->duration_ps : TIME_LIMIT_PS, t_ps = 0;
    plan_report(loop, job, 0, end_ps);
    while (t_ps < end_ps && !bridge->core->crash && fflush(loop->output) == 0 &&
           !(bridge->recorder && recorder_is_full(bridge->recorder))) {
        run_tick(loop, min_i64(t_ps + TICK_PS, loop->report_ps));
        t_ps = min_i64(now_ps(loop), end_ps);
        if (job->real_time) {
            keep_pace(loop, t_ps);
            take_keys(&bridge->wires, now_ps(loop));
        }
        if (t_ps >= loop->report_ps) {
            report_activity(loop);
            plan_report(loop, job, loop->report_ps, end_ps);
        }
        if (!bridge->recorder)
            output_record(loop->output, RECORD_TIME, (Step){.t_ps = t_ps}, NULL);
    }
    return t_ps;
}

/* What a survey saw before a crash may do to find the pins. */
static bool finish(Loop *loop, int64_t t_ps, Error *error) {
    const Bridge *bridge = loop->bridge;
    const Core *core = bridge->core;
    serial_finish(&loop->serial);
    if (core->crash) {
        describe_crash(loop, error);
        if (!bridge->recorder)
            return false;
        output_message(loop->output, RECORD_ACTIVITY, (Step){.levels = CPU_CRASHED}, error);
    }
    if (core->halted_ps != NO_TIME)
        output_text(loop->output, RECORD_NOTE,
                    "the firmware went to sleep with interrupts off at %s",
                    instant_label(core->halted_ps).text);
    if (bridge->recorder)
        recorder_write(bridge->recorder, loop->output);
    output_record(loop->output, RECORD_END, (Step){.t_ps = bridge->recorder ? now_ps(loop) : t_ps},
                  NULL);
    return true;
}

bool loop_run(Bridge *bridge, const Job *job, const Target *target, FILE *output, Error *error) {
    static Loop loop; /* large, and simavr points into it until the program ends */
    loop.peripheral = (avr_io_t){.kind = "segsim", .reset = on_reset};
    loop.bridge = bridge;
    loop.target = target;
    loop.output = output;
    loop.epoch_ns = clock_ns();
    if (!holds_open(&loop.holds, job, bridge, error) ||
        !serial_open(&loop.serial, job, bridge->core, output, error))
        return false;
    avr_register_io(bridge->core->avr, &loop.peripheral);
    bridge_settle(bridge);
    return finish(&loop, run_job(&loop, job), error);
}
