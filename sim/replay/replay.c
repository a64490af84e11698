#include "sim/replay/replay.h"

#include <assert.h>
#include <string.h>

#define FOR_EACH_OBSERVER(observer, replay)                                                        \
    for (const Observer *(observer) = (replay)->observers;                                         \
         (observer) < (replay)->observers + (replay)->observer_count; (observer)++)

void replay_init(Replay *replay, const Bench *bench) {
    memset(replay, 0, sizeof *replay);
    replay->bench = bench;
    replay->number = 1;
}

void replay_release(Replay *replay) {
    device_close(&replay->rig.device);
}

void replay_observe(Replay *replay, Observer observer) {
    assert(replay->observer_count < MAX_OBSERVERS);
    replay->observers[replay->observer_count++] = observer;
    replay->watches_display |= observer.watches_display;
}

OutputSet replay_lit(const Replay *replay) {
    return output_set_and(device_shown(&replay->rig.device), replay->bench->panel.wired);
}

double bench_led_ma(const Bench *bench) {
    if (bench->panel.chip->family == FAMILY_PT6961)
        return PT6961_SEGMENT_MA;
    return m5450_output_ma(bench->circuit.gain, bench->circuit.brightness_ma);
}

/* A DIN that is not joined to DOUT rests high, or repeats a filler byte, so the bits that a chip
 * always sends as 0 tell the two apart. One that rests low reads as no key. */
bool transfer_keys(const Transfer *transfer, const Bench *bench, uint64_t *keys) {
    const Matrix *matrix = &bench->panel.chip->matrix;
    if (!transfer->is_read || !transfer->reply_bits)
        return false;
    uint64_t sent = transfer->reply & ((UINT64_C(1) << 8 * pt6961_key_bytes(matrix)) - 1);
    *keys = sent & pt6961_all_keys(matrix);
    return *keys == sent;
}

static void listen_to_reply(Replay *replay, const Step *steps, size_t count) {
    Transfer *transfer = &replay->transfer;
    Pin pin = replay->bench->mapped_pins & DOUT_BIT ? PIN_DOUT : PIN_DATA;
    uint32_t before = replay->levels;
    for (size_t i = 0; i < count && transfer->reply_bits < 64; before = steps[i++].levels) {
        uint32_t seen = replay->bench->device.new_data ? steps[i].levels : before;
        if (steps[i].levels & ~before & CLK_BIT && !(seen & SELECT_BIT))
            transfer->reply |= (uint64_t)bit_of(seen, pin) << transfer->reply_bits++;
    }
}

static void follow_transfer(Replay *replay, Event *event) {
    Transfer *transfer = &replay->transfer;
    const ChipEvent *chip = &event->chip;
    if (chip->flags & (CHIP_OPENED | CHIP_POWER)) {
        transfer->start_ps = event->t_ps;
        transfer->count = transfer->reply = transfer->reply_bits = 0;
        transfer->is_read = false;
    }
    if (chip->flags & CHIP_BYTE) {
        if (transfer->count < MAX_TRANSFER_BYTES)
            transfer->bytes[transfer->count] = chip->byte;
        if (!transfer->count++)
            transfer->is_read =
                pt6961_command(chip->byte) == COMMAND_DATA && chip->byte & DATA_READ;
    }
    transfer->extra_bits = chip->extra_bits;
    event->completed = chip->flags & CHIP_CLOSED && (transfer->count || transfer->extra_bits);
}

static void publish(Replay *replay, Event *event) {
    if (replay->rig.device.chip->family == FAMILY_PT6961)
        follow_transfer(replay, event);
    else
        event->completed = event->chip.flags & CHIP_CLOSED;
    if (replay->watches_display) {
        OutputSet lit = replay_lit(replay);
        event->display_changed = !output_set_equal(lit, replay->lit);
        replay->lit = lit;
    }
    FOR_EACH_OBSERVER (observer, replay) {
        if (observer->on_event)
            observer->on_event(observer->context, event);
    }
    replay->number += event->completed;
}

static bool start(Replay *replay, const Step *first, Error *error) {
    if (!rig_open(&replay->rig, &replay->bench->device, &replay->bench->presses, first, error))
        return false;
    replay->started = true;
    replay->start_ps = replay->now_ps = first->t_ps;
    replay->levels = first->levels;
    FOR_EACH_OBSERVER (observer, replay) {
        if (observer->on_start)
            observer->on_start(observer->context, first);
    }
    /* With noise in the RAM of a running chip, something is lit already. */
    publish(replay, &(Event){.t_ps = first->t_ps});
    return true;
}

static size_t run_to_event(Replay *replay, const Step *steps, size_t count) {
    Event event = {0};
    count = rig_run(&replay->rig, steps, count, &event.chip);
    if (replay->transfer.is_read)
        listen_to_reply(replay, steps, count);
    FOR_EACH_OBSERVER (observer, replay) {
        if (observer->on_steps)
            observer->on_steps(observer->context, steps, count);
    }
    replay->levels = steps[count - 1].levels;
    replay->now_ps = event.t_ps = steps[count - 1].t_ps;
    if (event.chip.flags)
        publish(replay, &event);
    return count;
}

bool replay_steps(Replay *replay, const Step *steps, size_t count, Error *error) {
    if (!count)
        return true;
    size_t taken = replay->started ? 0 : 1;
    if (!replay->started && !start(replay, steps, error))
        return false;
    while (taken < count)
        taken += run_to_event(replay, steps + taken, count - taken);
    FOR_EACH_OBSERVER (observer, replay) {
        if (observer->on_batch)
            observer->on_batch(observer->context, steps, count);
    }
    return device_settled(&replay->rig.device, error);
}

bool replay_advance(Replay *replay, int64_t t_ps, Error *error) {
    if (!replay->started)
        return true;
    replay->now_ps = max_i64(replay->now_ps, t_ps);
    rig_advance(&replay->rig, replay->now_ps);
    return device_settled(&replay->rig.device, error);
}
