/* What passes between segsim and segsim-avr. Both come from one build and run on one machine, so
 * numbers travel as they lie in memory, and the version is checked.
 *
 * The job is the command line. Standard output is a run of records. In real time, standard input
 * takes a KeyChange each time a part's pressed keys change.
 *
 * A text that advises options is followed by their names, each after a NUL.
 *
 * A job with no parts is a survey: the firmware runs with no chip, and every pin that it moves or
 * reads is a wire. A step's marks are then the pins that were read since the step before. */
#ifndef SIM_CAPTURE_FIRMWARE_PROTOCOL_H
#define SIM_CAPTURE_FIRMWARE_PROTOCOL_H

#include "models/step.h"

#define RUNNER_NAME "segsim-avr"
#define RUNNER_PROTOCOL "--for-segsim-" SEGSIM_VERSION
#define DEFAULT_DURATION_PS (2 * PS_PER_S)

/* Places on the command line. Numbers are decimal. What the user left out is empty, or 0. */
enum {
    WORD_PROGRAM,
    WORD_PROTOCOL,
    WORD_PATH,
    WORD_MCU,
    WORD_NUMBERS, /* those of JobNumber, with spaces between */
    WORD_PRESSES, /* "PART KEY FROM_PS TO_PS ..." */
    /* The words of each part, then those of each of the panel's further wires (in a survey, of each
     * entry of --map), then each --hold, and then each --serial. */
    WORD_PARTS,
};

enum {
    PART_WORD_CHIP,
    PART_WORD_LABEL,
    PART_WORD_NUMBERS, /* those of PartNumber */
    PART_WORD_PINS,    /* the AVR's pin for each of the chip's */
    PART_WORD_COUNT = PART_WORD_PINS + PIN_COUNT
};

enum { MAX_STIMULI = 64 }; /* of either option */
enum { WIRE_WORD_NAME, WIRE_WORD_PIN, WIRE_WORD_COUNT };

typedef enum {
    JOB_CPU_HZ,
    JOB_DURATION_PS,
    JOB_REAL_TIME,
    JOB_INVERTED_PINS,
    JOB_NEW_DATA,
    JOB_CONTRARY, /* in a survey: open pins read high until they are first driven, and then low */
    JOB_PART_COUNT,
    JOB_WIRE_COUNT,
    JOB_HOLD_COUNT,
    JOB_SERIAL_COUNT,
    JOB_NUMBER_COUNT
} JobNumber;

typedef enum { PART_FOSC_HZ, PART_RUNNING, PART_RUNNING_MODE, PART_NUMBER_COUNT } PartNumber;

typedef struct {
    uint64_t part, keys; /* the latter as bits of a reply */
} KeyChange;

typedef enum {
    /* One for each pin in the job, in its order. The text is the AVR's pin, or empty for none, and
     * the step's levels are its wire. Both sides number the wires with config_add_wire(), in
     * this order. A survey has one for each name of each of its wires. */
    RECORD_PIN,
    RECORD_BEGIN, /* after the pins; the step's time is how long the run will be, or 0 */
    RECORD_STEP,
    RECORD_TIME,     /* nothing else happened before the step's time */
    RECORD_ORIGIN,   /* the text names the next origin, from 1 */
    RECORD_SERIAL,   /* the text was printed, up to the step's time; its levels are the USART */
    RECORD_ACTIVITY, /* the text says what the CPU is doing; the levels are a CpuState */
    RECORD_FAULT,  /* the step's levels are a FirmwareFault and a part, and its marks the origin */
    RECORD_MOVED,  /* in a survey: the text names the pins that moved; levels of 1: and inputs */
    RECORD_WANTED, /* in a survey: the text asks for what a real run would need */
    RECORD_NOTE,
    RECORD_WARNING,
    RECORD_FAILURE, /* the last record of a run that failed */
    RECORD_END,     /* the last of one that did not */
} RecordKind;

typedef enum { CPU_BUSY, CPU_WAITING, CPU_CRASHED } CpuState;

/* Those that no wire shows. A record's levels are `part * FAULT_COUNT + fault`. */
typedef enum { FAULT_RESTART, FAULT_BLIND_READ, FAULT_COUNT } FirmwareFault;

enum { MAX_RECORD_TEXT = 2000, MAX_SERIAL_LINE = 160 };

typedef struct {
    uint32_t kind;
    uint32_t text_size; /* this many bytes follow */
    Step step;
} Record;

#endif
