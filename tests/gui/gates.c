/* The chip view: its levels, its drawings, and its controls. */
#include <stdlib.h>

#include "base/os/child.h"
#include "gui/chip/handling.h"
#include "gui/chip/words.h"
#include "tests/gui/desk.h"

static Levels levels;
static int64_t loads_ps[10];

static const Netlist *netlist(void) {
    return &viewer.chip.drawings->netlist;
}

static void take_levels(void) {
    Error error;
    ck_assert_msg(chip_levels(&viewer, &levels, &error), "%s", error.message);
}

static Net net_called(const char *name) {
    Net net = name[0] == 'n' ? (Net)strtoul(name + 1, NULL, 10) : netlist_find(netlist(), name);
    ck_assert_msg(net > NET_HIGH && net < netlist()->count, "there is no %s", name);
    return net;
}

static bool is_high(const char *name) {
    take_levels();
    return levels.high[net_called(name)];
}

/* Random bytes, some cut short, with key reads, stray clocks, and pauses of a few scan slots. */
static void write_traffic(DesignId design) {
    Bus bus = start_capture("traffic.vcd", design);
    uint64_t seed = 7;
    if (design == DESIGN_PT6961)
        bus_set_up(&bus, 0x8F);
    for (int i = 0; i < 24; i++) {
        uint64_t dice = random_next(&seed);
        bus.now_ps += (int64_t)(dice >> 53) * PS_PER_US;
        if (design == DESIGN_M5450) {
            bus_frame(&bus, dice);
            continue;
        }
        if (i % 4 == 0)
            SEND(&bus, 0x42, 0xFF, 0xFF, 0xFF);
        bus_set(&bus, SELECT_BIT, i % 6 == 5, bus.half_ps);
        bus_bits(&bus, DATA_BIT, dice, i % 3 ? 32 : 21);
        bus_set(&bus, SELECT_BIT, true, bus.half_ps);
    }
    end_capture(&bus);
}

/* Two M5450s on one clock, with a data line each. */
static void write_board(void) {
    FILE *file = fopen("traffic.vcd", "we");
    uint64_t seed = 3;
    ck_assert_ptr_nonnull(file);
    fputs("$timescale 1us $end $var wire 1 a CLK $end $var wire 1 b DATA1 $end "
          "$var wire 1 c DATA2 $end $enddefinitions $end\n#0 0a 0b 0c\n",
          file);
    for (unsigned clock = 0; clock < 8 * 36; clock++) {
        unsigned bits = clock % 36 ? random_next(&seed) & 3 : 3,
                 at = 10 + 6 * clock + 1000 * (clock / 36);
        fprintf(file, "#%u %ub %uc\n#%u 1a\n#%u 0a\n", at, bits & 1, bits >> 1, at + 2, at + 4);
    }
    fclose(file);
}

/* What `wave` has written so far of the selected part's nets. */
typedef struct {
    char codes[NETLIST_CAPACITY][8];
    bool high[NETLIST_CAPACITY];
    unsigned scopes, nets, instants, compared;
    bool in_nets;
    int64_t tick_ps, now_ps;
} Written;

static void read_declaration(Written *written, const char *line) {
    char code[8], name[NET_NAME_SIZE], unit[4];
    if (sscanf(line, "$timescale %7s %3s", code, unit) == 2)
        ck_assert(parse_time(span_of(label_of("%s%s", code, unit).text), &written->tick_ps));
    if (strstr(line, "$scope"))
        written->in_nets = strstr(line, " nets") && written->scopes++ == viewer.part;
    if (written->in_nets && strstr(line, "wire 1 ") &&
        sscanf(line, "$var wire 1 %7s %23s", code, name) == 2) {
        memcpy(written->codes[net_called(name)], code, sizeof code);
        written->nets++;
    }
}

/* At every edge of a pin, and at some of the oscillator's. */
static void compare(Written *written) {
    const History *history = viewer.history;
    int64_t t_ps = written->now_ps;
    if (history_step(history, history_steps_until(history, t_ps) - 1)->t_ps != t_ps &&
        written->instants % 97)
        return;
    viewer.timeline.now_ps = t_ps;
    take_levels();
    written->compared++;
    for (size_t net = 0; net < netlist()->count; net++)
        if (written->codes[net][0] && levels.high[net] != written->high[net])
            ck_abort_msg("%s differs at %s", net_label(netlist(), (Net)net).text,
                         instant_label(t_ps).text);
}

static void read_wave(Written *written, FILE *file) {
    for (char line[200]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        if (line[0] == '$')
            read_declaration(written, line);
        if (line[0] == '#' && written->instants++)
            compare(written);
        if (line[0] == '#')
            written->now_ps = strtoll(line + 1, NULL, 10) * written->tick_ps;
        for (size_t net = 0; (line[0] == '0' || line[0] == '1') && net < netlist()->count; net++)
            if (written->codes[net][0] == line[1] && strcmp(written->codes[net], line + 1) == 0)
                written->high[net] = line[0] == '1';
    }
}

/* The window runs the twin, and `wave` runs the gates from the start. */
START_TEST(every_net_has_the_level_that_wave_writes) {
    static const char *const panels[] = {"ltm-8328", "tofd-5465", "led-and-key", "ltm-8328"};
    static Written written;
    const char *command[] = {SEGSIM_PROGRAM, "wave", "traffic.vcd", "--panel", panels[_i],
                             "--nets",       "*,n*", NULL,          NULL,      NULL};
    Child child;
    Error error;
    if (_i == 3)
        write_board();
    else
        write_traffic(_i ? DESIGN_PT6961 : DESIGN_M5450);
    open_viewer("traffic.vcd", panels[_i]);
    ck_assert_int_eq(viewer.history->config.parts[0].device.engine, ENGINE_FAST);
    type('g');
    type(KEY_TAB);
    ck_assert_uint_eq(viewer.part, _i == 3);
    if (_i == 1) {
        command[7] = "--press";
        command[8] = "KS1.K1@1ms..14ms";
        viewer.history->config.presses = (Presses){1, {{{0, 0}, PS_PER_MS, 14 * PS_PER_MS}}};
    }
    FILE *file = fdopen(child_start(&child, command, "", &error), "r");
    ck_assert_ptr_nonnull(file);
    written = (Written){0};
    read_wave(&written, file);
    ck_assert_msg(child_finish(&child, false, &error), "%s", error.message);
    fclose(file);
    child_close(&child);
    ck_assert_uint_eq(written.nets, netlist()->count - 2); /* all but the constants */
    ck_assert_uint_gt(written.compared, 500);
}
END_TEST

static bool overlap(Rect a, Rect b) {
    return a.x <= rect_right(b) && b.x <= rect_right(a) && a.y <= rect_bottom(b) &&
           b.y <= rect_bottom(a);
}

/* Wires of two nets may cross, but neither may end on the other. */
static bool are_shorted(const Mark *a, const Mark *b) {
    if (a->kind != b->kind || a->net == b->net || a->block != b->block)
        return false;
    Rect start = {a->rect.x, a->rect.y, 0, 0},
         end = {rect_right(a->rect), rect_bottom(a->rect), 0, 0};
    return (a->kind == MARK_WIRE || a->kind == MARK_GATE) &&
           (overlap(start, b->rect) || overlap(end, b->rect));
}

/* A name stands just left of its wire, and a gate's output leaves from its right side. */
static bool is_source_of(const Mark *mark, const Mark *wire) {
    Rect end = {rect_right(mark->rect), mark->rect.y + mark->rect.h / 2, 0.5F, 0};
    return (mark->kind == MARK_GATE || mark->kind == MARK_NAME) && overlap(end, wire->rect);
}

/* Each wire must lead, by wires of its net, to the gate that drives it or to its name. */
static void assert_no_loose_wire(const ChipSheet *sheet, const Netlist *cells) {
    bool *fed = calloc(sheet->count, sizeof *fed);
    ck_assert_ptr_nonnull(fed);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < sheet->count; i++) {
            const Mark *wire = &sheet->marks[i];
            for (size_t j = 0; j < sheet->count && wire->kind == MARK_WIRE && !fed[i]; j++) {
                const Mark *other = &sheet->marks[j];
                fed[i] = other->net == wire->net && (is_source_of(other, wire) ||
                                                     (fed[j] && overlap(other->rect, wire->rect)));
                grew |= fed[i];
            }
        }
    }
    for (size_t i = 0; i < sheet->count; i++)
        if (sheet->marks[i].kind == MARK_WIRE && !fed[i])
            ck_abort_msg("a wire of %s is loose", net_label(cells, sheet->marks[i].net).text);
    free(fed);
}

START_TEST(every_chip_is_drawn_with_each_gate_once_and_no_short_or_loose_wire) {
    static ChipView view;
    ck_assert(chip_view_set_chip(&view, chip_at((size_t)_i)));
    const Netlist *cells = &view.drawings->netlist;
    const ChipSheet *sheet = &view.drawings->schematic, *diagram = &view.drawings->diagram;
    const Mark *end = sheet->marks + sheet->count;
    unsigned drawn[NETLIST_CAPACITY] = {0};
    ck_assert(!sheet->incomplete && !diagram->incomplete);
    assert_no_loose_wire(sheet, cells);
    for (const Mark *mark = sheet->marks; mark < end; mark++) {
        drawn[mark->net] += mark->kind == MARK_GATE;
        for (const Mark *other = sheet->marks; other < end; other++)
            if (are_shorted(mark, other))
                ck_abort_msg("%s meets %s", net_label(cells, mark->net).text,
                             net_label(cells, other->net).text);
    }
    for (size_t net = 0; net < cells->count; net++)
        ck_assert_uint_eq(drawn[net], cells->cells[net].kind > CELL_INPUT);
    for (const Mark *mark = sheet->marks; mark < end; mark++)
        ck_assert_msg(mark->text[0] != 'n' && cells->blocks[mark->block].about,
                      "%s is not explained", mark->text);
    for (const Mark *mark = diagram->marks; mark < diagram->marks + diagram->count; mark++)
        if (mark->kind >= MARK_LAMP)
            ck_assert_msg(rect_has(diagram->blocks[mark->block], rect_right(mark->rect),
                                   rect_bottom(mark->rect)),
                          "%s spills out of block %u", mark->text, mark->block);
    chip_view_set_chip(&view, NULL);
}
END_TEST

static void open_digits(void) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", "ltm-8328");
    click(viewer.panes.buttons[ACTION_GATES]);
    pass(0);
    ck_assert_ptr_nonnull(viewer.chip.drawings);
}

/* From 0 to 1 on the first digit, so segment A goes out. */
START_TEST(clock_36_raises_load_and_then_the_latches_fill) {
    static const char *const order[] = {"CLK", "START", "LOAD"};
    open_digits();
    timeline_go(&viewer.timeline, loads_ps[1]);
    for (size_t delay = 0; delay < COUNT_OF(order); delay++) {
        type('.');
        for (size_t i = 0; i < COUNT_OF(order); i++)
            ck_assert_int_eq(is_high(order[i]), i <= delay);
        ck_assert(is_high("OUT1"));
    }
    type('.');
    ck_assert(!is_high("OUT1") && levels.fresh[netlist_find(netlist(), "OUT1")]);
    type(',');
    ck_assert(is_high("OUT1"));
    ck_assert_int_eq(viewer.timeline.now_ps, loads_ps[1]);
    type(KEY_RIGHT);
    ck_assert(!is_high("OUT1") && is_high("RESET"));
}
END_TEST

START_TEST(reset_spares_the_first_master) {
    Bus bus = start_capture("ones.vcd", DESIGN_M5450);
    int64_t load_ps = bus_frame(&bus, UINT64_MAX);
    bus_frame(&bus, UINT64_MAX);
    end_capture(&bus);
    open_viewer("ones.vcd", "ltm-8328");
    type('g');
    timeline_go(&viewer.timeline, load_ps);
    for (int presses = 0; !is_high("CLEAR"); presses++) {
        ck_assert_int_lt(presses, 20);
        type('.');
    }
    ck_assert(is_high("SR1_M") && is_high("SR1") && is_high("SR2_M"));
    type('.');
    ck_assert(is_high("SR1_M") && !is_high("SR1") && !is_high("SR2_M"));
}
END_TEST

static Rect place_of(MarkKind kind, const char *name) {
    Net net = net_called(name);
    const Mark *mark = chip_view_sheet(&viewer.chip)->marks;
    while (mark->kind != kind ||
           (kind == MARK_BOX ? mark->block != netlist()->cells[net].block : mark->net != net))
        mark++;
    Rect rect = mark->rect;
    return lens_rect(viewer.chip.lens, kind == MARK_BOX ? cut_top(&rect, 3) : rect); /* its title */
}

START_TEST(a_click_opens_a_block_or_adds_a_lane_and_a_drag_only_pans) {
    char words[WORDS_SIZE];
    open_digits();
    click(place_of(MARK_BOX, "LOAD"));
    ck_assert(viewer.chip.shows_gates);
    Rect gate = place_of(MARK_GATE, "LOAD");
    point(GESTURE_PRESS, gate, 0);
    point(GESTURE_RELEASE, gate, 1);
    ck_assert_float_eq_tol(place_of(MARK_GATE, "LOAD").x, rect_right(gate), 0.01F);
    ck_assert_uint_eq(viewer.added.tracer.count, 0);
    gate = place_of(MARK_GATE, "LOAD");
    controls_handle(&viewer, (Gesture){GESTURE_WHEEL, 0, 0, -2});
    ck_assert_float_lt(place_of(MARK_GATE, "LOAD").w, gate.w);
    click(place_of(MARK_GATE, "LOAD"));
    ck_assert_str_eq(viewer.added.tracer.traces[0].probe.name, "LOAD");
    net_words(netlist(), netlist_find(netlist(), "LOAD"), words);
    ck_assert_str_eq(words, "AND of START, CLK; drives OUT1, OUT2, OUT3 and 32 more");
    type('g');
    ck_assert_ptr_null(viewer.chip.drawings);
}
END_TEST

START_TEST(a_net_without_a_name_gets_a_lane_and_a_side_click_finds_a_driver) {
    open_digits();
    click(place_of(MARK_BOX, "RESET"));
    Label inverse = label_of("n%u", netlist()->cells[net_called("RESET")].inputs[0]);
    click(place_of(MARK_GATE, inverse.text));
    ck_assert_str_eq(viewer.added.tracer.traces[0].probe.name, inverse.text);
    type(KEY_ESCAPE);
    ck_assert(!viewer.chip.shows_gates);
    Rect lamp = place_of(MARK_LAMP, "SR20");
    point(GESTURE_PRESS_SIDE, lamp, 0.5F);
    point(GESTURE_RELEASE, lamp, 0.5F);
    Rect middle = rect_centred(viewer.chip.area, 0, 0);
    ck_assert(rect_has(place_of(MARK_GATE, "SR20"), middle.x, middle.y));
    ck_assert_uint_eq(viewer.added.tracer.count, 1);
}
END_TEST

START_TEST(the_view_takes_the_inspectors_place_until_that_is_asked_for) {
    open_digits();
    ck_assert_float_eq(viewer.chip.area.w, viewer.width);
    ck_assert_float_eq(viewer.panes.knob.w, 0);
    click(viewer.panes.buttons[ACTION_INSPECTOR]);
    pass(0);
    ck_assert_float_eq(viewer.chip.area.w, viewer.panes.inspector.x);
    ck_assert_float_gt(viewer.panes.knob.w, 0);
}
END_TEST

/* With no edge on any pin, GR1 goes high at the end of its pulse, and GR2 goes low next. */
START_TEST(with_a_block_of_the_scan_open_the_steps_follow_the_oscillator) {
    Bus bus = start_capture("scan.vcd", DESIGN_PT6961);
    bus_set_up(&bus, 0x8F);
    int64_t quiet_ps = bus.now_ps;
    bus.now_ps += 20 * PS_PER_MS;
    SEND(&bus, 0x8F);
    end_capture(&bus);
    open_viewer("scan.vcd", "tofd-5465");
    type('g');
    pass(0);
    click(place_of(MARK_BOX, "GR1"));
    for (timeline_go(&viewer.timeline, quiet_ps); is_high("GR1");)
        viewer.timeline.now_ps += 100 * PS_PER_US;
    for (int presses = 0; is_high("GR2"); presses++) {
        ck_assert_int_lt(presses, 600);
        type('.');
    }
    ck_assert(levels.fresh[net_called("GR2")] && is_high("GR1"));
    for (int presses = 0; is_high("GR1"); presses++) {
        ck_assert_int_lt(presses, 100);
        type(',');
    }
    ck_assert_int_lt(viewer.timeline.now_ps, quiet_ps + 10 * PS_PER_MS);
}
END_TEST

static void open_block_of(const char *net) {
    Bus bus = start_capture("scan.vcd", DESIGN_PT6961);
    SEND(&bus, 0x03);
    SEND(&bus, 0x40);
    SEND(&bus, 0xC0, 0x00, 0x80);
    SEND(&bus, 0x8B);
    bus.now_ps += 20 * PS_PER_MS;
    SEND(&bus, 0x8B);
    end_capture(&bus);
    open_viewer("scan.vcd", "tofd-5465");
    type('g');
    pass(0);
    click(place_of(MARK_BOX, net));
    timeline_go(&viewer.timeline, 0);
}

/* The data bytes 00 and 80 look like commands, and must be passed over. */
START_TEST(the_decoder_steps_to_each_command_and_shows_the_right_one) {
    static const char *const order[] = {"CMD_MODE", "CMD_DATA", "CMD_ADDRESS", "CMD_CONTROL"};
    open_block_of("COMMAND");
    for (size_t step = 0; step < COUNT_OF(order); step++) {
        type('>');
        for (size_t i = 0; i < COUNT_OF(order); i++)
            ck_assert_msg(is_high(order[i]) == (i == step), "%s is wrong at command %zu", order[i],
                          step);
    }
    type('<');
    ck_assert(is_high("CMD_ADDRESS"));
}
END_TEST

/* The datasheet gives command 8B a pulse width of 10/16. */
START_TEST(dimming_steps_from_edge_to_edge_of_the_pulse) {
    int64_t edges_ps[5];
    open_block_of("PULSE");
    for (size_t i = 0; i < COUNT_OF(edges_ps); i++) {
        type('>');
        ck_assert_int_eq(is_high("PULSE"), i % 2 == 0);
        ck_assert(levels.fresh[net_called("PULSE")]);
        edges_ps[i] = viewer.timeline.now_ps;
    }
    ck_assert_double_eq_tol(
        (double)(edges_ps[3] - edges_ps[2]) / (double)(edges_ps[4] - edges_ps[2]), 10.0 / 16, 1e-3);
    type('<');
    ck_assert_int_eq(viewer.timeline.now_ps, edges_ps[3]);
}
END_TEST

void add_tests(TCase *tests) {
    desk_add_fixture(tests);
    tcase_add_loop_test(tests, every_net_has_the_level_that_wave_writes, 0, 4);
    tcase_add_loop_test(tests, every_chip_is_drawn_with_each_gate_once_and_no_short_or_loose_wire,
                        0, (int)chip_count());
    tcase_add_test(tests, clock_36_raises_load_and_then_the_latches_fill);
    tcase_add_test(tests, the_decoder_steps_to_each_command_and_shows_the_right_one);
    tcase_add_test(tests, dimming_steps_from_edge_to_edge_of_the_pulse);
    tcase_add_test(tests, reset_spares_the_first_master);
    tcase_add_test(tests, a_click_opens_a_block_or_adds_a_lane_and_a_drag_only_pans);
    tcase_add_test(tests, a_net_without_a_name_gets_a_lane_and_a_side_click_finds_a_driver);
    tcase_add_test(tests, the_view_takes_the_inspectors_place_until_that_is_asked_for);
    tcase_add_test(tests, with_a_block_of_the_scan_open_the_steps_follow_the_oscillator);
}
