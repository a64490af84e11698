#include "sim/cli/learn.h"

#include <stdlib.h>

#include "panels/learn/learn.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/options/console.h"
#include "sim/session/session.h"

/* What is gathered over the captures. */
typedef struct {
    const Simulation *simulation;
    Shown shown;
    size_t hint_count;
    Hint hints[MAX_HINTS];
    Panel bare;
    Lesson lesson;
    Album album;
} Study;

static void end_picture(Study *study, int64_t until_ps, bool ends_capture) {
    int64_t since_ps = study->shown.since_ps;
    Still still = {study->shown.leds, .longest_ps = until_ps - since_ps,
                   .ends_capture = ends_capture};
    for (size_t i = 0; i < study->hint_count; i++)
        if (study->hints[i].at_ps >= since_ps && study->hints[i].at_ps < until_ps + ends_capture)
            still.hints |= UINT64_C(1) << i;
    album_add(&study->album, &still);
}

static bool on_start(void *context, const Step *first, Error *error) {
    (void)error;
    ((Study *)context)->shown = (Shown){.since_ps = first->t_ps};
    return true;
}

static void on_shown(void *context, const Shown *shown) {
    Study *study = context;
    if (led_set_equal(&shown->leds, &study->shown.leds))
        return;
    end_picture(study, shown->since_ps, false);
    study->shown = *shown;
}

static void on_event(void *context, const Event *event) {
    Study *study = context;
    if (!event->chip.completed)
        return;
    Reply reply = device_reply(&study->simulation->board.parts[event->part].device);
    if (reply.was_heard)
        draft_add_keys(&study->lesson.draft, event->part, reply.keys);
}

static bool take_board(Study *study, const PinStream *stream, Error *error) {
    const Panel *panel = &stream->config.panel;
    if (!study->bare.part_count)
        study->bare = *panel;
    study->lesson.draft.bare = &study->bare;
    bool same = panel->part_count == study->bare.part_count;
    for (size_t i = 0; same && i < panel->part_count; i++)
        same = panel->parts[i].chip == study->bare.parts[i].chip;
    return same || fail(error,
                        "%s has %zu %s, and the first capture %zu %s\ncaptures must be of one "
                        "board; --chip and --map say what that is",
                        stream->name, panel->part_count, panel->parts[0].chip->label,
                        study->bare.part_count, study->bare.parts[0].chip->label);
}

static bool watch(Study *study, Session *session, const Options *options, Error *error) {
    Progress progress = progress_begin(options, session->stream);
    study->simulation = &session->simulation;
    simulation_observe(
        &session->simulation,
        (Observer){study, .on_start = on_start, .on_event = on_event, .on_shown = on_shown});
    while (!session->batch.ended) {
        if (!session_step(session, error))
            return false;
        progress_go_on(&progress, &session->batch);
    }
    end_picture(study, session->simulation.now_ps, true);
    return progress_was_whole(&progress, session->simulation.now_ps, error);
}

static bool gather(Study *study, const Options *options, Error *error) {
    for (; study->hint_count < options->shows.count; study->hint_count++)
        if (!hint_parse(&study->hints[study->hint_count], options->shows.texts[study->hint_count],
                        error))
            return false;
    bool ok = true;
    for (size_t i = 0; ok && (i == 0 || i < options->path_count); i++) {
        Session *session = session_open(options->paths[i], &options->setup, NULL, error);
        ok = session && take_board(study, session->stream, error) &&
             watch(study, session, options, error);
        session_close(session);
    }
    return ok;
}

static void report(const Lesson *lesson) {
    static const char *const sources[] = {[LEARNT_FROM_COUNT] = "learnt from the count",
                                          [LEARNT_FROM_HINTS] = "learnt from the hints",
                                          [LEARNT_BY_GUESS] = "guessed"};
    const Draft *draft = &lesson->draft;
    Notes notes = {0};
    notes_add(&notes, "%s: %zu digit%s, %zu lamp%s and %zu key%s", sources[lesson->source],
              draft->digit_count, plural(draft->digit_count), draft->lamp_count,
              plural(draft->lamp_count), draft->key_count, plural(draft->key_count));
    for (size_t i = 0; i < draft->assumed.count; i++)
        notes_add(&notes, "%s", draft->assumed.items[i].text);
    if (lesson->next_text[0])
        notes_add(&notes,
                  "to settle more, record the display as it shows %s, and add that file with "
                  "--shows %s",
                  lesson->next_text, lesson->next_text);
    console_notes(NULL, &notes, &(size_t){0});
}

static bool write_panel(Study *study, const Options *options, FILE *file, Error *error) {
    if (!gather(study, options, error) || !learn_wiring(&study->bare, &study->album, study->hints,
                                                        study->hint_count, &study->lesson, error))
        return false;
    /* A file that would not open is never written. */
    Panel *panel = allocate(sizeof *panel, error);
    char *json = panel && draft_panel(&study->lesson.draft, panel, error)
                     ? draft_json(&study->lesson.draft, error)
                     : NULL;
    bool ok = json != NULL;
    if (ok)
        fputs(json, file);
    free(json);
    free(panel);
    return ok;
}

int learn_main(Options *options) {
    Error error;
    Output output;
    options->setup.keeps_bare = true;
    if (!output_open(&output, options->output, options, &error))
        return console_refusal(&error, options, NULL);
    Study *study = allocate(sizeof *study, &error);
    bool ok = study && write_panel(study, options, output.file, &error);
    ok = output_close(&output, ok, &error) && ok;
    if (ok)
        report(&study->lesson);
    free(study);
    return ok ? STATUS_FINE : console_refusal(&error, options, NULL);
}
