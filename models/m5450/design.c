#include "models/m5450/design.h"

#include <inttypes.h>
#include <math.h>

#include "base/text.h"
#include "models/m5450/harness.h"
#include "models/m5450/mirror.h"

static InputLevels input_levels(const Chip *chip, double vdd_v) {
    (void)chip;
    return (InputLevels){.low_v = 0.8, .high_v = vdd_v > 5.25 ? vdd_v - 2 : 2.2, .max_v = 15};
}

static OutputSet outputs(const Chip *chip, unsigned mode) {
    (void)mode;
    return (OutputSet){{(UINT64_C(1) << chip->outputs) - 1, 0}};
}

static void name_output(const Chip *chip, unsigned output, char name[OUTPUT_NAME_SIZE]) {
    (void)chip;
    snprintf(name, OUTPUT_NAME_SIZE, "OUT%u", output + 1);
}

static double full_ma(const Chip *chip, unsigned mode, const Circuit *circuit) {
    (void)chip, (void)mode;
    return m5450_set_ma(circuit->gain, M5450_DEFAULT_BRIGHTNESS_MA);
}

static void build(Gates *gates, const Chip *chip) {
    m5450_build(&gates->netlist, chip, &gates->m5450);
}

static void adopt(Device *device, int64_t t_ps, bool are_new) {
    (void)t_ps, (void)are_new;
    m5450_gates_adopt(&device->gates->solver, &device->gates->netlist, &device->gates->m5450,
                      &device->m5450);
}

static void power_up(Device *device, const DeviceConfig *config, const Step *first) {
    m5450_init(&device->m5450, config->chip, config->new_data, first->levels);
    if (device->gates)
        m5450_gates_start(&device->gates->solver, &device->gates->m5450, &device->m5450);
}

static size_t run(Device *device, const Step *steps, size_t count, ChipEvent *event) {
    Gates *gates = device->gates;
    size_t taken =
        gates ? m5450_gates_run(&gates->solver, &gates->m5450, &device->m5450, steps, count, event)
              : m5450_run(&device->m5450, steps, count, event);
    event->completed = event->flags & CHIP_CLOSED;
    return taken;
}

static void abandon(Device *device, ChipEvent *event) {
    (void)event;
    device->m5450.shift = 0;
    if (device->gates)
        adopt(device, 0, false);
}

static Pulses pulses(const Device *device) {
    return (Pulses){.outputs = {{device->m5450.latches & outputs(device->chip, 0).words[0], 0}}};
}

static DevicePins pins(const Device *device, int64_t t_ps) {
    (void)t_ps;
    return (DevicePins){.outputs = pulses(device).outputs.words[0], .dout = true};
}

/* Bit 1 first. */
static Fact latches_fact(const Device *device, const char *key) {
    Fact fact = {.key = key};
    for (unsigned bit = 0; bit < M5450_BITS; bit++)
        fact.text[bit] = bit_of(device->m5450.latches, bit) ? '1' : '0';
    return fact;
}

static void describe_state(const Device *device, double led_ma, Description *description) {
    description->facts[0] = latches_fact(device, "outputs");
    description->facts[1] = (Fact){"current_ma", FACT_NUMBER, round(led_ma * 1e6) / 1e6, ""};
    append(description->words, WORDS_SIZE, "%.3g mA a lit output", led_ma);
}

static void describe_traffic(const Device *device, const char *keys, Description *description) {
    (void)keys;
    description->facts[0] = latches_fact(device, "bits");
    memcpy(description->data, description->facts[0].text, FACT_TEXT_SIZE);
}

/* The M5450 knows no bytes, but its drivers do: eight outputs each, the lowest first. */
static void gloss_step(const Device *before, const Device *after, const ChipEvent *event,
                       Gloss *gloss) {
    (void)event;
    const M5450 *state = &after->m5450;
    if (m5450_clocks(state) <= m5450_clocks(&before->m5450))
        return;
    unsigned bits = m5450_clocks(state) - 1, in_byte = (bits + 7) % 8 + 1;
    gloss->took_bit = true;
    gloss->starts_byte = !bits || in_byte == 1;
    gloss->bit = state->shift & 1;
    gloss->bit_meaning = bits ? MEANING_DATA : MEANING_COMMAND;
    if (!bits || (in_byte < 8 && bits < M5450_BITS))
        return;
    append(gloss->brief, sizeof gloss->brief, "%02X",
           (unsigned)reverse_bits(state->shift, in_byte));
    append(gloss->full, WORDS_SIZE, "%s  bits %u-%u", gloss->brief, bits - in_byte + 1, bits);
}

static void name_clock(uint64_t clock, char words[WORDS_SIZE]) {
    append(words, WORDS_SIZE, clock == 1 ? ", start bit" : ", bit %" PRIu64, clock - 1);
}

const Design M5450_DESIGN = {
    .chips = M5450_CHIPS,
    .unit = "frame",
    .how_traffic_starts = "a frame starts when CLK rises with DATA high and EN low",
    .pin_labels = {"CLK", "DATA", "EN", "VDD", "RESET", "DOUT", "BRT"},
    .required_pins = CLK_BIT | DATA_BIT,
    .idle_pins = VDD_BIT | BRT_BIT,
    .circuit = {M5450_GAIN, .vdd_v = 5, .vled_v = 3, .brightness_ma = M5450_DEFAULT_BRIGHTNESS_MA,
                .idd_ma = 7},
    .slowest_clock_edge_ps = M5450_SLOWEST_CLOCK_EDGE_PS,
    .input_levels = input_levels,
    .outputs = outputs,
    .name_output = name_output,
    .brightness_ma = m5450_brightness_ma,
    .led_ma = m5450_output_ma,
    .full_ma = full_ma,
    .build = build,
    .adopt = adopt,
    .open = power_up,
    .run = run,
    .abandon = abandon,
    .pulses = pulses,
    .pins = pins,
    .describe_state = describe_state,
    .describe_traffic = describe_traffic,
    .gloss = gloss_step,
    .name_clock = name_clock,
};
