#include "sim/options/syntax.h"

#include <string.h>

#include "base/text.h"
#include "sim/options/values.h"

static const VerbSyntax VERBS[VERB_COUNT] = {
    [VERB_REPLAY] =
        {"replay",
         "CAPTURE",
         "Print what the display showed, and when",
         "CAPTURE is a file from a logic analyzer, an oscilloscope or a simulator, AVR\n"
         "firmware, a FIFO, a serial device, or - for standard input. The format, the pins\n"
         "and the chip are recognised unless you give them.\n",
         {"segsim replay capture.sr", "segsim replay capture.vcd --panel tofd-5465 -v"}},
    [VERB_CHECK] =
        {"check",
         "CAPTURE...",
         "Find timing, protocol and electrical faults",
         "The exit status is 1 after a violated rule, an error or an unmet expectation,\n"
         "and 2 if a capture cannot be read or holds no traffic for the chip.\n",
         {"segsim check capture.sr --panel ltm-8522 --margin 20%",
          "segsim check fw.elf --panel ltm-8522 --cpu-clock 16MHz --expect 123"}},
    [VERB_VIEW] = {"view",
                   "[CAPTURE]",
                   "Show the display, the pins and the faults in a window",
                   "In the window, ? lists the keys. Ctrl+O or a drop opens a capture.\n",
                   {"segsim view capture.sr --panel tofd-5465",
                    "segsim view --device fx2lafw --sample-rate 12MHz --panel ltm-8328"}},
    [VERB_RENDER] =
        {"render",
         "CAPTURE -o FILE",
         "Picture the display as a PNG or an animated GIF",
         "It needs no display. The name of FILE ends in .png or .gif.\n",
         {"segsim render capture.sr --panel ltm-8328 -o display.png --at 1.5s",
          "segsim render capture.sr --panel tofd-5465 -o scan.gif --to 8ms --speed 1/500"}},
    [VERB_WAVE] =
        {"wave",
         "CAPTURE",
         "Write pins, outputs and internal nets as a VCD",
         "OUTn is 1 while it sinks current. GRn is active low, SGn and KSn active high.\n",
         {"segsim wave capture.sr --chip m5450 -o chip.vcd --nets 'SR*,LOAD,RESET'"}},
    [VERB_LEARN] =
        {"learn",
         "CAPTURE... [-o FILE]",
         "Find out how a display is wired, and write its panel file",
         "A display that counts, such as a clock or a timer, needs nothing else. For any\n"
         "other, say what it showed. The file lists what the captures left undecided.\n",
         {"segsim learn clock.sr -o my-board.json",
          "segsim learn menu.sr --shows 12:34 --shows 56.78 --shows Err@2.5s -o my-board.json"}},
    [VERB_SEND] = {"send",
                   "--panel NAME TEXT...",
                   "Print what a driver must send to show each text",
                   "It prints frames or transfers as a log that segsim reads. With -o it writes\n"
                   "their edges as a VCD. Put -- before a text that starts with a minus.\n",
                   {"segsim send --panel ltm-8522 1.23 Err",
                    "segsim send --panel tofd-5465 12:34 12:35 -o clock.vcd"}},
    [VERB_INFO] = {"info",
                   "CAPTURE",
                   "List a capture's format, rate, length and channels",
                   "Each channel comes with its number of edges and its shortest pulse.\n",
                   {"segsim info capture.sal"}},
    [VERB_PANELS] = {"panels",
                     "[NAME]",
                     "List the panels, or print one as JSON",
                     "The JSON is a start for a panel of your own, to give with --panel FILE.\n",
                     {"segsim panels", "segsim panels ltm-8328 > my-board.json"}},
    [VERB_NETLIST] = {"netlist",
                      "--chip NAME",
                      "Write a chip's netlist as structural Verilog",
                      "The netlists are reconstructed from datasheets, not from a die.\n",
                      {"segsim netlist --chip pt6961 -o pt6961.v"}},
};

enum {
    REPLAY = 1 << VERB_REPLAY,
    CHECK = 1 << VERB_CHECK,
    VIEW = 1 << VERB_VIEW,
    RENDER = 1 << VERB_RENDER,
    WAVE = 1 << VERB_WAVE,
    LEARN = 1 << VERB_LEARN,
    SEND = 1 << VERB_SEND,
    INFO = 1 << VERB_INFO,
    PANELS = 1 << VERB_PANELS,
    NETLIST = 1 << VERB_NETLIST,
    SIMULATING = REPLAY | CHECK | VIEW | RENDER | WAVE | LEARN,
    READING = SIMULATING | INFO,
    EVERY_VERB = (1 << VERB_COUNT) - 1,
};

#define AT(field) offsetof(Options, field)
#define HEADING(text)                                                                              \
    { .help = (text) }

static const OptionSyntax OPTIONS[] = {
    HEADING("Display"),
    {"panel", "NAME|FILE", (READING | NETLIST | SEND) & ~LEARN, value_text, AT(setup.panel),
     "the module, which implies the chip; see `segsim panels`"},
    {"chip", "NAME", READING | NETLIST, value_chip, AT(setup.chip), "the bare chip"},
    {"no-guess", NULL, REPLAY | VIEW | RENDER, value_flag, AT(setup.keeps_bare),
     "with no panel, show the outputs and not a guess at the digits"},
    {"shows", "TEXT[@TIME]", LEARN, value_hint, AT(shows),
     "the display showed this; repeatable, in order"},
    {"start", "auto|power-on|running", SIMULATING, value_start, AT(setup.start),
     "whether the capture begins before the firmware's set-up or after it; by default its "
     "traffic decides"},
    {"engine", "fast|gates", SIMULATING, value_engine, AT(setup.engine),
     "the word-level model (the default) or the netlist"},
    {"press", "KEY@FROM..TO", SIMULATING & ~LEARN, value_press, AT(setup),
     "hold a key down, as in KS1.K1@10ms..40ms; repeatable"},
    {"fosc", "RATE", SIMULATING, value_fosc, AT(setup.fosc_hz),
     "the scan's oscillator (default 500kHz, or 400kHz on AiP parts)"},
    {"ram-noise", "SEED", SIMULATING & ~LEARN, value_seed, AT(setup.noise_seed),
     "show never-written RAM as noise, and not dark"},

    HEADING("Pins"),
    {"map", "PIN=CHANNEL,...", READING, value_map, AT(setup),
     "the pins are clk, data, en, reset and vdd (M5450), or clk, stb, din, dout and vdd (PT6961); "
     "a pin given more than once, or as PART.PIN, makes several parts; a panel's wires go by their "
     "names"},
    {"invert", "PIN,...", SIMULATING, value_inversion, AT(setup),
     "these were captured through an inverter, on every part"},
    {"deglitch", "TIME", SIMULATING, value_duration, AT(setup.deglitch_ps),
     "drop pulses shorter than this"},
    {"threshold", "VOLTS[..VOLTS]", READING, value_threshold, AT(setup.capture.thresholds),
     "where to slice a signal in volts"},
    {"same-instant", "old|new", SIMULATING, value_order, AT(setup.same_instant),
     "which level a clock sees of data that changes with it (default: old if the trace is exact)"},

    HEADING("Input"),
    {"format", "NAME", READING, value_format, AT(setup.capture.format),
     "for input that does not say, such as raw, csv or vcd"},
    {"sample-rate", "RATE", READING, value_rate, AT(setup.capture.sample_rate_hz),
     "for input that does not say, or for --device"},
    {"unit-size", "BYTES", READING, value_unit_size, AT(setup.capture.unit_bytes),
     "the size of a raw sample (default 1)"},
    {"baud", "RATE", READING, value_baud, AT(setup.capture.baud), "the speed of a serial device"},
    {"device", "DRIVER", READING, value_text, AT(setup.device),
     "read an analyzer through sigrok-cli, in place of CAPTURE"},

    HEADING("Firmware"),
    {"mcu", "NAME", SIMULATING, value_text, AT(setup.mcu),
     "the AVR to run firmware on, such as atmega328p"},
    {"cpu-clock", "RATE", SIMULATING, value_rate, AT(setup.cpu_clock_hz),
     "that AVR's clock (default for an Arduino build: 16MHz)"},
    {"duration", "TIME", READING, value_duration, AT(setup.duration_ps),
     "how long to run firmware, or to read --device"},
    {"serial", "TEXT[@TIME]", SIMULATING, value_stimulus, AT(setup.serial),
     "type this to the firmware's USART, with \\n for a line feed; repeatable, in order"},
    {"hold", "PIN=LEVEL@FROM..TO", SIMULATING, value_stimulus, AT(setup.holds),
     "a button on a spare pin, as in PD2=low@10ms..40ms; repeatable"},

    HEADING("Circuit"),
    {"vdd", "VOLTS", READING, value_volts, AT(setup.vdd_v), "the chip's supply"},
    {"logic", "VOLTS", SIMULATING, value_volts, AT(setup.logic_v),
     "the high level of the controller's pins"},
    {"vled", "VOLTS", SIMULATING, value_volts, AT(setup.vled_v), "the LEDs' supply (M5450)"},
    {"brightness-current", "AMPS", SIMULATING, value_current, AT(setup.brightness_ma),
     "into the M5450's brightness pin (default 0.4mA)"},
    {"brightness-resistor", "OHMS", SIMULATING, value_resistance, AT(setup.brightness_ohm),
     "from VDD to that pin"},

    HEADING("Checks"),
    {"limit", "RULE=TIME", CHECK | VIEW, value_limit, AT(checks),
     "change a timing limit; repeatable"},
    {"margin", "PERCENT", CHECK | VIEW, value_margin, AT(checks.margin),
     "tighten every timing limit, as in 20%"},
    {"ignore", "RULE,...", CHECK | VIEW, value_ignored, AT(checks),
     "let these rules or findings pass; repeatable"},
    {"expect", "TEXT[@TIME]", CHECK, value_expected, AT(checks),
     "the display must show this, or a lamp be as in LED1=on or LED1=off; repeatable, in order"},
    {"strict", NULL, CHECK, value_flag, AT(checks.strict),
     "warnings and unresolved rules fail too"},

    HEADING("Output"),
    {"output", "FILE", RENDER | WAVE | LEARN | NETLIST | SEND, value_text, AT(output),
     "the file to write"},
    {"font", NULL, SEND, value_flag, AT(font),
     "print the panel's font as a C table, in place of any text"},
    {"json", NULL, REPLAY | CHECK | INFO | PANELS, value_flag, AT(json),
     "print JSON, one object a line"},
    {"verbose", NULL, READING, value_flag, AT(setup.explains),
     "give the evidence for the choice of chip and pins; replay also prints each frame or command"},
    {"all", NULL, CHECK, value_flag, AT(all), "print every occurrence of a fault as it is found"},
    {"junit", "FILE", CHECK, value_text, AT(junit), "also write the results as JUnit XML"},
    {"nets", "GLOB,...", WAVE | VIEW, value_text, AT(nets),
     "add these internal nets and buses, by the gates engine"},
    {"timescale", "TIME", WAVE, value_timescale, AT(timescale_ps),
     "the VCD's unit of time (default 1ps); give 10ns or so for sigrok and PulseView"},
    {"at", "TIME", RENDER | VIEW, value_instant, AT(at_ps), "the moment to show"},
    {"from", "TIME", RENDER | WAVE, value_instant, AT(from_ps),
     "where to start (default: the beginning)"},
    {"to", "TIME", RENDER | WAVE, value_instant, AT(to_ps), "where to stop (default: the end)"},
    {"width", "PIXELS", RENDER | VIEW, value_width, AT(width), "the width of the picture"},
    {"flat", NULL, RENDER | VIEW, value_flag, AT(flat), "show the digits alone, head on"},
    {"speed", "FACTOR", RENDER | VIEW, value_speed, AT(speed),
     "from 1/100000 to 1000 times real time"},
    {"exposure", "TIME", RENDER | VIEW, value_duration, AT(exposure_ps),
     "how long light is gathered for a picture"},
    {"paused", NULL, VIEW, value_flag, AT(paused), "do not start playing"},
    {"help", NULL, EVERY_VERB, value_flag, AT(help), "print the help"},
};

_Static_assert(COUNT_OF(OPTIONS) <= MAX_OPTIONS, "getopt's table would not hold them");

const VerbSyntax *verb_syntax(Verb verb) {
    return &VERBS[verb];
}

const OptionSyntax *option_syntax(size_t index) {
    return index < COUNT_OF(OPTIONS) ? &OPTIONS[index] : NULL;
}

char option_letter(const OptionSyntax *option) {
    static const char *const lettered[] = {"output", "verbose", "help"};
    for (size_t i = 0; option->name && i < COUNT_OF(lettered); i++)
        if (strcmp(option->name, lettered[i]) == 0)
            return option->name[0];
    return 0;
}

void option_help(const OptionSyntax *option, char help[WORDS_SIZE]) {
    snprintf(help, WORDS_SIZE, "%s", option->help);
    for (size_t i = 0; option->read == value_chip && chip_at(i); i++)
        append(help, WORDS_SIZE, "%s%s",
               !i               ? ": "
               : chip_at(i + 1) ? ", "
                                : " or ",
               chip_at(i)->name);
}

void option_label(const OptionSyntax *option, char label[OPTION_LABEL_SIZE]) {
    label[0] = '\0';
    if (option_letter(option))
        append(label, OPTION_LABEL_SIZE, "-%c, ", option_letter(option));
    append(label, OPTION_LABEL_SIZE, "--%s", option->name);
    if (option->value)
        append(label, OPTION_LABEL_SIZE, " %s", option->value);
}
