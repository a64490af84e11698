#include "sim/capture/analyzer.h"

#include "sim/capture/io/inlet.h"

/* Many drivers start at their slowest rate, which is 20 kHz for fx2lafw. */
#define SLOWEST_USEFUL_HZ 1e6
/* Some drivers time a capture by the computer's clock, and so send a little less. */
#define ENOUGH_OF_DURATION 0.9
#define ALL_OF_DURATION 0.99

void analyzer_review_rate(Capture *capture) {
    if (!period_is_set(capture->resolution.period))
        return;
    double asked_hz = capture->options.sample_rate_hz,
           rate_hz = period_rate_hz(capture->resolution.period);
    if (asked_hz > 0 && fabs(rate_hz - asked_hz) >= 1)
        notes_warn(&capture->notes, "the analyzer samples at %s, and not at the %s that was asked",
                   rate_label(rate_hz).text, rate_label(asked_hz).text);
    if (asked_hz <= 0 && rate_hz < SLOWEST_USEFUL_HZ)
        notes_advise(
            &capture->notes, true, "sample-rate", NULL,
            "the analyzer samples at its default of %s, too slowly for most displays; give "
            "a rate such as --sample-rate 8MHz",
            rate_label(rate_hz).text);
}

static void pass_on(Capture *capture, Span said) {
    for (Span line; span_next_line(&said, capture->ended, &line);)
        if (span_size(span_trim(line)))
            notes_warn(&capture->notes, "sigrok-cli: %.*s", (int)span_size(line), line.at);
}

/* After an overrun or an unplugging, sigrok-cli ends its VCD as usual, and its status is 0. Only
 * with a limit of samples does it even warn. */
static bool check_length(Capture *capture, Span said, Error *error) {
    int64_t asked_ps = capture->options.duration_ps;
    int64_t got_ps = capture->started ? capture->now_ps - capture->start_ps : 0;
    if (asked_ps && (double)got_ps >= ENOUGH_OF_DURATION * (double)asked_ps &&
        !span_find(said, "only sent")) {
        if ((double)got_ps < ALL_OF_DURATION * (double)asked_ps)
            notes_warn(&capture->notes, "the analyzer sent %s of the %s", time_label(got_ps).text,
                       time_label(asked_ps).text);
        return true;
    }
    error_set(error, "the analyzer stopped after only %s", time_label(got_ps).text);
    if (asked_ps)
        error_append(error, " of the %s", time_label(asked_ps).text);
    error_append(error, "; it may be unplugged, or its USB link or its memory may not keep up: try "
                        "a lower --sample-rate or a short --duration");
    error_advise(error, "sample-rate", NULL);
    error_advise(error, "duration", NULL);
    if (span_size(said))
        error_append(error, "\nsigrok-cli: %.*s", (int)span_size(said), said.at);
    return false;
}

bool analyzer_follow(Capture *capture, Error *error) {
    char text[COMPLAINT_SIZE];
    Span said = source_child_complaints(capture->source, text);
    bool was_stopped = capture->options.stop && atomic_load(capture->options.stop);
    if (capture->ended && !was_stopped && !check_length(capture, span_trim(said), error))
        return false;
    pass_on(capture, said);
    return true;
}

void analyzer_advise(const Capture *capture, Error *error) {
    const char *driver = capture->options.analyzer;
    const Source *source = capture->source;
    char text[COMPLAINT_SIZE];
    if (!source)
        return;
    Span said = span_trim(source_child_complaints(source, text));
    if (source->ended && !source->stopped && !capture->channel_count)
        error_set(error, "the analyzer sent no logic samples%s%.*s",
                  span_size(said) ? "\nsigrok-cli: " : "", (int)span_size(said), said.at);
    if (span_find(said, "not support continuous")) {
        error_append(error, "\nthis analyzer cannot stream, so give a --duration that fits its "
                            "memory, such as");
        error_append_option(error, "duration", "100ms");
    } else if (SPAN_HOLDS_ANY(said, "'samplerate'", "unable to sample at")) {
        error_append(error,
                     "\n`sigrok-cli --driver %s --show` lists the values for --sample-rate; the "
                     "highest may need fewer channels, so --map the pins to the first ones",
                     driver);
        error_advise(error, "sample-rate", NULL);
        error_advise(error, "map", NULL);
    } else if (span_find(said, "no devices found")) {
        error_append(error, "\n`sigrok-cli --scan` lists the analyzers that it can reach");
    }
}
