/* Holds one part against its datasheet. It keeps one record for each rule and finding, however
 * often they recur: the count, the first place and the worst. */
#ifndef SIM_CHECK_CHECKER_H
#define SIM_CHECK_CHECKER_H

#include "base/notes.h"
#include "base/units.h"
#include "sim/board/board.h"
#include "sim/capture/slicer.h"
#include "sim/check/excerpt.h"
#include "sim/check/options.h"
#include "sim/check/ratings.h"

/* No interval from LONG_AGO_PS is under NO_INTERVAL_PS, and none overflows. */
#define NO_INTERVAL_PS (TIME_LIMIT_PS / 4)
#define LONG_AGO_PS (-TIME_LIMIT_PS - NO_INTERVAL_PS)

/* The weight of an occurrence that is only worth a note. */
#define HARMLESS (-1.0)
/* Between that and 0, it is a warning at most. */
#define MILD (-0.5)

typedef struct {
    uint64_t count;
    Spot first;
} Count;

typedef struct {
    int64_t watch_ps; /* only shorter intervals need a look */
    bool applies, measured, is_unmeasurable;
    int64_t limit_ps, worst_ps;
    int64_t unresolved_from_ps, met_from_ps; /* the limit, widened by the resolution */
    Count violated, unresolved;
    Spot worst;
    bool worst_unordered;
    Count unordered; /* data-hold only: edges that could be a hold fault */
    Excerpt excerpt;
} RuleRecord;

typedef struct {
    uint64_t count;
    Severity severity;
    Spot first, worst;
    double weight;                           /* of the worst */
    char message[NOTE_SIZE], fix[NOTE_SIZE]; /* the fix is empty if it is the usual one */
    Advice advice;                           /* options to try, if the words name any */
    uint64_t effects; /* as in CheckFacts, but in this trace, and whatever their time or severity */
    Excerpt excerpt;
} Finding;

enum { CLOCK_RING = 64, MAX_KEY_REPORTS = 16 };

/* The last edges. An edge that there has not been lies in the far past. */
typedef struct {
    uint32_t levels, marks;
    bool powered, selected;
    bool in_frame, in_reply;
    bool taking_up_pins;          /* STB fell from x or z, and a lone clock only puts CLK to rest */
    uint64_t clocks, idle_clocks; /* the latter since the last frame, with nothing to take in */
    int64_t idle_ps;              /* the longest clock period since the last frame */
    bool gated_one;               /* DATA was 1 at the last clock that came with EN high */
    int64_t rise_ps, fall_ps, data_ps, hold_ps, select_ps, enable_ps, read_ps;
    int64_t earlier_rise_ps, earlier_fall_ps;           /* of the clock, before `rise_ps` */
    int64_t foreign_ps;                                 /* the last rise, if the chip ignored it */
    int64_t rises_ps[CLOCK_RING], falls_ps[CLOCK_RING]; /* by the clock's number */
    const Step *step;                                   /* the one being looked at */
} Edges;

/* From the rise of this clock of a frame to that of the next. */
static inline int64_t period_after(const Edges *edges, size_t clock) {
    return edges->rises_ps[clock + 1] - edges->rises_ps[clock];
}

/* What the real chip answered. */
typedef struct {
    uint64_t reads, answers, changes;
    uint64_t last, ever;
    struct {
        int64_t t_ps;
        uint64_t keys;
    } first_changes[MAX_KEY_REPORTS];
} KeyLog;

/* The pulses of one pin that are far too short for it. */
typedef struct {
    uint64_t count, ringing; /* the latter lie at an edge */
    int64_t longest_ps, usual_ps;
} ShortPulses;

typedef struct {
    ShortPulses sure[PIN_SELECT + 1];     /* no firmware would make these */
    ShortPulses doubtful[PIN_SELECT + 1]; /* these stand where a real pulse could */
    int64_t scanned_ps[PIN_SELECT + 1];
    uint64_t fault_count; /* at the last scan */
    int64_t shortest_sum_ps;
    unsigned scans;

} Glitches;

/* The firmware drives a line high that the chip pulls low. */
typedef struct {
    bool is_open, was_sampled;
    Spot start;
} Contention;

/* How the line that carries key replies behaves in them, if it was captured in volts. */
typedef struct {
    const Slicer *slicer;
    int64_t since_ps, rose_ps; /* the present reply's start; a rise since CLK's, or LONG_AGO_PS */
    unsigned bad_levels;       /* bit n is set if the slicer's nth lay in a reply */
    AnalogFault late;          /* rises that came after CLK's, and by how long */
} ReplyVolts;

/* The LEDs on one part's outputs. */
typedef struct {
    size_t led_count;
    uint16_t leds[PANEL_MAX_LEDS]; /* their places in the panel's list */
    uint64_t commons;              /* a bit for each that switches any of them */
} Load;

#define FOR_EACH_LOADED_LED(i, load)                                                               \
    for (const uint16_t *(i) = (load)->leds; (i) < (load)->leds + (load)->led_count; (i)++)

/* When the data line rises, as a sign of a weak pull-up. sim/check/inputs.c has the method. */
typedef struct {
    uint64_t late, against; /* the edges that speak for it, and against it */
    int64_t late_ps;        /* from CLK's rise to the last late one */
    bool is_late;           /* the last edge was a late rise */
    AnalogFault missed;     /* late pulses that no clock saw, and how long after CLK they rose */
} DataRises;

typedef struct Checker Checker;

/* What the checks know of one design. Any function may be NULL. */
typedef struct {
    bool has_strobe;      /* SELECT frames the clocks; if not, it only gates the data */
    unsigned unit_clocks; /* SELECT should move only after a multiple of this many */
    void (*start)(Checker *checker);
    void (*event)(Checker *checker, const ChipEvent *event);
    void (*select)(Checker *checker, bool selected);
    void (*lose)(Checker *checker); /* the chip may have got bits that the capture lacks */
    void (*finish)(Checker *checker, int64_t end_ps);
} Watcher;

struct Checker {
    const BoardConfig *config;
    unsigned index;
    const Part *part;
    const Chip *chip;
    const Watcher *watcher;
    const CheckOptions *options;
    Resolution resolution;
    const char *const *origins; /* by a step's origin, for firmware; else NULL */

    RuleRecord rules[RULE_COUNT];
    Finding findings[CHECK_COUNT]; /* from RULE_COUNT on */
    Glitches glitches;
    KeyLog keys;
    ReplyVolts reply_volts;
    DataRises data_rises;
    Contention contention;
    bool has_traffic;
    bool is_adrift;                /* as the part's gap was at the last step */
    Spot gap;                      /* where it began */
    int64_t gap_end_ps;            /* the last step that was skipped */
    uint64_t pin_edges[PIN_COUNT]; /* until there is traffic */
    Rating ratings[RATING_COUNT];
    Load load;
    struct {
        double power_mw;
        int64_t t_ps;
        LedSet lit;
    } peak;

    Edges edges;
    max_align_t watch[48]; /* the watcher's own state */
    Recent recent;
};

/* The step being looked at, or the event's. */
Spot checker_here(const Checker *checker);
/* The message of the heaviest occurrence is the one kept; of equal ones, the first. */
void record_finding(Checker *checker, CheckId kind, Spot place, double weight, const char *format,
                    ...) PRINTF_LIKE(5);
/* Advice for this case, in place of the usual. */
void record_fix(Checker *checker, CheckId id, const char *format, ...) PRINTF_LIKE(3);
/* The option that the finding's words advise, in place of any earlier one. `value` may be NULL. */
void record_advice(Checker *checker, CheckId id, const char *option, const char *value);
#define record_here(checker, kind, ...)                                                            \
    record_finding(checker, kind, checker_here(checker), 0, __VA_ARGS__)
/* For a fault that only the end can confirm: keeps this place, for record_suspected(). */
void suspect_finding(Checker *checker, CheckId kind, Spot place);
#define record_suspected(checker, kind, ...)                                                       \
    record_finding(checker, kind, (checker)->findings[kind].worst, 0, __VA_ARGS__)
void record_interval(Checker *checker, Rule rule, int64_t from_ps);
/* Data and clock changed in the same sample. */
void record_unordered(Checker *checker);
void rule_set_thresholds(RuleRecord *record, Resolution resolution);
/* These two are of the rule's worst interval. */
Resolution rule_resolution(const Checker *checker, Rule rule);
Severity rule_verdict(const Checker *checker, Rule rule);

#endif
