#include "sim/input/plan.h"

#include "base/text.h"

Lookahead *plan_open_input(const Plan *plan, const InputOptions *options, const BoardConfig *config,
                           Launch *launch, Error *error) {
    CaptureOptions reading = input_capture_options(options, config);
    if (options->device)
        sigrok_prepare(&launch->sigrok, options, config ? &config->panel : NULL, &reading);
    if (plan->is_firmware && !launch_firmware(launch, plan->path, options, config, &reading, error))
        return NULL;
    return lookahead_open(plan->path, &reading, options->deglitch_ps, error);
}

/* Parts that have the same pin on the same line share its wire. `pins` says what each wire is to
 * its parts, and PIN_COUNT for the panel's own. */
static bool find_wire(Plan *plan, const Capture *capture, Line line, Pin pin, Pin pins[MAX_WIRES],
                      int *wire, Error *error) {
    for (*wire = 0; *wire < MAX_WIRES; ++*wire)
        if (pins[*wire] == pin && lines_equal(capture, plan->wires[*wire], line))
            return true;
    *wire = config_add_wire(&plan->config, pin);
    if (*wire == NO_WIRE)
        return fail(error, "the board needs more than %d wires", MAX_WIRES);
    pins[*wire] = pin;
    plan->wires[*wire] = line;
    plan->wire_lines[*wire] = line_number(capture, line);
    plan->flipped |= (uint32_t)bit_of(plan->options.inverted_pins, pin) << *wire;
    return true;
}

static void take_lines(Plan *plan, const Capture *capture) {
    plan->channel_count = capture->channel_count;
    plan->line_count = capture->line_count;
    plan->resolution = capture->resolution;
    plan->config.times = capture->resolution.times;
    plan->config.can_have_gaps = capture->can_have_gaps;
    plan->flipped = 0;
    for (size_t i = 0; i < MAX_LINES; i++) {
        plan->lines[i] = capture->lines[i];
        plan->swings[i] = capture->slicers[i].swing;
        plan->wires[i] = UNMAPPED;
        plan->wire_lines[i] = NO_LINE;
    }
}

bool plan_connect(Plan *plan, const PinMap *map, bool new_data, Error *error) {
    BoardConfig *config = &plan->config;
    uint32_t idle_inversions = plan->options.inverted_pins;
    Pin pins[MAX_WIRES] = {0};
    take_lines(plan, map->capture);
    for (unsigned part = 0; part < map->count; part++) {
        config->parts[part].device.new_data = new_data;
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            int wire;
            if (!part_has(&map->parts[part], pin))
                continue;
            if (!find_wire(plan, map->capture, map->parts[part].pins[pin], pin, pins, &wire, error))
                return false;
            config_connect(config, part, pin, wire);
        }
        idle_inversions &= ~config->parts[part].mapped_pins;
    }
    for (size_t i = 0; i < map->wire_count; i++)
        if (!find_wire(plan, map->capture, map->wires[i], PIN_COUNT, pins, &config->common_wires[i],
                       error))
            return false;
    plan->flipped |= VDD_BIT & ~config->used_wires;
    return !idle_inversions ||
           fail_asking(error, "invert", "--invert: %s is not mapped to a channel",
                       chip_pin_label(map->parts[0].chip, (Pin)lowest_bit(idle_inversions)));
}

void plan_doubt(Plan *plan, const char *format, ...) {
    append(plan->doubts, NOTE_SIZE, "%s", *plan->doubts ? "; " : "assumed: ");
    size_t used = strlen(plan->doubts);
    va_list args;
    va_start(args, format);
    vsnprintf(plan->doubts + used, NOTE_SIZE - used, format, args);
    va_end(args);
}

void plan_assume(Plan *plan, const char *clause) {
    append(plan->assumption, NOTE_SIZE, "%s%s", *plan->assumption ? ", and that " : "", clause);
}

void router_init(Router *router, const Plan *plan, bool has_all_lines) {
    *router = (Router){has_all_lines, .flipped = plan->flipped,
                       .pulled_up = config_pulled_up_wires(&plan->config)};
    for (unsigned wire = 0; wire < MAX_WIRES && has_all_lines; wire++) {
        int line = plan->wire_lines[wire];
        for (unsigned byte = 0; line != NO_LINE && byte < 256; byte++)
            router->routes[line / 8][byte] |= (uint32_t)bit_of(byte, (unsigned)line % 8) << wire;
    }
}

static uint32_t route_bits(const Router *router, uint32_t lines) {
    return router->routes[0][lines & 255] | router->routes[1][lines >> 8 & 255] |
           router->routes[2][lines >> 16 & 255] | router->routes[3][lines >> 24];
}

/* A step that changes only other lines is dropped. */
static void move_bits(Router *router, Batch *batch) {
    size_t kept = 0;
    for (const Step *from = batch->steps; from < batch->steps + batch->count; from++) {
        Step step = {from->t_ps, route_bits(router, from->levels),
                     from->marks ? route_bits(router, from->marks) : 0};
        if (!router->started || step.levels != router->last.levels ||
            step.marks != router->last.marks)
            batch->steps[kept++] = router->last = step;
        router->started = true;
    }
    batch->count = kept;
}

void router_run(Router *router, Batch *batch) {
    if (router->moves_bits)
        move_bits(router, batch);
    const uint32_t flipped = router->flipped, pulled_up = router->pulled_up;
    for (Step *step = batch->steps, *end = step + batch->count; step < end; step++)
        step->levels = (step->levels ^ flipped) | (step->marks & pulled_up);
}
