/* The command that has sigrok-cli read an analyzer. */
#ifndef SIM_INPUT_SIGROK_COMMAND_H
#define SIM_INPUT_SIGROK_COMMAND_H

#include "sim/input/input_options.h"

typedef struct {
    const char *words[10];
    char rate[48], duration[32], channels[256];
} SigrokCommand;

/* Points `options` at it. `panel` is NULL while the chip is unknown. */
void sigrok_prepare(SigrokCommand *command, const InputOptions *input, const Panel *panel,
                    CaptureOptions *options);

#endif
