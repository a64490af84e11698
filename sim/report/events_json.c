#include "sim/report/events_json.h"

#include "base/hex.h"
#include "panels/text.h"
#include "sim/report/json.h"
#include "sim/report/words.h"

static cJSON *new_event(EventsJson *events, const char *type, int64_t t_ps) {
    events->written_ps = max_i64(events->written_ps, t_ps);
    cJSON *object = cJSON_CreateObject();
    cJSON_AddStringToObject(object, "type", type);
    json_add_time(object, "t_ns", events->written_ps);
    json_add_times(object, events->simulation->config->times);
    return object;
}

static void add_shown(cJSON *object, const EventsJson *events) {
    const Panel *panel = &events->simulation->config->panel;
    char text[PANEL_TEXT_SIZE];
    panel_text(panel, &events->lit, text);
    cJSON_AddStringToObject(object, "text", text);
    cJSON *lit = cJSON_AddArrayToObject(object, "lit");
    for (size_t i = 0; lit && i < panel->led_count; i++)
        if (led_set_has(&events->lit, i))
            cJSON_AddItemToArray(lit, cJSON_CreateStringReference(panel->leds[i].name));
}

static void add_guess(cJSON *object, const EventsJson *events) {
    char text[PANEL_TEXT_SIZE];
    LedSet lit = events->lit;
    if (!events->simulation->config->panel.bare)
        return;
    panel_text(simulation_reading(events->simulation, &lit), &lit, text);
    cJSON_AddStringToObject(object, "guessed_text", text);
}

static void add_facts(cJSON *object, const Description *description, EventsJson *events,
                      unsigned part) {
    for (const Fact *fact = description->facts; fact < description->facts + MAX_FACTS && fact->key;
         fact++) {
        if (fact->kind == FACT_BYTES)
            hex_bytes(events->bytes[part], events->byte_counts[part], events->text,
                      sizeof events->text);
        if (fact->kind == FACT_NUMBER)
            cJSON_AddNumberToObject(object, fact->key, fact->number);
        else if (fact->kind == FACT_FLAG)
            cJSON_AddBoolToObject(object, fact->key, fact->number > 0);
        else
            cJSON_AddStringToObject(object, fact->key,
                                    fact->kind == FACT_TEXT ? fact->text : events->text);
    }
}

static void on_event(void *context, const Event *event) {
    EventsJson *events = context;
    const Board *board = &events->simulation->board;
    const Device *device = &board->parts[event->part].device;
    uint64_t *count = &events->byte_counts[event->part];
    if (event->chip.flags & CHIP_OPENED)
        *count = 0;
    if (event->chip.flags & CHIP_BYTE && ++*count <= MAX_JSON_BYTES)
        events->bytes[event->part][*count - 1] = event->chip.byte;
    if (!event->chip.completed)
        return;
    Description description = describe_traffic(board, event->part);
    Reply reply = device_reply(device);
    cJSON *object = new_event(events, device->design->unit, event->t_ps);
    json_add_part(object, &board->config->panel, event->part);
    add_facts(object, &description, events, event->part);
    if (reply.was_heard)
        json_add_keys(cJSON_AddArrayToObject(object, "keys"), &board->config->panel, event->part,
                      reply.keys);
    events->out_of_memory |= !json_write(events->file, object);
}

static void on_shown(void *context, const Shown *shown) {
    EventsJson *events = context;
    if (led_set_equal(&shown->leds, &events->lit))
        return;
    events->lit = shown->leds;
    cJSON *object = new_event(events, "display", shown->since_ps);
    add_shown(object, events);
    add_guess(object, events);
    events->out_of_memory |= !json_write(events->file, object);
}

void events_json_attach(EventsJson *events, Simulation *simulation, FILE *file) {
    events->file = file;
    events->written_ps = NO_TIME;
    events->simulation = simulation;
    simulation_observe(simulation, (Observer){events, .on_event = on_event, .on_shown = on_shown});
}

void events_json_serial(EventsJson *events, const SerialLine *line) {
    cJSON *object = new_event(events, "serial", line->t_ps);
    cJSON_AddNumberToObject(object, "usart", line->usart);
    serial_line_text(line, true, events->text);
    json_add_text(object, "text", events->text);
    hex_bytes((const uint8_t *)line->bytes, line->size, events->text, sizeof events->text);
    cJSON_AddStringToObject(object, "bytes", events->text);
    events->out_of_memory |= !json_write(events->file, object);
}

static void add_part(cJSON *object, EventsJson *events, unsigned part) {
    const Panel *panel = &events->simulation->config->panel;
    Description state = describe_state(events->simulation, part);
    char text[PANEL_TEXT_SIZE];
    panel_part_text(panel, part, &events->lit, text);
    cJSON_AddStringToObject(object, "text", text);
    cJSON *lit = cJSON_AddArrayToObject(object, "lit");
    for (size_t i = 0; lit && i < panel->led_count; i++)
        if (panel->leds[i].part == part && led_set_has(&events->lit, i))
            cJSON_AddItemToArray(
                lit, cJSON_CreateStringReference(panel_led_short_name(panel, &panel->leds[i])));
    cJSON_AddStringToObject(object, "chip", panel->parts[part].chip->name);
    if (panel->parts[part].name[0])
        cJSON_AddStringToObject(object, "name", panel->parts[part].name);
    add_facts(object, &state, events, part);
}

bool events_json_end(EventsJson *events, Error *error) {
    const Panel *panel = &events->simulation->config->panel;
    cJSON *object = new_event(events, "end", events->simulation->now_ps), *parts = NULL;
    if (panel->part_count > 1) {
        add_shown(object, events);
        cJSON_AddStringToObject(object, "chip", panel->parts[0].chip->name);
        parts = cJSON_AddArrayToObject(object, "parts");
    }
    for (unsigned part = 0; part < panel->part_count; part++)
        add_part(panel->part_count > 1 ? json_add_item(parts) : object, events, part);
    add_guess(object, events);
    return (json_write(events->file, object) && !events->out_of_memory) || fail_memory(error);
}
