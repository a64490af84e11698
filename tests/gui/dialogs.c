/* Opening, options, wiring, the list of frames and saving, by keys and clicks alone. */
#include <stdlib.h>
#include <unistd.h>

#include "gui/state/dialogs/offers.h"
#include "gui/state/dialogs/template.h"
#include "gui/state/dialogs/wiring.h"
#include "gui/state/recent.h"
#include "panels/catalog.h"
#include "panels/open.h"
#include "tests/gui/desk.h"

static int64_t loads_ps[10];

static void type_text(const char *text) {
    for (; *text; text++)
        type((unsigned char)*text);
}

static void enter(char letter, const char *text) {
    type(KEY_CONTROL + letter);
    type_text(text);
}

static void open_digits(const char *panel) {
    write_digits("digits.vcd", 100 * PS_PER_MS, loads_ps);
    open_viewer("digits.vcd", panel);
}

static const char *panel_name(void) {
    finish_reading();
    ck_assert_str_eq(viewer.alert.message, "");
    return viewer.history->config.panel.name;
}

static void assert_refused(const char *words) {
    ck_assert(viewer.dialog && viewer.dialog->remark_is_error);
    ck_assert_msg(strstr(viewer.dialog->remark.message, words), "%s",
                  viewer.dialog->remark.message);
}

static void answer(const char *work, const char *words) {
    ck_assert(viewer.dialog && !viewer.wants_quit);
    ck_assert_pstr_eq(viewer.dialog->title.text, label_of("The %s is not saved", work).text);
    type_text(words);
    type('\r');
}

static const char *first_line(const char *path) {
    static char line[256];
    FILE *file = fopen(path, "re");
    ck_assert(file && fgets(line, sizeof line, file));
    fclose(file);
    return line;
}

START_TEST(a_file_is_found_through_folders) {
    ck_assert_int_eq(mkdir("lab", 0700), 0);
    write_digits("lab/a digits.vcd", PS_PER_MS, loads_ps);
    write_digits("lab/digits.vcd", PS_PER_MS, loads_ps);
    start_viewer("", "ltm-8328", NO_WISHES);
    click(menu_button(&viewer, 0));
    type_text("nowhere\r");
    assert_refused("/nowhere: No such file");
    enter('u', "la\rdig\r");
    ck_assert_ptr_null(viewer.dialog);
    ck_assert_str_eq(viewer_name(&viewer), "digits.vcd");
    ck_assert_str_eq(panel_name(), "ltm-8328");
}
END_TEST

START_TEST(the_field_edits_whole_characters) {
    start_viewer("", "", NO_WISHES);
    enter('o', "q\xC3\xA9\xE2\x82\xACz");
    type(KEY_LEFT);
    type('\b');
    type(KEY_HOME);
    type(KEY_RIGHT);
    type(KEY_DELETE);
    ck_assert_str_eq(viewer.dialog->text, "qz");
    ck_assert(!viewer.wants_quit);
    for (int i = 0; i < PATH_MAX + 9; i++)
        type('x');
    ck_assert_uint_eq(strlen(viewer.dialog->text), PATH_MAX - 1);
    type('\r');
    assert_refused("cannot open");
}
END_TEST

START_TEST(a_recent_file_comes_back_with_its_options) {
    write_digits("digits.vcd", PS_PER_MS, loads_ps);
    write_digits("other.vcd", PS_PER_MS, loads_ps);
    start_viewer("", "", NO_WISHES);
    snprintf(viewer.recent_file, PATH_MAX, "state/segsim/recent");
    enter('o', "digits.vcd\r");
    enter('p', "panel\r8328\rdegl\r50ns\r");
    ck_assert_str_eq(panel_name(), "ltm-8328");
    enter('o', "other.vcd\r");
    ck_assert_str_ne(panel_name(), "ltm-8328");
    type(KEY_CONTROL + 'o');
    ck_assert_str_eq(viewer.dialog->items[0].label, "other.vcd");
    DialogPlaces places = dialog_places(&viewer, viewer.dialog);
    click(dialog_row(&places, 1));
    ck_assert_str_eq(panel_name(), "ltm-8328");
    ck_assert_int_eq(viewer.input.setup.deglitch_ps, 50 * PS_PER_NS);

    write_text("p.json", "{\"version\": 1, \"chip\": \"m5450\", \"digits\": [\"OUT1-7\"]}");
    enter('o', "p.json\r");
    ck_assert_str_eq(panel_name(), "p.json");
    unlink("p.json");
    enter('o', "digits\r");
    ck_assert_str_ne(panel_name(), "p.json");
}
END_TEST

START_TEST(options_are_read_as_on_the_command_line_and_quoted) {
    write_digits("it's $(x).vcd", PS_PER_MS, loads_ps);
    open_viewer("it's $(x).vcd", "ltm-8328");
    enter('p', "deglitch\r5\r");
    assert_refused("expected a time with its unit");
    type_text("ns\rchip\rm5451\rmap\rcl\rCL\rda\rDA\r\r");
    finish_reading();
    ck_assert_str_eq(viewer.history->config.panel.parts[0].chip->name, "m5451");
    ck_assert_str_eq(viewer.dialog->command, "segsim view 'it'\\''s $(x).vcd' --deglitch 5ns "
                                             "--chip m5451 --map clk=CLK,data=DATA");
    type_text("deglitch\r\b\r");
    ck_assert_int_eq(viewer.input.setup.deglitch_ps, 0);
    type_text("panel\rnone such\r");
    assert_refused("none such");
}
END_TEST

START_TEST(an_option_that_an_error_names_is_offered) {
    FILE *file = fopen("samples.bin", "we");
    for (int i = 0; i < 4096; i++)
        fputc(i / 4 % 4, file);
    fclose(file);
    start_viewer("samples.bin", "", NO_WISHES);
    finish_reading();
    Offers offers = offers_find(&viewer);
    ck_assert_uint_ge(offers.count, 1);
    const Offer *offer = &offers.items[offers.count - 1];
    ck_assert_str_eq(offer->option->name, "sample-rate");
    click(offer->rect);
    type_text("2MHz\r");
    ck_assert_ptr_null(viewer.dialog);
    ck_assert_double_eq(viewer.input.setup.capture.sample_rate_hz, 2e6);
}
END_TEST

START_TEST(buttons_come_from_the_advice_and_not_from_the_words) {
    Error error = {"the file is called --deglitch"};
    start_viewer("", "", NO_WISHES);
    error_advise(&error, "json", NULL); /* no option of the window's */
    error_advise(&error, "start", "running");
    viewer_alert(&viewer, &error);
    Offers offers = offers_find(&viewer);
    ck_assert_uint_eq(offers.count, 1);
    click(offers.items[0].rect);
    ck_assert_str_eq(viewer.dialog->text, "running");
}
END_TEST

START_TEST(a_candidate_applies_all_of_its_options) {
    const char *chip = _i ? "m5451" : "m5450";
    Error error = {"unsure"};
    Advice *advice = error_add_candidate(&error, "12:34");
    advice_add(advice, "chip", chip);
    advice_add(advice, "map", "clk=CLK,data=DATA");
    advice_add(advice, "start", "running");
    open_digits("ltm-8328");
    viewer_alert(&viewer, &error);
    Offers offers = offers_find(&viewer);
    ck_assert_uint_eq(offers.count, 1);
    ck_assert_ptr_nonnull(strstr(offers.items[0].label.text, "12:34"));
    click(offers.items[0].rect);
    ck_assert_ptr_null(viewer.dialog);
    /* The panel stays only if it has the candidate's chip. */
    ck_assert_int_eq(strcmp(panel_name(), "ltm-8328") == 0, !_i);
    ck_assert_str_eq(viewer.history->config.panel.parts[0].chip->name, chip);
    ck_assert_int_eq(viewer.input.setup.start, START_RUNNING);
    ck_assert_uint_eq(viewer.input.setup.map.count, 2);
}
END_TEST

static void click_segment(size_t digit, Segment segment) {
    SegmentLine line = template_line(wiring_draft(viewer.dialog),
                                     dialog_places(&viewer, viewer.dialog).picture, digit, segment);
    click((Rect){line.x0, line.y0, line.x1 - line.x0, line.y1 - line.y0});
}

START_TEST(a_board_is_wired_by_clicks_and_no_file_is_replaced_unasked) {
    Panel panel;
    Error error;
    open_digits("ltm-8328");
    write_text("digits.json", "mine");
    enter('b', "");
    type(KEY_CONTROL + 'n');
    ck_assert(viewer.history->config.panel.bare);
    DialogPlaces places = dialog_places(&viewer, viewer.dialog);
    for (unsigned output = 0; output < 6; output++) {
        click(dialog_row(&places, output));
        click_segment(0, (Segment)(SEGMENT_F - output));
    }
    point(GESTURE_MOVE, viewer.panes.stage, 0.5F);
    menu_press_led(&viewer, 0);
    click_segment(1, SEGMENT_B);
    enter('s', "\r");
    assert_refused("digits.json exists");
    type('\r');
    ck_assert_str_eq(first_line("digits.json"), "mine");
    type(KEY_CONTROL + 'r');
    ck_assert_msg(panel_open(&panel, "digits.json", &error), "%s", error.message);
    static const char *const names[] = {"2.B", "1.E", "1.D", "1.C", "1.B", "1.A", "OUT7"};
    ck_assert_uint_eq(panel.led_count, COUNT_OF(names));
    for (size_t i = 0; i < panel.led_count; i++)
        ck_assert_str_eq(panel.leds[i].name, names[panel.leds[i].output]);
    ck_assert_str_eq(panel_name(), "digits.json");
}
END_TEST

START_TEST(a_text_that_fits_nothing_is_refused_and_leaving_restores_the_panel) {
    open_digits("ltm-8328");
    timeline_go(&viewer.timeline, loads_ps[1]);
    enter('b', "88\r");
    assert_refused("88");
    type_text("1\r");
    ck_assert(!viewer.dialog->remark_is_error);
    ck_assert_uint_eq(wiring_draft(viewer.dialog)->digit_count, 1);
    type(KEY_CONTROL + 'f');
    answer("wiring", "go");
    type(KEY_ESCAPE);
    answer("wiring", "discard");
    ck_assert_ptr_null(viewer.dialog);
    ck_assert_str_eq(panel_name(), "ltm-8328");
}
END_TEST

static void choose_row(const char *label) {
    size_t row = 0;
    while (row < viewer.dialog->item_count && strcmp(viewer.dialog->items[row].label, label) != 0)
        row++;
    ck_assert_msg(row < viewer.dialog->item_count, "no row %s", label);
    dialog_choose(&viewer, viewer.dialog, row);
    type('\r');
}

static void open_oven(void) {
    Bus bus = start_capture("oven.vcd", DESIGN_PT6961);
    bus_set_up(&bus, 0x8F);
    SEND(&bus, 0xC0, 0x06);
    bus.now_ps += 100 * PS_PER_MS;
    end_capture(&bus);
    write_text("p.json",
               "{\"version\": 1, \"name\": \"oven\", \"chip\": \"pt6961\", \"face\": \"#102030\","
               "\"digits\": [{\"outputs\": \"GR1.SG1-7\", \"led\": {\"peak_nm\": 565}},"
               "{\"outputs\": \"GR2.SG1-7\", \"height_mm\": 9}], \"keys\": {\"SET\": \"KS2.K1\"},"
               "\"lamps\": [{\"outputs\": \"GR3.SG1-3\", \"names\": \"AM FAN PM\", \"x_mm\": 0,"
               "\"pitch_mm\": 5, \"led\": {\"peak_nm\": 470}}]}");
    open_viewer("oven.vcd", "p.json");
    type(KEY_CONTROL + 'b');
}

static const Led *saved_led(const char *name) {
    const Panel *panel = &viewer.history->config.panel;
    for (const Led *led = panel->leds; led < panel->leds + panel->led_count; led++)
        if (strcmp(led->name, name) == 0)
            return led;
    ck_abort_msg("no LED %s", name);
}

START_TEST(saving_keeps_all_that_was_not_edited) {
    open_oven();
    choose_row("GR3.SG2");
    click_segment(0, SEGMENT_DP);
    enter('s', "\r");
    ck_assert_str_eq(panel_name(), "oven");
    ck_assert_str_eq(path_name(viewer.input.panel), "oven.json");
    ck_assert_uint_eq(viewer.history->config.panel.look.face_rgb, 0x102030);
    ck_assert_str_eq(viewer.history->config.panel.parts[0].keys[0].name, "SET");
    ck_assert_double_eq(saved_led("1.DP")->peak_nm, 565);
    ck_assert_double_eq(saved_led("2.A")->place.height_mm, 9);
    ck_assert_double_eq(saved_led("PM")->peak_nm, 470);
    ck_assert_double_eq(saved_led("PM")->place.x_mm, 10);
}
END_TEST

START_TEST(a_built_in_panel_is_saved_as_it_was) {
    static Panel before, after;
    Error error;
    ck_assert(panel_open(&before, catalog_name((size_t)_i), &error));
    Bus bus = start_capture("dark.vcd", before.parts[0].chip->design);
    if (before.parts[0].chip->design == DESIGN_M5450)
        bus_frame(&bus, 0);
    else
        SEND(&bus, 0x40);
    end_capture(&bus);
    open_viewer("dark.vcd", before.name);
    enter('b', "");
    enter('s', "\r");
    ck_assert_msg(panel_open(&after, "dark.json", &error), "%s", error.message);
    ck_assert_uint_eq(after.led_count, before.led_count);
    ck_assert_uint_eq(after.pin_count, before.pin_count);
    ck_assert_uint_eq(after.parts[0].key_count, before.parts[0].key_count);
    for (size_t i = 0; i < before.led_count; i++) {
        const Led *old = &before.leds[i], *led = &after.leds[i];
        ck_assert_str_eq(led->name, old->name);
        ck_assert(led->output == old->output && led->peak_nm == old->peak_nm &&
                  led->spare == old->spare && led->place.x_mm == old->place.x_mm);
    }
}
END_TEST

START_TEST(lamps_and_keys_are_named_and_a_digit_becomes_lamps) {
    open_oven();
    choose_row("GR1.SG1");
    type(KEY_CONTROL + 'l');
    choose_row("GR1.SG2");
    type_text("fan\r");
    assert_refused("two LEDs are named");
    enter('u', "A B\r");
    assert_refused("one word");
    enter('u', "DOOR\r");
    choose_row("KS2.K1");
    type_text("START\r");
    enter('s', "\r");
    ck_assert_str_eq(panel_name(), "oven");
    ck_assert_uint_eq(saved_led("DOOR")->output, 1);
    ck_assert_int_eq(saved_led("GR1.SG7")->segment, SEGMENT_LAMP);
    ck_assert_double_eq(saved_led("1.A")->place.height_mm, 9);
    ck_assert_str_eq(viewer.history->config.panel.parts[0].keys[0].name, "START");
}
END_TEST

START_TEST(edits_are_undone_and_lit_outputs_are_marked) {
    open_oven();
    for (size_t i = 0; i < viewer.dialog->item_count; i++) /* 0x06 is SG2 and SG3 */
        ck_assert_int_eq(wiring_is_lit(&viewer.dialog->items[i], &look()->light), i == 1 || i == 2);
    click_segment(0, SEGMENT_A);
    type(KEY_CONTROL + 'n');
    type(KEY_CONTROL + 'z');
    ck_assert_uint_eq(wiring_draft(viewer.dialog)->digits[0].wired, 0x7E);
    type(KEY_CONTROL + 'z');
    type(KEY_CONTROL + 'z');
    ck_assert_uint_eq(wiring_draft(viewer.dialog)->digits[0].wired, 0x7F);
    type(KEY_ESCAPE);
    ck_assert_ptr_null(viewer.dialog);
}
END_TEST

START_TEST(wiring_is_asked_about_each_time) {
    open_oven();
    click_segment(0, SEGMENT_A);
    type(KEY_CONTROL + 'b');
    type(KEY_CONTROL + 'b');
    answer("wiring", "");
    viewer_drop(&viewer, "p.json");
    answer("wiring", "save");
    ck_assert_str_eq(viewer.dialog->title.text, "Save the panel");
    ck_assert_uint_eq(wiring_draft(viewer.dialog->under)->digits[0].wired, 0x7E);
    type(KEY_CONTROL + 'q');
    answer("wiring", "discard");
    ck_assert(viewer.wants_quit);
}
END_TEST

START_TEST(a_live_recording_is_asked_about) {
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    start_viewer("pipe", "ltm-8328", NO_WISHES);
    write_digits("pipe", PS_PER_MS, loads_ps);
    write_digits("other.vcd", PS_PER_MS, loads_ps);
    finish_reading();
    type('q');
    answer("recording", "go");
    enter('o', "other.vcd\r");
    answer("recording", "go");
    viewer_drop(&viewer, "other.vcd");
    ck_assert_str_eq(viewer_name(&viewer), "pipe");
    answer("recording", _i ? "save" : "discard");
    if (_i)
        type('\r');
    ck_assert_str_eq(viewer_name(&viewer), _i ? "pipe" : "other.vcd");
    type('q');
    ck_assert(viewer.wants_quit);
}
END_TEST

START_TEST(frames_are_searched_and_a_time_is_gone_to) {
    open_digits("ltm-8328");
    type(KEY_CONTROL + 'f');
    ck_assert_uint_eq(viewer.dialog->item_count, 10);
    type_text("\"7\r");
    ck_assert_uint_eq(viewer.dialog->match_count, 1);
    ck_assert_int_eq(viewer.timeline.now_ps, loads_ps[7]);
    enter('u', "frame 3\r");
    ck_assert_int_eq(viewer.timeline.now_ps, loads_ps[2]);
    enter('g', "9s\r");
    assert_refused("there is only the time");
    enter('u', "250ms\r");
    ck_assert_int_eq(viewer.timeline.now_ps, 250 * PS_PER_MS);
}
END_TEST

START_TEST(saved_pins_open_as_the_same_frames) {
    open_digits("ltm-8328");
    enter('s', "digits\r");
    assert_refused("the file that is open");
    enter('u', "no/such\r");
    assert_refused("cannot write");
    enter('u', "copy\r");
    enter('o', "copy.vcd\r");
    finish_reading();
    type(KEY_CONTROL + 'f');
    ck_assert_uint_eq(viewer.dialog->item_count, 10);
    for (size_t i = 0; i < 10; i++)
        ck_assert_int_eq(viewer.dialog->items[i].number, loads_ps[i]);
}
END_TEST

START_TEST(a_file_is_saved_beside_the_capture_and_keeps_its_name_in_another_folder) {
    ck_assert_int_eq(mkdir("lab", 0700), 0);
    write_digits("lab/a.vcd", PS_PER_MS, loads_ps);
    open_viewer("lab/a.vcd", "ltm-8328");
    enter('s', "\r");
    ck_assert_int_eq(access("lab/a-pins.vcd", F_OK), 0);
    type(KEY_CONTROL + 's');
    DialogPlaces places = dialog_places(&viewer, viewer.dialog);
    click(dialog_row(&places, 0)); /* .. */
    click(places.buttons[0]);
    ck_assert_int_eq(access("a-pins.vcd", F_OK), 0);
}
END_TEST

START_TEST(a_short_list_shows_all_its_choices) {
    start_viewer("", "", NO_WISHES);
    enter('p', "start\r");
    DialogPlaces places = dialog_places(&viewer, viewer.dialog);
    click(dialog_row(&places, 2));
    ck_assert_str_eq(viewer.dialog->command, "segsim view --start running");
}
END_TEST

START_TEST(options_that_did_not_suit_a_dropped_file_are_let_go) {
    open_digits("ltm-8328");
    enter('p', "map\rclk=CLK,data=DATA\r\r");
    Bus bus = start_capture("other.vcd", DESIGN_PT6961);
    bus_set_up(&bus, 0x8F);
    SEND(&bus, 0xC0, 0x06);
    end_capture(&bus);
    viewer_drop(&viewer, "other.vcd");
    finish_reading();
    write_text("p.json", "{\"version\": 1, \"chip\": \"pt6961\", \"digits\": [\"GR1.SG1-7\"]}");
    viewer_drop(&viewer, "p.json");
    ck_assert_str_eq(panel_name(), "p.json");
    type(KEY_CONTROL + 'p');
    ck_assert_str_eq(viewer.dialog->command, "segsim view other.vcd --panel p.json");
}
END_TEST

START_TEST(a_stream_takes_a_panel_and_no_other_option_and_is_saved) {
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    start_viewer("pipe", "ltm-8328", NO_WISHES);
    Bus bus = start_capture("pipe", DESIGN_M5450);
    for (size_t i = 0; i < 10; i++) {
        bus.now_ps += PS_PER_MS;
        bus_frame(&bus, DIGIT_SEGMENTS[i]);
    }
    end_capture(&bus);
    finish_reading();
    enter('p', "deglitch\r5ns\r");
    assert_refused("only its panel can change");
    enter('p', "panel\r8522\r");
    ck_assert_str_eq(panel_name(), "ltm-8522");
    enter('s', "\r");
    enter('o', "live.vcd\r");
    ck_assert_str_ne(panel_name(), "ltm-8522");
    ck_assert_uint_eq(viewer.history->completed, 10);
}
END_TEST

void add_tests(TCase *tests) {
    desk_add_fixture(tests);
    tcase_add_test(tests, a_file_is_found_through_folders);
    tcase_add_test(tests, the_field_edits_whole_characters);
    tcase_add_test(tests, a_recent_file_comes_back_with_its_options);
    tcase_add_test(tests, options_are_read_as_on_the_command_line_and_quoted);
    tcase_add_test(tests, an_option_that_an_error_names_is_offered);
    tcase_add_test(tests, buttons_come_from_the_advice_and_not_from_the_words);
    tcase_add_loop_test(tests, a_candidate_applies_all_of_its_options, 0, 2);
    tcase_add_test(tests, a_board_is_wired_by_clicks_and_no_file_is_replaced_unasked);
    tcase_add_test(tests, a_text_that_fits_nothing_is_refused_and_leaving_restores_the_panel);
    int panel_count = 0;
    while (catalog_name((size_t)panel_count))
        panel_count++;
    tcase_add_test(tests, saving_keeps_all_that_was_not_edited);
    tcase_add_loop_test(tests, a_built_in_panel_is_saved_as_it_was, 0, panel_count);
    tcase_add_test(tests, lamps_and_keys_are_named_and_a_digit_becomes_lamps);
    tcase_add_test(tests, edits_are_undone_and_lit_outputs_are_marked);
    tcase_add_test(tests, wiring_is_asked_about_each_time);
    tcase_add_loop_test(tests, a_live_recording_is_asked_about, 0, 2);
    tcase_add_test(tests, frames_are_searched_and_a_time_is_gone_to);
    tcase_add_test(tests, saved_pins_open_as_the_same_frames);
    tcase_add_test(tests, a_file_is_saved_beside_the_capture_and_keeps_its_name_in_another_folder);
    tcase_add_test(tests, a_short_list_shows_all_its_choices);
    tcase_add_test(tests, options_that_did_not_suit_a_dropped_file_are_let_go);
    tcase_add_test(tests, a_stream_takes_a_panel_and_no_other_option_and_is_saved);
}
