#include "sim/capture/binary/merger.h"

#include <stdio.h>
#include <stdlib.h>

Track *merger_add(Capture *capture, const TrackKind *kind, Source *source, const char *name,
                  uint32_t lines, Error *error) {
    Merger *merger = capture->state;
    Track *track = source ? allocate(kind->size, error) : NULL;
    if (!track) {
        if (source != capture->source)
            source_close(source);
        return NULL;
    }
    track->kind = kind;
    track->capture = capture;
    track->source = source;
    track->lines = lines;
    track->next = track->out = track->steps;
    snprintf(track->name, sizeof track->name, "%s", name);
    return merger->tracks[merger->count++] = track;
}

void merger_trim(Merger *merger, int64_t from_ps, int64_t to_ps) {
    merger->from_ps = merger->is_trimmed ? max_i64(merger->from_ps, from_ps) : from_ps;
    merger->to_ps = merger->is_trimmed ? min_i64(merger->to_ps, to_ps) : to_ps;
    merger->is_trimmed = true;
}

void merger_release(void *state) {
    Merger *merger = state;
    for (size_t i = 0; i < merger->count; i++) {
        Track *track = merger->tracks[i];
        if (track->kind->release)
            track->kind->release(track);
        if (track->source != track->capture->source)
            source_close(track->source);
        free(track);
    }
}

bool track_refill(Track *track, Error *error) {
    Source *source = track->source;
    if (!source->ended)
        return source_fill(source, error) != FILL_FAILED;
    track->ended = true;
    return !source_available(source);
}

bool track_need(Track *track, size_t size, Error *error) {
    return source_want(track->source, size, error) && source_available(track->source) >= size;
}

/* What follows a cut is unknown, so the capture ends at the earliest. */
static bool read_track(Track *track, Error *error) {
    const Source *source = track->source;
    error_clear(error);
    bool ok = track->kind->read(track, error);
    if (!ok && error->message[0]) {
        error_prefix(error, "%s%soffset %lld", track->name, track->name[0] ? ", " : "",
                     (long long)source_offset(source));
        return false;
    }
    track->ended |= !ok;
    track->cut_short = track->ended && (!ok || source->cut_short || source->stopped);
    if (track->cut_short)
        merger_trim(track->capture->state, -TIME_LIMIT_PS, track->now_ps);
    return true;
}

/* Afterwards the track has a step to give, or has ended. */
static inline bool prime(Track *track, Error *error) {
    while (track->next == track->out && !track->ended) {
        track->next = track->out = track->steps;
        track->out_end = track->steps + TRACK_STEPS;
        if (!read_track(track, error))
            return false;
    }
    return true;
}

static int64_t next_time(const Track *track) {
    return track->next < track->out ? track->next->t_ps : INT64_MAX;
}

/* Takes every step up to `merger->step`'s time, and finds the time of the next. */
static bool take_instant(Merger *merger, int64_t *next_ps, Error *error) {
    *next_ps = INT64_MAX;
    for (size_t i = 0; i < merger->count; i++) {
        Track *track = merger->tracks[i];
        while (next_time(track) <= merger->step.t_ps) {
            merger->step.marks = (merger->step.marks & ~track->lines) | track->next->marks;
            merger->step.levels = (merger->step.levels & ~track->lines) | track->next++->levels;
            if (!prime(track, error))
                return false;
        }
        *next_ps = min_i64(*next_ps, next_time(track));
    }
    return true;
}

/* The capture starts once every track has. But where the format has gaps, a track that starts late
 * has one. */
static bool start(const Capture *capture, Merger *merger, Error *error) {
    int64_t start_ps = NO_TIME, first_ps = INT64_MAX;
    for (size_t i = 0; i < merger->count; i++) {
        if (!prime(merger->tracks[i], error))
            return false;
        if (next_time(merger->tracks[i]) != INT64_MAX)
            start_ps = max_i64(start_ps, next_time(merger->tracks[i]));
        first_ps = min_i64(first_ps, next_time(merger->tracks[i]));
    }
    if (capture->can_have_gaps) {
        start_ps = first_ps;
        merger->step.marks = capture->watched;
    }
    if (merger->is_trimmed && start_ps != NO_TIME)
        start_ps = max_i64(start_ps, merger->from_ps);
    merger->step.t_ps = start_ps == NO_TIME ? INT64_MAX : start_ps;
    merger->started = true;
    return true;
}

static bool is_over(const Merger *merger) {
    return merger->step.t_ps == INT64_MAX ||
           (merger->is_trimmed && merger->step.t_ps > merger->to_ps);
}

static void finish(Capture *capture) {
    const Merger *merger = capture->state;
    const Track *cut = NULL;
    int64_t end_ps = capture->last.t_ps;
    for (size_t i = 0; i < merger->count; i++) {
        const Track *track = merger->tracks[i];
        end_ps = max_i64(end_ps, track->now_ps);
        cut = track->cut_short && (!cut || track->now_ps < cut->now_ps) ? track : cut;
    }
    capture->now_ps = merger->is_trimmed ? min_i64(end_ps, merger->to_ps) : end_ps;
    char place[2 * TRACK_NAME_SIZE] = "";
    if (capture->archive && capture->archive->cut_offset)
        snprintf(place, sizeof place, "at offset %lld", (long long)capture->archive->cut_offset);
    else if (cut)
        snprintf(place, sizeof place, "at offset %lld%s%s", (long long)source_offset(cut->source),
                 cut->name[0] ? " of " : "", cut->name);
    capture_end(capture, place[0] ? place : NULL);
}

/* A checksum is at the end of a member, beyond what a trimmed capture shows. */
static bool drain(const Merger *merger, Error *error) {
    for (size_t i = 0; i < merger->count; i++) {
        for (Track *track = merger->tracks[i]; !track->ended;) {
            track->next = track->out;
            if (!prime(track, error))
                return false;
        }
    }
    return true;
}

static bool read_merged(Capture *capture, Batch *batch, Error *error) {
    Merger *merger = capture->state;
    if (!merger->started && !start(capture, merger, error))
        return false;
    /* Bounded, as most steps may be of lines that are no longer watched. */
    for (size_t i = 0; i < BATCH_STEPS && !is_over(merger); i++) {
        int64_t next_ps;
        if (!take_instant(merger, &next_ps, error))
            return false;
        /* Where the last tracks end, the capture does too, so that is no gap. */
        if (next_ps == INT64_MAX)
            merger->step.marks &= capture->last.marks;
        capture_emit(capture, batch, merger->step);
        capture->now_ps = merger->step.t_ps;
        merger->step.t_ps = next_ps;
    }
    if (!is_over(merger))
        return true;
    if (!drain(merger, error))
        return false;
    finish(capture);
    return true;
}

/* Straight into the batch, and with no wait for a live source's next change. */
static bool read_alone(Capture *capture, Track *track, Batch *batch, Error *error) {
    track->out = batch->steps;
    track->out_end = batch->steps + BATCH_STEPS;
    if (!read_track(track, error))
        return false;
    batch->count = (size_t)(track->out - batch->steps);
    if (batch->count) {
        capture->started = true;
        capture->last = track->out[-1];
    }
    capture->now_ps = track->now_ps;
    if (track->ended)
        finish(capture);
    return true;
}

bool merger_read(Capture *capture, Batch *batch, Error *error) {
    const Merger *merger = capture->state;
    bool alone = merger->count == 1 && merger->tracks[0]->kind->is_tidy;
    if (!(alone ? read_alone(capture, merger->tracks[0], batch, error)
                : read_merged(capture, batch, error)))
        return false;
    /* A quiet track is read far ahead of the rest. */
    capture->progress = 1;
    for (size_t i = 0; i < merger->count; i++)
        capture->progress = fmin(capture->progress, source_progress(merger->tracks[i]->source));
    return true;
}
