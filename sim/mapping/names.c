#include "sim/mapping/names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "models/chips.h"

enum { MOST_LISTED = 32 };

/* From the strictest to the loosest. */
typedef enum { MATCH_PATH, MATCH_TAIL, MATCH_ANY_CASE, MATCH_NUMBER, MATCH_COUNT } Strictness;

void names_path(const Channel *channel, char path[CHANNEL_TEXT_SIZE]) {
    snprintf(path, CHANNEL_TEXT_SIZE, "%s%s%s", channel->scope ? channel->scope : "",
             channel->scope ? "." : "", channel->name);
}

long names_number(const char *name) {
    static const char *const prefixes[] = {"channel", "ch", "c", "d", ""};
    size_t i = 0;
    while (!span_starts(span_of(name), prefixes[i]))
        i++;
    name += strlen(prefixes[i]);
    name += *name == ' ' || *name == '_';
    char *end;
    long number = strtol(name, &end, 10);
    bool is_whole = SPAN_IS_ANY(span_trim(span_of(end)), "", "V", "(V)", "[V]", "(mV)", "[mV]");
    return isdigit((unsigned char)*name) && is_whole ? number : -1;
}

static bool matches(const Channel *channel, const char *text, Strictness match) {
    if (match == MATCH_NUMBER)
        return names_number(text) >= 0 && names_number(text) == names_number(channel->name);
    char path[CHANNEL_TEXT_SIZE];
    names_path(channel, path);
    size_t size = strlen(text), path_size = strlen(path);
    if (match == MATCH_PATH || size > path_size)
        return strcmp(path, text) == 0;
    const char *tail = path + path_size - size;
    bool whole = tail == path || (tail[-1] == '.' && size >= strlen(channel->name));
    return whole && (match == MATCH_TAIL ? strcmp : strcasecmp)(tail, text) == 0;
}

/* NO_CHANNEL with an empty message if nothing matches. */
static int find_channel(const Capture *capture, const char *text, Error *error) {
    int found = NO_CHANNEL;
    error_clear(error);
    for (Strictness match = 0; match < MATCH_COUNT && found == NO_CHANNEL; match++) {
        for (size_t i = 0; i < capture->channel_count; i++) {
            const Channel *channel = &capture->channels[i];
            if (!matches(channel, text, match))
                continue;
            if (found == NO_CHANNEL)
                found = (int)i;
            if (channel->signal == capture->channels[found].signal)
                continue;
            char one[CHANNEL_TEXT_SIZE], other[CHANNEL_TEXT_SIZE];
            names_path(&capture->channels[found], one);
            names_path(channel, other);
            error_set(error,
                      "\"%s\" could be %s or %s; give the whole name, or the place from 0 "
                      "in the list of `segsim info`, as #%zu",
                      text, one, other, i);
            return NO_CHANNEL;
        }
    }
    long place = text[0] == '#' ? names_number(text + 1) : -1;
    return found == NO_CHANNEL && place >= 0 && (size_t)place < capture->channel_count ? (int)place
                                                                                       : found;
}

static bool fail_unknown(const Capture *capture, const char *text, Error *error) {
    Suggestion suggestion = {.typed = text};
    for (size_t i = 0; i < min_size(capture->channel_count, 4096); i++)
        suggestion_offer(&suggestion, capture->channels[i].name);
    error_set(error, "no channel is named \"%s\"", text);
    error_append(error, suggestion_append(&suggestion, error) ? "\n" : "; ");
    names_list(capture, error);
    return false;
}

static bool find_vector_bit(const Capture *capture, const char *text, Line *line, Error *error) {
    const char *bracket = strrchr(text, '[');
    char name[CHANNEL_TEXT_SIZE], *end = NULL;
    long index = bracket ? strtol(bracket + 1, &end, 10) : 0;
    if (!bracket || end == bracket + 1 || strcmp(end, "]") != 0)
        return fail_unknown(capture, text, error);
    snprintf(name, sizeof name, "%.*s", (int)(bracket - text), text);
    line->channel = find_channel(capture, name, error);
    if (line->channel == NO_CHANNEL)
        return !error->message[0] && fail_unknown(capture, name, error);
    const Channel *channel = &capture->channels[line->channel];
    if (index < min_i64(channel->left, channel->right) ||
        index > max_i64(channel->left, channel->right))
        return fail(error, "%s has the bits [%d:%d], not %ld", name, channel->left, channel->right,
                    index);
    line->bit = (unsigned)labs(index - channel->right);
    return true;
}

/* Where one column holds all channels, a channel's number is that of a bit. */
static bool find_numbered_bit(const Capture *capture, const char *text, Line *line) {
    long number = names_number(text);
    const Channel *only = capture->channel_count == 1 ? capture->channels : NULL;
    *line = (Line){0, (unsigned)number};
    return only && only->kind == CHANNEL_VECTOR && !only->right && number >= 0 &&
           number <= only->left;
}

bool names_find(const Capture *capture, const char *text, Line *line, Error *error) {
    if (find_numbered_bit(capture, text, line))
        return true;
    *line = (Line){find_channel(capture, text, error), 0};
    bool whole = line->channel != NO_CHANNEL;
    if (!whole && (error->message[0] || !find_vector_bit(capture, text, line, error)))
        return false;
    const Channel *channel = &capture->channels[line->channel];
    if (channel->kind == CHANNEL_OTHER)
        return fail(error, "the channel \"%s\" does not hold logic levels", text);
    if (channel->kind == CHANNEL_VECTOR && whole)
        return fail(error, "\"%s\" has %u bits; name one, such as %s[%d]", text,
                    channel_width(channel), text, channel->right);
    return true;
}

bool lines_equal(const Capture *capture, Line a, Line b) {
    if (a.channel == NO_CHANNEL || b.channel == NO_CHANNEL)
        return a.channel == b.channel;
    return capture->channels[a.channel].signal == capture->channels[b.channel].signal &&
           a.bit == b.bit;
}

int line_number(const Capture *capture, Line line) {
    for (size_t number = 0; number < capture->line_count && line.channel != NO_CHANNEL; number++)
        if (lines_equal(capture, capture->lines[number], line))
            return (int)number;
    return NO_LINE;
}

static bool is_name_of(const Capture *capture, const char *text, const Channel *channel) {
    /* Not all of them would come back whole through a message and --map. */
    Span trimmed = span_trim(span_of(text));
    const char *comma = strchr(text, ',');
    if (!*text || span_size(trimmed) != strlen(text) || strcmp(text, "none") == 0 ||
        (comma && strchr(comma, '=')) || strpbrk(text, "\t\n\r\x1b"))
        return false;
    Error ignored;
    int found = find_channel(capture, text, &ignored);
    return found != NO_CHANNEL && capture->channels[found].signal == channel->signal;
}

void names_of_line(const Capture *capture, Line line, bool by_place, char text[CHANNEL_TEXT_SIZE]) {
    const Channel *channel = &capture->channels[line.channel];
    snprintf(text, CHANNEL_TEXT_SIZE, "%s", channel->name);
    if (!is_name_of(capture, text, channel))
        names_path(channel, text);
    if (by_place || !is_name_of(capture, text, channel))
        snprintf(text, CHANNEL_TEXT_SIZE, "#%d", line.channel);
    size_t used = strlen(text);
    int direction = channel->left > channel->right ? 1 : -1;
    if (channel->kind == CHANNEL_VECTOR)
        snprintf(text + used, CHANNEL_TEXT_SIZE - used, "[%d]",
                 channel->right + direction * (int)line.bit);
}

void names_list(const Capture *capture, Error *error) {
    error_append(error, "its channels are");
    for (size_t i = 0; i < min_size(capture->channel_count, MOST_LISTED); i++)
        error_append(error, "%s %.40s%s", i ? "," : "", capture->channels[i].name,
                     capture->channels[i].kind == CHANNEL_OTHER ? " (not levels)" : "");
    if (capture->channel_count > MOST_LISTED)
        error_append(error, " and %zu more, which are searched only by name (see `segsim info`)",
                     capture->channel_count - MOST_LISTED);
}

static bool is_listed(Span word, const char *list) {
    char spaced[24];
    snprintf(spaced, sizeof spaced, " %.*s ", (int)min_size(span_size(word), 20), word.at);
    return list && span_find(span_of(list), spaced);
}

static PinName parse_word(Span word, DesignId design) {
    static const char *const usual[PIN_COUNT] = {[PIN_CLK] = " clk clock ",
                                                 [PIN_DATA] = " data din dio dat di datain ",
                                                 [PIN_VDD] = " vdd vcc "};
    static const char *const bus[PIN_COUNT] = {[PIN_CLK] = " sck sclk scl ",
                                               [PIN_DATA] = " mosi copi sdi si sda ",
                                               [PIN_SELECT] = " cs ncs csn ss nss ce "};
    static const char *const by_design[DESIGN_COUNT][PIN_COUNT] = {
        [DESIGN_M5450] = {[PIN_SELECT] = " en nen enable de den dataenable ",
                          [PIN_RESET] = " reset ",
                          [PIN_BRT] = " brt bright brightness "},
        [DESIGN_PT6961] = {[PIN_SELECT] = " stb nstb strobe ",
                           [PIN_DOUT] = " dout do miso cipo sdo dataout reply "}};
    const char *const *own = by_design[design];
    PinName name = {.word = word, .index = {word.end, word.end}};
    for (; name.pin < PIN_COUNT; name.pin++) {
        name.is_bus = is_listed(word, bus[name.pin]);
        if (name.is_bus || is_listed(word, usual[name.pin]) || is_listed(word, own[name.pin]))
            break;
    }
    return name;
}

/* "EN", "EN12" or "ENB". Further letters would make words of their own, such as "END". */
static PinName parse_indexed_word(Span word, DesignId design) {
    PinName name = parse_word(word, design);
    const char *index = word.end;
    while (index > word.at && isdigit((unsigned char)index[-1]))
        index--;
    index -= index == word.end && strchr("ABab", index[-1]);
    if (name.pin != PIN_COUNT || index == word.end)
        return name;
    name = parse_word((Span){word.at, index}, design);
    name.index.end = word.end;
    return name;
}

/* A lone "n" marks a line that is active low. */
static bool is_index(Span word) {
    return isdigit((unsigned char)*word.at) || (span_size(word) == 1 && !span_is(word, "n"));
}

/* The last word that is a pin's name decides, so "DATA ENABLE" is the enable. */
PinName names_parse(const Channel *channel, DesignId design) {
    PinName found = {.pin = PIN_COUNT};
    size_t words = 0;
    for (const char *at = channel->name; *at; at += *at != '\0') {
        Span word = {at, at};
        while (isalnum((unsigned char)*at))
            word.end = ++at;
        if (!span_size(word))
            continue;
        PinName name = parse_indexed_word(word, design);
        if (name.pin != PIN_COUNT)
            found = name;
        else if (found.pin == PIN_DATA && span_is(word, "out") &&
                 design_at(design)->chips->pins[PIN_DOUT])
            found.pin = PIN_DOUT;
        else if (found.pin != PIN_COUNT && word.at == found.word.end + 1 && is_index(word))
            found.index = word;
        else if (found.pin == PIN_BRT && word.at == found.word.end + 1 &&
                 !is_listed(word, " pwm control ctrl pin "))
            found.pin = PIN_COUNT; /* "BRIGHT_UP" is a button, but "BRT (V)" is the pin */
        words++;
    }
    found.is_alone = words == 1 && !span_size(found.index);
    /* Some other part's "cpu_reset" must not hold the chip in reset. */
    bool risky = (found.pin == PIN_RESET || found.pin == PIN_VDD) &&
                 (!found.is_alone || strlen(channel->name) > 5);
    if (risky || channel->is_modelled ||
        (channel->kind != CHANNEL_LOGIC && channel->kind != CHANNEL_VOLTS))
        found.pin = PIN_COUNT;
    return found;
}

const char *names_protocol(const Channel *channel) {
    static const struct {
        const char *protocol, *words;
    } known[] = {
        {"SPI", " mosi miso copi cipo sck sclk "},
        {"I2C", " scl sda smbclk smbdat "},
        {"JTAG", " tck rtck tms tdi tdo trst tckc tmsc "},
        {"SWD", " swclk swdclk swdio swo "},
        {"a UART", " rx tx rxd txd rts cts "},
        {"I2S or TDM", " bclk bck bitclk mclk lrclk lrck ws fs fsync framesync "},
        {"MDIO", " mdc mdio "},
        {"a parallel bus", " rd wr rw oe we ale dav nrfd ndac atn eoi "},
        {"a programming port", " pdi pgc pgd icspclk icspdat "},
    };
    for (const char *at = channel->name; *at; at += *at != '\0') {
        Span word = {at, at};
        while (isalnum((unsigned char)*at))
            word.end = ++at;
        for (size_t i = 0; i < COUNT_OF(known); i++)
            if (is_listed(word, known[i].words))
                return known[i].protocol;
    }
    return NULL;
}
