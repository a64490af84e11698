#include "gui/state/dialogs/settings.h"

#include <stdio.h>
#include <stdlib.h>

#include "gui/state/dialogs/opener.h"
#include "gui/state/dialogs/suggestions.h"
#include "gui/state/lifecycle.h"
#include "panels/open.h"
#include "sim/options/candidates.h"
#include "sim/options/values.h"

/* These head the list. Their help is worded for the window: a line, and then how to choose. */
typedef struct {
    const char *name, *words, *advice;
} Foremost;

static const Foremost FOREMOST[] = {
    {"panel", "the display module or board, which implies the chip",
     "Pick a built-in panel, or open a panel file. By default the wiring is guessed."},
    {"chip", "the driver chip, where there is no panel for the board",
     "Pick the chip; this takes the place of any panel. By default the traffic decides."},
    {"map", "which channel, or which pin of the AVR, each of the chip's pins is on",
     "Pick a pin and then its channel, and so on for each. For firmware type the AVR's pin, such "
     "as "
     "PB0 or an Arduino Uno's 8. A pin that is given twice makes two chips."},
    {"start", "whether the capture begins at power-on, or while the display runs",
     "With power-on the chip starts afresh. With running it was set up before the capture began. "
     "By "
     "default the traffic decides."},
    {"invert", "pins that were captured through an inverter",
     "Pick each pin whose levels are the wrong way round."},
    {"deglitch", "drop pulses shorter than this",
     "Pick or type a time. Shorter pulses are dropped."},
    {"mcu", "for firmware: the AVR that runs it",
     "Pick or type the AVR's name. Most ELF files state it, and no HEX file does."},
    {"cpu-clock", "for firmware: the AVR's clock",
     "Pick or type the F_CPU that the firmware was built for. An Arduino Uno has 16MHz."},
};

/* What kind of input or chip an option bears on. */
typedef enum { FOR_ALL, FOR_FIRMWARE, FOR_CAPTURES, FOR_M5450, FOR_PT6961 } Scope;

typedef struct {
    const char *name, *title;
    Scope scope;
} Setting;

static const Setting SETTINGS[] = {
    {"panel", "Panel", FOR_ALL},
    {"chip", "Chip", FOR_ALL},
    {"map", "Pins", FOR_ALL},
    {"start", "Start", FOR_ALL},
    {"invert", "Inverted pins", FOR_ALL},
    {"deglitch", "Glitch filter", FOR_ALL},
    {"mcu", "Microcontroller", FOR_FIRMWARE},
    {"cpu-clock", "CPU clock", FOR_FIRMWARE},
    {"no-guess", "Bare outputs", FOR_ALL},
    {"engine", "Engine", FOR_ALL},
    {"press", "Key presses", FOR_PT6961},
    {"fosc", "Oscillator", FOR_PT6961},
    {"ram-noise", "Random RAM", FOR_PT6961},
    {"threshold", "Logic threshold", FOR_CAPTURES},
    {"same-instant", "Coinciding edges", FOR_ALL},
    {"format", "File format", FOR_CAPTURES},
    {"sample-rate", "Sample rate", FOR_CAPTURES},
    {"unit-size", "Sample size", FOR_CAPTURES},
    {"baud", "Baud rate", FOR_CAPTURES},
    {"device", "Logic analyzer", FOR_CAPTURES},
    {"duration", "Duration", FOR_ALL},
    {"serial", "Serial input", FOR_FIRMWARE},
    {"hold", "Held pins", FOR_FIRMWARE},
    {"vdd", "Chip supply", FOR_ALL},
    {"logic", "Logic level", FOR_ALL},
    {"vled", "LED supply", FOR_M5450},
    {"brightness-current", "Brightness current", FOR_M5450},
    {"brightness-resistor", "Brightness resistor", FOR_M5450},
    {"limit", "Timing limits", FOR_ALL},
    {"margin", "Timing margin", FOR_ALL},
    {"ignore", "Ignored checks", FOR_ALL},
    {"verbose", "Explain guesses", FOR_ALL},
};

typedef struct {
    const OptionSyntax *option;
} OptionEditor;

static const Foremost *foremost(const OptionSyntax *option) {
    for (size_t i = 0; i < COUNT_OF(FOREMOST); i++)
        if (strcmp(option->name, FOREMOST[i].name) == 0)
            return &FOREMOST[i];
    return NULL;
}

const char *settings_words(const OptionSyntax *option) {
    return foremost(option) ? foremost(option)->words : option->help;
}

static Setting setting_of(const char *name) {
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (strcmp(name, SETTINGS[i].name) == 0)
            return SETTINGS[i];
    return (Setting){name, name, FOR_ALL};
}

const char *settings_title(const char *name) {
    return setting_of(name).title;
}

/* Until something has been read, any option may be the one that it needs. */
static bool applies(const Viewer *viewer, Scope scope) {
    if (!viewer->history || scope == FOR_ALL)
        return true;
    if (scope == FOR_FIRMWARE || scope == FOR_CAPTURES)
        return viewer->loader->session->stream->is_firmware == (scope == FOR_FIRMWARE);
    const Panel *panel = &viewer->history->config.panel;
    for (size_t i = 0; i < panel->part_count; i++)
        if (panel->parts[i].chip->design == (scope == FOR_M5450 ? DESIGN_M5450 : DESIGN_PT6961))
            return true;
    return false;
}

/* One that was given is always listed, so that it can be taken back. */
static void add_option(const Viewer *viewer, Dialog *dialog, const OptionSyntax *option) {
    char value[PATH_MAX];
    bool given = input_value(&viewer->input, option, value);
    Setting setting = setting_of(option->name);
    if (given || applies(viewer, setting.scope))
        dialog_add(dialog, (DialogItem){setting.title, given && !option->value ? "on" : value,
                                        settings_words(option), option->name, 0});
}

static void list_options(Viewer *viewer, Dialog *dialog) {
    for (size_t i = 0; i < COUNT_OF(FOREMOST); i++)
        add_option(viewer, dialog, input_option(FOREMOST[i].name));
    for (size_t i = 0; option_syntax(i); i++)
        if (input_takes(option_syntax(i)) && !foremost(option_syntax(i)))
            add_option(viewer, dialog, option_syntax(i));
    if (dialog->command)
        input_command(&viewer->input, dialog->command);
}

/* A panel implies its chip, so each of the two displaces the other. */
static bool choose_value(Input *input, const OptionSyntax *option, const char *value,
                         Error *error) {
    Panel panel;
    if (!value || option_is_list(option))
        input_remove(input, option->name);
    if (!value)
        return true;
    if (strcmp(option->name, "panel") == 0) {
        if (!panel_open(&panel, value, error))
            return false;
        input_remove(input, "chip");
    }
    if (option->read == value_chip)
        input_remove(input, "panel");
    if (strcmp(option->name, "device") == 0)
        input->path[0] = '\0';
    return input_add(input, option, value, error);
}

/* The bench does its run again under new options, unless they take its part away. */
static bool keeps_bench(const Viewer *viewer, const OptionSyntax *option) {
    return input_is_bench(&viewer->input) && option != input_option("panel") &&
           option != input_option("chip") && option != input_option("device");
}

/* With NULL, back to the default. */
static void apply(Viewer *viewer, Dialog *dialog, const char *value) {
    const OptionSyntax *option = ((const OptionEditor *)dialog->own)->option;
    Input input = viewer->input;
    Error error;
    if (!keeps_bench(viewer, option) && !viewer_may_change(viewer, option->name))
        return;
    input_reread(&input);
    if (!choose_value(&input, option, value, &error) || !viewer_change(viewer, &input, &error)) {
        dialog_refuse(dialog, &error);
        return;
    }
    dialog_close(viewer);
    if (viewer->dialog)
        dialog_set_text(viewer, viewer->dialog, "");
}

static bool choose_all(Input *input, const Advice *advice, Error *error) {
    const GivenOption panel = {"panel", input->panel};
    bool keeps_panel = input->panel[0] && !advice_displaces(advice, panel);
    FOR_EACH_ADVISED (advised, advice) {
        const OptionSyntax *option = input_option(advised.name);
        /* Choosing a chip would drop a panel that already has it. */
        if (!option || (keeps_panel && option->read == value_chip))
            continue;
        if (!choose_value(input, option, advised.value, error))
            return false;
    }
    return true;
}

void settings_apply(Viewer *viewer, const Advice *advice) {
    if (!viewer_may_change(viewer, ""))
        return;
    viewer_drop_unsuited(viewer);
    Input input = viewer->input;
    Error error;
    input_reread(&input);
    if (!choose_all(&input, advice, &error) || !viewer_change(viewer, &input, &error))
        viewer_alert(viewer, &error);
}

static void apply_text(Viewer *viewer, Dialog *dialog) {
    const OptionSyntax *option = ((const OptionEditor *)dialog->own)->option;
    char value[PATH_MAX];
    size_t size = strlen(dialog->text);
    size -= option_is_list(option) && size && dialog->text[size - 1] == ',';
    snprintf(value, sizeof value, "%.*s", (int)size, dialog->text);
    apply(viewer, dialog, size || !option->value ? value : NULL);
}

static void apply_default(Viewer *viewer, Dialog *dialog) {
    apply(viewer, dialog, NULL);
}

/* In a list, an item takes the place of what follows the last comma. */
static void accept_value(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    char text[PATH_MAX];
    if (!item) {
        apply_text(viewer, dialog);
    } else if (option_is_list(((const OptionEditor *)dialog->own)->option)) {
        snprintf(text, sizeof text, "%.*s%s", (int)dialog->filter_from, dialog->text, item->value);
        dialog->is_selected = false;
        dialog_set_text(viewer, dialog, text);
    } else {
        apply(viewer, dialog, item->value);
    }
}

static void list_entries(Viewer *viewer, Dialog *dialog) {
    const char *comma = dialog->is_selected ? NULL : strrchr(dialog->text, ',');
    dialog->filter_from = comma ? (size_t)(comma + 1 - dialog->text) : 0;
    suggestions_list(viewer, dialog, ((const OptionEditor *)dialog->own)->option);
}

static void browse(Viewer *viewer, Dialog *dialog) {
    (void)dialog;
    opener_show_panels(viewer);
}

void settings_show_one(Viewer *viewer, const OptionSyntax *option, const char *value) {
    static const DialogKind single = {"The default", .accept = accept_value},
                            list = {"The default", .refill = list_entries, .accept = accept_value},
                            flag = {"This option takes no value", .accept = accept_value};
    const DialogKind *kind = !option->value ? &flag : option_is_list(option) ? &list : &single;
    char present[PATH_MAX] = "";
    Dialog *dialog = dialog_open(viewer, kind, settings_title(option->name), sizeof(OptionEditor));
    if (!dialog)
        return;
    viewer_drop_unsuited(viewer);
    ((OptionEditor *)dialog->own)->option = option;
    if (!value_adds(option->read))
        input_value(&viewer->input, option, present);
    if (foremost(option) || !option->value)
        dialog_say(dialog, "%s", foremost(option) ? foremost(option)->advice : option->help);
    else
        dialog_say(dialog, "%s: %s", option->value, option->help);
    dialog->buttons[0] = (DialogButton){option->value ? "Apply" : "Turn on", 0, apply_text};
    dialog->buttons[1] = (DialogButton){option->value ? "Default" : "Turn off", 0, apply_default};
    if (strcmp(option->name, "panel") == 0)
        dialog->buttons[2] = (DialogButton){"Open a file", KEY_CONTROL + 'o', browse};
    dialog->picks_first =
        kind == &list || (kind == &single && suggestions_list(viewer, dialog, option));
    dialog->is_selected = true;
    dialog_set_text(viewer, dialog, value ? value : present);
}

static void accept_option(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    (void)dialog;
    if (item)
        settings_show_one(viewer, input_option(item->value), NULL);
}

static void copy_command(Viewer *viewer, Dialog *dialog) {
    (void)viewer;
    dialog->wants_copy = dialog->command != NULL;
}

static void finish(Viewer *viewer, Dialog *dialog) {
    (void)dialog;
    dialog_close(viewer);
}

void settings_show(Viewer *viewer) {
    static const DialogKind kind = {"Find an option", .is_found_by_value = true,
                                    .refill = list_options, .accept = accept_option};
    Dialog *dialog = dialog_open(viewer, &kind, "Options", 0);
    if (!dialog)
        return;
    viewer_drop_unsuited(viewer);
    dialog->picks_first = true;
    dialog->command = malloc(COMMAND_SIZE);
    dialog->buttons[0] = (DialogButton){"Done", 0, finish};
    dialog->buttons[1] = (DialogButton){"Copy the command", KEY_CONTROL + 'c', copy_command};
    dialog_set_text(viewer, dialog, "");
}
