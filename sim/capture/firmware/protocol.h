/* What passes between segsim and segsim-avr. Both come from one build and run on one machine, so
 * numbers travel as they lie in memory, and the version is checked.
 *
 * The job is the command line. Standard output is a run of records. In real time, standard input
 * takes a uint64_t each time the pressed keys change. */
#ifndef SIM_CAPTURE_FIRMWARE_PROTOCOL_H
#define SIM_CAPTURE_FIRMWARE_PROTOCOL_H

#include "models/step.h"

#define RUNNER_NAME "segsim-avr"
#define RUNNER_PROTOCOL "--for-segsim-" SEGSIM_VERSION

/* Places on the command line. Numbers are decimal. What the user left out is empty, or 0. */
enum {
    WORD_PROGRAM,
    WORD_PROTOCOL,
    WORD_PATH,
    WORD_CHIP,
    WORD_MCU,
    WORD_NUMBERS, /* those of JobNumber, with spaces between */
    WORD_PRESSES, /* "KEY FROM_PS TO_PS ..." */
    WORD_PINS,    /* the AVR's pin for each of the chip's */
    WORD_COUNT = WORD_PINS + PIN_COUNT
};

typedef enum {
    JOB_CPU_HZ,
    JOB_DURATION_PS,
    JOB_REAL_TIME,
    JOB_INVERTED_PINS,
    JOB_NEW_DATA,
    JOB_FOSC_HZ,
    JOB_RUNNING,
    JOB_RUNNING_MODE,
    JOB_NUMBER_COUNT
} JobNumber;

typedef enum {
    RECORD_PIN,   /* the text is the AVR's pin, and the step's levels are the chip's Pin */
    RECORD_BEGIN, /* after the pins; the step's time is how long the run will be, or 0 */
    RECORD_STEP,
    RECORD_TIME,   /* nothing else happened before the step's time */
    RECORD_ORIGIN, /* the text names the next origin, from 1 */
    RECORD_NOTE,
    RECORD_WARNING,
    RECORD_FAILURE, /* the last record of a run that failed */
    RECORD_END,     /* the last of one that did not */
} RecordKind;

enum { MAX_RECORD_TEXT = 2000 };

typedef struct {
    uint32_t kind;
    uint32_t text_size; /* this many bytes follow */
    Step step;
} Record;

#endif
