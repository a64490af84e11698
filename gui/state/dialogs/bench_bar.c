#include "gui/state/dialogs/bench_bar.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "gui/state/bench.h"
#include "gui/state/dialogs/settings.h"
#include "gui/state/dialogs/suggestions.h"
#include "gui/state/lifecycle.h"
#include "models/pt6961/datasheet.h"

/* From slower than a hand to far beyond every chip's limit. */
#define SLOWEST_HZ 1.0
#define FASTEST_HZ 100e6

static const Chip *selected_chip(const Viewer *viewer) {
    return viewer->history->config.panel.parts[viewer->part].chip;
}

static void accept_text(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    Error error;
    (void)item;
    if (bench_show_text(viewer, dialog->text, &error))
        dialog_close(viewer);
    else
        dialog_refuse(dialog, &error);
}

static void ask_text(Viewer *viewer) {
    static const DialogKind kind = {"A text, such as 12.5", .accept = accept_text};
    Dialog *dialog = dialog_open(viewer, &kind, "Show a text", 0);
    if (dialog)
        dialog_say(dialog, "Enter sends all that a driver must send to show it. You can also click "
                           "a segment of the display to toggle it.");
}

/* Each word is one byte in hexadecimal, with or without 0x. */
static bool read_bytes(const char *text, bool is_msb_first, Message *message, Error *error) {
    *message = (Message){0};
    for (char *end = NULL; *(text += strspn(text, " ,")); text = end) {
        unsigned long byte = strtoul(text, &end, 16);
        if (!isxdigit((unsigned char)*text) || byte > UINT8_MAX || !strchr(" ,", *end))
            return fail(error, "\"%.*s\" is no byte. Type bytes in hexadecimal, such as C0 3F.",
                        (int)strcspn(text, " ,"), text);
        if (message->bits / 8 == MESSAGE_MAX_BYTES)
            return fail(error, "Send at most %d bytes at once.", MESSAGE_MAX_BYTES);
        for (unsigned i = 0; i < 8; i++, message->bits++)
            message->bytes[message->bits / 8] |=
                (uint8_t)(bit_of(byte, is_msb_first ? 7 - i : i) << i);
    }
    return message->bits || fail(error, "Type some bytes, or pick a line of the list.");
}

static void accept_bytes(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    Message message;
    Error error;
    if (!read_bytes(item ? item->mark : dialog->text, !selected_chip(viewer)->matrix.grids,
                    &message, &error)) {
        dialog_refuse(dialog, &error);
        return;
    }
    bench_send(viewer, &message);
    dialog_close(viewer);
}

static void add_command(Dialog *dialog, const char *name, Command kind, unsigned setting) {
    dialog_add(dialog, (DialogItem){name, label_of("%02X", kind << 6 | setting).text});
}

static void list_commands(Dialog *dialog, const Matrix *matrix) {
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        if (bit_of(matrix->documented_modes, mode))
            add_command(dialog, label_of("Mode: %u grids", matrix->modes[mode].grids).text,
                        COMMAND_MODE, mode);
    add_command(dialog, "Write, counting the address up", COMMAND_DATA, 0);
    add_command(dialog, "Write to a fixed address", COMMAND_DATA, DATA_FIXED);
    add_command(dialog, "Display off", COMMAND_CONTROL, 0);
    for (unsigned step = 0; step < PT6961_DIMMING_STEPS; step++)
        add_command(dialog, label_of("Display on, at %u/16", pt6961_pulse_width(step)).text,
                    COMMAND_CONTROL, CONTROL_ON | step);
}

/* Bytes such as "8" are also found in the list's names, and must be sent as they were typed. */
static void list_messages(Viewer *viewer, Dialog *dialog) {
    const Matrix *matrix = &selected_chip(viewer)->matrix;
    dialog->picks_first = !read_bytes(dialog->text, false, &(Message){0}, &(Error){""});
    dialog_say(dialog, "Pick a line, or type bytes in hexadecimal, such as %s.",
               matrix->grids ? "C0 3F. They make one transfer, and each goes lowest bit first"
                             : "FE 00 00 00 00. Each goes highest bit first, and the first 1 is "
                               "the start bit");
    if (matrix->grids) {
        list_commands(dialog, matrix);
        return;
    }
    dialog_add(dialog, (DialogItem){"All outputs on", "FF FF FF FF F0"});
    dialog_add(dialog, (DialogItem){"All outputs off", "80 00 00 00 00"});
    dialog_add(dialog, (DialogItem){"Zeros, to end any frame", "00 00 00 00 00"});
}

static void ask_bytes(Viewer *viewer) {
    static const DialogKind kind = {"Bytes or a name", .is_docked = true, .refill = list_messages,
                                    .accept = accept_bytes};
    Dialog *dialog = dialog_open(viewer, &kind, "Send bytes or a command", 0);
    if (dialog)
        dialog_set_text(viewer, dialog, "");
}

static void accept_speed(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    double rate_hz = 0;
    if (!parse_rate(span_of(item ? item->label : dialog->text), &rate_hz) || rate_hz < SLOWEST_HZ ||
        rate_hz > FASTEST_HZ) {
        dialog_refuse(dialog, &(Error){"Type a rate from 1 Hz to 100 MHz, such as 250 kHz."});
        return;
    }
    viewer->bench.period_ps = llround(PS_PER_S / rate_hz);
    dialog_close(viewer);
}

static void ask_speed(Viewer *viewer) {
    static const DialogKind kind = {"A rate, such as 250 kHz", .accept = accept_speed};
    static const char *const rates[] = {"10 kHz", "100 kHz", "500 kHz", "1 MHz", "4 MHz"};
    Dialog *dialog = dialog_open(viewer, &kind, "The clock's speed", 0);
    if (!dialog)
        return;
    for (size_t i = 0; i < COUNT_OF(rates); i++)
        dialog_add(dialog, (DialogItem){rates[i]});
    dialog_say(dialog, "A pin that you toggle takes half a period of this clock.");
    dialog_set_text(viewer, dialog, "");
}

static void accept_part(Viewer *viewer, Dialog *dialog, const DialogItem *item) {
    const char *name = item ? item->value : dialog->text;
    Input input = viewer->input;
    Error error;
    input_reread(&input);
    if (!input_add(&input, input_option(chip_find(name) ? "chip" : "panel"), name, &error)) {
        dialog_refuse(dialog, &error);
        return;
    }
    dialog_close(viewer);
    viewer_open(viewer, &input);
}

void bench_bar_ask_part(Viewer *viewer) {
    static const DialogKind kind = {"A panel or a chip", .accept = accept_part};
    Dialog *dialog = dialog_open(viewer, &kind, "Put a part on the bench", 0);
    if (!dialog)
        return;
    suggestions_list(viewer, dialog, input_option("panel"));
    suggestions_list(viewer, dialog, input_option("chip"));
    dialog->picks_first = true;
    dialog_say(dialog, "It is powered up, and you drive its pins. No capture is needed.");
    dialog_set_text(viewer, dialog, "");
}

static size_t list_buttons(const Viewer *viewer, BenchButton *buttons) {
    const Circuit *circuit = &viewer->history->config.parts[viewer->part].circuit;
    BenchButton *next = buttons;
    *next++ = (BenchButton){{"Text"}, "Show a text", 't', ask_text};
    *next++ = (BenchButton){{"Send"}, "Send bytes or a command", 'y', ask_bytes};
    for (const Pin *pin = PIN_ORDER; pin < PIN_ORDER + PIN_COUNT; pin++)
        if (bench_has_pin(viewer, *pin))
            *next++ =
                (BenchButton){label_of("%s", chip_pin_label(selected_chip(viewer), *pin)),
                              *pin == PIN_VDD ? "Cut or restore the power" : "Toggle this pin",
                              .pin = *pin, .toggles = 1};
    *next++ = (BenchButton){{"One clock"}, "Give one clock", 'k', .pin = PIN_CLK, .toggles = 2};
    *next++ = (BenchButton){rate_label((double)PS_PER_S / (double)viewer->bench.period_ps),
                            "Set the clock's speed", .show = ask_speed};
    *next++ =
        (BenchButton){label_of("%g V", circuit->vdd_v), "Set the chip's supply", .option = "vdd"};
    if (circuit->gain > 0)
        *next++ = (BenchButton){label_of("LEDs %g V", circuit->vled_v), "Set the LEDs' supply",
                                .option = "vled"};
    if (circuit->gain > 0 && circuit->preset_ma <= 0)
        *next++ = (BenchButton){label_of("%.2f mA", circuit->brightness_ma),
                                "Set the brightness current", .option = "brightness-current"};
    return (size_t)(next - buttons);
}

/* The settings stand at the right, or in a second row if the bar is narrow. */
size_t bench_bar_buttons(const Viewer *viewer, BenchButton buttons[MAX_BENCH_BUTTONS]) {
    enum { GAP = 4, GROUP_GAP = 12, MARGIN = 6 };
    size_t count = bench_is_open(viewer) ? list_buttons(viewer, buttons) : 0;
    Rect bar = viewer->panes.bench;
    Rect row = rect_inset(cut_top(&bar, BENCH_ROW_HEIGHT), 10, MARGIN);
    for (BenchButton *button = buttons; button < buttons + count; button++) {
        if (button->show == ask_speed && bar.h > 0)
            row = rect_inset(bar, 10, MARGIN);
        else if (button > buttons && !button->toggles != !button[-1].toggles)
            cut_left(&row, GROUP_GAP);
        float margins = button->toggles == 1 ? 32 : 20; /* a pin has a lamp for its level */
        button->rect = cut_left(&row, margins + 7 * (float)strlen(button->label.text));
        cut_left(&row, GAP);
    }
    return count;
}

bool bench_bar_press(Viewer *viewer, int key) {
    BenchButton buttons[MAX_BENCH_BUTTONS];
    size_t count = bench_bar_buttons(viewer, buttons);
    for (const BenchButton *button = buttons; button < buttons + count; button++) {
        if (key ? key != button->key && key != toupper(button->key)
                : !rect_has(button->rect, viewer->pointer.x, viewer->pointer.y))
            continue;
        if (!button->toggles)
            dialog_close_all(viewer);
        if (button->show)
            button->show(viewer);
        else if (button->option)
            settings_show_one(viewer, input_option(button->option), NULL);
        else
            bench_toggle(viewer, button->pin, button->toggles);
        return true;
    }
    return false;
}
