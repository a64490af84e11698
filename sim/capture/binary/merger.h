/* Binary formats keep their channels in one stream or in several. A track turns a stream into
 * steps, and the merger puts those of all tracks in order. */
#ifndef SIM_CAPTURE_BINARY_MERGER_H
#define SIM_CAPTURE_BINARY_MERGER_H

#include "sim/capture/reader.h"

enum { TRACK_STEPS = 512, TRACK_NAME_SIZE = 96 };

typedef struct Track Track;

/* Adds steps at `track->out`, or else reads on in the source. It is called with room for
 * TRACK_STEPS or more. False, with `error` empty, if the source ends where it should not. */
typedef bool TrackReader(Track *track, Error *error);

typedef struct {
    size_t size; /* of the format's own struct, which starts with a Track */
    TrackReader *read;
    void (*release)(Track *track); /* may be NULL */
    bool is_tidy; /* its steps need no merging: each has a later time and other levels */
} TrackKind;

struct Track {
    const TrackKind *kind;
    Capture *capture;
    Source *source;
    char name[TRACK_NAME_SIZE]; /* for messages */
    uint32_t lines;
    Step *out, *out_end;
    int64_t now_ps; /* how far it has read */
    bool ended, cut_short;

    const Step *next;
    Step steps[TRACK_STEPS];
};

/* The first member of the state of every reader that merges. */
typedef struct {
    Track *tracks[MAX_LINES];
    size_t count;
    bool is_trimmed, started;
    int64_t from_ps, to_ps; /* the part to keep, if it is trimmed */
    Step step;
} Merger;

/* Takes `source` over, unless it is the capture's own. Passes on the error of a NULL source. */
Track *merger_add(Capture *capture, const TrackKind *kind, Source *source, const char *name,
                  uint32_t lines, Error *error);
void merger_trim(Merger *merger, int64_t from_ps, int64_t to_ps);
/* These two serve as a Reader's `read` and `close`. */
bool merger_read(Capture *capture, Batch *batch, Error *error);
void merger_release(void *state);

/* Sets all of a track's lines to one level. */
static inline void track_emit(Track *track, int64_t t_ps, bool level) {
    *track->out++ = (Step){t_ps, level ? track->lines : 0, 0};
}

static inline size_t track_room(const Track *track) {
    return (size_t)(track->out_end - track->out);
}

/* For a track with less than it needs at hand: reads once more, or ends it if the source has. */
bool track_refill(Track *track, Error *error);
/* Waits for `size` bytes. False, with `error` empty, if the source ends first. */
bool track_need(Track *track, size_t size, Error *error);

#endif
