#include "sim/identify/survey.h"

#include <stdlib.h>

#include "sim/capture/firmware/reader.h"
#include "sim/identify/automap.h"
#include "sim/identify/no_fit.h"
#include "sim/identify/relatives.h"
#include "sim/input/launch.h"
#include "sim/mapping/names.h"

/* A window should open soon, so there a survey is short, and goes on only if it must. */
#define HASTY_PS PS_PER_S
#define LONGEST_PS (16 * PS_PER_S)

enum { FEWEST_READS = 8 };

typedef struct {
    Launch launch;
    FirstLook look;
    PinMap map;
} Trial;

static void trial_close(Trial *trial) {
    if (trial)
        lookahead_close(trial->look.ahead);
    free(trial);
}

static Trial *trial_open(const char *path, const InputOptions *input, int64_t duration_ps,
                         bool is_contrary, Error *error) {
    CaptureOptions options = {.stop = input->capture.stop};
    Trial *trial = allocate(sizeof *trial, error);
    if (!trial)
        return NULL;
    launch_survey(&trial->launch, path, input, duration_ps, is_contrary, &options);
    trial->look.input = input;
    trial->look.ahead = lookahead_open(path, &options, 0, error);
    if (!trial->look.ahead) {
        trial_close(trial);
        return NULL;
    }
    trial->look.ahead->takes_all = true;
    return trial;
}

/* The best reading of all the pins: as any chip's if it is sure, and else as the panel's. */
static bool append_best_fit(Trial *trial, const Panel *panel, Error *text) {
    FirstLook *look = &trial->look;
    PinMap map = pin_map_empty(look->ahead->capture);
    Fit fit = by_traffic_fit(look, &map, look->input->inverted_pins);
    if (panel && !fit_is_sure(&fit)) {
        map.parts[0].chip = panel->parts[0].chip;
        fit = by_traffic_fit(look, &map, look->input->inverted_pins);
    }
    if (!fit.found.count)
        return false;
    char options[NOTE_SIZE];
    map = found_map(&fit.found, &map);
    bool with_chip = !panel || panel->parts[0].chip->design != map.parts[0].chip->design;
    Error cousins;
    if (with_chip &&
        !relatives_choose(look, &map, (char[NOTE_SIZE]){""}, &(Suspicion){0}, &cousins)) {
        error_append(text, "\n%s", cousins.message);
        return false;
    }
    pin_map_options(&map, with_chip, options);
    error_append(text, "\nthe traffic would fit %s", options);
    return true;
}

/* Returns whether any of the traffic is a display's. */
static bool append_sightings(Trial *trial, const Panel *panel, Error *text) {
    const Capture *capture = trial->look.ahead->capture;
    PinMap map = pin_map_empty(capture);
    map.parts[0].chip = panel ? panel->parts[0].chip : NULL;
    error_append(text, "\n%s", firmware_news(capture)->moved);
    if (append_best_fit(trial, panel, text))
        return true;
    no_fit_append_hints(&trial->look, &map, text);
    return false;
}

static void ask_for_map(const Chip *chip, Error *error) {
    error_append(error, "\ngive %s--map", chip ? "" : "--chip or --panel, and ");
    for (Pin pin = 0; chip && pin < PIN_COUNT; pin++)
        if (bit_of(chip_required_pins(chip), pin))
            error_append(error, "%c%s=PIN", pin ? ',' : ' ', chip->pins[pin]);
    error_append(error, ", or a longer --duration if it starts later");
}

static void explain_failure(Trial *trial, const Panel *panel, Error *error) {
    const Capture *capture = trial->look.ahead->capture;
    const FirmwareNews *news = firmware_news(capture);
    const Chip *chip = panel ? panel->parts[0].chip : NULL;
    if (news->has_crashed) {
        error_set(error, "%s", news->activity);
        append_sightings(trial, panel, error);
        return;
    }
    int64_t unit_ps = capture->now_ps < PS_PER_MS ? PS_PER_US : PS_PER_MS;
    error_set(error, "the firmware's first %s do not show which pins drive %s%s",
              time_label(capture->now_ps / unit_ps * unit_ps).text, chip ? "the " : "a display",
              chip ? chip->label : "");
    if (append_sightings(trial, panel, error)) {
        error_append(error, "; if it is right, give that%s%s",
                     trial->map.count > 1 ? ", with the pins of any part that it lacks" : "",
                     news->wanted);
        return;
    }
    if (news->activity[0])
        error_append(error, "\n%s", news->activity);
    for (size_t i = 0; i < capture->notes.count; i++)
        if (capture->notes.items[i].is_warning)
            error_append(error, "\n%s", capture->notes.items[i].text);
    if (!news->writes_inputs)
        ask_for_map(chip, error);
    error_append(error, "%s", news->wanted);
}

/* Plays the steps to the part's chip, and counts the reads of each line while it answers. */
static void count_reads(const Trial *trial, const PartMap *part, unsigned reads[MAX_LINES]) {
    const Lookahead *ahead = trial->look.ahead;
    uint32_t lines[PIN_SELECT + 1];
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        lines[pin] = line_bit(line_number(ahead->capture, part->pins[pin]));
    Device device;
    if (!device_open(&device, &(DeviceConfig){.chip = part->chip},
                     &(Step){0, VDD_BIT | SELECT_BIT, 0}, &(Error){""}))
        return;
    for (const Step *step = ahead->steps; step < ahead->steps + ahead->count; step++) {
        for (uint32_t rest = step->marks; rest && device_reply(&device).under_way; rest &= rest - 1)
            reads[lowest_bit(rest)]++;
        Step pins = {step->t_ps, VDD_BIT | (trial->look.input->inverted_pins & ~VDD_BIT), 0};
        for (Pin pin = 0; pin <= PIN_SELECT; pin++)
            pins.levels ^= step->levels & lines[pin] ? 1U << pin : 0;
        device_run(&device, &pins, 1, &(ChipEvent){0});
    }
    device_close(&device);
}

/* No chip answers in a survey, so DOUT is the pin that the firmware reads when one would. */
static void find_dout(Trial *trial, PartMap *part) {
    const Capture *capture = trial->look.ahead->capture;
    unsigned reads[MAX_LINES] = {0}, most = FEWEST_READS - 1;
    if (!part->chip->pins[PIN_DOUT] || part->given[PIN_DOUT])
        return;
    part->pins[PIN_DOUT] = UNMAPPED;
    count_reads(trial, part, reads);
    for (size_t i = 0; i < capture->line_count; i++) {
        Line line = capture->lines[i];
        bool is_own = lines_equal(capture, line, part->pins[PIN_DATA]);
        if (reads[i] <= most || !(is_own || !pin_map_uses(&trial->map, line) ||
                                  pin_map_pin_on(&trial->map, line) == PIN_DOUT))
            continue;
        most = reads[i];
        part->pins[PIN_DOUT] = is_own && part->chip->matrix.one_data_pin ? UNMAPPED : line;
    }
}

static void add_entry(PinSurvey *survey, Label key, const char *pin) {
    MapEntries *map = &survey->options.map;
    Label *texts = survey->texts[map->count];
    texts[0] = key;
    texts[1] = label_of("%s", pin);
    map->items[map->count++] = (MapEntry){span_of(texts[0].text), span_of(texts[1].text)};
}

static void take_map(PinSurvey *survey, const PinMap *map, const GivenMap *given) {
    survey->options.map.count = 0;
    if (!map->panel)
        survey->options.chip = map->parts[0].chip;
    for (unsigned i = 0; i < map->count; i++) {
        const PartMap *part = &map->parts[i];
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (part->chip->pins[pin] && !part_lacks(part, pin))
                add_entry(survey, label_of("%u.%s", i + 1, part->chip->pins[pin]),
                          part_has(part, pin) ? map->capture->channels[part->pins[pin].channel].name
                                              : "none");
    }
    for (size_t i = 0; i < map->wire_count; i++)
        survey->options.map.items[survey->options.map.count++] = *given->wires[i];
}

static bool settle(PinSurvey *survey, Trial *trial, const GivenMap *given, Notes *notes,
                   Error *error) {
    PinMap *map = &trial->map;
    char options[NOTE_SIZE], relatives[NOTE_SIZE] = "";
    if (!map->panel && !relatives_choose(&trial->look, map, relatives, &(Suspicion){0}, error))
        return false;
    for (size_t i = 0; i < map->count; i++)
        find_dout(trial, &map->parts[i]);
    pin_map_options(map, !map->panel, options);
    notes_add(notes, "using %s", options);
    if (relatives[0])
        notes_add(notes, "%s", relatives);
    take_map(survey, map, given);
    return true;
}

typedef enum { FOUND, NOTHING_FITS, FAILED } Outcome;

static Outcome attempt(PinSurvey *survey, const char *path, const GivenMap *given,
                       const Panel *panel, bool is_contrary, Notes *notes, Error *error) {
    const InputOptions input = survey->options;
    Trial *trial = trial_open(path, &input, survey->duration_ps, is_contrary, error);
    Outcome outcome = FAILED;
    if (trial &&
        pin_map_from_options(&trial->map, trial->look.ahead->capture, &input.map, panel, error)) {
        if (automap(&trial->look, &trial->map, &(Doubt){0}, error)) {
            outcome = settle(survey, trial, given, notes, error) ? FOUND : FAILED;
        } else if (trial->look.ahead->latest->ended) {
            explain_failure(trial, panel, error);
            outcome = NOTHING_FITS;
        }
    }
    trial_close(trial);
    return outcome;
}

/* A wire of the panel cannot be found, so without one the runner is left to ask for it. */
static bool is_needed(const GivenMap *given, const Panel *panel) {
    bool lacks_pin = !panel;
    for (size_t i = 0; panel && i < panel->wire_count; i++)
        if (!given->wires[i])
            return false;
    for (size_t i = 0; panel && i < given->part_count; i++)
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            lacks_pin |= !given->pins[i][pin] &&
                         bit_of(chip_required_pins(panel->parts[i % panel->part_count].chip), pin);
    return lacks_pin;
}

bool survey_board(PinSurvey *survey, const char *path, const InputOptions *input,
                  const Panel *panel, Notes *notes, Error *error) {
    GivenMap given;
    survey->options = *input;
    if (!given_sort(&input->map, panel, &given, error))
        return false;
    if (!is_needed(&given, panel))
        return true;
    int64_t last_ps = input->duration_ps   ? input->duration_ps
                      : input->interactive ? LONGEST_PS
                                           : DEFAULT_DURATION_PS;
    survey->duration_ps = min_i64(last_ps, input->interactive ? HASTY_PS : LONGEST_PS);
    Outcome outcome = attempt(survey, path, &given, panel, false, notes, error);
    /* The firmware may wait for a pull-up before it drives a wire, or for the keys to be up. */
    if (outcome == NOTHING_FITS &&
        attempt(survey, path, &given, panel, true, notes, &(Error){""}) == FOUND)
        return true;
    while (outcome == NOTHING_FITS && survey->duration_ps < last_ps) {
        survey->duration_ps = min_i64(last_ps, 4 * survey->duration_ps);
        outcome = attempt(survey, path, &given, panel, false, notes, error);
    }
    return outcome == FOUND;
}

/* With all of its steps held, and the user's map. NULL on failure, which the real run reports. */
static Trial *trial_run(const char *path, const InputOptions *input, const Panel *panel,
                        int64_t duration_ps) {
    Error ignored;
    Trial *trial = trial_open(path, input, min_i64(duration_ps, LONGEST_PS), false, &ignored);
    Lookahead *ahead = trial ? trial->look.ahead : NULL;
    if (ahead && pin_map_from_options(&trial->map, ahead->capture, &input->map, panel, &ignored) &&
        pin_map_select_candidates(&trial->map, ahead->capture, &ignored) &&
        lookahead_fill(ahead, SIZE_MAX, &ignored))
        return trial;
    trial_close(trial);
    return NULL;
}

void survey_explain(const char *path, const InputOptions *input, const Panel *panel,
                    int64_t duration_ps, Error *text) {
    InputOptions unmapped = *input;
    unmapped.map.count = 0;
    Trial *trial = trial_run(path, &unmapped, NULL, duration_ps);
    if (trial)
        append_sightings(trial, panel, text);
    trial_close(trial);
}

void survey_verify(const char *path, const InputOptions *input, const Panel *panel,
                   int64_t duration_ps, Suspicion *wrong_chip, Suspicion *pins_crossed) {
    Trial *trial = trial_run(path, input, panel, min_i64(duration_ps, DEFAULT_DURATION_PS));
    if (!trial)
        return;
    Doubt doubt = verify_map(&trial->look, &trial->map);
    doubt_explain(&doubt, &trial->map, wrong_chip, pins_crossed);
    if (!doubt.found.count)
        relatives_choose(&trial->look, &trial->map, (char[NOTE_SIZE]){""}, wrong_chip,
                         &(Error){""});
    trial_close(trial);
}
