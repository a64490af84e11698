#include "sim/board/banks.h"

#define FOR_EACH_LED_OF(led, panel, bank)                                                          \
    for (size_t(led) = 0; (led) < (panel)->led_count; (led)++)                                     \
        if ((panel)->leds[led].common == (int)(bank))

static double output_on_ps(const Outputs *outputs, size_t index) {
    const Led *led = &outputs->panel->leds[index];
    return meter_on_ps(&outputs->meters[led->part], led->output, outputs->t_ps);
}

static double output_duty(const Outputs *outputs, size_t index) {
    const Led *led = &outputs->panel->leds[index];
    return meter_duty(&outputs->meters[led->part], led->output);
}

void banks_start(Banks *banks, const Panel *panel) {
    memset(banks, 0, offsetof(Banks, banks));
    memset(banks->leds, 0, panel->led_count * sizeof(BankedLed));
    for (size_t i = 0; i < panel->common_count; i++)
        banks->banks[i] = (Bank){.began_ps = NO_TIME, .ended_ps = NO_TIME};
}

/* An output sinks one current, however many banks are on. Their LEDs are then in parallel, and we
 * assume that those which can conduct take equal shares of it. */
void banks_share(Banks *banks, const Outputs *outputs, uint64_t on, const LedSet *dark) {
    if (on == banks->on)
        return;
    const Panel *panel = outputs->panel;
    uint8_t takers[MAX_PARTS][OUTPUT_SET_BITS] = {{0}};
    banks->on = on;
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        if (led->common != NO_COMMON && bit_of(on, (unsigned)led->common) && !led_set_has(dark, i))
            takers[led->part][led->output]++;
    }
    for (size_t i = 0; i < panel->led_count; i++) {
        const Led *led = &panel->leds[i];
        BankedLed *banked = &banks->leds[i];
        bool is_on = led->common != NO_COMMON && bit_of(on, (unsigned)led->common);
        if (!is_on && banked->share <= 0)
            continue;
        banked->on_ps = banks_on_ps(banks, outputs, i);
        banked->switch_ps = output_on_ps(outputs, i);
        banked->share = is_on ? 1 / (float)max_i64(takers[led->part][led->output], 1) : 0;
    }
}

/* Firmware that does not blank between banks leaves a ghost of the neighbour's picture at one end
 * of the turn. So an LED that is on at either end must be on for most of it. */
static bool is_lit_in_turn(const Banks *banks, const Outputs *outputs, size_t index) {
    const Led *led = &outputs->panel->leds[index];
    const Bank *bank = &banks->banks[led->common];
    bool is_on = output_duty(outputs, index) > 0;
    double on_ps = output_on_ps(outputs, index) - banks->leds[index].reading_ps;
    double full_ps =
        (double)(outputs->t_ps - bank->began_ps) * pulses_duty(&outputs->meters[led->part].pulses);
    if (bank->state == BANK_HELD || outputs->t_ps == bank->began_ps)
        return is_on;
    return on_ps > 0 && (2 * on_ps >= full_ps || !(is_on || banks->leds[index].came_on_lit));
}

static void darken(Banks *banks, const Panel *panel, size_t common) {
    banks->banks[common].state = BANK_DARK;
    FOR_EACH_LED_OF (led, panel, common) {
        led_set_put(&banks->staged, led, false);
        banks->leds[led].duty = 0;
    }
}

static void end_round(Banks *banks) {
    banks->seen = banks->staged;
    banks->new_turns = 0;
}

/* Some firmware blanks a digit by leaving its turn out. */
static void darken_skipped(Banks *banks, const Panel *panel, size_t ending) {
    for (size_t i = 0; i < panel->common_count; i++) {
        const Bank *bank = &banks->banks[i];
        if (i != ending && bank->state == BANK_RESTING && bank->longest_wait &&
            banks->turn_count - bank->last_turn > bank->longest_wait)
            darken(banks, panel, i);
    }
}

/* A new picture is seen once every bank has shown its share of it, or one has come round again. */
static void end_turn(Banks *banks, const Outputs *outputs, size_t common) {
    const Panel *panel = outputs->panel;
    Bank *bank = &banks->banks[common];
    int64_t turn_ps = outputs->t_ps - bank->began_ps;
    bool is_repeated = bank->round_ps && bank->round_ps <= SLOWEST_ROUND_PS;
    double round_ps = is_repeated ? (double)(outputs->t_ps - bank->ended_ps)
                                  : (double)turn_ps * (double)panel->common_count;
    bank->last_turn = ++banks->turn_count;
    darken_skipped(banks, panel, common);
    if (bit_of(banks->new_turns, (unsigned)common))
        end_round(banks);
    FOR_EACH_LED_OF (led, panel, common) {
        double on_ps = banks->leds[led].on_ps - banks->leds[led].before_ps;
        led_set_put(&banks->staged, led, is_lit_in_turn(banks, outputs, led));
        banks->leds[led].before_ps = banks->leds[led].on_ps;
        banks->leds[led].duty =
            bank->state == BANK_HELD || !turn_ps ? 0 : (float)(on_ps / round_ps);
    }
    if (banks->new_turns || !led_set_equal(&banks->staged, &banks->seen))
        banks->new_turns |= UINT64_C(1) << common;
    if (bank->state == BANK_HELD || count_bits(banks->new_turns) == panel->common_count)
        end_round(banks);
    bank->state = BANK_RESTING;
    bank->ended_ps = outputs->t_ps;
    bank->turn_ps = turn_ps;
}

void banks_end_turns(Banks *banks, const Outputs *outputs, uint64_t on) {
    for (unsigned i = 0; i < outputs->panel->common_count; i++)
        if (bank_is_on(&banks->banks[i]) && !bit_of(on, i))
            end_turn(banks, outputs, i);
}

/* One slow round is a stall, and not yet a flicker. */
static void time_round(Banks *banks, unsigned common, int64_t t_ps) {
    Bank *bank = &banks->banks[common];
    uint64_t wait = banks->turn_count - bank->last_turn;
    bank->round_ps = t_ps - bank->began_ps;
    if (t_ps - bank->ended_ps <= EYE_PS && wait > bank->longest_wait)
        bank->longest_wait = wait;
    if (!wait)
        return;
    bank->slow_rounds = round_flickers(bank->round_ps) ? bank->slow_rounds + 1 : 0;
    if (bank->slow_rounds > 1) {
        banks->slow_count++;
        banks->slow_bank = common;
    }
}

static void show_held(Banks *banks, const Outputs *outputs, unsigned common) {
    FOR_EACH_LED_OF (led, outputs->panel, common) {
        led_set_put(&banks->staged, led, output_duty(outputs, led) > 0);
        led_set_put(&banks->seen, led, output_duty(outputs, led) > 0);
    }
}

void banks_begin_turns(Banks *banks, const Outputs *outputs, uint64_t on) {
    for (unsigned i = 0; i < outputs->panel->common_count; i++) {
        Bank *bank = &banks->banks[i];
        if (bank->state == BANK_HELD)
            show_held(banks, outputs, i);
        if (bank_is_on(bank) || !bit_of(on, i))
            continue;
        if (bank->began_ps != NO_TIME)
            time_round(banks, i, outputs->t_ps);
        bank->state = BANK_IN_TURN;
        bank->began_ps = outputs->t_ps;
        FOR_EACH_LED_OF (led, outputs->panel, i) {
            banks->leds[led].reading_ps = output_on_ps(outputs, led);
            banks->leds[led].came_on_lit = output_duty(outputs, led) > 0;
        }
    }
}

int banks_oldest(const Banks *banks, const Panel *panel, int64_t *since_ps) {
    int oldest = NO_COMMON;
    for (size_t i = 0; i < panel->common_count; i++) {
        const Bank *bank = &banks->banks[i];
        int64_t t_ps = bank->state == BANK_IN_TURN ? bank->began_ps : bank->ended_ps;
        bool is_older =
            oldest == NO_COMMON || t_ps < *since_ps || (t_ps == *since_ps && bank_is_on(bank));
        if ((bank->state == BANK_IN_TURN || bank->state == BANK_RESTING) && is_older) {
            oldest = (int)i;
            *since_ps = t_ps;
        }
    }
    return oldest;
}

/* Where steady rounds have stopped, all of the last one fades together. */
void banks_time_out(Banks *banks, const Outputs *outputs, int common) {
    Bank *bank = &banks->banks[common];
    if (bank_is_on(bank)) {
        bank->state = BANK_HELD;
        show_held(banks, outputs, (unsigned)common);
        return;
    }
    int64_t last_ps = bank->ended_ps + (bank->round_ps <= STEADY_ROUND_PS ? bank->round_ps : 0);
    for (size_t i = 0; i < outputs->panel->common_count; i++)
        if (banks->banks[i].state == BANK_RESTING && banks->banks[i].ended_ps <= last_ps)
            darken(banks, outputs->panel, i);
    end_round(banks);
}

/* A turn that has hardly begun may still hold only a ghost. A first turn may be one that never
 * ends. */
LedSet banks_last_look(const Banks *banks, const Outputs *outputs) {
    LedSet lit = banks->staged;
    for (size_t i = 0; i < outputs->panel->common_count; i++) {
        const Bank *bank = &banks->banks[i];
        if (bank->state != BANK_IN_TURN || outputs->t_ps - bank->began_ps < bank->turn_ps / 2)
            continue;
        FOR_EACH_LED_OF (led, outputs->panel, i) {
            led_set_put(&lit, led,
                        bank->turn_ps ? is_lit_in_turn(banks, outputs, led)
                                      : output_duty(outputs, led) > 0);
        }
    }
    return lit;
}

double banks_duty(const Banks *banks, const Outputs *outputs, size_t led) {
    bool is_held = banks->banks[outputs->panel->leds[led].common].state == BANK_HELD;
    return is_held ? output_duty(outputs, led) * banks->leds[led].share : banks->leds[led].duty;
}

double banks_on_ps(const Banks *banks, const Outputs *outputs, size_t led) {
    const BankedLed *banked = &banks->leds[led];
    return banked->on_ps + banked->share * (output_on_ps(outputs, led) - banked->switch_ps);
}
