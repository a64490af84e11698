#include "sim/identify/start.h"

#include "base/os/clock.h"
#include "base/text.h"
#include "sim/identify/detect.h"
#include "sim/mapping/names.h"

enum { LIVE_WAIT_MS = 500 };

/* A live source may stay quiet, and must not keep the display waiting. */
bool start_look(FirstLook *look, const PinMap *map, Error *error) {
    Lookahead *ahead = look->ahead;
    int64_t deadline_ms = clock_ms() + LIVE_WAIT_MS;
    while (ahead->count < OPENING_STEPS * map->count && !ahead->latest->ended &&
           !(capture_is_live(ahead->capture) && clock_ms() > deadline_ms))
        if (!lookahead_look(ahead, error))
            return false;
    return true;
}

bool start_opening(const FirstLook *look, const PartMap *part, Opening *opening) {
    const Capture *capture = look->ahead->capture;
    const Evidence evidence = look_evidence(look);
    int lines[PIN_COUNT];
    for (Pin pin = 0; pin < PIN_COUNT; pin++)
        lines[pin] = line_number(capture, part->pins[pin]);
    *opening = (Opening){.device = {part->chip, .new_data = evidence.new_data},
                         .is_exact = capture->resolution.times == TIMES_MEASURED &&
                                     !capture->resolution.inferred &&
                                     !period_is_set(capture->resolution.period)};
    if (!opening_open(opening, evidence.steps, evidence.count, lines, evidence.inverted_pins))
        return false;
    if (look->glitch_ps)
        deglitch_in_place(opening->steps, opening->count, look->glitch_ps);
    return true;
}

static void note_late_frame(const LateStart *start, const Panel *panel, unsigned part,
                            Notes *notes) {
    bool several = panel->part_count > 1;
    notes_add(notes, "the capture begins inside a frame%s%s, which is skipped (--start running)%s",
              several ? " of part " : "", several ? panel_part_label(panel, part).text : "",
              start->is_ambiguous ? "; the frames line up in other ways too, so this one is a guess"
                                  : "");
}

static void note_set_up(const Panel *panel, uint32_t parts, Notes *notes) {
    char who[NOTE_SIZE / 2] = "";
    for (uint32_t rest = parts; rest && count_bits(parts) < panel->part_count; rest &= rest - 1)
        append(who, sizeof who, "%s%s", *who ? ", " : " of part ",
               panel_part_label(panel, lowest_bit(rest)).text);
    notes_add(notes,
              "the capture seems to begin after the set-up%s, so the display is taken to be on "
              "(--start running); if the firmware starts here, give --start power-on",
              who);
}

static bool find_start(const FirstLook *look, const PartMap *part, const DeviceConfig *device,
                       LateStart *start) {
    const bool is_running = look->input->start == START_RUNNING;
    Opening opening;
    if (!start_opening(look, part, &opening))
        return false;
    opening.device.running_mode = device->running_mode;
    if (is_running || !opening_is_unpowered(&opening))
        *start = detector_of(device->chip->design)->find_start(&opening, is_running);
    opening_close(&opening);
    return true;
}

/* The parts of a board start together: where one is set up, another that is not was forgotten. */
bool start_parts(const FirstLook *look, const PinMap *map, BoardConfig *config, Notes *notes,
                 Error *error) {
    LateStart starts[MAX_PARTS] = {0};
    bool is_fresh = false;
    for (unsigned i = 0; i < map->count && look->input->start != START_POWER_ON; i++) {
        if (!find_start(look, &map->parts[i], &config->parts[i].device, &starts[i]))
            return fail_memory(error);
        is_fresh |= starts[i].is_fresh;
    }
    uint32_t set_up = 0;
    for (unsigned i = 0; i < map->count; i++) {
        PartConfig *part = &config->parts[i];
        if (starts[i].is_set_up && !is_fresh) {
            part->device.running = true;
            part->device.running_mode = starts[i].mode;
            set_up |= 1U << i;
        }
        if (starts[i].clocks) {
            part->listens_from_ps = starts[i].until_ps;
            note_late_frame(&starts[i], &config->panel, i, notes);
        }
    }
    if (set_up && look->input->start == START_AUTO)
        note_set_up(&config->panel, set_up, notes);
    return true;
}
