#include "sim/session/mishaps.h"

static bool is_dark(const Board *board) {
    for (size_t i = 0; i < board->part_count; i++) {
        const Device *device = &board->parts[i].device;
        Pulses pulses = device->design->pulses(device);
        if (pulses_duty(&pulses) > 0 && !output_set_equal(pulses.outputs, (OutputSet){{0}}))
            return false;
    }
    return true;
}

static bool has_unmet_expectation(const Expectations *list) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].state == EXPECT_UNMET)
            return true;
    return false;
}

static bool has_bus_finding(const Checks *checks) {
    for (const Checker *part = checks->parts; part < checks->parts + checks->part_count; part++)
        for (CheckId id = FINDING_PINS_CROSSED; id < CHECK_COUNT; id++)
            if (bit_of(BUS_CHECKS, id) && part->findings[id].count)
                return true;
    return false;
}

void mishaps_verify(Identity *identity, const Checks *checks) {
    const Simulation *simulation = checks->simulation;
    if (!identity->survey.duration_ps && checks_saw_traffic(checks, &(Error){""}) &&
        (is_dark(&simulation->board) || has_bus_finding(checks)))
        survey_verify(&identity->plan, simulation->now_ps);
}

static void record_fault(Checker *checker, FirmwareFault fault, const FaultTally *tally) {
    static const struct {
        CheckId id;
        const char *message;
    } kinds[FAULT_COUNT] = {
        [FAULT_RESTART] = {FINDING_RESTART, "the firmware jumps to address 0, and so starts again"},
        [FAULT_BLIND_READ] = {FINDING_BLIND_READ, "the firmware reads the key reply from a pin "
                                                  "that it drives low itself, so it sees no key"}};
    Finding *finding = &checker->findings[kinds[fault].id];
    Spot place = {tally->first_ps, tally->first_ps, checker->index, .origin = tally->origin};
    if (tally->count && !finding->count)
        record_finding(checker, kinds[fault].id, place, 0, "%s", kinds[fault].message);
    if (finding->count) /* or else it is ignored */
        finding->count = tally->count;
}

void mishaps_explain(PinStream *stream, Checks *checks, const Batch *batch) {
    const FirmwareNews *news = stream->news;
    Error *why = &checks->why_silent;
    FOR_EACH_CHECKER (checker, checks) {
        for (FirmwareFault fault = 0; fault < FAULT_COUNT; fault++)
            record_fault(checker, fault, &news->faults[checker->index][fault]);
    }
    if (!news->activity[0])
        return;
    if (checks_saw_traffic(checks, &(Error){""})) {
        if (batch->ended && news->is_waiting &&
            (is_dark(&checks->simulation->board) || has_unmet_expectation(&checks->expectations)))
            notes_add(&stream->notes, "%s", news->activity);
    } else if (!why->message[0]) {
        survey_explain(stream->plan, batch->until_ps, why);
        error_append(why, "\n%s", news->activity);
        error_copy_remedies(why, &news->activity_advice);
    }
}
