/* A running display's traffic is the same from the first moment on. Firmware that starts does
 * something once: it waits, clears the RAM, or sends a mode or a control command. */
#include "sim/identify/pt6961_start.h"

#include "sim/identify/pt6961_sent.h"

#define LONG_WAIT_PS (10 * PS_PER_MS)

enum { CLEARED_BYTES = 12 }; /* all of the smallest RAM */

/* Where a kind of command comes, counted in transfers. */
typedef struct {
    size_t count, last, longest_gap;
    size_t first_writes, last_writes; /* how many came before the first, and before the last */
} Recurrence;

typedef struct {
    size_t transfers, writes, polls;
    bool polls_first;
    Recurrence modes, controls;
    unsigned first_mode;
    unsigned written[PT6961_MAX_RAM];    /* how often */
    unsigned refreshes, early_refreshes; /* the most of those; before any mode or control command */
    bool turns_on;
    unsigned bytes_before_on; /* from address 0 */
    bool mode_before_on;
    unsigned zeros, first_zeros, later_zeros; /* runs of data: this, the opening, and the longest */
    bool has_shown;
    int64_t first_wait_ps, later_wait_ps; /* the longest before the first write, and after it */
    int64_t longest_tail_ps;              /* from a transfer's last edge to its end */
} Routine;

static void note_command(const Routine *routine, Recurrence *kind) {
    if (!kind->count++)
        kind->first_writes = routine->writes;
    else if (routine->transfers - kind->last > kind->longest_gap)
        kind->longest_gap = routine->transfers - kind->last;
    kind->last = routine->transfers;
    kind->last_writes = routine->writes;
}

static void note_control(Routine *routine, uint8_t byte) {
    note_command(routine, &routine->controls);
    if (routine->turns_on || !(byte & CONTROL_ON))
        return;
    routine->turns_on = true;
    routine->mode_before_on = routine->modes.count;
    while (routine->bytes_before_on < PT6961_MAX_RAM && routine->written[routine->bytes_before_on])
        routine->bytes_before_on++;
}

static void note_write(Routine *routine, const Sent *sent) {
    routine->writes++;
    for (unsigned at = sent->address; at < sent->address + sent->span && at < PT6961_MAX_RAM; at++)
        if (++routine->written[at] > routine->refreshes)
            routine->refreshes = routine->written[at];
    if (!routine->modes.count && !routine->controls.count)
        routine->early_refreshes = routine->refreshes;
    for (unsigned i = 0; i < sent->data_count; i++) {
        routine->has_shown |= sent->data[i] != 0;
        routine->zeros = sent->data[i] ? 0 : routine->zeros + 1;
        unsigned *longest = routine->has_shown ? &routine->later_zeros : &routine->first_zeros;
        *longest = routine->zeros > *longest ? routine->zeros : *longest;
    }
}

static Routine learn_routine(const Opening *opening) {
    Routine routine = {0};
    Sent sent;
    sent_open(&sent, opening);
    for (int64_t idle_ps = opening->steps->t_ps; sent_next(&sent); routine.transfers++) {
        int64_t *wait_ps = routine.writes ? &routine.later_wait_ps : &routine.first_wait_ps;
        *wait_ps = max_i64(*wait_ps, sent.opened->t_ps - idle_ps);
        idle_ps = sent.opened->t_ps;
        routine.longest_tail_ps =
            max_i64(routine.longest_tail_ps, sent.closed->t_ps - sent.closed[-1].t_ps);
        if (sent.command == COMMAND_MODE && !routine.modes.count)
            routine.first_mode = sent_head(&sent) % MODE_COUNT;
        if (sent.command == COMMAND_MODE)
            note_command(&routine, &routine.modes);
        else if (sent.command == COMMAND_CONTROL)
            note_control(&routine, sent_head(&sent));
        else if (sent.data_count)
            note_write(&routine, &sent);
        routine.polls += sent.transfer->is_read;
        routine.polls_first |= sent.transfer->is_read && !routine.writes;
    }
    return routine;
}

/* With the refreshes, and up to the end. */
static bool is_resent(const Routine *routine, const Recurrence *kind) {
    return kind->last_writes > kind->first_writes &&
           routine->transfers - kind->last <= 2 * kind->longest_gap;
}

/* What comes before STB first rises. */
typedef struct {
    unsigned clocks;
    int64_t first_ps, second_ps; /* of those */
    int64_t length_ps;
} Lead;

static Lead find_lead(const Opening *opening) {
    const Step *steps = opening->steps;
    Lead lead = {0};
    for (size_t i = 1; i < opening->count && !(steps[i - 1].levels & SELECT_BIT); i++) {
        lead.length_ps = steps[i].t_ps - steps->t_ps;
        if (steps[i].levels & ~steps[i - 1].levels & CLK_BIT && ++lead.clocks <= 2)
            *(lead.clocks == 1 ? &lead.first_ps : &lead.second_ps) = lead.length_ps;
    }
    return lead;
}

/* Firmware that never raised STB sends whole bytes, and may first put CLK to rest. */
static bool opens_inside_byte(Lead lead) {
    return lead.clocks % 8 > 1 && lead.first_ps / 2 <= lead.second_ps - lead.first_ps;
}

static bool does_something_once(const Routine *routine, Lead lead) {
    bool has_commands = routine->modes.count || routine->controls.count;
    bool waits = routine->writes > 1 && routine->first_wait_ps > LONG_WAIT_PS &&
                 routine->first_wait_ps / 3 > routine->later_wait_ps / (has_commands ? 2 : 1);
    bool clears = routine->has_shown && routine->first_zeros >= CLEARED_BYTES &&
                  routine->first_zeros < 2 * CLEARED_BYTES &&
                  routine->later_zeros < min_size(routine->first_zeros, CLEARED_BYTES + 2);
    bool takes_up_pins = lead.clocks <= 1 && lead.length_ps / 2 > routine->longest_tail_ps;
    return waits || clears || takes_up_pins;
}

/* A first cycle that would light the display cleanly from power-on needs nothing assumed. */
static bool sets_itself_up(const Routine *routine, const Matrix *matrix) {
    unsigned mode = routine->modes.count ? routine->first_mode : matrix->power_on_mode;
    return routine->bytes_before_on >= 2 * matrix->modes[mode].grids &&
           (routine->mode_before_on || mode == matrix->power_on_mode);
}

static bool was_running(const Opening *opening, const Routine *routine) {
    Lead lead = find_lead(opening);
    if (opens_inside_byte(lead))
        return true;
    if (does_something_once(routine, lead))
        return false;
    if (!routine->modes.count && !routine->controls.count)
        return routine->refreshes > 1 || (routine->polls_first && routine->polls > 1);
    if (routine->early_refreshes > 2)
        return true;
    return routine->refreshes > 1 &&
           (!routine->modes.count || is_resent(routine, &routine->modes)) &&
           (!routine->controls.count ||
            (is_resent(routine, &routine->controls) && routine->turns_on)) &&
           !sets_itself_up(routine, &opening->device.chip->matrix);
}

/* A mode that is sent only once may well be a change, and a fault. */
LateStart pt6961_find_start(const Opening *opening, bool is_running) {
    Routine routine = learn_routine(opening);
    bool is_set_up = is_running || was_running(opening, &routine);
    return (LateStart){.is_set_up = is_set_up,
                       .is_fresh = !is_set_up && routine.turns_on && routine.refreshes > 1 &&
                                   routine.controls.first_writes <= 1 &&
                                   !is_resent(&routine, &routine.controls),
                       .mode = is_resent(&routine, &routine.modes) ? routine.first_mode
                                                                   : opening->device.running_mode};
}
