#include "sim/identify/board.h"

#include <inttypes.h>

#include "base/text.h"
#include "sim/identify/rehearsal.h"

/* `given` is taken as no rarer than any other. */
static const Relative *likeliest(const Relatives *relatives, const Chip *given) {
    const Relative *best = NULL;
    double best_bits = -INFINITY;
    for (const Relative *other = relatives->items; other < relatives->items + relatives->count;
         other++) {
        double bits = other->bits - (given && other->chip == given ? 0 : other->rarity_bits);
        best = bits > best_bits ? other : best;
        best_bits = fmax(bits, best_bits);
    }
    return best;
}

static void suspect_chip(const Relatives *relatives, const Chip *given, bool has_panel,
                         Suspicion *wrong_chip) {
    const Relative *best = likeliest(relatives, given),
                   *own = &relatives->items[given - PT6961_CHIPS];
    if (best == own || *wrong_chip->message ||
        (best->chip && (!own->slip || own->slip == best->slip)))
        return;
    if (!best->chip) {
        append(wrong_chip->message, NOTE_SIZE, "the traffic looks like that of %s, not the %s",
               best->unmodelled, given->label);
        append(wrong_chip->fix, NOTE_SIZE,
               "read the chip's marking; segsim does not model that one");
        return;
    }
    append(wrong_chip->message, NOTE_SIZE, "the traffic fits the %s; for the %s, it %s",
           best->chip->label, given->label, own->slip);
    append(wrong_chip->fix, NOTE_SIZE, "if that is the chip, give --chip %s%s", best->chip->name,
           has_panel ? " in place of --panel, or a panel that has it" : "");
    advice_add(&wrong_chip->advice, "chip", best->chip->name);
}

/* Parts that were found with no panel all have the same chip, so their evidence adds up. */
void study_parts(Study *study, FirstLook *look, const PinMap *map, Suspicion *wrong_chip) {
    Search *search = &look->search;
    *study = (Study){0};
    for (unsigned i = 0; i < map->count; i++) {
        const Hypothesis *part = &study->parts[i];
        study->parts[i] = search_part(search, &look->opening, map, i, look->input);
        study->unpowered |= (uint32_t)(search->start == START_POWER_ON) << i;
        if (part->design != DESIGN_PT6961)
            continue;
        study->routines[i] = routine_of(search, &look->opening, &part->tap);
        study->relatives = map->panel ? (Relatives){0} : study->relatives;
        /* Garbled traffic says nothing of which relative it is for. */
        search->transfers.count = sense_bits(&part->sense) > 0 ? search->transfers.count : 0;
        relatives_add(&study->relatives, &search->transfers, &search->odds);
        if (map->panel)
            suspect_chip(&study->relatives, map->parts[i].chip, look->input->panel, wrong_chip);
    }
}

static void set_chip(PinMap *map, const Chip *chip) {
    for (size_t i = 0; i < map->count; i++)
        map->parts[i].chip = chip;
}

bool study_choose_chip(const Study *study, PinMap *map, Error *error) {
    const Relative *best = likeliest(&study->relatives, NULL);
    if (map->panel || !best)
        return true;
    if (!best->chip)
        return fail(error, "the traffic is that of %s; segsim does not model it", best->unmodelled);
    set_chip(map, best->chip);
    return true;
}

/* A part that is not written in the opening starts as the others do. */
static void start_parts(Study *study, const PinMap *map, Plan *plan) {
    uint32_t silent = 0;
    study->running = 0;
    for (unsigned i = 0; i < map->count; i++) {
        const Routine *routine = &study->routines[i];
        if (study->parts[i].sense.skips_start)
            plan->config.parts[i].listens_from_ps = study->parts[i].sense.skip_until_ps;
        if (study->parts[i].design != DESIGN_PT6961 || bit_of(study->unpowered, i))
            continue;
        silent |= (uint32_t)!routine->transfers << i;
        if (plan->options.start == START_RUNNING ||
            running_bits(routine, &map->parts[i].chip->matrix, study->routines, map->count) > 0)
            study->running |= 1U << i;
    }
    study->running |= study->running ? silent : 0;
    for (uint32_t rest = study->running; rest; rest &= rest - 1) {
        DeviceConfig *device = &plan->config.parts[lowest_bit(rest)].device;
        device->running = true;
        device->running_mode =
            running_mode(&study->routines[lowest_bit(rest)], device->running_mode);
    }
}

static bool make_board(Study *study, const FirstLook *look, const PinMap *map, Plan *plan,
                       Error *error) {
    const Chip *chip = map->panel ? plan->options.chip : map->parts->chip;
    if (!input_open_panel(&plan->options, chip, &plan->config.panel, error) ||
        !input_configure(&plan->options, map->count, &plan->config, error) ||
        !plan_connect(plan, map, look->opening.new_data, error))
        return false;
    start_parts(study, map, plan);
    return true;
}

/* --start speaks for all parts, so it is left out where they differ. */
static void list_options(const Study *study, const PinMap *map, Plan *plan) {
    const InputOptions *options = &plan->options;
    size_t late = count_bits(study->running), matrices = 0;
    plan->repeat = (Advice){0};
    advice_add(&plan->repeat, options->panel ? "panel" : "chip",
               options->panel ? options->panel : map->parts->chip->name);
    pin_map_advise(map, &plan->repeat);
    if (options->inverted_pins)
        advice_add(&plan->repeat, "invert",
                   chip_pin_names(map->parts->chip, options->inverted_pins).text);
    if (options->deglitch_ps)
        advice_add(&plan->repeat, "deglitch", label_of("%" PRId64 "ps", options->deglitch_ps).text);
    for (size_t i = 0; i < map->count; i++) {
        late += study->parts[i].sense.skips_start;
        matrices += study->parts[i].design == DESIGN_PT6961;
    }
    if (!late || count_bits(study->running) == matrices)
        advice_add(&plan->repeat, "start", late ? "running" : "power-on");
}

/* A guess must not raise a fault that another guess, which is as good, would not. */
static const Chip *find_laxer_chip(Study *study, const FirstLook *look, PinMap *map, Plan *plan) {
    const Chip *chosen = map->parts->chip;
    const Relatives *relatives = &study->relatives;
    Error ignored;
    if (map->panel || !relatives->count || chosen == PT6961_CHIPS ||
        !rehearse(plan, &look->opening).breaks_limit)
        return chosen;
    for (const Relative *other = relatives->items; other->chip; other++) {
        set_chip(map, other->chip);
        if (!other->slip && make_board(study, look, map, plan, &ignored) &&
            !rehearse(plan, &look->opening).breaks_limit)
            return other->chip;
    }
    return chosen;
}

bool study_make_board(Study *study, const FirstLook *look, PinMap *map, Plan *plan, Error *error) {
    if (!make_board(study, look, map, plan, error))
        return false;
    if (!map->panel) {
        set_chip(map, find_laxer_chip(study, look, map, plan));
        if (plan->config.panel.parts->chip != map->parts->chip &&
            !make_board(study, look, map, plan, error))
            return false;
    }
    list_options(study, map, plan);
    return true;
}
