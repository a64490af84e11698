/* Input that comes from another program: sigrok-cli for an analyzer, segsim-avr for firmware. */
#ifndef SIM_INPUT_LAUNCH_H
#define SIM_INPUT_LAUNCH_H

#include <limits.h>

#include "sim/capture/firmware/protocol.h"
#include "sim/input/sigrok_command.h"
#include "sim/mapping/pin_map.h"

enum {
    MAX_LAUNCH_WORDS = WORD_PARTS + MAX_PARTS * PART_WORD_COUNT +
                       MAX_MAP_ENTRIES * WIRE_WORD_COUNT + 2 * MAX_STIMULI
};

typedef struct {
    SigrokCommand sigrok;
    const char *command[MAX_LAUNCH_WORDS + 1];
    char runner[PATH_MAX], numbers[256], presses[MAX_PRESSES * 52];
    struct {
        Label label;
        char numbers[64], pins[PIN_COUNT][CHANNEL_TEXT_SIZE];
    } parts[MAX_PARTS];
    char wires[MAX_MAP_ENTRIES][WIRE_WORD_COUNT][CHANNEL_TEXT_SIZE];
} Launch;

bool launch_is_firmware(const char *path, const InputOptions *input);
/* Points `options` at the command that runs firmware on this board. */
bool launch_firmware(Launch *launch, const char *path, const InputOptions *input,
                     const BoardConfig *config, CaptureOptions *options, Error *error);
/* Likewise, for a survey of firmware that lasts this long. */
void launch_survey(Launch *launch, const char *path, const InputOptions *input, int64_t duration_ps,
                   bool is_contrary, CaptureOptions *options);
/* Which of the firmware's channels each pin is on. */
PinMap launch_pin_map(const Capture *capture, const Panel *panel);
/* From now on, exactly these of a part's keys are down, as bits of a reply. For firmware that runs
 * with `InputOptions.interactive`; other input ignores it. Any thread may call this, and it never
 * waits.
 */
void launch_press(const Capture *capture, unsigned part, uint64_t keys);

#endif
