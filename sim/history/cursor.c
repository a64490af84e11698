#include "sim/history/cursor.h"

#include <string.h>

static void on_start(void *context, const Step *first) {
    Cursor *cursor = context;
    cursor->readings = (Readings){.opened_ps = NO_TIME};
    meter_start(&cursor->readings.meter, cursor_device(cursor), first->t_ps);
}

static void on_event(void *context, const Event *event) {
    Cursor *cursor = context;
    Readings *readings = &cursor->readings;
    uint64_t keys;
    cursor->event = *event;
    meter_follow(&readings->meter, cursor_device(cursor), event->t_ps);
    if (event->chip.flags & CHIP_OPENED)
        readings->opened_ps = event->t_ps;
    if (event->completed && transfer_keys(&cursor->replay.transfer, cursor->replay.bench, &keys))
        readings->keys_read = keys;
}

void cursor_init(Cursor *cursor, const Bench *bench) {
    replay_init(&cursor->replay, bench);
    replay_observe(&cursor->replay,
                   (Observer){.context = cursor, .on_start = on_start, .on_event = on_event});
}

void cursor_run(Cursor *cursor, const Step *steps, size_t count) {
    Error never; /* only the gates engine can fail */
    replay_steps(&cursor->replay, steps, count, &never);
}

Event cursor_step(Cursor *cursor, const Step *step) {
    cursor->event = (Event){.t_ps = step->t_ps};
    cursor_run(cursor, step, 1);
    return cursor->event;
}

void cursor_save(const Cursor *cursor, Checkpoint *checkpoint) {
    const Replay *replay = &cursor->replay;
    const Transfer *transfer = &replay->transfer;
    *checkpoint = (Checkpoint){.rig = replay->rig,
                               .readings = cursor->readings,
                               .now_ps = replay->now_ps,
                               .levels = replay->levels,
                               .number = replay->number,
                               .byte_count = transfer->count,
                               .reply = transfer->reply,
                               .head = {transfer->bytes[0], transfer->bytes[1]},
                               .reply_bits = transfer->reply_bits,
                               .is_read = transfer->is_read};
}

void cursor_restore(Cursor *cursor, const Bench *bench, const Checkpoint *checkpoint) {
    Replay *replay = &cursor->replay;
    Transfer *transfer = &replay->transfer;
    cursor_init(cursor, bench);
    cursor->readings = checkpoint->readings;
    replay->started = true;
    replay->rig = checkpoint->rig;
    replay->rig.next_press_ps = checkpoint->now_ps; /* keys may have been clicked since */
    replay->now_ps = checkpoint->now_ps;
    replay->levels = checkpoint->levels;
    replay->number = checkpoint->number;
    transfer->count = checkpoint->byte_count;
    transfer->reply = checkpoint->reply;
    transfer->reply_bits = checkpoint->reply_bits;
    transfer->is_read = checkpoint->is_read;
    memcpy(transfer->bytes, checkpoint->head, sizeof checkpoint->head);
}
