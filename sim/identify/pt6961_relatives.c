#include "sim/identify/pt6961_relatives.h"

#include "sim/identify/pt6961_sent.h"

enum { PAST_RAM, NO_SUCH_MODE, LONG_READ, NO_SUCH_KEY, DATA_ORDER, NO_SUCH_SEGMENT };
enum { ADDRESSES = 128, COUSIN_RAM = 48, COUSIN_KEY_BYTES = 6, LED_PORT = DATA_SPARE };

/* What the traffic asks of a chip. */
typedef struct {
    unsigned ending_at[ADDRESSES]; /* transfers, by the first address that they do not reach */
    bool fills[ADDRESSES];         /* some burst writes just so many bytes from address 0 */
    unsigned grids;                /* one bit for each that is written */
    unsigned modes[MODE_COUNT], mode_count, last_mode;
    unsigned reads[2 + MAX_KEY_BYTES]; /* by their bytes; the last is for more */
    uint64_t keys;
    unsigned data_after_command, chains;
    uint16_t bits;                   /* of a grid */
    int64_t shortest_ps[RULE_COUNT]; /* 0 where there is none */
    int64_t startup_ps;              /* likewise */
} Demands;

static void measure(Demands *demands, Rule rule, const Step *from, const Step *to) {
    int64_t *shortest_ps = &demands->shortest_ps[rule];
    if (from && (!*shortest_ps || to->t_ps - from->t_ps < *shortest_ps))
        *shortest_ps = to->t_ps - from->t_ps;
}

/* Only the rules in which the relatives differ. */
static void note_timing(Demands *demands, const Sent *sent) {
    const Step *rise = NULL, *fall = NULL;
    unsigned clocks = 0;
    for (const Step *step = sent->opened + 1; step < sent->closed; step++) {
        if (step->levels & ~step[-1].levels & CLK_BIT) {
            measure(demands, RULE_CLOCK_LOW, fall, step);
            measure(demands, RULE_CLOCK_PERIOD, rise, step);
            rise = step;
            clocks++;
        } else if (~step->levels & step[-1].levels & CLK_BIT) {
            measure(demands, RULE_CLOCK_HIGH, rise, step);
            measure(demands, RULE_READ_WAIT, clocks == 8 && sent->transfer->is_read ? rise : NULL,
                    step);
            fall = step;
        }
    }
}

/* A line that the chip does not answer on rests high, or repeats a filler byte. */
static void note_read(Demands *demands, const Transfer *transfer) {
    size_t bytes = min_size(transfer->count - 1, 1 + MAX_KEY_BYTES);
    demands->reads[bytes]++;
    bool varies = false;
    for (size_t i = 1; i < bytes; i++)
        varies |= (uint8_t)(transfer->reply >> 8 * i) != (uint8_t)transfer->reply;
    for (const Chip *chip = PT6961_CHIPS; varies && chip->name; chip++) {
        uint64_t keys;
        if (transfer_keys(transfer, &chip->matrix, &keys))
            demands->keys |= keys;
    }
}

/* A lamp test sets every bit, wired or not. */
static void note_data(Demands *demands, const Sent *sent) {
    unsigned end = sent->address + (sent->span ? sent->span : 1);
    demands->ending_at[min_size(end, ADDRESSES - 1)]++;
    demands->fills[sent->span] |= sent_fills(sent, sent->span);
    for (unsigned i = 0; i < sent->data_count; i++) {
        unsigned address = sent->address + (sent->is_fixed ? 0 : i);
        demands->grids |= 1U << address / 2 % MAX_GRIDS;
        if (sent->data[i] != 0xFF)
            demands->bits |= (uint16_t)(sent->data[i] << address % 2 * 8);
    }
}

/* While DIN is stuck low, a command reads as a mode, and a burst as a mode with data. */
static bool data_sticks(const Opening *opening) {
    Sent sent;
    for (sent_open(&sent, opening); sent_next(&sent);)
        if (sent.transfer->count > 1 && !sent_head(&sent) && !sent.transfer->bytes[1])
            return true;
    return false;
}

static Demands find_demands(const Opening *opening) {
    Demands demands = {0};
    const bool sticks = data_sticks(opening);
    const Step *powered = opening->steps;
    while (powered + 1 < opening->steps + opening->count && !(powered->levels & VDD_BIT))
        powered++;
    Sent sent;
    for (sent_open(&sent, opening); sent_next(&sent);) {
        uint8_t head = sent_head(&sent);
        if (powered > opening->steps && !demands.startup_ps)
            demands.startup_ps = sent.opened->t_ps - powered->t_ps;
        note_timing(&demands, &sent);
        if (head & 0x30 || (!head && sticks))
            continue;
        if (sent.command == COMMAND_MODE && sent.transfer->count == 1) {
            demands.modes[demands.last_mode = head % MODE_COUNT]++;
            demands.mode_count++;
        }
        if (sent.transfer->is_read)
            note_read(&demands, sent.transfer);
        if (sent.command == COMMAND_ADDRESS || sent.data_count)
            note_data(&demands, &sent);
        demands.chains += sent.is_chained;
        demands.data_after_command +=
            sent.command == COMMAND_DATA && sent.data_count && !sent.is_chained;
    }
    return demands;
}

static void add_misfit(ChipFit *fit, unsigned kind, unsigned count, bool is_telling,
                       const char *what) {
    Misfit *misfit = &fit->misfits[kind];
    if (count)
        *misfit = (Misfit){misfit->count + count, misfit->is_telling || is_telling, what};
}

/* A driver that knows of a larger RAM fills it, or writes each of its grids in turn. */
static void weigh_addresses(const Demands *demands, const Matrix *matrix, ChipFit *fit) {
    unsigned bytes = pt6961_ram_bytes(matrix), count = 0;
    for (unsigned end = bytes + 1; end < ADDRESSES; end++)
        count += demands->ending_at[end];
    bool is_meant = false;
    for (const Chip *other = PT6961_CHIPS; other->name; other++) {
        unsigned its = pt6961_ram_bytes(&other->matrix);
        bool in_turn =
            demands->grids == (1U << other->matrix.grids) - 1 && !demands->fills[its - 1];
        is_meant |= its > bytes && (demands->fills[its] || in_turn);
    }
    add_misfit(fit, PAST_RAM, count, is_meant && !demands->fills[bytes],
               "writes past the end of its RAM");
}

static void weigh_commands(const Demands *demands, const Chip *chip, ChipFit *fit) {
    const Matrix *matrix = &chip->matrix;
    for (unsigned mode = 0; mode < MODE_COUNT; mode++)
        if (!bit_of(matrix->documented_modes, mode))
            add_misfit(fit, NO_SUCH_MODE, demands->modes[mode],
                       demands->modes[mode] == demands->mode_count, "sets a mode that it lacks");
    for (unsigned bytes = pt6961_key_bytes(matrix) + 1; bytes < COUNT_OF(demands->reads); bytes++)
        add_misfit(fit, LONG_READ, demands->reads[bytes], false,
                   "reads more key bytes than it has");
    add_misfit(fit, NO_SUCH_KEY, (demands->keys & ~pt6961_all_keys(matrix)) != 0, true,
               "has replies with keys that it lacks");
    if (chip->takes_data_after_command)
        add_misfit(fit, DATA_ORDER, demands->chains, false,
                   "sends an address straight after a write command");
    else
        add_misfit(fit, DATA_ORDER, demands->data_after_command, false,
                   "sends data straight after a write command");
}

/* Drivers leave stray bits in a grid's second byte, so only the first counts against a chip. */
static void weigh_segments(const Demands *demands, const Matrix *matrix, ChipFit *fit) {
    unsigned mode = demands->mode_count ? demands->last_mode : matrix->power_on_mode;
    unsigned hidden = demands->bits & ~(unsigned)matrix->modes[mode].bits;
    fit->hidden_bits += count_bits(hidden);
    add_misfit(fit, NO_SUCH_SEGMENT, (hidden & 0xFF) != 0, true, "lights segments that it lacks");
}

void pt6961_weigh_chips(const Opening *opening, ChipFit *fits) {
    const Demands demands = find_demands(opening);
    ChipFit *fit = fits;
    for (const Chip *chip = PT6961_CHIPS; chip->name; chip++, fit++) {
        weigh_addresses(&demands, &chip->matrix, fit);
        weigh_commands(&demands, chip, fit);
        weigh_segments(&demands, &chip->matrix, fit);
        for (Rule rule = 0; rule < RULE_COUNT; rule++)
            fit->strains +=
                demands.shortest_ps[rule] && demands.shortest_ps[rule] < chip->limit_ps[rule];
        fit->strains += demands.startup_ps && demands.startup_ps < chip->startup_ps;
    }
}

static bool suits_cousin(const Sent *sent) {
    uint8_t head = sent_head(sent);
    uint64_t count = sent->transfer->count;
    if (sent->command == COMMAND_ADDRESS)
        return sent->address + sent->span <= COUSIN_RAM;
    if (head & 0x30 || (sent->command == COMMAND_DATA && head & DATA_TEST))
        return false;
    if (sent->command != COMMAND_DATA)
        return count == 1;
    if (head & LED_PORT)
        return count == 2;
    return head & DATA_READ ? count <= 1 + COUSIN_KEY_BYTES : count == 1;
}

/* One sign alone may be a fault of an LED driver's firmware, so it takes two. The PT6312 has 22
 * bytes of RAM, and the PT6315 and PT6311 have 36 and 48, three to a grid. */
const char *pt6961_name_cousins(const Opening *opening) {
    size_t transfers = 0, suited = 0;
    unsigned commands = 0, top = 0;
    uint64_t starts = 0;
    bool wide_mode = false, led_port = false, fills_led_ram = false;
    Sent sent;
    for (sent_open(&sent, opening); sent_next(&sent); transfers++) {
        if (!suits_cousin(&sent))
            continue;
        suited++;
        commands |= 1U << sent.command;
        wide_mode |= sent.command == COMMAND_MODE && sent_head(&sent) >= MODE_COUNT;
        led_port |= sent.command == COMMAND_DATA && sent_head(&sent) & LED_PORT;
        if (sent.command != COMMAND_ADDRESS || !sent.span)
            continue;
        top = sent.address + sent.span > top ? sent.address + sent.span : top;
        starts |= UINT64_C(1) << sent.address;
        for (const Chip *chip = PT6961_CHIPS; chip->name; chip++)
            fills_led_ram |= sent_fills(&sent, pt6961_ram_bytes(&chip->matrix));
    }
    const uint64_t thirds = 0x249249249249;
    bool in_threes = !(starts & ~thirds) && starts >> PT6961_MAX_RAM && count_bits(starts) > 2;
    bool their_ram = in_threes || (!fills_led_ram && (top == 22 || top == 36 || top == COUSIN_RAM));
    bool is_varied = starts && bit_of(commands, COMMAND_DATA) &&
                     (bit_of(commands, COMMAND_CONTROL) || suited > 16);
    return is_varied && 10 * suited >= 9 * transfers &&
                   (top > PT6961_MAX_RAM) + their_ram + wide_mode + led_port > 1
               ? "a driver of fluorescent displays, such as the PT6311, PT6312, PT6315 or uPD1631x"
               : NULL;
}
