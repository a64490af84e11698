#include "sim/capture/text/vcd_header.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/encoding.h"
#include "base/span.h"

enum { MAX_DEPTH = 256, MAX_PATH_SIZE = 4096, MAX_WIDTH = 1 << 24, MAX_HEADER_MIB = 256 };

typedef struct {
    Capture *capture;
    VcdHeader *vcd;
    const char *open_scopes[MAX_DEPTH + 1]; /* the first is the nameless top */
    size_t depth, scope_bytes;
    bool is_modelled; /* as `segsim wave` has said of the variables that follow */
} VcdParser;

Span vcd_word(const char **at, const char *end) {
    while (*at < end && vcd_is_space(**at))
        ++*at;
    const char *start = *at;
    while (*at < end && !vcd_is_space(**at))
        ++*at;
    return (Span){start, *at};
}

static bool read_integer(Span *text, int *value) {
    Decimal number;
    if (!decimal_read(text, false, &number) || !number.is_integer || number.exponent ||
        llabs(number.digits) > MAX_WIDTH)
        return false;
    *value = (int)number.digits;
    return true;
}

/* Takes a closing "[7:0]" off a name. A single bit, "[2]", is part of the name. */
static bool cut_range(Span *name, int *left, int *right) {
    const char *bracket = span_find_last(*name, '[');
    if (!bracket || bracket == name->at)
        return false;
    Span range = {bracket + 1, name->end};
    if (!read_integer(&range, left) || !span_starts(range, ":"))
        return false;
    range.at++;
    if (!read_integer(&range, right) || !span_is(range, "]"))
        return false;
    *name = span_trim((Span){name->at, bracket});
    return true;
}

static ChannelKind kind_of(Span type, int width) {
    if (span_find(type, "real") || SPAN_IS_ANY(type, "string", "event") || width == 0)
        return CHANNEL_OTHER;
    return width == 1 ? CHANNEL_LOGIC : CHANNEL_VECTOR;
}

static bool declare_variable(VcdParser *parser, Span body, Error *error) {
    Span type = vcd_word(&body.at, body.end), size = vcd_word(&body.at, body.end);
    Span id = vcd_word(&body.at, body.end), name = span_trim(body);
    int width, left, right;
    if (!span_size(name) || !read_integer(&size, &width) || span_size(size) || width < 0)
        return fail(error, "expected \"$var TYPE WIDTH IDENTIFIER NAME $end\"");
    VcdSignal *signal = vcd_intern(&parser->vcd->signals, id);
    if (!signal)
        return fail_memory(error);
    signal->is_event = span_is(type, "event");
    bool ranged = cut_range(&name, &left, &right) && abs(left - right) + 1 == width;
    Channel *channel = capture_add_channel(parser->capture, name, kind_of(type, width),
                                           (size_t)(signal - parser->vcd->signals.items), error);
    if (!channel)
        return false;
    char *gap = strstr(channel->name, " [");
    if (gap)
        memmove(gap, gap + 1, strlen(gap));
    channel->is_modelled = parser->is_modelled;
    channel->scope = parser->open_scopes[parser->depth];
    if (channel->kind == CHANNEL_VECTOR) {
        channel->left = ranged ? left : width - 1;
        channel->right = ranged ? right : 0;
    }
    return true;
}

static bool open_scope(VcdParser *parser, Span body, Error *error) {
    VcdHeader *vcd = parser->vcd;
    Span type = vcd_word(&body.at, body.end), name = span_trim(body);
    name = span_size(name) ? name : type;
    const char *outer = parser->open_scopes[parser->depth];
    char path[MAX_PATH_SIZE];
    int size = snprintf(path, sizeof path, "%s%s%.*s", outer ? outer : "", outer ? "." : "",
                        (int)span_size(name), name.at);
    parser->scope_bytes += (size_t)size;
    if (parser->depth == MAX_DEPTH || size >= MAX_PATH_SIZE ||
        parser->scope_bytes >> 20 >= MAX_HEADER_MIB)
        return fail(error, "scopes are over the limit of %d deep, %d characters a path, or %d MiB",
                    MAX_DEPTH, MAX_PATH_SIZE, MAX_HEADER_MIB);
    bool room =
        array_reserve(&vcd->scopes, &vcd->scope_capacity, vcd->scope_count + 1, sizeof(char *));
    char *copy = room ? utf8_copy(path, (size_t)size) : NULL;
    if (!copy)
        return fail_memory(error);
    parser->open_scopes[++parser->depth] = vcd->scopes[vcd->scope_count++] = copy;
    return true;
}

static bool set_timescale(VcdHeader *vcd, Span body, Error *error) {
    Span text = span_trim(body);
    int shift;
    int64_t tick_ps;
    if (!decimal_read(&text, false, &vcd->timescale) || !time_unit_read(span_trim(text), &shift) ||
        vcd->timescale.digits <= 0 || vcd->timescale.digits > 1000000000 ||
        !decimal_scaled(vcd->timescale, shift, &tick_ps))
        return fail(error, "expected a timescale such as \"1 ns\", not \"%.*s\"",
                    SPAN_ARGS(span_trim(body)));
    vcd->timescale.exponent += shift;
    return true;
}

static bool set_zero(VcdHeader *vcd, Span body, Error *error) {
    Span text = span_trim(body);
    return (decimal_read(&text, false, &vcd->zero) && !span_size(text)) ||
           fail(error, "expected a number of ticks after $timezero, not \"%.*s\"",
                SPAN_ARGS(span_trim(body)));
}

/* sigrok writes "Acquisition with 3/8 channels at 24 MHz". */
static void look_for_rate(Capture *capture, Span comment) {
    const char *found = span_find(comment, "channels at ");
    if (!found)
        return;
    const char *at = found + strlen("channels at ");
    Span rate = vcd_word(&at, comment.end);
    rate.end = vcd_word(&at, comment.end).end;
    ((VcdHeader *)capture->state)->from_sigrok = true;
    double rate_hz;
    if (!parse_rate(rate, &rate_hz))
        return;
    capture_state_rate(capture, rate_hz);
    capture->resolution.inferred =
        capture->options.sample_rate_hz <= 0 && span_find(comment, "(inferred)");
    capture->resolution.interpolated = span_find(comment, "(interpolated)");
}

/* `segsim wave` gives the coarsest unit, and then one for each decade. */
static void look_for_rounding(Capture *capture, Span comment) {
    static const char label[] = "Times rounded to these ps:";
    Resolution *resolution = &capture->resolution;
    const char *at = span_find(comment, label);
    if (!at)
        return;
    at += strlen(label);
    for (size_t i = 0; i <= TIME_DECADES; i++) {
        Span word = vcd_word(&at, comment.end);
        Decimal number;
        int64_t unit_ps;
        if (!decimal_read(&word, false, &number) || !decimal_scaled(number, 0, &unit_ps))
            return;
        *(i ? &resolution->units_ps[i - 1] : &resolution->rounding_ps) =
            clamp_i64(unit_ps, 0, power_of_ten(TIME_DECADES - 1));
    }
}

/* What `segsim wave` made of a log of bytes is no more measured when it is read back. */
static void look_for_log(Capture *capture, Span comment) {
    if (span_find(comment, "From a log of bytes, with made-up"))
        capture->resolution.times = span_find(comment, "times") ? TIMES_INVENTED : TIMES_RECEIVED;
}

void vcd_read_comment(Capture *capture, Span comment) {
    look_for_rate(capture, comment);
    look_for_rounding(capture, comment);
}

static bool take_section(VcdParser *parser, Span keyword, Span body, Error *error) {
    if (span_is(keyword, "$var"))
        return declare_variable(parser, body, error);
    if (span_is(keyword, "$scope"))
        return open_scope(parser, body, error);
    if (span_is(keyword, "$timescale"))
        return set_timescale(parser->vcd, body, error);
    if (span_is(keyword, "$timezero"))
        return set_zero(parser->vcd, body, error);
    if (span_is(keyword, "$version"))
        parser->capture->is_from_segsim = span_starts(span_trim(body), "segsim ");
    if (span_is(keyword, "$upscope") && parser->depth)
        parser->depth--;
    if (span_is(keyword, "$comment")) {
        vcd_read_comment(parser->capture, body);
        look_for_log(parser->capture, body);
        if (parser->capture->is_from_segsim && span_find(body, "Signals of the "))
            parser->is_modelled = span_find(body, "model");
    }
    return true;
}

/* Finds a whole "$keyword ... $end" in the window. Words before it, such as the "META" line of
 * sigrok-cli, are consumed. Returns where the section ends, or NULL. */
static const char *find_section(Source *source, Span *keyword, Span *body) {
    const char *at = source->at;
    do {
        *keyword = vcd_word(&at, source->end);
        source->at += keyword->at - source->at;
    } while (at < source->end && *keyword->at != '$');
    for (body->at = at; at < source->end;) {
        Span word = vcd_word(&at, source->end);
        body->end = word.at;
        if (span_is(word, "$end") && (at < source->end || source->ended))
            return at;
    }
    return NULL;
}

static bool read_more(Source *source, Error *error) {
    if (source->ended)
        return fail(error, "line %lld: the file ends inside its header, before $enddefinitions",
                    (long long)source_line(source, source->end));
    if (source_offset(source) >> 20 >= MAX_HEADER_MIB)
        return fail(error, "the header is over the limit of %d MiB", MAX_HEADER_MIB);
    return source_fill(source, error) != FILL_FAILED;
}

bool vcd_read_header(Capture *capture, Error *error) {
    VcdParser parser = {.capture = capture, .vcd = capture->state};
    Source *source = capture->source;
    for (Span keyword = {0}, body; !span_is(keyword, "$enddefinitions");) {
        const char *end;
        while (!(end = find_section(source, &keyword, &body)))
            if (!read_more(source, error))
                return false;
        if (!take_section(&parser, keyword, body, error)) {
            error_prefix(error, "line %lld", (long long)source_line(source, keyword.at));
            return false;
        }
        source->at += end - source->at;
    }
    if (!parser.vcd->timescale.digits) {
        parser.vcd->timescale = (Decimal){.digits = 1, .exponent = 3};
        notes_warn(&capture->notes, "the file has no $timescale; 1 ns is assumed");
    }
    return true;
}

void vcd_release(void *state) {
    VcdHeader *vcd = state;
    vcd_release_signals(&vcd->signals);
    for (size_t i = 0; i < vcd->scope_count; i++)
        free(vcd->scopes[i]);
    free(vcd->scopes);
}
