#include "panels/format/parts.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_CHIPS = 64 };

#define FIGURES "0123456789"

void error_unsuited(Error *error, const Panel *panel) {
    if (panel->part_count == 1)
        error_set(error, "does not apply to the %s", panel->parts[0].chip->label);
    else
        error_set(error, "applies to none of the chips");
}

bool take_part(const Panel *panel, const char **word, unsigned *part, Error *error) {
    const char *colon = strchr(*word, ':'), *names[MAX_PARTS];
    *part = 0;
    if (!colon)
        return panel->part_count == 1 || fail(error, "expected a chip before \"%s\", as in CHIP:%s",
                                              quote(*word).text, quote(*word).text);
    if (!*panel->parts[0].name)
        return fail(error, "\"%s\" names a chip, which needs \"chips\" and \"version\": 2",
                    quote(*word).text);
    char name[PANEL_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)(colon - *word), *word);
    *word = colon + 1;
    for (; *part < panel->part_count; ++*part) {
        names[*part] = panel->parts[*part].name;
        if (strcasecmp(name, names[*part]) == 0)
            return true;
    }
    return fail_unknown(error, "chip", name, names, panel->part_count);
}

/* Files from before BRT was a pin may have a wire or a part of that name, which then wins. */
static bool is_pin_name(const char *name) {
    for (size_t i = 0; chip_at(i); i++)
        for (Pin pin = 0; pin < PIN_BRT; pin++)
            if (chip_at(i)->pins[pin] && strcasecmp(name, chip_at(i)->pins[pin]) == 0)
                return true;
    /* What boards call a joined DIN and DOUT. */
    return strcasecmp(name, "dio") == 0;
}

static bool is_taken(const Panel *panel, const char *name) {
    bool taken = false;
    for (size_t i = 0; i < panel->part_count; i++)
        taken |= strcasecmp(name, panel->parts[i].name) == 0;
    for (size_t i = 0; i < panel->wire_count; i++)
        taken |= strcasecmp(name, panel->wire_names[i]) == 0;
    return taken;
}

/* The name of a chip or a wire, which users type in --map. */
static bool copy_name(const Panel *panel, const char *text, char *name, Error *error) {
    if (!copy_label(text, name, GIVEN_NAME_SIZE, error))
        return false;
    if (strpbrk(name, "=,.:!@ ") || !name[strspn(name, FIGURES)])
        return fail(error, "expected a name that is no number, with no space and none of =,.:!@");
    if (is_pin_name(name))
        return fail(error, "is the name of a pin in --map; expected another name");
    return !is_taken(panel, name) ||
           fail(error, "given twice; expected each chip and wire to have a name of its own");
}

static bool find_chip(const cJSON *item, PanelPart *part, Error *error) {
    const char *names[MAX_CHIPS];
    size_t count = 0;
    for (; count < MAX_CHIPS && chip_at(count); count++)
        names[count] = chip_at(count)->name;
    if (!item || !cJSON_IsString(item)) {
        char example[PANEL_NAME_SIZE];
        snprintf(example, sizeof example, "a name such as \"%s\"", chip_at(0)->name);
        return fail_expected(error, example, item);
    }
    const Chip *chip = chip_find(item->valuestring);
    if (chip_not_modelled(item->valuestring))
        return fail(error, "%s", chip_not_modelled(item->valuestring));
    if (!chip)
        return fail_unknown(error, "chip", item->valuestring, names, count);
    *part = part_defaults(chip);
    part->assumption = chip_assumption(item->valuestring);
    return true;
}

static bool read_chips(const cJSON *chips, Panel *panel, Error *error) {
    if (!cJSON_IsObject(chips))
        return fail_expected(error, "an object in { }, with a name for each chip", chips);
    int count = cJSON_GetArraySize(chips);
    if (count < 1 || count > MAX_PARTS)
        return fail(error, "expected 1 to %d chips, but found %d", MAX_PARTS, count);
    for (const cJSON *item = chips->child; item; item = item->next, panel->part_count++) {
        PanelPart *part = &panel->parts[panel->part_count];
        if (!find_chip(item, part, error) || !copy_name(panel, item->string, part->name, error))
            return fail_in(error, "%s", quote(item->string).text);
    }
    return true;
}

static bool read_any_chips(const cJSON *root, Panel *panel, Error *error) {
    const cJSON *chip = cJSON_GetObjectItem(root, "chip");
    const cJSON *chips = cJSON_GetObjectItem(root, "chips");
    if (chip && chips)
        return fail(error, "expected \"chip\" or \"chips\", but found both");
    if (chips)
        return read_chips(chips, panel, error) || fail_in(error, "chips");
    panel->part_count = 1;
    return find_chip(chip, &panel->parts[0], error) || fail_in(error, "chip");
}

static bool choose_mode(PanelPart *part, double grids) {
    const Matrix *matrix = &part->chip->matrix;
    for (unsigned mode = matrix->power_on_mode + 1U; matrix->grids && mode-- > 0;) {
        if (grids == matrix->modes[mode].grids) {
            part->mode = mode;
            return true;
        }
    }
    return false;
}

static bool read_grids(const cJSON *item, Panel *panel, Error *error) {
    const Matrix *matrix = NULL;
    bool suited = !item;
    for (PanelPart *part = panel->parts; item && part < panel->parts + panel->part_count; part++) {
        suited |= choose_mode(part, cJSON_GetNumberValue(item));
        matrix = !matrix && part->chip->matrix.grids ? &part->chip->matrix : matrix;
    }
    if (suited)
        return true;
    if (!matrix)
        return fail_unsuited(error, panel);
    char range[64];
    unsigned fewest = matrix->modes[0].grids;
    snprintf(range, sizeof range, fewest < matrix->grids ? "a whole number from %u to %u" : "%u",
             fewest, matrix->grids);
    return fail_expected(error, range, item);
}

static bool read_wire(const cJSON *item, Panel *panel, Error *error) {
    char *name = panel->wire_names[panel->wire_count];
    if (!copy_name(panel, item->valuestring, name, error))
        return false;
    if (strncasecmp(name, "OUT", 3) == 0 && name[3] && !name[3 + strspn(name + 3, FIGURES)])
        return fail(error, "reads as an output; a common on an output needs no wire");
    panel->wire_count++;
    return true;
}

static bool read_wires(const cJSON *list, Panel *panel, Error *error) {
    if (!list)
        return true;
    if (!cJSON_IsArray(list))
        return fail_expected(error, "a list in [ ]", list);
    for (const cJSON *item = list->child; item; item = item->next) {
        if (panel->wire_count == PANEL_MAX_WIRES)
            return fail(error, "expected at most %d wires", PANEL_MAX_WIRES);
        if (!cJSON_IsString(item))
            return fail_expected(error, "a name in quotes", item);
        if (!read_wire(item, panel, error))
            return fail_in(error, "%s", quote(item->valuestring).text);
    }
    return true;
}

bool read_parts(const cJSON *root, Panel *panel, Error *error) {
    return read_any_chips(root, panel, error) &&
           (read_grids(cJSON_GetObjectItem(root, "grids"), panel, error) ||
            fail_in(error, "grids")) &&
           (read_wires(cJSON_GetObjectItem(root, "wires"), panel, error) ||
            fail_in(error, "wires"));
}
