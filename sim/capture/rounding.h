/* Works out how far a table's times were rounded, from the digits that they are written with.
 * printf's %g and spreadsheets keep a number of figures, so later times may be coarser. */
#ifndef SIM_CAPTURE_ROUNDING_H
#define SIM_CAPTURE_ROUNDING_H

#include "base/period.h"
#include "models/step.h"

/* A time as it is written. Its last digit stands for 10^place ps. */
typedef struct {
    int64_t t_ps;
    int place;
    bool has_exponent;
} WrittenTime;

/* All zeros until a time is seen. */
typedef struct {
    bool is_used;
    bool has_offset;  /* the numbers count from long before time 0, so all are of one size */
    int64_t noise_ps; /* from passing through a double that was too short for them */
    int finest_place, most_figures;
    WrittenTime last;
    /* A spreadsheet gives small numbers an exponent, and fewer figures than the rest. */
    struct {
        unsigned count;
        int figures; /* 0 if they vary */
        uint32_t decades;
    } scientific;
    uint64_t rows[TIME_DECADES];
    uint32_t tied_decades; /* in which rows with other levels share a time */
    /* Whether the times went through a 32-bit float. */
    struct {
        double unit_ps; /* what the file's numbers count in; 0 once a time is no float */
        double evidence_bits;
        int64_t largest_ps;
    } floats;
} Rounding;

void rounding_see(Rounding *rounding, WrittenTime time);
/* Further rows up to this time, written like the last. */
void rounding_see_alike(Rounding *rounding, int64_t t_ps, uint64_t rows);
void rounding_see_tie(Rounding *rounding, int64_t t_ps);
/* Looks at the times of these steps for signs of a 32-bit float. */
void rounding_weigh_floats(Rounding *rounding, const Step *steps, size_t count);
/* Fills in `resolution->units_ps`. */
void rounding_find_units(const Rounding *rounding, Resolution *resolution);
/* Raises `resolution->rounding_ps` where the digits are too few for its period. */
void rounding_notice(const Rounding *rounding, Resolution *resolution, const Step *steps,
                     size_t count);

#endif
