/* What the eye makes of a board: the one meaning of "shown", and the light of each LED. */
#ifndef SIM_BOARD_EXPOSURE_H
#define SIM_BOARD_EXPOSURE_H

#include "sim/board/board.h"
#include "sim/board/dimmer.h"

typedef struct {
    LedSet leds;
    uint8_t sixteenths[MAX_PARTS]; /* each part's dimming, as in Pulses */
    int64_t since_ps;
} Shown;

/* A picture that a transfer replaces before it ends is not shown, unless it stood for EYE_PS. */
typedef struct {
    Shown shown;
    Shown latest;
    bool is_pending;        /* the two may differ */
    uint32_t writing_parts; /* their open transfers have changed `latest` */
    uint32_t wires;         /* their levels, for the commons and BRT */
    uint32_t blanked_parts; /* their BRT has long been low */
    int64_t settle_ps;      /* when a BRT will next have stood for EYE_PS, or INT64_MAX */
    LedSet dark;            /* these cannot conduct, and so are in no picture */
    bool has_dark;
} Pictures;

typedef struct {
    const BoardConfig *config;
    void (*on_shown)(void *context); /* may be NULL */
    /* A common or BRT has changed, or BRT has come to rest. Needed by a board with either. */
    void (*on_switch)(void *context, int64_t t_ps);
    void *context;
    Pictures pictures;
    Meter meters[MAX_PARTS];
    Banks banks;
    Dimmer dimmers[MAX_PARTS];
    /* The meters and banks take no notice of BRT, so that its pulses cannot disturb the text. While
     * it is high, this is the time that it has taken from each LED. While it is low, it is the time
     * that the LED has conducted, which then stands still. */
    double brt_ps[PANEL_MAX_LEDS];
} Exposure;

void exposure_start(Exposure *exposure, const Board *board, const Step *first);
/* After each event of a part, and each change of a wire that is a common or BRT, in order of time.
 */
void exposure_switch(Exposure *exposure, const Step *wires);
void exposure_follow(Exposure *exposure, const Board *board, unsigned index);
/* Nothing else happened before this time. */
void exposure_pass(Exposure *exposure, int64_t t_ps);
/* Shows the latest picture without waiting for its transfer to end. */
void exposure_flush(Exposure *exposure);

/* What is shown if the trace ends at this time, up to which it has passed. */
LedSet exposure_last_look(const Exposure *exposure, int64_t t_ps);
void exposure_end(Exposure *exposure, int64_t t_ps);

/* The LEDs that are being driven now, steadily or in their grid's turn, whether they can conduct or
 * not, and whatever BRT does. */
LedSet exposure_driven(const Exposure *exposure);
/* The share of the time that an LED conducts if all goes on as it is. */
double exposure_duty(const Exposure *exposure, size_t index);
/* The share of the light that a part's BRT lets through. */
static inline double exposure_brt_share(const Exposure *exposure, unsigned part) {
    return 1 - exposure->dimmers[part].low_share;
}
/* How long an LED has conducted up to this time, which is not before the last event. */
double exposure_on_ps(const Exposure *exposure, size_t index, int64_t t_ps);
/* The same, had BRT always been high. */
double exposure_driven_ps(const Exposure *exposure, size_t index, int64_t t_ps);
/* The time in which every LED has had its turn. 0 if none takes turns. */
int64_t exposure_round_ps(const Exposure *exposure);

#endif
