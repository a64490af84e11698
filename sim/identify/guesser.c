#include "sim/identify/guesser.h"

#include <stdio.h>

/* A stream is guessed at each of its first changes, and then ever more rarely. */
enum { EAGER_CHANGES = 32 };

bool guesser_guess(Guesser *guesser) {
    const Panel *bare = &guesser->bare;
    Draft *draft = &guesser->draft;
    Notes before = draft->assumed;
    draft->bare = bare;
    draft->assumed.count = 0;
    if (!guess_wiring(&guesser->album, draft) ||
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

static bool guess_again(Guesser *guesser) {
    size_t led_count = guesser->panel.led_count;
    if (!guesser_guess(guesser))
        return false;
    guesser->simulation->guess = &guesser->panel;
    if (guesser->panel.led_count != led_count)
        guesser->simulation->afterglow = (LedSet){{0}};
    return true;
}

/* Returns whether any of them is lit for the first time. */
static bool add_leds(Panel *bare, unsigned part, OutputSet outputs) {
    OutputSet *wired = &bare->parts[part].wired;
    if (output_set_equal(output_set_and(outputs, *wired), outputs))
        return false;
    for (unsigned output = 0; output < OUTPUT_SET_BITS; output++)
        if (output_set_has(outputs, output) && !output_set_has(*wired, output) &&
            bare->led_count < PANEL_MAX_LEDS)
            panel_add_led(bare, &(Led){.part = part, .output = output, .common = NO_COMMON});
    return true;
}

static LedSet lit_now(const Guesser *guesser) {
    const Panel *panel = &guesser->bare;
    LedSet lit = {{0}};
    for (size_t i = 0; i < panel->led_count; i++)
        led_set_put(&lit, i,
                    output_set_has(guesser->now[panel->leds[i].part], panel->leds[i].output));
    return lit;
}

/* A picture goes into the album as it comes, and again with its time as it goes. */
static void follow(Guesser *guesser, unsigned part, int64_t t_ps) {
    const Device *device = &guesser->simulation->board.parts[part].device;
    OutputSet outputs = device->design->pulses(device).outputs;
    Album *album = &guesser->album;
    if (output_set_equal(outputs, guesser->now[part]))
        return;
    t_ps = guesser->change_count ? max_i64(t_ps, guesser->since_ps) : t_ps;
    album_add(album, &(Still){album->latest, .longest_ps = t_ps - guesser->since_ps});
    guesser->now[part] = outputs;
    guesser->since_ps = t_ps;
    bool is_news = add_leds(&guesser->bare, part, outputs);
    album_add(album, &(Still){.lit = lit_now(guesser)});
    uint64_t count = ++guesser->change_count;
    if (!guesser->guesses_as_it_goes || (!is_news && count <= guesser->due_count))
        return;
    guesser->due_count = count < EAGER_CHANGES ? count : count + count / 4;
    guess_again(guesser);
}

static void on_event(void *context, const Event *event) {
    if (event->chip.completed)
        follow(context, event->part, event->t_ps);
}

/* This comes before the event that brought it, and the other observers need the guess by then. */
static void on_shown(void *context, const Shown *shown) {
    Guesser *guesser = context;
    for (unsigned part = 0; part < guesser->simulation->board.part_count; part++)
        follow(guesser, part, shown->since_ps);
}

/* The last guess has all the pictures, as that of a file has, and it stands even if it is none. */
static bool before_end(void *context, int64_t end_ps, Error *error) {
    Guesser *guesser = context;
    (void)end_ps;
    (void)error;
    if (!guess_again(guesser))
        guesser->simulation->guess = NULL;
    return true;
}

void guesser_attach(Guesser *guesser, Simulation *simulation, bool guesses_as_it_goes) {
    guesser->simulation = simulation;
    for (size_t i = 0; i < simulation->config->panel.part_count; i++) {
        guesser->bare.parts[guesser->bare.part_count++] = simulation->config->panel.parts[i];
        guesser->bare.parts[i].wired = (OutputSet){{0}};
    }
    guesser->guesses_as_it_goes = guesses_as_it_goes;
    simulation_observe(simulation, guesses_as_it_goes
                                       ? (Observer){guesser, .on_event = on_event,
                                                    .on_shown = on_shown, .before_end = before_end}
                                       : (Observer){guesser, .on_event = on_event});
}

void guesser_explain(const Guesser *guesser, char text[NOTE_SIZE]) {
    snprintf(text, NOTE_SIZE, "%s (to keep that: segsim learn FILE -o panel.json)",
             guesser->draft.assumed.items[0].text);
}

void guesser_tell(Guesser *guesser, bool has_ended, Notes *notes) {
    const char *words = guesser->draft.assumed.items[0].text;
    if (!guesser->panel.guessed || (guesser->told[0] && !has_ended) ||
        strcmp(words, guesser->told) == 0)
        return;
    char text[NOTE_SIZE];
    guesser_explain(guesser, text);
    notes_add(notes, "%s%s", guesser->told[0] ? "in the end, " : "", text);
    snprintf(guesser->told, sizeof guesser->told, "%s", words);
}

void guesser_read(const Guesser *guesser, const Panel *panel, char text[PANEL_TEXT_SIZE]) {
    LedSet lit = panel_leds_like(panel, &guesser->bare, &guesser->album.latest);
    panel_text(panel, &lit, text);
}

static bool lights_other_outputs(const Guesser *guesser, const Panel *panel) {
    for (size_t i = 0; i < panel->part_count; i++) {
        OutputSet ever = guesser->bare.parts[i].wired;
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
    if (panel->guessed || !guess_is_needed(&guesser->album, &guesser->bare, panel))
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
