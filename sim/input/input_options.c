#include "sim/input/input_options.h"

#include <stdio.h>
#include <string.h>

#include "base/span.h"
#include "panels/keys.h"
#include "panels/open.h"

static bool add_press(BoardConfig *config, const char *text, Error *error) {
    const char *at = text_until(text, '@');
    int64_t from_ps, to_ps;
    if (!parse_when(at, &from_ps, &to_ps))
        return fail(error, "expected KEY@FROM..TO with FROM before TO, such as KS1.K1@10ms..40ms");
    char name[2 * PANEL_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)(at - text), text);
    Presses *presses = &config->presses;
    presses->items[presses->count].from_ps = from_ps;
    presses->items[presses->count].to_ps = to_ps;
    return panel_find_key(&config->panel, name, &presses->items[presses->count++].key, error);
}

static void set_circuit(const InputOptions *input, const Chip *chip, Circuit *circuit) {
    if (input->vdd_v.given)
        circuit->vdd_v = input->vdd_v.value;
    if (circuit->gain <= 0)
        return;
    if (input->vled_v.given)
        circuit->vled_v = input->vled_v.value;
    if (input->brightness_ma.given)
        circuit->brightness_ma = input->brightness_ma.value;
    if (input->brightness_ohm.given)
        circuit->brightness_ma =
            design_of(chip)->brightness_ma(circuit->vdd_v, input->brightness_ohm.value);
}

static bool sets_led_current(const InputOptions *input) {
    return input->brightness_ma.given || input->brightness_ohm.given || input->vled_v.given;
}

bool input_open_panel(const InputOptions *input, const Chip *chip, Panel *panel, Error *error) {
    if (!input->panel)
        panel_bare(panel, chip);
    else if (!panel_open(panel, input->panel, error))
        return false;
    bool has_mirror = false;
    for (const PanelPart *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        has_mirror |= part->circuit.gain > 0;
        if (chip && chip != part->chip)
            return fail(error, "the panel %s is driven by the %s, not the %s; leave --chip out",
                        panel->name, part->chip->label, chip->label);
    }
    if (input->logic_v.given && input->logic_v.value <= 0)
        return fail(error, "--logic is the controller's high level, so it must be over 0 V");
    if (input->brightness_ma.given && input->brightness_ohm.given)
        return fail(error, "give --brightness-current or --brightness-resistor, not both");
    if (sets_led_current(input) && !has_mirror)
        return fail(error,
                    "the %s has no brightness pin or LED supply; commands set its brightness",
                    panel->parts[0].chip->label);
    return given_sort(&input->map, panel, &(GivenMap){0}, error);
}

bool input_configure(const InputOptions *input, size_t part_count, BoardConfig *config,
                     Error *error) {
    if (!panel_repeat(&config->panel, part_count, error))
        return false;
    config_init(config);
    config->presses.count = 0;
    config->circuit_given = sets_led_current(input) || input->vdd_v.given || input->logic_v.given;
    config->logic_v = input->logic_v.value;
    for (PartConfig *part = config->parts; part < config->parts + part_count; part++) {
        part->device.engine = input->engine;
        part->device.fosc_hz = input->fosc_hz;
        part->device.noise_seed = input->noise_seed;
        part->device.running = input->start == START_RUNNING;
        set_circuit(input, part->device.chip, &part->circuit);
    }
    for (size_t i = 0; i < input->press_count; i++) {
        if (!add_press(config, input->presses[i], error)) {
            error_prefix(error, "--press %s", input->presses[i]);
            return false;
        }
    }
    return true;
}

bool input_make_board(const InputOptions *input, const Chip *chip, BoardConfig *config,
                      Error *error) {
    memset(config, 0, sizeof *config);
    return input_open_panel(input, chip, &config->panel, error) &&
           input_configure(input, config->panel.part_count, config, error);
}

bool input_new_data(const InputOptions *input, bool is_sampled) {
    return input->same_instant == SAME_INSTANT_BY_TRACE ? is_sampled
                                                        : input->same_instant == SAME_INSTANT_NEW;
}

CaptureOptions input_capture_options(const InputOptions *input, const BoardConfig *config) {
    CaptureOptions options = input->capture;
    options.thresholds.has_chip = config != NULL;
    if (!config)
        return options;
    const PanelPart *part = &config->panel.parts[0];
    InputLevels levels =
        part_input_levels(part, input->vdd_v.given ? input->vdd_v.value : part->circuit.vdd_v);
    options.thresholds.input_low_v = levels.low_v;
    options.thresholds.input_high_v = levels.high_v;
    return options;
}

const char *input_name(const char *path, const InputOptions *input) {
    if (input->device)
        return input->device;
    return strcmp(path, "-") == 0 ? "standard input" : path;
}
