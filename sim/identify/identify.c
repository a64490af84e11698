#include "sim/identify/identify.h"

#include <stdlib.h>

#include "base/text.h"
#include "sim/capture/text/byte_log.h"
#include "sim/identify/account.h"
#include "sim/identify/choice.h"
#include "sim/identify/refusal.h"
#include "sim/identify/suspicions.h"
#include "sim/mapping/by_name.h"

/* The lines of a log are either transfers, with a made-up strobe as a third channel, or frames. */
static bool check_log_suits(const Capture *capture, const Chip *chip, Error *error) {
    bool has_strobe = capture->channel_count > 2;
    if (capture->reader != &BYTES_READER || !chip || has_strobe == (chip->matrix.grids > 0))
        return true;
    if (!has_strobe)
        return fail(error, "this log has frames of an M5450, and no commands for the %s",
                    chip->label);
    return fail(error,
                "the lines of this log do not read as frames for the %s; each needs the start bit "
                "and then 35 bits, with only zeros around them; or else capture the waveform",
                chip->label);
}

/* A VCD that segsim wrote states its chips and their pins, unless the user says otherwise. */
static bool read_given_map(Plan *plan, const Capture *capture, PinMap *map, Error *error) {
    InputOptions *options = &plan->options;
    if (!options->panel && !options->chip && (options->chip = by_name_stated_chip(capture)) &&
        !input_open_panel(options, options->chip, &plan->config.panel, error))
        return false;
    const Panel *panel = options->panel || options->chip ? &plan->config.panel : NULL;
    if (!pin_map_from_options(map, capture, &options->map, panel, error))
        return false;
    if (panel && !options->map.count)
        by_name_take_stated_parts(map);
    return check_log_suits(capture, map->parts->chip, error);
}

static bool plan_capture(Identity *identity, Error *error) {
    Plan *plan = &identity->plan;
    FirstLook *look = &identity->look;
    const bool names_chip = plan->options.panel || plan->options.chip;
    if (!read_given_map(plan, look->ahead->capture, &identity->given, error))
        return false;
    PinMap map = identity->given;
    const bool was_given = names_chip && plan->options.map.count && pin_map_is_complete(&map) &&
                           !pin_map_find_repeat(&map);
    ChoiceOutcome outcome = choose_map(look, &map, error);
    if (outcome == CHOICE_REFUSED)
        refusal_explain(look, &map, error);
    if (outcome != CHOICE_MADE || !check_log_suits(map.capture, map.parts->chip, error))
        return false;
    Study study;
    study_parts(&study, look, &map, &plan->suspicions[SUSPECT_CHIP]);
    if (!study_choose_chip(&study, &map, error) ||
        !study_make_board(&study, look, &map, plan, error))
        return false;
    suspect_names(&map, &plan->suspicions[SUSPECT_PINS]);
    if (look_is_vouched(look, &map))
        suspect_map(look, &map, &study, plan->suspicions);
    PinMap told = map;
    told.panel = names_chip ? map.panel : NULL;
    if (!was_given)
        account_of_map(&told, &study, plan);
    account_of_capture(look, &map, &study, plan);
    identity->planned_parts = look->found.count;
    for (unsigned line = 0; line < map.capture->line_count; line++)
        look->late.pending &= ~((uint32_t)pin_map_uses(&map, map.capture->lines[line]) << line);
    plan->spare_lines = look->late.pending;
    if (plan->spare_lines)
        search_aim(&look->search, &identity->given, look->input, false);
    return true;
}

/* Firmware's board must be known before it runs: from the panel and --map, or from a survey. */
static bool plan_firmware(Identity *identity, const Panel *panel, Error *error) {
    Plan *plan = &identity->plan;
    BoardConfig *config = &plan->config;
    GivenMap given;
    plan->is_firmware = true;
    if (plan->options.deglitch_ps)
        return fail(error, "--deglitch does not suit firmware, whose pins have no noise");
    if (!survey_board(&identity->survey, plan, panel, error) ||
        (!panel && !input_open_panel(&plan->options, plan->options.chip, &config->panel, error)) ||
        !given_sort(&plan->options.map, &config->panel, &given, error) ||
        !input_configure(&plan->options, given.part_count, config, error) ||
        !(plan->ahead = plan_open_input(plan, &plan->options, config, &plan->launch, error)))
        return false;
    PinMap map = launch_pin_map(plan->ahead->capture, &config->panel);
    bool is_sampled = period_is_set(plan->ahead->capture->resolution.period);
    if (!plan_connect(plan, &map, input_new_data(&plan->options, is_sampled), error))
        return false;
    advice_add(&plan->repeat, plan->options.panel ? "panel" : "chip",
               plan->options.panel ? plan->options.panel : config->panel.parts->chip->name);
    given_advise(&plan->options.map, &plan->repeat);
    return true;
}

/* The input is tried as a capture first, and as firmware only if that fails, which saves opening a
 * capture once more. A file is read afresh by each pass, and only a stream stays open. */
static bool make_plan(Identity *identity, Error *error) {
    Plan *plan = &identity->plan;
    const InputOptions *input = &plan->options;
    const BoardConfig *known = input->panel || input->chip ? &plan->config : NULL;
    if (known && !input_open_panel(input, input->chip, &plan->config.panel, error))
        return false;
    plan->ahead = identity->look.ahead = plan_open_input(plan, input, known, &plan->launch, error);
    bool ok = plan->ahead ? plan_capture(identity, error)
                          : launch_is_firmware(plan->path, input) &&
                                plan_firmware(identity, known ? &known->panel : NULL, error);
    if (!ok) {
        error_prefix(error, "%s", plan->name);
        return false;
    }
    if (capture_is_repeatable(plan->ahead->capture)) {
        lookahead_close(plan->ahead);
        plan->ahead = NULL;
    }
    return true;
}

Identity *identify(const char *path, const InputOptions *options, Error *error) {
    Identity *identity = allocate(sizeof *identity, error);
    if (!identity)
        return NULL;
    identity->plan.path = path;
    identity->plan.name = input_name(path, options);
    identity->plan.options = *options;
    identity->look.input = &identity->plan.options;
    if (make_plan(identity, error))
        return identity;
    identity_free(identity);
    return NULL;
}

void identity_free(Identity *identity) {
    if (!identity)
        return;
    look_release(&identity->look);
    lookahead_close(identity->plan.ahead);
    free(identity);
}

void identity_watch(void *context, const Batch *batch) {
    look_watch(&((Identity *)context)->look, batch->steps, batch->count,
               batch->ended ? batch->until_ps : NO_TIME);
}

Suspicion identity_left_out(Identity *identity, const Capture *capture) {
    const FirstLook *look = &identity->look;
    const Parts *found =
        look->found.count > identity->planned_parts ? &look->found : &look->stranger;
    Suspicion left_out = {0};
    if (!found->count)
        return left_out;
    PinMap unknown = pin_map_empty(capture), map = parts_map(found, &unknown);
    append(left_out.message, NOTE_SIZE,
           "another %s starts after the pins were chosen, so it was not checked",
           found == &look->stranger ? "display" : "chip");
    append(left_out.fix, NOTE_SIZE, "give ");
    pin_map_advise(&map, &left_out.advice);
    advice_append_words(&left_out.advice, left_out.fix, NOTE_SIZE);
    return left_out;
}
