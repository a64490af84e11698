/* The datasheet facts of each chip. Relatives are rows of data for one of two designs. */
#ifndef MODELS_CHIP_H
#define MODELS_CHIP_H

#include "base/numbers.h"
#include "models/step.h"

typedef enum { DESIGN_M5450, DESIGN_PT6961, DESIGN_COUNT } DesignId;

typedef enum {
    RULE_CLOCK_HIGH,
    RULE_CLOCK_LOW,
    RULE_CLOCK_PERIOD,
    RULE_DATA_SETUP,
    RULE_DATA_HOLD,
    RULE_ENABLE_SETUP,
    RULE_STROBE_HIGH,
    RULE_CLOCK_TO_STROBE,
    RULE_READ_WAIT,
    RULE_COUNT
} Rule;

enum { MAX_GRIDS = 8, GRID_BITS = 16, MAX_KEY_SCANS = 10, MAX_KEY_LINES = 3 };
enum { MODE_COUNT = 4 };

/* The display and key matrix of a PT6961 or a relative. A grid shows two bytes of RAM. */
typedef struct {
    unsigned grids; /* the most that any mode scans */
    struct {
        unsigned grids;
        uint16_t bits; /* which bits of a grid's two bytes reach a segment pin */
    } modes[MODE_COUNT];
    unsigned documented_modes;         /* bit m is set if the datasheet lists mode m */
    uint8_t power_on_mode;             /* the last of them */
    uint8_t segment_of_bit[GRID_BITS]; /* n of SGn, or 0 */
    unsigned key_scans;                /* KS1..KSn, or 0; two share a byte of the reply */
    unsigned key_lines;                /* how many K inputs there are */
    unsigned first_key_line;           /* n of the first, Kn */
    unsigned key_frames; /* 1 or 2: the display frames that one scan of the keys takes */
    uint8_t key_bit[2][MAX_KEY_LINES]; /* place in that byte, for odd and for even KS */
    uint8_t undefined_reply_bits;      /* of each byte; the others that are no key are sent as 0 */
    bool one_data_pin;
} Matrix;

typedef struct {
    const char *name;  /* on the command line */
    const char *label; /* on the package */

    const char *pins[PIN_COUNT];  /* NULL where the chip has no such pin */
    int64_t limit_ps[RULE_COUNT]; /* 0 where it has no such rule */
    double vdd_min_v, vdd_max_v;  /* a module may have a range of its own */
    /* These limits are 0 where the chip has none, or its datasheet was not at hand. */
    double brightness_max_ma, segment_max_ma, grid_max_ma, total_max_ma;
    double fosc_min_hz, fosc_max_hz;
    double low_share, high_share; /* input levels, as shares of VDD; 0 where they are fixed */
    int64_t fosc_hz;              /* typical; 0 without an oscillator */
    int64_t startup_ps; /* from power to the first command; 0 where no wait is asked for */
    bool takes_data_after_command; /* bytes after a write command go to the address counter */
    DesignId design;
    unsigned outputs; /* OUT pins */
    Matrix matrix;    /* all zeros for a chip that does not scan */
} Chip;

/* What a chip is supplied with. Without a current mirror it has no gain, and only VDD and the
 * segment current count. */
typedef struct {
    double gain;
    double vdd_v, vled_v, brightness_ma, idd_ma;
    double segment_ma; /* of a chip that scans; 0 unless the panel states it */
    double preset_ma;  /* a brightness current that the module sets inside itself, or 0 */
} Circuit;

/* An input reads low below `low_v` and high above `high_v`, and must never pass `max_v`. */
typedef struct {
    double low_v, high_v, max_v;
} InputLevels;

/* One bit an output: latch n - 1 for OUTn, or bit 16 (g - 1) + b of display RAM for grid g. */
typedef struct {
    uint64_t words[2];
} OutputSet;

enum { OUTPUT_SET_BITS = 128, OUTPUT_NAME_SIZE = 16, WORDS_SIZE = 400 };

static inline bool output_set_has(OutputSet set, unsigned output) {
    return bit_of(set.words[output / 64], output % 64);
}

static inline void output_set_add(OutputSet *set, unsigned output) {
    set->words[output / 64] |= UINT64_C(1) << (output % 64);
}

static inline OutputSet output_set_and(OutputSet a, OutputSet b) {
    return (OutputSet){{a.words[0] & b.words[0], a.words[1] & b.words[1]}};
}

static inline bool output_set_equal(OutputSet a, OutputSet b) {
    return a.words[0] == b.words[0] && a.words[1] == b.words[1];
}

/* A set of keys is held as a reply holds it. This is the bit of a scan and a line, from 0. */
static inline unsigned matrix_key_bit(const Matrix *matrix, unsigned scan, unsigned line) {
    return scan / 2 * 8 + matrix->key_bit[scan % 2][line];
}

const char *rule_name(Rule rule);
/* RULE_COUNT if there is none. */
Rule rule_find(const char *name);

#endif
