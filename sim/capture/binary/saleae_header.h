/* What every binary file of Saleae Logic 2 starts with, in a .sal and in an export. */
#ifndef SIM_CAPTURE_BINARY_SALEAE_HEADER_H
#define SIM_CAPTURE_BINARY_SALEAE_HEADER_H

#include "sim/capture/binary/merger.h"

#define SALEAE_MAGIC "<SALEAE>"

enum { SALEAE_DIGITAL = 0, SALEAE_ANALOG = 1, SALEAE_INTERNAL = 100, SALEAE_HEADER_SIZE = 16 };

typedef struct {
    uint32_t version, type;
} SaleaeHeader;

/* Looks at the header, and consumes nothing. */
bool saleae_peek_header(Source *source, SaleaeHeader *header, Error *error);
bool saleae_check_rate(double rate_hz, Error *error);
/* Seconds carry rounding noise, so they are rounded to the picosecond. */
bool saleae_time(double time_s, int64_t *t_ps, Error *error);

#endif
