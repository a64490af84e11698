#include "sim/identify/firmware.h"

#include <stdlib.h>

#include "sim/capture/firmware/reader.h"
#include "sim/identify/account.h"
#include "sim/identify/choice.h"
#include "sim/identify/priors.h"
#include "sim/identify/refusal.h"
#include "sim/identify/suspicions.h"

/* A window should open soon, so there a survey is short, and goes on only if it must. */
#define HASTY_PS PS_PER_S
#define LONGEST_PS (16 * PS_PER_S)

enum { FEWEST_READS = 8 };

typedef struct {
    Launch launch;
    FirstLook look;
    PinMap map;
    Study study;
} Trial;

static void trial_close(Trial *trial) {
    if (trial) {
        look_release(&trial->look);
        lookahead_close(trial->look.ahead);
    }
    free(trial);
}

/* With the user's map. `panel` is NULL while the chip is unknown. */
static Trial *trial_open(const char *path, const InputOptions *input, const Panel *panel,
                         int64_t duration_ps, bool is_contrary, Error *error) {
    CaptureOptions options = {.stop = input->capture.stop};
    Trial *trial = allocate(sizeof *trial, error);
    if (!trial)
        return NULL;
    launch_survey(&trial->launch, path, input, duration_ps, is_contrary, &options);
    trial->look.input = input;
    trial->look.holds_all = true;
    trial->look.ahead = lookahead_open(path, &options, 0, error);
    if (trial->look.ahead &&
        pin_map_from_options(&trial->map, trial->look.ahead->capture, &input->map, panel, error))
        return trial;
    trial_close(trial);
    return NULL;
}

/* Lists the pins that moved, and the best reading of all of them. Returns whether there is one. */
static bool append_sightings(Trial *trial, const Panel *panel, Error *text) {
    FirstLook *look = &trial->look;
    const Capture *capture = look->ahead->capture;
    error_append(text, "\n%s", firmware_news(capture)->moved);
    look_freely(look, capture);
    const Hypothesis *best = look->search.ranking;
    const Parts board = look->search.count ? parts_around(&look->search, best, false) : (Parts){0};
    if (!board.count || board.score < POSSIBLE_BITS || hypothesis_lacks_strobe(best)) {
        refusal_append_sighting(look, capture, text);
        return false;
    }
    PinMap unknown = pin_map_empty(capture), map = parts_map(&board, &unknown);
    Advice advice = {0};
    Error unmodelled;
    if (!panel || panel->parts[0].chip->design != board.items->design) {
        study_parts(&trial->study, look, &map, &(Suspicion){0});
        if (!study_choose_chip(&trial->study, &map, &unmodelled)) {
            error_append(text, "\n%s", unmodelled.message);
            return false;
        }
        advice_add(&advice, "chip", map.parts->chip->name);
    }
    pin_map_advise(&map, &advice);
    if (board.items->assumed_inversions)
        advice_add(&advice, "invert",
                   chip_pin_names(map.parts->chip, board.items->tap.inverted_pins).text);
    error_append(text, "\nthe traffic would fit ");
    advice_append_words(&advice, text->message, sizeof text->message);
    *error_add_candidate(text, NULL) = advice;
    return true;
}

static void ask_for_map(const Chip *chip, Error *error) {
    error_append(error, "\ngive%s", chip ? "" : " --chip or --panel, and");
    error_append_option(error, "map", NULL);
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
        error_copy_remedies(error, &news->activity_advice);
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
        error_copy_remedies(error, &news->wanted_advice);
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
    error_copy_remedies(error, &news->wanted_advice);
    error_copy_remedies(error, &news->activity_advice);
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

static void add_entry(PinSurvey *survey, MapEntries *entries, Label key, const char *pin) {
    Label *texts = survey->texts[entries->count];
    texts[0] = key;
    texts[1] = label_of("%s", pin);
    entries->items[entries->count++] = (MapEntry){span_of(texts[0].text), span_of(texts[1].text)};
}

static void take_map(PinSurvey *survey, const PinMap *map, const GivenMap *given,
                     InputOptions *options) {
    MapEntries entries = {0};
    for (unsigned i = 0; i < map->count; i++) {
        const PartMap *part = &map->parts[i];
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (part->chip->pins[pin] && !part_lacks(part, pin))
                add_entry(survey, &entries, label_of("%u.%s", i + 1, part->chip->pins[pin]),
                          part_has(part, pin) ? map->capture->channels[part->pins[pin].channel].name
                                              : "none");
    }
    for (size_t i = 0; i < map->wire_count; i++)
        entries.items[entries.count++] = *given->wires[i];
    options->map = entries;
    options->chip = map->panel ? options->chip : map->parts[0].chip;
}

static bool settle(PinSurvey *survey, Trial *trial, const GivenMap *given, Plan *plan,
                   Error *error) {
    PinMap *map = &trial->map;
    study_parts(&trial->study, &trial->look, map, &(Suspicion){0});
    if (!study_choose_chip(&trial->study, map, error))
        return false;
    for (size_t i = 0; i < map->count; i++)
        find_dout(trial, &map->parts[i]);
    account_of_map(map, &trial->study, plan);
    take_map(survey, map, given, &plan->options);
    return true;
}

typedef enum { FOUND, NOTHING_FITS, FAILED } Outcome;

static Outcome attempt(PinSurvey *survey, Plan *plan, const GivenMap *given, const Panel *panel,
                       bool is_contrary, Error *error) {
    Trial *trial =
        trial_open(plan->path, &plan->options, panel, survey->duration_ps, is_contrary, error);
    Outcome outcome = FAILED;
    if (trial && choose_map(&trial->look, &trial->map, error) == CHOICE_MADE) {
        outcome = settle(survey, trial, given, plan, error) ? FOUND : FAILED;
    } else if (trial && trial->look.is_whole) {
        explain_failure(trial, panel, error);
        outcome = NOTHING_FITS;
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

bool survey_board(PinSurvey *survey, Plan *plan, const Panel *panel, Error *error) {
    const InputOptions *input = &plan->options;
    GivenMap given;
    if (!given_sort(&input->map, panel, &given, error))
        return false;
    if (!is_needed(&given, panel))
        return true;
    int64_t last_ps = input->duration_ps   ? input->duration_ps
                      : input->interactive ? LONGEST_PS
                                           : DEFAULT_DURATION_PS;
    survey->duration_ps = min_i64(last_ps, input->interactive ? HASTY_PS : LONGEST_PS);
    Outcome outcome = attempt(survey, plan, &given, panel, false, error);
    /* The firmware may wait for a pull-up before it drives a wire, or for the keys to be up. */
    if (outcome == NOTHING_FITS &&
        attempt(survey, plan, &given, panel, true, &(Error){""}) == FOUND)
        return true;
    while (outcome == NOTHING_FITS && survey->duration_ps < last_ps) {
        survey->duration_ps = min_i64(last_ps, 4 * survey->duration_ps);
        outcome = attempt(survey, plan, &given, panel, false, error);
    }
    return outcome == FOUND;
}

/* With all of its steps held. NULL on failure, which the real run reports. */
static Trial *trial_run(const Plan *plan, const InputOptions *input, const Panel *panel,
                        int64_t duration_ps) {
    Error ignored;
    Trial *trial = trial_open(plan->path, input, panel, duration_ps, false, &ignored);
    if (trial && look_at_opening(&trial->look, &trial->map, &ignored))
        return trial;
    trial_close(trial);
    return NULL;
}

void survey_explain(const Plan *plan, int64_t duration_ps, Error *text) {
    InputOptions unmapped = plan->options;
    unmapped.map.count = 0;
    Trial *trial = trial_run(plan, &unmapped, NULL, min_i64(duration_ps, LONGEST_PS));
    if (trial)
        append_sightings(trial, &plan->config.panel, text);
    trial_close(trial);
}

void survey_verify(Plan *plan, int64_t duration_ps) {
    Trial *trial = trial_run(plan, &plan->options, &plan->config.panel,
                             min_i64(duration_ps, DEFAULT_DURATION_PS));
    if (!trial)
        return;
    study_parts(&trial->study, &trial->look, &trial->map, &plan->suspicions[SUSPECT_CHIP]);
    suspect_map(&trial->look, &trial->map, &trial->study, plan->suspicions);
    trial_close(trial);
}
