#include "models/pt6961/words.h"

#include <inttypes.h>

#include "base/hex.h"
#include "base/text.h"
#include "base/units.h"

void command_words(const Chip *chip, uint8_t command, char words[WORDS_SIZE]) {
    const Matrix *matrix = &chip->matrix;
    switch (pt6961_command(command)) {
    case COMMAND_MODE:
        if (!matrix->documented_modes)
            snprintf(words, WORDS_SIZE, "mode, which the %s lacks", chip->label);
        else
            snprintf(words, WORDS_SIZE, "mode: %u grids x %u segments",
                     matrix->modes[command & 3].grids, count_bits(matrix->modes[command & 3].bits));
        break;
    case COMMAND_DATA:
        snprintf(words, WORDS_SIZE, "%s%s",
                 command & DATA_READ    ? "read keys"
                 : command & DATA_FIXED ? "write mode, fixed address"
                                        : "write mode, auto-increment",
                 command & DATA_TEST ? ", test mode" : "");
        if (command & DATA_READ && !matrix->key_scans)
            append(words, WORDS_SIZE, ", which the %s lacks", chip->label);
        break;
    case COMMAND_CONTROL:
        snprintf(words, WORDS_SIZE, "display %s, %u/16", command & CONTROL_ON ? "on" : "off",
                 pt6961_pulse_width(command));
        break;
    case COMMAND_ADDRESS: snprintf(words, WORDS_SIZE, "address 0x%02X", command & 15); break;
    }
}

void pt6961_describe_state(const Device *device, double led_ma, Description *description) {
    (void)led_ma;
    const Registers *regs = &device->pt6961.regs;
    unsigned width = pt6961_pulse_width(regs->dimming), grids = pt6961_grids(&device->pt6961);
    *description = (Description){.facts = {{.key = "ram"},
                                           {"on", FACT_FLAG, regs->on, ""},
                                           {"pulse_width", FACT_NUMBER, width, ""},
                                           {"grids", FACT_NUMBER, grids, ""}}};
    char *ram = description->facts[0].text;
    hex_bytes(regs->ram, pt6961_ram_bytes(&device->chip->matrix), ram, FACT_TEXT_SIZE);
    for (size_t i = 0; i < pt6961_ram_bytes(&device->chip->matrix); i++)
        if (!bit_of(regs->written, (unsigned)i))
            ram[3 * i] = ram[3 * i + 1] = '?';
    append(description->words, WORDS_SIZE, "display %s, %u/16, %u grids", regs->on ? "on" : "off",
           width, grids);
    append(description->data, FACT_TEXT_SIZE, "RAM: %s", ram);
}

static void add_written_bytes(const Device *device, char words[WORDS_SIZE]) {
    const uint8_t *bytes = device->transfer.bytes;
    uint64_t rest = device->transfer.count - 1;
    bool after_write = pt6961_command(bytes[0]) == COMMAND_DATA;
    bool is_data = after_write && device->chip->takes_data_after_command;
    if (after_write && !is_data && pt6961_command(bytes[1]) == COMMAND_ADDRESS) {
        char more[WORDS_SIZE];
        command_words(device->chip, *++bytes, more);
        append(words, WORDS_SIZE, "; %s", more);
        rest--;
    }
    append(words, WORDS_SIZE, ", %" PRIu64 " %s byte%s", rest,
           is_data || pt6961_command(bytes[0]) == COMMAND_ADDRESS ? "data" : "ignored",
           plural(rest));
}

void pt6961_describe_traffic(const Device *device, const char *keys, Description *description) {
    const Transfer *transfer = &device->transfer;
    bool writes = transfer->count > 1 && pt6961_command(transfer->bytes[0]) % 2;
    char *words = description->words;
    description->facts[0] = (Fact){.key = "bytes", .kind = FACT_BYTES};
    description->facts[1] = (Fact){"extra_bits", FACT_NUMBER, transfer->extra_bits, ""};
    description->meaning = transfer->extra_bits ? MEANING_LOST
                           : transfer->is_read  ? MEANING_REPLY
                           : writes             ? MEANING_DATA
                                                : MEANING_COMMAND;
    hex_bytes(transfer->bytes, transfer->count, description->data,
              3 * (size_t)(1 + PT6961_MAX_RAM));
    if (transfer->count)
        command_words(device->chip, transfer->bytes[0], words);
    if (transfer->count > 1 && !transfer->is_read)
        add_written_bytes(device, words);
    if (keys)
        append(words, WORDS_SIZE, ": %s", keys);
    if (transfer->extra_bits)
        append(words, WORDS_SIZE, "%s%u bit%s left over", words[0] ? "; " : "",
               transfer->extra_bits, plural(transfer->extra_bits));
}

/* Where the steps do not show the chip's answer, the model's is given. */
static uint8_t reply_byte(const Device *device, char words[WORDS_SIZE]) {
    const Transfer *transfer = &device->transfer;
    uint64_t keys = 0, index = transfer->count - 2;
    bool captured =
        transfer->has_dout || (transfer_keys(transfer, &device->chip->matrix, &keys) && keys);
    uint64_t reply = captured ? transfer->reply : device->pt6961.scan.key_ram;
    snprintf(words, WORDS_SIZE, "%s",
             !device->chip->matrix.key_scans ? "no keys"
             : captured                      ? "keys"
                                             : "keys, modelled");
    return (uint8_t)(index < 8 ? reply >> 8 * index : 0);
}

static void gloss_byte(const Device *device, const ChipEvent *event, Gloss *gloss) {
    static const Meaning meanings[] = {[BYTE_COMMAND] = MEANING_COMMAND,
                                       [BYTE_STORED] = MEANING_DATA,
                                       [BYTE_DROPPED] = MEANING_LOST,
                                       [BYTE_IGNORED] = MEANING_LOST,
                                       [BYTE_REPLY] = MEANING_REPLY};
    char words[WORDS_SIZE];
    uint8_t byte = event->byte;
    switch (event->role) {
    case BYTE_COMMAND: command_words(device->chip, byte, words); break;
    case BYTE_STORED: snprintf(words, sizeof words, "to 0x%02X", event->address); break;
    case BYTE_REPLY: byte = reply_byte(device, words); break;
    default: snprintf(words, sizeof words, event->role == BYTE_DROPPED ? "dropped" : "ignored");
    }
    gloss->byte_meaning = meanings[event->role];
    append(gloss->brief, sizeof gloss->brief, "%02X", byte);
    append(gloss->full, WORDS_SIZE, "%02X  %s", byte, words);
}

void pt6961_gloss(const Device *before, const Device *after, const ChipEvent *event, Gloss *gloss) {
    const Registers *was = &before->pt6961.regs;
    unsigned bits = event->flags & CHIP_CLOSED ? event->extra_bits : after->pt6961.regs.bits;
    bool replying = was->phase == PHASE_REPLY;
    gloss->took_bit = bits > was->bits || event->flags & CHIP_BYTE;
    gloss->starts_byte = !was->bits;
    gloss->bit = bit_of((after->pt6961.new_data ? after : before)->pt6961.pins,
                        replying && after->transfer.has_dout ? PIN_DOUT : PIN_DATA);
    gloss->bit_meaning = replying                      ? MEANING_REPLY
                         : was->phase == PHASE_COMMAND ? MEANING_COMMAND
                                                       : MEANING_DATA;
    if (event->flags & CHIP_BYTE) {
        gloss_byte(after, event, gloss);
    } else if (event->completed && bits) {
        gloss->byte_meaning = MEANING_LOST;
        append(gloss->brief, sizeof gloss->brief, "cut");
        append(gloss->full, WORDS_SIZE, "%u bit%s, cut off", bits, plural(bits));
    }
}

void pt6961_name_clock(uint64_t clock, char words[WORDS_SIZE]) {
    append(words, WORDS_SIZE, ", byte %" PRIu64 ", bit %u", (clock - 1) / 8 + 1,
           (unsigned)((clock - 1) % 8 + 1));
}
