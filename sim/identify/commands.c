/* Is this the traffic of a PT6961, and of which relative?
 *
 * The first byte of a transfer is a command, and few first bytes and lengths make sense. Each
 * different pair of them is scored by its chance on one of these chips over its chance on another
 * bus. A repeat costs both sides next to nothing, and is not counted again.
 *
 * For example, a lone 0x40 is a seventh of a display's transfers, and one in 240 elsewhere: 5 bits.
 * 0xC0 and 14 bytes fill a PT6961's RAM exactly, which earns 7 bits more than a burst of some other
 * length. 0xC0 and 16 bytes do that for a TM1638, and run past the PT6961's RAM. So the same sum,
 * taken for each relative's RAM, modes and keys, also tells the relatives apart. */
#include "sim/identify/commands.h"

#include "models/chips.h"
#include "sim/identify/priors.h"
#include "sim/identify/rivals.h"

enum { MAX_KINDS = 64, LED_PORT = DATA_SPARE };

/* What one chip's commands allow. */
typedef struct {
    const char *unmodelled;
    unsigned ram_bytes, key_bytes;
    unsigned modes;    /* a bit for each */
    uint16_t segments; /* the bits of a grid that reach a pin */
    bool has_led_port, takes_data_after_command;
    uint64_t keys;
} Dialect;

#define FLUORESCENT(bytes)                                                                         \
    {                                                                                              \
        "a driver of fluorescent displays, such as the PT6311, PT6312, PT6315 or uPD1631x", bytes, \
            6, 0xFFFF, 0xFFFF, true, false, UINT64_MAX                                             \
    }

static const Dialect UNMODELLED[] = {
    FLUORESCENT(22),
    FLUORESCENT(36),
    FLUORESCENT(LARGEST_RAM),
    {"a TM1629A, which has 16 segments", 16, 0, 0, 0xFFFF, false, true, 0}};

/* What the traffic asks of a chip. */
typedef struct {
    size_t kind_count, all;
    struct {
        const Sent *sent;
        size_t count;
    } kinds[MAX_KINDS];  /* transfers that differ in their first byte or their length */
    unsigned remainders; /* a bit for each number of clocks that is left over after whole bytes */
    size_t scraps;       /* transfers of less than a byte */
    bool has_order;      /* an address follows a write command */
    int mode;            /* the last, or -1 */
    uint64_t keys;
    uint16_t segments;
    OutputSet shapes[2][LARGEST_RAM / 2]; /* at the even and at the odd addresses */
    uint32_t lit, ever_spare, ever_clear; /* grids: with data; with their top bits set, or not */
} Demands;

/* The evidence for one dialect. */
typedef struct {
    double saved_bits; /* against another bus */
    double bits;       /* against another dialect */
    const char *slip;
} Suiting;

static void note_kind(Demands *demands, const Sent *sent) {
    size_t i = 0;
    while (i < demands->kind_count && (demands->kinds[i].sent->bytes[0] != sent->bytes[0] ||
                                       demands->kinds[i].sent->count != sent->count))
        i++;
    if (i == demands->kind_count && i < MAX_KINDS)
        demands->kinds[demands->kind_count++].sent = sent;
    if (i < MAX_KINDS)
        demands->kinds[i].count++;
}

/* A lamp test sets every bit, wired or not, so 0xFF asks for no segment. */
static void note_data(Demands *demands, const Sent *sent) {
    for (unsigned i = 0; i < sent->data_count && sent->address + i < LARGEST_RAM; i++) {
        unsigned address = sent->address + i, byte = sent->bytes[sent->data_at + i];
        output_set_add(&demands->shapes[address % 2][address / 2], byte & 127);
        demands->segments |=
            (uint16_t)(byte == 0xFF || i >= sent->span ? 0 : byte << address % 2 * 8);
        if (address % 2)
            *(byte & 0xC0 ? &demands->ever_spare : &demands->ever_clear) |= 1U << address / 2;
        else
            demands->lit |= (uint32_t)(byte != 0) << address / 2;
    }
}

/* A line that the chip does not answer on rests high or repeats a filler byte, and is no reply. */
static void note_reply(Demands *demands, const Sent *sent) {
    size_t count = min_size(sent->count - 1, MAX_KEY_BYTES);
    if (count < 2 || memcmp(sent->bytes + 1, sent->bytes + 2, count - 1) == 0)
        return;
    for (size_t i = 0; i < count; i++)
        demands->keys |= (uint64_t)sent->bytes[1 + i] << 8 * i;
}

static void find_demands(Demands *demands, const Transfers *transfers) {
    *demands = (Demands){.all = transfers->count, .mode = -1};
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++) {
        demands->remainders |= 1U << sent->clocks % 8;
        demands->scraps += sent->clocks < 8;
        if (sent->clocks < 8)
            continue;
        note_kind(demands, sent);
        note_data(demands, sent);
        if (sent_reads(sent))
            note_reply(demands, sent);
        if (sent->bytes[0] < MODE_COUNT && sent->count == 1)
            demands->mode = sent->bytes[0];
        demands->has_order |= sent > transfers->items && sent_command(sent) == COMMAND_ADDRESS &&
                              sent[-1].count == 1 && (sent[-1].bytes[0] & ~DATA_FIXED) == 0x40;
    }
}

static double head_chance(const Dialect *dialect, unsigned head, const char **slip) {
    const unsigned value = head & 0x3F, ram = dialect->ram_bytes;
    switch (pt6961_command((uint8_t)head)) {
    case COMMAND_MODE:
        /* Some drivers set bits that the chip ignores. */
        if (value < 16 && bit_of(dialect->modes, value % (dialect->unmodelled ? 16 : MODE_COUNT)))
            return MODE_CHANCE / count_bits(dialect->modes) /
                   (bit_of(dialect->modes, value) ? 1 : 8);
        *slip = value < 16 ? "sets a mode that it lacks" : *slip;
        return 0;
    case COMMAND_CONTROL: return value < 16 ? CONTROL_CHANCE / (value & CONTROL_ON ? 10 : 40) : 0;
    case COMMAND_ADDRESS:
        if (value < ram)
            return value ? OTHER_ADDRESS_CHANCE / ram : FIRST_ADDRESS_CHANCE;
        *slip = "writes past the end of its RAM";
        return value < PT6961_MAX_RAM ? OTHER_ADDRESS_CHANCE / ram / 16 : 0;
    case COMMAND_DATA: break;
    }
    if (value >= DATA_TEST || (value & LED_PORT && !dialect->has_led_port))
        return 0;
    return (value & DATA_READ ? READ_CHANCE : WRITE_CHANCE) * (value & DATA_FIXED ? 0.25 : 0.75);
}

static double burst_chance(const Dialect *dialect, const Sent *sent, const char **slip) {
    const unsigned end = sent->address + sent->span, ram = dialect->ram_bytes;
    if (end > ram && sent->address < ram) {
        *slip = "writes past the end of its RAM";
        return OVERRUN_CHANCE * exp2(-(double)(end - ram) / 2);
    }
    if (sent->address ? sent->data_count == 1 : sent->data_count == ram)
        return USUAL_LENGTH_CHANCE;
    return (1 - USUAL_LENGTH_CHANCE) / (sent->data_count == 1 ? 2 : 2 * sent->data_count + 4);
}

/* 0 if the command takes no such length. */
static double length_chance(const Dialect *dialect, const Sent *sent, const char **slip) {
    const size_t more = sent->count - 1;
    if (sent_command(sent) == COMMAND_ADDRESS)
        return burst_chance(dialect, sent, slip);
    if (sent_command(sent) != COMMAND_DATA)
        return !more;
    if (sent->bytes[0] & LED_PORT)
        return more == 1;
    if (sent_reads(sent) && more > dialect->key_bytes)
        *slip = "reads more key bytes than it has";
    else if (sent_reads(sent))
        return more == dialect->key_bytes ? USUAL_LENGTH_CHANCE
                                          : (1 - USUAL_LENGTH_CHANCE) / dialect->key_bytes;
    else if (!more)
        return USUAL_LENGTH_CHANCE;
    else if (dialect->takes_data_after_command == (sent->data_at == 1))
        return (1 - USUAL_LENGTH_CHANCE) * burst_chance(dialect, sent, slip);
    else
        *slip = sent->data_at == 1 ? "sends data straight after a write command"
                                   : "sends an address straight after a write command";
    return 0;
}

/* Other buses favour bytes with very few ones or very many, so each count of ones is as likely as
 * any other. */
static double rival_head_chance(const Sent *sent) {
    static const double bytes_with_so_many_ones[] = {1, 8, 28, 56, 70, 56, 28, 8, 1};
    bool is_memory = (sent->bytes[0] & 0x7F) == 0x40 && sent->count > 2;
    return 1 / (9 * bytes_with_so_many_ones[count_bits(sent->bytes[0])]) +
           (is_memory ? MEMORY_COMMAND_CHANCE : 0);
}

static double odds_bits(double chance, double rival) {
    return log2(chance / rival + exp2(-NONSENSE_BITS));
}

/* A driver that sends one length to several addresses, or several lengths to one, has made the
 * choice only once. */
static bool is_known(const Demands *demands, size_t index, bool by_length) {
    const Sent *sent = demands->kinds[index].sent;
    for (size_t i = 0; i < index; i++) {
        const Sent *other = demands->kinds[i].sent;
        if (by_length ? other->count == sent->count && sent_command(other) == sent_command(sent)
                      : other->bytes[0] == sent->bytes[0])
            return true;
    }
    return sent->is_joined && by_length;
}

static Suiting suit_kinds(const Demands *demands, const Dialect *dialect) {
    Suiting suiting = {0};
    double nonsense_bits = 0, further_bits = 0, sensible = 0, firsts[COMMAND_ADDRESS + 2] = {0};
    for (size_t i = 0; i < demands->kind_count; i++) {
        const Sent *sent = demands->kinds[i].sent;
        const double head = head_chance(dialect, sent->bytes[0], &suiting.slip);
        const double length = head <= 0         ? 0
                              : sent->is_joined ? 1
                                                : length_chance(dialect, sent, &suiting.slip);
        double bits =
            head > 0 && is_known(demands, i, false) ? 0 : odds_bits(head, rival_head_chance(sent));
        if (head > 0 && (length <= 0 || !is_known(demands, i, true)))
            bits += odds_bits(length, rival_length_chance(8 * sent->count));
        double *first = &firsts[sent_reads(sent) ? COMMAND_ADDRESS + 1 : sent_command(sent)];
        suiting.bits += bits;
        if (length <= 0 && bits < 0) {
            nonsense_bits -= bits;
            continue;
        }
        sensible += (double)demands->kinds[i].count;
        further_bits += fmin(fmin(bits, *first), SAME_KIND_BITS);
        suiting.saved_bits += fmax(bits - *first, 0);
        *first = fmax(*first, bits);
    }
    double share = (sensible + 1) / (double)(demands->all - demands->scraps + 1);
    suiting.saved_bits += fmin(further_bits, 4 * SAME_KIND_BITS) + log2(share) -
                          fmin(nonsense_bits, NONSENSE_SHARE_BITS * (1 - share));
    return suiting;
}

/* Only a chip with 16 segments has digits at its odd addresses. */
static double figures_on(const Demands *demands, const Dialect *dialect, const FigureOdds *odds) {
    double bits = 0;
    for (unsigned half = 0; half < (dialect->segments == 0xFFFF ? 2U : 1U); half++) {
        const OutputSet *places = demands->shapes[half];
        bits += fmax(fmax(figure_bits(odds, places, LARGEST_RAM / 2, false) - USUAL_LAYOUT_BITS,
                          figure_bits(odds, places, LARGEST_RAM / 2, true) - OTHER_LAYOUT_BITS),
                     0);
    }
    return bits;
}

/* Drivers leave stray bits in a grid's second byte, so those hardly count against a chip. */
static Suiting suit(const Demands *demands, const Dialect *dialect) {
    Suiting suiting = suit_kinds(demands, dialect);
    unsigned hidden = demands->segments & ~(unsigned)dialect->segments;
    if (hidden & 0xFF || demands->keys & ~dialect->keys) {
        suiting.slip =
            hidden & 0xFF ? "lights segments that it lacks" : "has replies with keys that it lacks";
        suiting.bits -= NONSENSE_BITS;
    }
    suiting.bits -= count_bits(hidden) / 4.0;
    return suiting;
}

/* The design's chips in their order, and then those with no model. False past the last. */
static bool find_relative(size_t index, int mode, Relative *relative, Dialect *dialect) {
    const Chip *chip = PT6961_CHIPS;
    for (; index && chip->name; index--)
        chip++;
    if (!chip->name && index >= COUNT_OF(UNMODELLED))
        return false;
    const Matrix *matrix = &chip->matrix;
    *dialect = !chip->name ? UNMODELLED[index]
                           : (Dialect){NULL,
                                       pt6961_ram_bytes(matrix),
                                       pt6961_key_bytes(matrix),
                                       matrix->documented_modes,
                                       matrix->modes[mode < 0 ? matrix->power_on_mode : mode].bits,
                                       false,
                                       chip->takes_data_after_command,
                                       pt6961_all_keys(matrix)};
    relative->chip = chip->name ? chip : NULL;
    relative->unmodelled = dialect->unmodelled;
    relative->rarity_bits = chip == PT6961_CHIPS                              ? 0
                            : chip->name && strcmp(chip->name, "tm1638") == 0 ? TM1638_BITS
                            : chip->name && strcmp(chip->name, "tm1628") == 0 ? TM1628_BITS
                                                                              : RARE_CHIP_BITS;
    return true;
}

void relatives_add(Relatives *relatives, const Transfers *transfers, const FigureOdds *odds) {
    Demands demands;
    Dialect dialect;
    find_demands(&demands, transfers);
    Relative *relative = relatives->items;
    for (relatives->count = 0; relatives->count < MAX_RELATIVES &&
                               find_relative(relatives->count, demands.mode, relative, &dialect);
         relatives->count++, relative++) {
        Suiting suiting = suit(&demands, &dialect);
        /* Bytes that are cut short or out of step are no reason to think of a stranger. */
        relative->bits += dialect.unmodelled && demands.remainders & ~1U
                              ? -INFINITY
                              : suiting.bits + figures_on(&demands, &dialect, odds);
        relative->slip = suiting.slip ? suiting.slip : relative->slip;
    }
}

static Sense weigh_transfers(const Transfers *transfers, const FigureOdds *odds) {
    Demands demands;
    Relative relative;
    Dialect dialect;
    Sense sense = {.traffic_bits = -INFINITY};
    find_demands(&demands, transfers);
    for (size_t i = 0; demands.kind_count && find_relative(i, demands.mode, &relative, &dialect);
         i++)
        sense.traffic_bits = fmax(sense.traffic_bits,
                                  suit_kinds(&demands, &dialect).saved_bits - relative.rarity_bits);
    double spare_bits =
        SPARE_BITS * ((double)count_bits(demands.lit & demands.ever_clear & ~demands.ever_spare) -
                      count_bits(demands.ever_spare & ~demands.ever_clear));
    sense.traffic_bits += fmax(fmin(spare_bits, MOST_SPARE_BITS), -MOST_SPARE_BITS) +
                          (demands.has_order ? ORDER_BITS : 0) -
                          FAULT_BITS * count_bits(demands.remainders & ~1U);
    if (sense.traffic_bits > GARBLED_BITS)
        sense.figure_bits = fmin(figures_on(&demands, &(Dialect){0}, odds), MOST_FIGURE_BITS);
    if (demands.remainders & ~1U)
        sense.fault = "transfers that are not whole bytes";
    for (const Sent *sent = transfers->items; sent < transfers->items + transfers->count; sent++)
        for (size_t i = 0; i < min_size(sent->count, sizeof sent->bytes); i++)
            sense.content = content_add(sense.content, sent->bytes[i]);
    return sense;
}

Sense commands_weigh(const Bits *bits, const FigureOdds *odds, bool has_select,
                     Transfers *transfers) {
    static const char *const faults[SENDER_KINDS] = {[SENDER_MSB_FIRST] = "bits in the wrong order",
                                                     [SENDER_STROBES_BYTES] =
                                                         "a strobe after every byte"};
    Sense best = {.traffic_bits = GARBLED_BITS};
    Sender likeliest = SENDER_SOUND;
    for (Sender sender = has_select ? 0 : SENDER_STROBES_BYTES; sender < SENDER_KINDS; sender++) {
        transfers_split(transfers, bits, sender, has_select);
        Sense sense = weigh_transfers(transfers, odds);
        sense.fault = faults[sender] ? faults[sender] : sense.fault;
        sense.traffic_bits -= faults[sender] ? FAULT_BITS : 0;
        if (sense_bits(&sense) > sense_bits(&best)) {
            best = sense;
            likeliest = sender;
        }
    }
    transfers_split(transfers, bits, likeliest, has_select);
    return best;
}
