#include "sim/input/search.h"

#include <stdlib.h>
#include <time.h>

#include "sim/input/names.h"

enum {
    FIRST_LOOK_STEPS = 1 << 14,
    LAST_LOOK_STEPS = 1 << 20,
    SECOND_OPINION_STEPS = 1 << 12,
    SECOND_OPINION_READS = 32,
    LIVE_PATIENCE_MS = 500,
};

bool search_new_data(const Setup *setup, const Capture *capture) {
    if (setup->same_instant != SAME_INSTANT_BY_TRACE)
        return setup->same_instant == SAME_INSTANT_NEW;
    return capture->resolution.inferred || period_is_set(capture->resolution.period);
}

static int64_t clock_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool search_look_ahead(Intake *intake, size_t steps, Error *error) {
    const Chunk *ahead = &intake->ahead;
    size_t held = ahead->count;
    int64_t deadline_ms = clock_ms() + LIVE_PATIENCE_MS;
    while (ahead->count < steps && !ahead->ended) {
        if (!intake_look(intake, error))
            return false;
        if (capture_is_live(intake->capture) && ahead->count > held &&
            (ahead->idle || clock_ms() > deadline_ms))
            break;
    }
    return true;
}

static bool rank_ahead(const Intake *intake, const Setup *setup, const Wiring *wiring,
                       Ranking *ranking, Error *error) {
    Evidence evidence = {.steps = intake->ahead.steps,
                         .count = intake->ahead.count,
                         .complete = intake->ahead.ended,
                         .new_data = search_new_data(setup, intake->capture)};
    return wiring_rank(wiring, intake->capture, setup, &evidence, ranking, error);
}

static bool select_candidates(Capture *capture, const Wiring *wiring, Error *error) {
    Line lines[MAX_LINES];
    return capture_select(capture, lines, wiring_candidates(wiring, capture, lines), error);
}

static bool rank_readings(Intake *intake, const Setup *setup, const Wiring *wiring,
                          Ranking *ranking, Error *error) {
    if (!select_candidates(intake->capture, wiring, error))
        return false;
    do {
        size_t wanted =
            (size_t)clamp_i64(4 * (int64_t)intake->ahead.count, FIRST_LOOK_STEPS, LAST_LOOK_STEPS);
        if (!search_look_ahead(intake, wanted, error) ||
            !rank_ahead(intake, setup, wiring, ranking, error))
            return false;
    } while (!ranking->best.chip && !intake->ahead.ended && intake->ahead.count < LAST_LOOK_STEPS);
    return true;
}

static bool fail_ambiguous(const Capture *capture, const Wiring *known, const Ranking *ranking,
                           Error *error) {
    const Reading *readings[] = {&ranking->best, &ranking->rival};
    error_set(error, "more than one reading fits; give the right one, such as");
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        char options[NOTE_SIZE];
        Wiring wiring = wiring_of_reading(readings[i], capture);
        wiring_options(&wiring, capture, !known->chip, options);
        error_append(error, "\n    %s", options);
    }
    error_append(error, "\n");
    names_list(capture, error);
    return false;
}

static bool fail_no_fit(const Capture *capture, const Chip *chip, Error *error) {
    if (!chip)
        error_set(error, "no channels behave like the pins of an M5450 or a PT6961; if they are, "
                         "give --chip or --panel, and --map");
    else
        error_set(error,
                  "no channels are named or behave like the pins of the %s; say which they "
                  "are with --map clk=CHANNEL,%s=CHANNEL%s",
                  chip->label, chip->pins[PIN_DATA],
                  chip->family == FAMILY_PT6961 ? ",stb=CHANNEL" : "");
    error_append(error, "\n");
    names_list(capture, error);
    return false;
}

/* Only lines that are being read can be added once the look-ahead has begun. */
static void keep_selected(Wiring *wiring, const Capture *capture) {
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        bool selected = false;
        for (size_t line = 0; line < capture->line_count; line++)
            selected |= lines_equal(capture, wiring->pins[pin], capture->lines[line]);
        wiring->pins[pin].channel = selected ? wiring->pins[pin].channel : NO_CHANNEL;
    }
}

static bool find_by_behaviour(Intake *intake, const Setup *setup, Wiring *wiring, Error *error) {
    const Capture *capture = intake->capture;
    Ranking ranking;
    if (!rank_readings(intake, setup, wiring, &ranking, error))
        return false;
    if (ranking_is_ambiguous(&ranking))
        return fail_ambiguous(capture, wiring, &ranking, error);
    if (ranking.best.chip) {
        Wiring found = wiring_of_reading(&ranking.best, capture);
        wiring->chip = wiring->chip ? wiring->chip : found.chip;
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (!setup->map[pin].key)
                wiring->pins[pin] = found.pins[pin];
    }
    if (wiring->chip)
        wiring_from_names(wiring, capture, setup, !ranking.best.chip);
    keep_selected(wiring, capture);
    bool complete =
        wiring->chip && !(chip_required_pins(wiring->chip) & ~wiring_mapped_pins(wiring));
    return complete || fail_no_fit(capture, wiring->chip, error);
}

bool search_wiring(Intake *intake, const Setup *setup, Wiring *wiring, Notes *notes, Error *error) {
    Capture *capture = intake->capture;
    bool chip_known = wiring->chip != NULL;
    if (!wiring_from_map(wiring, capture, setup, error))
        return false;
    if (chip_known && !(chip_required_pins(wiring->chip) & ~wiring_mapped_pins(wiring)))
        return capture_select(capture, wiring->pins, PIN_COUNT, error);
    Wiring named = *wiring;
    bool by_name = chip_known && wiring_from_names(&named, capture, setup, false);
    if (by_name)
        *wiring = named;
    if (by_name ? !capture_select(capture, wiring->pins, PIN_COUNT, error)
                : !find_by_behaviour(intake, setup, wiring, error))
        return false;
    char options[NOTE_SIZE];
    wiring_options(wiring, capture, !chip_known, options);
    notes_add(notes, "using %s", options);
    return true;
}

static bool differs(const Capture *capture, const Wiring *used, const Wiring *found) {
    bool other = used->chip->family != found->chip->family;
    for (Pin pin = 0; pin <= PIN_SELECT; pin++)
        other |= found->pins[pin].channel != NO_CHANNEL &&
                 !lines_equal(capture, used->pins[pin], found->pins[pin]);
    return other;
}

static bool rank_afresh(Intake *intake, const Setup *setup, Ranking *ranking) {
    Setup unmapped = {.same_instant = setup->same_instant, .inverted_pins = setup->inverted_pins};
    Wiring open = {0};
    Error error;
    bool ok = wiring_from_map(&open, intake->capture, &unmapped, &error);
    for (size_t i = 0; i < intake->capture->channel_count; i++)
        if (intake->capture->channels[i].kind == CHANNEL_VOLTS)
            return false; /* it would take a survey of the whole file */
    ok = ok && select_candidates(intake->capture, &open, &error);
    for (int reads = 0; ok && reads < SECOND_OPINION_READS; reads++)
        if (!intake->ahead.ended && intake->ahead.count < SECOND_OPINION_STEPS)
            ok = intake_look(intake, &error);
    return ok && rank_ahead(intake, &unmapped, &open, ranking, &error);
}

void search_second_opinion(const Capture *capture, const Setup *setup, const Wiring *wiring,
                           Notes *notes) {
    Intake *intake = capture_is_repeatable(capture) ? malloc(sizeof *intake) : NULL;
    if (!intake)
        return;
    Error ignored;
    Ranking ranking;
    if (intake_open(intake, capture->path, &capture->options, setup->deglitch_ps, &ignored) &&
        intake->capture->channel_count == capture->channel_count &&
        rank_afresh(intake, setup, &ranking) && ranking.best.chip &&
        !ranking_is_ambiguous(&ranking)) {
        char options[NOTE_SIZE];
        Wiring found = wiring_of_reading(&ranking.best, intake->capture);
        wiring_options(&found, intake->capture, found.chip->family != wiring->chip->family,
                       options);
        if (differs(capture, wiring, &found))
            notes_warn(notes, "the traffic looks like that of %s", options);
    }
    intake_close(intake);
    free(intake);
}
