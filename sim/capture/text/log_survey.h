/* What the first lines of a text say: whether it is a byte log, and how that is laid out. */
#ifndef SIM_CAPTURE_TEXT_LOG_SURVEY_H
#define SIM_CAPTURE_TEXT_LOG_SURVEY_H

#include "sim/capture/io/source.h"
#include "sim/capture/text/log_parser.h"

typedef struct {
    LogStyle style;
    size_t transfers, texts, faults;
    size_t sensible; /* transfers that a driver would send, or whole frames */
    size_t writes;   /* those of them that have data for the display */
    size_t stamps[STAMP_COUNT], labelled, with_pairs, refreshes, wraps;
    size_t short_bytes;       /* written with no leading zeros */
    size_t shortest, longest; /* in bytes */
    bool is_plainly_hex, is_padded, has_address, has_dates;
    bool has_rows;   /* a line starts as a row of samples would */
    bool counts_up;  /* the first bytes read as rising decimal numbers */
    bool has_unit;   /* a heading gives the times one */
    bool is_tied;    /* it makes as much sense in the other bit order */
    StampKind stamp; /* of most transfers */
} LogSurvey;

/* Of the whole lines in the window. */
LogSurvey log_survey(const Source *source);
/* A table of samples can read as bytes too, and comes first. `has_rate`: it would need no times. */
bool log_survey_is_log(const LogSurvey *survey, bool has_rate);
/* Whether more lines could yet show a log. */
bool log_survey_is_open(const LogSurvey *survey);
/* Whether each line is a copy of the chip's RAM, with no command. */
bool log_survey_is_ram(const LogSurvey *survey);

#endif
