#include "sim/identify/no_fit.h"

#include "sim/identify/detect.h"
#include "sim/identify/others.h"
#include "sim/mapping/names.h"

enum { FEWEST_TICKS = 16 };

/* What the lines carry, for want of a chip. */
typedef struct {
    const Chip *unselected; /* its traffic is there, but not its select line */
    const char *protocol;
    int clk, data;
    double bits; /* that the pair is a clock and its data */
} Sighting;

static void survey_pair(const Clock *clock, int data, const Chip *given, Sighting *seen) {
    for (DesignId design = 0; design < DESIGN_COUNT; design++) {
        const Detector *detector = detector_of(design);
        if ((!given || given->design == design) && detector->shows_without_select &&
            detector->shows_without_select(clock, data) && !others_describe(clock, data))
            *seen = (Sighting){given ? given : design_at(design)->chips, NULL, clock->line, data,
                               INFINITY};
    }
    double bits = (double)clock->count + fmax(clock_data_bits(clock, data), 0);
    const char *protocol = bits > seen->bits ? others_describe(clock, data) : NULL;
    if (protocol)
        *seen = (Sighting){NULL, protocol, clock->line, data, bits};
}

static Sighting survey_lines(FirstLook *look, const Chip *given) {
    Evidence evidence = look_evidence(look);
    Clock *clock = &look->clock;
    Sighting seen = {0};
    for (uint32_t clocks = moving_lines(&evidence); clocks; clocks &= clocks - 1) {
        clock_follow(clock, &evidence, (int)lowest_bit(clocks));
        for (uint32_t rest = clock->moving; rest && clock->count >= FEWEST_TICKS; rest &= rest - 1)
            survey_pair(clock, (int)lowest_bit(rest), given, &seen);
    }
    return seen;
}

static void append_pair(const Capture *capture, const Sighting *seen, Error *error) {
    char clk[CHANNEL_TEXT_SIZE], data[CHANNEL_TEXT_SIZE];
    names_of_line(capture, capture->lines[seen->clk], false, clk);
    names_of_line(capture, capture->lines[seen->data], false, data);
    error_append(error, "the traffic on %.40s and %.40s looks like ", clk, data);
}

static void say_what_to_give(const Chip *chip, Error *error) {
    if (!chip) {
        error_set(error, "no channels behave like the pins of the");
        for (DesignId design = 0; design < DESIGN_COUNT; design++)
            error_append(error, "%s %s", design ? " or the" : "", design_at(design)->chips->label);
        error_append(error, "; if they are, give --chip or --panel, and --map");
        return;
    }
    error_set(error,
              "no channels are named or behave like the pins of the %s; say which they are with "
              "--map",
              chip->label);
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        if (bit_of(chip_required_pins(chip), pin))
            error_append(error, "%c%s=CHANNEL", pin ? ',' : ' ', chip->pins[pin]);
}

/* A level shifter made of one transistor a line inverts them all. The chip's name is no evidence
 * for that, so the traffic must speak for itself. */
static bool suggest_inverting(FirstLook *look, const PinMap *given, Error *error) {
    PinMap unknown = pin_map_empty(given->capture);
    Fit fit = by_traffic_fit(look, &unknown, CLK_BIT | DATA_BIT | SELECT_BIT);
    const Reading *best = fit.found.parts;
    const Chip *chip = given->parts[0].chip;
    if (look->input->inverted_pins || !fit_is_sure(&fit) ||
        (chip && chip->design != best->chip->design))
        return false;
    error_append(error, "\nthe traffic would fit with --invert");
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        if (best->lines[pin] != NO_LINE)
            error_append(error, "%c%s", pin ? ',' : ' ', best->chip->pins[pin]);
    return true;
}

/* The protocol that two channels or more are named for. */
static const char *named_protocol(const Capture *capture) {
    for (size_t i = 0; i < capture->line_count; i++) {
        const char *protocol = names_protocol(&capture->channels[capture->lines[i].channel]);
        for (size_t k = 0; protocol && k < i; k++)
            if (protocol == names_protocol(&capture->channels[capture->lines[k].channel]))
                return protocol;
    }
    return NULL;
}

static void say_what_it_is(FirstLook *look, const PinMap *given, Error *error) {
    const Capture *capture = given->capture;
    Sighting seen = survey_lines(look, given->parts[0].chip);
    const char *named = named_protocol(capture);
    if (seen.unselected) {
        error_set(error, "%s was not captured, and is needed to tell commands from data\n",
                  chip_pin_label(seen.unselected, PIN_SELECT));
        append_pair(capture, &seen, error);
        error_append(error, "the %s's, but no channel frames it; probe that pin too",
                     seen.unselected->label);
    } else if (seen.protocol) {
        error_append(error, "\n");
        append_pair(capture, &seen, error);
        error_append(error, "%s", seen.protocol);
    }
    if (named && !seen.unselected && !(seen.protocol && strstr(seen.protocol, named)))
        error_append(error, "\nthe channels are named like those of %s", named);
}

void no_fit_append_hints(FirstLook *look, const PinMap *given, Error *error) {
    if (suggest_inverting(look, given, error))
        return;
    Sighting seen = survey_lines(look, given->parts[0].chip);
    if (!seen.unselected && !seen.protocol)
        return;
    error_append(error, "\n");
    append_pair(given->capture, &seen, error);
    if (seen.unselected)
        error_append(error, "the %s's, but no pin frames it as %s would", seen.unselected->label,
                     chip_pin_label(seen.unselected, PIN_SELECT));
    else
        error_append(error, "%s", seen.protocol);
}

void explain_no_fit(FirstLook *look, const PinMap *given, Error *error) {
    const Capture *capture = given->capture;
    say_what_to_give(given->parts[0].chip, error);
    if (!suggest_inverting(look, given, error))
        say_what_it_is(look, given, error);
    if (capture->channel_count == 1)
        error_append(error, "\neach pin needs a channel, and this file has one%s",
                     strcmp(capture_format(capture), "saleae") == 0 ? "; give the export's folder"
                                                                    : "");
    for (size_t i = 0; i < capture->notes.count && !capture->archive; i++)
        if (capture->notes.items[i].is_warning)
            error_append(error, "\n%s", capture->notes.items[i].text);
    error_append(error, "\n");
    names_list(capture, error);
}
