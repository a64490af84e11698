#include "sim/capture/binary/volts.h"

#include "sim/capture/bytes.h"

static void slice_sample(Track *track, double volts) {
    int64_t crossing_ps = 0;
    bool crossed = false;
    Slicer *slicer = NULL;
    for (uint32_t rest = track->lines; rest; rest &= rest - 1) {
        slicer = &track->capture->slicers[lowest_bit(rest)];
        crossed = slicer_feed(slicer, track->now_ps, volts, &crossing_ps);
    }
    if (crossed)
        track_emit(track, crossing_ps, slicer->level);
}

bool volts_read(Track *track, Error *error) {
    VoltsTrack *volts = (VoltsTrack *)track;
    Source *source = track->source;
    size_t count = min_size(source_available(source) / sizeof(float), volts->count - volts->index);
    if (!count)
        return track_refill(track, error);
    if (volts->index + count > period_last_index(volts->period) ||
        volts->origin_ps + period_time_ps(volts->period, volts->index + count) > TIME_LIMIT_PS)
        return capture_fail_range(error);
    for (; count && track_room(track); count--, source->at += sizeof(float)) {
        track->now_ps = volts->origin_ps + period_time_ps(volts->period, volts->index++);
        slice_sample(track, load_f32(source->at));
    }
    return true;
}
