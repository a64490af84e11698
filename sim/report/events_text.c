#include "sim/report/events_text.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/units.h"
#include "panels/art.h"
#include "sim/report/words.h"

/* In one unit, so that the times line up. */
static void say_time(const EventsText *events, int64_t t_ps) {
    if (events->simulation->config->times == TIMES_INVENTED)
        return;
    int64_t size_ns = ((t_ps < 0 ? -t_ps : t_ps) + PS_PER_NS / 2) / PS_PER_NS;
    char whole[24];
    snprintf(whole, sizeof whole, "%s%" PRId64, t_ps < 0 ? "-" : "", size_ns / 1000000);
    say(&events->terminal, FAINT, "%7s.%06" PRId64 " ms  ", whole, size_ns % 1000000);
}

/* Once, if all parts agree. */
static void say_dimming(const EventsText *events) {
    const Simulation *simulation = events->simulation;
    const uint8_t *sixteenths = events->held.sixteenths;
    size_t count = simulation->board.part_count;
    if (memcmp(sixteenths, sixteenths + 1, count - 1) == 0)
        count = 1;
    for (size_t i = 0; i < count; i++)
        if (simulation->exposure.meters[i].pulses.period_ps > 0)
            say(&events->terminal, FAINT, sixteenths[i] ? "  %u/16" : "  off", sixteenths[i]);
}

void events_text_flush(EventsText *events) {
    if (events->held.since_ps == NO_TIME)
        return;
    char words[SHOWN_WORDS_SIZE];
    const Panel *panel = simulation_reading(events->simulation, &events->held.leds);
    /* Each turn of a guessed bank is a new picture of the bare chip, but not to the eye. */
    if (panel->guessed && panel->common_count && led_set_equal(&events->held.leds, &events->said)) {
        events->held.since_ps = NO_TIME;
        return;
    }
    events->said = events->held.leds;
    shown_words(panel, &events->held.leds, words);
    say_time(events, events->held.since_ps);
    say(&events->terminal, BOLD, "%s", words);
    say_dimming(events);
    say(&events->terminal, PLAIN, "\n");
    events->held.since_ps = NO_TIME;
}

static void say_completed(const EventsText *events, const Event *event) {
    const Board *board = &events->simulation->board;
    const Part *part = &board->parts[event->part];
    Description sent = describe_traffic(board, event->part);
    say_time(events, sent.words[0] ? part->opened_ps : event->t_ps);
    say(&events->terminal, PLAIN, "  %s%s %" PRIu64 ": ",
        part_prefix(&board->config->panel, event->part).text, part->device.design->unit,
        part->number);
    say(&events->terminal, PLAIN, sent.words[0] ? "%s  " : "%s", sent.words);
    say(&events->terminal, sent.words[0] ? CYAN : PLAIN, sent.words[0] ? "[%s]\n" : "%s\n",
        sent.data);
}

static void on_event(void *context, const Event *event) {
    EventsText *events = context;
    const Part *part = &events->simulation->board.parts[event->part];
    if (!part->device.chip->matrix.grids || events->held.since_ps < part->opened_ps)
        events_text_flush(events);
    if (event->chip.completed && events->verbose)
        say_completed(events, event);
}

static void on_shown(void *context, const Shown *shown) {
    events_text_flush(context);
    ((EventsText *)context)->held = *shown;
}

void events_text_attach(EventsText *events, Simulation *simulation, Terminal terminal,
                        bool verbose) {
    *events = (EventsText){terminal, simulation, verbose, .held.since_ps = NO_TIME};
    simulation_observe(simulation, (Observer){events, .on_event = on_event, .on_shown = on_shown});
}

void events_text_serial(const EventsText *events, const SerialLine *line) {
    char text[MAX_SERIAL_LINE + 1];
    serial_line_text(line, false, text);
    say_time(events, line->t_ps);
    say(&events->terminal, FAINT, "serial%s> ",
        line->usart ? label_of("%u", line->usart).text : "");
    say(&events->terminal, GREEN, "%s\n", text);
}

/* A lone chip's follows on the line before. */
static void say_state(const EventsText *events, unsigned part) {
    const Panel *panel = &events->simulation->config->panel;
    Description state = describe_state(events->simulation, part);
    bool is_lone = panel->part_count == 1;
    say(&events->terminal, PLAIN, "%s%s\n", is_lone ? "; " : part_prefix(panel, part).text,
        state.words);
    if (state.data[0])
        say(&events->terminal, PLAIN, "%s%s\n", is_lone ? "" : "    ", state.data);
}

bool events_text_end(EventsText *events, Error *error) {
    const Simulation *simulation = events->simulation;
    const Panel *panel = &simulation->config->panel;
    char *art = allocate(PANEL_ART_SIZE, error), config[WORDS_SIZE];
    if (!art)
        return false;
    events_text_flush(events);
    LedSet lit = simulation->exposure.pictures.shown.leds;
    panel_art(simulation_reading(simulation, &lit), &lit, events->terminal.colour, art);
    fprintf(events->terminal.file, "\n%s\n", art);
    free(art);
    simulation_words(simulation, config);
    say(&events->terminal, PLAIN, panel->part_count > 1 ? "%s\n" : "%s", config);
    for (unsigned part = 0; part < panel->part_count; part++)
        say_state(events, part);
    return true;
}
