/* One chip on either engine. Both leave their state in the same structs, so nothing above this
 * needs to know which one ran. A device on the fast engine owns no memory: a copy of the struct
 * is a checkpoint. */
#ifndef MODELS_DEVICE_H
#define MODELS_DEVICE_H

#include "models/m5450/netlist.h"
#include "models/pt6961/netlist.h"

typedef enum { ENGINE_FAST, ENGINE_GATES } Engine;

typedef struct {
    const Chip *chip;
    Engine engine;
    bool new_data;       /* a clock sees the levels that change with it, and not the old ones */
    int64_t fosc_hz;     /* 0: the typical value */
    uint64_t noise_seed; /* 0: never-written RAM is dark */
    bool running;        /* a PT6961 starts on, at full brightness, in `running_mode` */
    unsigned running_mode;
} DeviceConfig;

typedef struct {
    Netlist netlist;
    Solver solver;
    union {
        M5450Nets m5450;
        Pt6961Harness pt6961;
    };
} Gates;

typedef struct {
    const Chip *chip;
    Gates *gates; /* NULL on the fast engine */
    union {
        M5450 m5450;
        Pt6961 pt6961;
    };
} Device;

/* The output pins at one moment. */
typedef struct {
    uint64_t outputs; /* bit n - 1 is set while OUTn sinks current */
    ScanPins scan;
    bool dout;
} DevicePins;

/* The chip's netlist, with its solver ready. NULL if out of memory; release it with free(). */
Gates *gates_new(const Chip *chip);

/* Powers the chip up at the first step of a trace, whose levels are no edges. */
bool device_open(Device *device, const DeviceConfig *config, const Step *first, Error *error);
void device_close(Device *device);
/* Takes steps up to and including the first that raises an event. Returns how many. */
size_t device_run(Device *device, const Step *steps, size_t count, ChipEvent *event);
/* Lets time pass, and brings all of the state up to date. Time must not go back. */
void device_advance(Device *device, int64_t t_ps);
/* From this time on, exactly these keys are down. */
void device_press(Device *device, int64_t t_ps, uint64_t keys);
/* False if the netlist failed to settle at any time so far. */
bool device_settled(const Device *device, Error *error);

/* The outputs that are lit, steadily or in their turn. */
OutputSet device_shown(const Device *device);
/* Advances to this time, and reads the pins. */
DevicePins device_pins(Device *device, int64_t t_ps);
/* The next time after `t_ps` at which an output, or with `any_net` any net, can change by itself.
 * INT64_MAX if none can. */
int64_t device_next_change_ps(const Device *device, int64_t t_ps, bool any_net);
/* Advances to `from_ps`, and adds to `on_ps` how long each output conducts from then to `to_ps`
 * if no pin changes. */
void device_add_on_time(Device *device, int64_t from_ps, int64_t to_ps,
                        double on_ps[OUTPUT_SET_BITS]);

#endif
