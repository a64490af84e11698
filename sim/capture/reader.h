/* What a format implements, the capture that it fills in, and the helpers it does that with. */
#ifndef SIM_CAPTURE_READER_H
#define SIM_CAPTURE_READER_H

#include "base/notes.h"
#include "base/period.h"
#include "models/chip.h"
#include "sim/capture/io/source.h"
#include "sim/capture/rate_estimator.h"
#include "sim/capture/rounding.h"
#include "sim/capture/slicer.h"
#include "sim/capture/zip/archive.h"

enum { MAX_LINES = 32, MAX_CHANNELS = 1000000, BATCH_STEPS = 4096, NO_CHANNEL = -1 };

typedef enum {
    CHANNEL_LOGIC,
    CHANNEL_VECTOR,
    CHANNEL_VOLTS,
    CHANNEL_OTHER, /* text, reals and events: listed, but not usable as a pin */
} ChannelKind;

typedef struct {
    char *name;
    const char *scope; /* "top.cpu", or NULL */
    ChannelKind kind;
    size_t signal;    /* the reader's own number for it; aliases share one */
    int left, right;  /* a vector's [left:right] */
    bool is_modelled; /* by `segsim wave`, so it is taken for a pin only if --map says so */
} Channel;

static inline unsigned channel_width(const Channel *channel) {
    int span = channel->left - channel->right;
    return (unsigned)(span < 0 ? -span : span) + 1;
}

/* One bit of a channel. Line n is bit n of a step's levels. */
typedef struct {
    int channel;
    unsigned bit; /* from the right, in a vector */
} Line;

typedef struct Reader Reader;

typedef struct {
    const char *format;    /* NULL: tell it from the content */
    const Reader *reader;  /* in place of `format`, for one that users cannot name */
    double sample_rate_hz; /* 0: as the file says */
    unsigned unit_bytes;   /* of raw samples; 0 is 1 */
    unsigned baud;
    Thresholds thresholds;
    /* A program to run, whose output is read in place of a file. NULL-terminated. */
    const char *const *command;
    const char *command_help; /* what to install if it is missing */
    const char *analyzer;     /* sigrok's driver, if the command reads one */
    int64_t duration_ps;      /* that the analyzer was asked for; 0 if it runs until stopped */
    const atomic_bool *stop;  /* once set, the capture ends where it is */
    /* Called after each batch, on the thread that reads. May be NULL. */
    void (*on_progress)(const char *path, double progress);
} CaptureOptions;

typedef struct {
    Step steps[BATCH_STEPS];
    size_t count;
    int64_t until_ps; /* nothing else happened before this time */
    Resolution resolution;
    double progress; /* from 0 to 1, or negative if unknown */
    bool idle;       /* a live source has nothing to say for now */
    bool ended;
    bool has_no_x; /* every level up to here was known */
} Batch;

/* What `segsim info` counts. */
typedef struct {
    uint64_t edges;
    int64_t shortest_ps; /* between two edges; 0 with fewer than two */
    int64_t last_edge_ps;
} ChannelStats;

typedef struct {
    const char *path;
    CaptureOptions options;
    const Reader *reader;
    void *state;
    Source *source; /* NULL for a folder or an archive */
    Archive *archive;
    bool repeatable;
    bool is_from_segsim; /* a VCD whose scopes are named for its chips */
    bool can_have_gaps;  /* an x is data that the analyzer lost, and not a pin that floats */
    struct {
        uint32_t marks; /* of all steps so far */
        bool is_open;
        int64_t from_ps;
        unsigned count;
    } gap;
    Notes notes;

    Channel *channels;
    size_t channel_count, channel_capacity;
    Line lines[MAX_LINES];
    size_t line_count;
    Slicer slicers[MAX_LINES];  /* for the lines that are in volts */
    uint32_t watched;           /* changes on other lines may be left out */
    const char *const *origins; /* for firmware: function names, by the origin in a step's marks */

    Resolution resolution;
    RateEstimator estimator; /* unused unless its `units_ps` is set */
    Rounding rounding;
    bool counting, started, ended;
    Step last; /* the latest step given out */
    int64_t start_ps, now_ps;
    double progress;
} Capture;

typedef enum { READS_BYTES, READS_TEXT, READS_ARCHIVE } ReaderInput;

struct Reader {
    const char *name;
    ReaderInput input; /* text is in UTF-8; an archive is `capture->archive`, with no source */
    /* By the archive's members or the source's first bytes. NULL if the format has no mark. */
    bool (*recognises)(const Capture *capture);
    size_t state_size; /* `capture->state` starts as this many zeros */
    /* Reads the header: adds the channels, and sets the rate if the file states one. */
    bool (*open)(Capture *capture, Error *error);
    /* Prepares for `capture->lines`: first as a whole, then for each selected channel, with the
     * lines that it is on. Either may be NULL. */
    bool (*select)(Capture *capture, Error *error);
    bool (*select_channel)(Capture *capture, const Channel *channel, uint32_t lines, Error *error);
    /* Emits steps until the batch is full, the source has nothing more at hand, or the data
     * ends. Keeps `capture->now_ps` up to date, and at the end sets `capture->ended`. */
    bool (*read)(Capture *capture, Batch *batch, Error *error);
    /* Releases what the state holds, even after a failed open. May be NULL. */
    void (*close)(void *state);
    /* For a format whose channels are not all single lines: it counts them itself while
     * `capture->counting`, and this fetches the result. May be NULL. */
    void (*take_stats)(Capture *capture, ChannelStats *stats);
    /* Shows the slicers the volts that are at hand, and consumes nothing. May be NULL. */
    void (*preview)(Capture *capture);
    bool is_exact; /* unless a sample rate is stated */
};

Channel *capture_add_channel(Capture *capture, Span name, ChannelKind kind, size_t signal,
                             Error *error);
/* The channel of a selected line, or NULL for one that is left out. */
const Channel *capture_line_channel(const Capture *capture, size_t line);
uint32_t capture_lines_of_kind(const Capture *capture, ChannelKind kind);
/* Takes the file's own rate, unless the user gave one. An analyzer's is taken even then. */
void capture_state_rate(Capture *capture, double rate_hz);
/* For a format that counts in samples. */
bool capture_need_rate(const Capture *capture, Error *error);
/* Ends the capture. `place` is where the file was cut short, or NULL if it is whole. */
void capture_end(Capture *capture, const char *place);
/* Likewise for text, where the source stands. */
void capture_end_text(Capture *capture, bool whole);
bool capture_fail_range(Error *error);
bool capture_fail_order(int64_t from_ps, int64_t to_ps, Error *error);
void stats_add_edge(ChannelStats *stats, int64_t t_ps);

static inline bool batch_has_room(const Batch *batch, size_t steps) {
    return batch->count + steps <= BATCH_STEPS;
}

/* Adds a step, if it is the first or a watched line has changed. */
static inline void capture_emit(Capture *capture, Batch *batch, Step step) {
    uint32_t changed = (step.levels ^ capture->last.levels) | (step.marks ^ capture->last.marks);
    if (!(changed & capture->watched) && capture->started)
        return;
    capture->started = true;
    capture->gap.marks |= step.marks;
    batch->steps[batch->count++] = capture->last = step;
}

#endif
