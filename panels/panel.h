/* What the chips are wired to: a display module, as loaded from its JSON description. */
#ifndef PANELS_PANEL_H
#define PANELS_PANEL_H

#include "base/error.h"
#include "base/units.h"
#include "models/chips.h"
#include "panels/colour.h"
#include "panels/led_set.h"
#include "panels/shape.h"

enum { MAX_PARTS = 16, PANEL_MAX_DIGITS = 192, PANEL_MAX_KEYS = 32, PANEL_MAX_PINS = 64 };
enum { PANEL_MAX_WIRES = 16, PANEL_MAX_COMMONS = 64, NO_COMMON = -1 };
/* A name that a file gives leaves room for its part's label. */
enum { GIVEN_NAME_SIZE = 32, PANEL_NAME_SIZE = 48 };

/* An output of a board: its part, and its bit in that part's OutputSet. */
typedef struct {
    unsigned part, output;
} OutputPlace;

/* What switches the other end of a bank of LEDs. They conduct while the output is on or the wire is
 * high, or if it is inverted, while not. */
typedef struct {
    bool is_wire, inverted;
    unsigned part, index; /* an output of that part, or one of the panel's wires */
} Common;

/* The centre of a digit or a lamp, with y growing downwards, and its height. */
typedef struct {
    double x_mm, y_mm, height_mm;
} Place;

typedef struct {
    char name[PANEL_NAME_SIZE]; /* "1.A", "OUT25", "2:LED1" */
    unsigned part, output;      /* its chip, and its bit in that chip's OutputSet */
    int common;                 /* its index in the panel's commons, or NO_COMMON */
    unsigned lens_back;         /* how many LEDs earlier its lens's first die is; mostly 0 */
    unsigned pin;               /* the module's pin that has its output, from 1; mostly 0 */
    bool spare;                 /* it stands for that pin, and there is no lamp */
    double vf_v;
    double peak_nm, mcd_per_ma;
    Segment segment; /* SEGMENT_LAMP if it is in no digit */
    Place place;     /* its digit's, or a lamp's own */
} Led;

typedef struct {
    Shape shape;
    SegmentSet segments; /* those that are wired */
    size_t first_led, led_count;
    Place place;
} Digit;

typedef struct {
    uint32_t face_rgb, unlit_rgb; /* sRGB, as 0xRRGGBB */
    double height_mm, pitch_mm;   /* of a digit that has no height of its own */
    double slant_deg;
} Look;

typedef struct {
    char name[GIVEN_NAME_SIZE]; /* within its part; see panel_key_name */
    unsigned scan, line;        /* from 0, in the chip's matrix */
} Key;

/* 0 stands for a limit that the datasheet does not give. */
typedef struct {
    double vdd_min_v, vdd_max_v, vled_min_v, vled_max_v;
    double brightness_max_ma, output_max_ma, dissipation_max_mw;
    double duty_min, duty_max;     /* of the clock, from 0 to 1 */
    int64_t timing_ps[RULE_COUNT]; /* the chip's, except where the panel has its own */
} Limits;

/* One chip of the panel. */
typedef struct {
    char name[GIVEN_NAME_SIZE]; /* empty unless the file names its chips */
    const Chip *chip;
    const char *assumption; /* a note for the user if the file names a clone of it, or NULL */
    unsigned mode;          /* the display mode that it is wired for */
    Circuit circuit;        /* the values that apply when the user gives none */
    Limits limits;
    struct {
        double high_v, max_v, over_vdd_v;
    } inputs; /* where the module's datasheet differs from the chip's; else 0 */
    size_t key_count;
    Key keys[PANEL_MAX_KEYS]; /* the whole matrix, as "KS1.K1", unless the panel names its own */
    bool names_keys;          /* so they are on its board */
    OutputSet wired;          /* to an LED or a common */
} PanelPart;

/* Plain data with no owned memory: copy it freely. */
typedef struct {
    char name[64];
    char description[160];
    char prefer[GIVEN_NAME_SIZE]; /* characters that are read in place of others of their shape */
    size_t part_count, led_count;
    PanelPart parts[MAX_PARTS];
    Led leds[PANEL_MAX_LEDS]; /* by digit and then segment; lamps last */
    Look look;
    size_t digit_count;
    Digit digits[PANEL_MAX_DIGITS];
    size_t common_count, wire_count;
    Common commons[PANEL_MAX_COMMONS]; /* each distinct one once */
    char wire_names[PANEL_MAX_WIRES][PANEL_NAME_SIZE];
    size_t pin_count;                                /* 0 if the pinout is unknown */
    char pin_names[PANEL_MAX_PINS][GIVEN_NAME_SIZE]; /* empty where the module has no pin */
    bool bare;                                       /* made by panel_bare */
    bool guessed;  /* from the pictures, so a point may really be a colon or a lamp */
    bool repeated; /* each part is a module of its own, and its places are within that module */
} Panel;

/* What a panel is until its file says otherwise. Files of version 1 rely on these values. */
#define DEFAULT_LED ((Led){.common = NO_COMMON, .vf_v = 1.7, .peak_nm = 635, .mcd_per_ma = 0.2})
#define COLON_ROOM 0.16 /* added to the pitch after a colon, in digit heights */

/* Starts a panel with no chips and no LEDs. */
void panel_clear(Panel *panel);
/* With the chip's own values and its whole key matrix. */
PanelPart part_defaults(const Chip *chip);
InputLevels part_input_levels(const PanelPart *part, double vdd_v);
/* The caller has made sure that there is room. */
void panel_add_led(Panel *panel, const Led *led);
/* Its index, whether it is new or not. NO_COMMON if there is no room. */
int panel_add_common(Panel *panel, Common common);
/* The chip alone: a labelled grid of its outputs, with no digits. */
void panel_bare(Panel *panel, const Chip *chip);
/* A panel of one chip becomes `count` parts, from left to right. Digits are numbered on, lamps get
 * their part's number, and wires are shared. On failure it leaves the panel as it was. */
bool panel_repeat(Panel *panel, size_t count, Error *error);

/* False for a module that sets its brightness current inside itself, and so has no BRT. */
bool panel_check_brt(const Panel *panel, Error *error);

/* Its name, or else its number from 1. */
Label panel_part_label(const Panel *panel, unsigned part);
/* An LED's name without its part's label. */
const char *panel_led_short_name(const Panel *panel, const Led *led);
/* Of its light. */
Rgb panel_led_colour(const Panel *panel, const Led *led);
/* The LEDs of `panel` on the outputs that are lit in another, of the same chips. */
LedSet panel_leds_like(const Panel *panel, const Panel *other, const LedSet *lit);
/* Likewise, but in `leds` those whose commons are off stay as they were. Returns whether any bank
 * is on. A wire counts as on. */
bool panel_follow_leds(const Panel *panel, const Panel *other, const LedSet *lit, LedSet *leds);
/* "OUT3", or among several chips "score:OUT3". */
void panel_output_name(const Panel *panel, OutputPlace place, char name[PANEL_NAME_SIZE]);
/* As a file writes it: "!OUT33", "score:OUT34" or "BANK1". */
void panel_common_name(const Panel *panel, int common, char name[PANEL_NAME_SIZE]);

/* A key of a board: its part, and its bit in that part's reply. */
typedef struct {
    unsigned part, bit;
} KeyPlace;

/* For each part, the bits of the keys that the capture's last read reported, and of those that the
 * user holds down. */
typedef struct {
    uint64_t read[MAX_PARTS], held[MAX_PARTS];
} KeyStates;

/* What drives an output: "OUT3", or "GR1.SG3". */
void output_name(const Chip *chip, unsigned output, char name[PANEL_NAME_SIZE]);

/* Whether it is drawn as a table of grids and segments. */
static inline bool panel_is_bare_matrix(const Panel *panel) {
    return panel->bare && panel->parts[0].chip->matrix.grids > 0;
}

#endif
