/* Dropped files, panel files, errors and live input. */

#include "gui/state/dialogs/dialog.h"
#include "tests/gui/desk.h"

#define PANEL(name)                                                                                \
    "{\"version\": 1, \"name\": \"" name "\", \"chip\": \"m5450\", \"digits\": [\"OUT1-8\"]}"

static int64_t loads_ps[10];

static void drop(const char *path) {
    viewer_drop(&viewer, path);
    finish_reading();
}

START_TEST(an_empty_window_takes_any_key_and_then_a_drop) {
    start_viewer("", "", NO_WISHES);
    for (Action action = 0; action < ACTION_COUNT; action++) {
        ck_assert_int_eq(action_of_key(action_binding(action)->key), action);
        type(action_binding(action)->key);
        pass(1);
    }
    ck_assert_ptr_null(viewer_name(&viewer));
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    drop("./digits.vcd");
    ck_assert_str_eq(viewer_name(&viewer), "digits.vcd");
    ck_assert(viewer.history->config.panel.guessed);
}
END_TEST

START_TEST(a_drop_keeps_the_panel_only_if_it_suits) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    Bus bus = start_capture("other.vcd", DESIGN_PT6961);
    bus_set_up(&bus, 0x8F);
    end_capture(&bus);
    open_viewer(_i ? "other.vcd" : "digits.vcd", _i ? "tofd-5465" : "ltm-8328");
    drop(_i ? "digits.vcd" : "other.vcd");
    ck_assert_str_eq(viewer.alert.message, "");
    ck_assert_ptr_eq(viewer.history->config.panel.parts[0].chip,
                     _i ? chip_find("m5450") : chip_find("pt6961"));
    drop(_i ? "other.vcd" : "digits.vcd");
    ck_assert_str_eq(viewer.history->config.panel.name, _i ? "tofd-5465" : "ltm-8328");
}
END_TEST

START_TEST(an_error_stays_until_the_file_can_be_read) {
    start_viewer("digits.vcd", "ltm-8328", NO_WISHES);
    finish_reading();
    type(KEY_ESCAPE);
    assert_contains(viewer.alert.message, "digits.vcd: cannot open");
    ck_assert(viewer.has_new_alert);
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    type('r');
    finish_reading();
    ck_assert_str_eq(viewer.alert.message, "");
    ck_assert_float_gt(look()->light.current_ma[0], 0);
}
END_TEST

START_TEST(a_changed_panel_is_reloaded_in_place_and_a_bad_one_is_not) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    write_text("board.json", PANEL("first"));
    open_viewer("digits.vcd", "board.json");
    type(KEY_SHIFT_LEFT);
    type(KEY_SHIFT_LEFT);
    Interval view = viewer.timeline.view;
    write_text("board.json", "{");
    pass(1);
    assert_contains(viewer.alert.message, "board.json");
    ck_assert_str_eq(viewer.history->config.panel.name, "first");
    write_text("board.json", PANEL("second"));
    pass(1);
    finish_reading();
    ck_assert_str_eq(viewer.alert.message, "");
    ck_assert_str_eq(viewer.history->config.panel.name, "second");
    ck_assert_int_eq(viewer.timeline.now_ps, loads_ps[8]);
    ck_assert_int_eq(interval_ps(viewer.timeline.view), interval_ps(view));
}
END_TEST

static void send_digit(Bus *bus, size_t digit) {
    for (int i = 0; i < 20; i++) {
        loads_ps[digit] = bus_frame(bus, DIGIT_SEGMENTS[digit]);
        bus->now_ps += 10 * PS_PER_MS;
    }
    bus_flush(bus);
    for (bool arrived = false; !arrived; wait_a_moment()) {
        loader_lock(viewer.loader);
        arrived = viewer.history && viewer.history->kept.to_ps >= loads_ps[digit];
        loader_unlock(viewer.loader);
    }
}

static Bus go_live(void) {
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    start_viewer("pipe", "ltm-8328", NO_WISHES);
    Bus bus = start_capture("pipe", DESIGN_M5450);
    send_digit(&bus, 1);
    return bus;
}

static void assert_shows(size_t digit) {
    ck_assert_uint_eq(look()->cursor.board.parts[0].device.m5450.latches, DIGIT_SEGMENTS[digit]);
}

START_TEST(live_input_is_followed_paused_and_caught_up_with) {
    Bus bus = go_live();
    send_digit(&bus, 2);
    assert_shows(2);
    type(' ');
    send_digit(&bus, 3);
    assert_shows(2);
    point(GESTURE_PRESS, viewer.panes.overview, 0.1F);
    point(GESTURE_RELEASE, viewer.panes.overview, 0.1F);
    assert_shows(1);
    type(_i ? ' ' : KEY_END);
    pass(5);
    send_digit(&bus, 4);
    assert_shows(4);
    end_capture(&bus);
    finish_reading();
    ck_assert_int_eq(viewer.timeline.motion, MOTION_PAUSED);
    assert_shows(4);
}
END_TEST

START_TEST(time_runs_on_while_live_input_is_silent) {
    Bus bus = go_live();
    send_digit(&bus, 2);
    int64_t last_ps = viewer.history->kept.to_ps;
    pass(3);
    ck_assert_int_ge(viewer.timeline.now_ps, last_ps + 2800 * PS_PER_MS);
    assert_shows(2);
    send_digit(&bus, 3);
    assert_shows(3);
    fclose(bus.vcd);
}
END_TEST

START_TEST(live_input_takes_a_dropped_panel_and_is_left_while_it_is_silent) {
    Bus bus = go_live();
    write_text("board.json", PANEL("mine"));
    viewer_drop(&viewer, "board.json");
    send_digit(&bus, 2);
    ck_assert_str_eq(viewer.history->config.panel.name, "mine");
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    viewer_drop(&viewer, "digits.vcd");
    ck_assert_str_eq(viewer.dialog->title.text, "The recording is not saved");
    for (const char *key = "discard\r"; *key; key++)
        type(*key);
    finish_reading();
    assert_shows(9);
    fclose(bus.vcd);
}
END_TEST

void add_tests(TCase *tests) {
    desk_add_fixture(tests);
    tcase_add_test(tests, an_empty_window_takes_any_key_and_then_a_drop);
    tcase_add_loop_test(tests, a_drop_keeps_the_panel_only_if_it_suits, 0, 2);
    tcase_add_test(tests, an_error_stays_until_the_file_can_be_read);
    tcase_add_test(tests, a_changed_panel_is_reloaded_in_place_and_a_bad_one_is_not);
    tcase_add_loop_test(tests, live_input_is_followed_paused_and_caught_up_with, 0, 2);
    tcase_add_test(tests, time_runs_on_while_live_input_is_silent);
    tcase_add_test(tests, live_input_takes_a_dropped_panel_and_is_left_while_it_is_silent);
}
