/* A transfer as one line of text: perhaps a time, a number and a label, then bytes, and perhaps
 * a remark. */
#ifndef SIM_CAPTURE_TEXT_LOG_LINE_H
#define SIM_CAPTURE_TEXT_LOG_LINE_H

#include "sim/capture/text/log_entry.h"

/* `error` is set for ENTRY_FAULTY. */
EntryKind log_line_read(Span line, const LogStyle *style, LogEntry *entry, Error *error);

#endif
