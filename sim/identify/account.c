#include "sim/identify/account.h"

#include "base/text.h"
#include "sim/identify/priors.h"
#include "sim/mapping/by_name.h"

enum { MOST_LISTED = 3 };

/* Garbled traffic suits all relatives equally badly, so none is named for it. */
static void doubt_relatives(const Relatives *relatives, const Chip *chosen, Plan *plan) {
    char names[NOTE_SIZE / 2] = "";
    size_t count = 0;
    for (const Relative *other = relatives->items; other->chip; other++) {
        if (other->slip && other->chip == chosen)
            return;
        if (!other->slip && other->chip != chosen)
            append(names, sizeof names, "%s%s", count++ ? ", " : "", other->chip->name);
    }
    if (count > MOST_LISTED)
        plan_doubt(plan, "the chip is the %s, though %zu relatives fit too (-v lists them)",
                   chosen->label, count);
    else if (count)
        plan_doubt(plan, "the chip is the %s, though --chip %s fits too", chosen->label, names);
    if (count && plan->options.explains)
        notes_add(&plan->notes, "the traffic also fits --chip %s", names);
}

void account_of_map(const PinMap *map, const Study *study, Plan *plan) {
    char words[NOTE_SIZE] = "";
    Advice taken = {0};
    if (!map->panel)
        advice_add(&taken, "chip", map->parts->chip->name);
    pin_map_advise(map, &taken);
    advice_append_words(&taken, words, sizeof words);
    notes_add(&plan->notes, "using %s", words);
    if (!map->panel && !by_name_stated_chip(map->capture))
        doubt_relatives(&study->relatives, map->parts->chip, plan);
}

/* " of part 1, 3", or nothing if it is all of them. */
static Label of_parts(const Panel *panel, uint32_t parts) {
    Label words = {""};
    for (uint32_t rest = parts; rest && count_bits(parts) < panel->part_count; rest &= rest - 1)
        append(words.text, sizeof words.text, "%s%s", rest == parts ? " of part " : ", ",
               panel_part_label(panel, lowest_bit(rest)).text);
    return words;
}

static void doubt_start(const Study *study, Plan *plan) {
    const Panel *panel = &plan->config.panel;
    uint32_t late = 0;
    bool is_open = false;
    for (unsigned i = 0; i < panel->part_count; i++) {
        late |= (uint32_t)study->parts[i].sense.skips_start << i;
        is_open |= study->parts[i].sense.skips_start && study->parts[i].sense.is_alignment_open;
    }
    if (late) {
        plan_doubt(plan,
                   "the capture begins inside a frame%s, which is skipped%s (--start running)",
                   of_parts(panel, late).text, is_open ? "; where that ends is a guess" : "");
        if (plan->options.start == START_AUTO)
            plan_assume(plan, "the capture began inside a frame");
    }
    if (study->running && plan->options.start == START_AUTO) {
        plan_doubt(
            plan,
            "the display%s was already on (--start running; if the firmware starts here, give "
            "--start power-on)",
            of_parts(panel, study->running).text);
        plan_assume(plan, "the display was already on");
    }
}

/* Lines that move, and are no pin. A few edges are a button or a reset, and not worth a word. */
static void doubt_other_lines(const FirstLook *look, const PinMap *map, Plan *plan) {
    const Capture *capture = map->capture;
    char names[NOTE_SIZE / 2] = "";
    size_t count = 0;
    for (uint32_t rest = look->moved; rest; rest &= rest - 1) {
        Line line = capture->lines[lowest_bit(rest)];
        char name[CHANNEL_TEXT_SIZE];
        if (pin_map_uses(map, line) || count++ >= MOST_LISTED)
            continue;
        names_of_line(capture, line, false, name);
        append(names, sizeof names, "%s%.30s", count > 1 ? ", " : "", name);
    }
    if (count > MOST_LISTED)
        append(names, sizeof names, " and %zu more", count - MOST_LISTED);
    if (count)
        plan_doubt(plan, "%s move%s, but can be left out", names, count > 1 ? "" : "s");
    if (pin_map_unsearched(capture))
        plan_doubt(plan, "no chip is on the %zu lines past the first %d",
                   pin_map_unsearched(capture), MAX_LINES);
}

static void explain_part(const Hypothesis *part, const char *whose, Notes *notes) {
    char faults[NOTE_SIZE / 2] = "";
    if (part->sense.fault)
        append(faults, sizeof faults, "; it allows for %s", part->sense.fault);
    if (part->tap.filter_ps)
        append(faults, sizeof faults, "; it allows for ringing under %s",
               time_label(part->tap.filter_ps).text);
    if (part->tap.has_late_data)
        append(faults, sizeof faults, "; it allows for data that comes just after the clock");
    notes_add(
        notes,
        "the evidence%s is %.0f bits, where %.0f is sure: %+.0f from the %ss, %+.0f from digits, "
        "%+.0f from the channels' names, %+.0f from the lines' timing, %+.0f from other traffic%s",
        whose, part->score, SURE_BITS, part->sense.traffic_bits, design_at(part->design)->unit,
        part->sense.figure_bits, part->name_bits, part->line_bits, part->sharing_bits, faults);
}

static void warn_of_idle_options(const InputOptions *input, const PinMap *map, Notes *notes) {
    if (!map->panel && capture_lines_of_kind(map->capture, CHANNEL_VOLTS) &&
        !capture_is_repeatable(map->capture))
        notes_advise(notes, true, "chip", NULL,
                     "input levels in a stream are checked only with --chip or --panel");
    if (input->mcu || input->cpu_clock_hz > 0 || (input->duration_ps && !input->device))
        notes_warn(notes,
                   "this is no firmware, so --mcu, --cpu-clock and --duration change nothing");
    if (input->holds.count || input->serial.count)
        notes_warn(notes, "this is no firmware, so --hold and --serial change nothing");
}

void account_of_capture(const FirstLook *look, const PinMap *map, const Study *study, Plan *plan) {
    const Resolution *resolution = &plan->resolution;
    bool was_given = map->panel != NULL;
    for (size_t i = 0; i < map->count * 2; i++)
        was_given &= map->parts[i / 2].given[i % 2] != NULL;
    if (look->found.score < POSSIBLE_BITS && !look->found.items->is_vouched) {
        plan_doubt(plan, "these are the pins, though their traffic makes little sense (--map)");
        plan_assume(plan, "these are the right pins");
    }
    doubt_start(study, plan);
    if (!was_given)
        doubt_other_lines(look, map, plan);
    if (resolution->inferred && !resolution->rounding_ps && period_is_set(resolution->period))
        plan_doubt(plan, "no sample rate is stated, and the times fit %s (--sample-rate)",
                   rate_label(period_rate_hz(resolution->period)).text);
    for (unsigned i = 0; i < map->count && plan->options.explains; i++)
        explain_part(&study->parts[i], of_parts(&plan->config.panel, 1U << i).text, &plan->notes);
    by_name_warn_of_unused(map, &plan->notes);
    warn_of_idle_options(&plan->options, map, &plan->notes);
}
