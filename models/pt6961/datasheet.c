#include "models/pt6961/datasheet.h"

#define FAMILY .design = DESIGN_PT6961, .vdd_min_v = 4.5, .vdd_max_v = 5.5
#define WITH_KEYS .pins = {"clk", "din", "stb", "vdd", NULL, "dout"}

/* What goes by the maker. Fuda Hisi's part is as Titan's. */
#define PRINCETON                                                                                  \
    FAMILY, .low_share = 0.3, .high_share = 0.8, .fosc_hz = 500000, .startup_ps = 200 * PS_PER_MS
#define TITAN                                                                                      \
    FAMILY, .low_share = 0.3, .high_share = 0.7, .fosc_hz = 500000, .takes_data_after_command = true
#define I_CORE                                                                                     \
    FAMILY, .low_share = 0.2, .high_share = 0.7, .fosc_hz = 400000, .takes_data_after_command = true

#define LIMITS(pulse_ns, period_ns, read_wait_ns)                                                  \
    {                                                                                              \
        [RULE_CLOCK_HIGH] = (pulse_ns)*PS_PER_NS, [RULE_CLOCK_LOW] = (pulse_ns)*PS_PER_NS,         \
        [RULE_CLOCK_PERIOD] = (period_ns)*PS_PER_NS, [RULE_DATA_SETUP] = 100 * PS_PER_NS,          \
        [RULE_DATA_HOLD] = 100 * PS_PER_NS, [RULE_STROBE_HIGH] = 1000 * PS_PER_NS,                 \
        [RULE_CLOCK_TO_STROBE] = 1000 * PS_PER_NS, [RULE_READ_WAIT] = (read_wait_ns)*PS_PER_NS     \
    }

/* SG14, SG13 and SG12 give way to GR5, GR6 and GR7, whose pins they share. */
#define PT6964_MATRIX(undefined)                                                                   \
    {                                                                                              \
        .grids = 7, .modes = {{4, 0x3BFF}, {5, 0x1BFF}, {6, 0x0BFF}, {7, 0x03FF}},                 \
        .documented_modes = 0xF, .power_on_mode = 3,                                               \
        .segment_of_bit = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0, 12, 13, 14}, .key_scans = 10,         \
        .key_lines = 2, .first_key_line = 1, .key_frames = 2, .key_bit = {{0, 1}, {3, 4}},         \
        .undefined_reply_bits = (undefined), .one_data_pin = true                                  \
    }

/* The same, without SG6-SG10 and K1. */
#define TM1618_MATRIX                                                                              \
    {                                                                                              \
        .grids = 7, .modes = {{4, 0x381F}, {5, 0x181F}, {6, 0x081F}, {7, 0x001F}},                 \
        .documented_modes = 0xF, .power_on_mode = 3,                                               \
        .segment_of_bit = {1, 2, 3, 4, 5, [11] = 12, 13, 14}, .key_scans = 5, .key_lines = 1,      \
        .first_key_line = 2, .key_frames = 2, .key_bit = {{1}, {4}}, .one_data_pin = true          \
    }

const Chip PT6961_CHIPS[] = {
    {.name = "pt6961",
     .label = "PT6961",
     PRINCETON,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 0, 1000),
     .segment_max_ma = 50,
     .grid_max_ma = 250,
     .total_max_ma = 400,
     .fosc_min_hz = 350000,
     .fosc_max_hz = 650000,
     /* Modes 0 and 1 are assumed. SG12 gives way to GR7. */
     .matrix = {.grids = 7,
                .modes = {{4, 0x0FFF}, {5, 0x0FFF}, {6, 0x0FFF}, {7, 0x07FF}},
                .documented_modes = 0xC,
                .power_on_mode = 3,
                .segment_of_bit = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12},
                .key_scans = 10,
                .key_lines = 3,
                .first_key_line = 1,
                .key_frames = 2,
                .key_bit = {{0, 1, 2}, {3, 4, 5}},
                .undefined_reply_bits = 0xC0}},
    {.name = "pt6964",
     .label = "PT6964",
     PRINCETON,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 0, 1000),
     .matrix = PT6964_MATRIX(0xC0)},
    {.name = "tm1628",
     .label = "TM1628",
     TITAN,
     WITH_KEYS,
     .limit_ps = LIMITS(500, 1000, 2000),
     .matrix = PT6964_MATRIX(0)},
    /* Its datasheet gives a read wait of 1 us in a table and 2 us in prose. The shorter is taken,
     * so that a violation is one under either. */
    {.name = "tm1638",
     .label = "TM1638",
     TITAN,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 1000, 1000),
     .matrix = {.grids = 8,
                .modes = {{8, 0x03FF}, {8, 0x03FF}, {8, 0x03FF}, {8, 0x03FF}},
                .documented_modes = 0,
                .power_on_mode = 3,
                .segment_of_bit = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
                .key_scans = 8,
                .key_lines = 3,
                .first_key_line = 1,
                .key_frames = 1,
                .key_bit = {{2, 1, 0}, {6, 5, 4}},
                .one_data_pin = true}},
    /* Its timing is assumed to be the TM1628's. */
    {.name = "tm1668",
     .label = "TM1668",
     TITAN,
     WITH_KEYS,
     .limit_ps = LIMITS(500, 1000, 2000),
     .matrix = PT6964_MATRIX(0)},
    {.name = "fd628",
     .label = "FD628",
     TITAN,
     WITH_KEYS,
     .limit_ps = LIMITS(500, 1000, 1000),
     .matrix = PT6964_MATRIX(0)},
    {.name = "aip1628",
     .label = "AiP1628",
     I_CORE,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 1000, 1000),
     .matrix = PT6964_MATRIX(0)},
    {.name = "tm1618",
     .label = "TM1618",
     TITAN,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 1000, 1000),
     .matrix = TM1618_MATRIX},
    {.name = "aip1618",
     .label = "AiP1618",
     I_CORE,
     WITH_KEYS,
     .limit_ps = LIMITS(400, 1000, 1000),
     .matrix = TM1618_MATRIX},
    {.name = "tm1620",
     .label = "TM1620",
     TITAN,
     .pins = {"clk", "din", "stb", "vdd"},
     .limit_ps = LIMITS(500, 1000, 0),
     /* Mode 3, and the mode at power-on, are assumed. */
     .matrix = {.grids = 6,
                .modes = {{4, 0x30FF}, {5, 0x10FF}, {6, 0x00FF}, {6, 0x00FF}},
                .documented_modes = 0x7,
                .power_on_mode = 2,
                .segment_of_bit = {1, 2, 3, 4, 5, 6, 7, 8, [12] = 13, 14}}},
    {0},
};

unsigned pt6961_pulse_width(unsigned dimming) {
    static const uint8_t sixteenths[PT6961_DIMMING_STEPS] = {1, 2, 4, 10, 11, 12, 13, 14};
    return sixteenths[dimming % PT6961_DIMMING_STEPS];
}

uint64_t pt6961_scan_keys(const Matrix *matrix, unsigned scan) {
    uint64_t keys = 0;
    for (unsigned line = 0; line < matrix->key_lines; line++)
        keys |= UINT64_C(1) << matrix_key_bit(matrix, scan, line);
    return keys;
}

uint64_t pt6961_all_keys(const Matrix *matrix) {
    uint64_t keys = 0;
    for (unsigned scan = 0; scan < matrix->key_scans; scan++)
        keys |= pt6961_scan_keys(matrix, scan);
    return keys;
}

OutputSet pt6961_scanned_bits(const Matrix *matrix, unsigned mode) {
    OutputSet set = {{0, 0}};
    for (unsigned grid = 0; grid < matrix->modes[mode].grids; grid++)
        set.words[grid / 4] |= (uint64_t)matrix->modes[mode].bits << (grid % 4 * GRID_BITS);
    return set;
}
