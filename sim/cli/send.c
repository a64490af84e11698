#include "sim/cli/send.h"

#include "panels/open.h"
#include "sim/cli/output.h"
#include "sim/options/console.h"
#include "sim/report/vcd_writer.h"
#include "sim/send/send.h"

/* In a VCD each text stays long enough to be read. The first waits for a PT6961 to start up. */
#define TEXT_PS PS_PER_S
#define FIRST_TEXT_PS (200 * PS_PER_MS)

enum { SENT_PINS = PIN_SELECT + 1 };

/* The text is known to fit. */
static size_t messages_of(const Panel *panel, unsigned part, const char *text, Message *messages) {
    LedSet lit;
    send_text_to_leds(panel, text, &lit, &(Error){0});
    return send_leds_to_messages(panel, part, &lit, messages);
}

static void write_log(const Panel *panel, char *const *texts, FILE *file) {
    Message messages[SEND_MAX_MESSAGES];
    bool is_frame = panel->parts[0].chip->design == DESIGN_M5450;
    for (; *texts; texts++) {
        fprintf(file, "# \"%s\"\n", *texts);
        size_t count = messages_of(panel, 0, *texts, messages);
        for (const Message *message = messages; message < messages + count; message++) {
            for (size_t bit = 0; is_frame && bit < message->bits; bit++)
                putc(bit_of(message->bytes[bit / 8], bit % 8) ? '1' : '0', file);
            for (size_t i = 0; !is_frame && i < message->bits / 8; i++)
                fprintf(file, "%s%02X", i ? " " : "", message->bytes[i]);
            putc('\n', file);
        }
    }
}

/* Each part has pins of its own: "CLK", or among several parts "CLK2". An M5451 has no EN. */
static void declare_pins(VcdWriter *writer, const Panel *panel, size_t signals[][SENT_PINS]) {
    vcd_writer_scope(writer, panel->part_count == 1 ? panel->parts[0].chip->name : "board");
    for (unsigned part = 0; part < panel->part_count; part++) {
        const Chip *chip = panel->parts[part].chip;
        Label number = panel->part_count > 1 ? label_of("%u", part + 1) : (Label){0};
        for (Pin pin = 0; pin < (Pin)SENT_PINS && chip->pins[pin]; pin++)
            signals[part][pin] = vcd_writer_declare(
                writer, label_of("%s%s", chip_pin_label(chip, pin), number.text).text);
    }
}

static void write_step(VcdWriter *writer, const Chip *chip, const size_t *signals, Step step) {
    for (Pin pin = 0; pin < (Pin)SENT_PINS && chip->pins[pin]; pin++)
        vcd_writer_set(writer, step.t_ps, signals[pin], bit_of(step.levels, pin) ? '1' : '0');
}

/* A panel file may have slower limits than its chip. No interval is under half a period. */
static int64_t period_of(const PanelPart *part) {
    int64_t period_ps = SEND_PERIOD_PS;
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        while (period_ps / 2 <= part->limits.timing_ps[rule])
            period_ps *= 2;
    return period_ps;
}

static void write_vcd(const Panel *panel, char *const *texts, FILE *file) {
    VcdWriter writer;
    size_t signals[MAX_PARTS][SENT_PINS] = {0};
    Message messages[SEND_MAX_MESSAGES];
    Step steps[SEND_MAX_STEPS];
    vcd_writer_begin(&writer, file, 0, PS_PER_NS, (Resolution){0});
    declare_pins(&writer, panel, signals);
    for (unsigned part = 0; part < panel->part_count; part++) {
        const Chip *chip = panel->parts[part].chip;
        write_step(&writer, chip, signals[part], (Step){0, send_resting_levels(chip), 0});
    }
    Step now = {.t_ps = FIRST_TEXT_PS};
    for (; *texts; texts++, now.t_ps += TEXT_PS) {
        for (unsigned part = 0; part < panel->part_count; part++) {
            const Chip *chip = panel->parts[part].chip;
            int64_t period_ps = period_of(&panel->parts[part]);
            size_t count = messages_of(panel, part, *texts, messages);
            for (const Message *message = messages; message < messages + count; message++) {
                size_t made = send_message_to_steps(chip, message, period_ps, now, steps);
                for (size_t i = 0; i < made; i++)
                    write_step(&writer, chip, signals[part], now = steps[i]);
            }
        }
    }
    vcd_writer_end(&writer, now.t_ps);
}

/* The table is indexed by ASCII. It has a bit for each stroke of the shape, with no gaps. */
static void write_font_table(Shape shape, FILE *file) {
    static const char *const names[SHAPE_COUNT] = {"7_SEGMENT", "14_SEGMENT", "HALF_DIGIT"};
    const Digit digit = {.shape = shape, .segments = shape_strokes(shape)};
    fputs("\n// From bit 0 up, the segments are", file);
    for (SegmentSet rest = digit.segments; rest; rest &= rest - 1)
        fprintf(file, " %s", segment_name((Segment)lowest_bit(rest)));
    fprintf(file, ".\nstatic const uint%d_t FONT_%s[128] = {\n",
            count_bits(digit.segments) > 8 ? 16 : 8, names[shape]);
    for (int code = ' '; code <= '~'; code++) {
        const Glyph *glyph = send_glyph(&digit, &(char){(char)code}, 1);
        unsigned bits = 0, place = 0;
        for (SegmentSet rest = digit.segments; glyph && rest; rest &= rest - 1)
            bits |= (unsigned)bit_of(glyph->segments, lowest_bit(rest)) << place++;
        if (glyph)
            fprintf(file, "    ['%s%c'] = 0x%02X,\n", strchr("'\\", code) ? "\\" : "", code, bits);
    }
    fputs("};\n", file);
}

static void write_font(const Panel *panel, FILE *file) {
    unsigned shapes = 0;
    fputs("#include <stdint.h>\n\n", file);
    for (size_t i = 0; i < panel->digit_count; i++) {
        const Digit *digit = &panel->digits[i];
        shapes |= 1U << digit->shape;
        fprintf(file, "// Digit %zu:", i + 1);
        for (size_t led = digit->first_led; led < digit->first_led + digit->led_count; led++) {
            char name[PANEL_NAME_SIZE];
            const Led *wired = &panel->leds[led];
            panel_output_name(panel, (OutputPlace){wired->part, wired->output}, name);
            fprintf(file, " %s=%s", segment_name(wired->segment), name);
        }
        putc('\n', file);
    }
    for (; shapes; shapes &= shapes - 1)
        write_font_table((Shape)lowest_bit(shapes), file);
}

/* Every text is tried first, so that an error leaves no output. */
static bool check_request(const Options *options, Panel *panel, Error *error) {
    if (!options->setup.panel)
        return fail(error, "send needs a panel, such as --panel ltm-8522; see `segsim panels`");
    if (options->font == (options->path_count > 0))
        return fail(error, "send needs either a text to show, or --font");
    if (!panel_open(panel, options->setup.panel, error) || !panel_can_show(panel, "", error))
        return false;
    for (size_t i = 0; i < options->path_count; i++)
        if (!send_text_to_leds(panel, options->paths[i], &(LedSet){0}, error))
            return false;
    if (panel->part_count > 1 && !options->font && !options->output)
        return fail(error, "%s has %zu chips, and a log holds only one; give -o FILE.vcd",
                    panel->name, panel->part_count);
    return true;
}

int send_main(Options *options) {
    Panel panel;
    Output output;
    Error error;
    if (!check_request(options, &panel, &error) ||
        !output_open(&output, options->output, options, &error))
        return console_error(&error);
    if (options->font)
        write_font(&panel, output.file);
    else
        (options->output ? write_vcd : write_log)(&panel, options->paths, output.file);
    return output_close(&output, true, &error) ? STATUS_FINE : console_error(&error);
}
