#include "sim/identify/pin_stream.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/identify/automap.h"
#include "sim/identify/by_name.h"
#include "sim/identify/relatives.h"
#include "sim/identify/start.h"
#include "sim/input/launch.h"
#include "sim/mapping/names.h"

typedef struct {
    PinStream stream; /* first, so that either pointer is the other */
    FirstLook look;
    PinMap map;
    Doubt doubt;
    char relatives[NOTE_SIZE]; /* that fit as well as the chip that was chosen */
    Launch launch;
    PinSurvey survey;
    Line lines[MAX_WIRES]; /* of each wire */
    Pin pins[MAX_WIRES];   /* what each is to its parts; PIN_COUNT for the panel's */
    uint32_t flipped;      /* the wires that are inverted, and VDD if it is unmapped */
    uint32_t pulled_up;    /* those that are high while they are x or z */

    /* For a stream that has been looked at, whose lines cannot be chosen anew. */
    bool needs_routing, started;
    uint32_t routes[4][256]; /* from each byte of the lines to the wires */
    Step last;
} StreamState;

static void take_notes(StreamState *state) {
    const Notes *notes = &state->look.ahead->capture->notes;
    for (size_t i = 0; i < notes->count; i++)
        (notes->items[i].is_warning ? notes_warn : notes_add)(&state->stream.notes, "%s",
                                                              notes->items[i].text);
}

/* `config` is NULL while the chip is unknown. */
static Lookahead *open_input(StreamState *state, const char *path, const BoardConfig *config,
                             Error *error) {
    const InputOptions *input = state->look.input;
    CaptureOptions options = input_capture_options(input, config);
    return launch_prepare(&state->launch, path, input, config, &options, error)
               ? lookahead_open(path, &options, input->deglitch_ps, error)
               : NULL;
}

/* Parts that have a pin on the same line share its wire. */
static bool find_wire(StreamState *state, Line line, Pin pin, int *wire, Error *error) {
    for (*wire = 0; *wire < MAX_WIRES; ++*wire)
        if (state->pins[*wire] == pin &&
            lines_equal(state->look.ahead->capture, state->lines[*wire], line))
            return true;
    *wire = config_add_wire(&state->stream.config, pin);
    if (*wire == NO_WIRE)
        return fail(error, "the board needs more than %d wires", MAX_WIRES);
    state->lines[*wire] = line;
    state->pins[*wire] = pin;
    state->flipped |= (uint32_t)bit_of(state->look.input->inverted_pins, pin) << *wire;
    return true;
}

static bool connect_wires(StreamState *state, const PinMap *map, Error *error) {
    BoardConfig *config = &state->stream.config;
    uint32_t idle_inversions = state->look.input->inverted_pins;
    state->flipped = 0;
    for (int wire = 0; wire < MAX_WIRES; wire++)
        state->lines[wire] = UNMAPPED;
    for (unsigned part = 0; part < map->count; part++) {
        config->parts[part].device.new_data = look_evidence(&state->look).new_data;
        for (Pin pin = 0; pin < PIN_COUNT; pin++) {
            int wire;
            if (!part_has(&map->parts[part], pin))
                continue;
            if (!find_wire(state, map->parts[part].pins[pin], pin, &wire, error))
                return false;
            config_connect(config, part, pin, wire);
        }
        idle_inversions &= ~config->parts[part].mapped_pins;
    }
    for (size_t i = 0; i < map->wire_count; i++)
        if (!find_wire(state, map->wires[i], PIN_COUNT, &config->common_wires[i], error))
            return false;
    state->flipped |= VDD_BIT & ~config->used_wires;
    state->pulled_up = config_pulled_up_wires(config);
    return !idle_inversions ||
           fail(error, "--invert: %s is not mapped to a channel",
                chip_pin_label(map->parts[0].chip, (Pin)lowest_bit(idle_inversions)));
}

static void make_routes(StreamState *state) {
    Capture *capture = state->look.ahead->capture;
    state->needs_routing = true;
    memset(state->routes, 0, sizeof state->routes);
    capture->watched = 0;
    for (unsigned wire = 0; wire < MAX_WIRES; wire++) {
        int line = line_number(capture, state->lines[wire]);
        for (unsigned byte = 0; line != NO_LINE && byte < 256; byte++)
            state->routes[line / 8][byte] |= (uint32_t)bit_of(byte, (unsigned)line % 8) << wire;
        capture->watched |= line == NO_LINE ? 0 : 1U << line;
    }
}

/* A file that has been looked at is read afresh: with only the wires to read, and with volts sliced
 * at the chip's input levels. */
static bool select_wires(StreamState *state, const char *path, Error *error) {
    Lookahead *first = state->look.ahead;
    size_t wire_count = MAX_WIRES;
    while (wire_count > PIN_COUNT && state->lines[wire_count - 1].channel == NO_CHANNEL)
        wire_count--;
    if (!first->capture->line_count)
        return capture_select(first->capture, state->lines, wire_count, error);
    if (!capture_is_repeatable(first->capture)) {
        make_routes(state);
        return true;
    }
    state->look.ahead = open_input(state, path, &state->stream.config, error);
    bool ok = state->look.ahead && capture_select_again(state->look.ahead->capture, first->capture,
                                                        state->lines, wire_count, error);
    lookahead_close(first);
    state->map.capture = state->doubt.found.capture = ok ? state->look.ahead->capture : NULL;
    return ok;
}

/* Firmware's board must be known before it runs: from the panel and --map, or from a survey. */
static bool start_firmware(StreamState *state, const char *path, const BoardConfig *known,
                           Error *error) {
    PinStream *stream = &state->stream;
    BoardConfig *config = &stream->config;
    GivenMap given;
    if (state->look.input->deglitch_ps)
        return fail(error, "--deglitch does not suit firmware, whose pins have no noise");
    if (!survey_board(&state->survey, path, state->look.input, known ? &known->panel : NULL,
                      &stream->notes, error))
        return false;
    const InputOptions *input = state->look.input = &state->survey.options;
    if ((!known && !input_open_panel(input, input->chip, &config->panel, error)) ||
        !given_sort(&input->map, &config->panel, &given, error) ||
        !input_configure(input, given.part_count, config, error))
        return false;
    state->look.ahead = open_input(state, path, config, error);
    if (!state->look.ahead)
        return false;
    stream->survey = &state->survey;
    stream->news = firmware_news(state->look.ahead->capture);
    state->map = launch_pin_map(state->look.ahead->capture, &config->panel);
    return connect_wires(state, &state->map, error) && select_wires(state, path, error);
}

/* Makes the board of the map. Its panel is open already if the user named one, or a chip. */
static bool wire_board(StreamState *state, Error *error) {
    const InputOptions *input = state->look.input;
    const PinMap *map = &state->map;
    BoardConfig *config = &state->stream.config;
    return (map->panel || input_open_panel(input, map->parts[0].chip, &config->panel, error)) &&
           input_configure(input, map->count, config, error) && connect_wires(state, map, error);
}

/* The lines that are being read stay, unless they are others now or are sliced at other levels. */
static bool rewire_board(StreamState *state, const char *path, bool has_moved, Error *error) {
    const Capture *capture = state->look.ahead->capture;
    if (!wire_board(state, error))
        return false;
    if (!has_moved && !(capture->resolution.interpolated && capture_is_repeatable(capture)))
        return true;
    return select_wires(state, path, error) && start_look(&state->look, &state->map, error);
}

/* With the start of the capture in hand: which pins, which relative, and whether it is running. */
static bool judge_opening(StreamState *state, const char *path, bool is_verified, Error *error) {
    PinStream *stream = &state->stream;
    PinMap *map = &state->map;
    const Chip *assumed = map->parts[0].chip;
    if (!is_verified) {
        state->doubt = verify_map(&state->look, map);
        if (doubt_overrules_names(&state->doubt, map) && !rewire_board(state, path, true, error))
            return false;
    }
    if (!relatives_choose(&state->look, map, state->relatives, &stream->wrong_chip, error) ||
        (map->parts[0].chip != assumed && !rewire_board(state, path, false, error)))
        return false;
    verify_names(map, &stream->pins_crossed);
    if (!state->doubt.if_silent)
        doubt_explain(&state->doubt, map, &stream->wrong_chip, &stream->pins_crossed);
    return true;
}

static void note_choices(StreamState *state, bool was_given) {
    const InputOptions *input = state->look.input;
    const Capture *capture = state->look.ahead->capture;
    const PinMap *map = &state->map;
    Notes *notes = &state->stream.notes;
    char options[NOTE_SIZE];
    pin_map_options(map, !map->panel, options);
    if (!was_given)
        notes_add(notes, "using %s", options);
    if (state->relatives[0])
        notes_add(notes, "%s", state->relatives);
    by_name_warn_of_unused(map, notes);
    if (!map->panel && capture_lines_of_kind(capture, CHANNEL_VOLTS) &&
        !capture_is_repeatable(capture))
        notes_warn(notes, "input levels in a stream are checked only with --chip or --panel");
    if (input->mcu || input->cpu_clock_hz > 0 || (input->duration_ps && !input->device))
        notes_warn(notes,
                   "this is no firmware, so --mcu, --cpu-clock and --duration change nothing");
    if (input->holds.count || input->serial.count)
        notes_warn(notes, "this is no firmware, so --hold and --serial change nothing");
}

/* A log does not say how its bytes line up with the frames of a chip that has no strobe. */
static bool check_log_suits(const Capture *capture, const Chip *chip, Error *error) {
    return capture->resolution.times == TIMES_MEASURED || chip->matrix.grids ||
           fail(error,
                "this is a log of bytes, which is read only for chips with a strobe; the %s "
                "counts single clocks, so capture its waveform",
                chip->label);
}

/* `known` has only its panel so far, and is NULL if the user named no chip. */
static bool probe_capture(StreamState *state, const char *path, const BoardConfig *known,
                          Error *error) {
    FirstLook *look = &state->look;
    PinMap *map = &state->map;
    look->ahead = open_input(state, path, known, error);
    if (!look->ahead || !pin_map_from_options(map, look->ahead->capture, &look->input->map,
                                              known ? &known->panel : NULL, error))
        return false;
    const Capture *capture = look->ahead->capture;
    bool was_given = pin_map_is_complete(map) && !pin_map_find_repeat(map);
    if ((known && !check_log_suits(capture, known->panel.parts[0].chip, error)) ||
        !automap(look, map, &state->doubt, error) ||
        !check_log_suits(look->ahead->capture, map->parts[0].chip, error))
        return false;
    bool is_verified = look->ahead->count > 0;
    doubt_overrules_names(&state->doubt, map);
    if (!wire_board(state, error) || !select_wires(state, path, error) ||
        !start_look(look, map, error) || !judge_opening(state, path, is_verified, error))
        return false;
    note_choices(state, was_given);
    return start_parts(look, map, &state->stream.config, &state->stream.notes, error);
}

static bool start(StreamState *state, const char *path, Error *error) {
    PinStream *stream = &state->stream;
    const InputOptions *input = state->look.input;
    BoardConfig *known = input->panel || input->chip ? &stream->config : NULL;
    if (known && !input_open_panel(input, input->chip, &known->panel, error))
        return false;
    stream->is_firmware = launch_is_firmware(path, input);
    bool ok = stream->is_firmware ? start_firmware(state, path, known, error)
                                  : probe_capture(state, path, known, error);
    if (!ok) {
        error_prefix(error, "%s", stream->name);
        return false;
    }
    const Capture *capture = state->look.ahead->capture;
    take_notes(state);
    stream->live = capture_is_live(capture);
    stream->is_repeatable = capture_is_repeatable(capture);
    stream->origins = capture->origins;
    stream->resolution = capture->resolution;
    stream->config.times = capture->resolution.times;
    return true;
}

PinStream *pin_stream_open(const char *path, const InputOptions *options, Error *error) {
    StreamState *state = allocate(sizeof *state, error);
    if (!state)
        return NULL;
    state->look.input = options;
    state->stream.name = input_name(path, options);
    if (start(state, path, error))
        return &state->stream;
    pin_stream_close(&state->stream);
    return NULL;
}

void pin_stream_close(PinStream *stream) {
    if (stream)
        lookahead_close(((StreamState *)stream)->look.ahead);
    free(stream);
}

static uint32_t route_bits(const StreamState *state, uint32_t lines) {
    return state->routes[0][lines & 255] | state->routes[1][lines >> 8 & 255] |
           state->routes[2][lines >> 16 & 255] | state->routes[3][lines >> 24];
}

/* The steps that were looked at are those of every candidate line. Most change no wire. */
static void route(StreamState *state, Batch *batch) {
    size_t kept = 0;
    for (const Step *from = batch->steps; from < batch->steps + batch->count; from++) {
        Step step = {from->t_ps, route_bits(state, from->levels),
                     from->marks ? route_bits(state, from->marks) : 0};
        if (!state->started || step.levels != state->last.levels || step.marks != state->last.marks)
            batch->steps[kept++] = state->last = step;
        state->started = true;
    }
    batch->count = kept;
}

static void finish(StreamState *state) {
    const Capture *capture = state->look.ahead->capture;
    const Deglitch *deglitch = &state->look.ahead->deglitch;
    Notes *notes = &state->stream.notes;
    take_notes(state);
    if (capture->resolution.inferred && !capture->resolution.rounding_ps)
        notes_add(notes,
                  "no sample rate is stated; the times fit %s (correct it with --sample-rate)",
                  rate_label(period_rate_hz(capture->resolution.period)).text);
    if (deglitch->limit_ps)
        notes_add(notes, "removed %" PRIu64 " pulse%s shorter than %s", deglitch->removed,
                  plural(deglitch->removed), time_label(deglitch->limit_ps).text);
    if (state->doubt.if_silent && capture->last.t_ps == capture->start_ps)
        doubt_explain(&state->doubt, &state->map, &state->stream.wrong_chip,
                      &state->stream.pins_crossed);
}

bool pin_stream_read(PinStream *stream, Batch *batch, Error *error) {
    StreamState *state = (StreamState *)stream;
    if (!lookahead_read(state->look.ahead, batch, error)) {
        error_prefix(error, "%s", stream->name);
        return false;
    }
    if (state->needs_routing)
        route(state, batch);
    const uint32_t flipped = state->flipped, pulled_up = state->pulled_up;
    for (Step *step = batch->steps, *end = step + batch->count; step < end; step++)
        step->levels = (step->levels ^ flipped) | (step->marks & pulled_up);
    if (stream->live)
        take_notes(state);
    if (batch->ended)
        finish(state);
    else if (stream->is_firmware)
        take_notes(state);
    return true;
}

const Slicer *pin_stream_slicer(const PinStream *stream, int wire) {
    const StreamState *state = (const StreamState *)stream;
    const Capture *capture = state->look.ahead->capture;
    int line = line_number(capture, state->lines[wire]);
    return line != NO_LINE && bit_of(capture_lines_of_kind(capture, CHANNEL_VOLTS), (unsigned)line)
               ? &capture->slicers[line]
               : NULL;
}

void pin_stream_press(const PinStream *stream, unsigned part, uint64_t keys) {
    launch_press(((const StreamState *)stream)->look.ahead->capture, part, keys);
}
