#include "panels/panel.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

void panel_clear(Panel *panel) {
    memset(panel, 0, sizeof *panel);
    panel->look = (Look){.height_mm = 14.22, .slant_deg = 8};
}

InputLevels part_input_levels(const PanelPart *part, double vdd_v) {
    InputLevels levels = design_of(part->chip)->input_levels(part->chip, vdd_v);
    if (part->inputs.high_v > 0)
        levels.high_v = fmax(part->inputs.high_v, levels.low_v);
    if (part->inputs.max_v > 0)
        levels.max_v = part->inputs.max_v;
    if (part->inputs.over_vdd_v > 0)
        levels.max_v =
            fmin(vdd_v + part->inputs.over_vdd_v, part->inputs.max_v > 0 ? levels.max_v : INFINITY);
    return levels;
}

PanelPart part_defaults(const Chip *chip) {
    PanelPart part = {.chip = chip,
                      .mode = chip->matrix.power_on_mode,
                      .circuit = design_of(chip)->circuit,
                      .limits = {.vdd_min_v = chip->vdd_min_v,
                                 .vdd_max_v = chip->vdd_max_v,
                                 .brightness_max_ma = chip->brightness_max_ma}};
    memcpy(part.limits.timing_ps, chip->limit_ps, sizeof chip->limit_ps);
    for (unsigned scan = 0; scan < chip->matrix.key_scans; scan++) {
        for (unsigned line = 0; line < chip->matrix.key_lines; line++) {
            Key *key = &part.keys[part.key_count++];
            *key = (Key){.scan = scan, .line = line};
            snprintf(key->name, sizeof key->name, "KS%u.K%u", scan + 1,
                     chip->matrix.first_key_line + line);
        }
    }
    return part;
}

void panel_add_led(Panel *panel, const Led *led) {
    panel->leds[panel->led_count++] = *led;
    output_set_add(&panel->parts[led->part].wired, led->output);
}

int panel_add_common(Panel *panel, Common common) {
    for (size_t i = 0; i < panel->common_count; i++) {
        const Common *known = &panel->commons[i];
        if (known->is_wire == common.is_wire && known->inverted == common.inverted &&
            known->part == common.part && known->index == common.index)
            return (int)i;
    }
    if (panel->common_count == PANEL_MAX_COMMONS)
        return NO_COMMON;
    if (!common.is_wire)
        output_set_add(&panel->parts[common.part].wired, common.index);
    panel->commons[panel->common_count] = common;
    return (int)panel->common_count++;
}

bool panel_check_brt(const Panel *panel, Error *error) {
    for (size_t i = 0; i < panel->part_count; i++)
        if (panel->parts[i].circuit.preset_ma > 0)
            return fail(error, "the %s has a preset current, and no brightness pin", panel->name);
    return true;
}

Label panel_part_label(const Panel *panel, unsigned part) {
    Label label;
    if (*panel->parts[part].name)
        snprintf(label.text, sizeof label.text, "%s", panel->parts[part].name);
    else
        snprintf(label.text, sizeof label.text, "%u", part + 1);
    return label;
}

const char *panel_led_short_name(const Panel *panel, const Led *led) {
    Label label = panel_part_label(panel, led->part);
    size_t length = strlen(label.text);
    bool labelled = panel->part_count > 1 && strncmp(led->name, label.text, length) == 0 &&
                    led->name[length] == ':';
    return labelled ? led->name + length + 1 : led->name;
}

Rgb panel_led_colour(const Panel *panel, const Led *led) {
    return led->segment == SEGMENT_LAMP ? colour_of_wavelength(led->peak_nm)
                                        : colour_through_dye(led->peak_nm, panel->look.unlit_rgb);
}

bool panel_follow_leds(const Panel *panel, const Panel *other, const LedSet *lit, LedSet *leds) {
    OutputSet outputs[MAX_PARTS] = {{{0}}};
    bool is_any_on = false;
    for (size_t i = 0; i < other->led_count; i++)
        if (led_set_has(lit, i))
            output_set_add(&outputs[other->leds[i].part], other->leds[i].output);
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        const Common *common = led->common == NO_COMMON ? NULL : &panel->commons[led->common];
        if (common && !common->is_wire &&
            output_set_has(outputs[common->part], common->index) == common->inverted)
            continue;
        is_any_on |= common != NULL;
        led_set_put(leds, i, output_set_has(outputs[led->part], led->output));
    }
    return is_any_on;
}

LedSet panel_leds_like(const Panel *panel, const Panel *other, const LedSet *lit) {
    LedSet leds = {{0}};
    panel_follow_leds(panel, other, lit, &leds);
    return leds;
}

void output_name(const Chip *chip, unsigned output, char name[PANEL_NAME_SIZE]) {
    design_of(chip)->name_output(chip, output, name);
}

static void append_output(const Panel *panel, OutputPlace place, char name[PANEL_NAME_SIZE]) {
    char own[PANEL_NAME_SIZE];
    output_name(panel->parts[place.part].chip, place.output, own);
    if (panel->part_count > 1)
        append(name, PANEL_NAME_SIZE, "%s:", panel_part_label(panel, place.part).text);
    append(name, PANEL_NAME_SIZE, "%s", own);
}

void panel_output_name(const Panel *panel, OutputPlace place, char name[PANEL_NAME_SIZE]) {
    name[0] = '\0';
    append_output(panel, place, name);
}

void panel_common_name(const Panel *panel, int common, char name[PANEL_NAME_SIZE]) {
    const Common *line = &panel->commons[common];
    snprintf(name, PANEL_NAME_SIZE, "%s", line->inverted ? "!" : "");
    if (line->is_wire)
        append(name, PANEL_NAME_SIZE, "%s", panel->wire_names[line->index]);
    else
        append_output(panel, (OutputPlace){line->part, line->index}, name);
}

static bool driven_in_any_mode(const Chip *chip, unsigned output) {
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        if (output_set_has(design_of(chip)->outputs(chip, mode), output))
            return true;
    return false;
}

/* A row is a grid, or a byte of a frame. */
static Place bare_place(const Chip *chip, unsigned output) {
    bool matrix = chip->matrix.grids > 0;
    unsigned columns = matrix ? GRID_BITS : 8;
    unsigned row = output / columns;
    return (Place){output % columns * (matrix ? 6.0 : 8.0), row * (matrix ? 4.6 : 6.4), 3};
}

void panel_bare(Panel *panel, const Chip *chip) {
    panel_clear(panel);
    panel->parts[panel->part_count++] = part_defaults(chip);
    panel->bare = true;
    snprintf(panel->name, sizeof panel->name, "%s", chip->name);
    snprintf(panel->description, sizeof panel->description, "the outputs of a bare %s",
             chip->label);
    for (unsigned output = 0; output < OUTPUT_SET_BITS; output++) {
        if (!driven_in_any_mode(chip, output))
            continue;
        Led led = DEFAULT_LED;
        led.output = output;
        led.segment = SEGMENT_LAMP;
        led.place = bare_place(chip, output);
        output_name(chip, output, led.name);
        panel_add_led(panel, &led);
    }
}

static bool check_room(const Panel *panel, size_t count, Error *error) {
    size_t on_outputs = 0;
    for (size_t i = 0; i < panel->common_count; i++)
        on_outputs += !panel->commons[i].is_wire;
    const struct {
        const char *what;
        size_t needed, most;
    } needs[] = {{"chips", count, MAX_PARTS},
                 {"LEDs", count * panel->led_count, PANEL_MAX_LEDS},
                 {"digits", count * panel->digit_count, PANEL_MAX_DIGITS},
                 {"commons", panel->common_count + (count - 1) * on_outputs, PANEL_MAX_COMMONS}};
    for (size_t i = 0; i < COUNT_OF(needs); i++)
        if (needs[i].needed > needs[i].most)
            return fail(error, "%zu of %s have %zu %s; a board may have %zu", count, panel->name,
                        needs[i].needed, needs[i].what, needs[i].most);
    return true;
}

static Led led_for_part(Panel *panel, Led led, unsigned part) {
    led.part = part;
    if (led.common != NO_COMMON && !panel->commons[led.common].is_wire) {
        Common common = panel->commons[led.common];
        common.part = part;
        led.common = panel_add_common(panel, common);
    }
    return led;
}

static void copy_digits(Panel *panel, size_t count, unsigned part) {
    for (size_t i = 0; i < count; i++) {
        Digit *digit = &panel->digits[panel->digit_count++];
        *digit = panel->digits[i];
        digit->first_led = panel->led_count;
        for (size_t at = 0; at < digit->led_count; at++) {
            Led led = led_for_part(panel, panel->leds[panel->digits[i].first_led + at], part);
            snprintf(led.name, sizeof led.name, "%zu.%s", panel->digit_count,
                     segment_name(led.segment));
            panel_add_led(panel, &led);
        }
    }
}

/* The first part's lamps, which are at the end of the list, are renamed last. */
static void copy_lamps(Panel *panel, size_t count) {
    Led *lamps = panel->leds + panel->led_count;
    for (size_t i = count * panel->part_count; i-- > 0;) {
        Led led = led_for_part(panel, lamps[i % count], (unsigned)(i / count));
        snprintf(led.name, sizeof led.name, "%.2s:%.44s", panel_part_label(panel, led.part).text,
                 lamps[i % count].name);
        lamps[i] = led;
    }
    panel->led_count += count * panel->part_count;
}

bool panel_repeat(Panel *panel, size_t count, Error *error) {
    if (count == panel->part_count)
        return true;
    if (panel->part_count > 1 || count == 0)
        return fail(error, "%s has %zu chip%s, and cannot stand for %zu", panel->name,
                    panel->part_count, panel->part_count == 1 ? "" : "s", count);
    if (!check_room(panel, count, error))
        return false;
    size_t digits = panel->digit_count, lamps = 0;
    for (size_t i = 0; i < panel->led_count; i++)
        lamps += panel->leds[i].segment == SEGMENT_LAMP;
    panel->led_count -= lamps;
    memmove(panel->leds + count * panel->led_count, panel->leds + panel->led_count,
            lamps * sizeof(Led));
    panel->repeated = true;
    panel->parts[0].name[0] = '\0';
    while (panel->part_count < count) {
        panel->parts[panel->part_count] = panel->parts[0];
        copy_digits(panel, digits, (unsigned)panel->part_count++);
    }
    copy_lamps(panel, lamps);
    return true;
}
