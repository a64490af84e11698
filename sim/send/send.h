/* What a driver must send to show a text. It is worked out in three stages, and a caller may start
 * at any of them:
 *
 *     text -> lit LEDs -> each part's messages -> steps of that part's pins
 *
 * A message is a frame of an M5450, or a transfer of a PT6961. */
#ifndef SIM_SEND_SEND_H
#define SIM_SEND_SEND_H

#include "panels/font.h"
#include "panels/panel.h"

enum { MESSAGE_MAX_BYTES = 32, SEND_MAX_MESSAGES = 4, SEND_MAX_STEPS = 16 * MESSAGE_MAX_BYTES + 4 };

/* 100 kHz, which is a fifth of the fastest clock that the slowest chip takes. */
#define SEND_PERIOD_PS (10 * PS_PER_US)

/* Bit 0 of byte 0 is sent first. In a frame, that is the start bit. */
typedef struct {
    size_t bits;
    uint8_t bytes[MESSAGE_MAX_BYTES];
} Message;

/* The glyph with which this digit shows the end of the first `length` bytes of `text`, or NULL. A
 * letter changes its case only if the digit cannot show it as it is. */
const Glyph *send_glyph(const Digit *digit, const char *text, size_t length);

/* Sets the text as far to the right as it fits. A '.' or ':' lights the point or colon of the digit
 * before it. Lamps are dark. The error names the panel and the reason. */
bool send_text_to_leds(const Panel *panel, const char *text, LedSet *lit, Error *error);

/* All that one part needs after power-on to light these LEDs, and no others. For an M5450 that is
 * one frame. For a PT6961 it is the mode, the data command, the whole RAM, and last the control
 * command for full brightness. Commons are not switched. Returns how many messages there are. */
size_t send_leds_to_messages(const Panel *panel, unsigned part, const LedSet *lit,
                             Message messages[SEND_MAX_MESSAGES]);

/* The levels of a powered chip's pins between messages, as CLK_BIT and the like. */
uint32_t send_resting_levels(const Chip *chip);

/* Clocks a message out, starting half a period after `from`. Only CLK, DATA and SELECT change.
 * Returns the number of steps. The last one leaves the pins at rest, and is the `from` of the next
 * message. */
size_t send_message_to_steps(const Chip *chip, const Message *message, int64_t period_ps, Step from,
                             Step steps[SEND_MAX_STEPS]);

#endif
