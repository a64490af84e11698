#include "sim/session/session.h"

#include <stdlib.h>

#include "base/os/clock.h"
#include "sim/board/marks.h"
#include "sim/check/glitch.h"
#include "sim/check/inputs.h"
#include "sim/session/mishaps.h"

/* A guess rests on this much of a file. */
enum { MOST_GUESSED_STEPS = 1 << 25 };
/* Firmware is run beforehand for this long at most. A window waits only for this long past the
 * survey's end. */
#define LONGEST_GUESSED_PS (10 * PS_PER_S)
#define HASTY_GUESS_PS (2 * PS_PER_S)

/* What a stream has brought is still played for this long after a signal. */
enum { DRAIN_MS = 50 };

static bool is_stopped(const InputOptions *options) {
    return options->capture.stop && *options->capture.stop;
}

/* With its stream open, and nothing simulated yet. `options` are as for pin_stream_open(). */
static Session *create(Plan *plan, const InputOptions *options, Error *error) {
    Session *session = allocate(sizeof *session, error);
    if (!session || !(session->stream = pin_stream_open(plan, options, error))) {
        free(session);
        return NULL;
    }
    session->options = options;
    session->end_ps = TIME_LIMIT_PS;
    simulation_init(&session->simulation, &session->stream->config);
    return session;
}

static bool add_checks(Session *session, const CheckOptions *checks, Error *error) {
    bool ok = checks_attach(&session->checks, &session->simulation, checks,
                            session->stream->capture->origins, error);
    session->checks.options.is_capture = !session->stream->is_firmware;
    return ok;
}

void session_close(Session *session) {
    if (!session)
        return;
    simulation_release(&session->simulation);
    pin_stream_close(session->stream);
    identity_free(session->identity);
    free(session);
}

static void record_suspicion(Checks *checks, CheckId id, const Suspicion *suspicion) {
    Checker *checker = checks->parts;
    if (!suspicion->message[0])
        return;
    record_finding(checker, id, (Spot){NO_TIME, NO_TIME, .part = checker->index}, 0, "%s",
                   suspicion->message);
    record_fix(checker, id, "%s", suspicion->fix);
    checker->findings[id].advice = suspicion->advice;
    if (!suspicion->spoils_all)
        return;
    checker->findings[id].effects = BUS_CHECKS;
    if (!checks->why_silent.message[0]) {
        error_set(&checks->why_silent, "\nthe cause is %s; %s", check_name(id), suspicion->fix);
        *error_add_advice(&checks->why_silent) = suspicion->advice;
    }
    /* Another design takes any bits for its own, and must not pass on them. */
    if (id == FINDING_WRONG_CHIP)
        checker->findings[id].severity = SEVERITY_ERROR;
}

/* NULL unless the pin was captured in volts. */
static const Slicer *slicer_of(const Session *session, const Checker *checker, Pin pin) {
    const PartConfig *part = &checker->config->parts[checker->index];
    return bit_of(part->mapped_pins, pin) ? pin_stream_slicer(session->stream, part->wires[pin])
                                          : NULL;
}

static void finish_checks(Session *session) {
    static const CheckId findings[SUSPICIONS] = {[SUSPECT_INVERSION] = FINDING_LINE_INVERTED,
                                                 [SUSPECT_PINS] = FINDING_PINS_CROSSED,
                                                 [SUSPECT_CHIP] = FINDING_WRONG_CHIP};
    const PinStream *stream = session->stream;
    if (stream->is_firmware)
        mishaps_verify(session->identity, &session->checks);
    FOR_EACH_CHECKER (checker, &session->checks) {
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            if (slicer_of(session, checker, pin))
                inputs_add_volts(checker, pin, slicer_of(session, checker, pin));
    }
    for (SuspicionKind kind = 0; kind < SUSPICIONS; kind++)
        record_suspicion(&session->checks, findings[kind], &stream->plan->suspicions[kind]);
    if (session->identity && !stream->is_firmware) {
        Suspicion left_out = identity_left_out(session->identity, stream->capture);
        record_suspicion(&session->checks, FINDING_CHIP_LEFT_OUT, &left_out);
    }
    checks_finish(&session->checks);
}

/* The reader stops too, but the steps that it has read ahead can take seconds to play. */
static bool must_end(Session *session) {
    if (!is_stopped(session->options))
        return false;
    if (!session->stopped_ms)
        session->stopped_ms = clock_ms();
    return !session->stream->live || clock_ms() - session->stopped_ms > DRAIN_MS;
}

static bool take_line(Session *session, Error *error) {
    const FirmwareNews *news = session->stream->news;
    session->line.size = 0;
    if (!news || !news->line.size || news->line.t_ps > session->end_ps)
        return true;
    if (!simulation_advance(&session->simulation, session->batch.until_ps, error))
        return false;
    session->line = news->line;
    session->line.t_ps = max_i64(news->line.t_ps, session->simulation.wires.t_ps);
    return true;
}

static bool take_batch(Session *session, Error *error) {
    Simulation *simulation = &session->simulation;
    Batch *batch = &session->batch;
    if (!pin_stream_read(session->stream, batch, error))
        return false;
    if (batch->until_ps > session->end_ps) {
        batch->count = steps_before(batch->steps, batch->count, session->end_ps + 1);
        batch->until_ps = session->end_ps;
        batch->ended = true;
    }
    batch->ended |= must_end(session);
    FOR_EACH_CHECKER (checker, &session->checks)
        checker->reply_volts.slicer = slicer_of(session, checker, inputs_reply_pin(checker));
    simulation->has_no_x = batch->has_no_x;
    checks_set_resolution(&session->checks, batch->resolution);
    if (!simulation_steps(simulation, batch->steps, batch->count, error) ||
        !take_line(session, error))
        return false;
    if (!batch->ended)
        return true;
    if (!simulation_end(simulation, batch->until_ps, error))
        return false;
    if (session->checks.part_count)
        finish_checks(session);
    return true;
}

/* Reads a file once more, through the filter. NULL if that cannot be done. */
static Session *retry(const Session *session, InputOptions *options, int64_t filter_ps) {
    CheckOptions checks = session->checks.options;
    Error error;
    *options = session->identity->plan.options;
    options->deglitch_ps = filter_ps;
    checks.on_occurrence = NULL;
    checks.expected_count = 0;
    Session *again =
        session->stream->is_repeatable ? create(&session->identity->plan, options, &error) : NULL;
    bool ok = again && add_checks(again, &checks, &error);
    while (ok && !again->batch.ended)
        ok = take_batch(again, &error);
    if (ok && again->simulation.completed)
        return again;
    session_close(again);
    return NULL;
}

static void judge_glitches(Session *session) {
    InputOptions options;
    int64_t filter_ps = 0;
    FOR_EACH_CHECKER (checker, &session->checks) {
        filter_ps = max_i64(filter_ps, glitch_filter_ps(checker));
    }
    if (!filter_ps)
        return;
    Session *again = retry(session, &options, filter_ps);
    FOR_EACH_CHECKER (checker, &session->checks) {
        glitch_judge(checker, again ? &again->checks.parts[checker->index] : NULL, filter_ps);
    }
    session_close(again);
}

/* With the board that has been found, and at full speed. False if the run is too long for that. */
static bool plan_firmware_ahead(const PinSurvey *survey, InputOptions *options) {
    bool is_interactive = options->interactive;
    if (is_interactive)
        options->duration_ps = min_i64(options->duration_ps ? options->duration_ps : INT64_MAX,
                                       HASTY_GUESS_PS + survey->duration_ps);
    options->interactive = false;
    return is_interactive || options->duration_ps <= LONGEST_GUESSED_PS;
}

/* Plays the input once for its pictures, and returns whether that settles the guess. A fault in it
 * is left for the real pass to meet. */
static bool guess_ahead(Session *session) {
    const PinStream *stream = session->stream;
    InputOptions options = stream->plan->options;
    if (!(stream->is_firmware ? plan_firmware_ahead(&session->identity->survey, &options)
                              : stream->is_repeatable))
        return false;
    Guesser *guesser = &session->guesser;
    Error error;
    options.engine = ENGINE_FAST;
    Session *ahead = create(&session->identity->plan, &options, &error);
    if (!ahead)
        return true;
    guesser_attach(&ahead->guesser, &ahead->simulation, false);
    for (size_t steps = 0;
         steps < MOST_GUESSED_STEPS && !ahead->batch.ended && take_batch(ahead, &error);)
        steps += ahead->batch.count;
    if (guesser_guess(&ahead->guesser)) {
        guesser->panel = ahead->guesser.panel;
        char words[NOTE_SIZE];
        guesser_explain(&ahead->guesser, words);
        plan_doubt(&session->identity->plan, "%s", words);
        if (options.guess_use == GUESS_AS_PANEL)
            session->stream->config.panel = guesser->panel;
        else
            session->simulation.guess = &guesser->panel;
    }
    session_close(ahead);
    return guesser->panel.guessed || !(stream->is_firmware && session->options->interactive);
}

/* The first pass owns the plan. */
static Session *create_first(const char *path, const InputOptions *options, Error *error) {
    Identity *identity = identify(path, options, error);
    Session *session = identity ? create(&identity->plan, &identity->plan.options, error) : NULL;
    if (!session) {
        /* Whatever seems wrong with the input, only a part of it was seen. */
        if (is_stopped(options))
            error_append(error, "\nit was interrupted before its end");
        identity_free(identity);
        return NULL;
    }
    session->identity = identity;
    session->options = options;
    session->stream->on_lines = identity->plan.spare_lines ? identity_watch : NULL;
    session->stream->context = identity;
    return session;
}

static void note_doubts(Session *session) {
    const Panel *panel = &session->stream->plan->config.panel;
    Plan *plan = &session->identity->plan;
    for (size_t i = 0; i < panel->part_count; i++)
        if (panel->parts[i].assumption && !strstr(plan->doubts, panel->parts[i].assumption))
            plan_doubt(plan, "%s", panel->parts[i].assumption);
    if (*plan->doubts)
        notes_add(&session->stream->notes, "%s", plan->doubts);
}

Session *session_open(const char *path, const InputOptions *options, const CheckOptions *checks,
                      Error *error) {
    Session *session = create_first(path, options, error);
    if (!session)
        return NULL;
    bool guesses = options->guess_use && !options->keeps_bare && !options->panel;
    bool guesses_as_it_goes = guesses && !guess_ahead(session);
    note_doubts(session);
    if (guesses || options->panel)
        guesser_attach(&session->guesser, &session->simulation, guesses_as_it_goes);
    if (!checks || add_checks(session, checks, error))
        return session;
    session_close(session);
    return NULL;
}

static bool connect_driven(BoardConfig *config, Error *error) {
    const Panel *panel = &config->panel;
    const int vdd = config_add_wire(config, PIN_VDD);
    for (unsigned part = 0; part < panel->part_count; part++) {
        uint32_t pins = CLK_BIT | DATA_BIT | SELECT_BIT;
        if (panel->part_count == 1)
            pins |= RESET_BIT | (panel->parts->circuit.preset_ma > 0 ? 0 : BRT_BIT);
        for (Pin pin = 0; pin < PIN_COUNT; pin++)
            pins &= panel->parts[part].chip->pins[pin] ? PIN_BITS : ~(1U << pin);
        if (count_bits(config->used_wires) + count_bits(pins) + panel->wire_count >
            MAX_DRIVEN_WIRES)
            return fail(error, "%s needs more than %d wires to give each chip its own bus",
                        panel->name, MAX_DRIVEN_WIRES);
        config_connect(config, part, PIN_VDD, vdd);
        config_connect_pins(config, part, pins);
    }
    for (size_t i = 0; i < panel->wire_count; i++)
        config->common_wires[i] = config_add_wire(config, PIN_COUNT);
    return true;
}

Session *session_open_driven(const InputOptions *options, const CheckOptions *checks,
                             Error *error) {
    Session *session = allocate(sizeof *session, error);
    PinStream *stream = session ? session->stream = allocate(sizeof *stream, error) : NULL;
    if (stream && input_make_board(options, options->chip, &stream->config, error) &&
        connect_driven(&stream->config, error)) {
        stream->live = true;
        session->options = options;
        simulation_init(&session->simulation, &stream->config);
        if (checks_attach(&session->checks, &session->simulation, checks, NULL, error))
            return session;
    }
    session_close(session);
    return NULL;
}

bool session_step(Session *session, Error *error) {
    Guesser *guesser = &session->guesser;
    if (!take_batch(session, error))
        return false;
    if (session->stream->is_firmware && session->checks.part_count)
        mishaps_explain(session->stream, &session->checks, &session->batch);
    if (guesser->guesses_as_it_goes)
        guesser_tell(guesser, session->batch.ended, &session->stream->notes);
    if (session->batch.ended)
        judge_glitches(session);
    if (session->batch.ended && guesser->simulation)
        guesser_review(guesser, &session->stream->notes);
    return true;
}
