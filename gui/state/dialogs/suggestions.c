#include "gui/state/dialogs/suggestions.h"

#include "base/span.h"
#include "base/text.h"
#include "panels/catalog.h"
#include "panels/open.h"
#include "sim/mapping/names.h"
#include "sim/options/values.h"

enum { MOST_CHANNELS = 1000 };

static const struct {
    const char *name, *values;
} COMMON_VALUES[] = {
    {"cpu-clock", "16MHz|8MHz|1MHz|20MHz"},
    {"mcu", "atmega328p|atmega2560|atmega32u4|attiny85"},
    {"deglitch", "20ns|50ns|100ns|200ns"},
    {"vdd", "5V|3.3V"},
    {"logic", "5V|3.3V|1.8V"},
};

static void add_value(Dialog *dialog, const char *value, const char *mark, const char *detail) {
    dialog_add(dialog, (DialogItem){value, mark, detail, value, 0});
}

static void list_alternatives(Dialog *dialog, const char *values) {
    for (const char *at = values, *end = at; *end; at = end + 1) {
        end = text_until(at, '|');
        add_value(dialog, label_of("%.*s", (int)(end - at), at).text, NULL, NULL);
    }
}

static void list_panels(Dialog *dialog) {
    Panel panel;
    Error ignored;
    for (size_t i = 0; catalog_name(i); i++)
        if (panel_open(&panel, catalog_name(i), &ignored))
            add_value(dialog, catalog_name(i), panel.parts[0].chip->label, panel.description);
}

/* NULL while nothing tells. */
static const Chip *known_chip(const Viewer *viewer) {
    Panel panel;
    Error ignored;
    if (viewer->history)
        return viewer->history->config.panel.parts[viewer->part].chip;
    return viewer->input.panel[0] && panel_open(&panel, viewer->input.panel, &ignored)
               ? panel.parts[0].chip
               : viewer->input.setup.chip;
}

static void list_pins(const Viewer *viewer, Dialog *dialog, const char *after) {
    const Chip *known = known_chip(viewer);
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        const char *last = "";
        for (size_t i = 0; chip_at(i); i++) {
            const char *name = (known ? known : chip_at(i))->pins[pin];
            bool is_listed = !name || strcmp(name, last) == 0;
            for (size_t k = 0; !is_listed && k < dialog->item_count; k++)
                is_listed = strcmp(dialog->items[k].label, name) == 0;
            if (!is_listed)
                dialog_add(dialog,
                           (DialogItem){name, .value = label_of("%s%s", last = name, after).text});
        }
    }
}

static void add_channel(Dialog *dialog, const char *key, int key_size, const char *channel) {
    char label[2 * CHANNEL_TEXT_SIZE], value[2 * CHANNEL_TEXT_SIZE + 1];
    snprintf(label, sizeof label, "%.*s=%s", key_size, key, channel);
    snprintf(value, sizeof value, "%s,", label);
    dialog_add(dialog, (DialogItem){label, .value = value});
}

/* A file's own. Firmware's pins are typed. */
static void list_channels(const Viewer *viewer, Dialog *dialog, const char *key, int key_size) {
    const Input *input = &viewer->input;
    Error ignored;
    Capture *capture = input->path[0] && input_can_reopen(input)
                           ? capture_open(input->path, &input->setup.capture, &ignored)
                           : NULL;
    for (size_t i = 0; capture && i < min_size(capture->channel_count, MOST_CHANNELS); i++) {
        char name[CHANNEL_TEXT_SIZE];
        if (capture->channels[i].kind == CHANNEL_OTHER)
            continue;
        names_of_line(capture, (Line){(int)i, 0}, false, name);
        add_channel(dialog, key, key_size, name);
    }
    capture_close(capture);
}

/* First the pin, and then its channel. */
static void list_map(const Viewer *viewer, Dialog *dialog) {
    const char *entry = dialog->text + dialog->filter_from, *equals = strchr(entry, '=');
    if (equals && !dialog->is_selected)
        list_channels(viewer, dialog, entry, (int)(equals - entry));
    else
        list_pins(viewer, dialog, "=");
}

static void list_rules(Dialog *dialog, bool findings_too) {
    for (CheckId id = 0; id < CHECK_COUNT && (findings_too || check_is_rule(id)); id++)
        dialog_add(
            dialog,
            (DialogItem){check_name(id),
                         .value = label_of("%s%c", check_name(id), findings_too ? ',' : '=').text});
}

bool suggestions_list(const Viewer *viewer, Dialog *dialog, const OptionSyntax *option) {
    if (option->read == value_map)
        list_map(viewer, dialog);
    else if (option->read == value_inversion)
        list_pins(viewer, dialog, ",");
    else if (option->read == value_limit || option->read == value_ignored)
        list_rules(dialog, option->read == value_ignored);
    else if (strcmp(option->name, "panel") == 0)
        list_panels(dialog);
    else if (strchr(option->value, '|'))
        list_alternatives(dialog, option->value);
    for (size_t i = 0; option->read == value_chip && chip_at(i); i++)
        add_value(dialog, chip_at(i)->name, NULL, NULL);
    for (size_t i = 0; option->read == value_format && capture_format_name(i); i++)
        add_value(dialog, capture_format_name(i), NULL, NULL);
    bool are_names = dialog->item_count > 0;
    for (size_t i = 0; i < COUNT_OF(COMMON_VALUES); i++)
        if (strcmp(option->name, COMMON_VALUES[i].name) == 0)
            list_alternatives(dialog, COMMON_VALUES[i].values);
    return are_names;
}
