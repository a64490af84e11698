/* Holds a circuit against its datasheet. Each value becomes a Rating, which the report lists with
 * its limits, and a finding if it lies outside them.
 *
 * Supplies and set currents are judged once, at the start. An M5450's dissipation and the current
 * of a PT6961's grids depend on the picture, so they are worked out again whenever it changes. That
 * looks only at the part's own LEDs, so a frame costs the same however large the board is. */
#include "sim/check/electrical.h"

#include "models/m5450/datasheet.h"
#include "models/pt6961/datasheet.h"

#define NOWHERE ((Spot){NO_TIME, NO_TIME, .part = checker->index})

double electrical_rate(Checker *checker, RatingId id, double value, double min, double max) {
    Rating rating = {value, min, max, .is_checked = true};
    if (value >= checker->ratings[id].value)
        checker->ratings[id] = rating;
    return rating_margin(&rating);
}

static void check_value(Checker *checker, RatingId id, double value, double min, double max) {
    const RatingFacts *facts = &RATING_FACTS[id];
    double margin = electrical_rate(checker, id, value, min, max);
    double limit = value < min ? min : max;
    if (margin < 0)
        record_finding(checker, facts->finding, NOWHERE, -margin / limit,
                       "%s is %.4g %s, %s of %g %s", facts->words, value, facts->unit,
                       value < min ? "under the minimum" : "over the maximum", limit, facts->unit);
}

static void find_load(Checker *checker) {
    const Panel *panel = &checker->config->panel;
    Load *load = &checker->load;
    for (size_t i = 0; i < panel->led_count; i++) {
        if (panel->leds[i].part != checker->index)
            continue;
        load->leds[load->led_count++] = (uint16_t)i;
        if (panel->leds[i].common != NO_COMMON)
            load->commons |= UINT64_C(1) << panel->leds[i].common;
    }
}

void electrical_start(Checker *checker) {
    const PartConfig *part = &checker->config->parts[checker->index];
    const Circuit *circuit = &part->circuit;
    const Limits *limits = &checker->config->panel.parts[checker->index].limits;
    const Chip *chip = checker->chip;
    if (part->device.fosc_hz && chip->fosc_hz)
        check_value(checker, RATING_FOSC, (double)part->device.fosc_hz / 1e3,
                    chip->fosc_min_hz / 1e3, chip->fosc_max_hz / 1e3);
    find_load(checker);
    if (!checker->config->circuit_given)
        return;
    check_value(checker, RATING_VDD, circuit->vdd_v, limits->vdd_min_v, limits->vdd_max_v);
    if (circuit->segment_ma > 0)
        check_value(checker, RATING_SEGMENT, circuit->segment_ma, 0, chip->segment_max_ma);
    if (circuit->gain <= 0)
        return;
    check_value(checker, RATING_VLED, circuit->vled_v, limits->vled_min_v, limits->vled_max_v);
    check_value(checker, RATING_BRIGHTNESS, circuit->brightness_ma, 0, limits->brightness_max_ma);
    check_value(checker, RATING_OUTPUT, config_led_ma(checker->config, checker->index), 0,
                limits->output_max_ma);
}

static bool is_driven(const Exposure *exposure, const Led *led) {
    return output_set_has(exposure->meters[led->part].pulses.outputs, led->output) &&
           (led->common == NO_COMMON || bank_is_on(&exposure->banks.banks[led->common]));
}

/* What the outputs dissipate now, or as the mean over a round. An output sinks one current, however
 * many of its LEDs conduct. Also counts the outputs. */
static double outputs_mw(const Checker *checker, const Exposure *exposure, bool is_mean,
                         unsigned *outputs) {
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    double shares[M5450_BITS] = {0}, power_mw = 0;
    *outputs = 0;
    FOR_EACH_LOADED_LED (i, &checker->load) {
        const Led *led = &checker->config->panel.leds[*i];
        double share = fmin(is_mean ? exposure_duty(exposure, *i) : is_driven(exposure, led),
                            1 - shares[led->output]);
        double led_ma = share > 0 ? config_current_ma(checker->config, led) : 0;
        if (led_ma <= 0)
            continue;
        *outputs += shares[led->output] <= 0;
        shares[led->output] += share;
        power_mw += share * (circuit->vled_v - led->vf_v) * led_ma;
    }
    return power_mw;
}

static double supply_mw(const Checker *checker) {
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    return circuit->idd_ma * circuit->vdd_v;
}

/* Heat follows the mean, so that is what the limit is held against. */
static void check_dissipation(Checker *checker, const Exposure *exposure, Spot place) {
    const Panel *panel = &checker->config->panel;
    unsigned outputs;
    double power_mw = supply_mw(checker) + outputs_mw(checker, exposure, false, &outputs);
    double max_mw = panel->parts[checker->index].limits.dissipation_max_mw;
    if (power_mw > checker->peak.power_mw) {
        checker->peak.power_mw = power_mw;
        checker->peak.t_ps = place.t_ps;
        FOR_EACH_LOADED_LED (i, &checker->load)
            led_set_put(&checker->peak.lit, *i, is_driven(exposure, &panel->leds[*i]));
        led_set_remove(&checker->peak.lit, &exposure->pictures.dark);
    }
    /* There is no mean yet. This runs again once BRT has pulsed, or come to rest. */
    if (exposure->dimmers[checker->index].state == DIMMER_UNKNOWN)
        return;
    power_mw = fmin(supply_mw(checker) + outputs_mw(checker, exposure, true, &outputs),
                    checker->peak.power_mw);
    if (electrical_rate(checker, RATING_DISSIPATION, power_mw, 0, max_mw) >= 0)
        return;
    char text[PANEL_TEXT_SIZE];
    panel_part_text(panel, checker->index, &exposure->pictures.latest.leds, text);
    record_finding(
        checker, FINDING_POWER_DISSIPATION, place, power_mw,
        "the chip dissipates %.0f mW showing \"%s\" (%u outputs lit), over the maximum of %g mW",
        power_mw, text, outputs, max_mw);
}

/* A grid sinks the current of all its lit segments. Grids take turns, so the fullest one also
 * carries all that the chip does. Where a chip with weak outputs would stay inside the limit, the
 * finding is only a warning. */
static void check_grids(Checker *checker, const Exposure *exposure, Spot place, double segment_ma) {
    const Chip *chip = checker->chip;
    OutputSet lit = {{0}};
    FOR_EACH_LOADED_LED (i, &checker->load)
        if (is_driven(exposure, &checker->config->panel.leds[*i]))
            output_set_add(&lit, checker->config->panel.leds[*i].output);
    unsigned most = 0, fullest = 0;
    for (unsigned grid = 0; grid < chip->matrix.grids; grid++) {
        unsigned count = count_bits((uint16_t)(lit.words[grid / 4] >> (grid % 4 * GRID_BITS)));
        fullest = count > most ? grid : fullest;
        most = count > most ? count : most;
    }
    double grid_ma = most * segment_ma;
    bool is_too_much = electrical_rate(checker, RATING_TOTAL, grid_ma, 0, chip->total_max_ma) < 0;
    if (electrical_rate(checker, RATING_GRID, grid_ma, 0, chip->grid_max_ma) >= 0)
        return;
    double excess = grid_ma / chip->grid_max_ma - 1;
    bool is_sure = grid_ma * PT6961_WEAKEST_SHARE > chip->grid_max_ma;
    record_finding(checker, FINDING_DRIVE_CURRENT, place, is_sure ? excess : MILD + excess,
                   "GR%u sinks %.4g mA (%u segments of %g mA), over the maximum of %g mA%s",
                   fullest + 1, grid_ma, most, segment_ma, chip->grid_max_ma,
                   is_too_much ? label_of(", and the whole chip's %g mA", chip->total_max_ma).text
                               : "");
}

void electrical_follow(Checker *checker, const Exposure *exposure, Spot place) {
    const Circuit *circuit = &checker->config->parts[checker->index].circuit;
    if (circuit->gain > 0)
        check_dissipation(checker, exposure, place);
    else if (circuit->segment_ma > 0)
        check_grids(checker, exposure, place, circuit->segment_ma);
}

/* So far all outputs were typical. A real chip's may all lie at the top of their spread. */
void electrical_finish(Checker *checker) {
    const Rating *heat = &checker->ratings[RATING_DISSIPATION];
    double highest_mw = heat->value + (heat->value - supply_mw(checker)) * M5450_OUTPUT_SPREAD;
    if (heat->max > 0 && rating_margin(heat) >= 0 && highest_mw > heat->max)
        record_finding(checker, FINDING_POWER_DISSIPATION, NOWHERE, HARMLESS,
                       "the chip dissipates %.0f mW, but the %.0f%% spread between outputs could "
                       "take that to %.0f mW, over the maximum of %g mW",
                       heat->value, 100 * M5450_OUTPUT_SPREAD, highest_mw, heat->max);
}
