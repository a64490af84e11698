/* Reading the findings and the traffic, and taking them out of the window. */
#include "gui/state/dialogs/dialog.h"
#include "gui/state/dialogs/offers.h"
#include "gui/state/dialogs/settings.h"
#include "gui/state/selection.h"
#include "panels/open.h"
#include "panels/render/renderer.h"
#include "tests/gui/desk.h"
#include "tests/panels/support/gif_reader.h"

static int64_t loads_ps[10];

static const Row *row_named(const char *name) {
    FOR_EACH_DIAGNOSTIC (row, &viewer.loader->verdicts) {
        if (strcmp(row->name, name) == 0)
            return row;
    }
    ck_abort_msg("there is no row for %s", name);
    return NULL;
}

static bool lists(const char *label) {
    for (size_t i = 0; i < viewer.dialog->item_count; i++)
        if (strcmp(viewer.dialog->items[i].label, label) == 0)
            return true;
    return false;
}

static size_t lit_at(int64_t t_ps) {
    size_t count = 0;
    timeline_go(&viewer.timeline, t_ps);
    const Moment *moment = look();
    for (size_t i = 0; i < viewer.history->config.panel.led_count; i++)
        count += moment->light.current_ma[i] > 0;
    return count;
}

static void export_as(const char *keys) {
    type(KEY_CONTROL + 'e');
    for (; *keys; keys++)
        type(*keys);
}

static const char *text_of(const char *path) {
    static char text[8192];
    FILE *file = fopen(path, "re");
    ck_assert_ptr_nonnull(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

/* Asserts that no LED reaches the picture's edge. */
static unsigned led_pixels(const Panel *panel, Framing framing) {
    enum { WIDTH = 460, HEIGHT = 150 };
    Renderer *renderer = renderer_new(panel, framing, WIDTH, HEIGHT);
    unsigned count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = i / WIDTH;
        bool is_led = renderer_led_at(renderer, x, y) >= 0;
        if (is_led && (!x || !y || x == WIDTH - 1 || y == HEIGHT - 1))
            ck_abort_msg("%s is cut off", panel->name);
        count += is_led;
    }
    renderer_free(renderer);
    return count;
}

/* Ten frames, with a spike of 20 ns on the clock just before the sixth. Returns when it begins. */
static int64_t open_spiked(void) {
    Bus bus = start_capture("spike.vcd", DESIGN_M5450);
    int64_t spike_ps = 0;
    for (size_t i = 0; i < 10; i++) {
        bus.now_ps += PS_PER_MS;
        if (i == 5) {
            bus_set(&bus, 1U << PIN_DATA, true, 2 * PS_PER_US);
            spike_ps = bus.now_ps;
            bus_set(&bus, 1U << PIN_CLK, true, 20 * PS_PER_NS);
            bus_set(&bus, 1U << PIN_CLK, false, 0);
        }
        bus_frame(&bus, DIGIT_SEGMENTS[i]);
    }
    end_capture(&bus);
    open_viewer("spike.vcd", "ltm-8328");
    return spike_ps;
}

START_TEST(a_glitch_is_shown_at_its_pulse) {
    int64_t spike_ps = open_spiked();
    select_row(&viewer, row_named("glitch"));
    ck_assert_int_eq(viewer.timeline.now_ps, spike_ps + 20 * PS_PER_NS);
    ck_assert(interval_has(viewer.timeline.view, spike_ps));
    ck_assert_int_le(interval_ps(viewer.timeline.view), 400 * PS_PER_NS);
}
END_TEST

START_TEST(notes_stand_above_the_rules_that_passed) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", "");
    const Diagnostics *rows = &viewer.loader->verdicts;
    ck_assert_int_eq(row_named("capture")->severity, SEVERITY_UNUSED);
    ck_assert_int_eq(rows->items[rows->count - 1].severity, SEVERITY_MET);
}
END_TEST

START_TEST(a_file_is_read_again_once_it_has_stopped_changing) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", "ltm-8328");
    write_text("digits.vcd", "$timescale");
    pass(1);
    write_digits("digits.vcd", 50 * PS_PER_MS, loads_ps);
    pass(1);
    ck_assert_int_lt(viewer.timeline.kept.to_ps, loads_ps[0]);
    pass(1);
    finish_reading();
    ck_assert_int_ge(viewer.timeline.kept.to_ps, loads_ps[9]);
    pass(1);
    pass(1);
    ck_assert(!viewer.timeline.growing);
}
END_TEST

START_TEST(settings_are_named_in_words_and_only_those_that_apply_are_listed) {
    for (size_t i = 0; option_syntax(i); i++)
        if (input_takes(option_syntax(i)))
            ck_assert_str_ne(settings_title(option_syntax(i)->name), option_syntax(i)->name);
    open_spiked();
    ck_assert_str_eq(offers_find(&viewer).items[0].label.text, "Glitch filter: 30ns");
    type(KEY_CONTROL + 'p');
    ck_assert(lists("LED supply") && lists("Sample rate"));
    ck_assert(!lists("Oscillator") && !lists("CPU clock"));
}
END_TEST

START_TEST(find_hides_only_what_changes_nothing) {
    Bus bus = start_capture("loop.vcd", DESIGN_PT6961);
    bus_set_up(&bus, 0x8F);
    for (const char *digit = "11121"; *digit; digit++) {
        SEND(&bus, 0xC0, DIGIT_SEGMENTS[*digit - '0']);
        SEND(&bus, 0x8F);
    }
    end_capture(&bus);
    open_viewer("loop.vcd", "tofd-5465");
    type(KEY_CONTROL + 'f');
    size_t all = viewer.dialog->item_count;
    dialog_set_text(&viewer, viewer.dialog, "C0 06");
    ck_assert_uint_eq(viewer.dialog->match_count, 4);
    type(KEY_CONTROL + 'r');
    ck_assert_uint_eq(viewer.dialog->match_count, 2);
    ck_assert_uint_eq(viewer.dialog->item_count, all - 4);
    type(KEY_CONTROL + 'r');
    ck_assert_uint_eq(viewer.dialog->item_count, all);
}
END_TEST

START_TEST(a_field_takes_a_click_a_selection_copy_and_undo) {
    start_viewer("", "", NO_WISHES);
    type(KEY_CONTROL + 'o');
    Dialog *dialog = viewer.dialog;
    Rect field = dialog_places(&viewer, dialog).field;
    dialog_set_text(&viewer, dialog, "abcdef");
    viewer.pointer.caret = 4;
    point(GESTURE_PRESS, field, 0.2F);
    viewer.pointer.caret = 2;
    point(GESTURE_MOVE, field, 0.1F);
    point(GESTURE_RELEASE, field, 0.1F);
    type(KEY_SHIFT_LEFT);
    type(KEY_CONTROL + 'c');
    ck_assert_str_eq(viewer.copied, "bcd");
    type('x');
    type('y');
    ck_assert_str_eq(dialog->text, "axyef");
    type(KEY_CONTROL + 'z');
    ck_assert_str_eq(dialog->text, "abcdef");
    type(KEY_SHIFT_LEFT);
    type(KEY_CONTROL + 'x');
    ck_assert_str_eq(viewer.copied, "f");
    ck_assert_str_eq(dialog->text, "abcde");
}
END_TEST

START_TEST(a_finding_and_a_frame_are_copied) {
    open_spiked();
    type(KEY_CONTROL + 'c');
    ck_assert_str_eq(viewer.copied, "");
    select_row(&viewer, row_named("glitch"));
    type(KEY_CONTROL + 'c');
    ck_assert(strstr(viewer.copied, "glitch: ") && strstr(viewer.copied, "20 ns"));
    ck_assert(strstr(viewer.copied, "\nat ") && strstr(viewer.copied, "\nfix: "));
    type(KEY_CONTROL + 'f');
    dialog_set_text(&viewer, viewer.dialog, "\"3");
    type(KEY_CONTROL + 'c');
    ck_assert_ptr_nonnull(strstr(viewer.copied, "frame 4"));
}
END_TEST

START_TEST(ram_that_shows_at_random_is_lit_until_it_is_written) {
    Bus bus = start_capture("early.vcd", DESIGN_PT6961);
    int64_t off_ps = SEND(&bus, 0x03), on_ps = SEND(&bus, 0x8F);
    bus.now_ps += 50 * PS_PER_MS;
    bus_set_up(&bus, 0x8F);
    end_capture(&bus);
    open_viewer("early.vcd", "tofd-5465");
    ck_assert_uint_ge(row_named(check_name(FINDING_UNINITIALISED_RAM))->count, 1);
    ck_assert_uint_eq(lit_at(off_ps), 0);
    ck_assert_uint_gt(lit_at(on_ps + 20 * PS_PER_MS), 4);
    ck_assert_uint_eq(lit_at(bus.now_ps), 0);
}
END_TEST

START_TEST(export_writes_the_report_the_traffic_and_the_marked_range) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", "ltm-8328");
    export_as("report\r\r");
    ck_assert_ptr_nonnull(strstr(text_of("digits.txt"), "passed"));
    export_as("traffic\r\r");
    ck_assert_ptr_nonnull(strstr(text_of("digits.tsv"), "\tframe 10   \"9"));
    export_as("screen\r");
    ck_assert(viewer.wants_screenshot && !viewer.dialog);
    export_as("marked\r");
    ck_assert(viewer.dialog->remark_is_error);
    viewer.markers[0] = (Marker){true, loads_ps[5] + 100 * PS_PER_US};
    viewer.markers[1] = (Marker){true, loads_ps[2] + 100 * PS_PER_US};
    export_as("marked\rpart\r");
    viewer_drop(&viewer, "part.vcd");
    finish_reading();
    type(KEY_CONTROL + 'f');
    ck_assert_uint_eq(viewer.dialog->item_count, 3);
    ck_assert_int_eq(viewer.dialog->items[0].number, loads_ps[3]);
}
END_TEST

START_TEST(export_films_each_digit_between_the_markers) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", "ltm-8328");
    export_as("film\r");
    ck_assert(viewer.dialog->remark_is_error);
    viewer.markers[0] = (Marker){true, loads_ps[5] + 100 * PS_PER_US};
    viewer.markers[1] = (Marker){true, loads_ps[2] + 100 * PS_PER_US};
    export_as("film\r\r");
    FILE *file = fopen("digits.gif", "re");
    ck_assert_ptr_nonnull(file);
    GifReader reader = gif_reader_open(file);
    unsigned frames = 0;
    while (gif_reader_next(&reader))
        frames++;
    free(reader.screen.pixels);
    fclose(file);
    ck_assert_uint_eq(frames, 4); /* 2, 3, 4 and 5 */
}
END_TEST

START_TEST(the_close_framing_makes_the_digits_larger_and_cuts_none_off) {
    static const char *const names[] = {"tofd-5465", "ltm-8328", "ltm-8522", "led-and-key"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Panel panel;
        Error error;
        ck_assert_msg(panel_open(&panel, names[i], &error), "%s", error.message);
        ck_assert_uint_gt(led_pixels(&panel, FRAMING_CLOSE),
                          led_pixels(&panel, FRAMING_BOARD) * 11 / 10);
    }
}
END_TEST

void add_tests(TCase *tests) {
    desk_add_fixture(tests);
    tcase_add_test(tests, a_glitch_is_shown_at_its_pulse);
    tcase_add_test(tests, notes_stand_above_the_rules_that_passed);
    tcase_add_test(tests, a_file_is_read_again_once_it_has_stopped_changing);
    tcase_add_test(tests, settings_are_named_in_words_and_only_those_that_apply_are_listed);
    tcase_add_test(tests, find_hides_only_what_changes_nothing);
    tcase_add_test(tests, a_field_takes_a_click_a_selection_copy_and_undo);
    tcase_add_test(tests, a_finding_and_a_frame_are_copied);
    tcase_add_test(tests, ram_that_shows_at_random_is_lit_until_it_is_written);
    tcase_add_test(tests, export_writes_the_report_the_traffic_and_the_marked_range);
    tcase_add_test(tests, export_films_each_digit_between_the_markers);
    tcase_add_test(tests, the_close_framing_makes_the_digits_larger_and_cuts_none_off);
}
