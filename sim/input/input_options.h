/* What the user chose. All zeros is every default. Text is borrowed. */
#ifndef SIM_INPUT_INPUT_OPTIONS_H
#define SIM_INPUT_INPUT_OPTIONS_H

#include "sim/board/simulation.h"
#include "sim/capture/capture.h"
#include "sim/capture/firmware/protocol.h"
#include "sim/mapping/given_map.h"

/* Only a capture can be found to be running. */
typedef enum { START_AUTO, START_POWER_ON, START_RUNNING } StartChoice;
typedef enum { SAME_INSTANT_BY_TRACE, SAME_INSTANT_OLD, SAME_INSTANT_NEW } SameInstant;

/* What becomes of a guess at the wiring, when no panel is given. */
typedef enum {
    GUESS_NOT,
    GUESS_BESIDE,   /* the panel stays bare, and the simulation has the guess too */
    GUESS_AS_PANEL, /* of a file; that of a stream comes too late, and is only noted */
} GuessUse;

typedef struct {
    bool given;
    double value;
} Choice;

typedef struct {
    size_t count;
    const char *texts[MAX_STIMULI];
} Stimuli;

typedef struct {
    const char *panel;
    const Chip *chip;
    GuessUse guess_use;
    bool keeps_bare; /* whatever `guess_use` is */
    MapEntries map;
    uint32_t inverted_pins;
    int64_t deglitch_ps;
    CaptureOptions capture;
    const char *device; /* a sigrok driver, in place of a file */
    bool explains;      /* note the evidence for each choice that is made about the capture */

    Engine engine;
    StartChoice start;
    SameInstant same_instant;
    int64_t fosc_hz;
    uint64_t noise_seed;
    const char *presses[MAX_PRESSES]; /* "KEY@FROM..TO" */
    size_t press_count;
    Choice vdd_v, logic_v, vled_v, brightness_ma, brightness_ohm;

    const char *mcu; /* the rest are for firmware */
    double cpu_clock_hz;
    int64_t duration_ps;
    Stimuli holds, serial; /* "PIN=LEVEL@FROM..TO" and "TEXT@TIME" */
    bool interactive;      /* run firmware in real time, and take key presses as it runs */
} InputOptions;

/* What messages call the input. */
const char *input_name(const char *path, const InputOptions *input);
/* Whether a clock sees the levels that change with it. */
bool input_new_data(const InputOptions *input, bool is_sampled);
/* `input->panel`, or else `chip` alone, if the other options suit it. */
bool input_open_panel(const InputOptions *input, const Chip *chip, Panel *panel, Error *error);
/* Makes a board of `config->panel`, repeated if need be. No pin is on a wire yet. */
bool input_configure(const InputOptions *input, size_t part_count, BoardConfig *config,
                     Error *error);
/* Both, with the parts that the panel has. */
bool input_make_board(const InputOptions *input, const Chip *chip, BoardConfig *config,
                      Error *error);
/* The options to read a capture with. The panel sets where volts are sliced. `config` may be NULL.
 */
CaptureOptions input_capture_options(const InputOptions *input, const BoardConfig *config);

#endif
