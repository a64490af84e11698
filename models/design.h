/* The contract of a design: one table of functions, on both engines, for all of its chips. */
#ifndef MODELS_DESIGN_H
#define MODELS_DESIGN_H

#include "models/description.h"
#include "models/m5450/netlist.h"
#include "models/pt6961/netlist.h"
#include "models/pt6961/transfer.h"
#include "models/pulses.h"

typedef enum { ENGINE_FAST, ENGINE_GATES } Engine;

typedef struct {
    const Chip *chip;
    Engine engine;
    bool new_data;       /* a clock sees the levels that change with it, and not the old ones */
    bool has_dout;       /* the steps show DOUT; if not, a reply is looked for on DIN */
    int64_t fosc_hz;     /* 0: the typical value */
    uint64_t noise_seed; /* 0: never-written RAM is dark */
    bool running;        /* a chip that needs setting up starts on, in `running_mode` */
    unsigned running_mode;
} DeviceConfig;

typedef struct {
    Netlist netlist;
    Solver solver;
    union {
        M5450Nets m5450;
        Pt6961Nets pt6961;
    };
} Gates;

typedef struct Design Design;

/* Both engines leave their state in the same structs, so nothing above needs to know which ran. */
typedef struct {
    const Chip *chip;
    const Design *design;
    Gates *gates; /* NULL on the fast engine */
    union {
        M5450 m5450;
        struct {
            Pt6961 pt6961;
            Transfer transfer;
        };
    };
} Device;

/* The output pins at one moment. */
typedef struct {
    uint64_t outputs; /* bit n - 1 is set while OUTn sinks current */
    ScanPins scan;
    bool dout;
} DevicePins;

/* What a chip with keys answers. All zeros for one without. */
typedef struct {
    DoutPad pad;
    int64_t delay_ps; /* the longest from a fall of CLK until DOUT is valid */
    bool under_way;   /* a fall of CLK is answered with a key bit */
    bool was_read;    /* the latest transfer asked for the keys */
    bool was_heard;   /* and the steps showed the answer */
    uint64_t keys;    /* in that answer */
} Reply;

struct Design {
    const Chip *chips; /* the row past the last has no name */
    const char *unit;  /* "frame" or "transfer" */
    const char *how_traffic_starts;
    const char *pin_labels[PIN_COUNT];
    uint32_t required_pins, idle_pins; /* the latter are high on a quiet bus */
    Circuit circuit;                   /* the usual one */
    int64_t slowest_clock_edge_ps;     /* 0 if there is no limit */

    InputLevels (*input_levels)(const Chip *chip, double vdd_v);
    /* Those that reach a pin in this display mode. */
    OutputSet (*outputs)(const Chip *chip, unsigned mode);
    void (*name_output)(const Chip *chip, unsigned output, char name[OUTPUT_NAME_SIZE]);
    /* What a resistor from VDD sends into the brightness pin. NULL without a current mirror. */
    double (*brightness_ma)(double vdd_v, double resistor_ohm);
    /* What an LED of this forward voltage takes while its output is on. 0 if it stays dark. */
    double (*led_ma)(const Circuit *circuit, double vf_v);
    /* Its mean current at the usual full brightness. */
    double (*full_ma)(const Chip *chip, unsigned mode, const Circuit *circuit);

    void (*build)(Gates *gates, const Chip *chip);
    /* Gives the gates the state that the twin has at this time. */
    void (*adopt)(Device *device, int64_t t_ps, bool are_new);
    /* These are as in models/device.h. A chip with no oscillator lacks the last four. */
    void (*open)(Device *device, const DeviceConfig *config, const Step *first);
    size_t (*run)(Device *device, const Step *steps, size_t count, ChipEvent *event);
    /* Forgets the bits of a frame or byte that a gap in the capture cut off, and takes them out of
     * the latest event. */
    void (*abandon)(Device *device, ChipEvent *event);
    Pulses (*pulses)(const Device *device);
    DevicePins (*pins)(const Device *device, int64_t t_ps);
    void (*advance)(Device *device, int64_t t_ps);
    void (*press)(Device *device, uint64_t keys);
    Reply (*reply)(const Device *device);
    int64_t (*next_change_ps)(const Device *device, int64_t t_ps, bool any_net);

    /* These three fill in a struct of zeros. `keys` names those of a reply, or is NULL. */
    void (*describe_state)(const Device *device, double led_ma, Description *description);
    void (*describe_traffic)(const Device *device, const char *keys, Description *description);
    void (*gloss)(const Device *before, const Device *after, const ChipEvent *event, Gloss *gloss);
    /* Appends ", byte 2, bit 0" for a clock of a frame or transfer, counted from 1. */
    void (*name_clock)(uint64_t clock, char words[WORDS_SIZE]);
};

#endif
