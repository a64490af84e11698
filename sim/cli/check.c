#include "sim/cli/check.h"

#include "base/os/files.h"
#include "base/span.h"
#include "sim/report/check_json.h"
#include "sim/report/check_junit.h"
#include "sim/report/check_text.h"

#include <string.h>

#include "base/os/signals.h"
#include "sim/cli/causes.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/options/console.h"
#include "sim/session/session.h"

typedef struct {
    const Options *options;
    Terminal terminal;
    FILE *junit; /* may be NULL */
    Session *session;
    Diagnostics *diagnostics;
} CheckJob;

static void on_occurrence(void *context, const Occurrence *occurrence) {
    const CheckJob *job = context;
    const PinStream *stream = job->session->stream;
    if (job->options->json)
        check_json_occurrence(stdout, stream->name, &stream->config.panel, occurrence);
    else
        check_text_occurrence(&job->terminal, stream->name, &stream->config.panel, occurrence);
}

/* A live run has no end to wait for, so each kind of fault is named when it first shows. */
static void on_live_occurrence(void *context, const Occurrence *occurrence) {
    const CheckJob *job = context;
    const PinStream *stream = job->session->stream;
    Terminal terminal = console_terminal(stderr);
    if (occurrence->is_first && occurrence->severity != SEVERITY_UNRESOLVED &&
        !job->session->batch.ended)
        check_text_occurrence(&terminal, stream->name, &stream->config.panel, occurrence);
}

static bool report(const CheckJob *job, Error *error) {
    const Checks *checks = &job->session->checks;
    const Plan *plan = job->session->stream->plan;
    const char *name = plan->name;
    if (!checks_saw_traffic(checks, error) || !expect_had_digits(&checks->expectations, error)) {
        causes_warn(name, job->diagnostics);
        error_prefix(error, "%s", name);
        return false;
    }
    if (job->options->json)
        return check_json(stdout, name, checks, job->diagnostics, &plan->repeat,
                          plan->assumption) ||
               fail_memory(error);
    check_text(&job->terminal, name, checks, job->diagnostics, true, plan->assumption);
    return true;
}

static bool is_conclusive(const CheckJob *job, Error *error) {
    if (diagnostics_are_conclusive(job->diagnostics, error))
        return true;
    error_prefix(error, "%s", job->session->stream->name);
    return false;
}

static bool check_run(CheckJob *job, Error *error) {
    Session *session = job->session;
    CheckOptions *checks = &session->checks.options;
    bool follows_live = session->stream->live && !session->stream->is_firmware;
    checks->context = job;
    checks->on_occurrence = job->options->all ? on_occurrence
                            : follows_live    ? on_live_occurrence
                                              : NULL;
    Progress progress = progress_begin(job->options, session->stream);
    while (!session->batch.ended) {
        if (!session_step(session, error))
            return false;
        if (!progress_go_on(&progress, &session->batch))
            return fail(error, "%s: not checked to its end, as the output failed",
                        session->stream->name);
    }
    diagnose(&session->checks, job->diagnostics);
    if (progress_was_whole(&progress, session->simulation.now_ps, error) &&
        is_conclusive(job, error))
        return report(job, error);
    if (!job->options->json)
        check_text(&job->terminal, session->stream->name, &session->checks, job->diagnostics, false,
                   NULL);
    return false;
}

static int check_capture(CheckJob *job, const char *path) {
    const Options *options = job->options;
    const char *name = input_name(path, &options->setup);
    Error error;
    int status;
    job->session = session_open(path, &options->setup, &options->checks, &error);
    if (job->session && check_run(job, &error)) {
        status = job->diagnostics->passed ? STATUS_FINE : STATUS_FAULT;
        if (job->junit)
            check_junit(job->junit, name, &job->session->stream->config.panel, job->diagnostics);
    } else {
        status = signals_pipe_closed() ? STATUS_BAD_INPUT : console_refusal(&error, options, path);
        if (job->junit)
            check_junit_error(job->junit, name, &error);
        if (options->json)
            check_json_error(stdout, name, &error);
    }
    session_close(job->session);
    return status;
}

/* `--junit *.vcd` must not cost the user a capture. */
static bool may_replace(const char *path, Error *error) {
    FILE *file = file_facts(path).kind == FILE_PLAIN && !span_find(span_of(path_name(path)), ".xml")
                     ? fopen(path, "rbe")
                     : NULL;
    int first = file ? getc(file) : EOF;
    if (file)
        fclose(file);
    return first == EOF || first == '<' ||
           fail(error,
                "--junit would replace %s, which is no XML report; give the report a name of its "
                "own",
                path);
}

int check_main(Options *options) {
    static Diagnostics diagnostics;
    options->setup.guess_use = options->checks.expected_count ? GUESS_BESIDE : GUESS_NOT;
    CheckJob job = {
        .options = options, .diagnostics = &diagnostics, .terminal = console_terminal(stdout)};
    Output junit;
    Error error;
    if (options->junit) {
        if (!may_replace(options->junit, &error) ||
            !output_open(&junit, options->junit, options, &error))
            return console_error(&error);
        check_junit_begin(job.junit = junit.file);
    }
    int status = check_capture(&job, options->paths[0]);
    for (size_t i = 1; i < options->path_count; i++) {
        if (!options->json)
            putchar('\n');
        status = (int)max_i64(status, check_capture(&job, options->paths[i]));
    }
    if (!job.junit)
        return status;
    check_junit_end(job.junit);
    return output_close(&junit, true, &error) ? status : console_error(&error);
}
