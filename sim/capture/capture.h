/* A recording in any format, read as batches of steps in constant memory.
 * Open it, select up to 32 lines, then read until it has ended. */
#ifndef SIM_CAPTURE_CAPTURE_H
#define SIM_CAPTURE_CAPTURE_H

#include "sim/capture/reader.h"

/* `path` and what `options` points to must outlive the capture. `path` may be NULL with a command.
 * Messages do not name the file. */
Capture *capture_open(const char *path, const CaptureOptions *options, Error *error);
void capture_close(Capture *capture);
const char *capture_format(const Capture *capture);
bool capture_is_live(const Capture *capture);
/* Whether opening the path again gives the same data. */
bool capture_is_repeatable(const Capture *capture);

/* A second, independent reading of a repeatable capture. */
Capture *capture_reopen(const Capture *capture, Error *error);

/* Once, before reading. */
bool capture_select(Capture *capture, const Line *lines, size_t count, Error *error);
/* Likewise, with the swings that an earlier reading found for those of the lines that are in volts.
 */
bool capture_select_again(Capture *capture, const Line *lines, const Swing *swings, size_t count,
                          Error *error);
/* The first step holds the starting levels. A quiet live source gives an empty batch. */
bool capture_read(Capture *capture, Batch *batch, Error *error);

/* If the capture is an archive that is cut short, says so before the message. Returns false. */
bool capture_blame_cut(const Capture *capture, Error *error);

/* The names that CaptureOptions.format takes. NULL past the last. */
const char *capture_format_name(size_t index);

#endif
