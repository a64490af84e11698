#include "sim/identify/guesser.h"

#include <stdio.h>

/* A stream is guessed at each of its first changes, and then ever more rarely. */
enum { EAGER_CHANGES = 32 };

bool guesser_guess(Guesser *guesser) {
    const Panel *bare = &guesser->simulation->config->panel;
    Draft *draft = &guesser->draft;
    Notes before = draft->assumed;
    draft->bare = bare;
    draft->assumed.count = 0;
    if (!guess_wiring(guesser->galleries, draft) ||
        !draft_panel(draft, &guesser->panel, &(Error){""})) {
        draft->assumed = before;
        return false;
    }
    guesser->panel.guessed = true;
    for (size_t i = 0; i < bare->part_count; i++) {
        OutputSet wired = guesser->panel.parts[i].wired;
        guesser->panel.parts[i] = bare->parts[i];
        guesser->panel.parts[i].wired = wired;
    }
    return true;
}

static void follow(Guesser *guesser, unsigned index, int64_t t_ps) {
    const Device *device = &guesser->simulation->board.parts[index].device;
    Gallery *gallery = &guesser->galleries[index];
    uint64_t before = gallery->change_count;
    bool is_news = gallery_add(gallery, device->design->pulses(device).outputs, t_ps);
    uint64_t count = guesser->change_count += gallery->change_count - before;
    if (!guesser->guesses_as_it_goes || (!is_news && count <= guesser->due_count))
        return;
    guesser->due_count = count < EAGER_CHANGES ? count : count + count / 4;
    if (guesser_guess(guesser))
        guesser->simulation->guess = &guesser->panel;
}

static void on_event(void *context, const Event *event) {
    if (event->chip.completed)
        follow(context, event->part, event->t_ps);
}

/* This comes before the event that brought it, and the other observers need the guess by then. */
static void on_shown(void *context, const Shown *shown) {
    Guesser *guesser = context;
    for (unsigned part = 0; part < guesser->simulation->board.part_count; part++)
        follow(guesser, part, max_i64(shown->since_ps, guesser->galleries[part].since_ps));
}

void guesser_attach(Guesser *guesser, Simulation *simulation, bool guesses_as_it_goes) {
    guesser->simulation = simulation;
    guesser->guesses_as_it_goes = guesses_as_it_goes;
    simulation_observe(simulation, guesses_as_it_goes ? (Observer){guesser, .on_shown = on_shown}
                                                      : (Observer){guesser, .on_event = on_event});
}

void guesser_explain(const Guesser *guesser, char text[NOTE_SIZE]) {
    snprintf(text, NOTE_SIZE, "%s (to keep that: segsim learn FILE -o panel.json)",
             guesser->draft.assumed.items[0].text);
}

void guesser_read(const Guesser *guesser, const Panel *panel, char text[PANEL_TEXT_SIZE]) {
    LedSet lit = {{0}};
    for (size_t i = 0; i < panel->led_count; i++)
        led_set_put(
            &lit, i,
            output_set_has(guesser->galleries[panel->leds[i].part].now, panel->leds[i].output));
    panel_text(panel, &lit, text);
}

static bool lights_other_outputs(const Guesser *guesser, const Panel *panel) {
    for (size_t i = 0; i < panel->part_count; i++) {
        OutputSet ever = guesser->galleries[i].ever;
        if (!output_set_equal(output_set_and(ever, panel->parts[i].wired), ever))
            return true;
    }
    return false;
}

void guesser_review(Guesser *guesser, Notes *notes) {
    const Simulation *simulation = guesser->simulation;
    const Panel *panel = simulation->guess ? simulation->guess : &simulation->config->panel;
    char text[PANEL_TEXT_SIZE];
    if (panel->guessed && lights_other_outputs(guesser, panel))
        notes_warn(notes, "the guess leaves out some outputs that are lit; --no-guess shows them");
    if (panel->guessed || !guess_is_needed(guesser->galleries, panel))
        return;
    bool is_one_kind = panel->parts[0].chip == panel->parts[panel->part_count - 1].chip;
    if (!is_one_kind || !guesser_guess(guesser)) {
        notes_warn(notes,
                   "most shapes are no characters on %s; if it is wired otherwise, `segsim learn` "
                   "can find how",
                   panel->name);
        return;
    }
    guesser_read(guesser, &guesser->panel, text);
    notes_warn(
        notes,
        "most shapes are no characters on %s. With no --panel the display ends on \"%s\", where %s",
        panel->name, text, guesser->draft.assumed.items[0].text);
}
