/* Characters and digits do not pair off one to one. A point or a colon shares the digit before it,
 * only some digits have one, and a half digit shows "-1" by itself. So a text is laid out from its
 * end: each digit, from right to left, takes as much of what remains as it can show. If some text
 * is left over, we try again one digit further left. On four digits with a colon after the second,
 * "1:2" fails when it ends on digit 4, and fits when it ends on digit 3. */
#include "sim/send/send.h"

#include <strings.h>

#include "models/m5450/datasheet.h"
#include "models/pt6961/datasheet.h"
#include "panels/text.h"

const Glyph *send_glyph(const Digit *digit, const char *text, size_t length) {
    const Glyph *best = NULL;
    size_t best_rank = 0;
    for (const Glyph *glyph = font_glyphs(digit->shape); glyph->text; glyph++) {
        size_t size = strlen(glyph->text);
        if (size > length || glyph->segments & ~digit->segments ||
            strncasecmp(text + length - size, glyph->text, size) != 0)
            continue;
        /* A longer match wins, and between equally long ones the right letter case does. */
        size_t rank = 2 * size + (strncmp(text + length - size, glyph->text, size) == 0);
        if (rank > best_rank) {
            best = glyph;
            best_rank = rank;
        }
    }
    return best;
}

/* Shortens the text by a last `mark`, if the digit has any `segments` to show that with. */
static SegmentSet take_mark(const char *text, size_t *length, char mark, SegmentSet segments) {
    if (!segments || !*length || text[*length - 1] != mark)
        return 0;
    --*length;
    return segments;
}

/* Whether the text fits with its end on the last of the first `digits` digits. */
static bool lay_out(const Panel *panel, size_t digits, const char *text, LedSet *lit) {
    size_t length = strlen(text);
    *lit = (LedSet){0};
    while (digits && length) {
        const Digit *digit = &panel->digits[--digits];
        SegmentSet segments = take_mark(text, &length, ':', digit->segments & COLON_SEGMENTS);
        segments |= take_mark(text, &length, '.', digit->segments & POINT_SEGMENTS);
        const Glyph *glyph = send_glyph(digit, text, length);
        if (!glyph && !segments)
            return false;
        segments |= glyph ? glyph->segments : 0;
        length -= glyph ? strlen(glyph->text) : 0;
        for (size_t i = digit->first_led; i < digit->first_led + digit->led_count; i++)
            led_set_put(lit, i, bit_of(segments, panel->leds[i].segment));
    }
    return length <= strspn(text, " ");
}

bool send_text_to_leds(const Panel *panel, const char *text, LedSet *lit, Error *error) {
    if (panel->common_count)
        return fail(error,
                    "%s cannot show \"%s\" from one frame: its digits take turns in banks, which "
                    "a driver must keep switching",
                    panel->name, text);
    for (size_t digits = panel->digit_count; digits > 0; digits--)
        if (lay_out(panel, digits, text, lit))
            return true;
    return panel_can_show(panel, text, error) &&
           fail(error, "%s cannot show \"%s\": its digits have no room or no shape for all of it",
                panel->name, text);
}

static Message command(Command kind, unsigned setting) {
    return (Message){8, {(uint8_t)(kind << 6 | setting)}};
}

size_t send_leds_to_messages(const Panel *panel, unsigned part, const LedSet *lit,
                             Message messages[SEND_MAX_MESSAGES]) {
    const Chip *chip = panel->parts[part].chip;
    bool is_frame = chip->design == DESIGN_M5450;
    /* The outputs follow in their own order, after the start bit or after the address. */
    Message data = is_frame ? (Message){1, {1}} : command(COMMAND_ADDRESS, 0);
    for (size_t i = 0; i < panel->led_count; i++) {
        size_t bit = data.bits + panel->leds[i].output;
        if (panel->leds[i].part == part && led_set_has(lit, i))
            data.bytes[bit / 8] |= (uint8_t)(1U << bit % 8);
    }
    data.bits += is_frame ? M5450_BITS : 8 * pt6961_ram_bytes(&chip->matrix);
    size_t count = 0;
    if (chip->matrix.documented_modes)
        messages[count++] = command(COMMAND_MODE, panel->parts[part].mode);
    if (!is_frame)
        messages[count++] = command(COMMAND_DATA, 0);
    messages[count++] = data;
    if (!is_frame)
        messages[count++] = command(COMMAND_CONTROL, CONTROL_ON | (PT6961_DIMMING_STEPS - 1));
    return count;
}

uint32_t send_resting_levels(const Chip *chip) {
    return VDD_BIT | (chip->design == DESIGN_M5450 ? 0 : CLK_BIT | SELECT_BIT);
}

size_t send_message_to_steps(const Chip *chip, const Message *message, int64_t period_ps, Step from,
                             Step steps[SEND_MAX_STEPS]) {
    uint32_t others = from.levels & ~(CLK_BIT | DATA_BIT | SELECT_BIT);
    uint32_t rest = send_resting_levels(chip) & ~VDD_BIT;
    size_t count = 0;
    steps[count++].levels = rest;
    steps[count++].levels = rest & ~SELECT_BIT;
    for (size_t bit = 0; bit < message->bits; bit++) {
        uint32_t data = bit_of(message->bytes[bit / 8], bit % 8) ? DATA_BIT : 0;
        steps[count++].levels = data;
        steps[count++].levels = data | CLK_BIT;
    }
    /* STB rises a whole period after the last clock, as the datasheets ask more than a pulse. */
    steps[count++].levels = rest & ~SELECT_BIT;
    steps[count++].levels = rest;
    for (size_t i = 0; i < count; i++)
        steps[i] =
            (Step){from.t_ps + (int64_t)(i + 1) * period_ps / 2, steps[i].levels | others, 0};
    return count;
}
