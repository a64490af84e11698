/* Firmware in real time, with keys pressed as it runs. */
#include <stdlib.h>

#include "sim/run.h"
#include "tests/support/suite.h"

static Run *start_clock(Setup *setup, int64_t duration_ps) {
    Error error;
    *setup = (Setup){.panel = "tofd-5465",
                     .cpu_clock_hz = 16e6,
                     .duration_ps = duration_ps,
                     .interactive = true};
    setenv("PATH", RUNNER_FOLDER, 1);
    ck_assert(setup_add_map(setup, "clk=8,din=9,stb=10,dout=11", &error));
    Run *run = run_open(CLOCK_ELF, setup, NULL, &error);
    ck_assert_msg(run, "%s", error.message);
    return run;
}

static void step(Run *run) {
    Error error;
    ck_assert_msg(run_step(run, &error), "%s", error.message);
}

/* The clock turns from 12:59 to 13:00 by itself. KS1.K1, the first bit of a reply, adds an hour. */
START_TEST(a_key_reaches_the_running_firmware) {
    Setup setup;
    char text[PANEL_TEXT_SIZE] = "";
    Run *run = start_clock(&setup, 0);
    launch_press(run->feed.intake.capture, 1);
    while (strcmp(text, "13:59") != 0 && strcmp(text, "14:00") != 0) {
        step(run);
        ck_assert(!run->chunk.ended && run->replay.now_ps < 30 * PS_PER_S);
        if (run->replay.started)
            panel_text(&run->feed.bench.panel, replay_lit(&run->replay), text);
    }
    run_close(run);
}
END_TEST

START_TEST(keys_after_the_end_do_no_harm) {
    Setup setup;
    Run *run = start_clock(&setup, 15 * PS_PER_MS);
    while (!run->chunk.ended)
        step(run);
    ck_assert_int_eq(run->replay.now_ps, 15 * PS_PER_MS);
    for (uint64_t keys = 0; keys < 100000; keys++)
        launch_press(run->feed.intake.capture, keys);
    run_close(run);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_key_reaches_the_running_firmware);
    tcase_add_test(tests, keys_after_the_end_do_no_harm);
}
