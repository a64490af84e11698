/* libsegsim: an M5450 or PT6961 display in memory, for host-side tests of the code that drives it.
 *
 * Point the driver's pin and delay functions at segsim_set_pin() and segsim_wait_ns(). Time passes
 * only when you say so, so a test is exact, and the same on every machine.
 *
 * A function that returns int gives -1 on failure, and segsim_error() says why. A failed call is
 * also a finding, so a test may ignore these results and look only at segsim_check(). Nothing is
 * printed. Handles are independent: each may be used by one thread at a time. Every
 * function takes a NULL handle, and fails.
 *
 * Later versions only add to this header. */
#ifndef SEGSIM_H
#define SEGSIM_H

#include <stddef.h>

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif
#ifdef __cplusplus
extern "C" {
#endif

typedef struct Segsim Segsim;
typedef struct SegsimFinding SegsimFinding;

/* The chip's inputs. STB, VDD and BRT start high, and the others low. */
enum {
    SEGSIM_CLK = 0,
    SEGSIM_DATA = 1, /* M5450 */
    SEGSIM_EN = 2,
    SEGSIM_RESET = 3,
    SEGSIM_DIN = 4, /* PT6961 */
    SEGSIM_STB = 5,
    SEGSIM_VDD = 6, /* both */
    SEGSIM_BRT = 7  /* M5450: the top of the brightness resistor; pulses dim the display */
};

/* "MAJOR.MINOR.PATCH" */
const char *segsim_version(void);

/* `panel` is a built-in panel ("ltm-8522"), a panel file, or a bare chip ("pt6961").
 * On failure, returns NULL and puts the reason in `error`, which may be NULL. */
Segsim *segsim_open(const char *panel, char *error, size_t error_size);
void segsim_close(Segsim *sim);
/* Why the last call that failed did so. Empty if none has. */
const char *segsim_error(const Segsim *sim);

/* These three must come before any wait or query. */
int segsim_use_gates(Segsim *sim); /* run the netlist, and not its fast twin */
int segsim_set_limit_ns(Segsim *sim, const char *rule, double limit_ns);
int segsim_set_logic_v(Segsim *sim, double high_v); /* of the controller's pins, to be checked */

/* From now on, this much time passes at the start of each call that sets or reads a pin or wire, as
 * it does on a real processor. It is 0 at first. */
int segsim_set_call_ns(Segsim *sim, double duration_ns);
/* Any level but 0 is high. Pins set with no time between them change at the same instant. */
int segsim_set_pin(Segsim *sim, int pin, int level);
/* Rounded to the picosecond. */
int segsim_wait_ns(Segsim *sim, double duration_ns);
double segsim_now_ns(const Segsim *sim);
/* 0 or 1, as with a pull-up. A read before DOUT is valid is a finding. */
int segsim_read_dout(Segsim *sim);
/* `key` is the panel's name for it, or its place ("KS1.K2"). The chip needs two scans to see it,
 * which take under 10 ms. */
int segsim_press(Segsim *sim, const char *key, int down);

/* What the digits show, such as " 1.25". Multiplexed LEDs are steady, as to the eye. Valid until
 * the next call of this function. */
const char *segsim_text(Segsim *sim);
/* 1 if the segments are a way to show `text`, so that "SOS" matches "505".
 * Else 0, on failure too. */
int segsim_shows(Segsim *sim, const char *text);
/* The name of a lit LED, such as "1.A" or "OUT25". NULL past the last. */
const char *segsim_lit(Segsim *sim, size_t index);

/* Holds the run so far against the datasheet, and returns how many errors and warnings it has:
 * 0 is a pass. A run that sent nothing to the chip does not pass. The run can go on afterwards. */
int segsim_check(Segsim *sim);
/* From the last segsim_check(), and valid until the next. NULL past the last. */
const SegsimFinding *segsim_finding(const Segsim *sim, size_t index);
const char *segsim_finding_rule(const SegsimFinding *finding);     /* "clock-low" */
const char *segsim_finding_severity(const SegsimFinding *finding); /* "error" or "warning" */
const char *segsim_finding_message(const SegsimFinding *finding);  /* what, where, and the fix */
unsigned long long segsim_finding_count(const SegsimFinding *finding);
double segsim_finding_first_ns(const SegsimFinding *finding);

/* Boards. Each chip is a part, numbered from 1. A panel file may name several, and a panel of one
 * chip or a bare chip can be repeated from left to right, up to 16 times.
 *
 * The functions above take the parts together: segsim_set_pin() sets the pin on all that have it,
 * and segsim_read_dout() is 0 if any pulls DOUT low. A key or lamp of part 2 is "2:S1". */
Segsim *segsim_open_repeated(const char *panel, int copies, char *error, size_t error_size);
/* The number of the part that a panel file calls `name`. */
int segsim_find_part(Segsim *sim, const char *name);
/* For a strobe, enable or data line that a part has to itself. */
int segsim_set_part_pin(Segsim *sim, int part, int pin, int level);
int segsim_read_part_dout(Segsim *sim, int part);
/* One of the panel's "wires", which switch banks of multiplexed LEDs. They start low. */
int segsim_set_wire(Segsim *sim, const char *name, int level);
/* 0 for a finding of the whole run. */
int segsim_finding_part(const SegsimFinding *finding);

/* Writes the pins of the run so far, for `segsim view` or a waveform viewer. */
int segsim_save_vcd(Segsim *sim, const char *path);
/* Drops those pins and keeps no more, so that a run of any length takes constant memory. */
int segsim_stop_recording(Segsim *sim);

#ifdef __cplusplus
}
#endif
#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#endif
