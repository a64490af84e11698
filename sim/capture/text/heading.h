/* What the heading of a column says that it holds. */
#ifndef SIM_CAPTURE_TEXT_HEADING_H
#define SIM_CAPTURE_TEXT_HEADING_H

#include "base/units.h"

/* What stands in its last brackets, after its last separator, or else all of it. */
Span heading_unit(Span heading);
/* As time_unit_read(), from "Time [us]", "t_us" or "timeUs". */
bool heading_time_unit(Span heading, int *shift);
bool heading_is_count(Span name);
bool heading_is_time(Span name);
bool heading_is_bytes(Span name); /* of a transfer, in a log */
/* Whether the text starts as a protocol decoder's table does, which has a row for each byte. */
bool heading_is_decoders(Span text);
/* One number for all channels. */
bool heading_is_bus(Span name);
/* Of such a number: 16 for Logic 1's "Data[Hex]". 0 if the heading states none. */
unsigned heading_radix(Span name);
/* Whether this heading starts another column of times like the `first`. */
bool heading_repeats_time(Span name, Span first);

#endif
