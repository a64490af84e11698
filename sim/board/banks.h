/* Multiplexed LEDs. Those on one common are a bank, a time with the common on is its turn, and the
 * turns of all banks make a round. docs/boards.md says what the eye is taken to see of that. */
#ifndef SIM_BOARD_BANKS_H
#define SIM_BOARD_BANKS_H

#include "panels/panel.h"
#include "sim/board/meter.h"

/* How long the eye gathers light. */
#define EYE_PS (40 * PS_PER_MS)
/* A slower round flickers. Clocks that run off the mains take 20 ms, give or take. */
#define STEADY_ROUND_PS (20500 * PS_PER_US)
/* LEDs that take longer are blinking on purpose. */
#define SLOWEST_ROUND_PS (500 * PS_PER_MS)

static inline bool round_flickers(int64_t round_ps) {
    return round_ps > STEADY_ROUND_PS && round_ps <= SLOWEST_ROUND_PS;
}

typedef enum {
    BANK_DARK,
    BANK_RESTING,
    BANK_IN_TURN,
    BANK_HELD /* on for over EYE_PS */
} BankState;

typedef struct {
    BankState state;
    unsigned slow_rounds;       /* in a row */
    int64_t began_ps, ended_ps; /* of its latest turn; NO_TIME before the first */
    int64_t turn_ps, round_ps;  /* how long the last whole ones took; 0 if unknown */
    uint64_t last_turn;         /* its number among those of all banks */
    uint64_t longest_wait;      /* the most turns of others that have come between two of its own */
} Bank;

typedef struct {
    double on_ps;      /* up to the last switch of any common, weighted by its share */
    double switch_ps;  /* its output's meter at that switch */
    double before_ps;  /* what on_ps was as its last turn ended */
    double reading_ps; /* of its output's meter as the turn began */
    float share;       /* of its output's current: 0 while its common is off, 1 if it has it all */
    float duty;        /* over its last round */
    bool came_on_lit;
} BankedLed;

typedef struct {
    LedSet seen;         /* it changes a round at a time */
    LedSet staged;       /* by each bank's latest turn */
    uint64_t on;         /* the commons that the shares were worked out for */
    uint64_t new_turns;  /* the banks that have had one since the two began to differ */
    uint64_t turn_count; /* of those that have ended */
    uint64_t slow_count; /* of rounds that flicker; the latest was this bank's */
    unsigned slow_bank;
    Bank banks[PANEL_MAX_COMMONS];
    BankedLed leds[PANEL_MAX_LEDS];
} Banks;

/* What all of these functions look at: a meter a part, at one time. */
typedef struct {
    const Panel *panel;
    const Meter *meters;
    int64_t t_ps;
} Outputs;

void banks_start(Banks *banks, const Panel *panel);
/* Bit n of `on` is set if common n now is. At a change, the shares are dealt and turns end before
 * the meters follow it, and turns begin afterwards. LEDs that are `dark` take no current. */
void banks_share(Banks *banks, const Outputs *outputs, uint64_t on, const LedSet *dark);
void banks_end_turns(Banks *banks, const Outputs *outputs, uint64_t on);
void banks_begin_turns(Banks *banks, const Outputs *outputs, uint64_t on);

/* The bank that has been in its turn or at rest for longest, and since when. NO_COMMON if none is.
 */
int banks_oldest(const Banks *banks, const Panel *panel, int64_t *since_ps);
/* That has now gone on for EYE_PS, so the bank is held on, or dark. */
void banks_time_out(Banks *banks, const Outputs *outputs, int common);
/* What is seen if no further turn comes. */
LedSet banks_last_look(const Banks *banks, const Outputs *outputs);

/* These two are as for a meter, of an LED that has a common. Time in which it has half of its
 * output's current counts half. */
double banks_duty(const Banks *banks, const Outputs *outputs, size_t led);
double banks_on_ps(const Banks *banks, const Outputs *outputs, size_t led);

static inline bool bank_is_on(const Bank *bank) {
    return bank->state >= BANK_IN_TURN;
}

#endif
