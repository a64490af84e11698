#include "sim/identify/refusal.h"

#include <stdlib.h>

#include "sim/check/findings.h"
#include "sim/identify/board.h"
#include "sim/identify/choice.h"
#include "sim/identify/priors.h"
#include "sim/identify/rehearsal.h"
#include "sim/identify/rivals.h"
#include "sim/identify/suspicions.h"

typedef struct {
    Parts boards[MAX_REMEDIES];
    size_t count;
    Study study;
    Plan plan;
} Offering;

static Label line_name(const Capture *capture, int line) {
    char name[CHANNEL_TEXT_SIZE];
    names_of_line(capture, capture->lines[line], false, name);
    return label_of("%.40s", name);
}

/* Two readings that take in the same traffic are one to the user. */
static bool is_offered(const Offering *offering, const Hypothesis *other) {
    for (const Parts *board = offering->boards; board < offering->boards + offering->count; board++)
        if (hypotheses_hear_alike(board->items, other) ||
            (board->count > 1 && !(tap_lines(&other->tap) & ~parts_lines(board))))
            return true;
    return false;
}

static void list_boards(Offering *offering, const Search *search) {
    for (const Hypothesis *first = search->ranking;
         first < search->ranking + search->count && offering->count < MAX_REMEDIES; first++) {
        Parts board = parts_around(search, first, false);
        /* Names make a weak reading worth a try. To advise --invert takes a sure one. */
        double least = first->assumed_inversions                 ? SURE_BITS
                       : first->is_vouched && first->sense.fault ? -FAULT_BITS
                                                                 : POSSIBLE_BITS;
        least = offering->count ? fmax(least, fmin(offering->boards->score - SURE_BITS, SURE_BITS))
                                : least;
        if (board.score >= least && !hypothesis_lacks_strobe(first) && !is_offered(offering, first))
            offering->boards[offering->count++] = board;
    }
}

/* Plans the run just as its options would, and plays the opening for the text. The user's chip and
 * pins stay if the board agrees with them. */
static bool add_candidate(Offering *offering, const Parts *board, FirstLook *look,
                          const PinMap *given, Error *refusal, Error *error) {
    const InputOptions *input = look->input;
    InputOptions *options = &offering->plan.options;
    bool keeps_chip = given->panel && given->parts->chip->design == board->items->design;
    PinMap map = keeps_chip ? *given : pin_map_empty(given->capture);
    *options = keeps_chip
                   ? *input
                   : (InputOptions){.start = input->start, .deglitch_ps = input->deglitch_ps};
    options->inverted_pins = board->items->tap.inverted_pins;
    look->input = options;
    bool ok = complete_map(look, board, &map, error);
    if (ok)
        study_parts(&offering->study, look, &map, &(Suspicion){0});
    ok = ok && study_choose_chip(&offering->study, &map, error) &&
         study_make_board(&offering->study, look, &map, &offering->plan, error);
    look->input = input;
    if (!ok)
        return false;
    Rehearsal rehearsal = rehearse(&offering->plan, &look->opening);
    *error_add_candidate(refusal, *rehearsal.text ? rehearsal.text : NULL) = offering->plan.repeat;
    return true;
}

static void say_why_unsure(const Offering *offering, const PinMap *given, Error *error) {
    const Parts *best = offering->boards;
    const Chip *chip = design_at(best->items->design)->chips;
    const char *fault = best->items->sense.fault;
    if (best->items->assumed_inversions)
        append_inversions(error, chip, best->items->assumed_inversions);
    else if (given->panel && given->parts->chip->design != chip->design)
        error_append(error, "the traffic looks like that of the %s, not the %s", chip->label,
                     given->parts->chip->label);
    else if (offering->count > 1 && best->score >= SURE_BITS &&
             !(parts_lines(best) & parts_lines(best + 1)))
        error_append(error, "there seem to be two displays; check each by itself, or give a panel "
                            "that lists both chips");
    else if (best->score >= SURE_BITS)
        error_append(error, "more than one reading fits");
    else
        error_append(error, "this may be traffic for the %s%s%s, but other buses can look the same",
                     chip->label, fault ? " with " : "", fault ? fault : "");
}

/* False if there is no candidate. If the best is a chip with no model, the message says that. */
static bool offer_candidates(FirstLook *look, const PinMap *given, Error *error) {
    Error why;
    Offering *offering = allocate(sizeof *offering, &why);
    if (!offering)
        return false;
    list_boards(offering, &look->search);
    bool has_any = offering->count > 0;
    if (has_any && !add_candidate(offering, offering->boards, look, given, error, &why)) {
        has_any = offering->boards->score >= SURE_BITS;
        error_append(error, "%s", has_any ? why.message : "");
    } else if (has_any) {
        say_why_unsure(offering, given, error);
        for (size_t i = 1; i < offering->count; i++)
            add_candidate(offering, &offering->boards[i], look, given, error, &why);
        if (offering->boards->score < SURE_BITS)
            refusal_append_sighting(look, given->capture, error);
    }
    free(offering);
    return has_any;
}

/* A bad joint is a common cause of a blank display, and explains all else. A capture of another bus
 * may well have a still "CLK" too, so some other pin must be named and move. */
static bool say_still_lines(const FirstLook *look, const Capture *capture, Error *error) {
    uint32_t moving_pins = 0, still_pins = 0;
    int still[BUS_PINS] = {0};
    for (unsigned line = 0; line < capture->line_count; line++) {
        PinName name = names_parse(&capture->channels[capture->lines[line].channel], DESIGN_PT6961);
        if (name.pin > PIN_SELECT || name.is_bus)
            continue;
        *(bit_of(look->moved, line) ? &moving_pins : &still_pins) |= 1U << name.pin;
        still[name.pin] = (int)line;
    }
    still_pins &= moving_pins ? ~moving_pins : 0;
    for (uint32_t rest = still_pins; rest; rest &= rest - 1) {
        int line = still[lowest_bit(rest)];
        error_append(error, "%s stays %s%s", line_name(capture, line).text,
                     bit_of(look->opening.steps->levels, (unsigned)line) ? "high" : "low",
                     rest & (rest - 1) ? ", " : ": look for " STILL_LINE_CAUSES);
    }
    return still_pins;
}

static void append_pair(const Capture *capture, int clk, int data, Error *error) {
    error_append(error, "\nthe traffic on %s and %s looks like ", line_name(capture, clk).text,
                 line_name(capture, data).text);
}

/* The protocol that two channels or more are named for. */
static const char *named_protocol(const Capture *capture) {
    for (size_t i = 0; i < capture->line_count; i++) {
        const char *protocol = names_protocol(&capture->channels[capture->lines[i].channel]);
        for (size_t k = 0; protocol && k < i; k++)
            if (protocol == names_protocol(&capture->channels[capture->lines[k].channel]))
                return protocol;
    }
    return NULL;
}

void refusal_append_sighting(FirstLook *look, const Capture *capture, Error *error) {
    Sighting seen = rival_sighting(&look->opening, &look->search.clock, &look->search.bits);
    const char *named = named_protocol(capture);
    if (seen.name && seen.clk != NO_LINE)
        append_pair(capture, seen.clk, seen.data, error);
    else if (seen.name)
        error_append(error, "\nthe channels carry ");
    error_append(error, "%s", seen.name ? seen.name : "");
    if (named && !(seen.name && strstr(seen.name, named)))
        error_append(error, "\nthe channels are named like those of %s", named);
}

static void say_what_to_give(const Chip *chip, Error *error) {
    if (chip)
        error_append(
            error,
            "no channels are named or behave like the pins of the %s; say which they are with",
            chip->label);
    else
        error_append(
            error,
            "no channels behave like the pins of the M5450 or the PT6961; if they are, give");
    if (!chip) {
        error_append_option(error, "chip", NULL);
        error_append(error, " or");
        error_append_option(error, "panel", NULL);
        error_append(error, ", and");
    }
    error_append_option(error, "map", NULL);
    for (Pin pin = 0; chip && pin < PIN_COUNT; pin++)
        if (bit_of(chip_required_pins(chip), pin))
            error_append(error, "%c%s=CHANNEL", pin ? ',' : ' ', chip->pins[pin]);
}

static void say_not_ours(FirstLook *look, const PinMap *given, Error *error) {
    const Capture *capture = given->capture;
    say_what_to_give(given->parts->chip, error);
    refusal_append_sighting(look, capture, error);
    if (capture->channel_count == 1)
        error_append(error, "\neach pin needs a channel, and this file has one%s",
                     strcmp(capture_format(capture), "saleae") == 0 ? "; give the export's folder"
                                                                    : "");
    for (size_t i = 0; i < capture->notes.count && !capture->archive; i++)
        if (capture->notes.items[i].is_warning)
            error_append(error, "\n%s", capture->notes.items[i].text);
}

void refusal_explain(FirstLook *look, const PinMap *given, Error *error) {
    const Capture *capture = given->capture;
    const Hypothesis best = look->search.ranking[0];
    error_clear(error);
    if (say_still_lines(look, capture, error)) {
        error_append(error, "\nwith that line still, no display takes anything in");
    } else if (look->search.count && hypothesis_lacks_strobe(&best) && best.score >= SURE_BITS) {
        error_append(error, "STB was not captured, and is needed to tell commands from data");
        append_pair(capture, best.tap.lines[PIN_CLK], best.tap.lines[PIN_DATA], error);
        error_append(error, "the PT6961's, but no channel frames it; probe that pin too");
    } else if (!offer_candidates(look, given, error)) {
        say_not_ours(look, given, error);
    }
    error_append(error, "\n");
    names_list(capture, error);
    capture_blame_cut(capture, error);
}
