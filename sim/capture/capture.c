#include "sim/capture/capture.h"

#include <stdlib.h>
#include <string.h>

#include "sim/capture/analyzer.h"
#include "sim/capture/recognise.h"

bool capture_blame_cut(const Capture *capture, Error *error) {
    if (capture->archive && capture->archive->cut_offset)
        error_prefix(error, "the file is cut short at offset %lld",
                     (long long)capture->archive->cut_offset);
    return false;
}

static bool explain_failure(const Capture *capture, Error *error) {
    if (capture->options.analyzer)
        analyzer_advise(capture, error);
    return capture_blame_cut(capture, error);
}

static bool open_reader(Capture *capture, Error *error) {
    if (!capture_recognise(capture, error))
        return false;
    capture->state = allocate(capture->reader->state_size, error);
    if (!capture->state || !capture->reader->open(capture, error))
        return false;
    if (!period_is_set(capture->resolution.period) && !capture->reader->is_exact) {
        capture->resolution.inferred = true;
        capture->estimator.units_ps = capture->resolution.units_ps;
    }
    if (capture->options.analyzer)
        analyzer_review_rate(capture);
    return capture->channel_count || fail(error, "it holds no channels");
}

Capture *capture_open(const char *path, const CaptureOptions *options, Error *error) {
    Capture *capture = allocate(sizeof *capture, error);
    if (!capture)
        return NULL;
    capture->path = path;
    capture->options = *options;
    capture->start_ps = NO_TIME;
    capture->progress = -1;
    if (options->sample_rate_hz > 0)
        capture->resolution.period = period_of_rate(options->sample_rate_hz);
    if (open_reader(capture, error))
        return capture;
    explain_failure(capture, error);
    capture_close(capture);
    return NULL;
}

void capture_close(Capture *capture) {
    if (!capture)
        return;
    if (capture->state && capture->reader->close)
        capture->reader->close(capture->state);
    free(capture->state);
    source_close(capture->source);
    archive_close(capture->archive);
    for (size_t i = 0; i < capture->channel_count; i++)
        free(capture->channels[i].name);
    for (size_t line = 0; line < MAX_LINES; line++)
        slicer_release(&capture->slicers[line]);
    free(capture->channels);
    free(capture);
}

Capture *capture_reopen(const Capture *capture, Error *error) {
    Capture *again = capture_open(capture->path, &capture->options, error);
    if (!again || again->channel_count == capture->channel_count)
        return again;
    capture_close(again);
    return fail_null(error, "the file changed while it was being read");
}

const char *capture_format_name(size_t index) {
    return index < READER_COUNT ? READERS[index]->name : NULL;
}

const char *capture_format(const Capture *capture) {
    return capture->reader->name;
}

bool capture_is_live(const Capture *capture) {
    return capture->source && capture->source->live;
}

bool capture_is_repeatable(const Capture *capture) {
    return capture->repeatable;
}

static void set_lines(Capture *capture, const Line *lines, size_t count) {
    memcpy(capture->lines, lines, count * sizeof *lines);
    capture->line_count = count;
    for (size_t line = 0; line < count; line++)
        capture->watched |= lines[line].channel != NO_CHANNEL ? 1U << line : 0;
}

static bool prepare_reader(Capture *capture, Error *error) {
    const Reader *reader = capture->reader;
    if (reader->select && !reader->select(capture, error))
        return false;
    for (uint32_t rest = capture->watched; rest && reader->select_channel;) {
        const Channel *channel = capture_line_channel(capture, lowest_bit(rest));
        uint32_t lines = 0;
        for (size_t line = 0; line < capture->line_count; line++)
            lines |= capture_line_channel(capture, line) == channel ? 1U << line : 0;
        if (!reader->select_channel(capture, channel, lines, error))
            return false;
        rest &= ~lines;
    }
    return true;
}

static bool start_surveys(Capture *capture, uint32_t in_volts, Error *error) {
    for (; in_volts; in_volts &= in_volts - 1)
        if (!slicer_start_survey(&capture->slicers[lowest_bit(in_volts)]))
            return fail_memory(error);
    return true;
}

/* A threshold can depend on a signal's swing, so a file in volts is read once just for that. */
static bool survey_file(Capture *capture, uint32_t in_volts, Error *error) {
    Capture *pass = capture_reopen(capture, error);
    if (!pass)
        return false;
    Batch *batch = allocate(sizeof *batch, error);
    set_lines(pass, capture->lines, capture->line_count);
    bool ok = batch && start_surveys(pass, in_volts, error) && prepare_reader(pass, error);
    while (ok && !pass->ended) {
        batch->count = 0;
        ok = pass->reader->read(pass, batch, error);
    }
    memcpy(capture->slicers, pass->slicers, sizeof pass->slicers);
    memset(pass->slicers, 0, sizeof pass->slicers);
    free(batch);
    capture_close(pass);
    return ok;
}

static bool survey_stream(Capture *capture, uint32_t in_volts, Error *error) {
    if (!capture->reader->preview)
        return fail(error, "volts in this format are read twice, so give the file by its name");
    if (!start_surveys(capture, in_volts, error))
        return false;
    capture->reader->preview(capture);
    return true;
}

bool capture_select(Capture *capture, const Line *lines, size_t count, Error *error) {
    set_lines(capture, lines, count);
    uint32_t in_volts = capture_lines_of_kind(capture, CHANNEL_VOLTS);
    if (!prepare_reader(capture, error))
        return capture_blame_cut(capture, error);
    if (!in_volts)
        return true;
    capture->resolution.interpolated = true;
    bool surveyed = capture_is_repeatable(capture) ? survey_file(capture, in_volts, error)
                                                   : survey_stream(capture, in_volts, error);
    for (; surveyed && in_volts; in_volts &= in_volts - 1)
        slicer_end_survey(&capture->slicers[lowest_bit(in_volts)], &capture->options.thresholds);
    return surveyed;
}

bool capture_select_again(Capture *capture, const Line *lines, const Swing *swings, size_t count,
                          Error *error) {
    set_lines(capture, lines, count);
    for (uint32_t rest = capture_lines_of_kind(capture, CHANNEL_VOLTS); rest; rest &= rest - 1) {
        Slicer *slicer = &capture->slicers[lowest_bit(rest)];
        *slicer = (Slicer){.swing = swings[lowest_bit(rest)]};
        slicer_end_survey(slicer, &capture->options.thresholds);
        capture->resolution.interpolated = true;
    }
    return prepare_reader(capture, error) || capture_blame_cut(capture, error);
}

static void refine_resolution(Capture *capture, const Step *steps, size_t count) {
    Resolution *resolution = &capture->resolution;
    if (capture->rounding.is_used) {
        rounding_weigh_floats(&capture->rounding, steps, count);
        rounding_find_units(&capture->rounding, resolution);
    }
    if (capture->estimator.units_ps) {
        if (!resolution->interpolated)
            estimator_add_steps(&capture->estimator, steps, count);
        resolution->period = estimator_period(&capture->estimator);
    }
    if (capture->rounding.is_used)
        rounding_notice(&capture->rounding, resolution, steps, count);
    if (!resolution->rounding_ps && !resolution->interpolated &&
        estimator_found_only_digits(&capture->estimator))
        resolution->rounding_ps = (int64_t)resolution->period.whole_ps;
    if (capture->ended && resolution->rounding_ps)
        notes_warn(&capture->notes,
                   "the times seem rounded, to as much as %s, so timing is judged only as far as "
                   "their digits can prove it; save them with more digits",
                   time_label(resolution->rounding_ps).text);
}

/* There is room for only a few notes, and other things need some of it. */
static void close_gap(Capture *capture, int64_t t_ps) {
    enum { LISTED_GAPS = 5 };
    if (capture->gap.count++ < LISTED_GAPS)
        notes_warn(&capture->notes, "the analyzer lost data: there is a gap of %s at %s",
                   time_label(t_ps - capture->gap.from_ps).text,
                   instant_label(capture->gap.from_ps).text);
    else
        notes_warn(&capture->notes, "more gaps follow these %d", LISTED_GAPS);
}

static void warn_of_gaps(Capture *capture, const Batch *batch) {
    for (const Step *step = batch->steps; step < batch->steps + batch->count; step++) {
        if (capture->gap.is_open == ((step->marks & capture->watched) != 0))
            continue;
        if (capture->gap.is_open)
            close_gap(capture, step->t_ps);
        capture->gap.is_open = !capture->gap.is_open;
        capture->gap.from_ps = step->t_ps;
    }
    if (capture->ended && capture->gap.is_open)
        close_gap(capture, capture->now_ps);
    capture->gap.is_open &= !capture->ended;
}

bool capture_read(Capture *capture, Batch *batch, Error *error) {
    batch->count = 0;
    if (!capture->ended && !capture->reader->read(capture, batch, error))
        return explain_failure(capture, error);
    if (capture->ended && !capture->started) {
        error_set(error, "it holds no samples");
        return capture_blame_cut(capture, error);
    }
    size_t first = capture->start_ps == NO_TIME && batch->count;
    if (first)
        capture->start_ps = batch->steps[0].t_ps;
    /* The first step is where an export was cut, which need not be on a sample. */
    refine_resolution(capture, batch->steps + first, batch->count - first);
    if (batch->count)
        capture->now_ps = max_i64(capture->now_ps, capture->last.t_ps);
    if (capture->can_have_gaps && capture->gap.marks)
        warn_of_gaps(capture, batch);
    if (capture->options.analyzer && !analyzer_follow(capture, error))
        return false;
    batch->until_ps = capture->now_ps;
    batch->resolution = capture->resolution;
    batch->progress = capture->progress < 0 && capture->source ? source_progress(capture->source)
                                                               : capture->progress;
    batch->idle = capture->source && capture->source->idle;
    batch->ended = capture->ended;
    batch->has_no_x = !capture->gap.marks;
    if (capture->options.on_progress)
        capture->options.on_progress(capture->path, batch->ended ? -1 : batch->progress);
    return true;
}
