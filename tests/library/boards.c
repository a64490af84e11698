/* Several parts, and multiplexed LEDs. `_i` picks the engine. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/library/driver.h"

#define FRAME(outputs) ((uint64_t)(outputs) << 1 | 1)

static Segsim *open_copies(const char *panel, int copies, bool gates) {
    char error[200];
    Segsim *sim = segsim_open_repeated(panel, copies, error, sizeof error);
    ck_assert_msg(sim, "%s", error);
    if (gates)
        ck_assert_int_eq(segsim_use_gates(sim), 0);
    return sim;
}

static Segsim *open_json(const char *json, bool gates) {
    char path[] = "/tmp/segsim-XXXXXX";
    int fd = mkstemp(path);
    ck_assert_int_gt(dprintf(fd, "%s", json), 0);
    close(fd);
    Segsim *sim = open_panel(path, gates);
    unlink(path);
    return sim;
}

/* PT6961: lowers one part's STB and sends the bytes. */
static void begin_with(Segsim *sim, int part, const char *bytes, size_t count) {
    ck_assert_int_eq(segsim_set_part_pin(sim, part, SEGSIM_STB, 0), 0);
    send_bytes(sim, bytes, count);
}

#define SEND_TO(sim, part, bytes)                                                                  \
    (begin_with(sim, part, bytes, sizeof(bytes) - 1), end_transfer(sim))

/* The first byte of a reply. Part 0 is the shared line. */
static unsigned read_byte(Segsim *sim, int part, double wait_ns) {
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        segsim_set_pin(sim, SEGSIM_CLK, 0);
        segsim_wait_ns(sim, wait_ns);
        byte |= (unsigned)(part ? segsim_read_part_dout(sim, part) : segsim_read_dout(sim)) << bit;
        segsim_wait_ns(sim, 500);
        segsim_set_pin(sim, SEGSIM_CLK, 1);
        segsim_wait_ns(sim, 1000);
    }
    end_transfer(sim);
    return byte;
}

START_TEST(parts_share_a_pin_until_one_is_set_alone) {
    Segsim *sim = open_copies("tofd-5465", 3, _i);
    TRANSFER(sim, "\xC0\x06\0\x5B\0\x4F\0\x66\0\0\0\0\0\0\0");
    TRANSFER(sim, "\x8F");
    ck_assert_str_eq(segsim_text(sim), "123412341234");
    SEND_TO(sim, 2, "\xC0\x07");
    SEND_TO(sim, 3, "\x80");
    ck_assert_str_eq(segsim_text(sim), "12347234    ");
    TRANSFER(sim, "\x8F");
    ck_assert(segsim_shows(sim, "123472341234"));
    ck_assert_int_eq(segsim_check(sim), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(sixteen_parts_have_an_enable_each) {
    Segsim *sim = open_copies("m5450", 16, _i);
    segsim_set_pin(sim, SEGSIM_EN, 1);
    for (int part = 16; part >= 1; part--) {
        segsim_set_part_pin(sim, part, SEGSIM_EN, 0);
        clock_in(sim, FRAME(1U << (part - 1)), 36, 1000);
        segsim_set_part_pin(sim, part, SEGSIM_EN, 1);
    }
    for (int part = 1; part <= 16; part++) {
        char name[32];
        snprintf(name, sizeof name, "%d:OUT%d", part, part);
        ck_assert_pstr_eq(segsim_lit(sim, (size_t)part - 1), name);
    }
    ck_assert_ptr_null(segsim_lit(sim, 16));
    ck_assert_int_eq(segsim_set_pin(sim, SEGSIM_VDD, 1), 0);
    ck_assert_int_eq(segsim_set_part_pin(sim, 1, SEGSIM_VDD, 0), 0);
    ck_assert_pstr_eq(segsim_lit(sim, 0), "2:OUT2");
    ck_assert_int_eq(segsim_check(sim), 0);
    ck_assert_int_eq(segsim_set_part_pin(sim, 2, SEGSIM_VDD, 0), -1);
    assert_contains(segsim_error(sim), "more than 20 wires");
    segsim_close(sim);
}
END_TEST

/* KS1.K1 and KS1.K2 are bits 0 and 1 of a PT6961's reply, and KS2.K1 is bit 3. */
START_TEST(each_part_answers_with_its_keys) {
    Segsim *sim = open_copies("pt6961", 2, _i);
    segsim_press(sim, "KS1.K1", 1);
    segsim_press(sim, "1:KS2.K1", 1);
    segsim_wait_ns(sim, 1000);
    segsim_press(sim, "2:KS1.K2", 1);
    segsim_press(sim, "2:KS2.K1", 1);
    segsim_wait_ns(sim, 20e6);
    begin_with(sim, 1, "\x42", 1);
    ck_assert_uint_eq(read_byte(sim, 0, 300), 0x09);
    begin_with(sim, 2, "\x42", 1);
    ck_assert_uint_eq(read_byte(sim, 0, 300), 0x0A);
    begin_transfer(sim, "\x42", 1);
    ck_assert_uint_eq(read_byte(sim, 0, 300), 0x08);
    begin_transfer(sim, "\x42", 1);
    ck_assert_uint_eq(read_byte(sim, 2, 300), 0x0A);
    ck_assert_int_eq(segsim_check(sim), 0);

    begin_transfer(sim, "\x42", 1);
    read_byte(sim, 2, 299);
    const SegsimFinding *finding = only_finding(sim, "early-read");
    ck_assert_int_eq(segsim_finding_part(finding), 2);
    ck_assert_uint_eq(segsim_finding_count(finding), 8);
    assert_contains(segsim_finding_message(finding), "part 2");
    segsim_close(sim);
}
END_TEST

START_TEST(a_file_names_chips_of_both_designs) {
    Segsim *sim = open_json("{\"version\": 2, \"chips\": {\"score\": \"m5450\", \"credit\": "
                            "\"pt6961\"}, \"digits\": [\"score:OUT1-8\", \"credit:GR1.SG1-8\"]}",
                            _i);
    int score = segsim_find_part(sim, "score"), credit = segsim_find_part(sim, "credit");
    ck_assert(score == 1 && credit == 2);
    ck_assert_int_eq(segsim_set_limit_ns(sim, "strobe-high", 2000), 0);
    clock_in(sim, FRAME(0x66), 36, 1000);
    segsim_set_pin(sim, SEGSIM_EN, 1);
    TRANSFER(sim, "\xC0\x5B\0\0\0\0\0\0\0\0\0\0\0\0\0");
    TRANSFER(sim, "\x8F");
    ck_assert_str_eq(segsim_text(sim), "42");
    ck_assert_int_eq(segsim_finding_part(only_finding(sim, "strobe-high")), credit);
    ck_assert_int_eq(segsim_set_part_pin(sim, score, SEGSIM_STB, 0), -1);
    assert_contains(segsim_error(sim), "M5450 has no pin SEGSIM_STB");
    ck_assert_int_eq(segsim_read_part_dout(sim, score), -1);
    ck_assert_int_eq(segsim_read_dout(sim), 1);
    ck_assert_int_eq(segsim_find_part(sim, "lives"), -1);
    assert_contains(segsim_error(sim), "it has score credit");
    segsim_close(sim);
}
END_TEST

START_TEST(banks_on_a_wire_show_steadily) {
    Segsim *sim = open_json("{\"version\": 2, \"chip\": \"m5450\", \"wires\": [\"A\", \"B\"],"
                            "\"digits\": [{\"outputs\": \"OUT1-8\", \"common\": \"A\"},"
                            "{\"outputs\": \"OUT1-8\", \"common\": \"B\"}]}",
                            _i);
    for (int turn = 0; turn < 12; turn++) {
        clock_in(sim, FRAME(turn % 2 ? 0x5B : 0x66), 36, 1000);
        ck_assert_int_eq(segsim_set_wire(sim, turn % 2 ? "B" : "A", 1), 0);
        segsim_wait_ns(sim, 2e6);
        if (turn >= 4)
            ck_assert_str_eq(segsim_text(sim), "42");
        segsim_set_wire(sim, turn % 2 ? "B" : "A", 0);
    }
    segsim_wait_ns(sim, 100e6);
    ck_assert_str_eq(segsim_text(sim), "  ");
    ck_assert_int_eq(segsim_check(sim), 0);
    ck_assert_int_eq(segsim_set_wire(sim, "C", 1), -1);
    assert_contains(segsim_error(sim), "no wire \"C\"; it has A B");
    segsim_close(sim);
}
END_TEST

START_TEST(misuse_of_a_board_is_an_error) {
    char error[200];
    ck_assert_ptr_null(segsim_open_repeated("m5450", 0, error, sizeof error));
    assert_contains(error, "at least 1");
    ck_assert_ptr_null(segsim_open_repeated("m5450", 17, error, sizeof error));
    assert_contains(error, "16");
    ck_assert_int_eq(segsim_find_part(NULL, "") + segsim_set_part_pin(NULL, 1, SEGSIM_CLK, 1) +
                         segsim_read_part_dout(NULL, 1) + segsim_set_wire(NULL, "", 1),
                     -4);
    Segsim *sim = open_copies("pt6961", 2, false);
    ck_assert_int_eq(segsim_find_part(sim, NULL) + segsim_set_wire(sim, NULL, 1) +
                         segsim_set_part_pin(sim, 0, SEGSIM_CLK, 1) + segsim_read_part_dout(sim, 3),
                     -4);
    assert_contains(segsim_error(sim), "there is no part 3");
    ck_assert_int_eq(segsim_check(sim), 2);
    ck_assert_int_eq(segsim_finding_part(segsim_finding(sim, 0)), 0);
    segsim_close(sim);
}
END_TEST

START_TEST(an_led_with_no_headroom_is_dark) {
    Segsim *sim = open_json("{\"version\": 2, \"chip\": \"m5450\", \"digits\": [\"OUT1-8\"],"
                            "\"circuit\": {\"vled_v\": 1.5}}",
                            _i);
    clock_in(sim, FRAME(0x06), 36, 1000);
    ck_assert_str_eq(segsim_text(sim), " ");
    ck_assert_ptr_null(segsim_lit(sim, 0));
    only_finding(sim, "leds-dark");
    segsim_close(sim);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, an_led_with_no_headroom_is_dark, 0, 2);
    tcase_add_loop_test(tests, parts_share_a_pin_until_one_is_set_alone, 0, 2);
    tcase_add_loop_test(tests, sixteen_parts_have_an_enable_each, 0, 2);
    tcase_add_loop_test(tests, each_part_answers_with_its_keys, 0, 2);
    tcase_add_loop_test(tests, a_file_names_chips_of_both_designs, 0, 2);
    tcase_add_loop_test(tests, banks_on_a_wire_show_steadily, 0, 2);
    tcase_add_test(tests, misuse_of_a_board_is_an_error);
}
